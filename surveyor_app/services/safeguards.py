"""What goes with every edit, so that evidence keeps its meaning and no deviation vanishes with its inputs."""

from collections.abc import Iterator, Sequence

from surveyor_app.domain.errors import Locked
from surveyor_app.domain.language import tr
from surveyor_app.domain.ship import BookEntry, Engine
from surveyor_app.domain.ship_data import Change, ShipData
from surveyor_app.domain.survey import Inspection, Survey
from surveyor_app.domain.survey_result import SurveyResult
from surveyor_app.rules.survey import evidence
from surveyor_app.rules.survey.keeping import found_on_board, own_deviations, vanished
from surveyor_app.services.judge import Judge


def _open_surveys(data: ShipData) -> list[Survey]:
    return [survey for survey in data.surveys if not survey.issued]


def tying_evidence(before: ShipData, changes: Sequence[Change], judge: Judge) -> Iterator[Change]:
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
                tied = evidence.tied(inspection, old, new)
                if tied is not inspection:
                    yield Change(inspection, tied)


def keeping_deviations(before: ShipData, after: ShipData, judge: Judge) -> list[Change]:
    """Return the further changes that keep each deviation whose inputs an edit removes.

    Raises `Locked` if the edit removes the survey or the engine in which it would be kept.
    """
    surveys = [survey for survey in _open_surveys(before) if not survey.self_check]
    results = [judge.survey(before, survey) for survey in surveys]
    return [change for result in results if _has_deviations(result) for change in _kept_in(result, after, judge)]


def _has_deviations(result: SurveyResult) -> bool:
    return any(own_deviations(engine, result.survey) for engine in result.engines)


def _kept_in(then: SurveyResult, after: ShipData, judge: Judge) -> Iterator[Change]:
    survey = after.get(Survey, then.survey.id)
    for engine in then.engines:
        deviations = own_deviations(engine, then.survey)
        if not deviations:
            continue
        if after.get(Engine, engine.engine.id) is None:
            raise Locked(tr("{name} has a deviation. Record its removal instead.", name=engine.engine.name))
        if survey is None or survey.self_check:
            if any(map(found_on_board, deviations)):
                text = tr("This survey found a deviation on {name}. Settle or correct that first.")
                raise Locked(text.format(name=engine.engine.name))
            continue
        now = judge.survey(after, survey).of(engine.engine.id)
        if now is None or not (lost := vanished(deviations, now)):
            continue
        if survey.issued and not any(map(found_on_board, lost)):
            continue
        if survey.issued:
            text = tr("This copy's own survey found a deviation on {name} that the other lacks. Finalise it first.")
            raise Locked(text.format(name=engine.engine.name))
        inspection = after.inspection(survey.id, engine.engine.id)
        kept = {entry.id: entry for entry in (*inspection.kept_deviations, *lost)}
        yield Change(after.get(Inspection, inspection.id), inspection.replace(kept_deviations=tuple(kept.values())))
