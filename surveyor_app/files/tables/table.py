"""A table and its rows, and `read_table`, which takes a file through the stages that lead to one."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from surveyor_app.domain.errors import AmbiguousInput, Choice, InputError
from surveyor_app.domain.values.language import join_words, tr
from surveyor_app.files.formats.cells import Grid, column_letter
from surveyor_app.files.formats.csv_reader import read_delimited
from surveyor_app.files.formats.text_encoding import decode
from surveyor_app.files.formats.workbook_reader import is_workbook, read_workbook
from surveyor_app.files.source import ReadOptions, Source
from surveyor_app.files.tables.column_meanings import IGNORE, Column, assign_meanings, possible_fields
from surveyor_app.files.tables.header_detection import HeadedSheet, IsRecord, best_sample, find_headings
from surveyor_app.files.tables.sheet_cells import cell_at, separator_samples
from surveyor_app.files.tables.sheet_choice import EVERY_SHEET, Candidate, choose_sheets, requested_sheet
from surveyor_app.files.tables.table_kinds import Layout
from surveyor_app.files.tables.table_sections import join_sections

_DITTO = {'"', "〃", "”", "ditto", "同上", "-do-"}


@dataclass(frozen=True)
class Row:
    """A row of a table, with its number in the user's file."""

    number: int
    cells: dict[str, str]
    """The cells by field."""


@dataclass(frozen=True)
class Table:
    """The columns and rows of a file. The meaning of a column may still be in doubt."""

    source: str
    layout: Layout
    grid: Grid
    across: bool
    columns: tuple[Column, ...]
    body: tuple[tuple[int, list[str]], ...]
    passed_over: tuple[str, ...] = ()
    """Sentences about the rows that the user's choice of sheet or engine leaves out."""

    def place(self, number: int) -> str:
        """Return where a row of the body is in the user's spreadsheet, such as "row 14"."""
        if self.across:
            return tr("column {ref}", ref=column_letter(number - 1))
        return tr("row {row}", row=number)

    @property
    def fields(self) -> set[str]:
        """Every field that one of the columns could give."""
        return possible_fields(self.columns)

    def unit_of(self, field: str) -> str:
        """Return the unit of the first column that gives this field, or an empty text."""
        for column in self.columns:
            if column.field == field:
                return column.meanings[0].unit
        return ""

    @property
    def ignored(self) -> list[str]:
        """The names of the columns that have content but were not understood."""
        names = []
        for column in self.columns:
            if column.unrecognised and any(cell_at(cells, column.index) for _, cells in self.body):
                names.append(column.heading or column.ref)
        return names

    def rows(self) -> Iterator[Row]:
        """Yield the rows, with ditto marks filled in. Raise if a column is in doubt or a required one is missing."""
        indexes = self.field_indexes()
        remark_indexes = [column.index for column in self.columns if column.field == "remarks"]
        above: dict[str, str] = {}
        for number, cells in self.body:
            self.refuse_if_too_long(number, cells)
            values = {}
            for field, index in indexes.items():
                cell = cell_at(cells, index)
                if cell.lower() in _DITTO:
                    cell = above.get(field, "")
                values[field] = cell
            above = dict(values)

            # A table may have several columns of remarks, and all of them are kept.
            remarks = [cells[index] for index in remark_indexes if cell_at(cells, index)]
            if len(remarks) > 1 or (remarks and not values["remarks"]):
                values["remarks"] = "; ".join(remarks)
            yield Row(number, values)

    def refuse_if_too_long(self, number: int, cells: Sequence[str]) -> None:
        """Raise if a line of a text file has more cells than there are headings."""
        if self.grid.separator and not self.across and len(cells) > len(self.columns):
            cause = tr(
                'there are more cells than headings. Put quotation marks round any cell with a "{separator}" in it.',
                separator=self.grid.separator,
            )
            raise InputError(self.source, cause, self.place(number))

    def field_indexes(self) -> dict[str, int]:
        """Return the index of each field's column. Raise if a column is in doubt or a required one is missing."""
        by_field: dict[str, Column] = {}
        for column in self.columns:
            if len(column.meanings) > 1:
                raise self._which_meaning(column)
            if column.field is None:
                continue
            if column.field not in by_field:
                by_field[column.field] = column
            elif not self.layout.is_only_recorded(column.field):
                raise self._which_column(by_field[column.field], column)
        if missing := self.layout.missing(by_field):
            seen = join_words(f'"{column.heading}"' for column in self.columns if column.heading)
            cause = tr(
                "there is no column for {missing}. The headings are {seen}.", missing=join_words(missing), seen=seen
            )
            raise InputError(self.source, cause)
        return {field: column.index for field, column in by_field.items()}

    def _which_meaning(self, column: Column) -> AmbiguousInput:
        choices = []
        for meaning in column.meanings:
            label = f"{self.layout.fields[meaning.field]}, {meaning.unit}"
            choices.append(Choice.for_column(label, column.ref, str(meaning)))
        cause = tr(
            'the heading "{heading}" does not say which it is: {labels}.',
            heading=column.heading,
            labels="; ".join(choice.label for choice in choices),
        )
        return AmbiguousInput(self.source, cause, choices, self._column_place(column))

    def _which_column(self, first: Column, second: Column) -> AmbiguousInput:
        choices = []
        for kept, dropped in ((first, second), (second, first)):
            label = tr('Use "{heading}", {place}', heading=kept.heading, place=self._column_place(kept))
            choices.append(Choice.for_column(label, dropped.ref, IGNORE))
        cause = tr(
            'two columns, "{a}" and "{b}", both give {field}.', a=first.heading, b=second.heading, field=first.field
        )
        return AmbiguousInput(self.source, cause, choices, self._column_place(second))

    def _column_place(self, column: Column) -> str:
        if self.across:
            return tr("row {row}", row=column.ref)
        return tr("column {ref}", ref=column.ref)


def _never_a_record(row: Sequence[str]) -> bool:
    return False


def read_table(
    source: Source,
    layout: Layout,
    options: ReadOptions,
    expected: Iterable[str] = (),
    is_record: IsRecord = _never_a_record,
) -> Table:
    """Read a text file or a workbook as a table of the given kind.

    `expected` are words that the rows are likely to hold; they help to find the encoding.
    A row for which `is_record` is true is never left out silently, wherever it is in the file.
    """
    # 1. From bytes to cells.
    grids = _read_cells(source, layout, options, expected)
    requested = requested_sheet(source.name, grids, options)

    # 2. The headings of every sheet.
    sheets = [find_headings(layout, grid) for grid in grids if grid.rows]

    # 3. The meaning of their columns.
    candidates = [Candidate(sheet, assign_meanings(source.name, layout, sheet, options)) for sheet in sheets]

    # 4. The sheet that the user means.
    every_sheet = options.sheet == EVERY_SHEET
    choice = choose_sheets(source.name, layout, candidates, is_record, requested=requested, every_sheet=every_sheet)

    # 5. Its sections as one, if this kind of table may have several.
    chosen = choice.chosen[0]
    if layout.in_blocks:
        chosen = _with_all_sections(source.name, layout, choice.chosen, options, is_record)

    sheet = chosen.sheet
    body = tuple(sheet.block.body)
    return Table(source.name, layout, sheet.grid, sheet.across, chosen.columns, body, choice.passed_over)


def _read_cells(source: Source, layout: Layout, options: ReadOptions, expected: Iterable[str]) -> list[Grid]:
    if is_workbook(source):
        return read_workbook(source)
    text = decode(source, options.encoding, [*layout.vocabulary.words, *expected])
    sample = best_sample(layout, separator_samples(text))
    return [read_delimited(source.name, text, sample.separator)]


def _with_all_sections(
    source: str, layout: Layout, chosen: Sequence[Candidate], options: ReadOptions, is_record: IsRecord
) -> Candidate:
    """Return the chosen sheets as one. A later section may add columns, so the result has its own meanings."""
    grids = [candidate.sheet.grid for candidate in chosen]
    block = join_sections(source, layout, grids, is_record)
    grid = grids[0]
    if len(grids) > 1:
        grid = replace(grid, name=EVERY_SHEET)
    joined = HeadedSheet(grid, across=False, block=block)
    return Candidate(joined, assign_meanings(source, layout, joined, options))
