"""Runs one command, and is the one place where an error becomes a message and an exit status."""

import argparse
import getpass
import io
import json
import os
import sys
from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import date, datetime
from functools import partial
from pathlib import Path

from surveyor_app.cli import as_json, as_text
from surveyor_app.cli.arguments import build_parser
from surveyor_app.domain.errors import AmbiguousInput, InputError, SurveyorError
from surveyor_app.domain.findings.finding import Verdict, worst
from surveyor_app.domain.measurement.measure_result import MeasureResult
from surveyor_app.domain.values.language import tr
from surveyor_app.services import file_commands
from surveyor_app.services.issuing import documents, signing
from surveyor_app.services.issuing.received_report import receive
from surveyor_app.services.monitoring import log_search
from surveyor_app.services.owner.ship_status import ship_files, status_of
from surveyor_app.services.sample import sample_ship
from surveyor_app.services.table_import import ReadOptions
from surveyor_app.services.user_data import error_log

UNUSABLE = 2
_EXIT = {Verdict.COMPLIANT: 0, Verdict.NON_COMPLIANT: 1, Verdict.INCOMPLETE: 3}


def run(argv: Sequence[str], today: date) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A Windows pipe has a code page that lacks many of the letters in ships' names.
            stream.reconfigure(errors="replace")
    arguments = build_parser().parse_args(argv)
    command = {
        "demo": _demo,
        "status": _status,
        "limit": _limit,
        "check": _check,
        "measure": _measure,
        "monitor": _monitor,
        "sign": _sign,
        "verify": _verify,
    }[arguments.command]
    try:
        return command(arguments, today)
    except SurveyorError as error:
        print(error, file=sys.stderr)
        if isinstance(error, AmbiguousInput):
            print(tr("Settle it with one of these options:"), file=sys.stderr)
            for choice in error.choices:
                print(f'  {choice.option} "{choice.value}"    {choice.label}', file=sys.stderr)
        return UNUSABLE
    except BrokenPipeError:
        return UNUSABLE
    except Exception as error:  # Python's own status would be 1, which here means non-compliant.
        print(error_log.record(error), file=sys.stderr)
        return UNUSABLE


def _show(arguments: argparse.Namespace, data: as_json.Json, lines: Iterable[str]) -> None:
    print(json.dumps(data, indent=2, default=lambda day: day.isoformat()) if arguments.json else "\n".join(lines))


def _options(arguments: argparse.Namespace) -> ReadOptions:
    options = ReadOptions(arguments.encoding, arguments.sheet, arguments.date_order, arguments.decimal_mark)
    options = replace(options, engine=getattr(arguments, "engine", None))
    for assignment in arguments.column:
        options = options.given("--column", assignment)
    return options


def _demo(arguments: argparse.Namespace, today: date) -> int:
    result, ship, report = sample_ship.write_demo(arguments.output or Path.cwd())
    print("\n".join(as_text.survey(result)))
    print(tr("Ship file: {path}", path=ship))
    print(tr("Report: {path}", path=report))
    return 0


def _status(arguments: argparse.Namespace, today: date) -> int:
    fleet = [status_of(path, today) for path in ship_files(arguments.ships)]
    _show(arguments, as_json.status(fleet), as_text.status(fleet))
    return _EXIT[worst(standing.verdict for standing in fleet)]


def _limit(arguments: argparse.Namespace, today: date) -> int:
    limit = file_commands.limit(arguments.tier, arguments.speed)
    _show(arguments, as_json.limit(limit), as_text.limit(limit))
    return 0


def _check(arguments: argparse.Namespace, today: date) -> int:
    of_found = replace(_options(arguments), sheet=arguments.found_sheet, column={})
    for assignment in arguments.found_column:
        of_found = of_found.given("--column", assignment)
    result = file_commands.check_files(
        arguments.technical_file,
        arguments.record_book,
        arguments.found,
        arguments.date or today,
        arguments.since,
        _options(arguments),
        of_found,
    )
    if arguments.report:
        documents.save(arguments.report, documents.check_pdf(result))
    _show(arguments, as_json.check(result), as_text.check(result))
    return _EXIT[result.verdict]


def _measure(arguments: argparse.Namespace, today: date) -> int:
    result = file_commands.measure_files(
        arguments.technical_file, arguments.readings, arguments.test, _options(arguments)
    )
    return _measured(arguments, result, [arguments.readings])


def _monitor(arguments: argparse.Namespace, today: date) -> int:
    result = log_search.monitor_files(
        arguments.technical_file,
        arguments.logs,
        arguments.test,
        _options(arguments),
        dict(arguments.offset),
        dict(arguments.period),
    )
    return _measured(arguments, result, arguments.logs)


def _measured(arguments: argparse.Namespace, result: MeasureResult, inputs: Sequence[Path]) -> int:
    if arguments.report:
        documents.save(arguments.report, documents.measure_pdf(result))
    if arguments.workbook:
        if arguments.workbook.resolve() in map(Path.resolve, (*inputs, arguments.technical_file)):
            raise InputError("--workbook", tr("this would overwrite an input; choose another name."))
        documents.save(arguments.workbook, documents.measure_workbook(result), ".xlsx")
    _show(arguments, as_json.measure(result), as_text.measure(result))
    return _EXIT[result.verdict]


def _password(key: Path) -> str:
    if (given := os.environ.get("NOX_SURVEYOR_KEY_PASSWORD")) is not None:
        return given
    if not (sys.stdin and sys.stdin.isatty()):
        raise InputError(key.name, tr("there is no terminal to ask for its password; set NOX_SURVEYOR_KEY_PASSWORD."))
    return getpass.getpass(tr("Password of {name}: ", name=key.name))


def _sign(arguments: argparse.Namespace, today: date) -> int:
    report, warn = signing.read_pdf(arguments.report), partial(print, file=sys.stderr)
    if (package := receive(report).package) and package.unprintable:
        warn(signing.unprintable_text(package.unprintable))
    image = signing.picture(arguments.image) if arguments.image else None
    signed = signing.sign(report, arguments.key, _password(arguments.key), datetime.now(), image, warn)
    documents.save(arguments.output, signed)
    print(tr("Signed, at the time of this computer's own clock: {path}", path=arguments.output))
    return 0


def _verify(arguments: argparse.Namespace, today: date) -> int:
    report = signing.read_pdf(arguments.report)
    if arguments.trust:
        signing.trust(arguments.trust)
    received = receive(report)
    _show(arguments, as_json.verify(received), as_text.verify(received))
    return 0 if received.verification.unchanged else 1
