"""The one reader of tables: it finds the sheet and the header, and says what each column is."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest

from surveyor_app.domain.errors import AmbiguousInput, Choice, InputError, UnreadableValue
from surveyor_app.domain.values.language import join_words, tr
from surveyor_app.domain.values.numbers import split_number
from surveyor_app.files.formats.cells import MOST_COLUMNS, Grid, column_letter
from surveyor_app.files.formats.csv_reader import read_delimited
from surveyor_app.files.formats.text_encoding import decode
from surveyor_app.files.formats.workbook_reader import is_workbook, read_workbook
from surveyor_app.files.source import ReadOptions, Source
from surveyor_app.files.tables.header_detection import Block, IsRecord, block_at, header_of, records_of
from surveyor_app.files.tables.heading_words import squeeze
from surveyor_app.files.tables.table_kinds import Layout, Meaning

IGNORE = "ignore"
EVERY_SHEET = "*"
_DITTO = {'"', "〃", "”", "ditto", "同上", "-do-"}


@dataclass(frozen=True)
class Column:
    index: int
    ref: str
    """What the spreadsheet calls it: a letter, or a row number where the modes run across."""
    heading: str
    meanings: tuple[Meaning, ...]
    dismissed: bool = False
    """The user said to ignore it."""


@dataclass(frozen=True)
class Row:
    number: int
    cells: dict[str, str]
    """By field."""


@dataclass(frozen=True)
class Table:
    source: str
    layout: Layout
    grid: Grid
    across: bool
    columns: tuple[Column, ...]
    body: tuple[tuple[int, list[str]], ...]
    passed_over: tuple[str, ...] = ()
    """Sentences on the rows that the user's choice of sheet or engine leaves out."""

    def place(self, number: int) -> str:
        """Of a row of the body, as the user's spreadsheet has it."""
        return tr("column {ref}", ref=column_letter(number - 1)) if self.across else tr("row {row}", row=number)

    @property
    def fields(self) -> set[str]:
        return {meaning.field for column in self.columns for meaning in column.meanings}

    def unit_of(self, field: str) -> str:
        return next((c.meanings[0].unit for c in self.columns if c.meanings and c.meanings[0].field == field), "")

    @property
    def ignored(self) -> list[str]:
        """Columns with content that were not understood."""
        unread = (c for c in self.columns if not c.meanings and not c.dismissed)
        return [c.heading or c.ref for c in unread if any(_cell(cells, c.index) for _, cells in self.body)]

    def rows(self) -> Iterator[Row]:
        """Raises unless every column is settled and the needed ones are there."""
        fields = self.settled()
        above: dict[str, str] = {}
        for number, cells in self.body:
            self.refuse_if_too_long(number, cells)
            written = {field: _cell(cells, index) for field, index in fields.items()}
            above = {f: above.get(f, "") if cell.lower() in _DITTO else cell for f, cell in written.items()}
            further = (_cell(cells, c.index) for c in self.columns if c.meanings and c.meanings[0].field == "remarks")
            yield Row(
                number,
                above
                | (
                    {"remarks": "; ".join(remarks)}
                    if len(remarks := [*filter(None, further)]) > 1 or (remarks and not above["remarks"])
                    else {}
                ),
            )

    def refuse_if_too_long(self, number: int, cells: Sequence[str]) -> None:
        if self.grid.separator and not self.across and len(cells) > len(self.columns):
            cause = tr(
                'there are more cells than headings. Put quotation marks round any cell with a "{separator}" in it.',
                separator=self.grid.separator,
            )
            raise InputError(self.source, cause, self.place(number))

    def settled(self) -> dict[str, int]:
        fields: dict[str, Column] = {}
        for column in self.columns:
            if len(column.meanings) > 1:
                raise self._which_meaning(column)
            if (
                column.meanings
                and (first := fields.setdefault(column.meanings[0].field, column)) is not column
                and not self.layout.for_the_record(column.meanings[0].field)
            ):
                raise self._which_column(first, column)
        if missing := self.layout.missing(fields):
            seen = join_words(f'"{column.heading}"' for column in self.columns if column.heading)
            cause = tr(
                "there is no column for {missing}. The headings are {seen}.", missing=join_words(missing), seen=seen
            )
            raise InputError(self.source, cause)
        return {field: column.index for field, column in fields.items()}

    def _which_meaning(self, column: Column) -> AmbiguousInput:
        labels = [f"{self.layout.fields[m.field]}, {m.unit}" for m in column.meanings]
        choices = [
            Choice(label, "--column", f"{column.ref}={m}") for label, m in zip(labels, column.meanings, strict=True)
        ]
        cause = tr(
            'the heading "{heading}" does not say which it is: {labels}.',
            heading=column.heading,
            labels="; ".join(labels),
        )
        return AmbiguousInput(self.source, cause, choices, self._column_place(column))

    def _which_column(self, a: Column, b: Column) -> AmbiguousInput:
        choices = [
            Choice(
                tr('Use "{heading}", {place}', heading=kept.heading, place=self._column_place(kept)),
                "--column",
                f"{dropped.ref}={IGNORE}",
            )
            for kept, dropped in ((a, b), (b, a))
        ]
        cause = tr(
            'two columns, "{a}" and "{b}", both give {field}.', a=a.heading, b=b.heading, field=a.meanings[0].field
        )
        return AmbiguousInput(self.source, cause, choices, self._column_place(b))

    def _column_place(self, column: Column) -> str:
        return tr("row {row}", row=column.ref) if self.across else tr("column {ref}", ref=column.ref)


def read_table(
    source: Source,
    layout: Layout,
    options: ReadOptions,
    expected: Iterable[str] = (),
    is_record: IsRecord = lambda _: False,
) -> Table:
    """`expected` are words that the body is likely to hold, which helps to tell its encoding.

    A row that `is_record` is never left out without a word, wherever in the file it stands.
    """
    grids = _grids(source, layout, options, expected)
    named = bool(options.sheet and options.sheet != EVERY_SHEET and grids[0].name)
    if named and all(grid.name != options.sheet for grid in grids):
        raise InputError(source.name, tr('there is no sheet "{sheet}".', sheet=options.sheet))
    tables = [_plain_table(source.name, layout, grid, options) for grid in grids if grid.rows]
    filled = [table for table in tables if len(tables) == 1 or _may_be_meant(table, is_record)]
    if layout.in_blocks and options.sheet == EVERY_SHEET and len(filled) > 1:
        block = records_of(source.name, layout, [table.grid for table in filled], is_record)
        return _table(source.name, layout, replace(filled[0].grid, name=EVERY_SHEET), False, block, options)
    if named:
        chosen = [table for table in tables if table.grid.name == options.sheet]
    elif len(filled) > 1:
        choices = [Choice(table.grid.name, "--sheet", table.grid.name) for table in filled]
        every = [Choice(tr("All of them, in turn"), "--sheet", EVERY_SHEET)] if layout.in_blocks else []
        raise AmbiguousInput(source.name, tr("several sheets hold such a table."), choices + every)
    else:
        chosen = filled or tables
    if not chosen:
        raise InputError(source.name, tr("the file is empty."))
    table = max(chosen, key=_merit)
    others = join_words(f'"{each.grid.name}"' for each in filled if each is not table)
    if layout.in_blocks:
        block = records_of(source.name, layout, [table.grid], is_record)
        table = _table(source.name, layout, table.grid, False, block, options)
    unread = tr("These sheets hold such rows too, and are left out: {names}.", names=others)
    return replace(table, passed_over=(unread,)) if others else table


def _grids(source: Source, layout: Layout, options: ReadOptions, expected: Iterable[str]) -> list[Grid]:
    if is_workbook(source):
        return read_workbook(source)
    text = decode(source, options.encoding, [*layout.vocabulary.words, *expected])
    return [
        read_delimited(source.name, text, lambda rows: max(header_of(layout, r)[1] for r, _ in _ways(layout, rows)))
    ]


def _may_be_meant(table: Table, is_record: IsRecord) -> bool:
    """Any sheet that looks like this kind of table may hold what the user meant, however poor its headings."""
    required = table.layout.required
    fits = _merit(table) >= min(3, len(required) + 1) or (len(required) > 1 and not table.layout.missing(table.fields))
    return bool(fits and table.body) or sum(map(is_record, table.grid.rows)) >= table.layout.fewest_rows


def _merit(table: Table) -> int:
    return sum(bool(column.meanings) for column in table.columns)


def _cell(cells: Sequence[str], index: int) -> str:
    return cells[index] if index < len(cells) else ""


def _ways(layout: Layout, rows: list[list[str]]) -> Iterator[tuple[list[list[str]], bool]]:
    yield rows, False
    if layout.may_run_across and len(rows) <= MOST_COLUMNS:
        yield [list(column) for column in zip_longest(*rows, fillvalue="")], True


def _unit_in(cell: str) -> str:
    try:
        return split_number(cell)[3]
    except UnreadableValue:
        return ""


def _plain_table(source: str, layout: Layout, grid: Grid, options: ReadOptions) -> Table:
    """Everything under its best row of headings."""
    rows, across = max(_ways(layout, grid.rows), key=lambda way: header_of(layout, way[0])[1])
    return _table(source, layout, grid, across, block_at(layout, rows, header_of(layout, rows)[0], len(rows)), options)


def _table(source: str, layout: Layout, grid: Grid, across: bool, block: Block, options: ReadOptions) -> Table:
    # In a text file whose lines differ in length, a cell past the headings is a sign of a shifted row.
    filled = 0 if grid.ragged and not across else max((len(row) for _, row in block.body), default=0)
    columns = []
    for index in range(max(len(block.headings), filled)):
        heading = _cell(block.headings, index)
        meanings = layout.meanings(heading, [_unit_in(_cell(row, index)) for _, row in block.body[:20]])
        column = Column(index, str(index + 1) if across else column_letter(index), heading, tuple(meanings))
        columns.append(as_told(source, layout, column, options))
    return Table(source, layout, grid, across, tuple(columns), tuple(block.body))


def as_told(source: str, layout: Layout, column: Column, options: ReadOptions) -> Column:
    by_heading = {squeeze(heading): told for heading, told in options.column.items()}
    told = options.column.get(column.ref) or (
        by_heading.get(squeeze(column.heading)) if len(column.heading) > 2 else None
    )
    if not told:
        return column
    field, _, unit = told.partition(":")
    if field == IGNORE:
        return replace(column, meanings=(), dismissed=True)
    if field not in layout.fields:
        known = join_words([*layout.fields, IGNORE], tr("or"))
        raise InputError(source, tr('a column cannot be "{field}"; choose {known}.', field=field, known=known))
    return replace(column, meanings=(Meaning(field, unit or layout.unit_in(column.heading)),))
