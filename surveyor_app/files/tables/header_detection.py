"""Where a sheet's headings are, and which rows stand under them."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import zip_longest

from surveyor_app.domain.errors import InputError
from surveyor_app.domain.values import units
from surveyor_app.domain.values.language import tr
from surveyor_app.files.formats.cells import Grid
from surveyor_app.files.tables.heading_words import squeeze
from surveyor_app.files.tables.table_kinds import Layout

Cells = list[str]
Body = list[tuple[int, Cells]]
"""Rows with their numbers."""
IsRecord = Callable[[Sequence[str]], bool]
"""Whether a row is plainly an entry or a thing found, whatever its headings."""

_HEADER_WITHIN = 60
_FIGURES = re.compile(r"[\d\s.,:/T+-]*")
_NAMING = {"item", "mark", "text"}


@dataclass(frozen=True)
class Block:
    headings: Cells
    body: Body


def header_of(layout: Layout, rows: list[Cells]) -> tuple[int, int]:
    """The index of the first row with the most known headings, and how many it has."""
    known = [len(_names(layout, row)) for row in rows[:_HEADER_WITHIN]] or [0]
    if max(known) > 1 or not rows:
        return known.index(max(known)), max(known)
    filled = [sum(map(bool, row)) for row in rows[:_HEADER_WITHIN]]
    return filled.index(max(filled)), max(known)


def _names(layout: Layout, row: Cells) -> set[str]:
    return {h.name for cell in row if not _FIGURES.fullmatch(cell) and (h := layout.heading(cell))}


def block_at(layout: Layout, rows: list[Cells], top: int, end: int) -> Block:
    """With the units of a second row in its headings, and without the rows that repeat them."""
    below = next((index for index in range(top + 1, end) if rows[index]), top)
    start = below + 1 if below > top and _is_unit_row(layout, rows[top], rows[below]) else top + 1
    head = [row for row in rows[top:start] if row] or [[]]
    repeats = [_outline(row) for row in head]
    starts = {squeeze("".join(row[:1])) for row in head}
    body = [
        (number, row)
        for number, row in enumerate(rows[start:end], start + 1)
        if any(row) and not (squeeze(row[0]) in starts and _outline(row) in repeats)
    ]
    under = zip_longest(head[0], head[-1][: len(head[0])], fillvalue="")
    return Block(
        [f"{name} [{unit}]" if name and unit.strip("-–[]()") and unit != name else name for name, unit in under], body
    )


def _is_unit_row(layout: Layout, headings: Cells, cells: Cells) -> bool:
    """Initials such as MB spell units too, so a row that names an item is none."""
    naming = (
        cell for name, cell in zip(headings, cells, strict=False) if cell != name and _names(layout, [name]) & _NAMING
    )
    if any(cell.strip("-–") and cell[0] not in "([" for cell in naming):
        return False
    bare = (re.sub(r"(?i)[\s(]+(g|a|abs|gauge|dry|wet)\)?$|(?<=bar)[ag]$", "", cell.strip("[]")) for cell in cells)
    return sum(map(units.is_unit, bare)) > sum(
        bool(re.match(r"[-+]?\d", cell)) and not units.is_unit(cell) for cell in cells
    )


def _outline(row: Cells) -> Cells:
    return [squeeze(cell) for cell in row if cell]


def records_of(source: str, layout: Layout, grids: Sequence[Grid], is_record: IsRecord) -> Block:
    """Pages, sections and sheets as one block. Each may have headings of its own, or go on under the last."""
    blocks: list[Block] = []
    for grid in grids:
        rows = _one_row_of_headings(layout, grid.rows)
        top, known = header_of(layout, rows)
        tops = _headers(layout, rows, top, is_record) if known > 1 or not blocks else []
        above = [(number, row) for number, row in enumerate(rows[: tops[0] if tops else None], 1) if any(row)]
        stray = next((number for number, row in above if is_record(row)), None)
        if stray and not blocks:
            cause = tr("this row would be left out, as it has no headings above it. Put them there.")
            raise InputError(source, cause, tr("row {row}", row=stray))
        if stray:
            blocks[-1].body.extend(above)
        titles = [row for _, row in above if not stray]
        for top, end in zip(tops, [*tops[1:], len(rows)], strict=False):
            block = block_at(layout, rows, top, end)
            blocks.append(
                Block(
                    block.headings,
                    [each for each in block.body if each[1] not in titles and not _repeats(block, each[1])],
                )
            )
    return _joined(layout, blocks)


def _repeats(block: Block, row: Cells) -> bool:
    """As the second row does, of headings that are merged downwards."""
    others = [cell for cell, name in zip_longest(row, block.headings, fillvalue="") if cell and cell != name]
    return sum(map(bool, row)) - len(others) > 1 and not any(re.search(r"\d", cell) for cell in others)


def _headers(layout: Layout, rows: list[Cells], top: int, is_record: IsRecord) -> list[int]:
    """`top`, and the rows that head the same kind of table: no footer, and no small table in the title."""
    has_item = "item" in _names(layout, rows[top])
    alike = (i for i, row in enumerate(rows) if _is_header(layout, row) and ("item" in _names(layout, row)) == has_item)
    found = sorted({top, *(index for index in alike if abs(index - top) > 1)})
    return [
        index
        for index, end in zip(found, [*found[1:], len(rows)], strict=True)
        if index >= top or len(_names(layout, rows[index])) > 2 or any(map(is_record, rows[index + 1 : end]))
    ]


def _is_header(layout: Layout, row: Cells) -> bool:
    if any(_FIGURES.fullmatch(cell) or cell.endswith(":") for cell in row if cell) or sum(map(bool, row)) < 2:
        return False
    names = _names(layout, row)
    return len(names) > 1 and not layout.missing(names)


def _one_row_of_headings(layout: Layout, rows: list[Cells]) -> list[Cells]:
    """Such as "IMO ID" over "Old" and "New"."""
    top, known = header_of(layout, rows)
    for first in (top, top - 1):
        if 0 <= first < len(rows) - 1 and not _is_header(layout, rows[top]):
            both = [low or up for up, low in zip_longest(*rows[first : first + 2], fillvalue="")]
            if _is_header(layout, both) and len(_names(layout, both)) > known:
                return [*rows[:first], [], both, *rows[first + 2 :]]
    return rows


def _joined(layout: Layout, blocks: Sequence[Block]) -> Block:
    """Under the first block's headings, followed by those that only others have."""
    places: dict[object, int] = {}
    headings: Cells = []
    orders = []
    for block in blocks:
        keys = [layout.heading(each) or squeeze(each) for each in block.headings]
        numbered = [(key, keys[:index].count(key)) for index, key in enumerate(keys)]
        headings += [text for key, text in zip(numbered, block.headings, strict=True) if key not in places]
        orders.append([places.setdefault(key, len(places)) for key in numbered])
    body: Body = []
    for block, order in zip(blocks, orders, strict=True):
        if order == list(range(len(headings))):
            body += block.body
            continue
        for number, row in block.body:
            cells = dict(zip(order, row, strict=False))
            body.append((number, [cells.get(index, "") for index in range(len(headings))] + row[len(order) :]))
    return Block(headings, body)
