"""Readings that are possible but unlikely, with the usual cause, while the analyser is still rigged."""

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

_OXYGEN_POINTS, _CONSUMPTION_PCT, _PARENT_PCT = 1, 10, 20


def slips(plan: Plan, result: MeasureResult) -> Iterator[Finding]:
    for each in result.modes:
        if each.steps:
            yield from _gases(plan, each)
            yield from _consumption(plan, each)
    yield from _parent(result)


def _gases(plan: Plan, each: ModeResult) -> Iterator[Finding]:
    co2, o2, only = each.given.get("co2_dry_pct"), each.given.get("o2_dry_pct"), plan.fuels.burnt[0]
    shares = {
        name: each.steps[symbol].value if symbol in each.steps else getattr(only, name)
        for symbol, name in (("w_BET", "carbon_pct"), ("w_ALF", "hydrogen_pct"), ("w_EPS", "oxygen_pct"))
    }
    if co2 is None or o2 is None or not shares["carbon_pct"]:
        return
    expected = oxygen_for(co2_pct=float(co2), **shares)
    if abs(float(o2) - expected) > _OXYGEN_POINTS:
        case = "" if o2 < expected else "high"
        yield GASES_DISAGREE.finding(case, mode=each.mode.number, co2=co2, o2=o2, expected=f"{expected:.1f}")


def _consumption(plan: Plan, each: ModeResult) -> Iterator[Finding]:
    bed, index, heat = plan.bed, each.mode.number - 1, heat_input_kw(plan, each)
    if not (
        heat
        and each.power_kw
        and bed.fuel_flow_kg_h
        and bed.power_kw
        and bed.power_kw[index]
        and each.mode.load_pct >= 25
    ):
        return
    bed_heat = float(bed.fuel_flow_kg_h[index]) * float(bed.lhv_mj_kg or TYPICAL_LHV_MJ_KG) / 3.6
    percent = 100 * (heat / float(each.power_kw) / (bed_heat / float(bed.power_kw[index])) - 1)
    if abs(percent) > _CONSUMPTION_PCT:
        case = "" if percent > 0 else "low"
        yield CONSUMPTION.finding(case, mode=each.mode.number, percent=f"{abs(percent):.0f}")


def _parent(result: MeasureResult) -> Iterator[Finding]:
    certified = result.file.approval.nox_g_kwh
    if not (certified and result.nox and result.limit.tier == result.file.engine.tier):
        return
    percent = 100 * (result.weighted.get("NOx_19", result.nox).value / float(certified) - 1)
    if abs(percent) > _PARENT_PCT:
        case = "" if percent > 0 else "low"
        yield FAR_FROM_PARENT.finding(case, percent=f"{abs(percent):.0f}", certified=certified)
