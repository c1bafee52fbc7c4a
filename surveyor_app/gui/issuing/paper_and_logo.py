"""The paper that documents are made for, and the logo on their first page."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPixmap
from PySide6.QtWidgets import QWidget

from surveyor_app.domain.errors import SurveyorError
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.widgets.fields import Choice
from surveyor_app.gui.widgets.labels import label
from surveyor_app.gui.widgets.layout import button, row
from surveyor_app.services.issuing import documents, signing
from surveyor_app.services.user_data import preferences


class StationeryDialog(dialogs.FormDialog):
    """Lets the user choose the paper size and a logo."""

    def __init__(self, parent: QWidget) -> None:
        fields = [Choice("paper", tr("Paper"), {paper: paper for paper in documents.PAPERS})]
        values = {"paper": preferences.get("paper", "A4")}
        intro = tr("For every document made from now on. The organisation's name is that of the survey.")
        super().__init__(parent, tr("Paper and logo"), fields, values, tr("Save"), self._save, intro)
        self._picture = label(role="muted")
        self._logo: bytes | None = None
        choose_button = button(tr("Choose a logo…"), self._choose_logo)
        remove_button = button(tr("No logo"), partial(self._set_logo, None))
        self.body.addLayout(row((self._picture, 1), choose_button, remove_button))
        if documents.logo_path().exists():
            self._load_logo(documents.logo_path())
        else:
            self._set_logo(None)

    def _choose_logo(self) -> None:
        if path := dialogs.file_to_open(self, tr("Choose a logo"), dialogs.PICTURES):
            self._load_logo(path)

    def _load_logo(self, path: Path) -> None:
        try:
            self._set_logo(signing.read_picture(path))
        except SurveyorError as error:
            self.problem.setText(str(error))

    def _set_logo(self, logo: bytes | None) -> None:
        self._logo = logo
        self._picture.setText(tr("There is no logo."))
        if logo:
            thumbnail = QImage.fromData(logo).scaled(
                180, 60, Qt.AspectRatioMode.KeepAspectRatio, Qt.TransformationMode.SmoothTransformation
            )
            self._picture.setPixmap(QPixmap.fromImage(thumbnail))

    def _save(self, paper: str) -> None:
        documents.set_logo(self._logo)
        # The report page makes its draft again when this count changes.
        change_count = preferences.get("stationery", 0) + 1
        preferences.keep(paper=paper, stationery=change_count)
