"""CSV and its relatives."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from itertools import islice

from surveyor_app.domain.errors import InputError
from surveyor_app.domain.values.language import tr
from surveyor_app.files.formats.cells import Grid, collect

_SEPARATORS = "\t;,|，"


def read_delimited(source: str, text: str, merit: Callable[[list[list[str]]], int]) -> Grid:
    """`merit` rates the first rows; the separator is the one that makes most sense of them."""
    if declared := re.match(r'"?sep=(.)"?[\r\n]+', text):
        separator, text = declared[1], text[declared.end() :]
    else:
        heads = {each: _head(text, each) for each in _SEPARATORS}
        separator = max(heads, key=lambda each: (merit(heads[each]), sum(map(len, heads[each]))))
    widths: set[int] = set()

    def measured() -> Iterator[list[str]]:
        for row in _rows(source, text, separator):
            widths.add(len(row))
            yield row

    rows = collect(source, measured())
    return Grid("", rows, separator, ragged=len(widths - {0}) > 1)


def _head(text: str, separator: str) -> list[list[str]]:
    try:
        return list(islice(csv.reader(io.StringIO(text[:100_000], newline=""), delimiter=separator), 60))
    except csv.Error:
        return []


def _holds_a_row(row: list[str], separator: str) -> bool:
    """Two ditto or inch marks pass for a cell of several lines, but its separators give it away."""
    mark = re.escape(separator)
    for cell in row:
        if "\n" not in cell and "\r" not in cell:
            continue
        _, *later = re.split(r"[\r\n]", cell)
        # Prose has a space after its commas, and a list of cylinders has figures on both sides. A row has neither, and
        # has a date, a cylinder or an empty cell.
        tight = rf"(?<!\d){mark}(?! )|{mark}(?![\d ])"
        a_cell = rf"(^|{mark})(\d{{1,2}}|all|\d+[-./]\w+[-./]\d+)?{mark}"
        if any(len(re.findall(tight, line)) > 2 and re.search(a_cell, line) for line in later):
            return True
        ends = (separator, "\r", "\n")
        if cell.startswith(ends) and cell.rstrip(" ").endswith(ends) and cell.count(separator) >= max(len(row) - 1, 2):
            return True
    return False


def _rows(source: str, text: str, separator: str) -> Iterator[list[str]]:
    # Strict, because a quotation mark that is never closed would swallow the rows after it without a word.
    tidy = re.sub(rf'(?<=[^"]") +(?={re.escape(separator)}|\r|\n|$)', "", text.replace("\r\r\n", "\r\n"))
    number = 0
    try:
        for row in csv.reader(io.StringIO(tidy, newline=""), delimiter=separator, strict=True, skipinitialspace=True):
            number += 1
            if _holds_a_row(row, separator):
                cause = tr(
                    "a quotation mark here and one further down make one cell of the rows between them."
                    " Remove them, or save the table as a workbook."
                )
                raise InputError(source, cause, tr("row {row}", row=number))
            yield [cell[2:-1] if re.fullmatch(r'="[^"]*"', cell) else cell for cell in row]
    except (csv.Error, ValueError):
        cause = tr("a quotation mark is not closed or is out of place, or a cell is too long.")
        raise InputError(source, cause, tr("row {row}", row=number + 1)) from None
