"""A technical file as a workbook: a sheet for the engine, and one for each table."""

import re
from collections.abc import Iterator, Sequence
from itertools import zip_longest

from surveyor_app.domain.errors import InputError
from surveyor_app.domain.technical_file.draft import FileDraft, Row
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.language import join_words, tr
from surveyor_app.files.formats.cells import Grid, column_letter
from surveyor_app.files.formats.workbook_reader import read_workbook
from surveyor_app.files.source import Source
from surveyor_app.files.tables.heading_words import squeeze
from surveyor_app.files.tables.templates import text_workbook
from surveyor_app.files.technical_file.draft_conversion import file_of
from surveyor_app.presentation.technical_file.draft_columns import (
    PARTICULAR_COLUMNS,
    TABLE_COLUMNS,
    TABLE_TITLES,
    DraftColumn,
    problem_title,
)

_SPELLINGS = {
    "name": ("component", "item", "part", "setting", "description", "designation", "名称", "部件"),
    "approved": (
        "id",
        "id no",
        "id number",
        "imo id",
        "imo id no",
        "imo no",
        "mark",
        "marks",
        "marking",
        "identification",
        "part no",
        "标识号",
    ),
    "min": ("minimum", "lower limit", "from"),
    "max": ("maximum", "upper limit", "to"),
    "load_percent": ("load",),
}


def slot_headed(slots: Sequence[DraftColumn], heading: str, *, ours: bool = True) -> DraftColumn | None:
    """In a maker's table, which is not `ours`, "ID" is the mark."""
    key = squeeze(heading)
    exact = [slot for slot in slots if key in (squeeze(slot.title), squeeze(slot.key))]
    usual = [slot for slot in slots if key in map(squeeze, _SPELLINGS.get(slot.key, ()))]
    if (
        not (ours or usual or exact)
        and re.search(r"(?i)\b(id|ident\w*|marks?|marking|imo|numbers?)\b", heading)
        and not re.search(r"\d", heading)
    ):
        usual = [slot for slot in slots if slot.key == "approved"]
    return next(iter(exact + usual if ours else usual + exact), None)


def write_file_workbook(draft: FileDraft) -> bytes:
    engine = [[slot.title, draft.particulars.get(slot.key, "")] for slot in PARTICULAR_COLUMNS]
    sheets = {TABLE_TITLES["engine"]: [[tr("Particular"), tr("Value")], *engine]}
    for table, slots in TABLE_COLUMNS.items():
        rows = ([row.get(slot.key, "") for slot in slots] for row in draft.rows(table))
        sheets[TABLE_TITLES[table]] = [[slot.title for slot in slots], *rows]
    return text_workbook(sheets)


def read_file_workbook(source: Source) -> TechnicalFile:
    tables = {squeeze(name): table for table, title in TABLE_TITLES.items() for name in (table, title)}
    grids: dict[str, Grid] = {}
    for grid in read_workbook(source):
        if (table := tables.get(squeeze(grid.name))) and table not in grids:
            grids[table] = grid
        elif any(slot_headed(TABLE_COLUMNS["component"], row[0]) for row in grid.rows[:20] if len(row) > 1):
            known = join_words(TABLE_TITLES.values(), tr("or"))
            raise InputError(
                source.name, tr('the sheet "{name}" has items, but is not called {known}.', name=grid.name, known=known)
            )
    if "engine" not in grids:
        raise InputError(
            source.name, tr('there is no sheet "Engine". Start from the blank workbook of a technical file.')
        )
    particulars, lines = _particulars(source, grids.pop("engine"))
    numbered = {table: dict(_rows(source, table, grid)) for table, grid in grids.items()}
    file, problems = file_of(
        FileDraft(particulars=particulars, tables={t: tuple(rows.values()) for t, rows in numbered.items()})
    )
    if file:
        return file
    first = problems[0]
    number = lines.get(first.key) if first.table == "engine" else [*numbered.get(first.table, {}), None][first.index]
    place = (TABLE_TITLES.get(first.table), number and tr("row {row}", row=number), problem_title(first))
    raise InputError(source.name, first.cause, ", ".join(str(part) for part in place if part))


def _particulars(source: Source, grid: Grid) -> tuple[Row, dict[str, int]]:
    """The values, and the row of each."""
    values, lines = {}, {}
    for number, cells in enumerate(grid.rows, 1):
        name, value, *_ = (*filter(None, cells), "", "")
        slot = slot_headed(PARTICULAR_COLUMNS, name)
        if slot and slot.key not in values:
            values[slot.key], lines[slot.key] = str(value), number
        elif value and values:
            cause = tr('"{name}" is not a particular of the engine, or is given twice.', name=name)
            raise InputError(source.name, cause, f"{grid.name}, {tr('row {row}', row=number)}")
    return values, lines


def _rows(source: Source, table: str, grid: Grid) -> Iterator[tuple[int, Row]]:
    """A column that is not understood is refused, so that a misspelt heading cannot drop a limit."""
    filled = [(number, cells) for number, cells in enumerate(grid.rows, 1) if any(cells)]
    headed = [[slot_headed(TABLE_COLUMNS[table], cell) for cell in cells] for _, cells in filled[:20]]
    top = max(range(len(headed)), key=lambda index: len({slot.key for slot in headed[index] if slot}), default=0)
    if filled and not any(headed[top]):
        raise InputError(source.name, tr("there are no headings."), grid.name)
    for number, cells in filled[top + 1 :]:
        row: Row = {}
        for index, (slot, cell) in enumerate(zip_longest(headed[top], cells)):
            if cell and (slot is None or slot.key in row):
                place = f"{grid.name}, {tr('column {ref}', ref=column_letter(index))}"
                raise InputError(source.name, tr("this column's heading is not known, or comes twice."), place)
            row |= {slot.key: str(cell)} if slot and cell else {}
        if cells != filled[top][1]:
            yield number, row
