"""Edits to what the surveyor has seen of one engine."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from surveyor_app.domain.errors import InputError, UnreadableValue
from surveyor_app.domain.ship.ship import Engine
from surveyor_app.domain.ship.ship_data import ShipData
from surveyor_app.domain.survey.survey import Inspection, Observation, SpotCheck, Survey
from surveyor_app.domain.survey.survey_result import ItemResult
from surveyor_app.domain.technical_file.items import Item, OperatingValue
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.language import tr
from surveyor_app.files.record_book.book_and_found import Imported
from surveyor_app.presentation.findings.finding_text import message_of
from surveyor_app.rules.old_format import with_typed_excuse
from surveyor_app.rules.unapproved_parts_and_settings import read_cylinders, unknown_item
from surveyor_app.services.workspace.workspace import Edit


def answer(inspection: Inspection, question_ids: Iterable[str], **fields: Any) -> Edit:
    """Change some answers. A reply that is given again is tied afresh to what it is about."""
    if "reply" in fields:
        fields["checked_against"] = ""
    answers = {question_id: inspection.answer(question_id).replace(**fields) for question_id in question_ids}
    return Edit(tr("Answer"), [inspection.replace(answers=inspection.answers | answers)], types_a_value=True)


def examine(inspection: Inspection, items: Iterable[Item], **fields: Any) -> Edit:
    changed = {item.id: with_typed_excuse(inspection.examination(item.id)).replace(**fields) for item in items}
    examined = inspection.replace(examinations=inspection.examinations | changed)
    # To say that a mark was read on a spare takes it off the engine, so a deviation that it raised must be kept.
    return Edit(tr("Change the checklist"), [examined], types_a_value="seen" not in fields)


def record_found(inspection: Inspection, item: Item, found: Mapping[str, str]) -> Edit:
    """Enter what was found, by cylinder. A blank takes back what was entered."""
    others = [seen for seen in inspection.observations if not (seen.item == item.id and seen.cylinder in found)]
    entered = [_observation(item, cylinder, found=text.strip()) for cylinder, text in found.items() if text.strip()]
    changed = inspection.replace(observations=(*others, *entered))
    return Edit(tr("Enter {name}", name=item.name), [changed], types_a_value=True)


def _observation(item: Item, cylinder: str, **cells: str) -> Observation:
    """A position's mark or setting keeps one id, so that a decision on it outlives typing the same again."""
    fields = cells | {"item": item.id, "cylinder": cylinder}
    if not isinstance(item, OperatingValue):
        fields["id"] = f"{item.id}@{cylinder}"
    return Observation.model_validate(fields)


def waive_rest(inspection: Inspection, items: Iterable[ItemResult], reason: str) -> Edit:
    """Leave the items that are still to do. Each rests on what the Code offers for it, and otherwise on `reason`."""
    examinations = dict(inspection.examinations)
    for result in items:
        if not result.done:
            waiver = "" if result.offered else reason
            examinations[result.item.id] = result.examination.replace(excuse=result.offered_excuse, waiver=waiver)
    return Edit(tr("Leave the rest unexamined"), [inspection.replace(examinations=examinations)])


def record_identity(inspection: Inspection, read: Mapping[str, str]) -> Edit:
    identity = {key: text.strip() for key, text in {**inspection.identity, **read}.items() if text.strip()}
    return Edit(tr("Compare the engine's identity"), [inspection.replace(identity=identity)], types_a_value=True)


def record_spot_checks(inspection: Inspection, checks: Sequence[SpotCheck]) -> Edit:
    filled = tuple(check for check in checks if any(check.model_dump(exclude={"id"}).values()))
    return Edit(tr("Enter a spot check"), [inspection.replace(spot_checks=filled)], types_a_value=True)


def record_readings(inspection: Inspection, readings: Sequence[Observation]) -> Edit:
    """Add or replace readings of an operating value. One that is left with no value and no load is dropped."""
    by_id = {reading.id: reading for reading in (*inspection.observations, *readings)}
    kept = tuple(reading for reading in by_id.values() if reading.found or reading.load_percent)
    return Edit(tr("Enter a reading"), [inspection.replace(observations=kept)], types_a_value=True)


def import_found(inspection: Inspection, file: TechnicalFile, imported: Imported[Observation]) -> Edit:
    """Import a table of what was found. Each row must have its place in the checklist, so that it can be corrected."""
    source = imported.table.source
    placed: dict[tuple[str, ...], Observation] = {}
    for row in imported.records:
        place = imported.table.place(row.row or 0)
        item = file.item_named(row.item)
        if item is None:
            raise InputError(source, message_of(unknown_item(file, row.item, row.row, row.id)), place)
        if not row.found:
            continue
        try:
            cylinders = read_cylinders(file, item, row.cylinder)
        except UnreadableValue as error:
            raise InputError(source, str(error), place) from None
        for cylinder in cylinders:
            observation = _observation(item, cylinder, **row.model_dump(exclude={"id", "row", "item", "cylinder"}))
            slot = _slot(file, observation)
            if slot in placed and placed[slot].found != observation.found:
                raise InputError(source, tr("{name} is given twice, with different values.", name=item.name), place)
            placed[slot] = observation
    by_slot = {_slot(file, observation): observation for observation in inspection.observations} | placed
    return Edit(tr("Import what was found"), [inspection.replace(observations=tuple(by_slot.values()))])


def _slot(file: TechnicalFile, observation: Observation) -> tuple[str, ...]:
    """A position has one mark or setting, but any number of readings."""
    if isinstance(file.item_named(observation.item), OperatingValue):
        return tuple(observation.model_dump(exclude={"id", "row"}).values())
    return (observation.item, observation.cylinder)


def following(data: ShipData, engine: Engine) -> list[Inspection]:
    """Return the engine's open inspections under the item ids of its new technical file, if those have changed."""
    before = data.get(Engine, engine.id)
    file = engine.technical_file
    if not (before and before.technical_file and file):
        return []
    new_ids = {}
    for old in before.technical_file.items:
        new = file.item_named(old.id) or file.item_named(old.name)
        if new and new.id != old.id:
            new_ids[old.id] = new.id
    if not new_ids:
        return []
    inspections = [data.stored_inspection(survey.id, engine.id) for survey in data.all(Survey) if not survey.issued]
    return [_with_item_ids(inspection, new_ids) for inspection in inspections if inspection]


def _with_item_ids(inspection: Inspection, new_ids: Mapping[str, str]) -> Inspection:
    examinations = {new_ids.get(item_id, item_id): value for item_id, value in inspection.examinations.items()}
    observations = [seen.replace(item=new_ids.get(seen.item, seen.item)) for seen in inspection.observations]
    return inspection.replace(examinations=examinations, observations=observations)
