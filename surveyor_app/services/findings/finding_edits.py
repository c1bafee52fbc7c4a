"""The surveyor's decisions, and the surveyor's own findings."""

from surveyor_app.domain.errors import InvalidField
from surveyor_app.domain.findings.decision import Decision, OwnFinding
from surveyor_app.domain.findings.finding import Finding, Severity
from surveyor_app.domain.survey.survey import Inspection
from surveyor_app.domain.values.language import tr
from surveyor_app.rules.findings.decisions import DecisionContext
from surveyor_app.rules.register.register_step import outstanding_finding
from surveyor_app.rules.survey.judge_survey import context_of
from surveyor_app.services.workspace.workspace import Edit

__all__ = ["context_of", "decide", "keep_own", "own_behind", "remove_own"]


def decide(context: DecisionContext, finding: Finding, decision: Decision) -> Edit:
    """A blank decision takes the earlier one back."""
    if objection := context.objection(finding, decision):
        raise InvalidField(*objection)
    decisions = {
        key: each for key, each in context.inspection.decisions.items() if key not in context.stored_keys(finding)
    }
    if decision.outcome or decision.action or decision.due:
        decisions[finding.key.stored] = decision.replace(about=finding.facts, facts="")
    if decision.outcome == "withdrawn":
        for twin in _raised_with(context, finding):
            decisions[twin.key.stored] = decision.replace(about=twin.facts, facts="")
    return Edit(tr("Decide a finding"), [context.inspection.replace(decisions=decisions)], types_a_value=True)


def _raised_with(context: DecisionContext, withdrawn: Finding) -> list[Finding]:
    """Return the open findings that the same slip raised, such as that the record book omits the mistyped part."""
    original = context.original(withdrawn)
    return [
        outstanding_finding(entry, context.survey, context.file)
        for entry in context.register
        if entry.lasts and entry.survey_id == context.survey.id and entry.severity is Severity.OPEN
        if original.source and (entry.finding.source, entry.finding.cylinder) == (original.source, original.cylinder)
    ]


def own_behind(inspection: Inspection, finding: Finding) -> OwnFinding | None:
    return next((each for each in inspection.own_findings if each.id == finding.source and not each.raised_on), None)


def keep_own(inspection: Inspection, own: OwnFinding) -> Edit:
    kept = {each.id: each for each in (*inspection.own_findings, own)}
    return Edit(tr("Enter a finding"), [inspection.replace(own_findings=tuple(kept.values()))], types_a_value=True)


def remove_own(inspection: Inspection, own: OwnFinding) -> Edit:
    others = tuple(each for each in inspection.own_findings if each.id != own.id)
    return Edit(tr("Remove a finding"), [inspection.replace(own_findings=others)], types_a_value=True)
