"""How the next survey begins, and when it is due."""

from collections.abc import Sequence
from datetime import date

from surveyor_app.domain.dates import add_months
from surveyor_app.domain.language import tr
from surveyor_app.domain.readiness import SurveyWindow
from surveyor_app.domain.scope import REGULATION
from surveyor_app.domain.sheet import OCCASIONS
from surveyor_app.domain.ship import Ship
from surveyor_app.domain.ship_data import ShipData
from surveyor_app.domain.survey import Examination, Inspection, Survey
from surveyor_app.domain.survey_result import SurveyResult


def begun_from(last: SurveyResult | None, data: ShipData, survey: Survey) -> list[Inspection]:
    """Return each engine's inspection with the methods of the last survey, and nothing that was seen."""
    begun = []
    for engine in data.engines:
        if before := last.of(engine.id) if last else None:
            methods = {item: each.method for item, each in before.inspection.examinations.items() if each.method}
            examinations = {item: Examination(method=method) for item, method in methods.items()}
            blank = data.inspection(survey.id, engine.id)
            begun.append(blank.replace(route=before.inspection.route, examinations=examinations))
    return begun


def surveys_held(data: ShipData) -> list[Survey]:
    """Return the surveys that took place. A self-check is none, nor is one that was begun and left blank."""
    with_evidence = {inspection.survey_id for inspection in data.all(Inspection) if inspection.has_evidence}
    begun = (survey for survey in data.surveys if survey.issued or survey.revision or survey.id in with_evidence)
    return [survey for survey in begun if not survey.self_check]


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
            either = tr("Annual or intermediate survey")
            third = OCCASIONS["annual" if had_intermediate else "intermediate"] if latest else either
            names = {2: either, 3: third}
            return SurveyWindow(names.get(year, OCCASIONS["annual"]), opens, closes, today > closes)
    opens = add_months(expiry, -months)
    if any(each.kind == "renewal" and each.date >= opens for each in held):
        return None
    return SurveyWindow(OCCASIONS["renewal"], opens, expiry, today > expiry)
