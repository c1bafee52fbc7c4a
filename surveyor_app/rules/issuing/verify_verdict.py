"""Whether a report's verdict follows from its data, by the rules that the program had then."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from surveyor_app.domain.findings.catalogue import all_rules, rule_of
from surveyor_app.domain.findings.finding import Finding, FindingKey, Severity, verdict_of, worst
from surveyor_app.domain.issuing.issued_report import EngineOutcome, SurveyPackage
from surveyor_app.domain.survey.question import QUESTIONS
from surveyor_app.domain.survey.survey_result import EngineResult, SurveyResult
from surveyor_app.rules import old_format
from surveyor_app.rules.findings.decisions import OUTSTANDING
from surveyor_app.rules.issuing.as_issued import recomputed


def rule_versions() -> dict[str, int]:
    """Return the version of each rule and question of this program. A report keeps them."""
    versions = {rule.name: rule.version for rule in all_rules()}
    return versions | {f"question {question.id}": question.version for question in QUESTIONS}


@dataclass(frozen=True)
class Recheck:
    """A report against today's rules."""

    today: SurveyResult
    failing: tuple[EngineResult, ...]
    """The engines whose reported result does not follow from their data, as they are judged today."""
    adds_up: bool
    """Whether the survey's verdict is the worst of those of its engines."""

    @property
    def holds(self) -> bool:
        return self.adds_up and not self.failing


def recheck(package: SurveyPackage) -> Recheck:
    """Judge a report again. It is held to the rules that the program had when it was made, and to no later one."""
    today = recomputed(package)
    outcomes = {outcome.engine_id: outcome for outcome in package.outcomes}
    same_rules = package.rule_versions == rule_versions()
    failing = []
    for result in today.engines:
        outcome = outcomes.get(result.engine.id)
        if outcome is None:
            holds = False
        elif same_rules:
            holds = _is_the_same(outcome, result)
        else:
            holds = _holds_by_its_own_rules(outcome, result, package.rule_versions)
        if not holds:
            failing.append(result)
    adds_up = package.verdict is worst(outcome.verdict for outcome in package.outcomes)
    return Recheck(today, tuple(failing), adds_up)


def _figures(result: EngineResult) -> tuple[object, object]:
    nox = result.measurement.nox_rounded if result.measurement else None
    limit = result.limits[-1].g_kwh if result.limits else None
    return nox, limit


def _is_the_same(outcome: EngineOutcome, today: EngineResult) -> bool:
    def counting(findings: Sequence[Finding]) -> list[tuple[str, str]]:
        return sorted((finding.key.stored, finding.severity) for finding in findings if finding.counts)

    reported = [issued.as_finding() for issued in outcome.findings]
    same_figures = _figures(today) == (outcome.nox_rounded, outcome.limit_g_kwh)
    return outcome.verdict is today.verdict and same_figures and counting(reported) == counting(today.findings)


def _holds_by_its_own_rules(outcome: EngineOutcome, today: EngineResult, versions: Mapping[str, int]) -> bool:
    """Every finding of a rule that has not changed since must be in the report, and the verdict must follow."""
    reported: dict[FindingKey, Finding] = {issued.as_finding().key: issued.as_finding() for issued in outcome.findings}
    if outcome.verdict is not verdict_of(issued.as_finding() for issued in outcome.findings):
        return False
    for now, then in zip(_figures(today), (outcome.nox_rounded, outcome.limit_g_kwh), strict=True):
        if now is not None and now != then:
            return False
    for finding in today.findings:
        if not finding.counts or not _was_known(finding, today, versions):
            continue
        then_found = reported.get(finding.key)
        if then_found is None or then_found.raised_as is Severity.NOTE:
            return False
        is_decided = finding.key.stored in today.inspection.decisions or today.measurement is not None
        carried_over = then_found.resolution is not None and then_found.resolution.decided_on is not None
        if then_found.settled and not (is_decided or carried_over):
            return False
    return True


def _was_known(finding: Finding, today: EngineResult, versions: Mapping[str, int]) -> bool:
    """Return whether the program that made the report would have raised this finding too."""
    if finding.rule == OUTSTANDING.name:
        return False
    if not versions:
        return old_format.would_have_raised(finding, today)
    question = finding.facts.get("question")
    if question and versions.get(f"question {question}") != rule_versions()[f"question {question}"]:
        return False
    return versions.get(finding.rule) == rule_of(finding).version
