"""Readings that are possible but unlikely, with the usual cause, while the analyser is still rigged."""

from collections.abc import Iterator

from surveyor_app.domain.findings import Area, Finding, Rule, Severity
from surveyor_app.domain.language import tr
from surveyor_app.domain.measure_result import MeasureResult, ModeResult
from surveyor_app.formulas.fuel import oxygen_for
from surveyor_app.rules.measure.fuels import TYPICAL_LHV_MJ_KG
from surveyor_app.rules.measure.plan import Plan
from surveyor_app.rules.measure.plausibility import heat_input_kw

GASES_DISAGREE = Rule("gases-disagree", "5.9.7", Area.MEASUREMENT, Severity.NOTE)
CONSUMPTION = Rule("consumption-unusual", "6.3.1.4", Area.MEASUREMENT, Severity.NOTE)
FAR_FROM_PARENT = Rule("far-from-parent", "6.3.9.2", Area.MEASUREMENT, Severity.NOTE)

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
        cause = (
            tr("The CO₂ probably reads low, or a wet reading was entered as dry; check its span.")
            if o2 < expected
            else tr(
                "The CO₂ probably reads high, which lowers a carbon balance's NOx, or air reaches the O₂ cell "
                "alone; check both spans."
            )
        )
        text = tr("Mode {mode}: with {co2} % CO₂ this fuel leaves {expected} % O₂, but {o2} % was read. {cause}")
        yield GASES_DISAGREE.finding(
            text, mode=each.mode.number, co2=co2, o2=o2, expected=f"{expected:.1f}", cause=cause
        )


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
        text = (
            tr(
                "Mode {mode} uses {percent} % more fuel a kWh than on the test bed. Check for litres entered as "
                "kg, a meter that also counts the return flow or other engines, and a power that reads low."
            )
            if percent > 0
            else tr(
                "Mode {mode} uses {percent} % less fuel a kWh than on the test bed, which lowers its NOx. Check "
                "for a bypass round the meter and a power that reads high."
            )
        )
        yield CONSUMPTION.finding(text, mode=each.mode.number, percent=f"{abs(percent):.0f}")


def _parent(result: MeasureResult) -> Iterator[Finding]:
    certified = result.file.approval.nox_g_kwh
    if not (certified and result.nox and result.limit.tier == result.file.engine.tier):
        return
    percent = 100 * (result.weighted.get("NOx_19", result.nox).value / float(certified) - 1)
    if abs(percent) > _PARENT_PCT:
        text = (
            tr(
                "The result is {percent} % above the certified {certified} g/kWh. Check the NOx span, the unit "
                "of the flows, the power, and the injection timing."
            )
            if percent > 0
            else tr(
                "The result is {percent} % below the certified {certified} g/kWh. Check the NO₂ converter, water "
                "or a leak in the sample line, and whether NOx was read wet or dry."
            )
        )
        yield FAR_FROM_PARENT.finding(text, percent=f"{abs(percent):.0f}", certified=certified)
