"""How each engine stands today: its last survey, and what the records have shown since."""

from collections.abc import Sequence

from surveyor_app.domain.findings.finding import Finding, Severity, Verdict, verdict_of, worst
from surveyor_app.domain.owner.readiness import EngineStatus, Readiness
from surveyor_app.domain.survey.survey_result import SurveyResult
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
        points = [point.finding for point in readiness.points if point.engine.id == today.engine.id]
        then = same_engine_in(last, today)
        if then is None or today.scope.applies is False or then.scope.applies is False:
            is_same_exemption = then is not None and then.scope.applies is today.scope.applies and then.exempt
            shown = then if then and is_same_exemption else today
        else:
            shown = then
        again = judged_again.of(today.engine.id) if judged_again and shown is then else None
        missed = [f for f in again.findings if f.counts and f.rule != OUTSTANDING.name] if again else []
        since = [finding for finding in missed if _is_new(finding, shown.findings)]
        since += [finding for finding in points if _is_new(finding, (*shown.findings, *since))]
        verdict = worst([shown.verdict, verdict_of(since)])
        exempt = shown.exempt and verdict is Verdict.COMPLIANT
        findings = (*shown.findings, *since)
        statuses.append(EngineStatus(today.engine, shown, findings, verdict, exempt, today.history.register_entries))
    return statuses


def _is_new(finding: Finding, known: Sequence[Finding]) -> bool:
    """Whether the last survey's own findings lack it, or have it as less grave."""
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
