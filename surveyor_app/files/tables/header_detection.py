"""The second stage of reading a table: finding a sheet's headings, and the rows under them."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import NamedTuple

from surveyor_app.domain.values import units
from surveyor_app.files.formats.cells import MOST_COLUMNS, Grid
from surveyor_app.files.tables.heading_words import comparison_key
from surveyor_app.files.tables.sheet_cells import Cells, SeparatorSample, cell_at, count_filled
from surveyor_app.files.tables.table_kinds import Layout

Body = list[tuple[int, Cells]]
"""Rows with their numbers."""
IsRecord = Callable[[Sequence[str]], bool]
"""Tells whether a row is clearly a record book entry or a found value, whatever its headings are."""

ONLY_FIGURES = re.compile(r"[\d\s.,:/T+-]*")
"""Matches a cell that is empty, or is a number, a date or a time."""

_HEADER_WITHIN_ROWS = 60
_FIELDS_THAT_NAME_AN_ITEM = {"item", "mark", "text"}
_BASIS_AFTER_UNIT = re.compile(r"(?i)[\s(]+(g|a|abs|gauge|dry|wet)\)?$|(?<=bar)[ag]$")


@dataclass(frozen=True)
class Block:
    """One row of headings, and the rows under it."""

    headings: Cells
    body: Body


@dataclass(frozen=True)
class HeadedSheet:
    """A sheet whose headings have been found."""

    grid: Grid
    across: bool
    """Whether the headings run down the sheet, so that every record is a column."""
    block: Block


class HeaderRow(NamedTuple):
    """The row that is taken for the headings."""

    position: int
    known_count: int
    """How many different headings in it are known."""


def best_sample(layout: Layout, samples: Sequence[SeparatorSample]) -> SeparatorSample:
    """Return the sample with the most known headings. Among equal ones, return that with the most cells."""

    def rating(sample: SeparatorSample) -> tuple[int, int]:
        rows, _ = _best_direction(layout, sample.rows)
        cell_count = sum(len(row) for row in sample.rows)
        return find_header_row(layout, rows).known_count, cell_count

    return max(samples, key=rating)


def find_headings(layout: Layout, grid: Grid) -> HeadedSheet:
    """Return the sheet with its best row of headings, and everything under that row."""
    rows, across = _best_direction(layout, grid.rows)
    header = find_header_row(layout, rows)
    return HeadedSheet(grid, across, block_at(layout, rows, header.position, len(rows)))


def _best_direction(layout: Layout, rows: list[Cells]) -> tuple[list[Cells], bool]:
    """Return the rows, transposed if that shows more known headings, and whether they were transposed."""
    if layout.may_run_across and len(rows) <= MOST_COLUMNS:
        transposed = [list(column) for column in zip_longest(*rows, fillvalue="")]
        if find_header_row(layout, transposed).known_count > find_header_row(layout, rows).known_count:
            return transposed, True
    return rows, False


def find_header_row(layout: Layout, rows: list[Cells]) -> HeaderRow:
    """Return the first row with the most known headings. If no row has two, return the fullest row."""
    if not rows:
        return HeaderRow(0, 0)
    first_rows = rows[:_HEADER_WITHIN_ROWS]
    known_counts = [len(known_names(layout, row)) for row in first_rows]
    most_known = max(known_counts)
    if most_known > 1:
        return HeaderRow(known_counts.index(most_known), most_known)
    filled_counts = [count_filled(row) for row in first_rows]
    return HeaderRow(filled_counts.index(max(filled_counts)), most_known)


def known_names(layout: Layout, row: Cells) -> set[str]:
    """Return the names of the known headings in a row."""
    names = set()
    for cell in row:
        if ONLY_FIGURES.fullmatch(cell):
            continue
        if heading := layout.heading(cell):
            names.add(heading.name)
    return names


def block_at(layout: Layout, rows: list[Cells], top: int, end: int) -> Block:
    """Return the block that has its headings at index `top` and ends before index `end`.

    A row of units under the headings becomes part of them. Rows that repeat the headings are left out.
    """
    body_start = _body_start(layout, rows, top, end)
    heading_rows = [row for row in rows[top:body_start] if row]
    if not heading_rows:
        heading_rows = [[]]
    first_cells = {comparison_key(cell_at(row, 0)) for row in heading_rows}
    outlines = [_outline(row) for row in heading_rows]
    body = []
    for number, row in enumerate(rows[body_start:end], body_start + 1):
        if not any(row):
            continue
        # The first cell is compared first, because that is quick.
        repeats_headings = comparison_key(row[0]) in first_cells and _outline(row) in outlines
        if not repeats_headings:
            body.append((number, row))
    return Block(_with_units(heading_rows[0], heading_rows[-1]), body)


def _body_start(layout: Layout, rows: list[Cells], top: int, end: int) -> int:
    """Return the index after the headings, or after the row of units if there is one."""
    below = next((index for index in range(top + 1, end) if rows[index]), None)
    if below is not None and _is_unit_row(layout, rows[top], rows[below]):
        return below + 1
    return top + 1


def _with_units(names: Cells, unit_row: Cells) -> Cells:
    headings = []
    for index, name in enumerate(names):
        unit = cell_at(unit_row, index)
        if name and unit.strip("-–[]()") and unit != name:
            headings.append(f"{name} [{unit}]")
        else:
            headings.append(name)
    return headings


def _is_unit_row(layout: Layout, headings: Cells, cells: Cells) -> bool:
    # Initials such as MB also spell a unit, so a row that names an item is never a row of units.
    if _names_an_item(layout, headings, cells):
        return False
    unit_count = 0
    number_count = 0
    for cell in cells:
        if units.is_unit(_BASIS_AFTER_UNIT.sub("", cell.strip("[]"))):
            unit_count += 1
        if re.match(r"[-+]?\d", cell) and not units.is_unit(cell):
            number_count += 1
    return unit_count > number_count


def _names_an_item(layout: Layout, headings: Cells, cells: Cells) -> bool:
    for heading, cell in zip(headings, cells, strict=False):
        if cell == heading or not cell.strip("-–") or cell.startswith(("(", "[")):
            continue
        if known_names(layout, [heading]) & _FIELDS_THAT_NAME_AN_ITEM:
            return True
    return False


def _outline(row: Cells) -> Cells:
    return [comparison_key(cell) for cell in row if cell]
