"""A finding in words."""

from collections.abc import Sequence

from surveyor_app.domain.catalogue import REMARKS, RESOLUTIONS, rule_of
from surveyor_app.domain.facts import as_facts
from surveyor_app.domain.findings import Finding, Resolution, Severity
from surveyor_app.domain.language import full_stop, tr
from surveyor_app.domain.readiness import Point
from surveyor_app.domain.state import State, finding_state, state_of
from surveyor_app.presentation.fact_text import worded
from surveyor_app.rules.survey.routes import has_routes


def message_of(finding: Finding) -> str:
    """Return what was found. A finding of a finalised report keeps the words that it was printed with."""
    if finding.issued_message:
        return finding.issued_message
    rule = rule_of(finding)
    own = {"mode": finding.mode, "since": finding.since, "until": finding.until, "suggestion": finding.suggestion}
    values = as_facts(own) | finding.facts | finding.details
    related = " ".join(map(message_of, finding.related))
    remarks = [worded(REMARKS[remark], values) for remark in finding.remarks]
    if rule.name == "outstanding":
        return " ".join((worded(rule.text, values | {"original": related}), *remarks))
    message = " ".join(filter(None, (worded(rule.text, values, rule.part), related, *remarks)))
    if finding.cylinder:
        return tr("Cylinder {cylinder}: {message}", cylinder=finding.cylinder, message=message)
    return message


def resolution_text(resolution: Resolution | None) -> str:
    if resolution is None:
        return ""
    if "as_issued" in resolution.details:
        return resolution.details["as_issued"]
    text = worded(RESOLUTIONS[resolution.kind], resolution.facts | resolution.details)
    if resolution.decided_on:
        return tr("{text} This was decided at the survey of {day}.", text=text, day=resolution.decided_on)
    return text


def full_text(finding: Finding) -> str:
    """Return what was found, what was decided and what is required."""
    sentences = [message_of(finding), resolution_text(finding.resolution)]
    if finding.action:
        sentences.append(tr("Required: {action}", action=full_stop(finding.action)))
    if finding.due:
        sentences.append(tr("Due {day}.", day=finding.due))
    return " ".join(filter(None, sentences))


def guidance_on(finding: Finding) -> str:
    """Return why there is nothing to decide, or where a deviation can go from here."""
    original = finding.related[0] if finding.rule == "outstanding" and finding.related else finding
    sentences = []
    if finding.raised_as is Severity.DEVIATION and has_routes(original):
        sentences.append(
            tr(
                "A deviation can be put right, or the engine can be shown to keep its limit (2.3.9): by a simplified"
                " measurement, by the engine group's test-bed data, or by approved direct monitoring."
                " A valid measurement on the Measurement page settles it by itself."
            )
        )
    elif guidance := rule_of(original).guidance:
        sentences.append(tr(guidance))
    if finding.case == "same-survey":
        sentences.append(tr("If it was only a slip of typing, withdraw it and say what was mistyped."))
    return " ".join(sentences)


def point_message(point: Point) -> str:
    message = message_of(point.finding)
    if point.self_check_on:
        return tr("Self-check of {day}: {message}", day=point.self_check_on, message=message)
    return message


def point_text(point: Point) -> str:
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


def in_brief(findings: Sequence[Finding], otherwise: State = State.OK) -> tuple[State, str]:
    """Return the state of one entry or position, and a few words for it."""
    state = state_of(findings, otherwise)
    gravest = next((finding for finding in findings if finding_state(finding) is state), None)
    if gravest is None or gravest.settled:
        return state, state.label
    brief = rule_of(gravest).brief
    words = tr(brief) if brief else state.label
    if gravest.until:
        return state, tr("{words}, since changed", words=words)
    return state, words
