"""Joining the pages, sections and sheets of one table. Each may have its own headings, or go on under the last ones."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise, zip_longest

from surveyor_app.domain.errors import InputError
from surveyor_app.domain.values.language import tr
from surveyor_app.files.formats.cells import Grid
from surveyor_app.files.tables.header_detection import (
    ONLY_FIGURES,
    Block,
    Body,
    IsRecord,
    block_at,
    find_header_row,
    known_names,
)
from surveyor_app.files.tables.heading_words import comparison_key
from surveyor_app.files.tables.sheet_cells import Cells, count_filled
from surveyor_app.files.tables.table_kinds import Layout


def join_sections(source: str, layout: Layout, grids: Sequence[Grid], is_record: IsRecord) -> Block:
    """Return all the sections of all the sheets as one block."""
    blocks: list[Block] = []
    for grid in grids:
        rows = _merge_two_heading_rows(layout, grid.rows)
        header = find_header_row(layout, rows)
        section_tops = []
        if header.known_count > 1 or not blocks:
            section_tops = _section_tops(layout, rows, header.position, is_record)
        bounds = [*section_tops, len(rows)]

        # The rows above the first headings are either titles, or records that continue the sheet before.
        above = [(number, row) for number, row in enumerate(rows[: bounds[0]], 1) if any(row)]
        first_record = next((number for number, row in above if is_record(row)), None)
        titles = []
        if first_record is None:
            titles = [row for _, row in above]
        elif blocks:
            blocks[-1].body.extend(above)
        else:
            cause = tr("this row would be left out, as it has no headings above it. Put them there.")
            raise InputError(source, cause, tr("row {row}", row=first_record))

        for top, end in pairwise(bounds):
            blocks.append(_without_repeats(block_at(layout, rows, top, end), titles))
    return _join_blocks(layout, blocks)


def _without_repeats(block: Block, titles: list[Cells]) -> Block:
    """Return the block without the rows that repeat a title or the headings."""
    body = []
    for number, row in block.body:
        if row not in titles and not _repeats_headings(block.headings, row):
            body.append((number, row))
    return Block(block.headings, body)


def _repeats_headings(headings: Cells, row: Cells) -> bool:
    """Return whether a row repeats several headings, as the second row does when headings are merged downwards."""
    other_cells = [cell for cell, heading in zip_longest(row, headings, fillvalue="") if cell and cell != heading]
    repeated_count = count_filled(row) - len(other_cells)
    return repeated_count > 1 and not any(re.search(r"\d", cell) for cell in other_cells)


def _section_tops(layout: Layout, rows: list[Cells], top: int, is_record: IsRecord) -> list[int]:
    """Return `top` and the indexes of the other rows that head the same kind of table.

    A footer is not such a row, and neither is the head of a small table in the title.
    """
    has_item = "item" in known_names(layout, rows[top])
    candidates = {top}
    for index, row in enumerate(rows):
        if abs(index - top) <= 1 or not _is_header(layout, row):
            continue
        also_has_item = "item" in known_names(layout, row)
        if also_has_item == has_item:
            candidates.add(index)

    tops = []
    for index, end in pairwise([*sorted(candidates), len(rows)]):
        may_be_in_title = index < top and len(known_names(layout, rows[index])) <= 2
        if not may_be_in_title or any(is_record(row) for row in rows[index + 1 : end]):
            tops.append(index)
    return tops


def _is_header(layout: Layout, row: Cells) -> bool:
    if any(ONLY_FIGURES.fullmatch(cell) or cell.endswith(":") for cell in row if cell):
        return False
    if count_filled(row) < 2:
        return False
    names = known_names(layout, row)
    return len(names) > 1 and not layout.missing(names)


def _merge_two_heading_rows(layout: Layout, rows: list[Cells]) -> list[Cells]:
    """Merge headings that take two rows, such as "IMO ID" over "Old" and "New". All rows keep their numbers."""
    header = find_header_row(layout, rows)
    for first in (header.position, header.position - 1):
        if not 0 <= first < len(rows) - 1 or _is_header(layout, rows[header.position]):
            continue
        merged = [lower or upper for upper, lower in zip_longest(rows[first], rows[first + 1], fillvalue="")]
        if _is_header(layout, merged) and len(known_names(layout, merged)) > header.known_count:
            return [*rows[:first], [], merged, *rows[first + 2 :]]
    return rows


def _join_blocks(layout: Layout, blocks: Sequence[Block]) -> Block:
    """Return one block. It has the headings of the first block, and then those that only later blocks have."""
    headings: Cells = []
    position_by_key: dict[object, int] = {}
    positions_by_block = []
    for block in blocks:
        positions = []
        for key, heading in zip(_column_keys(layout, block.headings), block.headings, strict=True):
            if key not in position_by_key:
                position_by_key[key] = len(headings)
                headings.append(heading)
            positions.append(position_by_key[key])
        positions_by_block.append(positions)

    body: Body = []
    for block, positions in zip(blocks, positions_by_block, strict=True):
        body += _reordered(block.body, positions, len(headings))
    return Block(headings, body)


def _column_keys(layout: Layout, headings: Cells) -> list[object]:
    """Return a key for every column: what its heading says, and how many earlier columns say the same."""
    keys: list[object] = []
    seen: Counter[object] = Counter()
    for heading in headings:
        meaning = layout.heading(heading) or comparison_key(heading)
        keys.append((meaning, seen[meaning]))
        seen[meaning] += 1
    return keys


def _reordered(body: Body, positions: list[int], width: int) -> Body:
    """Return the rows with their cells moved to `positions`. Cells past the last heading stay at the end."""
    if positions == list(range(width)):
        return body
    reordered = []
    for number, row in body:
        cells = [""] * width
        for position, cell in zip(positions, row, strict=False):
            cells[position] = cell
        reordered.append((number, cells + row[len(positions) :]))
    return reordered
