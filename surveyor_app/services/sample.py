"""The fictional sample ship, made from the files in resources/sample/ by the edits that a user would make."""

from itertools import count
from pathlib import Path
from typing import Any

from surveyor_app.bundle import RESOURCES, load_data
from surveyor_app.domain.errors import SaveError
from surveyor_app.domain.language import tr
from surveyor_app.domain.ship import Ship, Spare
from surveyor_app.domain.survey import Inspection, Survey
from surveyor_app.domain.survey_result import SurveyResult
from surveyor_app.files.readings import read_readings
from surveyor_app.files.records import read_book, read_found
from surveyor_app.files.source import ReadOptions, Source
from surveyor_app.rules.survey.identity import compare
from surveyor_app.services import book_edits, inspection_edits, measurement_edits, reports, ship_edits
from surveyor_app.services.workspace import Workspace

_FOLDER = RESOURCES / "sample"


def create_sample(folder: Path) -> Path:
    """A fresh copy under a name that is still free: an earlier copy may have been worked on."""
    plan = load_data("sample/ship")
    ship, survey = Ship(**plan["ship"]), Survey(**plan["survey"])
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise SaveError(tr("{path}: the folder could not be made ({why}).", path=folder, why=error.strerror)) from None
    names = (reports.ship_name(ship.name if n == 1 else f"{ship.name} {n}") for n in count(1))
    path = next(p for name in names if not (p := folder / name).exists() and not p.with_suffix(".pdf").exists())
    workspace = Workspace.create(
        path, [ship, survey, *(Spare(position=n, **each) for n, each in enumerate(plan["spare"]))]
    )
    try:
        for engine in plan["engine"]:
            _add_engine(workspace, survey, plan["every_engine"], engine)
    finally:
        workspace.close()
    return path


def _add_engine(workspace: Workspace, survey: Survey, common: dict[str, Any], plan: dict[str, Any]) -> None:
    file = ship_edits.load_technical_file(_FOLDER / plan["technical_file"])
    file = file.replace(
        engine=file.engine.replace(serial_number=plan["serial_number"]),
        approval=file.approval.replace(eiapp_certificate=plan["eiapp_certificate"]),
    )
    workspace.apply(ship_edits.add_engine(workspace.data, plan["name"], file))
    engine, options = workspace.data.engines[-1], ReadOptions()

    def inspection() -> Inspection:
        return workspace.data.inspection(survey.id, engine.id)

    entered = plan.get("inspection", {})
    workspace.apply(
        ship_edits.change(inspection(), **entered | {"answers": common["answers"] | entered.get("answers", {})})
    )
    # The sample's nameplates and certificates all agree with their technical files.
    compared = compare(file, inspection())
    workspace.apply(inspection_edits.record_identity(inspection(), {each.key: each.in_file for each in compared}))
    book = read_book(Source.of(_FOLDER / plan["book"]), file, options)
    workspace.apply(book_edits.import_book(workspace.data, engine.id, book.records))
    found = read_found(Source.of(_FOLDER / plan["found"]), file, options)
    workspace.apply(inspection_edits.import_found(inspection(), file, found))
    if "test" in plan:
        workspace.apply(measurement_edits.import_sheet(inspection(), file, _FOLDER / plan["test"]))
    if test := inspection().measurement:
        readings = read_readings(Source.of(_FOLDER / plan["readings"]), options)
        workspace.apply(measurement_edits.import_readings(inspection(), test, file, readings))


def write_demo(folder: Path) -> tuple[SurveyResult, Path, Path]:
    """The survey's result, the ship file and the report."""
    path = create_sample(folder)
    workspace = Workspace.open(path, read_only=True)
    try:
        result = workspace.result(workspace.data.surveys[-1])
        reports.save(path.with_suffix(".pdf"), reports.draft_pdf(workspace.data, result, workspace.content))
    finally:
        workspace.close()
    return result, path, path.with_suffix(".pdf")
