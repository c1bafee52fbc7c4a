"""Points that the surveyor answers by looking."""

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
    def __init__(self, page: EnginePage, asked: AskedQuestion, stacked: bool) -> None:
        super().__init__()
        question, self._page = asked.question, page
        self._id = question.id
        self._title = StateLabel(wrap=True, role="strong")
        self.replies = Segments(tr(question.text), {reply: reply_label(question, reply) for reply in asked.replies})
        self.remark = Entry(tr("Remark on: {point}", point=tr(question.text)))
        self.replies.picked.connect(self._reply)
        self.remark.typing.typed.connect(self._remark)
        detail = row(label(f"{tr(question.detail)} ({question.clause})".strip(), "muted"), margins=(24, 0, 0, 0))
        self._attachments, self._decide = Attachments(page.session, ""), DecideButton(page.session)
        answer = column(row(self.replies, None), row((self.remark, 1), self._decide, self._attachments, gap=4), gap=4)
        holder = panel(answer)
        if not stacked:
            holder.setFixedWidth(470)
        self.setProperty("role", "row")
        words = column(self._title, detail, None, gap=2)
        self.setLayout((column if stacked else row)((words, 1), holder, gap=4 if stacked else 16, margins=(0, 8, 0, 8)))

    def _reply(self, reply: str | None) -> None:
        self._page.session.apply(inspection_edits.answer(self._page.inspection, [self._id], reply=reply))
        if reply == "waived":
            self.remark.setFocus()

    def _remark(self, text: str) -> None:
        self._page.session.apply(inspection_edits.answer(self._page.inspection, [self._id], remark=text.strip()))

    def set(self, asked: AskedQuestion) -> None:
        title = tr(asked.question.text)
        if asked.lapsed:
            title = tr("{point} (answer again: what it is about has changed)", point=title)
        self._title.set(asked.state, title)
        self.replies.load(asked.answer.reply)
        self._attachments.set(self._page.result, self._id)
        self._decide.set(
            f for f in self._page.result.findings_in(asked.question.area) if f.item == self._id and not f.source
        )
        self.remark.load(asked.answer.remark)
        waived = asked.answer.reply == "waived" and "waived" in asked.replies
        self.remark.setPlaceholderText(tr("Why not? A reason is needed") if waived else tr("Remark"))
        set_role(self.remark, "error" if waived and asked.state is State.TO_DO else "")


class Questions(QWidget):
    def __init__(self, page: EnginePage, *, stacked: bool = False) -> None:
        """`stacked` puts each answer under its question, for a narrow place."""
        super().__init__()
        self._page, self._lines, self._stacked = page, column(gap=0), stacked
        self.rows: dict[str, QuestionRow] = {}
        self._shape: list[object] = []
        self.setLayout(self._lines)

    def set(self, asked: Sequence[AskedQuestion]) -> None:
        if (shape := list[object]((each.question.id, each.replies) for each in asked)) != self._shape:
            self._shape = shape
            clear(self._lines)
            self.rows = {each.question.id: QuestionRow(self._page, each, self._stacked) for each in asked}
            for each_row in self.rows.values():
                self._lines.addWidget(each_row)
                each_row.show()
        for each in asked:
            self.rows[each.question.id].set(each)
        self.setVisible(bool(asked))

    def reveal(self, question_id: str | None) -> bool:
        if found := self.rows.get(question_id or ""):
            focus_first(found)
        return found is not None
