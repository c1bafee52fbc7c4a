"""Readings that no running engine gives, and that would hide an excess."""

from collections.abc import Iterator

from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.facts import Facts, part
from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.measurement.measure_result import MeasureResult, ModeResult
from surveyor_app.domain.values.language import format_number
from surveyor_app.rules.measurement.calculation_plan import Plan
from surveyor_app.rules.measurement.fuels import TYPICAL_LHV_MJ_KG

IMPLAUSIBLE = rule_named("implausible-reading")


def plausibility_findings(plan: Plan, result: MeasureResult) -> Iterator[Finding]:
    """Yield a finding for each mode, from 25 % load up, whose readings cannot be true."""
    for mode_result in result.modes:
        if mode_result.mode.load_pct < 25 or not mode_result.steps:
            continue
        causes = list(_implausible_values(plan, result, mode_result))
        if causes:
            yield IMPLAUSIBLE.finding(mode=mode_result.mode.number, causes=causes)


def _implausible_values(plan: Plan, result: MeasureResult, mode_result: ModeResult) -> Iterator[Facts]:
    heat_kw = heat_input_kw(plan, mode_result)
    if heat_kw:
        efficiency = 100 * mode_result.steps["P"].value / heat_kw
        if not 20 <= efficiency <= 60:
            yield part("efficiency", percent=format_number(efficiency, 3))
    nox = mode_result.value("e_NOx")
    if nox is not None and nox < result.limit.g_kwh / 10:
        yield part("nox", nox=format_number(nox, 2))
    humidity = mode_result.given.get("relative_humidity_pct", 0)
    if 0 < humidity < 1:
        yield part("humidity", percent=humidity)


def heat_input_kw(plan: Plan, mode_result: ModeResult) -> float | None:
    """Return the heat that the fuel brings in, or None if the mode has no fuel flow."""
    if "q_mf" not in mode_result.steps:
        return None
    total_flow = mode_result.steps["q_mf"]
    fuels = plan.fuels.burnt
    flows_kg_h = [total_flow.value]
    if len(fuels) == 2:
        # The inputs of the total are the liquid flow and the gas flow, in the order of `fuels`.
        flows_kg_h = list(total_flow.inputs.values())
    heat_mj_h = sum(flow * (fuel.lhv_mj_kg or TYPICAL_LHV_MJ_KG) for flow, fuel in zip(flows_kg_h, fuels, strict=True))
    return heat_mj_h / 3.6
