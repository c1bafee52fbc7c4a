"""The report as it will print."""

from functools import partial

from surveyor_app.domain.language import tr
from surveyor_app.domain.survey_result import SurveyResult
from surveyor_app.gui.pages.base import Page
from surveyor_app.gui.preview import Preview
from surveyor_app.gui.session import Session
from surveyor_app.gui.widgets.layout import PAGE, column
from surveyor_app.services import reports


class ReportPage(Page):
    purpose = tr("As it will print")

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._shown: SurveyResult | None = None
        self.preview = Preview(tr("Preview of the report"))
        self.preview.said.connect(lambda text, error: session.say(text, error=error))
        self.setLayout(column(self.preview, margins=PAGE))

    def refresh(self) -> None:
        if (result := self.session.result) is not self._shown:
            self._shown, workspace = result, self.session.workspace
            self.preview.show_document(
                partial(reports.survey_pdf, result, workspace.content),
                workspace.path.with_name(reports.report_name(result)),
            )

    def take_focus(self) -> None:
        self.preview.view.setFocus()
