"""Typing one record book entry, which is checked as it is typed."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QFrame

from surveyor_app.domain.language import tr
from surveyor_app.domain.ship import BOOK_COLUMNS, BookEntry
from surveyor_app.domain.survey_result import State
from surveyor_app.gui.pages.base import EnginePage
from surveyor_app.gui.widgets.fields import Suggested, Text
from surveyor_app.gui.widgets.form import Form
from surveyor_app.gui.widgets.labels import Remarks
from surveyor_app.gui.widgets.layout import button, column, row
from surveyor_app.services import book_edits

_FIELDS = (
    Text("date", BOOK_COLUMNS["date"], hint=tr("as 18 Nov 2026")),
    Suggested("item", BOOK_COLUMNS["item"], span=2),
    Text("cylinder", BOOK_COLUMNS["cylinder"], hint=tr("3, 1-3 or all")),
    Text("old", tr("Old mark or value")),
    Text("new", tr("New mark or value")),
    Text("signed_by", BOOK_COLUMNS["signed_by"]),
    Text("remarks", BOOK_COLUMNS["remarks"], span=5),
)


class EntryEditor(QFrame):
    """The entry in hand is kept as a draft in the ship file, so it is still there after leaving or a crash."""

    closed = Signal()

    def __init__(self, page: EnginePage) -> None:
        super().__init__()
        self._page, self._offered = page, list[str]()
        self.form, self.remarks = Form(_FIELDS, self._keep, 6), Remarks(2)
        self.form.touched.connect(self._check)
        self._save = button("", self._commit, "check", "primary")
        actions = column(row(button(tr("Close"), self._close), self._save), None)
        self.setProperty("role", "card")
        self.setLayout(column(self.form, row((self.remarks, 1), actions), margins=(12, 12, 12, 12)))
        self.hide()

    @property
    def _key(self) -> str:
        return f"entry.{self._page.result.engine.id}"

    @property
    def _draft(self) -> BookEntry | None:
        text = self._page.session.draft(self._key)
        return BookEntry.model_validate_json(text) if text else None

    def _set_draft(self, entry: BookEntry | None) -> None:
        self._page.session.keep_draft(self._key, entry.model_dump_json() if entry else "")

    def _keep(self, **fields: str) -> None:
        if draft := self._draft:
            self._set_draft(draft.replace(**fields))

    def _as_typed(self) -> BookEntry:
        return (self._draft or BookEntry()).replace(**self.form.values() or {})

    def begin(self, entry: BookEntry | None) -> None:
        self._page.session.leaving.emit()
        if self._draft is None or entry is not None:
            self._set_draft(entry or BookEntry())
        self.refresh()
        self.form.entry("date").setFocus()

    def refresh(self) -> None:
        self.setVisible((draft := self._draft) is not None)
        if draft is None:
            return
        if (names := [item.name for item in (*self._page.file.component, *self._page.file.setting)]) != self._offered:
            self._offered = names
            self.form.entry("item").suggest(names)
        self.form.load(draft)
        self._save.setText(tr("Save the entry") if draft.engine_id else tr("Add the entry"))
        self._save.setAccessibleName(self._save.text())
        self._check()

    def _check(self) -> None:
        entry, page = self._as_typed(), self._page
        item = page.file.item_named(entry.item)
        approved = [(State.NOTE, tr("Approved: {what}", what=item.requirement))] if item else []
        if not (entry.date and entry.item and entry.new):
            self.remarks.set(approved or [(State.NOTE, tr("Give the date, the item and its new mark or value."))])
            return
        findings = book_edits.try_entry(page.session.data, page.result.engine, page.session.result.survey, entry)
        lines = [(State(finding.severity), finding.message) for finding in findings]
        self.remarks.set(lines or [(State.OK, tr("This entry is within what is approved."))])

    def _commit(self) -> None:
        session, entry = self._page.session, self._as_typed()
        session.leaving.emit()
        if blank := next((key for key in ("date", "item", "new") if not getattr(entry, key)), None):
            self.form.mark(blank, tr("this cannot be blank."))
            self.form.entry(blank).setFocus()
        elif entry.engine_id:
            if session.apply(book_edits.change_entry(entry)):
                self._close()
        elif session.apply(book_edits.add_entry(session.data, self._page.result.engine.id, entry)):
            self._set_draft(BookEntry(date=entry.date, signed_by=entry.signed_by))
            self.refresh()
            self.form.entry("date").setFocus()
            self.form.entry("date").selectAll()

    def _close(self) -> None:
        self._page.session.leaving.emit()
        self._set_draft(None)
        self.hide()
        self.closed.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._commit()
        else:
            super().keyPressEvent(event)
