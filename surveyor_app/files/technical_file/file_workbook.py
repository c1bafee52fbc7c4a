"""A technical file as a workbook: a sheet for the engine, and one for each table."""

import re
from collections.abc import Sequence
from itertools import zip_longest

from surveyor_app.domain.errors import InputError
from surveyor_app.domain.technical_file.draft import FileDraft, Problem, Row
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.language import join_words, tr
from surveyor_app.files.formats.cells import Grid, column_letter
from surveyor_app.files.formats.workbook_reader import read_workbook
from surveyor_app.files.source import Source
from surveyor_app.files.tables.heading_words import comparison_key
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
"""Other headings that makers use for our columns."""
_ROWS_SEARCHED_FOR_HEADINGS = 20


def column_for_heading(columns: Sequence[DraftColumn], heading: str, *, from_maker: bool = False) -> DraftColumn | None:
    """Return the column that the heading means, or None.

    In our own workbook "ID" is the item's id, but in a maker's table it is the approved mark.
    """
    key = comparison_key(heading)
    by_title = [column for column in columns if key in (comparison_key(column.title), comparison_key(column.key))]
    by_spelling = [column for column in columns if key in map(comparison_key, _SPELLINGS.get(column.key, ()))]
    if from_maker:
        candidates = by_spelling + by_title
        if not candidates and _suggests_marks(heading):
            candidates = [column for column in columns if column.key == "approved"]
    else:
        candidates = by_title + by_spelling
    return next(iter(candidates), None)


def _suggests_marks(heading: str) -> bool:
    if re.search(r"\d", heading):
        return False
    return re.search(r"(?i)\b(id|ident\w*|marks?|marking|imo|numbers?)\b", heading) is not None


def write_file_workbook(draft: FileDraft) -> bytes:
    """Return the draft as an xlsx workbook."""
    engine_sheet = [[tr("Particular"), tr("Value")]]
    for column in PARTICULAR_COLUMNS:
        engine_sheet.append([column.title, draft.particulars.get(column.key, "")])
    sheets = {TABLE_TITLES["engine"]: engine_sheet}
    for table, columns in TABLE_COLUMNS.items():
        sheet = [[column.title for column in columns]]
        for row in draft.rows(table):
            sheet.append([row.get(column.key, "") for column in columns])
        sheets[TABLE_TITLES[table]] = sheet
    return text_workbook(sheets)


def read_file_workbook(source: Source) -> TechnicalFile:
    """Read a technical file from a workbook, or raise an InputError for its first problem."""
    grids = _grids_by_table(source)
    if "engine" not in grids:
        cause = tr('there is no sheet "Engine". Start from the blank workbook of a technical file.')
        raise InputError(source.name, cause)
    particulars, particular_row_numbers = _read_particulars(source, grids.pop("engine"))
    tables = {}
    table_row_numbers = {}
    for table, grid in grids.items():
        rows_by_number = _read_rows(source, table, grid)
        tables[table] = tuple(rows_by_number.values())
        table_row_numbers[table] = list(rows_by_number)
    file, problems = file_of(FileDraft(particulars=particulars, tables=tables))
    if file:
        return file
    place = _place_of(problems[0], particular_row_numbers, table_row_numbers)
    raise InputError(source.name, problems[0].cause, place)


def _place_of(problem: Problem, particular_row_numbers: dict[str, int], table_row_numbers: dict[str, list[int]]) -> str:
    """Return the sheet, the row and the column of the problem, as far as they are known."""
    row_number = None
    if problem.table == "engine":
        row_number = particular_row_numbers.get(problem.key)
    elif problem.index < len(table_row_numbers.get(problem.table, [])):
        row_number = table_row_numbers[problem.table][problem.index]
    parts = [TABLE_TITLES.get(problem.table)]
    if row_number:
        parts.append(tr("row {row}", row=row_number))
    parts.append(problem_title(problem))
    return ", ".join(part for part in parts if part)


def _grids_by_table(source: Source) -> dict[str, Grid]:
    """Return the sheet of each table. Any other sheet is ignored, unless it seems to hold items."""
    table_by_name = {}
    for table, title in TABLE_TITLES.items():
        table_by_name[comparison_key(table)] = table
        table_by_name[comparison_key(title)] = table
    grids: dict[str, Grid] = {}
    for grid in read_workbook(source):
        named_table = table_by_name.get(comparison_key(grid.name))
        if named_table and named_table not in grids:
            grids[named_table] = grid
        elif _seems_to_hold_items(grid):
            known = join_words(TABLE_TITLES.values(), tr("or"))
            cause = tr('the sheet "{name}" has items, but is not called {known}.', name=grid.name, known=known)
            raise InputError(source.name, cause)
    return grids


def _seems_to_hold_items(grid: Grid) -> bool:
    first_cells = [row[0] for row in grid.rows[:_ROWS_SEARCHED_FOR_HEADINGS] if len(row) > 1]
    return any(column_for_heading(TABLE_COLUMNS["component"], cell) for cell in first_cells)


def _read_particulars(source: Source, grid: Grid) -> tuple[Row, dict[str, int]]:
    """Return the engine's particulars, and the row number of each."""
    values: Row = {}
    row_numbers = {}
    for number, cells in enumerate(grid.rows, 1):
        filled_cells = (cell for cell in cells if cell)
        name = next(filled_cells, "")
        value = next(filled_cells, "")
        column = column_for_heading(PARTICULAR_COLUMNS, name)
        if column and column.key not in values:
            values[column.key] = str(value)
            row_numbers[column.key] = number
        # Rows above the first particular are titles or headings, and are skipped.
        elif value and values:
            cause = tr('"{name}" is not a particular of the engine, or is given twice.', name=name)
            raise InputError(source.name, cause, f"{grid.name}, {tr('row {row}', row=number)}")
    return values, row_numbers


def _read_rows(source: Source, table: str, grid: Grid) -> dict[int, Row]:
    """Return the rows below the headings by their row number. A row that repeats the headings is skipped."""
    filled_rows = [(number, cells) for number, cells in enumerate(grid.rows, 1) if any(cells)]
    if not filled_rows:
        return {}
    first_rows = [cells for _, cells in filled_rows[:_ROWS_SEARCHED_FOR_HEADINGS]]
    headings = max(first_rows, key=lambda cells: _count_known_headings(table, cells))
    columns = _columns_for(table, headings)
    if not any(columns):
        raise InputError(source.name, tr("there are no headings."), grid.name)
    rows = {}
    for number, cells in filled_rows[first_rows.index(headings) + 1 :]:
        row = _read_row(source, grid, columns, cells)
        if cells != headings:
            rows[number] = row
    return rows


def _columns_for(table: str, headings: list[str]) -> list[DraftColumn | None]:
    return [column_for_heading(TABLE_COLUMNS[table], heading) for heading in headings]


def _count_known_headings(table: str, cells: list[str]) -> int:
    return len({column.key for column in _columns_for(table, cells) if column})


def _read_row(source: Source, grid: Grid, columns: list[DraftColumn | None], cells: list[str]) -> Row:
    """Return the cells by key. An unknown column is refused, so that a misspelt heading cannot drop a limit."""
    row: Row = {}
    for index, (column, cell) in enumerate(zip_longest(columns, cells)):
        if not cell:
            continue
        if column is None or column.key in row:
            place = f"{grid.name}, {tr('column {ref}', ref=column_letter(index))}"
            raise InputError(source.name, tr("this column's heading is not known, or comes twice."), place)
        row[column.key] = str(cell)
    return row
