"""The approvals, fuel analysis and air that a valid test needs."""

from collections.abc import Iterator

from surveyor_app.domain.cycles import CYCLES
from surveyor_app.domain.findings import Area, Finding, Rule, Severity
from surveyor_app.domain.language import figure, tr
from surveyor_app.domain.marks import is_reference
from surveyor_app.domain.measure_result import MeasureResult
from surveyor_app.rules.measure.allowances import burns_residual
from surveyor_app.rules.measure.plan import Plan

NOT_ANALYSED = Rule("fuel-not-analysed", "5.3.2", Area.MEASUREMENT)
NOT_FOR_A_FAMILY = Rule("not-for-a-family", "2.2.4.2", Area.MEASUREMENT)
NOT_ALLOWED = Rule("method-not-allowed", "6.4.1.1", Area.MEASUREMENT)
FROST = Rule("humidity-out-of-range", "5.12.3.2 (10)", Area.MEASUREMENT)
HEAT = Rule("humidity-approximate", "5.12.3.2 (10)", Area.MEASUREMENT, Severity.NOTE)
TEST_CONDITION = Rule("test-condition", "5.2.1.4", Area.MEASUREMENT)


def approval_missing(key: str, clause: str, text: str) -> Finding:
    return Rule("approval-missing", clause, Area.MEASUREMENT).finding(text, item=key)


def paperwork(plan: Plan, result: MeasureResult) -> Iterator[Finding]:
    sheet = plan.sheet
    if 0 < len(result.modes) < len(CYCLES[sheet.cycle]) and not is_reference(sheet.reduced_modes_approval):
        text = tr("Fewer modes were run than the cycle has, and the Administration's approval of that is not recorded.")
        yield approval_missing("reduced_modes_approval", "6.4.6.3" if plan.monitored else "6.3.9.3", text)
    if burns_residual(plan) and not (sheet.on_bed or plan.monitored) and not is_reference(sheet.residual_fuel_approval):
        text = tr("The test ran on RM fuel, and the Administration's approval of that is not recorded.")
        yield approval_missing("residual_fuel_approval", "6.3.4.2", text)
    if sheet.power != "measured" and not is_reference(sheet.power_approval):
        text = tr("The power was estimated, and the Administration's approval of the means is not recorded.")
        yield approval_missing("power_approval", "6.3.1.3", text)
    if sheet.on_bed and sheet.venue != "test-bed" and plan.file.engine.concept == "family":
        yield NOT_FOR_A_FAMILY.finding(
            tr(
                "A test on board, or without the engine's NOx-reducing device, certifies an individual engine or "
                "a group, never a family."
            )
        )
    if plan.monitored and not is_reference(sheet.monitoring_manual_approval):
        yield approval_missing(
            "monitoring_manual_approval",
            "6.4.17.1",
            tr("The Administration's approval of the monitoring manual is not recorded."),
        )
    if plan.monitored and sheet.survey not in ("annual", "intermediate", "renewal"):
        yield NOT_ALLOWED.finding(
            tr("Direct monitoring may be used only at an annual, intermediate or renewal survey.")
        )
    if not (plan.monitored or all(fuel.analysed for fuel in plan.fuels.burnt)):
        yield NOT_ANALYSED.finding(
            tr(
                "The result is provisional: it uses the defaults of table 9 until the fuel's carbon,"
                " hydrogen and nitrogen are entered."
            )
        )


def air(result: MeasureResult) -> Iterator[Finding]:
    of_family = result.file.engine.concept == "family"
    for each in result.modes:
        fitted = [t for step in each.steps.values() if step.clause.endswith("(10)") for t in step.inputs.values()]
        if fitted and min(fitted) < 0:
            text = tr(
                "Mode {mode}: formula (10) does not hold at {t} °C. For freezing intake air,"
                " enter the absolute humidity."
            )
            yield FROST.finding(text, mode=each.mode.number, t=figure(min(fitted)))
        elif fitted and max(fitted) > 60:
            text = tr("Mode {mode}: at {t} °C formula (10) gives a vapour pressure that is a few per cent low or more.")
            yield HEAT.finding(text, mode=each.mode.number, t=figure(max(fitted)))
        if of_family and (f_a := each.value("f_a")) and not 0.93 <= f_a <= 1.07:
            text = tr("Mode {mode}: f_a is {f_a}; a test for a family needs 0.93 to 1.07.")
            yield TEST_CONDITION.finding(text, mode=each.mode.number, f_a=figure(f_a, 4))
