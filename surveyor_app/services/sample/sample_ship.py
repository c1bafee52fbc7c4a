"""The fictional sample ship, made from the files in resources/sample/ by the edits that a user would make."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from surveyor_app.bundle import RESOURCES, load_data
from surveyor_app.domain.owner.spare import Spare
from surveyor_app.domain.ship.ship import Ship
from surveyor_app.domain.ship.ship_data import Change, ShipData
from surveyor_app.domain.survey.survey import Inspection, Survey
from surveyor_app.domain.survey.survey_result import SurveyResult
from surveyor_app.files.measurement.readings_table import read_readings
from surveyor_app.files.record_book.book_and_found import read_book, read_found
from surveyor_app.files.source import ReadOptions, Source
from surveyor_app.rules.survey.identity_check import compare
from surveyor_app.services.checklist import inspection_edits
from surveyor_app.services.issuing import documents
from surveyor_app.services.measurement import measurement_edits
from surveyor_app.services.record_book import book_edits
from surveyor_app.services.sample.free_file_name import free_name
from surveyor_app.services.ship import ship_edits
from surveyor_app.services.technical_file import file_edits
from surveyor_app.services.workspace.workspace import Edit, Workspace

_FOLDER = RESOURCES / "sample"


@dataclass
class _ShipBuilder:
    """Applies edits in memory, so that the file is written only once."""

    data: ShipData

    def apply(self, edit: Edit) -> None:
        self.data = self.data.changed([Change(None, record) for record in edit.put])


def create_sample(folder: Path) -> Path:
    """Write a new sample ship into the folder, and return its path."""
    plan = load_data("sample/ship")
    ship = Ship(**plan["ship"])
    survey = Survey(**plan["survey"])
    path = free_name(folder, ship.name)
    spares = [Spare(position=position, **fields) for position, fields in enumerate(plan["spare"])]
    builder = _ShipBuilder(ShipData.of([ship, survey, *spares]))
    for engine in plan["engine"]:
        _add_engine(builder, survey, plan["every_engine"], engine)
    Workspace.create(path, builder.data.records).close()
    return path


def _add_engine(builder: _ShipBuilder, survey: Survey, common: dict[str, Any], plan: dict[str, Any]) -> None:
    file = file_edits.load_technical_file(_FOLDER / plan["technical_file"])
    file = file.replace(
        engine=file.engine.replace(serial_number=plan["serial_number"]),
        approval=file.approval.replace(eiapp_certificate=plan["eiapp_certificate"]),
    )
    builder.apply(ship_edits.add_engine(builder.data, plan["name"], file))
    engine = builder.data.engines[-1]
    options = ReadOptions()

    def inspection() -> Inspection:
        return builder.data.inspection(survey.id, engine.id)

    entered = plan.get("inspection", {})
    answers = common["answers"] | entered.get("answers", {})
    fields = entered | {"answers": answers}
    builder.apply(ship_edits.change(inspection(), **fields))

    # The sample's nameplates and certificates all agree with their technical files.
    identity = {particular.key: particular.in_file for particular in compare(file, inspection())}
    builder.apply(inspection_edits.record_identity(inspection(), identity))

    book = read_book(Source.from_path(_FOLDER / plan["book"]), file, options)
    builder.apply(book_edits.import_book(builder.data, engine.id, book.records))
    found = read_found(Source.from_path(_FOLDER / plan["found"]), file, options)
    builder.apply(inspection_edits.import_found(inspection(), file, found))

    if "test" in plan:
        builder.apply(measurement_edits.import_sheet(inspection(), file, _FOLDER / plan["test"]))
    if test := inspection().measurement:
        readings = read_readings(Source.from_path(_FOLDER / plan["readings"]), options)
        builder.apply(measurement_edits.import_readings(inspection(), test, file, readings))


def write_demo(folder: Path) -> tuple[SurveyResult, Path, Path]:
    """Write the sample ship and its draft report. Return the survey's result and the paths of both files."""
    path = create_sample(folder)
    workspace = Workspace.open(path, read_only=True)
    try:
        result = workspace.result(workspace.data.surveys[-1])
        documents.save(path.with_suffix(".pdf"), documents.draft_pdf(workspace.data, result, workspace.content))
    finally:
        workspace.close()
    return result, path, path.with_suffix(".pdf")
