"""Entering and amending a technical file."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from pathlib import Path

from surveyor_app.domain.ship.attachment import Attachment
from surveyor_app.domain.ship.ship import Engine
from surveyor_app.domain.ship.ship_data import ShipData
from surveyor_app.domain.technical_file.draft import ITEM_TABLES, FileDraft, Proposal, Row
from surveyor_app.domain.technical_file.known_parts import part_in, parts
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.language import tr
from surveyor_app.domain.values.marks import normalise
from surveyor_app.files.atomic_write import write_whole
from surveyor_app.files.formats.toml_files import read_technical_file, write_toml
from surveyor_app.files.source import Source
from surveyor_app.files.technical_file.draft_conversion import draft_of, file_of
from surveyor_app.files.technical_file.file_workbook import write_file_workbook
from surveyor_app.files.technical_file.pdf_text import propose
from surveyor_app.services.attachment_edits import attach
from surveyor_app.services.checklist.inspection_edits import following
from surveyor_app.services.technical_file.draft_rows import (
    has_limits,
    pasted_block,
    pasted_rows,
    with_parameter,
    with_proposal,
)
from surveyor_app.services.workspace.workspace import Edit

__all__ = ["file_of", "pasted_block", "pasted_rows", "propose"]

DOCUMENT = "technical-file"
"""The target of the maker's PDF among an engine's attachments."""


def load_technical_file(path: Path) -> TechnicalFile:
    return read_technical_file(Source.from_path(path))


def set_technical_file(data: ShipData, engine: Engine, file: TechnicalFile) -> Edit:
    """Give the engine this technical file, and remove its draft.

    A file for the same engine counts as a correction. A file for another engine does not take any deviation away.
    """
    same_engine = file.identity.matches(engine.identity)
    engine = engine.replace(technical_file=file)
    drafts = [draft for draft in data.all(FileDraft) if draft.engine_id == engine.id]
    return Edit(tr("Load the technical file"), [engine, *following(data, engine)], drafts, types_a_value=same_engine)


def draft_for(data: ShipData, engine_id: str) -> FileDraft | None:
    """Return the draft of the engine's technical file, if it is being edited."""
    return data.get(FileDraft, f"draft:{engine_id}")


def document_of(data: ShipData, engine_id: str) -> Attachment | None:
    """Return the maker's PDF of the engine's technical file, if one is attached."""
    for attachment in data.all(Attachment):
        if attachment.engine_id == engine_id and not attachment.survey_id and attachment.target == DOCUMENT:
            return attachment
    return None


def attach_document(data: ShipData, engine: Engine, path: Path) -> Edit:
    """Attach the maker's PDF in place of any earlier one. Also begin a draft, so that the editor opens."""
    edit = attach(data, "", engine.id, DOCUMENT, path)
    draft = draft_for(data, engine.id) or _new_draft(engine)
    removed = []
    if earlier := document_of(data, engine.id):
        removed.append(earlier)
    return replace(edit, put=[*edit.put, draft], remove=removed)


def begin(engine: Engine) -> Edit:
    """Begin a draft from the engine's technical file, or an empty draft if it has none."""
    return Edit(tr("Edit the technical file"), [_new_draft(engine)])


def _new_draft(engine: Engine) -> FileDraft:
    draft = FileDraft()
    if engine.technical_file:
        draft = draft_of(engine.technical_file)
    return draft.replace(id=f"draft:{engine.id}", engine_id=engine.id)


def discard(draft: FileDraft) -> Edit:
    return Edit(tr("Discard the changes to the technical file"), remove=[draft])


def finish(data: ShipData, engine: Engine, file: TechnicalFile) -> Edit:
    """End the editing, and give the engine the file that was made from the draft."""
    return replace(set_technical_file(data, engine, file), label=tr("Use the technical file"))


def _draft_edit(draft: FileDraft) -> Edit:
    return Edit(tr("Edit the technical file"), [draft], types_a_value=True)


def set_particulars(draft: FileDraft, **texts: str) -> Edit:
    """Set particulars of the engine by key. An empty text removes one."""
    particulars = draft.particulars | texts
    filled = {key: text for key, text in particulars.items() if text}
    return _draft_edit(draft.replace(particulars=filled))


def set_cells(draft: FileDraft, table: str, cells: Mapping[tuple[int, str], str]) -> Edit:
    """Set cells, given by row index and key. Rows are added if an index is past the end."""
    rows = [dict(row) for row in draft.rows(table)]
    for (index, key), text in cells.items():
        while len(rows) <= index:
            rows.append({})
        rows[index][key] = text.strip()
    return _draft_edit(draft.with_rows(table, map(with_parameter, rows)))


def remove_rows(draft: FileDraft, table: str, indexes: Collection[int]) -> Edit:
    kept = [row for index, row in enumerate(draft.rows(table)) if index not in indexes]
    return _draft_edit(draft.with_rows(table, kept))


def without_limits(draft: FileDraft) -> list[tuple[str, Row]]:
    """Return the table and the row of each item that has no mark, no range and no amendment."""
    amended_names = {normalise(row.get("item", "")) for row in draft.rows("amendment")}
    items = []
    for table in ITEM_TABLES:
        for row in draft.rows(table):
            if not has_limits(row) and normalise(row.get("name", "?")) not in amended_names:
                items.append((table, row))
    return items


def remove_unused(draft: FileDraft) -> Edit:
    """Remove the items that have no mark, no range and no amendment."""
    unused = without_limits(draft)
    for table in ITEM_TABLES:
        draft = draft.with_rows(table, (row for row in draft.rows(table) if (table, row) not in unused))
    return _draft_edit(draft)


def add_outline(draft: FileDraft, outline: str) -> Edit:
    """Add an empty row for each part of the outline that the draft does not have yet."""
    present_parts = set()
    for table in ITEM_TABLES:
        for row in draft.rows(table):
            present_parts.add(part_in(row.get("name", "")))
    for part in parts():
        if outline in part.outlines and part not in present_parts:
            new_row = with_parameter({"name": tr(part.name)})
            draft = draft.with_rows(part.table, (*draft.rows(part.table), new_row))
    return _draft_edit(draft)


def confirm(draft: FileDraft, proposals: Iterable[Proposal]) -> Edit:
    """Put the proposals into the draft."""
    for proposal in proposals:
        draft = with_proposal(draft, proposal)
    return _draft_edit(draft)


def is_taken(draft: FileDraft, proposal: Proposal) -> bool:
    """Return whether the draft already has all that the proposal says."""
    return with_proposal(draft, proposal) == draft


def export(file: TechnicalFile, path: Path) -> None:
    """Save the file as a workbook if the name ends in .xlsx, and otherwise as TOML."""
    if path.suffix.lower() == ".xlsx":
        write_whole(path, write_file_workbook(draft_of(file)))
    else:
        write_whole(path, write_toml(file))
