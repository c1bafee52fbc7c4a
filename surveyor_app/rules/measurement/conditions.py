"""The approvals, fuel analysis and air that a valid test needs."""

from collections.abc import Iterator

from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.measurement.cycles import CYCLES
from surveyor_app.domain.measurement.measure_result import MeasureResult, ModeResult
from surveyor_app.domain.values.language import format_number
from surveyor_app.domain.values.marks import is_reference
from surveyor_app.formulas.humidity import SATURATION_CLAUSE
from surveyor_app.rules.measurement.allowances import burns_residual
from surveyor_app.rules.measurement.calculation_plan import Plan

APPROVAL_MISSING = rule_named("approval-missing")
NOT_ANALYSED = rule_named("fuel-not-analysed")
NOT_FOR_A_FAMILY = rule_named("not-for-a-family")
NOT_ALLOWED = rule_named("method-not-allowed")
FROST = rule_named("humidity-out-of-range")
HEAT = rule_named("humidity-approximate")
TEST_CONDITION = rule_named("test-condition")


def paperwork_findings(plan: Plan, result: MeasureResult) -> Iterator[Finding]:
    """Yield a finding for each missing approval or fuel analysis, and for a method that is not allowed."""
    sheet = plan.sheet
    has_fewer_modes = 0 < len(result.modes) < len(CYCLES[sheet.cycle])
    if has_fewer_modes and not is_reference(sheet.reduced_modes_approval):
        case = "monitored-modes" if plan.monitored else ""
        yield APPROVAL_MISSING.finding(case, item="reduced_modes_approval")
    is_simplified_measurement = not sheet.on_bed and not plan.monitored
    if burns_residual(plan) and is_simplified_measurement and not is_reference(sheet.residual_fuel_approval):
        yield APPROVAL_MISSING.finding("residual-fuel", item="residual_fuel_approval")
    if sheet.power != "measured" and not is_reference(sheet.power_approval):
        yield APPROVAL_MISSING.finding("power", item="power_approval")
    if sheet.on_bed and sheet.venue != "test-bed" and plan.file.engine.concept == "family":
        yield NOT_FOR_A_FAMILY.finding()
    if plan.monitored and not is_reference(sheet.monitoring_manual_approval):
        yield APPROVAL_MISSING.finding("manual", item="monitoring_manual_approval")
    if plan.monitored and sheet.survey not in ("annual", "intermediate", "renewal"):
        yield NOT_ALLOWED.finding()
    fuels_analysed = all(fuel.analysed for fuel in plan.fuels.burnt)
    if not plan.monitored and not fuels_analysed:
        yield NOT_ANALYSED.finding()


def air_findings(result: MeasureResult) -> Iterator[Finding]:
    """Yield a finding for air outside the range of formula (10), or outside a family's test conditions."""
    of_family = result.file.engine.concept == "family"
    for mode_result in result.modes:
        number = mode_result.mode.number
        temperatures = _saturation_temperatures(mode_result)
        if temperatures and min(temperatures) < 0:
            yield FROST.finding(mode=number, t=format_number(min(temperatures)))
        elif temperatures and max(temperatures) > 60:
            yield HEAT.finding(mode=number, t=format_number(max(temperatures)))
        f_a = mode_result.value("f_a")
        if of_family and f_a and not 0.93 <= f_a <= 1.07:
            yield TEST_CONDITION.finding(mode=number, f_a=format_number(f_a, 4))


def _saturation_temperatures(mode_result: ModeResult) -> list[float]:
    """Return the temperatures that went into formula (10), which is a fitted curve."""
    temperatures: list[float] = []
    for step in mode_result.steps.values():
        if step.clause == SATURATION_CLAUSE:
            temperatures.extend(step.inputs.values())
    return temperatures
