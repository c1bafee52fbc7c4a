"""How sure a measurement's result is, in words."""

from decimal import Decimal

from surveyor_app.domain.measurement.measure_result import AnalyserAccuracy, Certainty, Contribution
from surveyor_app.domain.values.language import fill_template, format_value, tr
from surveyor_app.presentation.measurement.equipment_text import permitted_text
from surveyor_app.presentation.measurement.measurement_text import symbol_name


def certainty_text(certainty: Certainty) -> str:
    """Return how far the result is from the allowed value, and whether the instruments could account for that."""
    if certainty.margin_g_kwh >= 0:
        margin = tr("The result is {margin} g/kWh below the allowed value.")
    else:
        margin = tr("The result is {margin} g/kWh above the allowed value.")
    spread = tr("The permitted deviations together (root of the sum of squares) move it by {spread} g/kWh,")
    if abs(certainty.margin_g_kwh) < certainty.combined_g_kwh:
        comparison = tr("which is more than that margin.")
    else:
        comparison = tr("which is less than that margin.")
    text = f"{margin} {spread} {comparison} {tr('This does not change the verdict.')}"
    return fill_template(text, margin=f"{abs(certainty.margin_g_kwh):.2f}", spread=f"{certainty.combined_g_kwh:.2f}")


def contribution_name(contribution: Contribution) -> str:
    """Return the name of the analyser or reading that contributes to the uncertainty."""
    deviation = contribution.deviation
    if isinstance(deviation, AnalyserAccuracy):
        return tr("{gas} analyser", gas=deviation.gas)
    if isinstance(deviation, Decimal):
        return tr("Test-bed fuel flow")
    return symbol_name(contribution.symbol)


def contribution_deviation(contribution: Contribution) -> str:
    """Return the deviation that is permitted for that analyser or reading."""
    deviation = contribution.deviation
    if isinstance(deviation, AnalyserAccuracy):
        return tr("{a} % of reading or {b} % of range", a=deviation.percent_of_reading, b=deviation.percent_of_range)
    if isinstance(deviation, Decimal):
        return f"{format_value(deviation)} %"
    return permitted_text(deviation)
