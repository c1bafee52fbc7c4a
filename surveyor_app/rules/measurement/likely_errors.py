"""Readings that are possible but unlikely. The findings name the usual cause while the analyser is still set up."""

from collections.abc import Iterator

from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.measurement.measure_result import MeasureResult, ModeResult
from surveyor_app.formulas.fuel import oxygen_for
from surveyor_app.rules.measurement.calculation_plan import Plan
from surveyor_app.rules.measurement.fuels import TYPICAL_LHV_MJ_KG
from surveyor_app.rules.measurement.plausibility import heat_input_kw

GASES_DISAGREE = rule_named("gases-disagree")
CONSUMPTION = rule_named("consumption-unusual")
FAR_FROM_PARENT = rule_named("far-from-parent")

_OXYGEN_TOLERANCE_POINTS = 1
_CONSUMPTION_TOLERANCE_PCT = 10
_PARENT_TOLERANCE_PCT = 20


def likely_error_findings(plan: Plan, result: MeasureResult) -> Iterator[Finding]:
    """Yield a finding for each reading or result that is far from the expected one."""
    for mode_result in result.modes:
        if mode_result.steps:
            yield from _oxygen_findings(plan, mode_result)
            yield from _consumption_findings(plan, mode_result)
    yield from _parent_findings(result)


def _fuel_share(mode_result: ModeResult, symbol: str, of_single_fuel: float) -> float:
    """Return an element's share of the fuel. A mode has a step for it only when two fuels were mixed."""
    if symbol in mode_result.steps:
        return mode_result.steps[symbol].value
    return of_single_fuel


def _oxygen_findings(plan: Plan, mode_result: ModeResult) -> Iterator[Finding]:
    """Compare the O2 reading with the O2 that the CO2 reading implies."""
    co2 = mode_result.given.get("co2_dry_pct")
    o2 = mode_result.given.get("o2_dry_pct")
    fuel = plan.fuels.burnt[0]
    carbon_pct = _fuel_share(mode_result, "w_BET", fuel.carbon_pct)
    if co2 is None or o2 is None or not carbon_pct:
        return
    expected = oxygen_for(
        co2_pct=float(co2),
        carbon_pct=carbon_pct,
        hydrogen_pct=_fuel_share(mode_result, "w_ALF", fuel.hydrogen_pct),
        oxygen_pct=_fuel_share(mode_result, "w_EPS", fuel.oxygen_pct),
    )
    if abs(float(o2) - expected) > _OXYGEN_TOLERANCE_POINTS:
        case = "" if o2 < expected else "high"
        yield GASES_DISAGREE.finding(case, mode=mode_result.mode.number, co2=co2, o2=o2, expected=f"{expected:.1f}")


def _consumption_findings(plan: Plan, mode_result: ModeResult) -> Iterator[Finding]:
    """Compare the heat input for each kW with that on the test bed."""
    bed = plan.bed
    mode = mode_result.mode
    index = mode.number - 1
    heat_kw = heat_input_kw(plan, mode_result)
    if not heat_kw or not mode_result.power_kw or mode.load_pct < 25:
        return
    if not (bed.fuel_flow_kg_h and bed.power_kw and bed.power_kw[index]):
        return
    bed_heat_kw = float(bed.fuel_flow_kg_h[index]) * float(bed.lhv_mj_kg or TYPICAL_LHV_MJ_KG) / 3.6
    heat_rate = heat_kw / float(mode_result.power_kw)
    bed_heat_rate = bed_heat_kw / float(bed.power_kw[index])
    percent = 100 * (heat_rate / bed_heat_rate - 1)
    if percent > _CONSUMPTION_TOLERANCE_PCT:
        yield CONSUMPTION.finding(mode=mode.number, percent=f"{percent:.0f}")
    elif percent < -_CONSUMPTION_TOLERANCE_PCT:
        yield CONSUMPTION.finding("low", mode=mode.number, percent=f"{-percent:.0f}")


def _parent_findings(result: MeasureResult) -> Iterator[Finding]:
    """Compare the result, before formula (21), with the parent engine's certified value."""
    certified = result.file.approval.nox_g_kwh
    if not certified or not result.nox or result.limit.tier != result.file.engine.tier:
        return
    uncorrected = result.weighted.get("NOx_19", result.nox)
    percent = 100 * (uncorrected.value / float(certified) - 1)
    if percent > _PARENT_TOLERANCE_PCT:
        yield FAR_FROM_PARENT.finding(percent=f"{percent:.0f}", certified=certified)
    elif percent < -_PARENT_TOLERANCE_PCT:
        yield FAR_FROM_PARENT.finding("low", percent=f"{-percent:.0f}", certified=certified)
