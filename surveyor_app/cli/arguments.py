"""The commands and their options."""

import argparse
from datetime import date, datetime
from decimal import Decimal
from pathlib import Path
from typing import TypeAlias

from surveyor_app import __version__
from surveyor_app.domain.errors import UnreadableValue
from surveyor_app.domain.values.dates import parse_date
from surveyor_app.domain.values.language import tr
from surveyor_app.domain.values.numbers import parse_number

COMMANDS = ("demo", "status", "limit", "check", "measure", "monitor", "sign", "verify")
_Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"


def _day(text: str) -> date:
    try:
        return parse_date(text)
    except UnreadableValue as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def _speed(text: str) -> Decimal:
    try:
        speed = parse_number(text, "rpm")
    except UnreadableValue as error:
        raise argparse.ArgumentTypeError(str(error)) from None
    if speed <= 0:
        raise argparse.ArgumentTypeError(tr("the speed must be more than zero."))
    return speed


def _tier(text: str) -> str:
    return {"1": "I", "2": "II", "3": "III"}.get(text, text.upper())


def _assignment(text: str) -> tuple[str, str]:
    """Split COLUMN=FIELD into the column and its meaning."""
    if "=" not in text:
        raise argparse.ArgumentTypeError(tr("write COLUMN=FIELD, such as D=old."))
    column, _, meaning = text.rpartition("=")
    return column, meaning


def _offset(text: str) -> tuple[str, float]:
    from surveyor_app.services.monitoring.log_search import parse_offset

    name, _, offset = text.rpartition("=")
    try:
        return Path(name).name, parse_offset(offset)
    except UnreadableValue as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def _period(text: str) -> tuple[int, datetime]:
    mode, _, start = text.partition("=")
    try:
        return int(mode), datetime.fromisoformat(start)
    except ValueError:
        raise argparse.ArgumentTypeError(tr("write MODE=START, such as 2=2026-11-10T06:00:00.")) from None


def build_parser() -> argparse.ArgumentParser:
    """Return the parser of the whole command line."""
    parser = argparse.ArgumentParser(
        prog="nox-surveyor",
        usage="nox-surveyor [SHIP_FILE]\n       nox-surveyor COMMAND ...",
        description=tr("Verify marine engines under the NOx Technical Code 2008. With no command, the window opens."),
        epilog=tr("Exit status: 0 compliant, 1 non-compliant, 3 incomplete, 2 unusable input or usage."),
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"NOx Surveyor {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND", prog="nox-surveyor")
    _add_demo(commands)
    _add_status(commands)
    _add_limit(commands)
    _add_check(commands)
    _add_measure(commands)
    _add_monitor(commands)
    _add_sign(commands)
    _add_verify(commands)
    return parser


def _add_command(commands: _Commands, name: str, summary: str, *, json: bool = True) -> argparse.ArgumentParser:
    parser = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
    if json:
        parser.add_argument("--json", action="store_true", help=tr("print one JSON object"))
    return parser


def _add_demo(commands: _Commands) -> None:
    demo = _add_command(commands, "demo", tr("open a fresh copy of the fictional sample ship"), json=False)
    demo.add_argument(
        "--output", type=Path, metavar="DIR", help=tr("open no window; write the ship and its report here")
    )


def _add_status(commands: _Commands) -> None:
    status = _add_command(commands, "status", tr("show how each engine of one ship or a fleet stands"))
    status.add_argument("ships", nargs="+", type=Path, metavar="SHIP_FILE", help=tr("or a folder of them"))


def _add_limit(commands: _Commands) -> None:
    limit = _add_command(commands, "limit", tr("show the regulation 13 limit"))
    limit.add_argument("--tier", required=True, type=_tier, choices=("I", "II", "III"))
    limit.add_argument("--speed", required=True, type=_speed, metavar="RPM", help=tr("the rated speed"))


def _add_check(commands: _Commands) -> None:
    check = _add_command(commands, "check", tr("run the engine parameter check of 6.2"))
    check.add_argument("technical_file", type=Path, metavar="TECHNICAL_FILE")
    check.add_argument("record_book", type=Path, metavar="RECORD_BOOK")
    check.add_argument("--found", type=Path, metavar="FILE", help=tr("what was found on the engine"))
    check.add_argument("--date", type=_day, metavar="D", help=tr("the survey date; today if not given"))
    check.add_argument("--since", type=_day, metavar="D", help=tr("the date of the last survey"))
    check.add_argument("--engine", metavar="NAME", help=tr("whose rows to take, if the book has several engines"))
    check.add_argument("--found-sheet", metavar="NAME", help=tr("as --sheet, for the file of --found"))
    check.add_argument(
        "--found-column",
        action="append",
        default=[],
        type=_assignment,
        metavar="COLUMN=FIELD[:UNIT]",
        help=tr("as --column, for the file of --found"),
    )
    _add_table_options(check)


def _add_measure(commands: _Commands) -> None:
    measure = _add_command(commands, "measure", tr("work out a simplified measurement of 6.3, or a chapter 5 test"))
    measure.add_argument("technical_file", type=Path, metavar="TECHNICAL_FILE")
    measure.add_argument("readings", type=Path, metavar="READINGS")
    _add_test_options(measure)


def _add_monitor(commands: _Commands) -> None:
    monitor = _add_command(commands, "monitor", tr("judge logs of direct measurement and monitoring by 6.4"))
    monitor.add_argument("technical_file", type=Path, metavar="TECHNICAL_FILE")
    monitor.add_argument("logs", nargs="+", type=Path, metavar="LOG")
    monitor.add_argument(
        "--offset",
        action="append",
        default=[],
        type=_offset,
        metavar="LOG=TIME",
        help=tr("add seconds, or H:MM, to a log's times"),
    )
    monitor.add_argument(
        "--period",
        action="append",
        default=[],
        type=_period,
        metavar="MODE=START",
        help=tr("use another qualifying period"),
    )
    monitor.add_argument("--engine", metavar="NAME", help=tr("whose tags to take, if the log has several engines"))
    _add_test_options(monitor)


def _add_sign(commands: _Commands) -> None:
    sign = _add_command(
        commands,
        "sign",
        tr("sign a report; the password is asked for, or taken from NOX_SURVEYOR_KEY_PASSWORD"),
        json=False,
    )
    sign.add_argument("report", type=Path, metavar="REPORT")
    sign.add_argument("--key", required=True, type=Path, metavar="FILE.p12")
    sign.add_argument("--output", required=True, type=Path, metavar="FILE")
    sign.add_argument("--image", type=Path, metavar="FILE", help=tr("a picture of the signature"))


def _add_verify(commands: _Commands) -> None:
    verify = _add_command(commands, "verify", tr("exit 0 if a report is signed and unchanged, and 1 if not"))
    verify.add_argument("report", type=Path, metavar="REPORT")
    verify.add_argument("--trust", metavar="FINGERPRINT", help=tr("trust this certificate from now on"))


def _add_test_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--test", required=True, type=Path, metavar="TEST", help=tr("the test sheet"))
    parser.add_argument(
        "--workbook", type=Path, metavar="FILE.xlsx", help=tr("also write the working as live formulas")
    )
    _add_table_options(parser)


def _add_table_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--report", type=Path, metavar="FILE.pdf", help=tr("also write a report"))
    group = parser.add_argument_group(tr("where a table can be read in more than one way"))
    group.add_argument("--sheet", metavar="NAME", help=tr("the sheet of a workbook"))
    group.add_argument("--encoding", metavar="NAME", help=tr("the code page of a text file, such as cp1251"))
    group.add_argument("--date-order", choices=("dmy", "mdy", "ymd"), help=tr("the order of day, month and year"))
    group.add_argument("--decimal-mark", choices=(".", ","), metavar="MARK", help=tr("a point or a comma"))
    group.add_argument(
        "--column",
        action="append",
        default=[],
        type=_assignment,
        metavar="COLUMN=FIELD[:UNIT]",
        help=tr("what a column, by its letter or heading, holds; FIELD may be ignore"),
    )
