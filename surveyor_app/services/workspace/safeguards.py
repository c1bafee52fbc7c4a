"""What goes with every edit, so that evidence keeps its meaning and no deviation vanishes with its inputs."""

from collections.abc import Iterator, Sequence
from datetime import datetime

from surveyor_app.domain.errors import EditNotAllowed
from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.domain.register.register_entry import RegisterEntry
from surveyor_app.domain.ship.ship import Engine
from surveyor_app.domain.ship.ship_data import Change, ShipData
from surveyor_app.domain.survey.survey import Inspection, Survey
from surveyor_app.domain.values.language import tr
from surveyor_app.rules.register.kept_deviations import found_on_board, is_deviation_or_excess, own_deviations, vanished
from surveyor_app.rules.survey import lapsed_evidence
from surveyor_app.services.workspace.result_cache import ResultCache


def _open_surveys(data: ShipData) -> list[Survey]:
    return [survey for survey in data.surveys if not survey.issued]


def tying_evidence(before: ShipData, changes: Sequence[Change], judge: ResultCache) -> Iterator[Change]:
    """Yield the further changes that tie the evidence of open surveys to what it was checked against."""
    records = [change.record for change in changes]
    engine_ids = {record.engine_id for record in records if isinstance(record, Inspection | BookEntry)}
    engine_ids |= {record.id for record in records if isinstance(record, Engine)}
    if not engine_ids and not any(survey.revision for survey in _open_surveys(before)):
        return
    after = before.changed(changes)
    for survey in _open_surveys(after):
        earlier = before.get(Survey, survey.id)
        old = judge.inputs(before, earlier) if earlier else before
        new = judge.inputs(after, survey)
        for engine in new.all(Engine):
            inspection = after.get(Inspection, after.inspection(survey.id, engine.id).id)
            if inspection and (engine.id in engine_ids or survey.revision):
                tied = lapsed_evidence.tied(inspection, old, new)
                if tied is not inspection:
                    yield Change(inspection, tied)


def dating_surveys(changes: Sequence[Change], now: datetime) -> Iterator[Change]:
    """Yield the further changes that give a survey the time when it was begun."""
    for change in changes:
        before, after = change.before, change.after
        if isinstance(after, Survey) and after.begun_at is None and not after.issued:
            if not isinstance(before, Survey):
                yield Change(after, after.replace(begun_at=now))
            elif before.date != after.date:
                yield Change(after, after.replace(begun_at=before.began))


def keeping_deviations(before: ShipData, after: ShipData, judge: ResultCache, *, only_if_exempt: bool) -> list[Change]:
    """Return the further changes that keep each deviation whose inputs an edit removes.

    With `only_if_exempt` the edit types a value, and only an engine that it makes exempt has its deviations kept.
    Raises `Locked` if the edit removes the survey or the engine in which one would be kept.
    """
    changes = []
    for survey in _open_surveys(before):
        if survey.self_check:
            continue
        then = judge.survey(before, survey)
        found = [(each.engine, own_deviations(each, survey)) for each in then.engines]
        for removed in then.removed_engines:
            own = [entry for entry in removed.lasting if entry.survey_id == survey.id]
            found.append((removed.engine, list(filter(is_deviation_or_excess, own))))
        for engine, deviations in found:
            if deviations and (change := _kept(engine, deviations, survey, after, judge, only_if_exempt)):
                changes.append(change)
    return changes


def _kept(
    engine: Engine,
    deviations: Sequence[RegisterEntry],
    survey_before: Survey,
    after: ShipData,
    judge: ResultCache,
    only_if_exempt: bool,
) -> Change | None:
    if after.get(Engine, engine.id) is None:
        raise EditNotAllowed(tr("{name} has a deviation. Record its removal instead.", name=engine.name))
    survey = after.get(Survey, survey_before.id)
    if survey is None or survey.self_check:
        if any(map(found_on_board, deviations)):
            raise EditNotAllowed(
                tr("This survey found a deviation on {name}. Settle or correct that first.", name=engine.name)
            )
        return None
    now = judge.survey(after, survey).of(engine.id)
    if now is None:
        return None
    lost = vanished(deviations, now)
    if now.scope.applies is False:
        lost = [entry.model_copy(update={"dormant": True}) for entry in lost if found_on_board(entry)]
    elif only_if_exempt:
        return None
    if survey.issued and any(map(found_on_board, lost)):
        text = tr("This copy's own survey found a deviation on {name} that the other lacks. Finalise it first.")
        raise EditNotAllowed(text.format(name=engine.name))
    if survey.issued or not lost:
        return None
    inspection = after.inspection(survey.id, engine.id)
    kept = {entry.id: entry for entry in (*inspection.kept_deviations, *lost)}
    return Change(after.get(Inspection, inspection.id), inspection.replace(kept_deviations=tuple(kept.values())))
