"""A monitoring result from the periods that were kept. It needs no log, and shares the calculation of 6.3."""

import json
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal
from functools import lru_cache
from hashlib import sha256
from itertools import combinations

from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.facts import Facts, part, range_facts
from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.measurement.cycles import CYCLES, Mode
from surveyor_app.domain.measurement.measure_result import MeasureResult
from surveyor_app.domain.measurement.readings import QUANTITIES, ModeReadings
from surveyor_app.domain.measurement.sheet import Sheet
from surveyor_app.domain.monitoring.periods import Monitoring, known_samples
from surveyor_app.domain.survey.survey import Measurement
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.language import format_number
from surveyor_app.rules.measurement.judge_measurement import examine_test, plan_for
from surveyor_app.rules.measurement.load_points import Band, bands_of
from surveyor_app.rules.measurement.mode_weights import too_few_modes

NO_PERIOD = rule_named("mode-not-found")
TO_RUN = rule_named("modes-to-run")
CHOSEN = rule_named("period-chosen")
LOG_REMARK = rule_named("log-remark")
OUTDATED = rule_named("search-outdated")


def search_key(file: TechnicalFile, sheet: Sheet) -> str:
    """Changes with anything that decides which periods qualify."""
    plan = plan_for(file, sheet, (), monitored=True)
    bands = [bands_of(file.engine, mode, by_speed=sheet.load_by == "speed") for mode in CYCLES[sheet.cycle]]
    curve = [(point.speed_rpm, point.power_kw) for point in sheet.speed_curve]
    facts = (
        first_day(sheet),
        sheet.date,
        bands,
        list(plan.needs()),
        sheet.power,
        curve,
        sheet.generator_efficiency_pct,
    )
    return sha256(
        json.dumps(facts, default=lambda each: float(each) if isinstance(each, Decimal) else str(each)).encode()
    ).hexdigest()[:16]


def first_day(sheet: Sheet) -> date:
    """Thirty days of operation before the sheet's date (6.4.16.1)."""
    day, left = sheet.date, 30
    while left:
        day -= timedelta(1)
        left -= not any(each.start <= day <= each.end for each in sheet.out_of_operation)
    return day


@lru_cache(maxsize=64)
def _means(packed: str) -> dict[str, str]:
    """A gap in the auxiliaries' power adds nothing, since more power would lower the result."""
    known = known_samples(packed)
    counts = {key: len(known["second" if key == "aux_power_kw" else key]) for key in known if key in QUANTITIES}
    return {key: format_number(math.fsum(known[key]) / count, 7) for key, count in counts.items()}


def readings_in(test: Measurement) -> tuple[ModeReadings, ...]:
    """As typed, or for monitoring each period's means, with what was noted by hand where the logs have nothing."""
    if test.monitoring is None:
        return test.readings
    by_hand = {
        each.mode: {key: text for key, text in each.cells.items() if QUANTITIES[key].slow} for each in test.readings
    }
    return tuple(
        ModeReadings(mode=each.mode, cells=by_hand.get(each.mode, {}) | _means(each.samples))
        for each in test.monitoring.periods
    )


def examine(file: TechnicalFile, sheet: Sheet, test: Measurement) -> MeasureResult:
    """Of either kind, with an excess not yet held open by the other findings."""
    result = examine_test(file, sheet, readings_in(test), test.monitoring)
    return (
        replace(result, findings=(*result.findings, *_findings(result, test.monitoring))) if test.monitoring else result
    )


def _findings(result: MeasureResult, monitoring: Monitoring) -> Iterator[Finding]:
    if monitoring.logs and monitoring.searched_for != search_key(result.file, result.sheet):
        yield OUTDATED.finding()
    for mode, why in monitoring.misses.items():
        yield NO_PERIOD.finding(mode=mode, details={"why": why})
    for each in monitoring.periods:
        if not each.latest:
            yield CHOSEN.finding(
                mode=each.mode,
                start=each.start,
            )
    if monitoring.logs and (wanted := _to_run(result)):
        by_speed = result.sheet.load_by == "speed"
        points = (
            _point_facts(mode, bands, by_speed)
            for mode in wanted
            if (bands := bands_of(result.file.engine, mode, by_speed=by_speed))
        )
        yield TO_RUN.finding(points=list(points))
    for index, remark in enumerate(monitoring.remarks):
        yield LOG_REMARK.finding(source=str(index), details={"text": remark})


def _point_facts(mode: Mode, bands: tuple[Band, Band], by_speed: bool) -> Facts:
    power, speed = (
        range_facts(format_number(low, 4), format_number(high, 4), unit)
        for (low, high), unit in zip(bands, ("kW", "rpm"), strict=True)
    )
    return part("by-speed" if by_speed else "by-power", mode=mode.number, power=power, speed=speed)


def _to_run(result: MeasureResult) -> Sequence[Mode]:
    """The fewest further modes that are enough, and of those the ones that weigh most."""
    found = [each.mode for each in result.modes]
    others = [mode for mode in CYCLES[result.sheet.cycle] if mode not in found]
    for count in range(len(others) + 1):
        if enough := [more for more in combinations(others, count) if not too_few_modes(result.sheet, [*found, *more])]:
            return max(enough, key=lambda more: sum(mode.weight for mode in more))
    return ()
