"""Judges monitoring from the periods that were kept. It needs no log, and shares the calculation of 6.3."""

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
    """Return a digest of everything that decides which periods qualify.

    Ship files store it, so a change to its content or order makes every stored search outdated.
    """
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
    text = json.dumps(facts, default=_json_value)
    return sha256(text.encode()).hexdigest()[:16]


def _json_value(value: object) -> float | str:
    if isinstance(value, Decimal):
        return float(value)
    return str(value)


def first_day(sheet: Sheet) -> date:
    """Return the first day whose data count: thirty days of operation before the sheet's date (6.4.16.1)."""
    day = sheet.date
    days_left = 30
    while days_left:
        day -= timedelta(1)
        out_of_operation = any(period.start <= day <= period.end for period in sheet.out_of_operation)
        if not out_of_operation:
            days_left -= 1
    return day


@lru_cache(maxsize=64)
def _period_means(packed: str) -> dict[str, str]:
    """Return the mean of each quantity in a period, as the text of a reading."""
    samples = known_samples(packed)
    means = {}
    for key, values in samples.items():
        if key not in QUANTITIES:
            continue
        count = len(values)
        if key == "aux_power_kw":
            # A gap in the auxiliaries' power counts as zero, because more power would lower the result.
            count = len(samples["second"])
        means[key] = format_number(math.fsum(values) / count, 7)
    return means


def readings_in(test: Measurement) -> tuple[ModeReadings, ...]:
    """Return the readings as typed or, for monitoring, the means of each period.

    In monitoring, a slowly changing quantity that the logs lack is taken from the typed readings.
    """
    if test.monitoring is None:
        return test.readings
    typed_by_mode = {}
    for typed in test.readings:
        typed_by_mode[typed.mode] = {key: text for key, text in typed.cells.items() if QUANTITIES[key].slow}
    readings = []
    for period in test.monitoring.periods:
        cells = typed_by_mode.get(period.mode, {}) | _period_means(period.samples)
        readings.append(ModeReadings(mode=period.mode, cells=cells))
    return tuple(readings)


def examine_measurement(file: TechnicalFile, sheet: Sheet, test: Measurement) -> MeasureResult:
    """Return the result of a typed or monitored test. An excess stays a deviation even if other findings are open."""
    result = examine_test(file, sheet, readings_in(test), test.monitoring)
    if not test.monitoring:
        return result
    return replace(result, findings=(*result.findings, *_monitoring_findings(result, test.monitoring)))


def _monitoring_findings(result: MeasureResult, monitoring: Monitoring) -> Iterator[Finding]:
    if monitoring.logs and monitoring.searched_for != search_key(result.file, result.sheet):
        yield OUTDATED.finding()
    for mode, why in monitoring.misses.items():
        yield NO_PERIOD.finding(mode=mode, details={"why": why})
    for period in monitoring.periods:
        if not period.latest:
            yield CHOSEN.finding(mode=period.mode, start=period.start)
    if monitoring.logs:
        yield from _modes_to_run_findings(result)
    for index, remark in enumerate(monitoring.remarks):
        yield LOG_REMARK.finding(source=str(index), details={"text": remark})


def _modes_to_run_findings(result: MeasureResult) -> Iterator[Finding]:
    modes = _modes_to_run(result)
    if not modes:
        return
    by_speed = result.sheet.load_by == "speed"
    kind = "by-speed" if by_speed else "by-power"
    points = []
    for mode in modes:
        if bands := bands_of(result.file.engine, mode, by_speed=by_speed):
            power_band, speed_band = bands
            power = _band_facts(power_band, "kW")
            speed = _band_facts(speed_band, "rpm")
            points.append(part(kind, mode=mode.number, power=power, speed=speed))
    yield TO_RUN.finding(points=points)


def _band_facts(band: Band, unit: str) -> Facts:
    low, high = band
    return range_facts(format_number(low, 4), format_number(high, 4), unit)


def _modes_to_run(result: MeasureResult) -> Sequence[Mode]:
    """Return the fewest further modes that would be enough. Among such sets, take the one that weighs most."""
    found = [mode_result.mode for mode_result in result.modes]
    others = [mode for mode in CYCLES[result.sheet.cycle] if mode not in found]
    for count in range(len(others) + 1):
        sufficient = []
        for further in combinations(others, count):
            if not too_few_modes(result.sheet, [*found, *further]):
                sufficient.append(further)
        if sufficient:
            return max(sufficient, key=_total_weight)
    return ()


def _total_weight(modes: Sequence[Mode]) -> Decimal:
    return sum((mode.weight for mode in modes), Decimal(0))
