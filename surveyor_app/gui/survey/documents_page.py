"""The page for the documents that must be on board (6.2.2.7)."""

from surveyor_app.domain.findings.finding import Area, Finding
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.common.page import EnginePage
from surveyor_app.gui.common.session import Session
from surveyor_app.gui.findings.question_rows import Questions
from surveyor_app.gui.survey.identity_panel import IdentityPanel
from surveyor_app.gui.widgets.labels import label
from surveyor_app.gui.widgets.layout import PAGE, TAB, button, column, row, scrolling
from surveyor_app.services.checklist import inspection_edits


class DocumentsPage(EnginePage):
    """Compares the engine's identity with its technical file, and records which documents were sighted."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.questions = Questions(self)
        self._rest_button = button(tr("All the rest were sighted"), self._mark_rest_as_sighted, "check-all")
        intro = label(tr("Ask for each document and mark what you saw."), "muted")
        self.identity = IdentityPanel(self)
        identity_title = label(tr("Is this the engine of the technical file?"), "section")
        documents_title = label(tr("Documents on board"), "section", wrap=False)
        documents_header = row(documents_title, (intro, 1), self._rest_button, gap=16, margins=TAB)
        body = column(identity_title, self.identity, documents_header, self.questions, None, margins=PAGE)
        self.setLayout(column(scrolling(body)))

    def _unanswered(self) -> list[str]:
        """Return the ids of the questions that ask for a document and have no valid reply."""
        question_ids = []
        for asked in self.result.asked_in(Area.DOCUMENTS):
            if asked.question.document and asked.answer.reply not in asked.replies:
                question_ids.append(asked.question.id)
        return question_ids

    def _mark_rest_as_sighted(self) -> None:
        self.session.apply(inspection_edits.answer(self.inspection, self._unanswered(), reply="yes"))

    def refresh(self) -> None:
        self.questions.set(self.result.asked_in(Area.DOCUMENTS))
        self.identity.refresh()
        self._rest_button.setEnabled(bool(self._unanswered()))

    def reveal(self, finding: Finding) -> None:
        if not self.questions.reveal(finding.item):
            self.identity.reveal(finding.item or "")
