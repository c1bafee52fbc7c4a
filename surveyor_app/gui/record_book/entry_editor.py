"""Typing or correcting one record book entry, which is checked as it is typed."""

import json
from collections.abc import Mapping

from PySide6.QtCore import QEvent, QObject, Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QFrame

from surveyor_app.domain.findings.state import State, finding_state
from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.domain.values.language import format_value, tr
from surveyor_app.domain.values.marks import normalise
from surveyor_app.gui.common.page import EnginePage
from surveyor_app.gui.widgets.fields import Suggested, Text
from surveyor_app.gui.widgets.form import Form
from surveyor_app.gui.widgets.labels import Remarks
from surveyor_app.gui.widgets.layout import button, column, row
from surveyor_app.presentation.findings.finding_text import message_of
from surveyor_app.presentation.record_book.book_text import BOOK_COLUMNS
from surveyor_app.presentation.technical_file.file_text import approved_text
from surveyor_app.services.record_book import book_edits

_REASONS = (
    tr("Typing slip"),
    tr("Copied wrongly from the ship's book"),
    tr("Verified and signed later"),
    tr("Entered twice"),
)
_LONG_BOOK = 200

CORRECTION = (Text("by", tr("Corrected by"), span=2), Suggested("reason", tr("Why"), _REASONS, span=4))
_FIELDS = (
    Text("date", BOOK_COLUMNS["date"], hint=tr("as 18 Nov 2026")),
    Suggested("item", BOOK_COLUMNS["item"], span=2),
    Text("cylinder", BOOK_COLUMNS["cylinder"], hint=tr("3, 1-3 or all")),
    Text("old", tr("Old mark or value"), hint=tr("if it was read")),
    Text("new", tr("New mark or value")),
    Text("signed_by", tr("Verified and signed by"), span=2),
    Text("remarks", BOOK_COLUMNS["remarks"], span=3),
    Text("entered_by", tr("Entered by")),
    *CORRECTION,
)


class EntryEditor(QFrame):
    """The entry in hand is kept as a draft in the ship file, so it is still there after leaving or a crash."""

    closed = Signal()

    def __init__(self, page: EnginePage) -> None:
        super().__init__()
        self._page, self._offered = page, list[str]()
        self.form, self.remarks = Form(_FIELDS, self._keep, 6), Remarks(2)
        self._pause = QTimer(self, singleShot=True, interval=300)
        self._pause.timeout.connect(self._after_a_pause)
        self.form.touched.connect(self._touched)
        self.form.entry("cylinder").installEventFilter(self)
        self._save = button("", self._commit, "check", "primary")
        actions = column(row(button(tr("Close"), self._close), self._save), None)
        self.setProperty("role", "card")
        self.setLayout(column(self.form, row((self.remarks, 1), actions), margins=(12, 12, 12, 12)))
        self.hide()

    @property
    def _key(self) -> str:
        return f"entry.{self._page.result.engine.id}"

    @property
    def _draft(self) -> dict[str, str]:
        """The fields, and under "id" the entry that is being corrected."""
        return dict(json.loads(self._page.session.draft(self._key) or "{}"))

    def _set_draft(self, draft: Mapping[str, str]) -> None:
        self._page.session.keep_draft(self._key, json.dumps(draft) if draft else "")

    def _keep(self, **fields: str) -> None:
        if draft := self._draft:
            self._set_draft(draft | fields)

    @property
    def _original(self) -> BookEntry | None:
        return self._page.session.data.get(BookEntry, self._draft.get("id", ""))

    def _as_typed(self) -> BookEntry:
        return (self._original or BookEntry()).replace(**{key: self._text(key) for key in BOOK_COLUMNS})

    def _text(self, key: str) -> str:
        return self.form.entry(key).text().strip()

    def begin(self, entry: BookEntry | None) -> None:
        session = self._page.session
        session.leaving.emit()
        if entry:
            self._set_draft(entry.cells | {"id": entry.id, "by": session.user})
        elif not self._draft:
            self._set_draft({"date": format_value(session.today()), "entered_by": session.user})
        self.refresh()
        self.form.entry("date").setFocus()
        self.form.entry("date").selectAll()

    def refresh(self) -> None:
        self.setVisible(bool(draft := self._draft))
        if not draft:
            return
        if (names := [item.name for item in self._page.file.tracked]) != self._offered:
            self._offered = names
            self.form.entry("item").suggest(names)
        self.form.hide_fields(*(("entered_by",) if self._original else ("by", "reason")))
        self.form.load(draft)
        self._save.setText(tr("Save the correction") if self._original else tr("Add the entry"))
        self._save.setAccessibleName(self._save.text())
        self._check()

    def _touched(self) -> None:
        """A long book is consulted only when the typing pauses."""
        if len(self._page.session.data.book(self._page.result.engine.id)) > _LONG_BOOK:
            self.remarks.set([(State.TO_DO, tr("Checking…"))])
            self._pause.start()
        else:
            self._check()

    def _after_a_pause(self) -> None:
        if self.isVisible():
            self._check()

    def _check(self) -> None:
        entry, page = self._as_typed(), self._page
        item = page.file.item_named(entry.item)
        approved = [(State.NOTE, tr("Approved: {what}", what=approved_text(item)))] if item else []
        if not (entry.date and entry.item and entry.new):
            self.remarks.set(approved or [(State.NOTE, tr("Give the date, the item and its new mark or value."))])
            return
        findings = book_edits.try_entry(page.session.data, page.result.engine, page.session.today(), entry)
        lines = [(finding_state(finding), message_of(finding)) for finding in findings]
        self.remarks.set(lines or [(State.OK, tr("This entry is within what is approved."))])

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """The item's own box is not told that it was left while its suggestions are open."""
        if event.type() == QEvent.Type.FocusIn:
            self._complete_item()
        return False

    def _complete_item(self) -> None:
        typed = normalise(self._text("item"))
        meant = [name for name in self._offered if normalise(name).startswith(typed)]
        if typed and len(meant) == 1 and not self._page.file.item_named(typed):
            self.form.entry("item").enter(meant[0])
            self._check()

    def put_away(self) -> bool:
        """Closes it, unless that would lose what has been typed."""
        if self._original:
            idle = self._as_typed() == self._original
        else:
            idle = not any(self._text(key) for key in ("item", "cylinder", "old", "new", "remarks"))
        if idle:
            self._close()
        else:
            self._page.session.say(tr("First save the entry in hand, or close it."))
        return idle

    def _commit(self) -> None:
        session, entry, original = self._page.session, self._as_typed(), self._original
        session.leaving.emit()
        needed = ("date", "item", "new", *(("by", "reason") if original else ("entered_by",)))
        if blank := next((key for key in needed if not self._text(key)), None):
            self.form.mark(blank, tr("this cannot be blank."))
            self.form.entry(blank).setFocus()
            return
        session.introduce(name := self._text("by" if original else "entered_by"))
        if original:
            if session.apply(
                book_edits.correct_entry(original, entry.cells, name, self._text("reason"), session.now())
            ):
                self._close()
            return
        entry = entry.replace(entered_by=name, entered_at=session.now().replace(microsecond=0))
        if session.apply(book_edits.add_entry(session.data, self._page.result.engine.id, entry)):
            self._set_draft({"date": entry.date, "signed_by": entry.signed_by, "entered_by": name})
            self.refresh()
            self.form.entry("date").setFocus()
            self.form.entry("date").selectAll()

    def _close(self) -> None:
        self._page.session.leaving.emit()
        self._set_draft({})
        self.hide()
        self.closed.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._commit()
        elif event.key() == Qt.Key.Key_Escape:
            self.put_away()
        else:
            super().keyPressEvent(event)
