"""A report's number."""

from surveyor_app.domain.ship.ship import Ship
from surveyor_app.domain.survey.survey import Survey
from surveyor_app.domain.values.language import tr


def report_number(ship: Ship, survey: Survey) -> str:
    """Return the report's number with its revision. The default number is the IMO number and the survey's date."""
    number = survey.report_number
    if not number:
        prefix = ship.imo_number or "NOx"
        number = f"{prefix}-{survey.date:%Y%m%d}"
    if survey.revision:
        return tr("{number} rev. {revision}", number=number, revision=survey.revision)
    return number
