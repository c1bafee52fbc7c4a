"""The form for typing or correcting one record book entry, which is checked as it is typed."""

import json
from collections.abc import Mapping

from PySide6.QtCore import QEvent, QObject, Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QFrame

from surveyor_app.domain.findings.state import State, finding_state
from surveyor_app.domain.record_book.book_entry import NOTE_CELLS, BookEntry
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
"""With more entries than this, the typed entry is checked only when the typing pauses."""

CORRECTION = (Text("by", tr("Corrected by"), span=2), Suggested("reason", tr("Why"), _REASONS, span=4))
_FIELDS = (
    Text("date", BOOK_COLUMNS["date"], hint=tr("as 18 Nov 2026")),
    Suggested("item", BOOK_COLUMNS["item"], span=2),
    Text("cylinder", BOOK_COLUMNS["cylinder"], hint=tr("3, 1-3 or all")),
    Text("old", tr("Old mark or value"), hint=tr("if it was read")),
    Text("new", tr("New mark or value")),
    Text("signed_by", tr("Verified and signed by"), span=2),
    *(Text(key, BOOK_COLUMNS[key], span=3) for key in NOTE_CELLS),
    Text("entered_by", tr("Entered by")),
    *CORRECTION,
)
_REQUIRED_TO_ADD = ("date", "item", "new", "entered_by")
_REQUIRED_TO_CORRECT = ("date", "item", "new", "by", "reason")


class EntryEditor(QFrame):
    """Edits one entry.

    What is typed is kept as a draft in the ship file, so it is still there after leaving the page or a crash.
    """

    closed = Signal()

    def __init__(self, page: EnginePage) -> None:
        super().__init__()
        self._page = page
        self._item_names: list[str] = []
        self.form = Form(_FIELDS, self._update_draft, columns=6)
        self.remarks = Remarks(2)
        self._pause = QTimer(self, singleShot=True, interval=300)
        self._pause.timeout.connect(self._after_a_pause)
        self.form.touched.connect(self._touched)
        self.form.entry("cylinder").installEventFilter(self)
        self._save_button = button("", self._save, "check", "primary")
        buttons = row(button(tr("Close"), self._close), self._save_button)
        footer = row((self.remarks, 1), column(buttons, None))
        self.setProperty("role", "card")
        self.setLayout(column(self.form, footer, margins=(12, 12, 12, 12)))
        self.hide()

    @property
    def _draft_key(self) -> str:
        return f"entry.{self._page.result.engine.id}"

    @property
    def _draft(self) -> dict[str, str]:
        """Return the typed fields. For a correction, the key "id" holds the id of the entry."""
        stored = self._page.session.draft(self._draft_key)
        return dict(json.loads(stored or "{}"))

    def _set_draft(self, draft: Mapping[str, str]) -> None:
        stored = json.dumps(draft) if draft else ""
        self._page.session.keep_draft(self._draft_key, stored)

    def _update_draft(self, **fields: str) -> None:
        if draft := self._draft:
            self._set_draft(draft | fields)

    @property
    def _original(self) -> BookEntry | None:
        """Return the entry that is being corrected, or None while a new one is typed."""
        return self._page.session.data.get(BookEntry, self._draft.get("id", ""))

    def _typed_entry(self) -> BookEntry:
        entry = self._original or BookEntry()
        texts = {key: self._text(key) for key in BOOK_COLUMNS}
        return entry.replace(**texts)

    def _text(self, key: str) -> str:
        return self.form.entry(key).text().strip()

    def begin(self, entry: BookEntry | None) -> None:
        """Open the editor to correct an entry. With None, go on with the draft or begin a new entry."""
        session = self._page.session
        session.leaving.emit()
        if entry:
            self._set_draft(entry.cells | {"id": entry.id, "by": session.user})
        elif not self._draft:
            self._set_draft({"date": format_value(session.today()), "entered_by": session.user})
        self.refresh()
        self._focus_date()

    def _focus_date(self) -> None:
        self.form.entry("date").setFocus()
        self.form.entry("date").selectAll()

    def refresh(self) -> None:
        """Show the draft, or hide the editor if there is none."""
        draft = self._draft
        self.setVisible(bool(draft))
        if not draft:
            return
        item_names = [item.name for item in self._page.file.tracked]
        if item_names != self._item_names:
            self._item_names = item_names
            self.form.entry("item").suggest(item_names)
        if self._original:
            self.form.hide_fields("entered_by")
            save_text = tr("Save the correction")
        else:
            self.form.hide_fields("by", "reason")
            save_text = tr("Add the entry")
        self.form.load(draft)
        self._save_button.setText(save_text)
        self._save_button.setAccessibleName(save_text)
        self._check()

    def _touched(self) -> None:
        book = self._page.session.data.book(self._page.result.engine.id)
        if len(book) > _LONG_BOOK:
            self.remarks.set([(State.TO_DO, tr("Checking…"))])
            self._pause.start()
        else:
            self._check()

    def _after_a_pause(self) -> None:
        if self.isVisible():
            self._check()

    def _check(self) -> None:
        """Show the findings that the typed entry would have if it were saved."""
        entry = self._typed_entry()
        if not (entry.date and entry.item and entry.new):
            self.remarks.set([(State.NOTE, self._hint_for(entry))])
            return
        session = self._page.session
        findings = book_edits.try_entry(session.data, self._page.result.engine, session.today(), entry)
        if findings:
            self.remarks.set([(finding_state(finding), message_of(finding)) for finding in findings])
        else:
            self.remarks.set([(State.OK, tr("This entry is within what is approved."))])

    def _hint_for(self, incomplete_entry: BookEntry) -> str:
        if item := self._page.file.item_named(incomplete_entry.item):
            return tr("Approved: {what}", what=approved_text(item))
        return tr("Give the date, the item and its new mark or value.")

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Complete the item's name when the focus reaches the cylinder box.

        The item's own box cannot do this: while its suggestions are open, it is not told that it lost the focus.
        """
        if event.type() == QEvent.Type.FocusIn:
            self._complete_item()
        return False

    def _complete_item(self) -> None:
        """Fill in the item's whole name, if only one name begins with what was typed."""
        typed = normalise(self._text("item"))
        matches = [name for name in self._item_names if normalise(name).startswith(typed)]
        if typed and len(matches) == 1 and not self._page.file.item_named(typed):
            self.form.entry("item").enter(matches[0])
            self._check()

    def close_if_unchanged(self) -> bool:
        """Close the editor, unless that would lose what has been typed. Return whether it was closed."""
        if self._has_changes():
            self._page.session.show_message(tr("First save the entry in hand, or close it."))
            return False
        self._close()
        return True

    def _has_changes(self) -> bool:
        if self._original:
            return self._typed_entry() != self._original
        return any(self._text(key) for key in ("item", "cylinder", "old", "new", *NOTE_CELLS))

    def _save(self) -> None:
        entry = self._typed_entry()
        original = self._original
        self._page.session.leaving.emit()
        if original:
            self._save_correction(original, entry)
        else:
            self._add_entry(entry)

    def _require(self, keys: tuple[str, ...]) -> bool:
        """Return whether all these fields are filled in. If not, mark the first blank one and go to it."""
        for key in keys:
            if not self._text(key):
                self.form.mark(key, tr("this cannot be blank."))
                self.form.entry(key).setFocus()
                return False
        return True

    def _save_correction(self, original: BookEntry, corrected: BookEntry) -> None:
        if not self._require(_REQUIRED_TO_CORRECT):
            return
        session = self._page.session
        name = self._text("by")
        session.introduce(name)
        edit = book_edits.correct_entry(original, corrected.cells, name, self._text("reason"), session.now())
        if session.apply(edit):
            self._close()

    def _add_entry(self, entry: BookEntry) -> None:
        """Add the entry, and begin the next one with the same date and names."""
        if not self._require(_REQUIRED_TO_ADD):
            return
        session = self._page.session
        name = self._text("entered_by")
        session.introduce(name)
        entry = entry.replace(entered_by=name, entered_at=session.now().replace(microsecond=0))
        if session.apply(book_edits.add_entry(session.data, self._page.result.engine.id, entry)):
            self._set_draft({"date": entry.date, "signed_by": entry.signed_by, "entered_by": name})
            self.refresh()
            self._focus_date()

    def _close(self) -> None:
        self._page.session.leaving.emit()
        self._set_draft({})
        self.hide()
        self.closed.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._save()
        elif event.key() == Qt.Key.Key_Escape:
            self.close_if_unchanged()
        else:
            super().keyPressEvent(event)
