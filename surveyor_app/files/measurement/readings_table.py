"""The readings of a measurement from a table, converted to the Code's units."""

import re

from surveyor_app.domain.errors import InputError, UnreadableValue
from surveyor_app.domain.measurement.readings import QUANTITIES, ModeReadings
from surveyor_app.domain.values.language import format_number, tr
from surveyor_app.domain.values.marks import is_blank
from surveyor_app.domain.values.numbers import parse_number
from surveyor_app.files.record_book.book_and_found import Imported
from surveyor_app.files.source import ReadOptions, Source
from surveyor_app.files.tables.date_and_decimal_guess import number_reader, with_column_unit
from surveyor_app.files.tables.table import Row, Table, read_table
from surveyor_app.files.tables.table_kinds import READINGS

_NOT_MEASURED = {"n/a", "na", "n.a.", "n/m"}
_SUMMARY = re.compile(r"(?i)(total|sum|average|mean|weighted|合计|平均)(?!\s*(of\s*)?(mode\s*)?\d$)")


def read_readings(source: Source, options: ReadOptions) -> Imported[ModeReadings]:
    """Read the readings of every mode. A cell that is not a number is kept as it was written."""
    table = read_table(source, READINGS, options)
    rows = [row for row in table.rows() if _is_a_mode(row)]
    if not rows:
        raise InputError(source.name, tr("there are headings, but no readings under them."))
    all_cells = []
    for row in rows:
        all_cells += [(row.number, cell) for cell in row.cells.values()]
    to_plain = number_reader(table, all_cells, options)
    readings = []
    for row in rows:
        cells = {}
        for key, cell in row.cells.items():
            if key != "mode" and not _is_empty(cell):
                cells[key] = _converted(key, to_plain(cell), table.unit_of(key))
        readings.append(ModeReadings(mode=_mode_number(table, row), cells=cells, row=row.number))
    return Imported(table, tuple(readings))


def _is_empty(cell: str) -> bool:
    return is_blank(cell) or cell.lower() in _NOT_MEASURED


def _is_a_mode(row: Row) -> bool:
    """Return whether a row is a mode, and not a note, a line of totals or a mode that was not run.

    A row of spreadsheet errors such as #REF! counts as a mode.
    """
    if _SUMMARY.match(row.cells["mode"]):
        return False
    has_numbers = any(re.match(r"[-+−]?[.,]?\d", cell) for key, cell in row.cells.items() if key != "mode")
    error_count = sum(1 for cell in row.cells.values() if re.match(r"#[A-Z]|Err:", cell))
    return has_numbers or error_count > len(row.cells) / 2


def _mode_number(table: Table, row: Row) -> int:
    text = row.cells["mode"]
    if match := re.fullmatch(r"(?i)(?:mode|m|no\.?|#|工况)?\s*(\d{1,3})(?:[.,]0*)?", text):
        return int(match[1])
    cause = tr('"{text}" is not a mode. Number the modes from 1, in the order of the cycle.', text=text)
    raise InputError(table.source, cause, table.place(row.number))


def _converted(key: str, text: str, unit: str) -> str:
    written = with_column_unit(text, unit)
    try:
        value = parse_number(written, QUANTITIES[key].unit)
    except UnreadableValue:
        return written
    if len(value.as_tuple().digits) <= 10:
        return f"{value:f}"
    return format_number(value, 10)
