"""The dialog in which the user says what an entry is about.

It is needed for an entry in free text, and for one whose item has a name that the technical file lacks.
"""

from collections.abc import Sequence
from functools import partial

from PySide6.QtWidgets import QLayout

from surveyor_app.domain.errors import InvalidField
from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.domain.record_book.free_text import Reading
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.page import EnginePage
from surveyor_app.gui.widgets.fields import Choice, Text
from surveyor_app.gui.widgets.form import Form
from surveyor_app.gui.widgets.labels import label
from surveyor_app.gui.widgets.layout import PAGE, button, card, column, row
from surveyor_app.gui.widgets.text_boxes import flush_all
from surveyor_app.presentation.technical_file.file_text import approved_text
from surveyor_app.services.record_book import book_edits
from surveyor_app.services.table_import import field_text

_FIELDS = (
    Choice("item", tr("Item"), span=2),
    Text("cylinder", tr("Cylinder"), hint=tr("3, 1-3 or all")),
    Text("old", tr("Old mark or value")),
    Text("new", tr("New mark or value")),
    Text("called", tr("The book's name for it, to be remembered"), span=2),
    Text("by", tr("Your name")),
)


class FreeTextDialog(dialogs.Dialog):
    """Shows one entry after another, with the program's proposal filled in."""

    def __init__(self, page: EnginePage, entries: Sequence[BookEntry]) -> None:
        super().__init__(page, tr("What does the entry say?"), 820)
        self._page = page
        self._waiting = list(entries)
        """The entries that are still to be confirmed. The first is the one shown."""
        self._total = len(entries)
        self._is_further_change = False
        """Whether the user has confirmed a change in this entry and is adding another."""
        self._heading = label(role="muted")
        self._entry_text = label(role="section")
        self._approved = label(role="muted")
        self._remarks = label(role="muted")
        self.form = Form(_FIELDS, columns=4)
        self.form.offer("item", {item.id: item.name for item in page.file.tracked})
        self.form.touched.connect(self._show_approved)
        actions = self._build_actions()
        body = column(
            self._heading,
            card(self._entry_text),
            self._remarks,
            self.form,
            self._approved,
            None,
            actions,
            gap=12,
            margins=PAGE,
        )
        self.setLayout(body)
        self._load(page.session.user)

    def _build_actions(self) -> QLayout:
        confirm_button = button(tr("Confirm"), self._confirm, "check", "primary")
        confirm_button.setDefault(True)
        self._more_button = button(tr("Confirm, and add another change"), partial(self._confirm, more=True))
        self._dismiss_button = button(tr("It does not affect NOx"), self._dismiss)
        return row(
            button(tr("Close"), self.reject),
            None,
            button(tr("Skip"), self._next),
            self._dismiss_button,
            self._more_button,
            confirm_button,
        )

    def _load(self, user: str) -> None:
        """Show the first waiting entry."""
        entry = self._waiting[0]
        readings = book_edits.reading_of(self._page.file, entry)
        self._show_entry(entry, len(readings))
        if entry.text:
            self.form.hide_fields()
        else:
            self.form.hide_fields("cylinder", "old", "new", "called")
        if self._is_further_change:
            proposal = Reading(item=None, called="", cylinder="", old="", new="")
        else:
            proposal = readings[0]
        item_id = proposal.item.id if proposal.item else None
        self.form.load(vars(proposal) | {"item": item_id, "by": user})
        self.form.mark("item", "")
        may_add_change = len(readings) == 1 or self._is_further_change
        self._more_button.setVisible(bool(entry.text) and may_add_change)
        self._dismiss_button.setEnabled(not self._is_further_change)
        self._show_approved()
        self.form.boxes["item"].setFocus()

    def _show_entry(self, entry: BookEntry, change_count: int) -> None:
        change = ""
        if self._is_further_change:
            change = tr(", a further change")
        elif change_count > 1:
            change = tr(", the first of {n} changes", n=change_count)
        heading = tr(
            "Entry {number} of {count}: {day}{change}",
            number=self._total - len(self._waiting) + 1,
            count=self._total,
            day=field_text(entry, "date"),
            change=change,
        )
        self._heading.setText(heading)
        text = " ".join(part for part in (entry.item, entry.new, entry.text) if part)
        self._entry_text.setText(text[:900] or entry.date)
        self._remarks.setText(tr("Remarks: {text}", text=entry.remarks[:900]))
        self._remarks.setVisible(bool(entry.remarks))

    def _show_approved(self) -> None:
        item = self._page.file.item_named(self.form.picker("item").value or "")
        if item:
            self._approved.setText(tr("Approved: {what}", what=approved_text(item)))
        else:
            self._approved.setText(tr("Choose the item."))

    def _require_name(self) -> str:
        """Return the user's name, and remember it. If it is blank, mark the field."""
        flush_all(self)
        name = self.form.entry("by").text().strip()
        if name:
            self.form.mark("by", "")
            self._page.session.introduce(name)
        else:
            self.form.mark("by", tr("this cannot be blank."))
        return name

    def _confirm(self, *, more: bool = False) -> None:
        """Save what the form says about the entry. With `more`, stay on the entry for another change."""
        values = self.form.values()
        if not values:
            return
        name = self._require_name()
        if not name:
            return
        reading = Reading(
            item=self._page.file.item_named(values["item"] or ""),
            called=values["called"],
            cylinder=values["cylinder"],
            old=values["old"],
            new=values["new"],
        )
        engine = self._page.result.engine
        try:
            edit = book_edits.confirm_entry(engine, self._waiting[0], reading, name, further=self._is_further_change)
        except InvalidField as error:
            self.form.mark(error.key, str(error))
            self.form.boxes[error.key].setFocus()
            return
        if not self._page.session.apply(edit):
            return
        # The other changes that the same text names have become entries of their own. They are shown next.
        new_entries = [record for record in edit.put if isinstance(record, BookEntry) and record.unconfirmed]
        self._waiting = [self._waiting[0], *new_entries, *self._waiting[1:]]
        self._total += len(new_entries)
        if more:
            self._is_further_change = True
            self._load(name)
        else:
            self._next()

    def _dismiss(self) -> None:
        if name := self._require_name():
            self._page.session.apply(book_edits.dismiss_entry(self._waiting[0], name))
            self._next()

    def _next(self) -> None:
        """Go to the next entry that still needs the user, or close the dialog.

        A name that has just become an alias may have settled some of the later entries.
        """
        flush_all(self)
        self._is_further_change = False
        self._waiting = [entry for entry in self._waiting[1:] if book_edits.needs_reading(self._page.file, entry)]
        if self._waiting:
            self._load(self.form.entry("by").text())
        else:
            self.accept()
