"""The record book: each entry beside what is approved, with its result."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtWidgets import QCheckBox, QLineEdit, QTabWidget

from surveyor_app.domain.checklist.check_result import CheckResult
from surveyor_app.domain.findings.finding import Area, Finding, Severity
from surveyor_app.domain.findings.state import State, finding_state
from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.domain.record_book.replay_result import ReadEntry
from surveyor_app.domain.technical_file.items import Setting
from surveyor_app.domain.values.language import count_with_noun, tr, with_full_stop
from surveyor_app.domain.values.marks import normalise
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.import_preview import read_asking
from surveyor_app.gui.common.page import EnginePage, TablePage
from surveyor_app.gui.common.pdf_preview import show_document
from surveyor_app.gui.common.session import Session
from surveyor_app.gui.findings.decision_dialogs import DecideButton
from surveyor_app.gui.findings.question_rows import Questions
from surveyor_app.gui.record_book.any_date_tab import AsOfTab
from surveyor_app.gui.record_book.entry_editor import CORRECTION, EntryEditor
from surveyor_app.gui.record_book.free_text_dialog import ReadingDialog
from surveyor_app.gui.widgets.grid import Cell, Column, Grid
from surveyor_app.gui.widgets.labels import Remarks, label
from surveyor_app.gui.widgets.layout import button, card, column, focus_first, panel, row
from surveyor_app.gui.widgets.plots import PlotView
from surveyor_app.presentation.band_plots import history_plot
from surveyor_app.presentation.findings.finding_text import full_text, in_brief
from surveyor_app.presentation.record_book.book_text import BOOK_COLUMNS, NOT_THE_BOOK, corrections_text, entry_cells
from surveyor_app.presentation.technical_file.file_text import approved_text
from surveyor_app.services.issuing import documents
from surveyor_app.services.record_book import book_edits
from surveyor_app.services.table_import import BOOK, Source, left_out, read_book

_WIDTHS = {"date": 100, "item": 0, "cylinder": 70, "old": 104, "new": 104}
_COLUMNS = (
    *(Column(BOOK_COLUMNS[key], width) for key, width in _WIDTHS.items()),
    Column(tr("Approved")),
    Column(BOOK_COLUMNS["signed_by"], 84),
    Column(tr("Result"), 184),
)


class RecordBookPage(EnginePage, TablePage):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.grid = Grid(name=tr("Record book entries"))
        self.grid.paste_table = self.take_pasted
        self.grid.moved.connect(self._show_current)
        self.grid.opened.connect(self._edit)
        self.problems = QCheckBox(tr("Problems only"))
        self.problems.toggled.connect(self.refresh)
        self.search = QLineEdit(placeholderText=tr("Search"), clearButtonEnabled=True)
        self.search.setAccessibleName(tr("Search"))
        self.search.setFixedWidth(180)
        self.search.textChanged.connect(self.refresh)
        self.editor, self.questions = EntryEditor(self), Questions(self)
        self.editor.closed.connect(self._editor_closed)
        self._count, self.remarks, self._plot = label(role="muted", wrap=False), Remarks(3), PlotView(120)
        # Were it to change size with each entry, Qt would lay out and draw the whole page twice.
        self._count.setFixedSize(130, 24)
        self._decide = DecideButton(session)
        self._changes = (
            button(tr("Correct"), self._edit, "pencil-outline"),
            button(tr("Strike out…"), self._strike_out, "format-strikethrough"),
        )
        actions = row(*self._changes, self._decide, None)
        self._detail = card(row((column(self.remarks, None, actions), 3), (self._plot, 2), gap=16))
        title = tr("Import the record book")
        self._confirm = button("", self._read_out, "text-search", "primary")
        tools = row(
            button(tr("Import…"), lambda: self.browse(title, dialogs.TABLES), "file-import-outline"),
            button(tr("Add an entry"), self._add, "plus"),
            button(tr("Print…"), self._print, "printer-outline"),
            self._confirm,
            self._count,
            None,
            self.problems,
            self.search,
        )
        self.as_of, self.tabs = AsOfTab(self), QTabWidget()
        entries = column(tools, (self.grid, 1), self._detail, self.editor, self.questions, margins=(0, 8, 0, 0))
        self.tabs.addTab(panel(entries), tr("Entries"))
        self.tabs.addTab(self.as_of, tr("The engine on any date"))
        self.tabs.setCornerWidget(label(NOT_THE_BOOK, "label", wrap=False))
        self.tabs.currentChanged.connect(self.refresh)
        self.setLayout(column(self.tabs, margins=(24, 4, 24, 4)))

    def take_focus(self) -> None:
        focus_first(self.tabs.currentWidget())

    @property
    def _check(self) -> CheckResult:
        assert self.result.check is not None
        return self.result.check

    def _problems(self, read: ReadEntry) -> list[Finding]:
        return self._check.by_source.get(read.entry.id, [])

    def refresh(self) -> None:
        check, wanted = self._check, normalise(self.search.text())
        entries: Sequence[ReadEntry] = check.replay.entries
        if self.problems.isChecked():
            entries = [read for read in entries if any(f.severity is not Severity.NOTE for f in self._problems(read))]
        if wanted:
            entries = [
                read for read in entries if any(wanted in normalise(cell) for cell in entry_cells(read).values())
            ]
        total = count_with_noun(len(check.replay.entries), tr("entry"), tr("entries"))
        self._count.setText(total if entries is check.replay.entries else f"{len(entries)} / {total}")
        self.grid.empty = (
            tr("No entry matches.")
            if check.replay.entries
            else tr(
                "Import the ship's record book, drop its file here, paste it with its headings,"
                " or add entries one by one."
            )
        )
        unread = len(self._unread())
        self._confirm.setText(tr("Confirm {count}…", count=count_with_noun(unread, tr("entry"), tr("entries"))))
        self._confirm.setVisible(bool(unread))
        self.grid.fill(_COLUMNS, entries, self._cells)
        self.editor.refresh()
        if self.tabs.currentWidget() is self.as_of:
            self.as_of.refresh()
        self._show_current()

    def _unread(self) -> list[BookEntry]:
        unknown = (read.entry for read in self._check.replay.entries if read.item is None)
        return [entry for entry in unknown if book_edits.needs_reading(self.file, entry)]

    def _read_out(self) -> None:
        ReadingDialog(self, self._unread()).run()

    def _cells(self, read: ReadEntry) -> list[Cell | str]:
        cells, (state, words) = entry_cells(read), in_brief(self._problems(read))
        cells["item"] = cells["item"] or read.entry.text
        approved = Cell(approved_text(read.item) if read.item else "", muted=True)
        return [*(cells[key] for key in _WIDTHS), approved, cells["signed_by"], Cell(words, state)]

    def _show_current(self) -> None:
        read: ReadEntry | None = self.grid.current
        editing = not self.editor.isHidden()
        self.questions.set(self.result.asked_in(Area.BOOK) if self.session.survey and not editing else ())
        self._detail.setVisible(read is not None and not editing)
        if read is None:
            return
        lines = [(finding_state(f), f"{full_text(f)} ({f.clause})") for f in self._problems(read)]
        lines = lines or [(State.OK, tr("This entry is within what is approved."))]
        origin = tr("Row {row} of the imported file.", row=read.entry.row) if read.entry.row else ""
        if read.entry.entered_at:
            origin = corrections_text(read.entry)[0]
        if read.entry.confirmed_by:
            origin += " " + tr("Confirmed by {name}.", name=read.entry.confirmed_by)
        self._decide.set(self._problems(read))
        for change in self._changes:
            change.setEnabled(not (read.entry.struck_out or read.entry.removed))
        if note := f"{with_full_stop(read.entry.words[:300])} {origin}".strip():
            lines.append((State.NOTE, note))
        self.remarks.set(lines)
        item = read.item
        plotted = isinstance(item, Setting) and read.cylinders
        self._plot.set(
            history_plot(self._check.replay, item, read.cylinders[0]) if plotted and isinstance(item, Setting) else None
        )

    def _add(self) -> None:
        self.editor.begin(None)
        self._show_current()

    def _edit(self) -> None:
        if self.grid.current.entry.unconfirmed and self.grid.current.day:
            ReadingDialog(self, [self.grid.current.entry]).run()
        elif not (self.grid.current.entry.struck_out or self.grid.current.entry.removed):
            self.editor.begin(self.grid.current.entry)
            self._show_current()

    def _editor_closed(self) -> None:
        self.grid.setFocus()
        self._show_current()

    def _strike_out(self) -> None:
        entry, session = self.grid.current.entry, self.session

        def strike(by: str, reason: str) -> None:
            session.apply(book_edits.strike_out(entry, by, reason, session.now()))

        intro = tr("The entry stays legible, with your name and reason, and no longer counts.")
        dialogs.FormDialog(
            self, tr("Strike out the entry"), CORRECTION, {"by": session.user}, tr("Strike out"), strike, intro
        ).run()

    def _print(self) -> None:
        data, engine = self.session.data, self.result.engine
        make = partial(documents.book_pdf, data.ship, engine, data.book(engine.id), self.session.today())
        proposed = self.session.workspace.path.with_name(
            documents.pdf_name(data.ship.name, engine.name, tr("record book"))
        )
        show_document(self, tr("Record book pages"), make, proposed)

    def reveal(self, finding: Finding) -> None:
        self.tabs.setCurrentIndex(0)
        if not (finding.source or self.editor.isHidden() or self.editor.put_away()):
            return
        if self.questions.reveal(finding.item if not finding.source else None):
            return
        self.search.clear()
        self.problems.setChecked(False)
        self.grid.choose(lambda read: read.entry.id == finding.source)
        self._show_current()
        self.grid.setFocus()

    def take_table(self, source: Source) -> None:
        if (imported := read_asking(self, source, BOOK, lambda options: read_book(source, self.file, options))) is None:
            return
        data, engine_id = self.session.data, self.result.engine.id
        compared, replace = book_edits.compare(data.book(engine_id), imported.records), False
        if compared.absent:
            question = tr(
                "{name} lacks {count} that you imported before. An entry that is replaced stays legible and no longer"
                " counts. The survey asks about it if a finalised survey saw it, or if it had a deviation.",
                count=count_with_noun(len(compared.absent), tr("entry"), tr("entries")),
                name=source.name,
            )
            answers = [tr("Keep them, and add what is new"), tr("Replace what was imported before with this file")]
            if (answer := dialogs.choose(self, tr("The books differ"), question, answers)) is None:
                return
            replace = answer == 1
        if self.session.apply(book_edits.import_book(data, engine_id, imported.records, replace=replace)):
            outcome = tr(
                "{name}: {new} new, {known} already here.",
                name=source.name,
                new=len(compared.new),
                known=compared.known,
            )
            if replace:
                outcome += " " + tr("Marked as removed: {count}.", count=len(compared.absent))
            self.session.say(f"{outcome} {left_out(imported.table)}".strip())
