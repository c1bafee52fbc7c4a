"""Whether the analysers and instruments can be believed (5.9.9, appendix IV)."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.measurement.equipment import REQUIREMENTS, Analyser, permitted
from surveyor_app.domain.measurement.measure_result import MeasureResult
from surveyor_app.domain.measurement.sheet import Sheet
from surveyor_app.domain.monitoring.periods import known_samples
from surveyor_app.domain.values.dates import add_months
from surveyor_app.domain.values.language import format_number
from surveyor_app.rules.measurement.calculation_plan import FLOW_METERS, Plan

DRIFT = rule_named("analyser-drift")
SPAN = rule_named("analyser-span")
RANGE = rule_named("analyser-range")
MISSING = rule_named("evidence-missing")
EXPIRED = rule_named("calibration-expired")
CHECK_FAILED = rule_named("analyser-check-failed")

CHANNELS = {
    "NOx": ("nox_dry_ppm", "nox_wet_ppm"),
    "CO2": ("co2_dry_pct",),
    "CO": ("co_dry_ppm",),
    "HC": ("hc_wet_ppmc",),
    "O2": ("o2_dry_pct",),
}
_TOLERANCE_PCT = 2


def analysers_needed(sheet: Sheet) -> tuple[str, ...]:
    """Return the gases for which the test must have an analyser."""
    if sheet.exhaust_flow == "carbon-balance":
        return ("NOx", "CO2")
    return ("NOx",)


def instruments_needed(plan: Plan) -> tuple[str, ...]:
    """Return the quantities for which the test must have a calibrated instrument."""
    flow_meters = [meter for key, meter in FLOW_METERS.items() if key in plan.used]
    return ("speed", "power", *dict.fromkeys(flow_meters), "temperature", "pressure", "humidity")


def equipment_findings(plan: Plan, result: MeasureResult) -> Iterator[Finding]:
    """Yield the findings about the checks and calibration of the analysers and instruments."""
    sheet = plan.sheet
    for analyser in sheet.analyser:
        yield from _zero_and_span_findings(analyser)
        yield from _range_findings(analyser, result)
        months = REQUIREMENTS["analyser_months"]
        yield from _calibration_findings(analyser.gas, analyser.calibrated_on, months, "5.4.1", sheet.date)
    for instrument in sheet.instrument:
        months = permitted(instrument.measures, on_bed=sheet.on_bed).months
        yield from _calibration_findings(instrument.measures, instrument.calibrated_on, months, "1.3.2", sheet.date)
    yield from _failed_checks(result)
    yield from _missing_analysers(sheet)
    yield from _missing_instruments(plan)


def _failed_checks(result: MeasureResult) -> Iterator[Finding]:
    for gas, check in result.checks:
        if check.failed:
            worksheet = check.worksheet
            yield CHECK_FAILED.finding(
                item=gas, clause=worksheet.about.clause, gas=gas, day=worksheet.day, check=worksheet.kind
            )


def _missing_analysers(sheet: Sheet) -> Iterator[Finding]:
    complete = {analyser.gas for analyser in sheet.analyser if not analyser.blanks}
    for gas in analysers_needed(sheet):
        if gas not in complete:
            yield MISSING.finding(item=gas, gas=gas)


def _missing_instruments(plan: Plan) -> Iterator[Finding]:
    calibrated = {instrument.measures for instrument in plan.sheet.instrument if instrument.calibrated_on}
    if "torque" in calibrated:
        calibrated.add("power")
    for name in instruments_needed(plan):
        if name not in calibrated:
            yield MISSING.finding("instrument", item=name, name=name)


def _largest_difference_pct(span_gas: Decimal, *pairs: tuple[Decimal | None, Decimal | None]) -> Decimal:
    """Return the largest difference within a pair, in per cent of the span gas. A pair with a blank is skipped."""
    differences = [abs(first - second) for first, second in pairs if first is not None and second is not None]
    return max(differences, default=Decimal(0)) * 100 / span_gas


def _zero_and_span_findings(analyser: Analyser) -> Iterator[Finding]:
    span_gas = analyser.span_gas
    if span_gas is None:
        return
    drift = _largest_difference_pct(
        span_gas, (analyser.zero_before, analyser.zero_after), (analyser.span_before, analyser.span_after)
    )
    if drift >= _TOLERANCE_PCT:
        yield DRIFT.finding(item=analyser.gas, gas=analyser.gas, share=format_number(drift, 3))
    error = _largest_difference_pct(span_gas, (analyser.zero_before, Decimal(0)), (analyser.span_before, span_gas))
    if error > _TOLERANCE_PCT:
        yield SPAN.finding(item=analyser.gas, gas=analyser.gas, share=format_number(error, 3))


def range_of(analyser: Analyser) -> Decimal | None:
    """Return the stated range, or else the widest scale that the span gas may serve (appendix VIII 3.2)."""
    if analyser.range:
        return analyser.range
    if analyser.span_gas:
        return analyser.span_gas / Decimal("0.8")
    return None


def _mode_readings(analyser: Analyser, result: MeasureResult) -> Iterator[Decimal]:
    for mode_result in result.modes:
        for key in CHANNELS[analyser.gas]:
            if key in mode_result.given:
                yield mode_result.given[key]


def _period_extremes(analyser: Analyser, result: MeasureResult) -> Iterator[Decimal]:
    """Yield the lowest and highest sample of each monitored period."""
    if not result.monitoring:
        return
    for period in result.monitoring.periods:
        samples = known_samples(period.samples)
        for key in CHANNELS[analyser.gas]:
            if key in samples:
                yield Decimal(f"{min(samples[key]):g}")
                yield Decimal(f"{max(samples[key]):g}")


def _range_findings(analyser: Analyser, result: MeasureResult) -> Iterator[Finding]:
    scale = range_of(analyser)
    if not scale:
        return
    # A period's mean could hide a zero check or a purge, so its extremes count too.
    readings = [*_mode_readings(analyser, result), *_period_extremes(analyser, result)]
    highest = max(readings, default=0)
    lowest = min(readings, default=scale)
    if highest > scale:
        yield RANGE.finding(item=analyser.gas, gas=analyser.gas, highest=highest, scale=format_number(scale))
    elif result.monitoring and lowest < scale * 15 / 100:
        yield RANGE.finding("low", item=analyser.gas, gas=analyser.gas, lowest=lowest, scale=format_number(scale))


def _calibration_findings(
    name: str, calibrated_on: date | None, months: int, clause: str, test_day: date
) -> Iterator[Finding]:
    if calibrated_on is None:
        return
    clause = f"appendix IV {clause}"
    last_valid_day = add_months(calibrated_on, months)
    if calibrated_on > test_day:
        yield EXPIRED.finding("after-test", item=name, clause=clause, name=name, on=calibrated_on)
    elif test_day > last_valid_day:
        yield EXPIRED.finding(item=name, clause=clause, name=name, on=calibrated_on, last=last_valid_day)
