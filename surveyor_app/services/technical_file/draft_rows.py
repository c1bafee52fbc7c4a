"""Puts rows into the draft of a technical file: rows that were pasted, and proposals that were confirmed."""

import csv
import io
from collections.abc import Sequence

from surveyor_app.domain.checklist.parameters import PARAMETERS
from surveyor_app.domain.technical_file.draft import FileDraft, Proposal, Row, joined, separated
from surveyor_app.domain.technical_file.known_parts import part_in
from surveyor_app.domain.values.language import tr
from surveyor_app.domain.values.marks import normalise
from surveyor_app.files.technical_file.file_workbook import column_for_heading
from surveyor_app.presentation.technical_file.draft_columns import NO, TABLE_COLUMNS, YES, DraftColumn


def has_limits(row: Row) -> bool:
    """Return whether the row has an approved mark, a minimum or a maximum."""
    return "approved" in row or "min" in row or "max" in row


def with_parameter(row: Row) -> Row:
    """Return the row with its parameter filled in, if its name is a known part. The user can see and change it."""
    if "parameter" in row:
        return row
    part = part_in(row.get("name", ""))
    if part is None:
        return row
    defaults = {"parameter": tr(PARAMETERS[part.parameter].title), "per_cylinder": YES if part.per_cylinder else NO}
    return defaults | row


def with_proposal(draft: FileDraft, proposal: Proposal) -> FileDraft:
    """Return the draft with the proposal in it.

    The proposal goes into the row of the same name, or else into an outline's empty row for the same part, or else
    into a new row. Its marks are added to the marks that the row has.
    """
    cells = proposal.cells
    if proposal.table == "engine":
        return draft.replace(particulars=draft.particulars | cells)
    rows = list(draft.rows(proposal.table))
    same_index = _index_of_same_item(rows, cells)
    empty_index = _index_of_empty_row(rows, cells)
    if same_index is not None:
        row = rows[same_index]
        rows[same_index] = cells | row | {"approved": _all_marks(row, cells)}
    elif empty_index is not None:
        row = rows[empty_index]
        rows[empty_index] = row | cells | {"approved": _all_marks(row, cells)}
    else:
        rows.append(with_parameter(cells))
    return draft.with_rows(proposal.table, rows)


def _index_of_same_item(rows: list[Row], cells: Row) -> int | None:
    name = cells.get("name", "")
    if not name:
        return None
    for index, row in enumerate(rows):
        # A second range under one name may belong to another rating. It gets its own row, so the user sees the clash.
        has_other_range = any(key in row and row[key] != cells.get(key) for key in ("min", "max"))
        if normalise(row.get("name", "")) == normalise(name) and not has_other_range:
            return index
    return None


def _index_of_empty_row(rows: list[Row], cells: Row) -> int | None:
    part = part_in(cells.get("name", ""))
    if part is None:
        return None
    for index, row in enumerate(rows):
        if not has_limits(row) and part_in(row.get("name", "")) is part:
            return index
    return None


def _all_marks(row: Row, cells: Row) -> str:
    marks = separated(row.get("approved", "")) + separated(cells.get("approved", ""))
    return joined(dict.fromkeys(marks))


def pasted_block(text: str) -> list[list[str]]:
    """Split pasted text into rows and cells. A spreadsheet puts quotation marks around a cell of several lines."""
    try:
        return list(csv.reader(io.StringIO(text.rstrip("\r\n"), newline=""), "excel-tab", strict=True))
    except csv.Error:
        return [line.split("\t") for line in text.splitlines()]


def pasted_rows(table: str, block: Sequence[Sequence[str]]) -> list[Proposal] | None:
    """Return a proposal for each row, or None if the block does not begin with headings.

    A row that has marks but no name takes the name of the row above, so its marks are added to that item.
    """
    columns = [column_for_heading(TABLE_COLUMNS[table], heading, from_maker=True) for heading in block[0]]
    if len({column.key for column in columns if column}) < 2:
        return None
    rows: list[Row] = []
    for cells in block[1:]:
        row = _pasted_row(columns, cells)
        if rows and "approved" in row:
            row = {"name": rows[-1].get("name", "")} | row
        if row:
            rows.append(row)
    return [Proposal(table, row, None, "") for row in rows]


def _pasted_row(columns: Sequence[DraftColumn | None], cells: Sequence[str]) -> Row:
    """Return the cells by key. If a heading comes twice, lists of texts are joined; otherwise the first cell counts."""
    row: Row = {}
    for column, cell in zip(columns, cells, strict=False):
        text = cell.strip()
        if column is None or not text:
            continue
        if column.key not in row:
            row[column.key] = text
        elif column.kind == "texts":
            row[column.key] += f", {text}"
    return row
