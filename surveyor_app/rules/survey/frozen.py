"""A finalised survey: shown as it was issued, read for the register, and checked against today's rules."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from surveyor_app.domain.catalogue import all_rules, rule_of
from surveyor_app.domain.check_result import CheckResult, LastSurvey
from surveyor_app.domain.findings import Finding, FindingKey, Severity, verdict_of, worst
from surveyor_app.domain.issued import EngineOutcome, SurveyPackage, with_engine_ids
from surveyor_app.domain.questions import QUESTIONS
from surveyor_app.domain.ship import BookEntry, Engine
from surveyor_app.domain.ship_data import ShipData
from surveyor_app.domain.state import State, state_of
from surveyor_app.domain.survey import Inspection, Survey
from surveyor_app.domain.survey_result import NO_HISTORY, Asked, EngineResult, ItemResult, SurveyResult
from surveyor_app.rules.check.inspection import check_engine
from surveyor_app.rules.check.replay import replay_book
from surveyor_app.rules.scope import scope_of
from surveyor_app.rules.survey import old_format
from surveyor_app.rules.survey.decisions import OUTSTANDING
from surveyor_app.rules.survey.evaluate import judge_survey
from surveyor_app.rules.survey.visit import Visit, outcome_in, outcome_of_test, visit_of_removed


def rule_versions() -> dict[str, int]:
    """Return the version of each rule and question of this program. A report keeps them."""
    versions = {rule.name: rule.version for rule in all_rules()}
    return versions | {f"question {question.id}": question.version for question in QUESTIONS}


def records_of(package: SurveyPackage, engine_ids: Mapping[str, str]) -> ShipData:
    return ShipData.of(with_engine_ids(record, engine_ids) for record in package.records)


def recomputed(package: SurveyPackage, engine_ids: Mapping[str, str] | None = None) -> SurveyResult:
    """Return the survey as today's rules judge it."""
    ids = engine_ids or {}
    histories = {ids.get(engine_id, engine_id): history for engine_id, history in package.histories.items()}
    return judge_survey(records_of(package, ids), package.survey, histories)


def as_issued(package: SurveyPackage, engine_ids: Mapping[str, str]) -> SurveyResult:
    """Return the survey with the findings, requirements and verdicts of the day that it was finalised."""
    result = recomputed(package, engine_ids)
    outcomes = {engine_ids.get(outcome.engine_id, outcome.engine_id): outcome for outcome in package.outcomes}
    engines = [_as_issued(each, outcomes[each.engine.id]) for each in result.engines if each.engine.id in outcomes]
    return replace(result, engines=tuple(engines), package=package, changes=package.changes)


def _as_issued(result: EngineResult, outcome: EngineOutcome) -> EngineResult:
    findings = tuple(issued.as_finding() for issued in outcome.findings)
    by_key = {finding.key: finding for finding in findings}

    def issued(today: Sequence[Finding]) -> tuple[Finding, ...]:
        return tuple(by_key[finding.key] for finding in today if finding.key in by_key)

    check, measurement = result.check, result.measurement
    if check:
        observed = tuple(replace(each, findings=issued(each.findings)) for each in check.observed)
        check = replace(check, findings=issued(check.findings), observed=observed)
    if measurement:
        measurement = replace(measurement, findings=issued(measurement.findings))
    items = []
    for item in result.items:
        positions = [replace(position, findings=issued(position.findings)) for position in item.positions]
        items.append(_with_issued_requirements(replace(item, positions=tuple(positions)), outcome))
    return replace(
        result,
        issued=outcome,
        findings=findings,
        requirements=outcome.requirements,
        register=outcome.register_entries,
        asked=tuple(filter(None, (_as_answered(asked, outcome) for asked in result.asked))),
        check=check,
        measurement=measurement,
        items=tuple(items),
        spot_checks=tuple(replace(spot, findings=issued(spot.findings)) for spot in result.spot_checks),
    )


def _as_answered(asked: Asked, outcome: EngineOutcome) -> Asked | None:
    """Return a question as the report had it, or None if the report did not ask it."""
    if asked.state is not State.TO_DO or any(finding.item == asked.question.id for finding in outcome.findings):
        return asked
    if asked.answer.reply == "waived":
        return replace(asked, state=State.WAIVED, replies=(*asked.replies, "waived"))
    return None


def _with_issued_requirements(item: ItemResult, outcome: EngineOutcome) -> ItemResult:
    """A report from ship format 2 has no requirements. What it did not list as still to do was excused."""
    requirements = {each.cylinder: each for each in outcome.requirements if each.subject == item.item.id}
    to_do = any(f.item == item.item.id and f.rule == "not-examined" for f in outcome.findings)
    positions = []
    for position in item.positions:
        requirement = requirements.get(position.cylinder)
        unproven = to_do or (requirement is not None and requirement.proof is None)
        without_findings = State.TO_DO if unproven else State.WAIVED
        state = state_of(position.findings, State.OK if position.observed else without_findings)
        positions.append(replace(position, requirement=requirement, state=state))
    return replace(item, positions=tuple(positions), to_do=to_do, offered=None)


def visits_in(package: SurveyPackage, engine_ids: Mapping[str, str], report: str) -> tuple[Visit, ...]:
    """Return each engine's part in a report. Nothing is judged again for this."""
    data = records_of(package, engine_ids)
    is_old = not package.rule_versions
    visits = []
    for outcome in package.outcomes:
        engine = data.get(Engine, engine_ids.get(outcome.engine_id, outcome.engine_id))
        if engine is None:
            continue
        inspection, book = data.inspection(package.survey.id, engine.id), data.book(engine.id)
        own = [issued for issued in outcome.findings if issued.rule != OUTSTANDING.name]
        is_subject = scope_of(package.ship, engine).applies is not False
        printed = [issued.as_finding() for issued in own]
        if not is_old:
            findings = printed
        else:
            # Format 2 judged an exempt engine like any other, which was wrong.
            counted = [issued for issued in own if is_subject or issued.rule == "surveyor"]
            findings = [old_format.finding_of(issued, inspection, engine) for issued in counted]
        visits.append(
            Visit(
                survey=package.survey,
                engine=engine,
                inspection=inspection,
                book=book if is_subject else (),
                findings=findings,
                test=outcome_of_test(engine.technical_file, inspection.measurement, outcome.nox_rounded, printed),
                work_out_check=partial(_check_of, package.survey, engine, inspection, book),
                subject_to_regulation=is_subject and engine.technical_file is not None,
                register=None if is_old else outcome.register_entries,
                old_format=is_old,
                old_facts={issued.as_finding().key: issued.facts for issued in own} if is_old else {},
                report=report,
                engine_id_in_report=outcome.engine_id,
            )
        )
    for removed in package.removed_engines:
        engine = removed.replace(id=engine_ids.get(removed.id, removed.id))
        entries = package.histories.get(removed.id, NO_HISTORY).register_entries
        visits.append(replace(visit_of_removed(package.survey, engine, entries), report=report))
    return tuple(visits)


def with_todays_findings(visit: Visit, today: EngineResult) -> Visit:
    """Return a visit of ship format 2 with what its program let pass, and today's rules do not."""
    counted = {finding.key for finding in visit.findings if finding.counts}
    missed = {f.key: f for f in today.findings if f.counts and f.key not in counted and f.rule != OUTSTANDING.name}
    if not missed:
        return visit
    findings = [*(finding for finding in visit.findings if finding.key not in missed), *missed.values()]
    test, test_today = visit.test, outcome_in(today)
    if test and test_today and not test_today.passed:
        test = replace(test, passed=False)
    old_facts = {key: text for key, text in visit.old_facts.items() if key not in missed}
    return replace(visit, findings=findings, test=test, old_facts=old_facts)


def _check_of(survey: Survey, engine: Engine, inspection: Inspection, book: Sequence[BookEntry]) -> CheckResult | None:
    if engine.technical_file is None:
        return None
    seen = {item_id: examination.seen for item_id, examination in inspection.examinations.items()}
    replay = replay_book(engine.technical_file, book, survey.date, LastSurvey())
    return check_engine(replay, inspection.observations, seen)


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
    """A report is held to the rules that the program had when it was made, and to no later one."""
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
    return nox, result.limits[-1].g_kwh if result.limits else None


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
    """Whether the program that made the report would have raised this finding too."""
    if finding.rule == OUTSTANDING.name:
        return False
    if not versions:
        return old_format.would_have_raised(finding, today)
    question = finding.facts.get("question")
    if question and versions.get(f"question {question}") != rule_versions()[f"question {question}"]:
        return False
    return versions.get(finding.rule) == rule_of(finding).version
