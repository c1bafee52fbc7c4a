"""The report as it will print."""

from concurrent.futures import Future

from PySide6.QtWidgets import QProgressBar

from surveyor_app.domain.language import tr
from surveyor_app.domain.survey_result import SurveyResult
from surveyor_app.gui import dialogs
from surveyor_app.gui.background import Job
from surveyor_app.gui.pages.base import Page
from surveyor_app.gui.session import Session
from surveyor_app.gui.widgets.layout import PAGE, button, column, row
from surveyor_app.gui.widgets.pdf_view import PdfView
from surveyor_app.services import reports


class ReportPage(Page):
    purpose = tr("As it will print")

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.pdf: bytes | None = None
        self._shown: SurveyResult | None = None
        self._job, self.view = Job(self), PdfView(tr("Preview of the report"))
        self._progress = QProgressBar(maximum=0, textVisible=False)
        self._progress.setAccessibleName(tr("Making the report"))
        self._save = button(tr("Save as PDF…"), self._save_as, "content-save-outline", "primary")
        tools = row(self._save, self._progress, None, self.view.controls)
        self.setLayout(column(tools, (self.view, 1), margins=PAGE))

    def refresh(self) -> None:
        if (result := self.session.result) is not self._shown:
            self._shown, self.pdf = result, None
            self._job.start(lambda: reports.survey_pdf(result), self._made)
        self._save.setEnabled(self.pdf is not None)
        self._progress.setVisible(self._job.running)

    def take_focus(self) -> None:
        self.view.setFocus()

    def _made(self, made: Future[bytes]) -> None:
        self._progress.hide()
        self.pdf = made.result()
        self.view.show_pdf(self.pdf)
        self._save.setEnabled(True)

    def _save_as(self) -> None:
        proposed = self.session.workspace.path.with_name(reports.report_name(self.session.result))
        with self.session.reporting():
            if self.pdf and (path := dialogs.file_to_save(self, tr("Save the report"), dialogs.PDF_FILES, proposed)):
                reports.save(path, self.pdf)
                self.session.say(tr("The report is saved as {path}.", path=path))
