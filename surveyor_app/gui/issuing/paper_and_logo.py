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
    def __init__(self, parent: QWidget) -> None:
        fields = [Choice("paper", tr("Paper"), {each: each for each in documents.PAPERS})]
        intro = tr("For every document made from now on. The organisation's name is that of the survey.")
        super().__init__(
            parent,
            tr("Paper and logo"),
            fields,
            {"paper": preferences.get("paper", "A4")},
            tr("Save"),
            self._keep,
            intro,
        )
        self._picture = label(role="muted")
        self._logo: bytes | None = None
        tools = button(tr("Choose a logo…"), self._choose), button(tr("No logo"), partial(self._show, None))
        self.body.addLayout(row((self._picture, 1), *tools))
        self._load(documents.logo_path() if documents.logo_path().exists() else None)

    def _choose(self) -> None:
        if path := dialogs.file_to_open(self, tr("Choose a logo"), dialogs.PICTURES):
            self._load(path)

    def _load(self, path: Path | None) -> None:
        try:
            self._show(signing.picture(path) if path else None)
        except SurveyorError as error:
            self.problem.setText(str(error))

    def _show(self, logo: bytes | None) -> None:
        self._logo = logo
        self._picture.setText(tr("There is no logo."))
        if logo:
            small = QImage.fromData(logo).scaled(
                180, 60, Qt.AspectRatioMode.KeepAspectRatio, Qt.TransformationMode.SmoothTransformation
            )
            self._picture.setPixmap(QPixmap.fromImage(small))

    def _keep(self, paper: str) -> None:
        documents.set_logo(self._logo)
        preferences.keep(paper=paper, stationery=preferences.get("stationery", 0) + 1)
