"""Which reports and open surveys come before a survey, and so hand their findings on to it."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date, datetime

from surveyor_app.domain.issuing.issued_report import IssuedReport
from surveyor_app.domain.ship.ship_data import ShipData
from surveyor_app.domain.survey.survey import RevisionInputs, Survey
from surveyor_app.rules.register.visit import Visit

VisitsOfReport = Callable[[IssuedReport], Sequence[Visit]]
VisitsOfSurvey = Callable[[Survey], Sequence[Visit]]


def reports_of(data: ShipData, survey: Survey) -> list[IssuedReport]:
    """Return the survey's reports, the oldest revision first."""
    own = (report for report in data.all(IssuedReport) if report.survey_id == survey.id)
    return sorted(own, key=lambda report: (report.revision, report.finalised_at))


def revision_inputs(data: ShipData, survey: Survey) -> RevisionInputs | None:
    """Return those of an open revision. One that was begun under ship format 2 has none."""
    if survey.issued or not survey.revision:
        return None
    return data.get(RevisionInputs, f"revision:{survey.id}")


def report_in_force(data: ShipData, survey: Survey) -> IssuedReport | None:
    """An open revision replaces a report only once it is finalised."""
    if inputs := revision_inputs(data, survey):
        return data.get(IssuedReport, inputs.report_id)
    return data.get(IssuedReport, survey.issued)


def _as_replaced(visit: Visit) -> Visit:
    return replace(visit, replaced=True)


def earlier_visits(
    data: ShipData, survey: Survey, of_report: VisitsOfReport, of_open_survey: VisitsOfSurvey, by_itself: VisitsOfSurvey
) -> list[Visit]:
    """Return the visits that count for a survey, the oldest first.

    A new survey gets every finalised report, whatever their dates, so that back-dating it escapes nothing.
    For the same reason it gets what was found by an open survey that was begun before it and is dated after it.
    `by_itself` judges that one with no history, since its history would include this survey.
    """
    surveys = list(data.surveys)
    if survey.certification:
        return []

    def place_in_time(each: Survey) -> tuple[date, datetime]:
        reports = reports_of(data, each)
        in_force = report_in_force(data, each)
        issued_dates = [visit.survey.date for visit in of_report(in_force)] if in_force else []
        first_finalised = min((report.finalised_at for report in reports), default=datetime.max)
        return max(issued_dates, default=each.date), first_finalised

    own_reports = reports_of(data, survey)
    own_days = [survey.date, *(visit.survey.date for report in own_reports for visit in of_report(report))]
    own_place = (max(own_days), place_in_time(survey)[1])
    own_index = next((index for index, each in enumerate(surveys) if each.id == survey.id), None)
    visits: list[Visit] = []
    for other in sorted(surveys, key=place_in_time):
        if other.id == survey.id:
            continue
        in_force = report_in_force(data, other)
        if not own_reports or place_in_time(other) <= own_place:
            for report in reports_of(data, other):
                if report != in_force:
                    visits += map(_as_replaced, of_report(report))
            visits += of_report(in_force) if in_force else ()
        is_before = other.date <= survey.date if own_index is None else surveys.index(other) < own_index
        if is_before and not other.issued:
            visits += [_as_replaced(visit) if in_force else visit for visit in of_open_survey(other)]
        elif not other.issued and own_index is not None and other.began < survey.began:
            visits += map(_as_replaced, by_itself(other))
    for report in own_reports:
        visits += map(_as_replaced, of_report(report))
    return [visit for visit in visits if not visit.survey.self_check]
