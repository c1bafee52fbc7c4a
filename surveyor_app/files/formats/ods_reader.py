"""The cells of an OpenDocument sheet. The libraries give only values, and a mark's zeros are in the text shown."""

import re
from collections.abc import Iterator
from decimal import Decimal
from itertools import repeat
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from surveyor_app.domain.values import units
from surveyor_app.files.formats.cells import MOST_COLUMNS, MOST_ROWS, Exact

_TABLE, _OFFICE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "text")
)
Merged = list[tuple[int, int, int]]


def sheets(content: bytes) -> Iterator[tuple[str, Iterator[list[str]], Merged]]:
    """Each sheet's name and rows, and its merged blocks, which are known once the rows have been read."""
    for table in ElementTree.fromstring(content).iter(f"{_TABLE}table"):
        merged: Merged = []
        yield table.get(f"{_TABLE}name", ""), _rows(table, merged), merged


def _rows(table: Element, merged: Merged) -> Iterator[list[str]]:
    number = 0
    for row in table.iter(f"{_TABLE}table-row"):
        cells: list[str] = []
        for cell in row:
            if (span := int(cell.get(f"{_TABLE}number-rows-spanned", 1))) > 1:
                merged.append((number, number + span - 1, len(cells)))
            # A sheet pads itself with thousands of repeated blanks; one past the limit is enough to be refused.
            cells += [_value(cell)] * min(
                int(cell.get(f"{_TABLE}number-columns-repeated", 1)), max(MOST_COLUMNS + 1 - len(cells), 1)
            )
        count = min(int(row.get(f"{_TABLE}number-rows-repeated", 1)), max(MOST_ROWS + 1 - number, 1))
        number += count
        yield from repeat(cells if any(cells) else [], count)


def _shown(node: Element) -> str:
    inner = "".join(
        (" " if child.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break") else _shown(child)) + (child.tail or "")
        for child in node
    )
    return (node.text or "") + inner


def _value(cell: Element) -> str:
    shown, kind = "\n".join(map(_shown, cell.findall(f"{_TEXT}p"))), cell.get(f"{_OFFICE}value-type")
    if kind == "date":
        return cell.get(f"{_OFFICE}date-value", "").removesuffix("T00:00:00")
    if kind not in ("float", "percentage", "currency"):
        return shown
    number = Decimal(f"{float(cell.get(f'{_OFFICE}value', '')):.15g}").normalize()
    if kind == "percentage":
        return Exact(f"{(number * 100).normalize():f} %")
    digits = re.sub("[^0-9]", "", shown)
    as_a_mark = digits and not re.search(r"[.,'’]|[0-9]\s[0-9]{3}\b", shown) and number == int(digits)
    unit = units.if_unit(re.sub(r"^[-+\d.,'’\s]*", "", shown))
    return Exact(shown if as_a_mark else f"{number:f} {unit}".strip())
