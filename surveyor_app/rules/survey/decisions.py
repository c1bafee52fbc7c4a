"""What the surveyor may decide about a finding, and what each decision does to it."""

from dataclasses import dataclass, replace

from surveyor_app.domain.decision import OUTCOMES, Decision, Outcome, OwnFinding
from surveyor_app.domain.errors import Unreadable
from surveyor_app.domain.findings import Area, Finding, Rule, Severity
from surveyor_app.domain.items import Component, OperatingValue, Setting
from surveyor_app.domain.language import full_stop, sentence, tr
from surveyor_app.domain.state import NOT_EXAMINED
from surveyor_app.domain.survey import Inspection, Survey
from surveyor_app.domain.technical_file import TechnicalFile
from surveyor_app.rules.check.operating_values import observe_operating_value
from surveyor_app.rules.check.values import read_value
from surveyor_app.rules.measure.excess import BORDERLINE, EXCESSES
from surveyor_app.rules.survey import routes

OWN, OUTSTANDING = "surveyor", "outstanding"
_BEYOND_DECIDING = {
    NOT_EXAMINED: tr("Examine it, or give the reason in its own place."),
    "no-technical-file": tr("Load the technical file, or state on the engine's page why regulation 13 does not apply."),
    "file-being-edited": tr("Finish or discard the changes on the Technical file page."),
    "no-full-cylinder": tr("The Code requires one cylinder or one sister engine in full."),
    "input-unusable": tr("Without this input there is no figure to judge."),
    "search-outdated": tr("Load the logs again, or change the test sheet back."),
    "not-for-a-family": tr("The Code allows no exception."),
    "too-few-modes": tr("Without more modes there is no figure to judge."),
    **dict.fromkeys(EXCESSES, tr("An excess ends only with a valid retest.")),
}


def own_finding(own: OwnFinding) -> Finding:
    rule = Rule(OUTSTANDING if own.raised_on else OWN, own.clause or "–", Area.ENGINE, own.severity)
    text = tr("Outstanding from the survey of {day}: {text}") if own.raised_on else "{text}"
    finding = rule.finding(text, source=own.id, day=own.raised_on, text=full_stop(own.text))
    return replace(finding, action=own.action, due=own.due, facts=f"{finding.facts}; {own.severity}")


@dataclass(frozen=True)
class Bench:
    """All that a decision is weighed against."""

    survey: Survey
    inspection: Inspection
    file: TechnicalFile | None

    def outcomes(self, finding: Finding) -> tuple[Outcome, ...]:
        severity = finding.was or finding.severity
        if finding.rule in _BEYOND_DECIDING or severity is Severity.NOTE:
            return ()
        if self.is_old_excess(finding):
            return ("upheld",)
        if finding.area is Area.MEASUREMENT:
            return ("accepted", "upheld") if finding.rule == BORDERLINE.name else ("accepted",)
        if severity is Severity.OPEN:
            return ("accepted", "put-right", "upheld")
        if finding.rule in (OWN, OUTSTANDING):
            return ("put-right",)
        return ("put-right", "group-data", "monitoring") if finding.rule in routes.RESOLVABLE else ()

    def is_old_excess(self, finding: Finding) -> bool:
        """Brought forward from a survey that measured too much NOx."""
        origins = (own.origin for own in self.inspection.own_findings if own.id == finding.source)
        return finding.rule == OUTSTANDING and next(origins, "").partition("|")[0] in EXCESSES

    def guidance(self, finding: Finding) -> str:
        """Why there is nothing to decide, or where a deviation can go from here."""
        if (finding.was or finding.severity) is Severity.DEVIATION and finding.rule in routes.RESOLVABLE:
            return routes.GUIDANCE
        return _BEYOND_DECIDING.get(EXCESSES[0] if self.is_old_excess(finding) else finding.rule, "")

    def needs_value(self, finding: Finding) -> bool:
        return (finding.was or finding.severity) is Severity.DEVIATION and finding.rule in routes.RESOLVABLE

    def objection(self, finding: Finding, decision: Decision) -> tuple[str, str] | None:
        """The field of the decision that does not hold, and why."""
        if decision.outcome is None:
            return None
        if decision.outcome not in self.outcomes(finding):
            return "outcome", tr("this finding cannot be decided so.")
        if decision.outcome in ("group-data", "monitoring") and self.file:
            return routes.objection(finding, decision, self.file, self.survey)
        if decision.outcome == "put-right" and self.needs_value(finding):
            try:
                return (
                    None if self._approved(finding, decision.value) else ("value", tr("this is not approved either."))
                )
            except Unreadable as error:
                return "value", str(error)
        return None if decision.reason.strip() else ("reason", tr("a reason is needed."))

    def _approved(self, finding: Finding, text: str) -> bool:
        item = self.file.item_named(finding.item or "") if self.file else None
        if isinstance(item, Component | Setting):
            since = item.approved_from(read_value(item, text))
            return since is not None and since <= self.survey.date
        before = next((each for each in self.inspection.observations if each.id == finding.source), None)
        if isinstance(item, OperatingValue) and before:
            return not observe_operating_value(item, before.cylinder, before.replace(found=text, hours="")).findings
        return False

    def decide(self, finding: Finding) -> Finding:
        if not self.inspection.decisions or (decision := self.inspection.decisions.get(finding.key)) is None:
            return finding
        finding = replace(finding, action=decision.action, due=decision.due)
        if decision.outcome is None:
            return finding
        if decision.facts != finding.facts:
            return replace(finding, resolution=tr("An earlier decision has lapsed, because the facts have changed."))
        if objection := self.objection(finding, decision):
            return replace(
                finding, resolution=tr("An earlier decision no longer holds. {cause}", cause=sentence(objection[1]))
            )
        severity = Severity.DEVIATION if decision.outcome == "upheld" else Severity.NOTE
        return replace(finding, severity=severity, was=finding.severity, resolution=_words(decision))


def _words(decision: Decision) -> str:
    details = [
        tr("now {value}", value=decision.value) if decision.outcome == "put-right" and decision.value else "",
        routes.evidence(decision),
        decision.reason,
    ]
    outcome = OUTCOMES[decision.outcome] if decision.outcome else ""
    return full_stop(f"{outcome}: {'; '.join(filter(None, details))}")
