"""What goes with every edit, so that evidence keeps its meaning and no deviation vanishes with its inputs."""

from collections.abc import Iterator, Sequence
from datetime import datetime

from surveyor_app.domain.errors import EditNotAllowed
from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.domain.ship.ship import Engine
from surveyor_app.domain.ship.ship_data import Change, ShipData
from surveyor_app.domain.survey.survey import Inspection, Survey
from surveyor_app.domain.values.language import tr
from surveyor_app.rules.register import kept_deviations, survey_order
from surveyor_app.rules.survey import lapsed_evidence
from surveyor_app.services.workspace.result_cache import ResultCache


def _open_surveys(data: ShipData) -> list[Survey]:
    return [survey for survey in data.surveys if not survey.issued]


def refuse_self_check_of_a_report(data: ShipData, changes: Sequence[Change]) -> None:
    """Raise `EditNotAllowed` if a revision is made a self-check, since that would hide its report."""
    for change in changes:
        survey = change.after
        if isinstance(survey, Survey) and survey.self_check and survey_order.reports_of(data, survey):
            was_self_check = isinstance(change.before, Survey) and change.before.self_check
            if not was_self_check:
                raise EditNotAllowed(tr("A survey that has a report cannot become a self-check."))


def dating_surveys(changes: Sequence[Change], now: datetime) -> Iterator[Change]:
    """Yield the further changes that give a survey the time when it was begun."""
    for change in changes:
        survey = change.after
        if not isinstance(survey, Survey) or survey.begun_at or survey.issued:
            continue
        if not isinstance(change.before, Survey):
            yield Change(survey, survey.replace(begun_at=now))
        elif change.before.date != survey.date:
            yield Change(survey, survey.replace(begun_at=change.before.began))


def tying_evidence(before: ShipData, changes: Sequence[Change], results: ResultCache) -> Iterator[Change]:
    """Yield the further changes that tie the evidence of open surveys to what it was checked against."""
    records = [change.record for change in changes]
    engine_ids = {record.engine_id for record in records if isinstance(record, Inspection | BookEntry)}
    engine_ids |= {record.id for record in records if isinstance(record, Engine)}
    if not engine_ids and not any(survey.revision for survey in _open_surveys(before)):
        return
    after = before.changed(changes)
    for survey in _open_surveys(after):
        old_inputs = before
        if survey_before := before.get(Survey, survey.id):
            old_inputs = results.inputs(before, survey_before)
        new_inputs = results.inputs(after, survey)
        for engine in new_inputs.all(Engine):
            inspection = after.stored_inspection(survey.id, engine.id)
            if inspection and (engine.id in engine_ids or survey.revision):
                tied = lapsed_evidence.tied(inspection, old_inputs, new_inputs)
                if tied is not inspection:
                    yield Change(inspection, tied)


def keeping_deviations(
    before: ShipData, after: ShipData, results: ResultCache, *, types_a_value: bool
) -> Iterator[Change]:
    """Yield the further changes that keep each deviation whose inputs an edit removes.

    Raises `EditNotAllowed` if the edit removes the survey or the engine in which one would be kept.
    """
    for survey_before in _open_surveys(before):
        if survey_before.self_check:
            continue
        survey = after.get(Survey, survey_before.id)
        for deviations in kept_deviations.own_deviations(results.survey(before, survey_before)):
            engine = deviations.engine
            if after.get(Engine, engine.id) is None:
                raise EditNotAllowed(tr("{name} has a deviation. Record its removal instead.", name=engine.name))
            if survey is None or survey.self_check:
                kept_deviations.refuse_to_drop_survey(deviations, before.inspection(survey_before.id, engine.id))
                continue
            result = results.survey(after, survey)
            if lost := kept_deviations.entries_to_keep(deviations, result, types_a_value=types_a_value):
                inspection = after.inspection(survey.id, engine.id)
                kept = {entry.id: entry for entry in (*inspection.kept_deviations, *lost)}
                with_kept = inspection.replace(kept_deviations=tuple(kept.values()))
                yield Change(after.stored_inspection(survey.id, engine.id), with_kept)
