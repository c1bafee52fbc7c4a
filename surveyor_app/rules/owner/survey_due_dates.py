"""When the next survey is due (regulation 5)."""

from collections.abc import Sequence
from datetime import date

from surveyor_app.domain.measurement.sheet import SurveyKind
from surveyor_app.domain.owner.readiness import SurveyWindow
from surveyor_app.domain.regulation_13.applicability import REGULATION
from surveyor_app.domain.ship.ship import Ship
from surveyor_app.domain.survey.survey import Survey
from surveyor_app.domain.values.dates import add_months


def next_window(ship: Ship, surveys: Sequence[Survey], today: date) -> SurveyWindow | None:
    """Return the window of the next survey. One that has closed is missed only if the file has an earlier survey."""
    expiry = ship.certificate_expires_on
    if expiry is None:
        return None
    window_months = REGULATION["surveys"]["window_months"]
    cycle_years = REGULATION["surveys"]["cycle_years"]
    cycle_began = add_months(expiry, -12 * cycle_years)
    held = [survey for survey in surveys if not survey.self_check and survey.date <= today]
    for year in range(1, cycle_years):
        anniversary = add_months(expiry, 12 * (year - cycle_years))
        opens = add_months(anniversary, -window_months)
        closes = add_months(anniversary, window_months)
        window_is_ahead = today <= closes
        if held:
            window_is_ahead = all(survey.date < opens for survey in held)
        if window_is_ahead:
            return SurveyWindow(_kind_due(year, held, cycle_began), opens, closes, today > closes)
    opens = add_months(expiry, -window_months)
    if any(survey.kind == "renewal" and survey.date >= opens for survey in held):
        return None
    return SurveyWindow("renewal", opens, expiry, today > expiry)


def _kind_due(year: int, held: Sequence[Survey], cycle_began: date) -> SurveyKind | None:
    """Return the kind of survey for a year of the cycle, or None if it may be annual or intermediate."""
    if year == 2 or (year == 3 and not held):
        return None
    had_intermediate = any(survey.kind == "intermediate" and survey.date > cycle_began for survey in held)
    if year == 3 and not had_intermediate:
        return "intermediate"
    return "annual"
