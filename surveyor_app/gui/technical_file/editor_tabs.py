"""The tabs of the technical file's editor: the engine's particulars, and the tables."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from surveyor_app.domain.findings.state import State
from surveyor_app.domain.technical_file.draft import FileDraft, Problem, Row
from surveyor_app.domain.technical_file.known_parts import parts
from surveyor_app.domain.values.language import capitalised, tr
from surveyor_app.gui.common.page import EnginePage
from surveyor_app.gui.widgets.fields import Choice, Field, Text
from surveyor_app.gui.widgets.form import Form
from surveyor_app.gui.widgets.grid import Grid, Typed
from surveyor_app.gui.widgets.grid_model import Cell, Column
from surveyor_app.gui.widgets.labels import label
from surveyor_app.gui.widgets.layout import button, column, row, scrolling
from surveyor_app.presentation.technical_file.draft_columns import (
    APPROVAL,
    ENGINE,
    NO,
    OPTIONAL_COLUMNS,
    TABLE_COLUMNS,
    TABLE_TITLES,
    YES,
    DraftColumn,
)
from surveyor_app.services.technical_file import file_edits

_WIDTHS = {"name": 190, "approved": 230, "parameter": 200, "item": 190, "mark": 180, "amendment": 150, "aliases": 150}
_NOTES = {
    "component": tr("Separate alternative marks with commas. You can paste a table from a spreadsheet or a PDF."),
    "setting": tr("Give min, max or both. Both ends are inside the range."),
    "operating_value": tr(
        "One value for each load, as 25; 50; 75; 100. The factors are for the maker's ambient correction."
    ),
    "amendment": tr("An amendment adds marks or a range from its date on. Earlier surveys stay as they were."),
    "test_bed": tr(
        "The parent engine's figures, needed only for a measurement: one value for each mode, as 1100; 825; 550."
    ),
}
_AMENDABLE_TABLES = ("component", "setting")


def _options(draft_column: DraftColumn) -> tuple[str, ...]:
    """Return the texts that the user can choose from, or nothing for a column that is typed freely."""
    if draft_column.kind == "flag":
        return (YES, NO)
    if draft_column.kind == "choice":
        return tuple(draft_column.options.values())
    return ()


def _field(draft_column: DraftColumn) -> Field:
    if options := _options(draft_column):
        return Choice(draft_column.key, draft_column.title, {option: option for option in options})
    if draft_column.kind == "number":
        return Text(draft_column.key, draft_column.title)
    return Text(draft_column.key, draft_column.title, hint=draft_column.hint)


def _width(draft_column: DraftColumn) -> int:
    if draft_column.key in _WIDTHS:
        return _WIDTHS[draft_column.key]
    if draft_column.kind == "numbers":
        return 180
    return 104


class DraftTab(QWidget):
    """The base class of the tabs that edit one part of a draft technical file."""

    def __init__(self, page: EnginePage) -> None:
        super().__init__()
        self.page = page
        self.session = page.session

    @property
    def draft(self) -> FileDraft:
        """Return the draft of the current engine."""
        draft = file_edits.draft_for(self.session.data, self.page.result.engine.id)
        assert draft is not None
        return draft

    def refresh(self, problems: Sequence[Problem]) -> None:
        """Show the draft, and mark the fields that have a problem."""
        raise NotImplementedError

    def reveal(self, problem: Problem) -> None:
        """Move the focus to the field that has this problem."""
        raise NotImplementedError


class ParticularsTab(DraftTab):
    """Edits the engine's particulars and approval."""

    def __init__(self, page: EnginePage) -> None:
        super().__init__(page)
        groups = {tr("Engine"): ENGINE, tr("Approval"): APPROVAL, tr("Where it applies"): OPTIONAL_COLUMNS}
        self._forms: list[Form] = []
        for draft_columns in groups.values():
            fields = [_field(draft_column) for draft_column in draft_columns]
            self._forms.append(Form(fields, self._save, columns=3))
        sections = []
        for title, form in zip(groups, self._forms, strict=True):
            sections.append(column(label(title, "section"), form, gap=4))
        body = column(*sections, None, gap=12, margins=(0, 8, 8, 0))
        self.setLayout(column(scrolling(body)))

    def _save(self, **texts: str) -> None:
        self.session.apply(file_edits.set_particulars(self.draft, **texts))

    def refresh(self, problems: Sequence[Problem]) -> None:
        texts = self.draft.particulars
        for form in self._forms:
            form.load(texts)
            for problem in problems:
                if problem.key in form.boxes and problem.key in texts:
                    form.mark(problem.key, problem.cause)

    def reveal(self, problem: Problem) -> None:
        for form in self._forms:
            if problem.key in form.boxes:
                form.boxes[problem.key].setFocus()


class TableTab(DraftTab):
    """Edits one table of the draft. The last row is blank, so that a row can be added."""

    proposed = Signal(str)
    """Sends pasted text that has no columns. Such text cannot fill cells, but rows can be proposed from it."""

    def __init__(self, page: EnginePage, table: str) -> None:
        super().__init__(page)
        self._table = table
        self._draft_columns = TABLE_COLUMNS[table]
        self.grid = Grid(name=TABLE_TITLES[table])
        self.grid.edit_with(self._save, across=True)
        self.grid.paste_table = self._paste
        remove = button(tr("Remove the row"), self._remove, "delete-outline")
        footer = row((label(_NOTES[table], "muted"), 1), remove)
        self.setLayout(column((self.grid, 1), footer, margins=(0, 8, 0, 0)))

    def refresh(self, problems: Sequence[Problem]) -> None:
        draft = self.draft
        rows: list[Row] = [*draft.rows(self._table), {}]
        causes = {(problem.index, problem.key): problem.cause for problem in problems}
        cells = partial(self._cells, rows, causes, self._suggestions(draft))
        columns = [Column(draft_column.title, _width(draft_column)) for draft_column in self._draft_columns]
        self.grid.fill(columns, range(len(rows)), cells)

    def _suggestions(self, draft: FileDraft) -> dict[str, tuple[str, ...]]:
        """Return the texts to suggest while the user types, by the key of the column."""
        item_names = []
        for table in _AMENDABLE_TABLES:
            for draft_row in draft.rows(table):
                if "name" in draft_row:
                    item_names.append(draft_row["name"])
        part_names = [tr(part.name) for part in parts() if part.table == self._table]
        return {"item": tuple(item_names), "name": tuple(part_names)}

    def _cells(
        self,
        rows: Sequence[Row],
        causes: dict[tuple[int, str], str],
        suggestions: dict[str, tuple[str, ...]],
        index: int,
    ) -> list[Cell]:
        is_last_row = index == len(rows) - 1
        cells = []
        for draft_column in self._draft_columns:
            text = rows[index].get(draft_column.key, "")
            cause = causes.get((index, draft_column.key), "")
            state = State.OPEN if cause else None
            hint = ""
            if is_last_row and draft_column is self._draft_columns[0]:
                hint = tr("add a row")
            options = suggestions.get(draft_column.key) or _options(draft_column)
            cells.append(Cell(text, state, capitalised(cause), editable=True, hint=hint, options=options))
        return cells

    def _save(self, typed: Typed) -> None:
        cells = {}
        for (row_index, column_index), text in typed.items():
            key = self._draft_columns[column_index].key
            cells[row_index, key] = text
        self.session.apply(file_edits.set_cells(self.draft, self._table, cells))

    def _paste(self, text: str) -> bool:
        """Take pasted text that is more than one value. Return False to leave a single value to the grid."""
        has_columns = "\t" in text
        has_several_lines = "\n" in text.strip()
        if not has_columns and not has_several_lines:
            return False
        current = self.grid.currentIndex()
        top = max(current.row(), 0)
        left = max(current.column(), 0)
        block = file_edits.pasted_block(text)
        if not has_columns and left == 0 and file_edits.propose({None: text}):
            self.proposed.emit(text)
            return True
        rows_under_headings = file_edits.pasted_rows(self._table, block)
        if rows_under_headings is None:
            self._paste_block(block, top, left)
        else:
            self.session.apply(file_edits.confirm(self.draft, rows_under_headings))
        return True

    def _paste_block(self, block: list[list[str]], top: int, left: int) -> None:
        width = max(len(line) for line in block)
        if left + width > len(self._draft_columns):
            self.session.show_message(
                tr("Nothing was pasted: the block has more columns than there are from here."), error=True
            )
            return
        typed = {}
        for row_index, line in enumerate(block, start=top):
            for column_index, text in enumerate(line, start=left):
                typed[row_index, column_index] = text
        self._save(typed)

    def _remove(self) -> None:
        selected_rows = {index.row() for index in self.grid.selectedIndexes()}
        self.session.apply(file_edits.remove_rows(self.draft, self._table, selected_rows))

    def reveal(self, problem: Problem) -> None:
        keys = [draft_column.key for draft_column in self._draft_columns]
        column_index = 0
        if problem.key in keys:
            column_index = keys.index(problem.key)
        self.grid.choose(lambda index: index == problem.index, column_index)
        self.grid.setFocus()
