"""What the surveyor may decide about a finding, and what each decision does to it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property

from surveyor_app.domain.checklist.requirement import Proof
from surveyor_app.domain.errors import UnreadableValue
from surveyor_app.domain.findings.catalogue import rule_named, rule_of
from surveyor_app.domain.findings.decision import Decision, Outcome, OwnFinding
from surveyor_app.domain.findings.finding import Area, Finding, FindingKey, Resolution, Severity
from surveyor_app.domain.register.register_entry import RegisterEntry
from surveyor_app.domain.survey.question import QUESTIONS_BY_ID
from surveyor_app.domain.survey.survey import Inspection, Observation, Survey
from surveyor_app.domain.technical_file.items import Component, OperatingValue, Setting
from surveyor_app.domain.technical_file.technical_file import TIERS, TechnicalFile
from surveyor_app.domain.values.language import tr
from surveyor_app.domain.values.marks import is_placeholder, is_reference, normalise
from surveyor_app.rules import old_format
from surveyor_app.rules.checklist.catalyst_spot_checks import usable_readings
from surveyor_app.rules.checklist.excuses import may_excuse
from surveyor_app.rules.checklist.operating_values import observe_operating_value
from surveyor_app.rules.findings import deviation_routes
from surveyor_app.rules.findings.deviation_routes import Objection
from surveyor_app.rules.findings.measurement_outcome import TestOutcome
from surveyor_app.rules.findings.put_right import puts_right, reading_puts_right
from surveyor_app.rules.findings.subjects import item_of
from surveyor_app.rules.unapproved_parts_and_settings import read_value

OWN = rule_named("surveyor")
OUTSTANDING = rule_named("outstanding")


def own_finding(own: OwnFinding) -> Finding:
    finding = OWN.finding(source=own.id, clause=own.clause, text=own.text, severity=own.severity)
    return replace(finding, severity=own.severity, action=own.action, due=own.due)


def is_same_kind_of_test(entry: RegisterEntry, test: TestOutcome, file: TechnicalFile) -> bool:
    """Return whether a test that passed could be the retest of an excess, if it was made later."""
    failed = entry.test
    retest = test.facts
    if failed is None or not test.passed or failed.readings == retest.readings:
        return False
    if failed.certifying and not retest.certifying:
        return False
    if entry.finding.mode is not None and entry.finding.mode not in test.modes:
        return False
    same_tier = retest.tier == (failed.tier or file.engine.tiers[-1])
    return same_tier and failed.cycle in (None, retest.cycle) and failed.on_gas in (None, retest.on_gas)


@dataclass(frozen=True)
class DecisionContext:
    """All that a decision is weighed against."""

    survey: Survey
    inspection: Inspection
    file: TechnicalFile | None
    register: Sequence[RegisterEntry] = ()
    """As the survey found it."""
    test: TestOutcome | None = None

    @cached_property
    def _entries(self) -> dict[str, RegisterEntry]:
        return {entry.id: entry for entry in self.register}

    @cached_property
    def _lasting_settlements(self) -> dict[FindingKey, RegisterEntry]:
        """Decisions on record book entries hold for as long as the entries stay the same."""
        return {
            entry.finding.key: entry
            for entry in self.register
            if entry.ending and entry.ending.kind in ("accepted", "group-data") and not entry.action_only
            if entry.finding.area is Area.BOOK and entry.finding.source and entry.survey_id != self.survey.id
        }

    def entry_behind(self, finding: Finding) -> RegisterEntry | None:
        if finding.rule != OUTSTANDING.name:
            return None
        return self._entries.get(finding.source or "")

    def original(self, finding: Finding) -> Finding:
        """Return the finding that an outstanding one brings forward, or else the finding itself."""
        entry = self.entry_behind(finding)
        return entry.finding if entry else finding

    def outcomes(self, finding: Finding) -> tuple[Outcome, ...]:
        """Return the decisions that are permitted on a finding."""
        entry = self.entry_behind(finding)
        if finding.raised_as is Severity.NOTE or (finding.rule == OUTSTANDING.name and entry is None):
            return ()
        if entry and entry.action_only:
            return OUTSTANDING.decisions
        rule = rule_of(self.original(finding))
        permitted = list(rule.decisions)
        if finding.raised_as is Severity.DEVIATION:
            permitted = list(rule.remedies)
        question = QUESTIONS_BY_ID.get(self.original(finding).facts.get("question", ""))
        if question and "accepted" in permitted and not may_excuse(question.kind, Proof.REASON):
            permitted.remove("accepted")
        if entry:
            permitted += [outcome for outcome in self._for_entry(entry) if outcome not in permitted]
        return tuple(permitted)

    def _for_entry(self, entry: RegisterEntry) -> list[Outcome]:
        outcomes: list[Outcome] = []
        ended_by = rule_of(entry.finding).ended_by
        if ended_by == "tier" or (ended_by == "retest" and self._may_be_retested(entry)):
            outcomes.append("put-right")
        is_found_by_a_later_survey = entry.survey_began > self.survey.began
        if entry.survey_id == self.survey.id and not is_found_by_a_later_survey:
            outcomes.append("withdrawn")
        if self.file and entry.engine and not entry.engine.matches(self.file.identity):
            outcomes.append("engine-replaced")
        return outcomes

    def _may_be_retested(self, entry: RegisterEntry) -> bool:
        """Where the dates cannot show which test came first, as on one day, the surveyor must say it."""
        if not (self.test and self.file and entry.test and is_same_kind_of_test(entry, self.test, self.file)):
            return False
        return entry.test.made_on <= self.test.earliest <= self.survey.date + deviation_routes.CURRENT

    def needs_value(self, finding: Finding) -> bool:
        """Return whether putting it right takes the new mark or value."""
        original = self.original(finding)
        is_deviation = finding.raised_as is Severity.DEVIATION
        return is_deviation and deviation_routes.has_routes(original) and original.until is None

    def objection(self, finding: Finding, decision: Decision) -> Objection | None:
        """Return why a decision does not hold, or None if it does."""
        if decision.outcome is None:
            return None
        if decision.outcome not in self.outcomes(finding):
            return "outcome", tr("this finding cannot be decided so.")
        entry = self.entry_behind(finding)
        original = self.original(finding)
        found_on = entry.last_found_on if entry else self.survey.date
        if self.survey.date < found_on and decision.outcome not in ("upheld", "withdrawn"):
            return "outcome", tr("it was found on {day}, which is after this survey.", day=found_on)
        if decision.outcome in ("group-data", "monitoring"):
            if self.file is None:
                return "outcome", tr("the technical file is needed.")
            return deviation_routes.objection(original, decision, self.file, self.survey, found_on)
        if decision.outcome == "not-operated":
            return self._objection_to_log_evidence(decision)
        if decision.outcome == "put-right":
            # Ship format 2 took only a reason for a deviation that it had brought forward.
            is_from_format_2 = entry is not None and decision.about is None and bool(decision.facts)
            if self.needs_value(finding) and not is_from_format_2:
                return self._objection_to_new_value(original, decision.value)
            if not self.needs_value(finding) and (objection := self._objection_to_repair(finding)):
                return objection
        if finding.rule == "evidence-lapsed" and not self._nameplate_agrees():
            return "outcome", tr("first compare the nameplate's serial number with this technical file.")
        if is_placeholder(decision.reason):
            return "reason", tr("a reason is needed.")
        return None

    def _nameplate_agrees(self) -> bool:
        read = self.inspection.identity.get("nameplate.serial_number", "")
        return self.file is not None and normalise(read) == normalise(self.file.engine.serial_number)

    def _objection_to_log_evidence(self, decision: Decision) -> Objection | None:
        if self.inspection.answer("tier-log").reply != "yes":
            return "outcome", tr("first mark the log of tier change-overs as sighted, under Documents.")
        if not is_reference(decision.reference):
            return "reference", tr("name the entries of the log that show it.")
        return None

    def _objection_to_new_value(self, finding: Finding, text: str) -> Objection | None:
        item = item_of(finding, self.file)
        try:
            if isinstance(item, Component | Setting):
                is_put_right = puts_right(finding, item, read_value(item, text), self.survey.date)
            elif isinstance(item, OperatingValue):
                conditions = finding.facts.get("conditions") or {"air_temp_c": "25", "coolant_temp_c": "25"}
                load = str(finding.facts.get("load", ""))
                reading = Observation(item=item.id, found=text, load_percent=load, **conditions)
                is_put_right = reading_puts_right(
                    finding, observe_operating_value(item, finding.cylinder or "", reading)
                )
            else:
                return "outcome", tr("the technical file no longer has this item. Enter it again.")
        except UnreadableValue as error:
            return "value", str(error)
        if is_put_right:
            return None
        return "value", tr("this is not approved either.")

    def _objection_to_repair(self, finding: Finding) -> Objection | None:
        """Return why the evidence does not yet show that a deviation was put right."""
        if finding.raised_as is not Severity.DEVIATION:
            return None
        original = self.original(finding)
        ended_by = rule_of(original).ended_by
        if ended_by == "spot-check" and original.until is None and not self._has_passed_since(finding):
            return "outcome", tr("first enter a later spot check that passes at about the same load.")
        if ended_by == "tier":
            needed = TIERS.index(original.facts.get("needs", "III"))
            if self.file is None or TIERS.index(self.file.engine.tiers[-1]) < needed:
                return "outcome", tr("the technical file does not have the tier that is needed.")
        question_id = original.facts.get("question")
        if question_id and self.inspection.answer(question_id).reply != "yes":
            return "outcome", tr("first examine this point again, and answer it.")
        return None

    def _has_passed_since(self, finding: Finding) -> bool:
        """Of two spot checks of one day, the one that is entered below is the later."""
        failed = self.original(finding)
        readings = usable_readings(self.inspection.spot_checks, self.survey.date)
        ids = list(readings)
        below = ids
        if failed.source in ids:
            below = ids[ids.index(failed.source) + 1 :]
        if "load" not in failed.facts or failed.since is None:
            return any(readings[key].reduction >= readings[key].least for key in below)
        load = Decimal(failed.facts["load"])
        least = Decimal(failed.facts["least"])
        return any(readings[key].day >= failed.since and readings[key].makes_good(load, least) for key in below)

    def stored_keys(self, finding: Finding) -> list[str]:
        """Return the keys under which the inspection may hold a decision on the finding. The first is today's."""
        keys = [finding.key.stored]
        if entry := self.entry_behind(finding):
            keys += old_format.keys_of_copies(entry, self.inspection)
        return keys

    def decision_on(self, finding: Finding) -> Decision | None:
        decisions = self.inspection.decisions
        if not decisions:
            return None
        return next((decisions[key] for key in self.stored_keys(finding) if key in decisions), None)

    def decide(self, finding: Finding) -> Finding:
        """Return the finding as the surveyor's decision leaves it, if there is one and it holds."""
        decision = self.decision_on(finding)
        if decision is not None:
            finding = replace(finding, action=decision.action, due=decision.due)
        if not finding.counts:
            return finding
        if decision is None or decision.outcome is None:
            return self._as_settled_earlier(finding)
        if not _is_about(decision, finding):
            return replace(finding, resolution=Resolution("lapsed"))
        if objection := self.objection(finding, decision):
            return replace(finding, resolution=Resolution("no-longer-holds", details={"cause": objection[1]}))
        if decision.outcome == "upheld":
            return replace(finding, severity=Severity.DEVIATION, was=finding.severity, resolution=decision.resolution)
        return finding.settled_by(decision.resolution)

    def _as_settled_earlier(self, finding: Finding) -> Finding:
        entry = self._lasting_settlements.get(finding.key)
        if entry is None or entry.ending is None:
            return finding
        if entry.old_facts:
            same_facts = old_format.has_these_facts(entry.old_facts, finding)
        else:
            same_facts = entry.finding.facts == finding.facts
        if not same_facts or entry.ending.kind not in self.outcomes(finding):
            return finding
        return finding.settled_by(replace(entry.ending, decided_on=entry.ended_on))


def _is_about(decision: Decision, finding: Finding) -> bool:
    if decision.about is not None:
        return decision.about == finding.facts
    return finding.rule == OUTSTANDING.name or old_format.has_these_facts(decision.facts, finding)
