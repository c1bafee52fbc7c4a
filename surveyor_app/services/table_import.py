"""Reading the user's tables, for the window and the command line alike."""

from collections.abc import Callable, Sequence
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
from surveyor_app.files.tables.column_meanings import IGNORE, Column
from surveyor_app.files.tables.heading_words import comparison_key
from surveyor_app.files.tables.sheet_choice import EVERY_SHEET
from surveyor_app.files.tables.table import Table, read_table
from surveyor_app.files.tables.table_kinds import BOOK, FOUND, READINGS, SPARES, Layout, Meaning, usual_units
from surveyor_app.files.tables.templates import blank_table
from surveyor_app.files.technical_file.file_workbook import write_file_workbook
from surveyor_app.services.user_data import preferences

__all__ = [
    "BOOK",
    "FOUND",
    "IGNORE",
    "READINGS",
    "SPARES",
    "Column",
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
    """Return a sentence that names the columns that were not understood, or an empty text if there are none."""
    names = join_words(f'"{heading}"' for heading in table.ignored)
    if not names:
        return ""
    return tr("These columns were not understood and are left out: {names}.", names=names)


def left_out(table: Table) -> str:
    """Return the sentences about all the columns, sheets and rows that were not imported."""
    return " ".join((ignored_columns(table), *table.passed_over)).strip()


@dataclass(frozen=True)
class Attempt:
    """How far a table could be read with the answers given so far."""

    options: ReadOptions
    table: Table | None = None
    imported: Imported[Any] | None = None
    error: SurveyorError | None = None
    uses_remembered_choices: bool = False
    """Whether the columns were assigned as in an earlier import."""


def try_reading(
    source: Source, layout: Layout, read: Callable[[ReadOptions], Imported[Any]], options: ReadOptions
) -> Attempt:
    """Read a table as far as possible. If the user once assigned columns under these headings, do the same again."""
    table = None
    remembered = None
    try:
        table = read_table(source, layout, options)
        if not options.column:
            remembered = _remembered_layouts().get(_layout_key(table))
        if isinstance(remembered, dict):
            options = replace(options, column=remembered)
            table = read_table(source, layout, options)
        imported = read(options)
    except SurveyorError as error:
        return Attempt(options, table, error=error, uses_remembered_choices=bool(remembered))
    return Attempt(options, imported.table, imported, uses_remembered_choices=bool(remembered))


def _remembered_layouts() -> dict[str, Any]:
    return preferences.get("layouts", dict[str, Any]())


def _layout_key(table: Table) -> str:
    headings = [f"{column.ref}:{comparison_key(column.heading)}" for column in table.columns]
    return "|".join([table.layout.name, *headings])


def remember_layout(table: Table, options: ReadOptions) -> None:
    """Remember how the user assigned the columns.

    No other answer is kept: the order of day and month belongs to one file, whatever its headings are.
    """
    if options.column:
        layouts = _remembered_layouts() | {_layout_key(table): dict(options.column)}
        newest = list(layouts.items())[-_MOST_LAYOUTS:]
        preferences.keep(layouts=dict(newest))


def meanings_offered(table: Table, column: Column) -> dict[str, str]:
    """Return the meanings that the user may give to a column, as values for `ReadOptions.column` with their labels."""
    layout = table.layout
    meanings = [meaning for meaning in column.meanings if meaning.unit]
    stated_unit = layout.unit_in(column.heading)
    for field in layout.fields:
        meanings += [Meaning(field, unit) for unit in _units_offered(layout, field, stated_unit)]
    offered = {IGNORE: tr("Leave out")}
    for meaning in meanings:
        label = tr(layout.fields[meaning.field])
        if meaning.unit:
            label += f" [{meaning.unit}]"
        offered[str(meaning)] = label
    return offered


def _units_offered(layout: Layout, field: str, stated_unit: str) -> Sequence[str]:
    if not stated_unit and layout is READINGS and field in QUANTITIES:
        return usual_units(QUANTITIES[field])
    return [stated_unit]


def field_text(record: Any, key: str) -> str:
    """Return one field of an imported record as the program understood it, to show to the user."""
    if isinstance(record, ModeReadings):
        if key == "mode":
            return str(record.mode)
        if key in record.cells:
            return f"{record.cells[key]} {QUANTITIES[key].unit}"
        return ""
    text: str = getattr(record, key, "")
    if key == "date":
        with suppress(UnreadableValue):
            return format_value(parse_date(text))
    return text


def sheets_offered(source: Source, layout: Layout) -> dict[str, str]:
    """Return the sheets that the user may choose, as values for `ReadOptions.sheet` with their labels."""
    if not is_workbook(source):
        return {}
    sheets = {grid.name: grid.name for grid in read_workbook(source)}
    if len(sheets) > 1 and layout.in_blocks:
        sheets[EVERY_SHEET] = tr("All of them, in turn")
    return sheets
