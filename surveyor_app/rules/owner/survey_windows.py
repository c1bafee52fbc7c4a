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
    """Regulation 5. A window that has closed counts as missed only if the file has a survey from before it."""
    if (expiry := ship.certificate_expires_on) is None:
        return None
    months, years = REGULATION["surveys"]["window_months"], REGULATION["surveys"]["cycle_years"]
    held = [each for each in surveys if not each.self_check and each.date <= today]
    latest = max((each.date for each in held), default=None)
    had_intermediate = any(each.kind == "intermediate" and each.date > add_months(expiry, -12 * years) for each in held)
    for year in range(1, years):
        anniversary = add_months(expiry, 12 * (year - years))
        opens, closes = add_months(anniversary, -months), add_months(anniversary, months)
        window_is_ahead = latest < opens if latest else today <= closes
        if window_is_ahead:
            kind: SurveyKind | None = "annual"
            if year == 2 or (year == 3 and latest is None):
                kind = None
            elif year == 3 and not had_intermediate:
                kind = "intermediate"
            return SurveyWindow(kind, opens, closes, today > closes)
    opens = add_months(expiry, -months)
    if any(each.kind == "renewal" and each.date >= opens for each in held):
        return None
    return SurveyWindow("renewal", opens, expiry, today > expiry)
