"""The allowances of 6.3.11, each with the reason why it is or is not granted."""

from surveyor_app.domain.measurement.allowance_percentages import ALLOWANCE_PCT
from surveyor_app.domain.measurement.measure_result import Allowance
from surveyor_app.domain.measurement.sheet import Sheet
from surveyor_app.domain.values.language import tr
from surveyor_app.rules.measurement.calculation_plan import Plan


def allowances_of(plan: Plan) -> tuple[Allowance, Allowance]:
    """Return the allowance for the method and the allowance for the fuel."""
    return _method_allowance(plan.sheet), _fuel_allowance(plan)


def burns_residual(plan: Plan) -> bool:
    """Return whether the engine burnt RM fuel in the test."""
    return plan.burns_liquid and plan.sheet.fuel is not None and plan.sheet.fuel.grade == "RM"


def _method_allowance(sheet: Sheet) -> Allowance:
    refusal = _refusal_by_survey(sheet) or _refusal_by_surveyor(sheet, "method")
    if refusal:
        return Allowance(tr("Method"), "6.3.11.1", 0, refusal)
    return Allowance(tr("Method"), "6.3.11.1", ALLOWANCE_PCT, tr("The test was made on board."))


def _fuel_allowance(plan: Plan) -> Allowance:
    refusal = _refusal_by_survey(plan.sheet) or _refusal_by_fuel(plan) or _refusal_by_surveyor(plan.sheet, "fuel")
    if refusal:
        return Allowance(tr("Fuel"), "6.3.11.2", 0, refusal)
    return Allowance(tr("Fuel"), "6.3.11.2", ALLOWANCE_PCT, tr("The engine ran on analysed RM fuel."))


def _refusal_by_survey(sheet: Sheet) -> str | None:
    if sheet.survey == "pre-certification":
        return tr("Pre-certification gets no allowance (2.2.4).")
    if sheet.survey == "device-retest":
        return tr("A retest with a NOx-reducing device gets no allowance (2.2.5.2).")
    return None


def _refusal_by_surveyor(sheet: Sheet, allowance: str) -> str | None:
    if allowance in sheet.withhold:
        return tr("The surveyor withheld it.")
    return None


def _refusal_by_fuel(plan: Plan) -> str | None:
    fuel = plan.sheet.fuel
    if fuel is None or not burns_residual(plan):
        return tr("The engine did not run on RM fuel.")
    if plan.burns_gas:
        return tr("The RM fuel was only the pilot fuel.")
    if None in (fuel.carbon_pct, fuel.hydrogen_pct, fuel.nitrogen_pct, fuel.sulphur_pct):
        return tr("It needs the RM fuel analysed for carbon, hydrogen, nitrogen and sulphur.")
    return None
