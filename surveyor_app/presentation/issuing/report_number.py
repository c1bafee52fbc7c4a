"""A report's number."""

from surveyor_app.domain.ship.ship import Ship
from surveyor_app.domain.survey.survey import Survey
from surveyor_app.domain.values.language import tr


def report_number(ship: Ship, survey: Survey) -> str:
    number = survey.report_number or f"{ship.imo_number or 'NOx'}-{survey.date:%Y%m%d}"
    return tr("{number} rev. {revision}", number=number, revision=survey.revision) if survey.revision else number
