"""Judging files by themselves, with no ship file and no survey round them."""

from dataclasses import replace
from datetime import date
from decimal import Decimal
from pathlib import Path

from surveyor_app.domain.checklist.check_result import CheckResult
from surveyor_app.domain.errors import AmbiguousInput, InputError
from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.finding import Area, Finding
from surveyor_app.domain.measurement.measure_result import Fault, Limit, MeasureResult
from surveyor_app.domain.record_book.replay_result import LastSurvey
from surveyor_app.domain.technical_file.technical_file import Tier
from surveyor_app.domain.values.language import tr
from surveyor_app.files.formats.toml_files import read_technical_file, read_test_sheet
from surveyor_app.files.measurement.readings_table import read_readings
from surveyor_app.files.record_book.book_and_found import read_book, read_found
from surveyor_app.files.source import ReadOptions, Source
from surveyor_app.files.tables.table import Table
from surveyor_app.rules.checklist.found_values import check_engine
from surveyor_app.rules.measurement.judge_measurement import measure_engine
from surveyor_app.rules.record_book.replay import replay_book
from surveyor_app.rules.regulation_13.engine_limit import limit_at
from surveyor_app.services.table_import import ignored_columns


def limit(tier: Tier, speed_rpm: Decimal) -> Limit:
    return limit_at(tier, speed_rpm)


def check_files(
    technical_file: Path,
    record_book: Path,
    found: Path | None,
    day: date,
    since: date | None,
    options: ReadOptions,
    of_found: ReadOptions,
) -> CheckResult:
    if since and since > day:
        raise InputError("--since", tr("the last survey, {since}, is after this one, {day}.", since=since, day=day))
    file = read_technical_file(Source.of(technical_file))
    book = read_book(Source.of(record_book), file, options)
    try:
        seen = read_found(Source.of(found), file, of_found) if found else None
    except AmbiguousInput as error:
        own = {"--sheet": "--found-sheet", "--column": "--found-column"}
        error.choices = tuple(replace(each, option=own.get(each.option, each.option)) for each in error.choices)
        raise
    result = check_engine(replay_book(file, book.records, day, LastSurvey(since)), seen.records if seen else ())
    notes = _unread(book.table, Area.BOOK) + (_unread(seen.table, Area.CHECKLIST) if seen else ())
    return replace(result, findings=result.findings + notes)


def measure_files(technical_file: Path, readings: Path, test_sheet: Path, options: ReadOptions) -> MeasureResult:
    file = read_technical_file(Source.of(technical_file))
    sheet = read_test_sheet(Source.of(test_sheet))
    imported = read_readings(Source.of(readings), options)
    result = measure_engine(file, sheet, imported.records)
    for fault in result.faults:
        if fault.source == "readings":
            raise refusal(imported.table, fault)
        raise InputError((test_sheet if fault.source == "test sheet" else technical_file).name, fault.cause, fault.key)
    return replace(result, findings=result.findings + _unread(imported.table, Area.MEASUREMENT))


def refusal(table: Table, fault: Fault) -> InputError:
    cause = fault.cause
    if fault.blank and table.ignored:
        cause += " " + ignored_columns(table)
    return InputError(table.source, cause, f"{table.place(fault.row or 0)}, {fault.key}")


def _unread(table: Table, area: Area) -> tuple[Finding, ...]:
    clause = "6.3.2.1" if area is Area.MEASUREMENT else "6.2.3.1"
    said = [("column-ignored", ignored_columns(table)), *(("rows-ignored", text) for text in table.passed_over)]
    return tuple(
        rule_named(rule).finding(clause=clause, area=area, details={"text": text}, name=table.source)
        for rule, text in said
        if text
    )
