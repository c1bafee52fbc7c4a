"""The surveyor's decisions, and the surveyor's own findings."""

from surveyor_app.domain.errors import InvalidField
from surveyor_app.domain.findings.decision import Decision, OwnFinding
from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.survey.survey import Inspection
from surveyor_app.domain.values.language import tr
from surveyor_app.rules.findings.decisions import DecisionContext
from surveyor_app.rules.register.register_step import raised_by_the_same_slip
from surveyor_app.rules.survey.judge_survey import context_of
from surveyor_app.services.workspace.workspace import Edit

__all__ = ["context_of", "decide", "keep_own", "own_behind", "remove_own"]


def decide(context: DecisionContext, finding: Finding, decision: Decision) -> Edit:
    """Return the edit that stores a decision. A blank decision takes the earlier one back."""
    if objection := context.objection(finding, decision):
        raise InvalidField(*objection)
    old_keys = context.stored_keys(finding)
    decisions = {key: stored for key, stored in context.inspection.decisions.items() if key not in old_keys}
    decided = []
    if decision.outcome or decision.action or decision.due:
        decided.append(finding)
    if decision.outcome == "withdrawn":
        decided += raised_by_the_same_slip(context, finding)
    for target in decided:
        decisions[target.key.stored] = decision.replace(about=target.facts, facts="")
    return Edit(tr("Decide a finding"), [context.inspection.replace(decisions=decisions)], types_a_value=True)


def own_behind(inspection: Inspection, finding: Finding) -> OwnFinding | None:
    return next((own for own in inspection.own_findings if own.id == finding.source and not own.raised_on), None)


def keep_own(inspection: Inspection, own: OwnFinding) -> Edit:
    kept = {finding.id: finding for finding in (*inspection.own_findings, own)}
    return Edit(tr("Enter a finding"), [inspection.replace(own_findings=tuple(kept.values()))], types_a_value=True)


def remove_own(inspection: Inspection, own: OwnFinding) -> Edit:
    others = tuple(other for other in inspection.own_findings if other.id != own.id)
    return Edit(tr("Remove a finding"), [inspection.replace(own_findings=others)], types_a_value=True)
