"""Which reports and open surveys come before a survey, and so hand their findings on to it."""

from collections.abc import Callable, Iterable, Sequence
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
    """Return the inputs of an open revision. A revision that was begun under ship format 2 has none."""
    if survey.issued or not survey.revision:
        return None
    return data.get(RevisionInputs, f"revision:{survey.id}")


def report_in_force(data: ShipData, survey: Survey) -> IssuedReport | None:
    """Return the survey's valid report. An open revision replaces a report only once it is finalised."""
    if inputs := revision_inputs(data, survey):
        return data.get(IssuedReport, inputs.report_id)
    return data.get(IssuedReport, survey.issued)


def last_survey(data: ShipData, up_to: date = date.max) -> Survey | None:
    """Return the latest survey up to a day. An owner's self-check is no survey."""
    for survey in reversed(data.surveys):
        if not survey.self_check and survey.date <= up_to:
            return survey
    return None


def current_self_check(data: ShipData) -> Survey | None:
    """Return the owner's latest self-check, unless there has been a survey since."""
    last = last_survey(data)
    for survey in reversed(data.surveys):
        if survey.self_check and (last is None or survey.date >= last.date):
            return survey
    return None


def earlier_visits(
    data: ShipData, survey: Survey, of_report: VisitsOfReport, of_open_survey: VisitsOfSurvey, by_itself: VisitsOfSurvey
) -> list[Visit]:
    """Return the visits that count for a survey, the oldest first.

    A new survey gets every finalised report, whatever their dates, so that back-dating it escapes nothing.
    For the same reason it gets what was found by an open survey that was begun before it and is dated after it.
    `by_itself` judges that one with no history, since its history would include this survey.
    """
    if survey.certification:
        return []
    own_visits = [visit for report in reports_of(data, survey) for visit in of_report(report)]
    own_latest_date = max([survey.date, *(visit.survey.date for visit in own_visits)])
    own_place = (own_latest_date, _first_finalised(data, survey))
    is_new = not reports_of(data, survey)
    is_stored = data.get(Survey, survey.id) is not None

    places = {other.id: _place_in_time(data, other, of_report) for other in data.surveys if other.id != survey.id}
    others = sorted((other for other in data.surveys if other.id in places), key=lambda other: places[other.id])
    visits: list[Visit] = []
    for other in others:
        if is_new or places[other.id] <= own_place:
            visits += _finalised_visits(data, other, of_report)
        if other.issued:
            continue
        if not _is_dated_before(data, other, survey):
            if is_stored and other.began < survey.began:
                visits += _as_replaced(by_itself(other))
        elif report_in_force(data, other):
            visits += _as_replaced(of_open_survey(other))
        else:
            visits += of_open_survey(other)
    visits += _as_replaced(own_visits)
    return [visit for visit in visits if not visit.survey.self_check]


def _as_replaced(visits: Iterable[Visit]) -> list[Visit]:
    return [replace(visit, replaced=True) for visit in visits]


def _first_finalised(data: ShipData, survey: Survey) -> datetime:
    return min((report.finalised_at for report in reports_of(data, survey)), default=datetime.max)


def _place_in_time(data: ShipData, survey: Survey, of_report: VisitsOfReport) -> tuple[date, datetime]:
    """Return what surveys are sorted by. While a revision is open, the date of the report in force counts."""
    day = survey.date
    if in_force := report_in_force(data, survey):
        day = max((visit.survey.date for visit in of_report(in_force)), default=day)
    return day, _first_finalised(data, survey)


def _finalised_visits(data: ShipData, survey: Survey, of_report: VisitsOfReport) -> list[Visit]:
    """Return the visits of all a survey's reports, with those of the report in force last."""
    in_force = report_in_force(data, survey)
    visits = []
    for report in reports_of(data, survey):
        if report != in_force:
            visits += _as_replaced(of_report(report))
    if in_force:
        visits += of_report(in_force)
    return visits


def _is_dated_before(data: ShipData, other: Survey, survey: Survey) -> bool:
    """Of two surveys of one day, the one that was entered first is the earlier."""
    ids = [stored.id for stored in data.surveys]
    if survey.id not in ids:
        return other.date <= survey.date
    return ids.index(other.id) < ids.index(survey.id)
