"""Severities, verdicts, areas and states in words."""

from collections.abc import Iterable

from surveyor_app.domain.findings.finding import Area, Finding, Severity, Verdict
from surveyor_app.domain.findings.state import VERDICT_STATES, State
from surveyor_app.domain.survey.survey_result import EngineResult
from surveyor_app.domain.values.language import count_with_noun, join_words, tr


def severity_label(severity: Severity) -> str:
    return {"deviation": tr("Deviation"), "open": tr("Open"), "note": tr("Note")}[severity]


def verdict_label(verdict: Verdict) -> str:
    return {"non-compliant": tr("Non-compliant"), "incomplete": tr("Incomplete"), "compliant": tr("Compliant")}[verdict]


def area_label(area: Area) -> str:
    return {
        "engine": tr("Engine"),
        "technical-file": tr("Technical file"),
        "documents": tr("Documents"),
        "record-book": tr("Record book"),
        "checklist": tr("Checklist"),
        "measurement": tr("Measurement"),
        "family": tr("Family or group"),
    }[area]


def state_label(state: State) -> str:
    return {
        "deviation": tr("Deviation"),
        "open": tr("Open"),
        "to-do": tr("Not examined"),
        "settled": tr("Settled"),
        "note": tr("Note"),
        "ok": tr("Satisfactory"),
        "waived": tr("Not examined"),
        "none": tr("Not applicable"),
    }[state]


def engine_status_label(result: EngineResult) -> tuple[State, str]:
    """Return the state and label of an engine's verdict, or say that the engine is exempt."""
    if result.exempt:
        return State.NONE, tr("Exempt")
    return VERDICT_STATES[result.verdict], verdict_label(result.verdict)


def finding_counts_text(findings: Iterable[Finding]) -> str:
    """Return a text such as "2 deviations and 1 open finding". It is empty if there is neither."""
    severities = [finding.severity for finding in findings]
    counts = []
    if deviations := severities.count(Severity.DEVIATION):
        counts.append(count_with_noun(deviations, tr("deviation"), tr("deviations")))
    if open_findings := severities.count(Severity.OPEN):
        counts.append(count_with_noun(open_findings, tr("open finding"), tr("open findings")))
    return join_words(counts)
