"""A table as a grid of text, before anything is known of its meaning."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from surveyor_app.domain.errors import InputError
from surveyor_app.domain.values.language import tr

MOST_ROWS = 200_000
MOST_COLUMNS = 256
MOST_CHARACTERS = 32_767


class Exact(str):
    """The text of a workbook's number cell. Its point is certainly a decimal point."""


@dataclass(frozen=True)
class Grid:
    """The cells of one sheet, or of one text file."""

    name: str
    """The name of the sheet. It is empty for a text file."""
    rows: list[list[str]]
    separator: str = ""
    ragged: bool = False
    """True if the lines of a text file have different numbers of cells. No spreadsheet writes such a file."""


class MergedBlock(NamedTuple):
    """The position of a block of merged cells. Rows and columns count from 0."""

    first_row: int
    last_row: int
    first_column: int


def collect(source: str, rows: Iterable[Iterable[str]]) -> list[list[str]]:
    """Return the rows with their cells trimmed, and without blank cells or blank rows at the end.

    Raise InputError if the table is larger than the limits.
    """
    collected: list[list[str]] = []
    for number, cells in enumerate(rows, 1):
        row = [cell if isinstance(cell, Exact) else cell.strip() for cell in cells]
        while row and not row[-1]:
            row.pop()
        if not row:
            continue
        _check_limits(source, number, row)
        # Blank rows are added only when a filled row follows them.
        while len(collected) < number - 1:
            collected.append([])
        collected.append(row)
    return collected


def _check_limits(source: str, number: int, row: list[str]) -> None:
    if number > MOST_ROWS:
        raise InputError(source, tr("the table has more than the limit of {most} rows.", most=MOST_ROWS))
    if len(row) > MOST_COLUMNS:
        cause = tr("the row has more than the limit of {most} columns.", most=MOST_COLUMNS)
        raise InputError(source, cause, tr("row {row}", row=number))
    if max(map(len, row)) > MOST_CHARACTERS:
        cause = tr("a cell has more than the limit of {most} characters.", most=MOST_CHARACTERS)
        raise InputError(source, cause, tr("row {row}", row=number))


def fill_merged_cells(table: list[list[str]], blocks: Iterable[MergedBlock]) -> None:
    """Copy the value of each merged block into its other rows. A blank row stays blank."""
    for first_row, last_row, column in blocks:
        if first_row >= len(table) or column >= len(table[first_row]):
            continue
        for row in table[first_row + 1 : last_row + 1]:
            if row:
                row += [""] * (column + 1 - len(row))
                row[column] = table[first_row][column]


def column_letter(index: int) -> str:
    """Return a spreadsheet's name for the column: A for 0, Z for 25, AA for 26."""
    last_letter = chr(ord("A") + index % 26)
    if index < 26:
        return last_letter
    return column_letter(index // 26 - 1) + last_letter
