"""Judging files by themselves, with no ship file and no survey."""

from dataclasses import replace
from datetime import date
from decimal import Decimal
from pathlib import Path

from surveyor_app.domain.checklist.check_result import CheckResult
from surveyor_app.domain.errors import AmbiguousFoundTable, AmbiguousInput, BadOption, InputError, Option
from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.finding import Area, Finding
from surveyor_app.domain.measurement.measure_result import Fault, Limit, MeasureResult
from surveyor_app.domain.record_book.replay_result import LastSurvey
from surveyor_app.domain.survey.survey import Observation
from surveyor_app.domain.technical_file.technical_file import TechnicalFile, Tier
from surveyor_app.domain.values.language import tr
from surveyor_app.files.formats.toml_files import read_technical_file, read_test_sheet
from surveyor_app.files.measurement.readings_table import read_readings
from surveyor_app.files.record_book.book_and_found import Imported, read_book, read_found
from surveyor_app.files.source import ReadOptions, Source
from surveyor_app.files.tables.table import Table
from surveyor_app.rules.checklist.found_values import check_engine
from surveyor_app.rules.measurement.judge_measurement import measure_engine
from surveyor_app.rules.record_book.replay import replay_book
from surveyor_app.rules.regulation_13.engine_limit import limit_at
from surveyor_app.services.table_import import ignored_columns


def limit(tier: Tier, speed_rpm: Decimal) -> Limit:
    """Return the limit of regulation 13 for a tier and a rated speed."""
    return limit_at(tier, speed_rpm)


def check_files(
    technical_file: Path,
    record_book: Path,
    found: Path | None,
    day: date,
    since: date | None,
    options: ReadOptions,
    found_options: ReadOptions,
) -> CheckResult:
    """Run the engine parameter check of 6.2 on `day`. `since` is the date of the last survey."""
    if since and since > day:
        cause = tr("the last survey, {since}, is after this one, {day}.", since=since, day=day)
        raise BadOption(Option.LAST_SURVEY_DATE, cause)
    file = read_technical_file(Source.from_path(technical_file))
    book = read_book(Source.from_path(record_book), file, options)
    notes = _notes_on_left_out(book.table, Area.BOOK)
    observations: tuple[Observation, ...] = ()
    if found:
        inspection = _read_found_table(found, file, found_options)
        observations = inspection.records
        notes += _notes_on_left_out(inspection.table, Area.CHECKLIST)
    replay = replay_book(file, book.records, day, LastSurvey(since))
    result = check_engine(replay, observations)
    return replace(result, findings=result.findings + notes)


def _read_found_table(path: Path, file: TechnicalFile, options: ReadOptions) -> Imported[Observation]:
    try:
        return read_found(Source.from_path(path), file, options)
    except AmbiguousInput as error:
        raise AmbiguousFoundTable(error.source, error.cause, error.choices, error.place) from error


def measure_files(technical_file: Path, readings: Path, test_sheet: Path, options: ReadOptions) -> MeasureResult:
    """Judge a measurement. Raise `InputError` if something that the calculation needs is missing."""
    file = read_technical_file(Source.from_path(technical_file))
    sheet = read_test_sheet(Source.from_path(test_sheet))
    imported = read_readings(Source.from_path(readings), options)
    result = measure_engine(file, sheet, imported.records)
    if result.faults:
        fault = result.faults[0]
        if fault.source == "readings":
            raise readings_error(imported.table, fault)
        raise setup_error(fault, technical_file.name, test_sheet.name)
    return replace(result, findings=result.findings + _notes_on_left_out(imported.table, Area.MEASUREMENT))


def setup_error(fault: Fault, technical_file_name: str, test_sheet_name: str) -> InputError:
    """Return the error for a fault in the technical file or the test sheet."""
    if fault.source == "test sheet":
        return InputError(test_sheet_name, fault.cause, fault.key)
    return InputError(technical_file_name, fault.cause, fault.key)


def readings_error(table: Table, fault: Fault) -> InputError:
    """Return the error for a fault in a table of readings."""
    cause = fault.cause
    if fault.blank and table.ignored:
        cause += " " + ignored_columns(table)
    return InputError(table.source, cause, f"{table.place(fault.row or 0)}, {fault.key}")


def _notes_on_left_out(table: Table, area: Area) -> tuple[Finding, ...]:
    """Return the findings that name the columns and rows of a table that were not read."""
    clause = "6.3.2.1" if area is Area.MEASUREMENT else "6.2.3.1"

    def note(rule: str, text: str) -> Finding:
        return rule_named(rule).finding(clause=clause, area=area, details={"text": text}, name=table.source)

    notes = []
    if columns_text := ignored_columns(table):
        notes.append(note("column-ignored", columns_text))
    for rows_text in table.passed_over:
        notes.append(note("rows-ignored", rows_text))
    return tuple(notes)
