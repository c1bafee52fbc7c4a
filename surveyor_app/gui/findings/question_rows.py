"""The rows for the questions that the surveyor answers by looking."""

from collections.abc import Sequence

from PySide6.QtWidgets import QFrame, QWidget

from surveyor_app.domain.findings.state import State
from surveyor_app.domain.survey.survey_result import AskedQuestion
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.common.attachments import Attachments
from surveyor_app.gui.common.page import EnginePage
from surveyor_app.gui.findings.decision_dialogs import DecideButton
from surveyor_app.gui.widgets.choices import Segments
from surveyor_app.gui.widgets.labels import StateLabel, label
from surveyor_app.gui.widgets.layout import clear, column, focus_first, panel, row, set_role
from surveyor_app.gui.widgets.text_boxes import Entry
from surveyor_app.presentation.survey.survey_labels import reply_label
from surveyor_app.services.checklist import inspection_edits


class QuestionRow(QFrame):
    """Shows one question with its replies, a remark and attachments, and saves the answer."""

    def __init__(self, page: EnginePage, asked: AskedQuestion, stacked: bool) -> None:
        super().__init__()
        question = asked.question
        self._page = page
        self._question_id = question.id
        self._title = StateLabel(wrap=True, role="strong")
        self.replies = Segments(tr(question.text), {reply: reply_label(question, reply) for reply in asked.replies})
        self.remark = Entry(tr("Remark on: {point}", point=tr(question.text)))
        self.replies.picked.connect(self._save_reply)
        self.remark.typing.typed.connect(self._save_remark)
        detail_text = f"{tr(question.detail)} ({question.clause})".strip()
        detail = row(label(detail_text, "muted"), margins=(24, 0, 0, 0))
        self._attachments = Attachments(page.session, "")
        self._decide = DecideButton(page.session)
        replies_row = row(self.replies, None)
        remark_row = row((self.remark, 1), self._decide, self._attachments, gap=4)
        answer_panel = panel(column(replies_row, remark_row, gap=4))
        self.setProperty("role", "row")
        question_column = column(self._title, detail, None, gap=2)
        margins = (0, 8, 0, 8)
        if stacked:
            self.setLayout(column((question_column, 1), answer_panel, gap=4, margins=margins))
        else:
            answer_panel.setFixedWidth(470)
            self.setLayout(row((question_column, 1), answer_panel, gap=16, margins=margins))

    def _save_reply(self, reply: str | None) -> None:
        edit = inspection_edits.answer(self._page.inspection, [self._question_id], reply=reply)
        self._page.session.apply(edit)
        if reply == "waived":
            self.remark.setFocus()

    def _save_remark(self, text: str) -> None:
        edit = inspection_edits.answer(self._page.inspection, [self._question_id], remark=text.strip())
        self._page.session.apply(edit)

    def set(self, asked: AskedQuestion) -> None:
        """Show the question's answer and state."""
        title = tr(asked.question.text)
        if asked.lapsed:
            title = tr("{point} (answer again: what it is about has changed)", point=title)
        self._title.set(asked.state, title)
        self.replies.load(asked.answer.reply)
        self._attachments.set(self._page.result, self._question_id)
        findings = self._page.result.findings_in(asked.question.area)
        self._decide.set(finding for finding in findings if finding.item == self._question_id and not finding.source)
        self._show_remark(asked)

    def _show_remark(self, asked: AskedQuestion) -> None:
        self.remark.load(asked.answer.remark)
        waived = asked.answer.reply == "waived" and "waived" in asked.replies
        if waived:
            self.remark.setPlaceholderText(tr("Why not? A reason is needed"))
        else:
            self.remark.setPlaceholderText(tr("Remark"))
        reason_is_missing = waived and asked.state is State.TO_DO
        set_role(self.remark, "error" if reason_is_missing else "")


class Questions(QWidget):
    """Shows a row for each question. `stacked` puts each answer under its question, for a narrow place."""

    def __init__(self, page: EnginePage, *, stacked: bool = False) -> None:
        super().__init__()
        self._page = page
        self._layout = column(gap=0)
        self._stacked = stacked
        self.rows: dict[str, QuestionRow] = {}
        self._built_for: Sequence[object] = []
        self.setLayout(self._layout)

    def set(self, questions: Sequence[AskedQuestion]) -> None:
        """Show these questions. The rows are built again only if the questions or their possible replies change."""
        ids_and_replies = [(asked.question.id, asked.replies) for asked in questions]
        if ids_and_replies != self._built_for:
            self._built_for = ids_and_replies
            self._build(questions)
        for asked in questions:
            self.rows[asked.question.id].set(asked)
        self.setVisible(bool(questions))

    def _build(self, questions: Sequence[AskedQuestion]) -> None:
        clear(self._layout)
        self.rows = {asked.question.id: QuestionRow(self._page, asked, self._stacked) for asked in questions}
        for question_row in self.rows.values():
            self._layout.addWidget(question_row)
            question_row.show()

    def reveal(self, question_id: str | None) -> bool:
        """Move the focus to this question, and return whether it is here."""
        question_row = self.rows.get(question_id or "")
        if question_row is None:
            return False
        focus_first(question_row)
        return True
