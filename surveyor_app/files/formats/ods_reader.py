"""Reads the sheets of an OpenDocument workbook (ods).

No library is used: they give only a cell's value, but the leading zeros of a mark are in the text that the cell shows.
"""

import io
import re
import zipfile
from collections.abc import Iterator
from decimal import Decimal
from itertools import repeat
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from surveyor_app.domain.values import units
from surveyor_app.files.formats.cells import (
    MOST_COLUMNS,
    MOST_ROWS,
    Exact,
    Grid,
    MergedBlock,
    collect,
    fill_merged_cells,
)
from surveyor_app.files.source import Source

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_SPACES = (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break")


def read_ods(source: Source) -> list[Grid]:
    """Return one grid for each sheet."""
    with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
        content = ElementTree.fromstring(archive.read("content.xml"))
    grids = []
    for sheet in content.iter(f"{_TABLE}table"):
        blocks: list[MergedBlock] = []
        table = collect(source.name, _rows(sheet, blocks))
        fill_merged_cells(table, blocks)
        grids.append(Grid(sheet.get(f"{_TABLE}name", ""), table))
    return grids


def _rows(sheet: Element, blocks: list[MergedBlock]) -> Iterator[list[str]]:
    """Yield the sheet's rows, and add the merged cells in them to `blocks`."""
    row_index = 0
    for row in sheet.iter(f"{_TABLE}table-row"):
        cells: list[str] = []
        for cell in row:
            rows_spanned = int(cell.get(f"{_TABLE}number-rows-spanned", 1))
            if rows_spanned > 1:
                blocks.append(MergedBlock(row_index, row_index + rows_spanned - 1, len(cells)))
            column_count = _repeats(cell, "number-columns-repeated", room=MOST_COLUMNS - len(cells))
            cells += [_cell_text(cell)] * column_count
        if not any(cells):
            cells = []
        row_count = _repeats(row, "number-rows-repeated", room=MOST_ROWS - row_index)
        row_index += row_count
        yield from repeat(cells, row_count)


def _repeats(element: Element, attribute: str, room: int) -> int:
    """Return how often a cell or a row is repeated, but stop at one more than there is room for.

    A sheet is padded with thousands of repeated blanks. One past the limit is enough to refuse a table that is too big.
    """
    stated = int(element.get(f"{_TABLE}{attribute}", 1))
    return min(stated, max(room + 1, 1))


def _shown_text(node: Element) -> str:
    parts = [node.text or ""]
    for child in node:
        if child.tag in _SPACES:
            parts.append(" ")
        else:
            parts.append(_shown_text(child))
        parts.append(child.tail or "")
    return "".join(parts)


def _cell_text(cell: Element) -> str:
    shown = "\n".join(_shown_text(paragraph) for paragraph in cell.findall(f"{_TEXT}p"))
    kind = cell.get(f"{_OFFICE}value-type")
    if kind == "date":
        return cell.get(f"{_OFFICE}date-value", "").removesuffix("T00:00:00")
    if kind not in ("float", "percentage", "currency"):
        return shown
    value = float(cell.get(f"{_OFFICE}value", ""))
    number = Decimal(f"{value:.15g}").normalize()
    if kind == "percentage":
        return Exact(f"{(number * 100).normalize():f} %")
    if _is_shown_as_a_mark(number, shown):
        return Exact(shown)
    unit = units.unit_or_blank(re.sub(r"^[-+\d.,'’\s]*", "", shown))
    return Exact(f"{number:f} {unit}".strip())


def _is_shown_as_a_mark(number: Decimal, shown: str) -> bool:
    """Return whether the cell shows all the number's digits, with no decimal or thousands separator."""
    digits = re.sub("[^0-9]", "", shown)
    if not digits or re.search(r"[.,'’]|[0-9]\s[0-9]{3}\b", shown):
        return False
    return number == int(digits)
