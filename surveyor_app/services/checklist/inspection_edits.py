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
from surveyor_app.rules.record_book.approved_values import read_cylinders, unknown_item
from surveyor_app.services.workspace.workspace import Edit


def answer(inspection: Inspection, question_ids: Iterable[str], **fields: Any) -> Edit:
    """A reply that is given again is tied afresh to what it is about."""
    if "reply" in fields:
        fields["checked_against"] = ""
    answers = {each: inspection.answer(each).replace(**fields) for each in question_ids}
    return Edit(tr("Answer"), [inspection.replace(answers=inspection.answers | answers)], types_a_value=True)


def examine(inspection: Inspection, items: Iterable[Item], **fields: Any) -> Edit:
    changed = {item.id: with_typed_excuse(inspection.examination(item.id)).replace(**fields) for item in items}
    examined = inspection.replace(examinations=inspection.examinations | changed)
    return Edit(tr("Change the checklist"), [examined], types_a_value=True)


def record_found(inspection: Inspection, item: Item, found: Mapping[str, str]) -> Edit:
    """`found` is by cylinder. A blank takes back what was entered."""
    others = [o for o in inspection.observations if not (o.item == item.id and o.cylinder in found)]
    entered = [_at(item, c, found=text.strip()) for c, text in found.items() if text.strip()]
    return Edit(
        tr("Enter {name}", name=item.name), [inspection.replace(observations=(*others, *entered))], types_a_value=True
    )


def _at(item: Item, cylinder: str, **cells: str) -> Observation:
    """A position's mark or setting keeps one id, so that a decision on it outlives typing the same again."""
    key = {} if isinstance(item, OperatingValue) else {"id": f"{item.id}@{cylinder}"}
    return Observation.model_validate(cells | key | {"item": item.id, "cylinder": cylinder})


def waive_rest(inspection: Inspection, items: Iterable[ItemResult], reason: str) -> Edit:
    """Each item rests on what the Code offers for it, and otherwise on `reason`."""
    waived = {
        each.item.id: each.examination.replace(excuse=each.offered_excuse, waiver="" if each.offered else reason)
        for each in items
        if not each.done
    }
    return Edit(tr("Leave the rest unexamined"), [inspection.replace(examinations=inspection.examinations | waived)])


def record_identity(inspection: Inspection, read: Mapping[str, str]) -> Edit:
    identity = {key: text.strip() for key, text in {**inspection.identity, **read}.items() if text.strip()}
    return Edit(tr("Compare the engine's identity"), [inspection.replace(identity=identity)], types_a_value=True)


def record_spot_checks(inspection: Inspection, checks: Sequence[SpotCheck]) -> Edit:
    filled = tuple(each for each in checks if any(each.model_dump(exclude={"id"}).values()))
    return Edit(tr("Enter a spot check"), [inspection.replace(spot_checks=filled)], types_a_value=True)


def record_readings(inspection: Inspection, readings: Sequence[Observation]) -> Edit:
    """Adds or replaces readings of an operating value. One that is left with no value and no load is dropped."""
    by_id = {each.id: each for each in (*inspection.observations, *readings)}
    kept = tuple(each for each in by_id.values() if each.found or each.load_percent)
    return Edit(tr("Enter a reading"), [inspection.replace(observations=kept)], types_a_value=True)


def import_found(inspection: Inspection, file: TechnicalFile, imported: Imported[Observation]) -> Edit:
    """Each row must have its place in the checklist, or the surveyor could not see or correct it."""
    placed: list[Observation] = []
    for each in imported.records:
        place = imported.table.place(each.row or 0)
        if (item := file.item_named(each.item)) is None:
            raise InputError(imported.table.source, message_of(unknown_item(file, each.item, each.row, each.id)), place)
        try:
            cylinders = read_cylinders(file, item, each.cylinder) if each.found else ()
        except UnreadableValue as error:
            raise InputError(imported.table.source, str(error), place) from None
        for cylinder in cylinders:
            one = _at(item, cylinder, **each.model_dump(exclude={"id", "row", "item", "cylinder"}))
            if any(_slot(file, other) == _slot(file, one) and other.found != one.found for other in placed):
                raise InputError(
                    imported.table.source, tr("{name} is given twice, with different values.", name=item.name), place
                )
            placed.append(one)
    by_slot = {_slot(file, each): each for each in (*inspection.observations, *placed)}
    return Edit(tr("Import what was found"), [inspection.replace(observations=tuple(by_slot.values()))])


def _slot(file: TechnicalFile, observation: Observation) -> tuple[str, ...]:
    """A position has one mark or setting, but any number of readings."""
    if isinstance(file.item_named(observation.item), OperatingValue):
        return tuple(observation.model_dump(exclude={"id", "row"}).values())
    return (observation.item, observation.cylinder)


def following(data: ShipData, engine: Engine) -> list[Inspection]:
    """The engine's open inspections, once its new technical file knows the items by other ids."""
    before, file = data.get(Engine, engine.id), engine.technical_file
    if not (before and before.technical_file and file):
        return []
    pairs = ((old, file.item_named(old.id) or file.item_named(old.name)) for old in before.technical_file.items)
    ids = {old.id: new.id for old, new in pairs if new and new.id != old.id}
    still_open = (data.get(Inspection, data.inspection(s.id, engine.id).id) for s in data.all(Survey) if not s.issued)
    return [
        each.replace(
            examinations={ids.get(key, key): value for key, value in each.examinations.items()},
            observations=tuple(seen.replace(item=ids.get(seen.item, seen.item)) for seen in each.observations),
        )
        for each in still_open
        if each and ids
    ]
