"""How each engine stands today: its last survey, and what the records have shown since."""

from collections.abc import Sequence

from surveyor_app.domain.findings.finding import Finding, Severity, Verdict, verdict_of, worst
from surveyor_app.domain.owner.readiness import EngineStatus, Readiness
from surveyor_app.domain.survey.survey_result import EngineResult, SurveyResult
from surveyor_app.rules.findings.decisions import OUTSTANDING
from surveyor_app.rules.owner.judge_readiness import RAISED_AGAIN, same_engine_in


def engine_statuses(
    readiness: Readiness, last: SurveyResult | None, judged_again: SurveyResult | None
) -> list[EngineStatus]:
    """Return each engine as the last survey left it, with what the records have shown since.

    An engine that the last survey did not examine is as a survey begun today would find it.
    `judged_again` is the last survey by today's rules, if its program let some things pass that these do not.
    """
    statuses = []
    for today in readiness.today.engines:
        shown = _result_to_show(today, same_engine_in(last, today))
        since = []
        if judged_again and shown is not today:
            since = [finding for finding in _missed(judged_again, today) if _is_new(finding, shown.findings)]
        known = (*shown.findings, *since)
        points = [point.finding for point in readiness.points if point.engine.id == today.engine.id]
        since += [finding for finding in points if _is_new(finding, known)]
        verdict = worst([shown.verdict, verdict_of(since)])
        exempt = shown.exempt and verdict is Verdict.COMPLIANT
        findings = (*shown.findings, *since)
        statuses.append(EngineStatus(today.engine, shown, findings, verdict, exempt, today.history.register_entries))
    return statuses


def _result_to_show(today: EngineResult, surveyed: EngineResult | None) -> EngineResult:
    """Return the last survey's result, unless the engine has become exempt since, or is no longer so."""
    if surveyed is None:
        return today
    is_exempt = today.scope.applies is False
    was_exempt = surveyed.scope.applies is False
    if not is_exempt and not was_exempt:
        return surveyed
    if is_exempt and was_exempt and surveyed.exempt:
        return surveyed
    return today


def _missed(judged_again: SurveyResult, today: EngineResult) -> list[Finding]:
    """Return what today's rules find on the engine in the last survey."""
    result = judged_again.of(today.engine.id)
    if result is None:
        return []
    return [finding for finding in result.findings if finding.counts and finding.rule != OUTSTANDING.name]


def _is_new(finding: Finding, known: Sequence[Finding]) -> bool:
    """Return whether the last survey's own findings lack it, or have it as less grave."""
    if finding.resolution == RAISED_AGAIN:
        return False
    is_outstanding = finding.rule == OUTSTANDING.name
    if is_outstanding and finding.case == "action":
        return False
    original = finding.related[0] if is_outstanding else finding
    for then in known:
        is_same = then.key in (finding.key, original.key)
        if is_same and then.counts and finding.severity in (Severity.OPEN, then.severity):
            return False
    return True
