"""Which findings count against an engine, and which state it has, when there may be no survey.

Outside a survey an engine has no verdict. The ship's records can still show a problem, but a point that only a survey
can examine is not held against the engine.
"""

from collections.abc import Iterable

from surveyor_app.domain.findings.catalogue import rule_of
from surveyor_app.domain.findings.finding import Area, Finding, Severity
from surveyor_app.domain.findings.state import State, state_of
from surveyor_app.domain.survey.survey_result import EngineResult


def findings_that_count(findings: Iterable[Finding], *, in_a_survey: bool) -> list[Finding]:
    """Return the findings that are held against an engine."""
    return [finding for finding in findings if _counts(finding, in_a_survey=in_a_survey)]


def _counts(finding: Finding, *, in_a_survey: bool) -> bool:
    if finding.severity is Severity.NOTE:
        return False
    if in_a_survey:
        return True
    only_a_survey_can_examine_it = rule_of(finding).progress
    return not only_a_survey_can_examine_it


def has_verdict(engine: EngineResult, *, in_a_survey: bool) -> bool:
    """Return whether the engine's verdict applies. An exempt engine needs no survey to be called exempt."""
    return in_a_survey or engine.exempt


def state_without_a_survey(engine: EngineResult) -> State | None:
    """Return the gravest state of the engine's findings that count outside a survey.

    If none counts, return None and not "satisfactory", because the engine has not been examined.
    """
    counted = findings_that_count(engine.findings, in_a_survey=False)
    if not counted:
        return None
    return state_of(counted)


def area_state(engine: EngineResult, area: Area, *, in_a_survey: bool) -> State | None:
    """Return the state of one area of an engine. Outside a survey, it has one only if a finding in it counts."""
    if in_a_survey or findings_that_count(engine.findings_in(area), in_a_survey=False):
        return engine.state_in(area)
    return None
