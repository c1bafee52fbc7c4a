"""A finding in words."""

from collections.abc import Sequence

from surveyor_app.domain.findings.catalogue import REMARKS, RESOLUTIONS, rule_of
from surveyor_app.domain.findings.decision import Outcome
from surveyor_app.domain.findings.facts import as_facts
from surveyor_app.domain.findings.finding import Finding, Resolution, Severity
from surveyor_app.domain.findings.state import State, finding_state, state_of
from surveyor_app.domain.values.language import tr, with_full_stop
from surveyor_app.presentation.findings.fact_text import fill_with_facts
from surveyor_app.presentation.findings.state_text import state_label
from surveyor_app.rules.findings.deviation_routes import has_routes

OUTCOMES: dict[Outcome, str] = {
    "accepted": tr("Accepted"),
    "upheld": tr("Upheld as a deviation"),
    "put-right": tr("Put right during the survey"),
    "group-data": tr("Covered by the engine group's test-bed data (2.3.9)"),
    "monitoring": tr("Covered by direct measurement and monitoring (2.3.9)"),
    "not-operated": tr("The log shows that the engine did not run in the area"),
    "withdrawn": tr("Withdrawn: it was a slip of typing"),
    "engine-replaced": tr("That engine was taken off the ship"),
}


def message_of(finding: Finding) -> str:
    """Return what was found. A finding of a finalised report keeps the words that it was printed with."""
    if finding.issued_message:
        return finding.issued_message
    rule = rule_of(finding)
    fields = {"mode": finding.mode, "since": finding.since, "until": finding.until, "suggestion": finding.suggestion}
    values = as_facts(fields) | finding.facts | finding.details
    related = " ".join(map(message_of, finding.related))
    remarks = [fill_with_facts(REMARKS[remark], values) for remark in finding.remarks]
    if rule.name == "outstanding":
        sentence = fill_with_facts(rule.text, values | {"original": related})
        return " ".join((sentence, *remarks))
    sentence = fill_with_facts(rule.text, values, rule.part)
    message = " ".join(filter(None, (sentence, related, *remarks)))
    if finding.cylinder:
        return tr("Cylinder {cylinder}: {message}", cylinder=finding.cylinder, message=message)
    return message


def resolution_text(resolution: Resolution | None) -> str:
    """Return how a finding was settled or decided, or an empty text if it was not."""
    if resolution is None:
        return ""
    if "as_issued" in resolution.details:
        return resolution.details["as_issued"]
    text = fill_with_facts(RESOLUTIONS[resolution.kind], resolution.facts | resolution.details)
    if resolution.decided_on:
        return tr("{text} This was decided at the survey of {day}.", text=text, day=resolution.decided_on)
    return text


def full_text(finding: Finding) -> str:
    """Return what was found, what was decided and what is required."""
    sentences = [message_of(finding), resolution_text(finding.resolution)]
    if finding.action:
        sentences.append(tr("Required: {action}", action=with_full_stop(finding.action)))
    if finding.due:
        sentences.append(tr("Due {day}.", day=finding.due))
    return " ".join(filter(None, sentences))


def guidance_on(finding: Finding) -> str:
    """Return advice for the surveyor: why there is nothing to decide, or how a deviation can be settled."""
    original = finding
    if finding.rule == "outstanding" and finding.related:
        original = finding.related[0]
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


def state_and_label(findings: Sequence[Finding], otherwise: State = State.OK) -> tuple[State, str]:
    """Return the state and a short label for one entry or position. `otherwise` is its state without findings."""
    state = state_of(findings, otherwise)
    gravest = next((finding for finding in findings if finding_state(finding) is state), None)
    if gravest is None or gravest.settled:
        return state, state_label(state)
    brief = rule_of(gravest).brief
    label = tr(brief) if brief else state_label(state)
    if gravest.until:
        return state, tr("{words}, since changed", words=label)
    return state, label
