"""One engine in a survey, by its own evidence: without its sisters, and before its register is brought up to date."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import date

from surveyor_app.domain.checklist.requirement import Proof, Requirement, RequirementKind
from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.findings.state import NOT_EXAMINED
from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.domain.record_book.replay_result import LastSurvey, Replay
from surveyor_app.domain.register.register_entry import EngineHistory
from surveyor_app.domain.ship.attachment import Attachment
from surveyor_app.domain.ship.ship import Engine, Ship
from surveyor_app.domain.survey.survey import Inspection, Survey
from surveyor_app.domain.survey.survey_result import EngineResult
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.dates import possible_dates
from surveyor_app.rules.certification.judge_certification import judge_certification
from surveyor_app.rules.checklist import checklist_rows
from surveyor_app.rules.checklist.catalyst_spot_checks import judge_spot_checks
from surveyor_app.rules.checklist.found_values import check_engine
from surveyor_app.rules.findings import deviation_routes
from surveyor_app.rules.findings.decisions import DecisionContext, own_finding
from surveyor_app.rules.findings.measurement_decisions import judge_measurement, other_tiers
from surveyor_app.rules.findings.measurement_outcome import outcome_in
from surveyor_app.rules.record_book.entry_checks import missing_entry
from surveyor_app.rules.record_book.replay import replay_book
from surveyor_app.rules.regulation_13.engine_limit import limits_of
from surveyor_app.rules.regulation_13.required_tier import UNKNOWN, applicability_findings, applicability_of
from surveyor_app.rules.survey import answers, identity_check, lapsed_evidence
from surveyor_app.rules.technical_file.file_changes import file_change_findings
from surveyor_app.rules.technical_file.file_contents import file_findings

NO_FILE = rule_named("no-technical-file")
BEING_EDITED = rule_named("file-being-edited")
LATER_ENTRIES = rule_named("later-entries")
DAMAGED_REPORT = rule_named("report-damaged")
NEW_EXEMPTION = rule_named("exemption-new")

Replayer = Callable[[TechnicalFile, Sequence[BookEntry], date, LastSurvey], Replay]


@dataclass(frozen=True)
class EngineFacts:
    """All that one engine's result depends on, but for its sisters."""

    ship: Ship
    survey: Survey
    engine: Engine
    inspection: Inspection
    book: tuple[BookEntry, ...]
    attachments: tuple[Attachment, ...]
    being_edited: bool
    later_entries_until: date
    """An entry that is dated after the survey, and by this day, belongs to a later survey."""
    history: EngineHistory


def judge_engine(facts: EngineFacts, replay: Replayer = replay_book) -> EngineResult:
    survey = facts.survey
    engine = facts.engine
    inspection = facts.inspection
    file = engine.technical_file
    scope = applicability_of(facts.ship, engine)
    context = DecisionContext(survey, inspection, file, facts.history.register_entries)
    result = EngineResult(engine, inspection, (), scope, history=facts.history, attachments=facts.attachments)
    findings = [own_finding(own) for own in inspection.own_findings if not own.raised_on]
    if not survey.certification:
        findings += applicability_findings(scope, engine, survey.date)
    if facts.history.damaged_reports and scope.applies is not False and not survey.certification:
        findings.append(DAMAGED_REPORT.finding(numbers=facts.history.damaged_reports))
    if scope.applies is False and not (survey.certification and file):
        if facts.history.was_subject:
            findings.append(NEW_EXEMPTION.finding(day=facts.history.finalised_on))
        return replace(result, findings=tuple(map(context.decide, findings)))
    if file is None:
        findings.append(NO_FILE.finding())
        unproven = Requirement(RequirementKind.ESSENTIAL, "technical-file")
        return replace(result, findings=tuple(map(context.decide, findings)), requirements=(unproven,))
    if facts.being_edited:
        findings.append(BEING_EDITED.finding())
    result = replace(result, findings=tuple(findings))
    if survey.certification:
        return judge_certification(result, file, context)
    result = _with_paperwork(result, file, facts)
    result = replace(result, findings=tuple(map(context.decide, result.findings)))
    result = _with_measurement(result, file, context)
    return _with_check(result, file, facts, context, replay)


def _with_paperwork(result: EngineResult, file: TechnicalFile, facts: EngineFacts) -> EngineResult:
    inspection = result.inspection
    limits = limits_of(file.engine)
    compared = identity_check.compare(file, inspection)
    asked = answers.ask(file, inspection, result.scope, facts.book)
    other_engine = list(lapsed_evidence.other_engine(inspection, file))
    findings = (
        *result.findings,
        *other_engine,
        *file_change_findings(facts.history),
        *file_findings(file, limits),
        *identity_check.identity_findings(compared, inspection.identity_waiver),
        *answers.answer_findings(asked),
        *map(missing_entry, facts.history.missing_entries),
    )
    tier = Requirement(RequirementKind.TIER, "tier", Proof.EVIDENCE)
    if result.scope.applies is None:
        tier = replace(tier, proof=Proof.REASON, waits_for=UNKNOWN.finding().key)
    same_engine = Requirement(RequirementKind.ESSENTIAL, "same-engine", Proof.EVIDENCE)
    if other_engine:
        same_engine = replace(same_engine, waits_for=other_engine[0].key)
    requirements = (
        tier,
        same_engine,
        *identity_check.identity_requirements(compared),
        *answers.answer_requirements(asked),
    )
    return replace(result, findings=findings, requirements=requirements, limits=limits, asked=asked, identity=compared)


def _with_measurement(result: EngineResult, file: TechnicalFile, context: DecisionContext) -> EngineResult:
    test = result.inspection.measurement
    by_measurement = result.inspection.route != "parameter-check"
    if test is None and not by_measurement:
        return result
    if test is None:
        measurement = None
        findings = [context.decide(rule_named(NOT_EXAMINED).finding("measurement"))]
    else:
        measurement = judge_measurement(file, test, context, ())
        findings = list(measurement.findings)
        if by_measurement:
            findings += map(context.decide, other_tiers(measurement))
    tested = Requirement(RequirementKind.TEST, "test")
    if measurement and measurement.nox:
        tested = replace(tested, proof=Proof.EVIDENCE)
    return replace(
        result,
        findings=(*result.findings, *findings),
        requirements=(*result.requirements, tested),
        measurement=measurement,
    )


def _with_check(
    result: EngineResult, file: TechnicalFile, facts: EngineFacts, context: DecisionContext, replay: Replayer
) -> EngineResult:
    """Return the result with the parameter check. It is judged under any method, so changing that hides nothing."""
    survey = facts.survey
    inspection = facts.inspection
    history = facts.history
    book, later = _split_book(facts)
    test = outcome_in(result)

    def settle(finding: Finding) -> Finding:
        until = finding.until or _first_change(file, finding.item, later)
        return deviation_routes.by_measurement(context.decide(finding), test, file, survey.date, until)

    if history.surveyed_entries is None:
        last_survey = LastSurvey(survey.last_survey_on)
    else:
        last_survey = LastSurvey(history.finalised_on, history.surveyed_entries)
    seen = {item_id: examination.seen for item_id, examination in inspection.examinations.items()}
    check = check_engine(replay(file, book, survey.date, last_survey), inspection.observations, seen)
    if inspection.decisions or test or history.register_entries:
        check = check.revised(settle)
    spot_checks = tuple(
        replace(spot, findings=tuple(map(settle, spot.findings)))
        for spot in judge_spot_checks(inspection.spot_checks, survey.date)
    )
    # An entry that a finalised survey saw has the graver finding of the two.
    missing_ids = {missing.id for missing in history.missing_entries}
    of_check = [finding for finding in check.findings if not _is_removal_of(finding, missing_ids)]
    of_missing = [finding for finding in result.findings if finding.rule == "entry-removed"]
    of_spot_checks = [finding for spot in spot_checks for finding in spot.findings]
    findings = [*of_check, *of_spot_checks, *result.findings]
    if later:
        findings.append(LATER_ENTRIES.finding(count=len(later)))
    if of_missing:
        check = replace(check, findings=(*of_check, *of_missing))
    items = checklist_rows.item_results(check, inspection)
    return replace(result, findings=tuple(findings), check=check, items=items, spot_checks=spot_checks)


def _is_removal_of(finding: Finding, entry_ids: set[str]) -> bool:
    return finding.rule == "entry-removed" and finding.source in entry_ids


def _first_change(file: TechnicalFile, item_id: str | None, entries: Sequence[BookEntry]) -> date | None:
    """Return the day of the first of the entries that is about this item."""
    days = []
    for entry in entries:
        item = file.item_named(entry.item)
        if item and item.id == item_id:
            days.append(_day_of(entry))
    return min(filter(None, days), default=None)


def _day_of(entry: BookEntry) -> date | None:
    return min(possible_dates(entry.date).values(), default=None)


def dated_after(survey: Survey, book: Sequence[BookEntry]) -> list[BookEntry]:
    return [entry for entry in book if (_day_of(entry) or survey.date) > survey.date]


def _split_book(facts: EngineFacts) -> tuple[Sequence[BookEntry], Sequence[BookEntry]]:
    """Return the entries that are this survey's, and those of later ones. Any other late date is a finding."""
    book = facts.book
    survey = facts.survey
    if facts.later_entries_until <= survey.date:
        return book, ()
    later = {
        entry.id: entry
        for entry in dated_after(survey, book)
        if entry.id not in survey.misdated and (_day_of(entry) or survey.date) <= facts.later_entries_until
    }
    if not later:
        return book, ()
    return [entry for entry in book if entry.id not in later], list(later.values())
