"""Edits to the certification work on an engine."""

from collections.abc import Mapping
from datetime import date
from typing import Any

from surveyor_app.domain.ship.ship_data import ShipData
from surveyor_app.domain.survey.survey import Inspection, Survey
from surveyor_app.domain.survey.survey_result import EngineResult
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.language import format_number, format_value, tr
from surveyor_app.rules.certification.family_and_group import asked_of, number_in
from surveyor_app.services.workspace.workspace import Edit

__all__ = ["asked_of", "number_in"]

HOLDER = "certification"
"""The id of the survey that holds it."""


def begin(data: ShipData, today: date) -> Edit:
    holder = data.get(Survey, HOLDER) or Survey(id=HOLDER, kind="initial", date=today, certification=True)
    return Edit(tr("Begin certification work"), [holder])


def _with(inspection: Inspection, **fields: Any) -> Edit:
    return Edit(
        tr("Change the certification data"),
        [inspection.replace(certification=inspection.certification.replace(**fields))],
    )


def set_details(inspection: Inspection, **texts: str) -> Edit:
    return _with(
        inspection, details={key: text for key, text in (inspection.certification.details | texts).items() if text}
    )


def set_members(inspection: Inspection, cells: Mapping[tuple[int, str], str]) -> Edit:
    """By engine and key."""
    members = [dict(each) for each in inspection.certification.members]
    for (index, key), text in cells.items():
        members[index][key] = text.strip()
    return _with(inspection, members=members)


def add_member(result: EngineResult, file: TechnicalFile) -> Edit:
    """The first is this engine. A further one starts as a copy, so that only what differs is typed."""
    work, engine, test = result.inspection.certification, file.engine, result.measurement
    if work.members:
        return _with(
            result.inspection, members=(*work.members, work.members[-1] | {"name": "", "parent": "No", "nox": ""})
        )
    yes_no = {True: "Yes", False: "No"}
    known = {
        "name": engine.model,
        "parent": yes_no[work.details.get("role") != "Member"],
        "nox": format_value((test and test.nox_rounded) or file.approval.nox_g_kwh),
        "cylinders": str(engine.cylinders),
        "power": format_number(engine.rated_power_kw / engine.cylinders),
        "speed": format_value(engine.rated_speed_rpm),
        "aspiration": "Natural" if engine.aspiration == "natural" else "Pressure charged",
        "fuel": {"liquid": "Distillate or residual", "dual": "Dual fuel", "gas": "Gas"}[engine.fuel],
        "egr": yes_no["EGR" in file.devices],
        "water": yes_no[bool(file.devices & {"water injection", "emulsified fuel"})],
        "charge_cooling": yes_no[engine.charge_air_cooler],
        "after_treatment": "Reduction catalyst" if "SCR" in file.devices else "None",
        "ignition": "Compression" if engine.fuel == "liquid" else "",
    }
    return _with(
        result.inspection,
        members=(
            known | {key: work.details.get(key, "") for key in ("strokes", "bore", "stroke", "layout", "timing")},
        ),
    )


def remove_member(inspection: Inspection, index: int) -> Edit:
    return _with(inspection, members=[each for n, each in enumerate(inspection.certification.members) if n != index])
