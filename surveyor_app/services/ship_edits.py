"""Edits to the ship, its engines and its surveys."""

from collections.abc import Sequence
from datetime import date
from pathlib import Path
from typing import Any

from surveyor_app.domain.errors import Unreadable
from surveyor_app.domain.language import tr
from surveyor_app.domain.marks import fold
from surveyor_app.domain.model import Record
from surveyor_app.domain.ship import Engine
from surveyor_app.domain.ship_data import ShipData
from surveyor_app.domain.survey import Inspection, Survey
from surveyor_app.domain.technical_file import TechnicalFile
from surveyor_app.files.source import Source
from surveyor_app.files.toml_files import read_technical_file
from surveyor_app.services.workspace import Edit


def change(record: Record, **fields: Any) -> Edit:
    return Edit(
        tr("Change {what}", what=", ".join(name.replace("_", " ") for name in fields)), [record.replace(**fields)]
    )


def load_technical_file(path: Path) -> TechnicalFile:
    return read_technical_file(Source.of(path))


def set_technical_file(data: ShipData, engine: Engine, file: TechnicalFile) -> Edit:
    return Edit(tr("Load the technical file"), [engine.replace(technical_file=file)])


def free_engine_names(data: ShipData) -> tuple[str, ...]:
    taken = {fold(engine.name) for engine in data.engines}
    usual = (tr("Main engine"), *(tr("Generator {number}", number=n + 1) for n in range(len(taken) + 3)))
    return tuple(name for name in usual if fold(name) not in taken)


def _refuse_twin(data: ShipData, name: str, own_id: str = "") -> None:
    if any(fold(engine.name) == fold(name) and engine.id != own_id for engine in data.engines):
        raise Unreadable(tr('another engine is called "{name}".', name=name))


def rename_engine(data: ShipData, engine: Engine, name: str) -> Edit:
    _refuse_twin(data, name, engine.id)
    return change(engine, name=name)


def add_engine(data: ShipData, name: str, file: TechnicalFile | None = None) -> Edit:
    _refuse_twin(data, name)
    position = max((engine.position + 1 for engine in data.engines), default=0)
    return Edit(tr("Add {name}", name=name), [Engine(name=name, position=position, technical_file=file)])


def remove_engine(data: ShipData, engine: Engine) -> Edit:
    own: Sequence[Record] = [*data.book(engine.id), *(i for i in data.all(Inspection) if i.engine_id == engine.id)]
    return Edit(tr("Remove {name}", name=engine.name), remove=[*own, engine])


def propose_survey(data: ShipData, today: date) -> Survey:
    """What the surveyor is likely to enter."""
    earlier = [survey.date for survey in data.surveys if survey.date < today]
    last = data.surveys[-1] if data.surveys else None
    return Survey(
        kind="annual",
        date=today,
        last_survey_on=max(earlier, default=None),
        surveyor=last.surveyor if last else "",
        organisation=last.organisation if last else "",
    )


def start_survey(data: ShipData, survey: Survey) -> Edit:
    return Edit(tr("Start the survey"), [survey])


def remove_survey(data: ShipData, survey: Survey) -> Edit:
    own = [inspection for inspection in data.all(Inspection) if inspection.survey_id == survey.id]
    return Edit(tr("Remove the survey"), remove=[*own, survey])
