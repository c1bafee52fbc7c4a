"""The surveyor's decisions, and the surveyor's own findings."""

from surveyor_app.domain.decision import Decision, OwnFinding
from surveyor_app.domain.errors import Refused
from surveyor_app.domain.findings import Finding
from surveyor_app.domain.language import tr
from surveyor_app.domain.survey import Inspection
from surveyor_app.rules.survey.decisions import Bench
from surveyor_app.rules.survey.evaluate import bench_of
from surveyor_app.services.workspace import Edit

__all__ = ["bench_of", "decide", "keep_own", "own_behind", "remove_own"]


def decide(bench: Bench, finding: Finding, decision: Decision) -> Edit:
    """A blank decision takes the earlier one back."""
    if objection := bench.objection(finding, decision):
        raise Refused(*objection)
    decisions = {key: each for key, each in bench.inspection.decisions.items() if key != finding.key}
    if decision.outcome or decision.action or decision.due:
        decisions[finding.key] = decision.replace(facts=finding.facts)
    return Edit(tr("Decide a finding"), [bench.inspection.replace(decisions=decisions)])


def own_behind(inspection: Inspection, finding: Finding) -> OwnFinding | None:
    """One that was brought forward is decided, not rewritten."""
    return next((each for each in inspection.own_findings if each.id == finding.source and not each.raised_on), None)


def keep_own(inspection: Inspection, own: OwnFinding) -> Edit:
    kept = {each.id: each for each in (*inspection.own_findings, own)}
    return Edit(tr("Enter a finding"), [inspection.replace(own_findings=tuple(kept.values()))])


def remove_own(inspection: Inspection, own: OwnFinding) -> Edit:
    others = tuple(each for each in inspection.own_findings if each.id != own.id)
    return Edit(tr("Remove a finding"), [inspection.replace(own_findings=others)])
