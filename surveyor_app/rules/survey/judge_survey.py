"""A whole survey. Each engine is judged by itself, then among its sisters, and then against its register."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from datetime import date

from surveyor_app.domain.checklist.requirement import Requirement
from surveyor_app.domain.findings.finding import Finding, Severity, gravest_first
from surveyor_app.domain.findings.state import state_of
from surveyor_app.domain.register.register_entry import EngineHistory, RegisterEntry
from surveyor_app.domain.ship.attachment import Attachment
from surveyor_app.domain.ship.ship import Engine
from surveyor_app.domain.ship.ship_data import ShipData
from surveyor_app.domain.survey.survey import Survey
from surveyor_app.domain.survey.survey_result import (
    NO_HISTORY,
    EngineResult,
    ItemResult,
    PositionResult,
    RemovedEngine,
    SurveyResult,
)
from surveyor_app.domain.technical_file.draft import FileDraft
from surveyor_app.rules.checklist import position_requirements
from surveyor_app.rules.findings.decisions import OUTSTANDING, DecisionContext
from surveyor_app.rules.findings.measurement_outcome import outcome_in
from surveyor_app.rules.register.register_step import RegisterStep
from surveyor_app.rules.register.survey_order import revision_inputs
from surveyor_app.rules.register.visit import Visit, visit_of_removed
from surveyor_app.rules.survey.judge_engine import EngineFacts, judge_engine

EngineJudge = Callable[[EngineFacts], EngineResult]


def judge_survey(
    data: ShipData,
    survey: Survey,
    histories: Mapping[str, EngineHistory] | None = None,
    judge: EngineJudge = judge_engine,
    complete: Callable[..., EngineResult] | None = None,
) -> SurveyResult:
    """Return the result of a survey. `histories` are by engine id.

    `judge` and `complete` stand for `judge_engine` and `completed`. With them a caller can keep the results of engines
    that have not changed.
    """
    complete = complete or completed
    histories = histories or {}
    on_board = data.engines if survey.certification else data.engines_on(survey.date)

    def judge_alone(engine: Engine) -> EngineResult:
        return judge(_facts(data, survey, engine, histories.get(engine.id, NO_HISTORY)))

    taken_off = [engine for engine in data.all(Engine) if engine.id in histories and engine not in on_board]
    removed = tuple(_removed(judge_alone(engine), survey) for engine in taken_off)
    engines = [_with_entries_held_elsewhere(judge_alone(engine), data, survey, removed) for engine in on_board]
    if survey.certification:
        results = [replace(engine, findings=gravest_first(engine.findings)) for engine in engines]
        return SurveyResult(data.ship, survey, tuple(results))
    old_format = is_old_revision(data, survey)
    results = []
    for engine in engines:
        sisters = position_requirements.sisters_of(engine, engines)
        results.append(complete(engine, survey, old_format, *sisters))
    return SurveyResult(data.ship, survey, tuple(results), removed_engines=removed)


def _with_entries_held_elsewhere(
    result: EngineResult, data: ShipData, survey: Survey, removed: Sequence[RemovedEngine]
) -> EngineResult:
    """Return the result with what this survey had found on the same engine before it was entered again.

    Its earlier record was either removed, or given the technical file of another engine.
    """
    identity = result.engine.identity
    if identity is None:
        return result
    kept: list[RegisterEntry] = []
    for other in data.all(Engine):
        inspection = data.stored_inspection(survey.id, other.id)
        if inspection and other.id != result.engine.id:
            kept += [entry for entry in inspection.kept_deviations if entry.was_found_on(identity)]
    of_removed: list[RegisterEntry] = []
    for removed_engine in removed:
        if identity.matches(removed_engine.engine.identity):
            of_removed += removed_engine.lasting
    if not kept and not of_removed:
        return result
    entries = {entry.id: entry for entry in (*kept, *result.history.register_entries, *of_removed)}
    return replace(result, history=result.history.model_copy(update={"register_entries": tuple(entries.values())}))


def is_old_revision(data: ShipData, survey: Survey) -> bool:
    """Return whether it is an open revision that was begun under ship format 2."""
    return survey.revision > 0 and not survey.issued and revision_inputs(data, survey) is None


def _facts(data: ShipData, survey: Survey, engine: Engine, history: EngineHistory) -> EngineFacts:
    attached = [file for file in data.all(Attachment) if file.survey_id == survey.id and file.engine_id == engine.id]
    if survey.revision:
        later_entries_until = date.max
    else:
        survey_dates = [other.date for other in data.surveys if survey.self_check or not other.self_check]
        later_entries_until = max(survey_dates, default=survey.date)
    return EngineFacts(
        ship=data.ship,
        survey=survey,
        engine=engine,
        inspection=data.inspection(survey.id, engine.id),
        book=data.book(engine.id),
        attachments=tuple(sorted(attached, key=lambda file: file.position)),
        being_edited=any(draft.engine_id == engine.id for draft in data.all(FileDraft)),
        later_entries_until=later_entries_until,
        history=history,
    )


def register_before(result: EngineResult) -> list[RegisterEntry]:
    """Return the entries that the survey starts from, with those whose inputs it has since removed."""
    kept = {entry.id: entry for entry in result.inspection.kept_deviations}
    earlier = {entry.id: entry for entry in result.history.register_entries}
    for entry in earlier.values():
        if entry.id not in kept or entry.severity is Severity.DEVIATION:
            kept[entry.id] = entry
    if result.scope.applies is False:
        return list(kept.values())
    return [_counting_again(entry) for entry in kept.values()]


def _counting_again(entry: RegisterEntry) -> RegisterEntry:
    if entry.dormant:
        return entry.model_copy(update={"dormant": False})
    return entry


def context_of(result: EngineResult, survey: Survey) -> DecisionContext:
    file = result.engine.technical_file
    return DecisionContext(survey, result.inspection, file, register_before(result), outcome_in(result))


def visit_of(result: EngineResult, survey: Survey) -> Visit:
    """Return an engine's part in an open survey."""
    return Visit(
        survey=survey,
        engine=result.engine,
        inspection=result.inspection,
        book=(),
        findings=[finding for finding in result.findings if finding.rule != OUTSTANDING.name],
        test=outcome_in(result),
        work_out_check=lambda: result.check,
        register=result.register,
    )


def visits_of(result: SurveyResult) -> list[Visit]:
    """Return each engine's part in an open survey, with those that it took off the ship."""
    survey = result.survey
    removed = [visit_of_removed(survey, gone.engine, gone.lasting) for gone in result.removed_engines]
    return [*(visit_of(engine, survey) for engine in result.engines), *removed]


def completed(result: EngineResult, survey: Survey, old_format: bool, *sisters: EngineResult) -> EngineResult:
    """Return an engine's own result with the cover by its sisters, and with its register brought up to date."""
    if result.check:
        items, on_coverage = position_requirements.cover(result, sisters, survey)
        context = context_of(result, survey)
        result = replace(result, items=items, findings=(*result.findings, *map(context.decide, on_coverage)))
    visit = visit_of(result, survey)
    if old_format and result.check:
        visit = replace(visit, old_format=True, book=[read.entry for read in result.check.replay.entries])
    before = register_before(result)
    step = RegisterStep([entry for entry in before if not entry.dormant], visit)
    findings = gravest_first(step.findings)
    positions = (position for item in result.items for position in item.positions)
    requirements = (*result.requirements, *filter(None, (position.requirement for position in positions)))
    return replace(
        result,
        findings=findings,
        items=with_outstanding(result.items, findings),
        requirements=_after_decisions(requirements, findings),
        register=(*step.entries, *(entry for entry in before if entry.dormant)),
    )


def _after_decisions(requirements: Sequence[Requirement], findings: Sequence[Finding]) -> tuple[Requirement, ...]:
    settled = {finding.key for finding in findings if finding.settled}
    after = []
    for requirement in requirements:
        if requirement.waits_for in settled:
            after.append(replace(requirement, waits_for=None))
        else:
            after.append(requirement)
    return tuple(after)


def with_outstanding(items: tuple[ItemResult, ...], findings: Sequence[Finding]) -> tuple[ItemResult, ...]:
    """Return the items with each outstanding finding at its position in the checklist."""
    outstanding = [finding for finding in findings if finding.rule == OUTSTANDING.name and finding.item]
    if not outstanding:
        return items
    shown = []
    for item in items:
        of_item = [finding for finding in outstanding if finding.item == item.item.id]
        positions = tuple(_position_with(position, of_item) for position in item.positions)
        shown.append(replace(item, positions=positions))
    return tuple(shown)


def _position_with(position: PositionResult, outstanding: Sequence[Finding]) -> PositionResult:
    here = [finding for finding in outstanding if (finding.cylinder or "") == position.cylinder]
    counting = [finding for finding in here if finding.counts]
    state = position.state
    if counting:
        state = state_of([*position.findings, *counting])
    return replace(position, findings=(*position.findings, *here), state=state)


def _removed(result: EngineResult, survey: Survey) -> RemovedEngine:
    """Return an engine that was taken off. That ends its register, and all that this survey had found on it."""
    visit = visit_of(result, survey)
    lasting = [entry for entry in RegisterStep(register_before(result), _on_board(visit)).entries if entry.lasts]
    ended = RegisterStep(lasting, visit).earlier_entries
    return RemovedEngine(result.engine, result.history, tuple(ended))


def _on_board(visit: Visit) -> Visit:
    return replace(visit, engine=visit.engine.replace(removal=None))
