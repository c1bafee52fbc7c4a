"""A whole survey: the check, the measurement, and all that only a surveyor on board can add."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import date

from surveyor_app.domain.attachment import Attachment
from surveyor_app.domain.check_result import Replay
from surveyor_app.domain.dates import possible_dates
from surveyor_app.domain.file_draft import FileDraft
from surveyor_app.domain.findings import Area, Finding, Rule, Severity, gravest_first
from surveyor_app.domain.language import tr
from surveyor_app.domain.ship import BookEntry, Engine, Ship
from surveyor_app.domain.ship_data import ShipData
from surveyor_app.domain.state import NOT_EXAMINED
from surveyor_app.domain.survey import Inspection, Survey
from surveyor_app.domain.survey_result import EngineResult, SurveyResult
from surveyor_app.domain.technical_file import TechnicalFile
from surveyor_app.rules.certify.evaluate import judge_certification
from surveyor_app.rules.check.inspection import check_engine
from surveyor_app.rules.check.replay import replay_book
from surveyor_app.rules.limit import limits_of
from surveyor_app.rules.scope import scope_findings, scope_of
from surveyor_app.rules.survey import checklist, coverage, identity, questions, routes
from surveyor_app.rules.survey.decisions import Bench, own_finding
from surveyor_app.rules.survey.measurement import judge_measurement, other_tiers
from surveyor_app.rules.survey.spot_checks import judge_spot_checks

NO_FILE = Rule("no-technical-file", "2.3.4", Area.FILE)
BEING_EDITED = Rule("file-being-edited", "2.3.4", Area.FILE)
NO_MEASUREMENT = Rule(NOT_EXAMINED, "6.3.1.2", Area.MEASUREMENT)
LATER_ENTRIES = Rule("later-entries", "6.2.3.1.1", Area.BOOK, Severity.NOTE)

Replayer = Callable[[TechnicalFile, Sequence[BookEntry], date, date | None], Replay]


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
    superseded: bool
    """Whether entries after the survey's date are to be expected."""


EngineJudge = Callable[[EngineFacts], EngineResult]


def judge_survey(data: ShipData, survey: Survey, judge: EngineJudge | None = None) -> SurveyResult:
    """`judge` lets a caller keep the results of engines that have not changed."""
    alone = [(judge or judge_engine)(_facts(data, survey, engine)) for engine in data.engines]
    in_full = coverage.done_in_full(alone)
    return SurveyResult(data.ship, survey, tuple(_among_sisters(each, in_full, survey) for each in alone))


def _facts(data: ShipData, survey: Survey, engine: Engine) -> EngineFacts:
    attached = (each for each in data.all(Attachment) if (each.survey_id, each.engine_id) == (survey.id, engine.id))
    later = any(each.date > survey.date for each in data.surveys if not each.self_check or survey.self_check)
    return EngineFacts(
        data.ship,
        survey,
        engine,
        data.inspection(survey.id, engine.id),
        data.book(engine.id),
        tuple(sorted(attached, key=lambda each: each.position)),
        any(draft.engine_id == engine.id for draft in data.all(FileDraft)),
        later or survey.revision > 0,
    )


def judge_engine(facts: EngineFacts, replay: Replayer = replay_book) -> EngineResult:
    return _with_own_findings(_judge_engine(facts, replay), facts.survey)


def bench_of(result: EngineResult, survey: Survey) -> Bench:
    return Bench(survey, result.inspection, result.engine.technical_file)


def _judge_engine(facts: EngineFacts, replay: Replayer) -> EngineResult:
    survey, engine, inspection = facts.survey, facts.engine, facts.inspection
    file, scope = engine.technical_file, scope_of(facts.ship, engine)
    result = EngineResult(engine, inspection, (), scope, attachments=facts.attachments)
    bench, findings = (
        bench_of(result, survey),
        [] if survey.certification else list(scope_findings(scope, engine, survey.date)),
    )
    if file is None:
        findings += [NO_FILE.finding(tr("No technical file is loaded."))] if scope.applies is not False else []
        return replace(result, findings=tuple(map(bench.decide, findings)))

    if facts.being_edited:
        findings.append(
            BEING_EDITED.finding(tr("The technical file is being edited, and the changes do not count yet."))
        )
    if survey.certification:
        return judge_certification(replace(result, findings=tuple(findings)), file, bench)
    limits, compared = limits_of(file.engine), identity.compare(file, inspection)
    asked = questions.ask(questions.circumstances(file, inspection, scope), inspection)
    answers = list(questions.answer_findings(asked))
    findings += [*identity.file_findings(file, limits), *identity.identity_findings(compared)]
    findings += [finding for finding in answers if finding.area is not Area.MEASUREMENT]
    not_examined = [*questions.unanswered(asked), *identity.not_compared(compared, inspection.identity_waiver)]
    measurement = None
    if test := inspection.measurement:
        on_the_test = [finding for finding in answers if finding.area is Area.MEASUREMENT]
        measurement = judge_measurement(file, test, survey, bench, on_the_test)
        findings += other_tiers(measurement) if inspection.route != "parameter-check" else ()
    elif inspection.route == "simplified-measurement":
        findings.append(NO_MEASUREMENT.finding(tr("The measurement has not been made.")))

    book, later = _book_for(facts)

    def settle(finding: Finding) -> Finding:
        since = (_day_of(e) for e in later if (item := file.item_named(e.item)) and item.id == finding.item)
        until = finding.until or min(filter(None, since), default=None)
        return routes.by_measurement(bench.decide(finding), measurement, survey, until)

    findings += (
        [LATER_ENTRIES.finding(tr("{count} later entries belong to the next survey."), count=len(later))]
        if later
        else []
    )
    seen = {item_id: examination.seen for item_id, examination in inspection.examinations.items()}
    check = check_engine(replay(file, book, survey.date, survey.last_survey_on), inspection.observations, seen)
    check = check.revised(settle) if inspection.decisions or measurement else check
    spots = tuple(
        replace(each, findings=tuple(map(settle, each.findings)))
        for each in judge_spot_checks(inspection.spot_checks, survey.date)
    )
    items = checklist.item_results(check, inspection)
    if inspection.route == "parameter-check":
        findings += checklist.still_to_do(items)
        not_examined += checklist.left_out(items)
    else:
        not_examined.append(
            tr("Components and settings, except as shown: the engine is verified by measurement (6.1.1)")
        )
    everything = [*check.findings, *(f for each in spots for f in each.findings), *map(bench.decide, findings)]
    return replace(
        result,
        findings=(*everything, *(measurement.findings if measurement else ())),
        limits=limits,
        asked=asked,
        check=check,
        items=items,
        measurement=measurement,
        not_examined=tuple(not_examined),
        identity=compared,
        spot_checks=spots,
    )


def _day_of(entry: BookEntry) -> date | None:
    return min(possible_dates(entry.date).values(), default=None)


def dated_after(survey: Survey, book: Sequence[BookEntry]) -> list[BookEntry]:
    return [entry for entry in book if (_day_of(entry) or survey.date) > survey.date]


def _book_for(facts: EngineFacts) -> tuple[Sequence[BookEntry], Sequence[BookEntry]]:
    """An entry dated after the latest survey is a finding. One that a later survey sees is simply not this one's."""
    book, survey = facts.book, facts.survey
    later = {e.id: e for e in dated_after(survey, book) if e.id not in survey.misdated} if facts.superseded else {}
    return [entry for entry in book if entry.id not in later] if later else book, list(later.values())


def _with_own_findings(result: EngineResult, survey: Survey) -> EngineResult:
    """What was brought forward and is still raised by the rules is listed once, with the action that was required."""
    if not (own := result.inspection.own_findings):
        return result
    bench, by_origin = bench_of(result, survey), {each.origin: each for each in own if each.origin}
    findings = []
    for finding in result.findings:
        counts = finding.rule != NOT_EXAMINED and (finding.was or finding.severity) is not Severity.NOTE
        origin = finding.key if finding.key in by_origin else finding.key.removesuffix("ended")
        earlier = by_origin.pop(origin, None) if counts else None
        inherits = earlier and finding.key not in result.inspection.decisions
        findings.append(replace(finding, action=earlier.action, due=earlier.due) if earlier and inherits else finding)
    for each in own:
        if not each.origin or each.origin in by_origin:
            finding = bench.decide(own_finding(each))
            retested = bench.is_old_excess(finding)
            findings.append(routes.by_retest(finding, result.measurement, each.raised_on) if retested else finding)
    return replace(result, findings=tuple(findings))


def _among_sisters(result: EngineResult, engines: Sequence[EngineResult], survey: Survey) -> EngineResult:
    more: list[Finding] = []
    if coverage.is_checked(result) and not survey.certification:
        result, more = coverage.cover(result, engines)
    return replace(result, findings=gravest_first([*result.findings, *map(bench_of(result, survey).decide, more)]))
