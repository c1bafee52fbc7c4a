"""A ship's readiness for its next survey, in words."""

from surveyor_app.domain.findings.catalogue import rule_of
from surveyor_app.domain.findings.finding import Finding, Severity
from surveyor_app.domain.findings.state import State
from surveyor_app.domain.owner.readiness import Readiness, ReadinessPoint, SurveyWindow
from surveyor_app.domain.values.language import fill_template, tr
from surveyor_app.presentation.findings.finding_text import full_text, message_of
from surveyor_app.presentation.findings.state_text import tally
from surveyor_app.presentation.measurement.sheet_labels import OCCASIONS

RECORDS_ALONE = tr("From the records and any self-check: a surveyor will also look at the engines and the documents.")


def readiness_summary(readiness: Readiness) -> str:
    counting = tally(point.finding for point in readiness.points if point.finding.severity is not Severity.NOTE)
    return counting or (tr("Nothing found in the records") if readiness.today.engines else tr("No engines yet"))


def next_survey_text(readiness: Readiness) -> str:
    if readiness.window is None:
        return tr("Not known without the IAPP certificate's expiry date")
    return window_text(readiness.window)


def spares_summary(readiness: Readiness) -> str:
    if not readiness.spares:
        return tr("No spares are listed")
    approved = sum(each.state is State.OK for each in readiness.spares)
    return tr("{approved} of {all} listed spares are approved", approved=approved, all=len(readiness.spares))


def window_text(window: SurveyWindow) -> str:
    text = tr("{name}: overdue since {closes}") if window.overdue else tr("{name}: {opens} to {closes}")
    return fill_template(text, name=window_name(window), opens=window.opens, closes=window.closes)


def point_message(point: ReadinessPoint) -> str:
    message = message_of(point.finding)
    if point.self_check_on:
        return tr("Self-check of {day}: {message}", day=point.self_check_on, message=message)
    return message


def point_text(point: ReadinessPoint) -> str:
    text = full_text(point.finding)
    if point.self_check_on:
        return tr("Self-check of {day}: {message}", day=point.self_check_on, message=text)
    return text


def advice_on(finding: Finding) -> str:
    """Return what an owner can do about a finding before the survey."""
    if finding.rule == "outstanding" and finding.related and not finding.action:
        finding = finding.related[0]
    if finding.until:
        return tr("Keep the papers that show when and how it was put right; the surveyor will ask for them.")
    return tr(rule_of(finding).advice)


def window_name(window: SurveyWindow) -> str:
    return OCCASIONS[window.kind] if window.kind else tr("Annual or intermediate survey")
