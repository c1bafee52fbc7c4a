"""Reading and searching logs. numpy and polars are slow to load, so they are imported when first needed."""

import re
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from datetime import datetime
from functools import partial
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING

from surveyor_app.domain.errors import AmbiguousInput, Choice, InputError, UnreadableValue
from surveyor_app.domain.findings.finding import gravest_first
from surveyor_app.domain.measurement.measure_result import MeasureResult
from surveyor_app.domain.measurement.readings import QUANTITIES, quantity_of
from surveyor_app.domain.measurement.sheet import Sheet
from surveyor_app.domain.monitoring.periods import Monitoring
from surveyor_app.domain.survey.survey import Inspection, Measurement, Survey
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.language import join_words, tr
from surveyor_app.files.formats.cells import column_letter
from surveyor_app.files.formats.toml_files import read_technical_file, read_test_sheet
from surveyor_app.files.source import ReadOptions, Source
from surveyor_app.files.tables.table import IGNORE
from surveyor_app.rules.measurement import over_limit
from surveyor_app.rules.measurement.calculation_plan import Plan
from surveyor_app.rules.measurement.judge_measurement import plan_for
from surveyor_app.rules.monitoring.judge_monitoring import examine, search_key
from surveyor_app.services.measurement import measurement_edits
from surveyor_app.services.workspace.workspace import Edit

if TYPE_CHECKING:
    from surveyor_app.domain.monitoring.log import Log
    from surveyor_app.files.monitoring.log_reader import OpenLog
    from surveyor_app.rules.monitoring.period_choice import Search

Progress = Callable[[float], object]
"""Hears how much is done, from 0 to 1, and may stop the work by raising `Cancelled`."""


def parse_offset(text: str) -> float:
    """Seconds, or hours and minutes such as -8:00, with or without seconds."""
    match = re.fullmatch(
        r"([+-]?)(?:(\d{1,4}):([0-5]\d)(?::([0-5]\d))?|(\d{1,8}(?:[.,]\d+)?) ?s?)",
        text.strip().replace("−", "-") or "0",
    )
    if match is None:
        raise UnreadableValue(
            tr('"{text}" is no offset; write seconds, as -45, or hours and minutes, as +8:00.', text=text)
        )
    hours, minutes, seconds, alone = (float((each or "0").replace(",", ".")) for each in match.groups()[1:])
    return (-1 if match[1] == "-" else 1) * (hours * 3600 + minutes * 60 + seconds + alone)


def read_logs(
    paths: Sequence[Path], plan: Plan, options: ReadOptions, progress: Progress = float, *, by_hand: bool = False
) -> list["Log"]:
    """With `by_hand`, the logs may lack what changes slowly, such as the barometer."""
    from surveyor_app.files.monitoring.log_engines import refuse_several
    from surveyor_app.files.monitoring.log_reader import open_log

    opened: list[OpenLog] = []
    logs: list[Log] = []
    for path in paths:
        progress(0.1 * len(opened) / len(paths))
        opened.append(open_log(path, options))
    for ref in options.column:
        if (
            len(
                {
                    c.heading
                    for each in opened
                    for c in each.table.columns
                    if column_letter(c.index) == ref and not each.tagged
                }
            )
            > 1
        ):
            raise InputError(
                "--column", tr("column {ref} is not the same in all the logs; name it by its heading.", ref=ref)
            )
    _refuse_if_lacking(opened, plan, by_hand)
    named = [pair for each in opened for pair in each.engines]
    for field in sorted({field for field, _ in named}):
        refuse_several(join_words(path.name for path in paths), (name for its, name in named if its == field))
    for each in opened:
        refuse_several(each.path.name, (name for _, name in each.engines))
        each.table.settled()
    for each in opened:
        progress(0.1 + 0.7 * len(logs) / len(paths))
        logs.append(each.read())
    for log in logs:
        _ask_for_a_renamed_channel(log, logs, plan)
    answers = [tr("the engine is {name}", name=options.engine)] if options.engine else []
    answers += [
        tr('"{name}" is {field}', name=ref, field=told) for ref, told in options.column.items() if told != IGNORE
    ]
    told = [tr("The logs were read as the surveyor said: {answers}.", answers="; ".join(answers))] if answers else []
    return [replace(log, remarks=[*log.remarks, *told]) for log in logs]


def _ask_for_a_renamed_channel(log: "Log", logs: Sequence["Log"], plan: Plan) -> None:
    """Without it this log's periods would all fail, and older ones from its fellows would be judged in silence."""
    if not (log.unused and logs[1:]):
        return
    own = set(map(quantity_of, log.channels))
    theirs = {key for each in logs if len(each.channels & own) > 1 for key in each.channels}
    lacking = [key for choice in plan.needs() if not own.intersection(choice) for key in choice if key in theirs]
    if len(lacking) == 1 and not any(each.overlaps(log) for each in logs if lacking[0] in each.channels):
        name, label = log.unused[0], tr(QUANTITIES[lacking[0]].label)
        cause = tr('no column was recognised as "{label}". Does "{name}" hold it?', label=label, name=name)
        yes = Choice(tr("Yes, it is {label}", label=label), "--column", f"{name}={lacking[0]}")
        raise AmbiguousInput(
            log.file.name, cause, [yes, Choice(tr("No, leave it out"), "--column", f"{name}={IGNORE}")]
        )


def unassigned(plan: Plan, present: Collection[str]) -> list[str]:
    """The usual forms of each quantity that is needed and has no channel."""
    present = set(map(quantity_of, present))
    return [key for choice in plan.needs() if not present.intersection(choice) for key in choice[:2]]


def _refuse_if_lacking(opened: Sequence["OpenLog"], plan: Plan, by_hand: bool) -> None:
    present = {field for each in opened for field in each.table.fields}
    present |= {f"nox_{basis}_ppm" for basis in ("dry", "wet") if {f"no_{basis}_ppm", f"no2_{basis}_ppm"} <= present}
    plan = replace(plan, read_dry="nox_dry_ppm" in present or "nox_wet_ppm" not in present)
    lacking = [choice[0] for choice in plan.needs() if not present.intersection(choice)]
    if lacking := [
        key for key in lacking if not (by_hand and QUANTITIES[key].slow and key != "generator_efficiency_pct")
    ]:
        columns = {
            c.ref: c for each in opened for c in each.table.columns if not c.dismissed and c.ref != "time"
        }.values()
        channels = (
            f"  {c.ref}: {join_words(dict.fromkeys(m.field for m in c.meanings), tr('or')) or tr('not used')}"
            for c in islice(columns, 60)
        )
        cause = tr(
            "there is no channel for {lacking}.",
            lacking="; ".join(f"{tr(QUANTITIES[key].label)} ({key})" for key in lacking),
        )
        raise Lacking(
            join_words(each.path.name for each in opened),
            "\n".join((f"{cause} {tr('The channels are:')}", *channels)),
            [c.ref for c in columns if not c.meanings],
            unassigned(plan, present),
        )


class Lacking(InputError):
    """The logs have no channel for something that is needed."""

    def __init__(self, source: str, cause: str, unused: Sequence[str], keys: Sequence[str]) -> None:
        super().__init__(source, cause)
        self.unused, self.keys = unused, keys


def search_logs(
    logs: Sequence["Log"], file: TechnicalFile, sheet: Sheet, offsets: Mapping[str, float], progress: Progress = float
) -> "Search":
    """`offsets` are by file name."""
    from surveyor_app.rules.monitoring.period_choice import search

    for name in offsets.keys() - {each.file.name for each in logs}:
        raise InputError("--offset", tr('no log is called "{name}".', name=name))
    if any(each.zoned for each in logs):
        for each in logs:
            if not each.zoned and each.file.name not in offsets:
                cause = tr(
                    "its times name no time zone, and another log's do. Give the offset that makes them UTC, "
                    "such as -8:00 for times of UTC+8."
                )
                raise AmbiguousInput(
                    each.file.name, cause, [Choice(tr("They are UTC"), "--offset", f"{each.file.name}=0")]
                )
    present = {key for log in logs for key in log.channels}
    plan = replace(plan_of(file, sheet), read_dry=bool(present & {"nox_dry_ppm", "no_dry_ppm"}))
    for fault in plan.faults():
        raise InputError(
            tr("The test sheet") if fault.source == "test sheet" else tr("The technical file"), fault.cause, fault.key
        )
    power = next(plan.needs())
    if not ("speed_rpm" in present and present.intersection(power)) or any(
        key not in present
        for choice in plan.needs()
        for key in choice
        if QUANTITIES[key].family in ("voltage", "current", "power factor", "efficiency")
    ):
        raise InputError(logs[0].file.name, tr("the logs lack a channel that this way of getting the power needs."))
    shifted = [replace(each, file=each.file.replace(offset_s=offsets.get(each.file.name, 0))) for each in logs]
    return search(shifted, plan, partial(progress, 0.9))


def monitor_files(
    technical_file: Path,
    paths: Sequence[Path],
    test_sheet: Path,
    options: ReadOptions,
    offsets: Mapping[str, float],
    chosen: Mapping[int, datetime],
) -> MeasureResult:
    file, sheet = read_technical_file(Source.of(technical_file)), read_test_sheet(Source.of(test_sheet))
    plan = plan_of(file, sheet)
    for fault in plan.faults():
        raise InputError((test_sheet if fault.source == "test sheet" else technical_file).name, fault.cause, fault.key)
    found = search_logs(read_logs(paths, plan, options), file, sheet, offsets)
    for mode, start in chosen.items():
        if start not in (starts := [each.start for each in found.candidates.get(mode, ())]):
            known = join_words(each.isoformat() for each in starts[:20]) or tr("none")
            raise InputError(
                "--period", tr("mode {mode} has no such period; its periods start at: {known}.", mode=mode, known=known)
            )
    result = examine(file, sheet, Measurement(sheet=sheet, monitoring=found.kept(chosen)))
    for fault in result.faults:
        raise InputError(
            join_words(path.name for path in paths), fault.cause, f"{tr('mode {mode}', mode=fault.mode)}, {fault.key}"
        )
    return replace(result, findings=gravest_first(over_limit.held_open(result.findings)))


def begin(inspection: Inspection, survey: Survey, file: TechnicalFile) -> Edit:
    test = measurement_edits.blank(survey, file).replace(monitoring=Monitoring())
    return Edit(tr("Begin monitoring"), [inspection.replace(measurement=test)])


def keep(inspection: Inspection, test: Measurement, found: "Search", chosen: Mapping[int, datetime]) -> Edit:
    return Edit(tr("Search the logs"), [inspection.replace(measurement=test.replace(monitoring=found.kept(chosen)))])


def plan_of(file: TechnicalFile, sheet: Sheet) -> Plan:
    return plan_for(file, sheet, (), monitored=True)


def is_outdated(file: TechnicalFile, sheet: Sheet, monitoring: Monitoring) -> bool:
    return monitoring.searched_for != search_key(file, sheet)
