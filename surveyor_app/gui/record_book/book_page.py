"""The record book page, which shows each entry beside what is approved, with its result."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtWidgets import QCheckBox, QLayout, QLineEdit, QTabWidget

from surveyor_app.domain.checklist.check_result import CheckResult
from surveyor_app.domain.findings.finding import Area, Finding, Severity
from surveyor_app.domain.findings.state import State, finding_state
from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.domain.record_book.replay_result import ReadEntry
from surveyor_app.domain.technical_file.items import Setting
from surveyor_app.domain.values.language import count_with_noun, tr, with_full_stop
from surveyor_app.domain.values.marks import normalise
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.page import EnginePage, TablePage
from surveyor_app.gui.common.pdf_preview import show_document
from surveyor_app.gui.common.session import Session
from surveyor_app.gui.findings.decision_dialogs import DecideButton
from surveyor_app.gui.findings.question_rows import Questions
from surveyor_app.gui.record_book.any_date_tab import AnyDateTab
from surveyor_app.gui.record_book.book_import import import_book
from surveyor_app.gui.record_book.entry_editor import CORRECTION, EntryEditor
from surveyor_app.gui.record_book.free_text_dialog import FreeTextDialog
from surveyor_app.gui.widgets.grid import Cell, Column, Grid
from surveyor_app.gui.widgets.labels import Remarks, label
from surveyor_app.gui.widgets.layout import button, card, column, focus_first, panel, row
from surveyor_app.gui.widgets.plots import PlotView
from surveyor_app.presentation.band_plots import history_plot
from surveyor_app.presentation.findings.finding_text import full_text, state_and_label
from surveyor_app.presentation.record_book.book_text import (
    BOOK_COLUMNS,
    RECORD_BOOK_DISCLAIMER,
    corrections_text,
    entry_cells,
    notes_text,
)
from surveyor_app.presentation.technical_file.file_text import approved_text
from surveyor_app.services.issuing import documents
from surveyor_app.services.record_book import book_edits
from surveyor_app.services.table_import import Source

_WIDTHS = {"date": 100, "item": 0, "cylinder": 70, "old": 104, "new": 104}
_COLUMNS = (
    *(Column(BOOK_COLUMNS[key], width) for key, width in _WIDTHS.items()),
    Column(tr("Approved")),
    Column(BOOK_COLUMNS["signed_by"], 84),
    Column(tr("Result"), 184),
)


def _can_be_changed(entry: BookEntry) -> bool:
    return not entry.struck_out and not entry.removed


def _contains_text(read: ReadEntry, normalised_text: str) -> bool:
    return any(normalised_text in normalise(cell) for cell in entry_cells(read).values())


def _note_on(entry: BookEntry) -> str:
    """Return the entry's own words, where it came from and who confirmed it."""
    origin = ""
    if entry.entered_at:
        origin = corrections_text(entry)[0]
    elif entry.row:
        origin = tr("Row {row} of the imported file.", row=entry.row)
    if entry.confirmed_by:
        origin += " " + tr("Confirmed by {name}.", name=entry.confirmed_by)
    return f"{with_full_stop(notes_text(entry)[:300])} {origin}".strip()


class RecordBookPage(EnginePage, TablePage):
    """Lists the record book's entries, and lets the user import, add, correct and strike out entries."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.grid = Grid(name=tr("Record book entries"))
        self.grid.paste_table = self.take_pasted
        self.grid.moved.connect(self._show_current)
        self.grid.opened.connect(self._edit)
        self._build_filters()
        self.editor = EntryEditor(self)
        self.questions = Questions(self)
        self.editor.closed.connect(self._editor_closed)
        self._count = label(role="muted", wrap=False)
        # If its size changed with each entry, Qt would lay out and draw the whole page twice.
        self._count.setFixedSize(130, 24)
        self._build_detail()
        tools = self._build_tools()
        self.any_date = AnyDateTab(self)
        self.tabs = QTabWidget()
        entries = column(tools, (self.grid, 1), self._detail, self.editor, self.questions, margins=(0, 8, 0, 0))
        self.tabs.addTab(panel(entries), tr("Entries"))
        self.tabs.addTab(self.any_date, tr("The engine on any date"))
        self.tabs.setCornerWidget(label(RECORD_BOOK_DISCLAIMER, "label", wrap=False))
        self.tabs.currentChanged.connect(self.refresh)
        self.setLayout(column(self.tabs, margins=(24, 4, 24, 4)))

    def _build_filters(self) -> None:
        self.problems_only = QCheckBox(tr("Problems only"))
        self.problems_only.toggled.connect(self.refresh)
        self.search = QLineEdit(placeholderText=tr("Search"), clearButtonEnabled=True)
        self.search.setAccessibleName(tr("Search"))
        self.search.setFixedWidth(180)
        self.search.textChanged.connect(self.refresh)

    def _build_detail(self) -> None:
        """Build the card under the grid, which shows the selected entry."""
        self.remarks = Remarks(3)
        self._plot = PlotView(120)
        self._decide = DecideButton(self.session)
        self._change_buttons = (
            button(tr("Correct"), self._edit, "pencil-outline"),
            button(tr("Strike out…"), self._strike_out, "format-strikethrough"),
        )
        actions = row(*self._change_buttons, self._decide, None)
        left = column(self.remarks, None, actions)
        self._detail = card(row((left, 3), (self._plot, 2), gap=16))

    def _build_tools(self) -> QLayout:
        title = tr("Import the record book")
        self._confirm_button = button("", self._confirm_entries, "text-search", "primary")
        return row(
            button(tr("Import…"), lambda: self.browse(title, dialogs.TABLES), "file-import-outline"),
            button(tr("Add an entry"), self._add, "plus"),
            button(tr("Print…"), self._print, "printer-outline"),
            self._confirm_button,
            self._count,
            None,
            self.problems_only,
            self.search,
        )

    def take_focus(self) -> None:
        focus_first(self.tabs.currentWidget())

    @property
    def _check(self) -> CheckResult:
        assert self.result.check is not None
        return self.result.check

    def _findings_on(self, read: ReadEntry) -> list[Finding]:
        return self._check.by_source.get(read.entry.id, [])

    def _has_problem(self, read: ReadEntry) -> bool:
        return any(finding.severity is not Severity.NOTE for finding in self._findings_on(read))

    def refresh(self) -> None:
        self._refresh_entries()
        self.editor.refresh()
        if self.tabs.currentWidget() is self.any_date:
            self.any_date.refresh()
        self._show_current()

    def _refresh_entries(self) -> None:
        all_entries = self._check.replay.entries
        search_text = normalise(self.search.text())
        entries: Sequence[ReadEntry] = all_entries
        if self.problems_only.isChecked():
            entries = [read for read in entries if self._has_problem(read)]
        if search_text:
            entries = [read for read in entries if _contains_text(read, search_text)]

        count = count_with_noun(len(all_entries), tr("entry"), tr("entries"))
        if self.problems_only.isChecked() or search_text:
            count = f"{len(entries)} / {count}"
        self._count.setText(count)
        if all_entries:
            self.grid.empty = tr("No entry matches.")
        else:
            self.grid.empty = tr(
                "Import the ship's record book, drop its file here, paste it with its headings,"
                " or add entries one by one."
            )
        self._refresh_confirm_button()
        self.grid.fill(_COLUMNS, entries, self._cells)

    def _refresh_confirm_button(self) -> None:
        entries = self._entries_to_confirm()
        count = count_with_noun(len(entries), tr("entry"), tr("entries"))
        self._confirm_button.setText(tr("Confirm {count}…", count=count))
        self._confirm_button.setVisible(bool(entries))

    def _entries_to_confirm(self) -> list[BookEntry]:
        """Return the entries for which the user must say which item they are about."""
        without_item = [read.entry for read in self._check.replay.entries if read.item is None]
        return [entry for entry in without_item if book_edits.needs_reading(self.file, entry)]

    def _confirm_entries(self) -> None:
        FreeTextDialog(self, self._entries_to_confirm()).run()

    def _cells(self, read: ReadEntry) -> list[Cell | str]:
        texts = entry_cells(read)
        texts["item"] = texts["item"] or read.entry.text
        approved = approved_text(read.item) if read.item else ""
        state, result_text = state_and_label(self._findings_on(read))
        leading_texts = [texts[key] for key in _WIDTHS]
        return [*leading_texts, Cell(approved, muted=True), texts["signed_by"], Cell(result_text, state)]

    def _show_current(self) -> None:
        """Show the questions and the selected entry's detail, unless the editor is open in their place."""
        read: ReadEntry | None = self.grid.current
        editing = not self.editor.isHidden()
        if self.session.survey and not editing:
            self.questions.set(self.result.asked_in(Area.BOOK))
        else:
            self.questions.set(())
        self._detail.setVisible(read is not None and not editing)
        if read is not None:
            self._show_detail(read)

    def _show_detail(self, read: ReadEntry) -> None:
        findings = self._findings_on(read)
        self._decide.set(findings)
        for change_button in self._change_buttons:
            change_button.setEnabled(_can_be_changed(read.entry))
        lines = [(finding_state(finding), f"{full_text(finding)} ({finding.clause})") for finding in findings]
        if not lines:
            lines.append((State.OK, tr("This entry is within what is approved.")))
        if note := _note_on(read.entry):
            lines.append((State.NOTE, note))
        self.remarks.set(lines)
        if isinstance(read.item, Setting) and read.cylinders:
            self._plot.set(history_plot(self._check.replay, read.item, read.cylinders[0]))
        else:
            self._plot.set(None)

    def _add(self) -> None:
        self.editor.begin(None)
        self._show_current()

    def _edit(self) -> None:
        read: ReadEntry = self.grid.current
        if read.entry.unconfirmed and read.day:
            FreeTextDialog(self, [read.entry]).run()
        elif _can_be_changed(read.entry):
            self.editor.begin(read.entry)
            self._show_current()

    def _editor_closed(self) -> None:
        self.grid.setFocus()
        self._show_current()

    def _strike_out(self) -> None:
        entry = self.grid.current.entry
        session = self.session

        def strike(by: str, reason: str) -> None:
            session.apply(book_edits.strike_out(entry, by, reason, session.now()))

        title = tr("Strike out the entry")
        intro = tr("The entry stays legible, with your name and reason, and no longer counts.")
        dialogs.FormDialog(self, title, CORRECTION, {"by": session.user}, tr("Strike out"), strike, intro).run()

    def _print(self) -> None:
        data = self.session.data
        engine = self.result.engine
        make_pdf = partial(documents.book_pdf, data.ship, engine, data.book(engine.id), self.session.today())
        name = documents.pdf_name(data.ship.name, engine.name, tr("record book"))
        show_document(self, tr("Record book pages"), make_pdf, self.session.workspace.path.with_name(name))

    def reveal(self, finding: Finding) -> None:
        self.tabs.setCurrentIndex(0)
        # A finding with no source entry may be about a question. The questions are hidden while the editor is open.
        if not finding.source:
            if not self.editor.isHidden() and not self.editor.close_if_unchanged():
                return
            if self.questions.reveal(finding.item):
                return
        self.search.clear()
        self.problems_only.setChecked(False)
        self.grid.choose(lambda read: read.entry.id == finding.source)
        self._show_current()
        self.grid.setFocus()

    def take_table(self, source: Source) -> None:
        import_book(self, source)
