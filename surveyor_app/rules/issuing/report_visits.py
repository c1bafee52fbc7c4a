"""A finalised report, read for the engines' registers."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

from surveyor_app.domain.checklist.check_result import CheckResult
from surveyor_app.domain.issuing.issued_report import SurveyPackage
from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.domain.record_book.replay_result import LastSurvey
from surveyor_app.domain.ship.ship import Engine
from surveyor_app.domain.survey.survey import Inspection, Survey
from surveyor_app.domain.survey.survey_result import NO_HISTORY, EngineResult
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
    is_old = not package.rule_versions
    visits = []
    for outcome in package.outcomes:
        engine = data.get(Engine, engine_ids.get(outcome.engine_id, outcome.engine_id))
        if engine is None:
            continue
        inspection, book = data.inspection(package.survey.id, engine.id), data.book(engine.id)
        own = [issued for issued in outcome.findings if issued.rule != OUTSTANDING.name]
        is_subject = applicability_of(package.ship, engine).applies is not False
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
