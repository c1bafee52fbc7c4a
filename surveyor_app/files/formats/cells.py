"""A table as a grid of text, before anything is known of its meaning."""

from collections.abc import Iterable
from dataclasses import dataclass

from surveyor_app.domain.errors import InputError
from surveyor_app.domain.values.language import tr

MOST_ROWS = 200_000
MOST_COLUMNS = 256
MOST_CHARACTERS = 32_767


class Exact(str):
    """A workbook's number cell. Its decimal point is beyond doubt."""


@dataclass(frozen=True)
class Grid:
    name: str
    """Of the sheet; empty for a text file."""
    rows: list[list[str]]
    separator: str = ""
    ragged: bool = False
    """A text file whose lines have different numbers of cells, which no spreadsheet writes."""


def collect(source: str, rows: Iterable[Iterable[str]]) -> list[list[str]]:
    """The rows within the limits, trimmed, and without the blank cells at their ends."""
    collected: list[list[str]] = []
    waiting = 0
    for number, raw in enumerate(rows, 1):
        row = [cell if isinstance(cell, Exact) else cell.strip() for cell in raw]
        while row and not row[-1]:
            row.pop()
        if not row:
            waiting += 1
            continue
        place = tr("row {row}", row=number)
        if number > MOST_ROWS:
            raise InputError(source, tr("the table has more than the limit of {most} rows.", most=MOST_ROWS))
        if len(row) > MOST_COLUMNS:
            raise InputError(source, tr("the row has more than the limit of {most} columns.", most=MOST_COLUMNS), place)
        if max(map(len, row)) > MOST_CHARACTERS:
            raise InputError(
                source, tr("a cell has more than the limit of {most} characters.", most=MOST_CHARACTERS), place
            )
        collected += [*([] for _ in range(waiting)), row]
        waiting = 0
    return collected


def column_letter(index: int) -> str:
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)
