"""Readings that no running engine gives, and that would hide an excess."""

from collections.abc import Iterator

from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.facts import part
from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.measurement.measure_result import MeasureResult, ModeResult
from surveyor_app.domain.values.language import format_number
from surveyor_app.rules.measurement.calculation_plan import Plan
from surveyor_app.rules.measurement.fuels import TYPICAL_LHV_MJ_KG

IMPLAUSIBLE = rule_named("implausible-reading")


def implausible(plan: Plan, result: MeasureResult) -> Iterator[Finding]:
    for each in result.modes:
        if each.mode.load_pct < 25 or not each.steps:
            continue
        causes = []
        if (heat := heat_input_kw(plan, each)) and not 20 <= (efficiency := 100 * each.steps["P"].value / heat) <= 60:
            causes.append(part("efficiency", percent=format_number(efficiency, 3)))
        if (nox := each.value("e_NOx")) is not None and nox < result.limit.g_kwh / 10:
            causes.append(part("nox", nox=format_number(nox, 2)))
        if 0 < (humidity := each.given.get("relative_humidity_pct", 0)) < 1:
            causes.append(part("humidity", percent=humidity))
        if causes:
            yield IMPLAUSIBLE.finding(mode=each.mode.number, causes=causes)


def heat_input_kw(plan: Plan, mode: ModeResult) -> float | None:
    if "q_mf" not in mode.steps:
        return None
    flow = mode.steps["q_mf"]
    flows = list(flow.inputs.values()) if len(plan.fuels.burnt) == 2 else [flow.value]
    return sum(q * (fuel.lhv_mj_kg or TYPICAL_LHV_MJ_KG) for q, fuel in zip(flows, plan.fuels.burnt, strict=True)) / 3.6
