"""Reads text tables whose cells are separated by commas, semicolons, tabs or bars."""

import csv
import io
import re
from collections.abc import Iterator

from surveyor_app.domain.errors import InputError
from surveyor_app.domain.values.language import tr
from surveyor_app.files.formats.cells import Grid, collect


def read_delimited(source: str, text: str, separator: str) -> Grid:
    """Return the cells of the text. A separator that its first line declares ("sep=;") replaces the given one."""
    if declared := re.match(r'"?sep=(.)"?[\r\n]+', text):
        separator = declared[1]
        text = text[declared.end() :]
    widths: set[int] = set()

    def rows_noting_widths() -> Iterator[list[str]]:
        for row in _rows(source, text, separator):
            widths.add(len(row))
            yield row

    rows = collect(source, rows_noting_widths())
    return Grid("", rows, separator, ragged=len(widths - {0}) > 1)


def _has_swallowed_rows(row: list[str], separator: str) -> bool:
    """Return whether a cell of several lines is really several rows.

    Two ditto marks or inch marks look like quotation marks around one cell. The separators in that cell reveal this.
    """
    for cell in row:
        if "\n" not in cell and "\r" not in cell:
            continue
        later_lines = re.split(r"[\r\n]", cell)[1:]
        if any(_looks_like_a_row(line, separator) for line in later_lines):
            return True
        cell_borders = (separator, "\r", "\n")
        lies_between_borders = cell.startswith(cell_borders) and cell.rstrip(" ").endswith(cell_borders)
        if lies_between_borders and cell.count(separator) >= max(len(row) - 1, 2):
            return True
    return False


def _looks_like_a_row(line: str, separator: str) -> bool:
    # In a sentence a space follows each comma, and in a list of cylinders a comma has digits on both sides.
    # A row has other separators than those, and it has a cell that is a date, a cylinder or empty.
    escaped = re.escape(separator)
    cell_separator = rf"(?<!\d){escaped}(?! )|{escaped}(?![\d ])"
    typical_cell = rf"(^|{escaped})(\d{{1,2}}|all|\d+[-./]\w+[-./]\d+)?{escaped}"
    return len(re.findall(cell_separator, line)) > 2 and re.search(typical_cell, line) is not None


def _unwrapped(cell: str) -> str:
    """Return 042 for ="042", which is how an export protects leading zeros from Excel."""
    if re.fullmatch(r'="[^"]*"', cell):
        return cell[2:-1]
    return cell


def _rows(source: str, text: str, separator: str) -> Iterator[list[str]]:
    text = text.replace("\r\r\n", "\r\n")
    spaces_after_closing_quote = rf'(?<=[^"]") +(?={re.escape(separator)}|\r|\n|$)'
    text = re.sub(spaces_after_closing_quote, "", text)
    number = 0
    try:
        # The reader is strict, because a quotation mark that is never closed would silently hide the rows after it.
        for row in csv.reader(io.StringIO(text, newline=""), delimiter=separator, strict=True, skipinitialspace=True):
            number += 1
            if _has_swallowed_rows(row, separator):
                cause = tr(
                    "a quotation mark here and one further down make one cell of the rows between them."
                    " Remove them, or save the table as a workbook."
                )
                raise InputError(source, cause, tr("row {row}", row=number))
            yield [_unwrapped(cell) for cell in row]
    except (csv.Error, ValueError):
        cause = tr("a quotation mark is not closed or is out of place, or a cell is too long.")
        raise InputError(source, cause, tr("row {row}", row=number + 1)) from None
