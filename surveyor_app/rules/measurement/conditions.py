"""The approvals, fuel analysis and air that a valid test needs."""

from collections.abc import Iterator

from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.measurement.cycles import CYCLES
from surveyor_app.domain.measurement.measure_result import MeasureResult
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


def paperwork(plan: Plan, result: MeasureResult) -> Iterator[Finding]:
    sheet = plan.sheet
    if 0 < len(result.modes) < len(CYCLES[sheet.cycle]) and not is_reference(sheet.reduced_modes_approval):
        yield APPROVAL_MISSING.finding("monitored-modes" if plan.monitored else "", item="reduced_modes_approval")
    if burns_residual(plan) and not (sheet.on_bed or plan.monitored) and not is_reference(sheet.residual_fuel_approval):
        yield APPROVAL_MISSING.finding("residual-fuel", item="residual_fuel_approval")
    if sheet.power != "measured" and not is_reference(sheet.power_approval):
        yield APPROVAL_MISSING.finding("power", item="power_approval")
    if sheet.on_bed and sheet.venue != "test-bed" and plan.file.engine.concept == "family":
        yield NOT_FOR_A_FAMILY.finding()
    if plan.monitored and not is_reference(sheet.monitoring_manual_approval):
        yield APPROVAL_MISSING.finding("manual", item="monitoring_manual_approval")
    if plan.monitored and sheet.survey not in ("annual", "intermediate", "renewal"):
        yield NOT_ALLOWED.finding()
    if not (plan.monitored or all(fuel.analysed for fuel in plan.fuels.burnt)):
        yield NOT_ANALYSED.finding()


def air(result: MeasureResult) -> Iterator[Finding]:
    of_family = result.file.engine.concept == "family"
    for each in result.modes:
        fitted = [t for step in each.steps.values() if step.clause == SATURATION_CLAUSE for t in step.inputs.values()]
        if fitted and min(fitted) < 0:
            yield FROST.finding(mode=each.mode.number, t=format_number(min(fitted)))
        elif fitted and max(fitted) > 60:
            yield HEAT.finding(mode=each.mode.number, t=format_number(max(fitted)))
        if of_family and (f_a := each.value("f_a")) and not 0.93 <= f_a <= 1.07:
            yield TEST_CONDITION.finding(mode=each.mode.number, f_a=format_number(f_a, 4))
