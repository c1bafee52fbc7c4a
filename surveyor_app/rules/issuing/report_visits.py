"""A finalised report, read for the engines' registers."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby

from surveyor_app.domain.checklist.check_result import CheckResult
from surveyor_app.domain.issuing.issued_report import EngineOutcome, SurveyPackage
from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.domain.record_book.replay_result import LastSurvey
from surveyor_app.domain.ship.ship import Engine
from surveyor_app.domain.ship.ship_data import ShipData
from surveyor_app.domain.survey.survey import Inspection, Survey
from surveyor_app.domain.survey.survey_result import NO_HISTORY, EngineResult, SurveyResult
from surveyor_app.rules import old_format
from surveyor_app.rules.checklist.found_values import check_engine
from surveyor_app.rules.findings.decisions import OUTSTANDING
from surveyor_app.rules.findings.measurement_outcome import outcome_in, outcome_of_test
from surveyor_app.rules.issuing.as_issued import records_of
from surveyor_app.rules.record_book.replay import replay_book
from surveyor_app.rules.register.visit import Visit, visit_of_removed
from surveyor_app.rules.regulation_13.required_tier import applicability_of


def visits_in(package: SurveyPackage, engine_ids: Mapping[str, str], report: str) -> tuple[Visit, ...]:
    """Return each engine's part in a report. Nothing is judged again for this."""
    data = records_of(package, engine_ids)
    visits = []
    for outcome in package.outcomes:
        engine = data.get(Engine, engine_ids.get(outcome.engine_id, outcome.engine_id))
        if engine is not None:
            visits.append(replace(_visit_to(engine, outcome, package, data), report=report))
    for removed in package.removed_engines:
        engine = removed.replace(id=engine_ids.get(removed.id, removed.id))
        entries = package.histories.get(removed.id, NO_HISTORY).register_entries
        visits.append(replace(visit_of_removed(package.survey, engine, entries), report=report))
    return tuple(visits)


def _visit_to(engine: Engine, outcome: EngineOutcome, package: SurveyPackage, data: ShipData) -> Visit:
    inspection = data.inspection(package.survey.id, engine.id)
    book = data.book(engine.id)
    own = [issued for issued in outcome.findings if issued.rule != OUTSTANDING.name]
    printed = [issued.as_finding() for issued in own]
    is_subject = applicability_of(package.ship, engine).applies is not False
    visit = Visit(
        survey=package.survey,
        engine=engine,
        inspection=inspection,
        book=book if is_subject else (),
        findings=printed,
        test=outcome_of_test(engine.technical_file, inspection.measurement, outcome.nox_rounded, printed),
        work_out_check=partial(_check_of, package.survey, engine, inspection, book),
        subject_to_regulation=is_subject and engine.technical_file is not None,
        register=outcome.register_entries,
        engine_id_in_report=outcome.engine_id,
    )
    if package.rule_versions:
        return visit
    # Format 2 judged an exempt engine like any other, which was wrong.
    counted = [issued for issued in own if is_subject or issued.rule == "surveyor"]
    return replace(
        visit,
        findings=[old_format.finding_of(issued, inspection, engine) for issued in counted],
        register=None,
        old_format=True,
        old_facts={issued.as_finding().key: issued.facts for issued in own},
    )


def with_old_reports_judged_again(
    visits: Sequence[Visit], judge_again: Callable[[str, Sequence[Visit]], SurveyResult]
) -> list[Visit]:
    """Return the visits, with what today's rules find in those of ship format 2.

    `judge_again` takes the hash of a report and the visits that came before it.
    """
    done: list[Visit] = []
    for report, group in groupby(visits, key=lambda visit: visit.report):
        of_report = list(group)
        if any(visit.old_format for visit in of_report):
            today = judge_again(report, done)
            of_report = [_with_todays_findings(visit, today.of(visit.engine.id)) for visit in of_report]
        done += of_report
    return done


def _with_todays_findings(visit: Visit, today: EngineResult | None) -> Visit:
    """Return a visit of ship format 2 with what its program let pass, and today's rules do not."""
    if today is None:
        return visit
    counted = {finding.key for finding in visit.findings if finding.counts}
    missed = {
        finding.key: finding
        for finding in today.findings
        if finding.counts and finding.key not in counted and finding.rule != OUTSTANDING.name
    }
    if not missed:
        return visit
    findings = [finding for finding in visit.findings if finding.key not in missed]
    findings += missed.values()
    test = visit.test
    test_today = outcome_in(today)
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
