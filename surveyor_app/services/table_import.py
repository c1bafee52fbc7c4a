"""Reading the user's tables, for the window and the command line alike."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from surveyor_app.domain.errors import SurveyorError, UnreadableValue
from surveyor_app.domain.measurement.readings import QUANTITIES, ModeReadings
from surveyor_app.domain.technical_file.draft import FileDraft
from surveyor_app.domain.values.dates import parse_date
from surveyor_app.domain.values.language import format_value, join_words, tr
from surveyor_app.files.formats.workbook_reader import is_workbook, read_workbook
from surveyor_app.files.measurement.readings_table import read_readings
from surveyor_app.files.record_book.book_and_found import Imported, read_book, read_found, read_spares
from surveyor_app.files.source import ReadOptions, Source
from surveyor_app.files.tables.heading_words import squeeze
from surveyor_app.files.tables.table import EVERY_SHEET, IGNORE, Table, read_table
from surveyor_app.files.tables.table_kinds import BOOK, FOUND, READINGS, SPARES, Layout
from surveyor_app.files.tables.templates import blank_table
from surveyor_app.files.technical_file.file_workbook import write_file_workbook
from surveyor_app.services.user_data import preferences

__all__ = [
    "BOOK",
    "FOUND",
    "IGNORE",
    "READINGS",
    "SPARES",
    "Imported",
    "Layout",
    "ReadOptions",
    "Source",
    "Table",
    "read_book",
    "read_found",
    "read_readings",
    "read_spares",
]
_MOST_LAYOUTS = 100
TEMPLATES: dict[str, Callable[[], bytes]] = {
    tr("Technical file"): lambda: write_file_workbook(FileDraft()),
    tr("Record book"): partial(blank_table, BOOK),
    tr("Found on the engine"): partial(blank_table, FOUND),
    tr("Readings"): partial(blank_table, READINGS),
    tr("Spares"): partial(blank_table, SPARES),
}


def ignored_columns(table: Table) -> str:
    names = join_words(f'"{heading}"' for heading in table.ignored)
    return tr("These columns were not understood and are left out: {names}.", names=names) if names else ""


def left_out(table: Table) -> str:
    return " ".join((ignored_columns(table), *table.passed_over)).strip()


@dataclass(frozen=True)
class Attempt:
    """How far a table could be read with the answers so far."""

    options: ReadOptions
    table: Table | None = None
    imported: Imported[Any] | None = None
    error: SurveyorError | None = None
    recalled: bool = False


def attempt(
    source: Source, layout: Layout, read: Callable[[ReadOptions], Imported[Any]], options: ReadOptions
) -> Attempt:
    """Columns that the user once assigned in a table with these headings are assigned so again."""
    table, known = None, None
    try:
        table = read_table(source, layout, options)
        if not options.column and isinstance(
            known := preferences.get("layouts", dict[str, Any]()).get(_outline(table)), dict
        ):
            options = replace(options, column=known)
            table = read_table(source, layout, options)
        imported = read(options)
    except SurveyorError as error:
        return Attempt(options, table, error=error, recalled=bool(known))
    return Attempt(options, imported.table, imported, recalled=bool(known))


def _outline(table: Table) -> str:
    return "|".join((table.layout.name, *(f"{column.ref}:{squeeze(column.heading)}" for column in table.columns)))


def remember_layout(table: Table, options: ReadOptions) -> None:
    """The columns alone. The order of day and month belongs to one file, whatever its headings."""
    if options.column:
        layouts = preferences.get("layouts", dict[str, Any]()) | {_outline(table): dict(options.column)}
        preferences.keep(layouts=dict(list(layouts.items())[-_MOST_LAYOUTS:]))


def meanings_offered(table: Table, index: int) -> dict[str, str]:
    """What a column may be taken for, as `--column` spells it and in words."""
    own = {str(m): f"{tr(table.layout.fields[m.field])} [{m.unit}]" for m in table.columns[index].meanings if m.unit}
    stated = table.layout.unit_in(table.columns[index].heading)
    others = {}
    for key, title in table.layout.fields.items():
        units = (
            (QUANTITIES[key].ask_unit or (QUANTITIES[key].unit,))
            if table.layout is READINGS and key in QUANTITIES
            else ("",)
        )
        for unit in (stated,) if stated else units:
            others[f"{key}:{unit}" if unit else key] = f"{tr(title)} [{unit}]" if unit else tr(title)
    return {IGNORE: tr("Leave out"), **own, **others}


def as_understood(record: Any, key: str) -> str:
    if isinstance(record, ModeReadings):
        return (
            str(record.mode)
            if key == "mode"
            else f"{record.cells[key]} {QUANTITIES[key].unit}"
            if key in record.cells
            else ""
        )
    text: str = getattr(record, key, "")
    with suppress(UnreadableValue):
        return format_value(parse_date(text)) if key == "date" else text
    return text


def sheets_of(source: Source, layout: Layout) -> dict[str, str]:
    """What `--sheet` may be, with its words."""
    sheets = {grid.name: grid.name for grid in read_workbook(source)} if is_workbook(source) else {}
    return sheets | ({EVERY_SHEET: tr("All of them, in turn")} if len(sheets) > 1 and layout.in_blocks else {})
