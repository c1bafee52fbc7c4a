"""Asking for a new ship's particulars and where its file goes."""

from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QWidget

from surveyor_app.domain.ship.ship import Ship
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.ship.ship_page import SHIP_FIELDS
from surveyor_app.gui.widgets.labels import label
from surveyor_app.gui.widgets.layout import button, row
from surveyor_app.services.issuing import documents
from surveyor_app.services.workspace.workspace import Workspace


class NewShipDialog(dialogs.FormDialog):
    """Creates a ship file. If it is accepted, `workspace` is the open file."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, tr("New ship"), SHIP_FIELDS, {}, tr("Create"), self._create)
        self.workspace: Workspace | None = None
        self._chosen_path: Path | None = None
        self._path_label = label(role="muted")
        self.body.addLayout(row((self._path_label, 1), button(tr("Change…"), self._browse, "folder-open-outline")))
        self.form.touched.connect(self._show_path)
        self._show_path()

    @property
    def _path(self) -> Path:
        """The path that the user chose, or else one in the usual folder that follows the ship's name."""
        if self._chosen_path:
            return self._chosen_path
        name = self.form.entry("name").text().strip() or tr("New ship")
        return dialogs.usual_folder() / documents.ship_name(name)

    def _show_path(self) -> None:
        self._path_label.setText(tr("Will be saved as {path}", path=self._path))

    def _browse(self) -> None:
        if path := dialogs.file_to_save(self, tr("Save the ship as"), dialogs.SHIP_FILES, self._path):
            self._chosen_path = path
        self._show_path()

    def _create(self, **values: Any) -> None:
        self.workspace = Workspace.create(self._path, [Ship(**values)])
