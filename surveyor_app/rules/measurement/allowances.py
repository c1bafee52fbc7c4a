"""The allowances of 6.3.11, each with the reason why it is or is not granted."""

from surveyor_app.domain.measurement.measure_result import Allowance
from surveyor_app.domain.measurement.sheet import Sheet
from surveyor_app.domain.values.language import tr
from surveyor_app.rules.measurement.calculation_plan import Plan

EACH_PCT = 10


def allowances_of(plan: Plan) -> tuple[Allowance, Allowance]:
    method = _barred(plan.sheet) or _withheld(plan.sheet, "method")
    fuel = _barred(plan.sheet) or _not_for_this_fuel(plan) or _withheld(plan.sheet, "fuel")
    return (
        Allowance(tr("Method"), "6.3.11.1", 0 if method else EACH_PCT, method or tr("The test was made on board.")),
        Allowance(tr("Fuel"), "6.3.11.2", 0 if fuel else EACH_PCT, fuel or tr("The engine ran on analysed RM fuel.")),
    )


def burns_residual(plan: Plan) -> bool:
    return plan.burns_liquid and plan.sheet.fuel is not None and plan.sheet.fuel.grade == "RM"


def _barred(sheet: Sheet) -> str | None:
    return {
        "pre-certification": tr("Pre-certification gets no allowance (2.2.4)."),
        "device-retest": tr("A retest with a NOx-reducing device gets no allowance (2.2.5.2)."),
    }.get(sheet.survey)


def _withheld(sheet: Sheet, name: str) -> str | None:
    return tr("The surveyor withheld it.") if name in sheet.withhold else None


def _not_for_this_fuel(plan: Plan) -> str | None:
    fuel = plan.sheet.fuel
    if fuel is None or not burns_residual(plan):
        return tr("The engine did not run on RM fuel.")
    if plan.burns_gas:
        return tr("The RM fuel was only the pilot fuel.")
    if None in (fuel.carbon_pct, fuel.hydrogen_pct, fuel.nitrogen_pct, fuel.sulphur_pct):
        return tr("It needs the RM fuel analysed for carbon, hydrogen, nitrogen and sulphur.")
    return None
