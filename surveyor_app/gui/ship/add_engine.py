"""Adding an engine, with its technical file if that is at hand."""

from dataclasses import replace
from pathlib import Path
from typing import cast

from surveyor_app.domain.errors import SurveyorError
from surveyor_app.domain.ship.ship import Engine
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.page import Page
from surveyor_app.gui.technical_file.file_page import apply_and_open_editor
from surveyor_app.gui.widgets.fields import Suggested
from surveyor_app.gui.widgets.labels import label
from surveyor_app.gui.widgets.layout import button, row
from surveyor_app.services.ship import ship_edits
from surveyor_app.services.technical_file import file_edits


class AddEngineDialog(dialogs.FormDialog):
    """Asks for the new engine's name, and lets the user load its technical file."""

    def __init__(self, page: Page) -> None:
        names = ship_edits.free_engine_names(page.session.data)
        fields = [Suggested("name", tr("What the ship calls it"), names, span=2)]
        super().__init__(page, tr("Add an engine"), fields, {"name": names[0]}, tr("Add"), self._add)
        self._session = page.session
        self._file: TechnicalFile | None = None
        self._pdf: Path | None = None
        self._file_label = label(tr("The technical file can also be added or typed in afterwards."), "muted")
        load_button = button(tr("Load the technical file…"), self._browse, "file-import-outline")
        self.body.addLayout(row((self._file_label, 1), load_button))
        self.form.entry("name").selectAll()

    def load(self, path: Path) -> None:
        """Take a technical file for the engine. A PDF is read only after the engine is added."""
        if path.suffix.lower() == ".pdf":
            self._pdf = path
            self._file = None
            self._file_label.setText(path.name)
        else:
            try:
                self._file = file_edits.load_technical_file(path)
            except SurveyorError as error:
                self.problem.setText(str(error))
                return
            self._pdf = None
            engine = self._file.engine
            self._file_label.setText(f"{engine.manufacturer} {engine.model}, {engine.serial_number}")
        self.problem.clear()
        self.ok.setFocus()

    def _browse(self) -> None:
        if path := dialogs.file_to_open(self, tr("Load the technical file"), dialogs.TECHNICAL_FILES):
            self.load(path)

    def _add(self, name: str) -> None:
        add_edit = ship_edits.add_engine(self._session.data, name, self._file)
        if self._pdf is None:
            self._session.apply(add_edit)
            return
        # Adding the engine and attaching its PDF are one edit, and so one undo step.
        engine = cast(Engine, add_edit.put[0])
        attach_edit = file_edits.attach_document(self._session.data, engine, self._pdf)
        combined_edit = replace(attach_edit, label=add_edit.label, put=[engine, *attach_edit.put])
        apply_and_open_editor(self._session, combined_edit, engine.id)
