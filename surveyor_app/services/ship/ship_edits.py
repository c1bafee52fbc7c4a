"""Edits to the ship, its engines and its surveys."""

from datetime import date
from typing import Any

from surveyor_app.domain.base import Record
from surveyor_app.domain.errors import InvalidField, UnreadableValue
from surveyor_app.domain.ship.attachment import Attachment
from surveyor_app.domain.ship.ship import Engine, EngineRemoval, Ship
from surveyor_app.domain.ship.ship_data import ShipData
from surveyor_app.domain.survey.survey import Inspection, Survey
from surveyor_app.domain.survey.survey_result import SurveyResult
from surveyor_app.domain.technical_file.draft import FileDraft
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.language import tr
from surveyor_app.domain.values.marks import is_placeholder, normalise
from surveyor_app.rules.owner.survey_due_dates import next_window
from surveyor_app.rules.register.kept_deviations import is_deviation_or_excess
from surveyor_app.rules.survey.survey_start import begun_from, surveys_held
from surveyor_app.services.workspace.workspace import Edit, Workspace


def change(record: Record, **fields: Any) -> Edit:
    label = tr("Change {what}", what=", ".join(name.replace("_", " ") for name in fields))
    is_a_particular = isinstance(record, Ship | Engine) and "technical_file" not in fields
    return Edit(label, [record.replace(**fields)], types_a_value=is_a_particular)


def free_engine_names(data: ShipData) -> tuple[str, ...]:
    taken = {normalise(engine.name) for engine in data.engines}
    usual = (tr("Main engine"), *(tr("Generator {number}", number=n + 1) for n in range(len(taken) + 3)))
    return tuple(name for name in usual if normalise(name) not in taken)


def _refuse_name_in_use(data: ShipData, name: str, own_id: str = "") -> None:
    if any(normalise(engine.name) == normalise(name) and engine.id != own_id for engine in data.engines):
        raise UnreadableValue(tr('another engine is called "{name}".', name=name))


def rename_engine(data: ShipData, engine: Engine, name: str) -> Edit:
    _refuse_name_in_use(data, name, engine.id)
    return change(engine, name=name)


def add_engine(data: ShipData, name: str, file: TechnicalFile | None = None) -> Edit:
    _refuse_name_in_use(data, name)
    position = max((engine.position + 1 for engine in data.engines), default=0)
    return Edit(tr("Add {name}", name=name), [Engine(name=name, position=position, technical_file=file)])


def add_sister(data: ShipData, engine: Engine, name: str, serial_number: str, eiapp_certificate: str) -> Edit:
    """Add an engine with the same technical file and installation, but its own numbers, book and exemptions."""
    if file := engine.technical_file:
        file = file.replace(
            engine=file.engine.replace(serial_number=serial_number),
            approval=file.approval.replace(eiapp_certificate=eiapp_certificate),
        )
        serials = (other.technical_file.engine.serial_number for other in data.engines if other.technical_file)
        if normalise(serial_number) in map(normalise, serials):
            raise UnreadableValue(tr("another engine has the serial number {number}.", number=serial_number))
    added = add_engine(data, name, file)
    installation = engine.installation.replace(emergency_only=False, tier_iii_waiver="", approved_method=None)
    return Edit(added.label, [added.put[0].replace(installation=installation)])


def _entered(data: ShipData) -> list[Inspection | Attachment]:
    return [*data.all(Inspection), *data.all(Attachment)]


def may_delete(workspace: Workspace, engine: Engine) -> bool:
    """Return whether the engine can be deleted: no report has it, and no survey has found a deviation on it."""
    results = (workspace.result(survey).of(engine.id) for survey in workspace.data.surveys if not survey.self_check)
    entries = (entry for result in results if result for entry in result.register)
    return not workspace.is_in_a_report(engine) and not any(map(is_deviation_or_excess, entries))


def last_seen_on(workspace: Workspace, engine: Engine) -> date:
    """Return the date of the latest finalised survey that had the engine on board."""
    finalised = (survey for survey in workspace.data.surveys if survey.issued)
    return max((survey.date for survey in finalised if workspace.result(survey).of(engine.id)), default=date.min)


def record_removal(engine: Engine, day: date | None, reason: str, today: date, last_seen_on: date = date.min) -> Edit:
    """Record that the engine was taken off the ship. Its book, its surveys and its register are kept."""
    if day is None or day > today:
        raise InvalidField("day", tr("give the day on which it was taken off. It cannot be after today."))
    if day < last_seen_on:
        raise InvalidField("day", tr("the survey of {day} had this engine on board.", day=last_seen_on))
    if is_placeholder(reason):
        raise InvalidField("reason", tr("a reason is needed."))
    removed = engine.replace(removal=EngineRemoval(day=day, reason=reason))
    return Edit(tr("Record the removal of {name}", name=engine.name), [removed])


def cancel_removal(data: ShipData, engine: Engine) -> Edit:
    _refuse_name_in_use(data, engine.name, engine.id)
    return Edit(tr("Put {name} back on board", name=engine.name), [engine.replace(removal=None)])


def remove_engine(data: ShipData, engine: Engine) -> Edit:
    """Delete an engine that was entered by mistake."""
    own = [
        *data.book(engine.id),
        *(record for record in _entered(data) if record.engine_id == engine.id),
        *(draft for draft in data.all(FileDraft) if draft.engine_id == engine.id),
    ]
    return Edit(tr("Remove {name}", name=engine.name), remove=[*own, engine])


def propose_survey(data: ShipData, today: date) -> Survey:
    """Return what the surveyor is likely to enter. Only a finalised survey is proposed as the last one."""
    earlier = [survey for survey in surveys_held(data) if survey.date < today]
    finalised = [survey for survey in earlier if survey.issued or survey.revision]
    window = next_window(data.ship, earlier, today)
    proposed = Survey(kind="annual", date=today)
    if window and window.kind:
        proposed = proposed.replace(kind=window.kind)
    if finalised:
        proposed = proposed.replace(last_survey_on=finalised[-1].date)
    if earlier:
        proposed = proposed.replace(surveyor=earlier[-1].surveyor, organisation=earlier[-1].organisation)
    return proposed


def start_survey(data: ShipData, survey: Survey, last: SurveyResult | None = None) -> Edit:
    return Edit(tr("Start the survey"), [survey, *begun_from(last, data, survey)])


def remove_survey(data: ShipData, survey: Survey) -> Edit:
    own = [record for record in _entered(data) if record.survey_id == survey.id]
    return Edit(tr("Remove the survey"), remove=[*own, survey])
