"""Searching logs for steady periods.

numpy and polars are slow to load, so they are imported when first needed.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from surveyor_app.domain.errors import AmbiguousInput, BadOption, Choice, InputError, Option, UnreadableValue
from surveyor_app.domain.findings.finding import gravest_first
from surveyor_app.domain.measurement.measure_result import MeasureResult
from surveyor_app.domain.measurement.readings import QUANTITIES
from surveyor_app.domain.measurement.sheet import Sheet
from surveyor_app.domain.monitoring.periods import Monitoring
from surveyor_app.domain.survey.survey import Inspection, Measurement, Survey
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.language import join_words, tr
from surveyor_app.files.formats.toml_files import read_technical_file, read_test_sheet
from surveyor_app.files.source import ReadOptions, Source
from surveyor_app.rules.measurement import over_limit
from surveyor_app.rules.measurement.calculation_plan import Plan
from surveyor_app.rules.measurement.judge_measurement import plan_for
from surveyor_app.rules.monitoring.judge_monitoring import examine_measurement, search_key
from surveyor_app.services.file_commands import setup_error
from surveyor_app.services.measurement import measurement_edits
from surveyor_app.services.monitoring.log_loading import Progress, no_progress, read_logs
from surveyor_app.services.workspace.workspace import Edit

if TYPE_CHECKING:
    from surveyor_app.domain.monitoring.log import Log
    from surveyor_app.rules.monitoring.period_choice import Search

_OFFSET = re.compile(
    r"""
    (?P<sign>[+-]?)
    (?: (?P<hours>\d{1,4}) : (?P<minutes>[0-5]\d) (?: : (?P<seconds>[0-5]\d) )?
      | (?P<only_seconds>\d{1,8}(?:[.,]\d+)?) [ ]? s?
    )
    """,
    re.VERBOSE,
)
_GENERATOR_FAMILIES = ("voltage", "current", "power factor", "efficiency")


def parse_offset(text: str) -> float:
    """Return a clock offset in seconds. It is written in seconds, or as -8:00 with or without seconds."""
    match = _OFFSET.fullmatch(text.strip().replace("−", "-") or "0")
    if match is None:
        raise UnreadableValue(
            tr('"{text}" is no offset; write seconds, as -45, or hours and minutes, as +8:00.', text=text)
        )
    if match["only_seconds"]:
        seconds = float(match["only_seconds"].replace(",", "."))
    else:
        seconds = float(match["hours"]) * 3600 + float(match["minutes"]) * 60 + float(match["seconds"] or 0)
    if match["sign"] == "-":
        return -seconds
    return seconds


def search_logs(
    logs: Sequence["Log"],
    file: TechnicalFile,
    sheet: Sheet,
    offsets: Mapping[str, float],
    progress: Progress = no_progress,
) -> "Search":
    """Search the logs for the steady periods of every mode. `offsets` are in seconds, by the name of the log."""
    from surveyor_app.rules.monitoring.period_choice import search

    _check_offsets(logs, offsets)
    channels = all_channels(logs)
    has_dry_nox = "nox_dry_ppm" in channels or "no_dry_ppm" in channels
    plan = replace(plan_of(file, sheet), read_dry=has_dry_nox)
    if fault := next(plan.faults(), None):
        raise setup_error(fault, tr("The technical file"), tr("The test sheet"))
    if not _can_find_power(plan, channels):
        raise InputError(logs[0].file.name, tr("the logs lack a channel that this way of getting the power needs."))
    shifted = []
    for log in logs:
        offset = offsets.get(log.file.name, 0)
        shifted.append(replace(log, file=log.file.replace(offset_s=offset)))
    return search(shifted, plan, partial(progress, 0.9))


def all_channels(logs: Sequence["Log"]) -> set[str]:
    """Return the channels that at least one of the logs has."""
    channels: set[str] = set()
    for log in logs:
        channels |= log.channels
    return channels


def _check_offsets(logs: Sequence["Log"], offsets: Mapping[str, float]) -> None:
    """Raise if an offset is for no log, or if a log needs an offset and has none."""
    log_names = {log.file.name for log in logs}
    for name in offsets:
        if name not in log_names:
            raise BadOption(Option.CLOCK_OFFSET, tr('no log is called "{name}".', name=name))
    if not any(log.zoned for log in logs):
        return
    for log in logs:
        if not log.zoned and log.file.name not in offsets:
            cause = tr(
                "its times name no time zone, and another log's do. Give the offset that makes them UTC, "
                "such as -8:00 for times of UTC+8."
            )
            no_offset = Choice(tr("They are UTC"), Option.CLOCK_OFFSET, "0", subject=log.file.name)
            raise AmbiguousInput(log.file.name, cause, [no_offset])


def _can_find_power(plan: Plan, channels: set[str]) -> bool:
    """Return whether the logs have the speed, and every channel that the power is calculated from."""
    power_keys = next(plan.needs())
    if "speed_rpm" not in channels or channels.isdisjoint(power_keys):
        return False
    for alternatives in plan.needs():
        for key in alternatives:
            if QUANTITIES[key].family in _GENERATOR_FAMILIES and key not in channels:
                return False
    return True


def monitor_files(
    technical_file: Path,
    paths: Sequence[Path],
    test_sheet: Path,
    options: ReadOptions,
    offsets: Mapping[str, float],
    chosen: Mapping[int, datetime],
) -> MeasureResult:
    """Judge logs with no ship file. `chosen` has the start of a period for each mode that is not to use its latest."""
    file = read_technical_file(Source.from_path(technical_file))
    sheet = read_test_sheet(Source.from_path(test_sheet))
    plan = plan_of(file, sheet)
    if fault := next(plan.faults(), None):
        raise setup_error(fault, technical_file.name, test_sheet.name)
    logs = read_logs(paths, plan, options)
    found = search_logs(logs, file, sheet, offsets)
    _refuse_unknown_periods(found, chosen)
    result = examine_measurement(file, sheet, Measurement(sheet=sheet, monitoring=found.kept(chosen)))
    if result.faults:
        fault = result.faults[0]
        mode = tr("mode {mode}", mode=fault.mode)
        raise InputError(join_words(path.name for path in paths), fault.cause, f"{mode}, {fault.key}")
    return replace(result, findings=gravest_first(over_limit.with_excesses_held_open(result.findings)))


def _refuse_unknown_periods(found: "Search", chosen: Mapping[int, datetime]) -> None:
    for mode, chosen_start in chosen.items():
        starts = [period.start for period in found.candidates.get(mode, ())]
        if chosen_start not in starts:
            known = join_words(start.isoformat() for start in starts[:20]) or tr("none")
            cause = tr("mode {mode} has no such period; its periods start at: {known}.", mode=mode, known=known)
            raise BadOption(Option.PERIOD, cause)


def begin(inspection: Inspection, survey: Survey, file: TechnicalFile) -> Edit:
    """Return the edit that gives an inspection a blank measurement by monitoring."""
    test = measurement_edits.blank(survey, file).replace(monitoring=Monitoring())
    return Edit(tr("Begin monitoring"), [inspection.replace(measurement=test)])


def store_periods(inspection: Inspection, test: Measurement, found: "Search", chosen: Mapping[int, datetime]) -> Edit:
    """Return the edit that stores each mode's period: the one in `chosen`, or else the latest."""
    searched = test.replace(monitoring=found.kept(chosen))
    return Edit(tr("Search the logs"), [inspection.replace(measurement=searched)])


def plan_of(file: TechnicalFile, sheet: Sheet) -> Plan:
    """Return the plan of the calculation for a monitored engine."""
    return plan_for(file, sheet, (), monitored=True)


def is_outdated(file: TechnicalFile, sheet: Sheet, monitoring: Monitoring) -> bool:
    """Return whether something that decides which periods qualify has changed since the search."""
    return monitoring.searched_for != search_key(file, sheet)
