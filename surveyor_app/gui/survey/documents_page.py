"""The documents that must be on board (6.2.2.7)."""

from surveyor_app.domain.findings.finding import Area, Finding
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.common.page import EnginePage
from surveyor_app.gui.common.session import Session
from surveyor_app.gui.findings.question_rows import Questions
from surveyor_app.gui.survey.identity_panel import Identity
from surveyor_app.gui.widgets.labels import label
from surveyor_app.gui.widgets.layout import PAGE, TAB, button, column, row, scrolling
from surveyor_app.services.checklist import inspection_edits


class DocumentsPage(EnginePage):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.questions = Questions(self)
        self._rest = button(tr("All the rest were sighted"), self._sight_rest, "check-all")
        intro = label(tr("Ask for each document and mark what you saw."), "muted")
        self.identity = Identity(self)
        body = column(
            label(tr("Is this the engine of the technical file?"), "section"),
            self.identity,
            row(label(tr("Documents on board"), "section", wrap=False), (intro, 1), self._rest, gap=16, margins=TAB),
            self.questions,
            None,
            margins=PAGE,
        )
        self.setLayout(column(scrolling(body)))

    def _unanswered(self) -> list[str]:
        asked = self.result.asked_in(Area.DOCUMENTS)
        return [each.question.id for each in asked if each.question.document and each.answer.reply not in each.replies]

    def _sight_rest(self) -> None:
        self.session.apply(inspection_edits.answer(self.inspection, self._unanswered(), reply="yes"))

    def refresh(self) -> None:
        self.questions.set(self.result.asked_in(Area.DOCUMENTS))
        self.identity.refresh()
        self._rest.setEnabled(bool(self._unanswered()))

    def reveal(self, finding: Finding) -> None:
        if not self.questions.reveal(finding.item):
            self.identity.reveal(finding.item or "")
