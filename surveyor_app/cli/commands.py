"""Running one command. This is the one place where an error becomes a message and an exit status."""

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
from surveyor_app.cli.error_text import error_lines
from surveyor_app.domain.errors import BadOption, InputError, Option, SurveyorError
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
_EXIT_STATUS = {Verdict.COMPLIANT: 0, Verdict.NON_COMPLIANT: 1, Verdict.INCOMPLETE: 3}


def run(argv: Sequence[str], today: date) -> int:
    """Run the command in `argv`, and return its exit status."""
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
        for line in error_lines(error):
            print(line, file=sys.stderr)
        return UNUSABLE
    except BrokenPipeError:
        return UNUSABLE
    except Exception as error:  # Python's own status would be 1, which here means non-compliant.
        print(error_log.record(error), file=sys.stderr)
        return UNUSABLE


def _show(arguments: argparse.Namespace, data: as_json.Json, lines: Iterable[str]) -> None:
    if arguments.json:
        print(json.dumps(data, indent=2, default=lambda day: day.isoformat()))
    else:
        print("\n".join(lines))


def _options(arguments: argparse.Namespace) -> ReadOptions:
    return ReadOptions(
        encoding=arguments.encoding,
        sheet=arguments.sheet,
        date_order=arguments.date_order,
        decimal_mark=arguments.decimal_mark,
        column=dict(arguments.column),
        engine=getattr(arguments, "engine", None),
    )


def _demo(arguments: argparse.Namespace, today: date) -> int:
    result, ship, report = sample_ship.write_demo(arguments.output or Path.cwd())
    print("\n".join(as_text.survey(result)))
    print(tr("Ship file: {path}", path=ship))
    print(tr("Report: {path}", path=report))
    return 0


def _status(arguments: argparse.Namespace, today: date) -> int:
    fleet = [status_of(path, today) for path in ship_files(arguments.ships)]
    _show(arguments, as_json.status(fleet), as_text.status(fleet))
    return _EXIT_STATUS[worst(ship.verdict for ship in fleet)]


def _limit(arguments: argparse.Namespace, today: date) -> int:
    limit = file_commands.limit(arguments.tier, arguments.speed)
    _show(arguments, as_json.limit(limit), as_text.limit(limit))
    return 0


def _check(arguments: argparse.Namespace, today: date) -> int:
    options = _options(arguments)
    found_options = replace(options, sheet=arguments.found_sheet, column=dict(arguments.found_column))
    result = file_commands.check_files(
        arguments.technical_file,
        arguments.record_book,
        arguments.found,
        arguments.date or today,
        arguments.since,
        options,
        found_options,
    )
    if arguments.report:
        documents.save(arguments.report, documents.check_pdf(result))
    _show(arguments, as_json.check(result), as_text.check(result))
    return _EXIT_STATUS[result.verdict]


def _measure(arguments: argparse.Namespace, today: date) -> int:
    result = file_commands.measure_files(
        arguments.technical_file, arguments.readings, arguments.test, _options(arguments)
    )
    return _finish_measurement(arguments, result, [arguments.readings])


def _monitor(arguments: argparse.Namespace, today: date) -> int:
    result = log_search.monitor_files(
        arguments.technical_file,
        arguments.logs,
        arguments.test,
        _options(arguments),
        dict(arguments.offset),
        dict(arguments.period),
    )
    return _finish_measurement(arguments, result, arguments.logs)


def _finish_measurement(arguments: argparse.Namespace, result: MeasureResult, inputs: Sequence[Path]) -> int:
    if arguments.report:
        documents.save(arguments.report, documents.measure_pdf(result))
    if arguments.workbook:
        input_paths = [path.resolve() for path in (*inputs, arguments.technical_file)]
        if arguments.workbook.resolve() in input_paths:
            raise BadOption(Option.OUTPUT_WORKBOOK, tr("this would overwrite an input; choose another name."))
        documents.save(arguments.workbook, documents.measure_workbook(result), ".xlsx")
    _show(arguments, as_json.measure(result), as_text.measure(result))
    return _EXIT_STATUS[result.verdict]


def _password(key: Path) -> str:
    password = os.environ.get("NOX_SURVEYOR_KEY_PASSWORD")
    if password is not None:
        return password
    if not (sys.stdin and sys.stdin.isatty()):
        raise InputError(key.name, tr("there is no terminal to ask for its password; set NOX_SURVEYOR_KEY_PASSWORD."))
    return getpass.getpass(tr("Password of {name}: ", name=key.name))


def _sign(arguments: argparse.Namespace, today: date) -> int:
    report = signing.read_pdf(arguments.report)
    warn = partial(print, file=sys.stderr)
    package = receive(report).package
    if package and package.unprintable:
        warn(signing.unprintable_text(package.unprintable))
    image = None
    if arguments.image:
        image = signing.read_picture(arguments.image)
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
    if received.verification.unchanged:
        return 0
    return 1
