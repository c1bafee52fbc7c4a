"""Entering and amending a technical file."""

import csv
import io
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from surveyor_app.domain.checklist.parameters import PARAMETERS
from surveyor_app.domain.ship.attachment import Attachment
from surveyor_app.domain.ship.ship import Engine
from surveyor_app.domain.ship.ship_data import ShipData
from surveyor_app.domain.technical_file.draft import ITEM_TABLES, FileDraft, Proposal, Row, joined, separated
from surveyor_app.domain.technical_file.known_parts import part_in, parts
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.language import tr
from surveyor_app.domain.values.marks import normalise
from surveyor_app.files.atomic_write import write_whole
from surveyor_app.files.formats.toml_files import read_technical_file, write_toml
from surveyor_app.files.source import Source
from surveyor_app.files.technical_file.draft_conversion import draft_of, file_of
from surveyor_app.files.technical_file.file_workbook import slot_headed, write_file_workbook
from surveyor_app.files.technical_file.pdf_text import propose
from surveyor_app.presentation.technical_file.draft_columns import NO, TABLE_COLUMNS, YES
from surveyor_app.services.attachment_edits import attach
from surveyor_app.services.checklist.inspection_edits import following
from surveyor_app.services.workspace.workspace import Edit

__all__ = ["file_of", "propose"]

DOCUMENT = "technical-file"
"""The target of the maker's PDF among an engine's attachments."""
_LIMITS = {"approved", "min", "max"}


def load_technical_file(path: Path) -> TechnicalFile:
    return read_technical_file(Source.of(path))


def set_technical_file(data: ShipData, engine: Engine, file: TechnicalFile) -> Edit:
    """The same engine's file is a correction. Another engine's takes no deviation away."""
    same_engine = file.identity.matches(engine.identity)
    engine = engine.replace(technical_file=file)
    drafts = [each for each in data.all(FileDraft) if each.engine_id == engine.id]
    return Edit(tr("Load the technical file"), [engine, *following(data, engine)], drafts, types_a_value=same_engine)


def draft_for(data: ShipData, engine_id: str) -> FileDraft | None:
    return data.get(FileDraft, f"draft:{engine_id}")


def document_of(data: ShipData, engine_id: str) -> Attachment | None:
    own = (
        each
        for each in data.all(Attachment)
        if (each.engine_id, each.survey_id, each.target) == (engine_id, "", DOCUMENT)
    )
    return next(own, None)


def attach_document(data: ShipData, engine: Engine, path: Path) -> Edit:
    """Opens the editor as well."""
    added, earlier = attach(data, "", engine.id, DOCUMENT, path), document_of(data, engine.id)
    draft = draft_for(data, engine.id) or begin(engine).put[0]
    return replace(added, put=[*added.put, draft], remove=[earlier] if earlier else [])


def begin(engine: Engine) -> Edit:
    draft = draft_of(engine.technical_file) if engine.technical_file else FileDraft()
    return Edit(tr("Edit the technical file"), [draft.replace(id=f"draft:{engine.id}", engine_id=engine.id)])


def discard(draft: FileDraft) -> Edit:
    return Edit(tr("Discard the changes to the technical file"), remove=[draft])


def finish(data: ShipData, engine: Engine, file: TechnicalFile) -> Edit:
    return replace(set_technical_file(data, engine, file), label=tr("Use the technical file"))


def _edit(draft: FileDraft) -> Edit:
    return Edit(tr("Edit the technical file"), [draft], types_a_value=True)


def set_particulars(draft: FileDraft, **texts: str) -> Edit:
    return _edit(draft.replace(particulars={key: text for key, text in (draft.particulars | texts).items() if text}))


def _recognised(row: Row) -> Row:
    """A name that is known brings its parameter, which the user sees and can change."""
    if "parameter" in row or (part := part_in(row.get("name", ""))) is None:
        return row
    return {"parameter": tr(PARAMETERS[part.parameter].title), "per_cylinder": YES if part.per_cylinder else NO} | row


def set_cells(draft: FileDraft, table: str, cells: Mapping[tuple[int, str], str]) -> Edit:
    """By row and key. Rows past the end are added."""
    rows = [dict(row) for row in draft.rows(table)]
    for (index, key), text in cells.items():
        rows += [{} for _ in range(index + 1 - len(rows))]
        rows[index][key] = text.strip()
    return _edit(draft.with_rows(table, map(_recognised, rows)))


def remove_rows(draft: FileDraft, table: str, indexes: Collection[int]) -> Edit:
    return _edit(draft.with_rows(table, (row for index, row in enumerate(draft.rows(table)) if index not in indexes)))


def without_limits(draft: FileDraft) -> list[tuple[str, Row]]:
    amended = {normalise(row.get("item", "")) for row in draft.rows("amendment")}
    return [
        (table, row)
        for table in ITEM_TABLES
        for row in draft.rows(table)
        if not row.keys() & _LIMITS and normalise(row.get("name", "?")) not in amended
    ]


def remove_unused(draft: FileDraft) -> Edit:
    unused = without_limits(draft)
    for table in ITEM_TABLES:
        draft = draft.with_rows(table, (row for row in draft.rows(table) if (table, row) not in unused))
    return _edit(draft)


def add_outline(draft: FileDraft, outline: str) -> Edit:
    there = {part_in(row.get("name", "")) for table in ITEM_TABLES for row in draft.rows(table)}
    for part in parts():
        if outline in part.outlines and part not in there:
            draft = draft.with_rows(part.table, (*draft.rows(part.table), _recognised({"name": tr(part.name)})))
    return _edit(draft)


def _taken(draft: FileDraft, table: str, cells: Row) -> FileDraft:
    """Into the row of that name, or an outline's empty row for that part, or a new row. Marks add up."""
    if table == "engine":
        return draft.replace(particulars=draft.particulars | cells)
    rows, name = list(draft.rows(table)), cells.get("name", "")
    same = [i for i, row in enumerate(rows) if name and normalise(row.get("name", "")) == normalise(name)]
    # A second range under one name may be another rating's, so it gets a row of its own and the clash is shown.
    same = [i for i in same if all(rows[i].get(key, cells.get(key)) == cells.get(key) for key in ("min", "max"))]
    empty = [
        i
        for i, row in enumerate(rows)
        if not row.keys() & _LIMITS and (part := part_in(name)) and part_in(row.get("name", "")) is part
    ]
    if not (places := same + empty):
        return draft.with_rows(table, (*rows, _recognised(cells)))
    row = rows[places[0]]
    marks = joined(dict.fromkeys([*separated(row.get("approved", "")), *separated(cells.get("approved", ""))]))
    rows[places[0]] = (cells | row if same else row | cells) | {"approved": marks}
    return draft.with_rows(table, rows)


def confirm(draft: FileDraft, proposals: Iterable[Proposal]) -> Edit:
    for each in proposals:
        draft = _taken(draft, each.table, each.cells)
    return _edit(draft)


def is_taken(draft: FileDraft, proposal: Proposal) -> bool:
    return _taken(draft, proposal.table, proposal.cells) == draft


def pasted_block(text: str) -> list[list[str]]:
    """A spreadsheet puts quotation marks round a cell of several lines."""
    try:
        return list(csv.reader(io.StringIO(text.rstrip("\r\n"), newline=""), "excel-tab", strict=True))
    except csv.Error:
        return [line.split("\t") for line in text.splitlines()]


def pasted_rows(table: str, block: Sequence[Sequence[str]]) -> list[Proposal] | None:
    """None unless the block begins with headings. A row with no name adds its marks to the one above."""
    slots = [slot_headed(TABLE_COLUMNS[table], cell, ours=False) for cell in block[0]]
    if len({slot.key for slot in slots if slot}) < 2:
        return None
    rows: list[Row] = []
    for line in block[1:]:
        row: Row = {}
        for slot, cell in zip(slots, map(str.strip, line), strict=False):
            if slot and cell:
                row[slot.key] = (
                    f"{row[slot.key]}, {cell}" if slot.key in row and slot.kind == "texts" else row.get(slot.key, cell)
                )
        rows += [({"name": rows[-1].get("name", "")} if rows and "approved" in row else {}) | row] if row else []
    return [Proposal(table, row, None, "") for row in rows]


def export(file: TechnicalFile, path: Path) -> None:
    write_whole(path, write_file_workbook(draft_of(file)) if path.suffix.lower() == ".xlsx" else write_toml(file))
