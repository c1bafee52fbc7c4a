"""The third stage of reading a table: giving each column its meaning, from its heading or the user's answer."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from surveyor_app.domain.errors import InputError, UnreadableValue
from surveyor_app.domain.values.language import join_words, tr
from surveyor_app.domain.values.numbers import split_number
from surveyor_app.files.formats.cells import column_letter
from surveyor_app.files.source import ReadOptions
from surveyor_app.files.tables.header_detection import HeadedSheet
from surveyor_app.files.tables.heading_words import comparison_key
from surveyor_app.files.tables.sheet_cells import cell_at
from surveyor_app.files.tables.table_kinds import Layout, Meaning

IGNORE = "ignore"
"""The answer that leaves a column out."""

_ROWS_SEARCHED_FOR_UNITS = 20


@dataclass(frozen=True)
class Column:
    """A column of a table, with every meaning that it could have."""

    index: int
    ref: str
    """What the spreadsheet calls it: a letter, or a row number where the modes run across."""
    heading: str
    meanings: tuple[Meaning, ...]
    dismissed: bool = False
    """Whether it is left out on purpose, for example because the user said so."""

    @property
    def field(self) -> str | None:
        """The field of the first meaning, or None if the column has no meaning."""
        if self.meanings:
            return self.meanings[0].field
        return None

    @property
    def unrecognised(self) -> bool:
        """Whether the column has no meaning, and is not left out on purpose."""
        return not self.meanings and not self.dismissed


def assign_meanings(source: str, layout: Layout, sheet: HeadedSheet, options: ReadOptions) -> tuple[Column, ...]:
    """Return the columns of a sheet with their meanings."""
    first_rows = [row for _, row in sheet.block.body[:_ROWS_SEARCHED_FOR_UNITS]]
    columns = []
    for index in range(_column_count(sheet)):
        heading = cell_at(sheet.block.headings, index)
        cell_units = [_unit_of_cell(cell_at(row, index)) for row in first_rows]
        ref = str(index + 1) if sheet.across else column_letter(index)
        column = Column(index, ref, heading, tuple(layout.meanings(heading, cell_units)))
        columns.append(apply_answer(source, layout, column, options))
    return tuple(columns)


def _column_count(sheet: HeadedSheet) -> int:
    heading_count = len(sheet.block.headings)
    if sheet.grid.ragged and not sheet.across:
        # In a text file whose lines differ in length, a cell past the headings is a sign of a shifted row.
        return heading_count
    longest_row = max((len(row) for _, row in sheet.block.body), default=0)
    return max(heading_count, longest_row)


def _unit_of_cell(cell: str) -> str:
    try:
        _sign, _digits, _exponent, unit = split_number(cell)
    except UnreadableValue:
        return ""
    return unit


def apply_answer(source: str, layout: Layout, column: Column, options: ReadOptions) -> Column:
    """Return the column with the meaning that the user gave it, or unchanged if the user gave none."""
    answer = options.column.get(column.ref)
    # A heading of one or two letters could be mistaken for the letter of another column.
    if not answer and len(column.heading) > 2:
        answers_by_heading = {comparison_key(heading): meaning for heading, meaning in options.column.items()}
        answer = answers_by_heading.get(comparison_key(column.heading))
    if not answer:
        return column
    field, _, unit = answer.partition(":")
    if field == IGNORE:
        return replace(column, meanings=(), dismissed=True)
    if field not in layout.fields:
        known = join_words([*layout.fields, IGNORE], tr("or"))
        raise InputError(source, tr('a column cannot be "{field}"; choose {known}.', field=field, known=known))
    return replace(column, meanings=(Meaning(field, unit or layout.unit_in(column.heading)),))


def possible_fields(columns: Iterable[Column]) -> set[str]:
    """Return every field that one of the columns could give."""
    fields: set[str] = set()
    for column in columns:
        fields.update(meaning.field for meaning in column.meanings)
    return fields
