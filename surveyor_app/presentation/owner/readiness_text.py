"""A ship's readiness for its next survey, in words."""

from surveyor_app.domain.findings.catalogue import rule_of
from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.findings.state import State
from surveyor_app.domain.owner.readiness import Readiness, ReadinessPoint, SurveyWindow
from surveyor_app.domain.values.language import tr
from surveyor_app.presentation.findings.finding_text import full_text, message_of
from surveyor_app.presentation.findings.state_text import finding_counts_text
from surveyor_app.presentation.measurement.sheet_labels import SURVEY_KIND_LABELS

RECORDS_ALONE = tr("From the records and any self-check: a surveyor will also look at the engines and the documents.")


def readiness_summary(readiness: Readiness) -> str:
    """Return how many deviations and open findings a surveyor would raise today."""
    if counts := finding_counts_text(point.finding for point in readiness.points):
        return counts
    if readiness.today.engines:
        return tr("Nothing found in the records")
    return tr("No engines yet")


def spares_summary(readiness: Readiness) -> str:
    """Return how many of the listed spares are approved."""
    if not readiness.spares:
        return tr("No spares are listed")
    approved = [check for check in readiness.spares if check.state is State.OK]
    return tr("{approved} of {all} listed spares are approved", approved=len(approved), all=len(readiness.spares))


def next_survey_text(readiness: Readiness) -> str:
    """Return which survey is next and when it is due, or why that is not known."""
    if readiness.window is None:
        return tr("Not known without the IAPP certificate's expiry date")
    return window_text(readiness.window)


def window_text(window: SurveyWindow) -> str:
    """Return the kind of survey with the days between which it is due, or the day since which it is overdue."""
    name = window_name(window)
    if window.overdue:
        return tr("{name}: overdue since {closes}", name=name, closes=window.closes)
    return tr("{name}: {opens} to {closes}", name=name, opens=window.opens, closes=window.closes)


def window_name(window: SurveyWindow) -> str:
    """Return the kind of survey that is due in a window."""
    if window.kind:
        return SURVEY_KIND_LABELS[window.kind]
    return tr("Annual or intermediate survey")


def point_message(point: ReadinessPoint) -> str:
    """Return only what was found."""
    return _with_self_check_date(point, message_of(point.finding))


def point_text(point: ReadinessPoint) -> str:
    """Return what was found, what was decided and what is required."""
    return _with_self_check_date(point, full_text(point.finding))


def _with_self_check_date(point: ReadinessPoint, message: str) -> str:
    if point.self_check_on:
        return tr("Self-check of {day}: {message}", day=point.self_check_on, message=message)
    return message


def advice_on(finding: Finding) -> str:
    """Return what an owner can do about a finding before the survey."""
    if finding.rule == "outstanding" and finding.related and not finding.action:
        finding = finding.related[0]
    if finding.until:
        return tr("Keep the papers that show when and how it was put right; the surveyor will ask for them.")
    return tr(rule_of(finding).advice)
