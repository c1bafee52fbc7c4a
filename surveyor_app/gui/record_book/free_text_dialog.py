"""Saying what the entries in free text, or under a name that the technical file lacks, are about."""

from collections.abc import Sequence
from functools import partial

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
from surveyor_app.services.table_import import as_understood

_FIELDS = (
    Choice("item", tr("Item"), span=2),
    Text("cylinder", tr("Cylinder"), hint=tr("3, 1-3 or all")),
    Text("old", tr("Old mark or value")),
    Text("new", tr("New mark or value")),
    Text("called", tr("The book's name for it, to be remembered"), span=2),
    Text("by", tr("Your name")),
)


class ReadingDialog(dialogs.Dialog):
    """One entry after another, with the program's proposal filled in."""

    def __init__(self, page: EnginePage, entries: Sequence[BookEntry]) -> None:
        super().__init__(page, tr("What does the entry say?"), 820)
        self._page, self._waiting, self._count, self._further = page, list(entries), len(entries), 0
        self._where, self._words, self._approved = label(role="muted"), label(role="section"), label(role="muted")
        self._remarks = label(role="muted")
        self.form = Form(_FIELDS, columns=4)
        self.form.offer("item", {item.id: item.name for item in page.file.tracked})
        self.form.touched.connect(self._show_approved)
        confirm = button(tr("Confirm"), self._confirm, "check", "primary")
        confirm.setDefault(True)
        self._more = button(tr("Confirm, and add another change"), partial(self._confirm, more=True))
        self._dismissal = button(tr("It does not affect NOx"), self._dismiss)
        actions = row(
            button(tr("Close"), self.reject), None, button(tr("Skip"), self._next), self._dismissal, self._more, confirm
        )
        self.setLayout(
            column(
                self._where,
                card(self._words),
                self._remarks,
                self.form,
                self._approved,
                None,
                actions,
                gap=12,
                margins=PAGE,
            )
        )
        self._load(page.session.user)

    def _load(self, user: str) -> None:
        entry = self._waiting[0]
        readings = book_edits.reading_of(self._page.file, entry)
        said = Reading(None, "", "", "", "") if self._further else readings[0]
        self._where.setText(
            tr(
                "Entry {number} of {count}: {day}{change}",
                change=tr(", a further change")
                if self._further
                else tr(", the first of {n} changes", n=len(readings)) * (len(readings) > 1),
                number=self._count - len(self._waiting) + 1,
                count=self._count,
                day=as_understood(entry, "date"),
            )
        )
        self._words.setText(" ".join(filter(None, (entry.item, entry.new, entry.text)))[:900] or entry.date)
        self._remarks.setText(tr("Remarks: {text}", text=entry.remarks[:900]))
        self._remarks.setVisible(bool(entry.remarks))
        self.form.hide_fields(*(() if entry.text else ("cylinder", "old", "new", "called")))
        self.form.load(vars(said) | {"item": said.item and said.item.id, "by": user})
        self.form.mark("item", "")
        self._more.setVisible(bool(entry.text) and (len(readings) == 1 or self._further > 0))
        self._dismissal.setEnabled(not self._further)
        self._show_approved()
        self.form.boxes["item"].setFocus()

    def _show_approved(self) -> None:
        item = self._page.file.item_named(self.form.picker("item").value or "")
        self._approved.setText(tr("Approved: {what}", what=approved_text(item)) if item else tr("Choose the item."))

    def _name(self) -> str:
        flush_all(self)
        name = self.form.entry("by").text().strip()
        self.form.mark("by", "" if name else tr("this cannot be blank."))
        if name:
            self._page.session.introduce(name)
        return name

    def _confirm(self, *, more: bool = False) -> None:
        if not ((values := self.form.values()) and (by := self._name())):
            return
        said = Reading(
            self._page.file.item_named(values["item"] or ""),
            *(values[key] for key in ("called", "cylinder", "old", "new")),
        )
        try:
            edit = book_edits.confirm_entry(
                self._page.result.engine, self._waiting[0], said, by, further=self._further > 0
            )
        except InvalidField as refused:
            self.form.mark(refused.key, str(refused))
            self.form.boxes[refused.key].setFocus()
            return
        if not self._page.session.apply(edit):
            return
        named_too = [each for each in edit.put if isinstance(each, BookEntry) and each.unconfirmed]
        self._waiting[1:1] = named_too
        self._count += len(named_too)
        if more:
            self._further += 1
            self._load(by)
        else:
            self._next()

    def _dismiss(self) -> None:
        if by := self._name():
            self._page.session.apply(book_edits.dismiss_entry(self._waiting[0], by))
            self._next()

    def _next(self) -> None:
        """A name that has just become an alias may settle later entries by itself."""
        flush_all(self)
        self._further, self._waiting = (
            0,
            [e for e in self._waiting[1:] if book_edits.needs_reading(self._page.file, e)],
        )
        if self._waiting:
            self._load(self.form.entry("by").text())
        else:
            self.accept()
