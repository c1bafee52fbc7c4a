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
    return ("NOx", "CO2") if sheet.exhaust_flow == "carbon-balance" else ("NOx",)


def instruments_needed(plan: Plan) -> tuple[str, ...]:
    flows = (meter for key, meter in FLOW_METERS.items() if key in plan.used)
    return ("speed", "power", *dict.fromkeys(flows), "temperature", "pressure", "humidity")


def equipment_findings(plan: Plan, result: MeasureResult) -> Iterator[Finding]:
    sheet = plan.sheet
    for analyser in sheet.analyser:
        yield from _checks(analyser)
        yield from _in_range(analyser, result)
        yield from _calibration(
            analyser.gas, analyser.calibrated_on, REQUIREMENTS["analyser_months"], "5.4.1", sheet.date
        )
    for each in sheet.instrument:
        yield from _calibration(
            each.measures, each.calibrated_on, permitted(each.measures, on_bed=sheet.on_bed).months, "1.3.2", sheet.date
        )
    for gas, check in result.checks:
        if check.failed:
            worksheet = check.worksheet
            yield CHECK_FAILED.finding(
                item=gas, clause=worksheet.about.clause, gas=gas, day=worksheet.day, check=worksheet.kind
            )
    complete = {analyser.gas for analyser in sheet.analyser if not analyser.blanks}
    for gas in analysers_needed(sheet):
        if gas not in complete:
            yield MISSING.finding(item=gas, gas=gas)
    dated = {"power" if each.measures == "torque" else each.measures for each in sheet.instrument if each.calibrated_on}
    for name in instruments_needed(plan):
        if name not in dated:
            yield MISSING.finding("instrument", item=name, name=name)


def _worst_share(span_gas: Decimal, *pairs: tuple[Decimal | None, Decimal | None]) -> Decimal:
    differences = [abs(a - b) for a, b in pairs if a is not None and b is not None]
    return max(differences, default=Decimal(0)) * 100 / span_gas


def _checks(a: Analyser) -> Iterator[Finding]:
    if a.span_gas is None:
        return
    drift = _worst_share(a.span_gas, (a.zero_before, a.zero_after), (a.span_before, a.span_after))
    if drift >= _TOLERANCE_PCT:
        yield DRIFT.finding(item=a.gas, gas=a.gas, share=format_number(drift, 3))
    error = _worst_share(a.span_gas, (a.zero_before, Decimal(0)), (a.span_before, a.span_gas))
    if error > _TOLERANCE_PCT:
        yield SPAN.finding(item=a.gas, gas=a.gas, share=format_number(error, 3))


def range_of(analyser: Analyser) -> Decimal | None:
    """Unless stated, the widest scale that this span gas may serve (appendix VIII 3.2)."""
    return analyser.range or (analyser.span_gas / Decimal("0.8") if analyser.span_gas else None)


def readings_of(analyser: Analyser, result: MeasureResult) -> list[Decimal]:
    return [mode.given[key] for mode in result.modes for key in CHANNELS[analyser.gas] if key in mode.given]


def _in_range(analyser: Analyser, result: MeasureResult) -> Iterator[Finding]:
    """A period's mean could hide a zero check or a purge, so its extremes count too."""
    periods = [known_samples(each.samples) for each in result.monitoring.periods] if result.monitoring else []
    samples = (each[key] for each in periods for key in CHANNELS[analyser.gas] if key in each)
    readings = [*readings_of(analyser, result), *(Decimal(f"{end(each):g}") for each in samples for end in (min, max))]
    highest, scale = max(readings, default=0), range_of(analyser)
    if scale and highest > scale:
        yield RANGE.finding(item=analyser.gas, gas=analyser.gas, highest=highest, scale=format_number(scale))
    elif scale and result.monitoring and (lowest := min(readings, default=scale)) < scale * 15 / 100:
        yield RANGE.finding("low", item=analyser.gas, gas=analyser.gas, lowest=lowest, scale=format_number(scale))


def _calibration(name: str, on: date | None, months: int, clause: str, test_day: date) -> Iterator[Finding]:
    clause = f"appendix IV {clause}"
    if on and on > test_day:
        yield EXPIRED.finding("after-test", item=name, clause=clause, name=name, on=on)
    elif on and test_day > (last := add_months(on, months)):
        yield EXPIRED.finding(item=name, clause=clause, name=name, on=on, last=last)
