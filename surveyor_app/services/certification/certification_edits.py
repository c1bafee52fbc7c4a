"""Edits to the certification work on an engine."""

from collections.abc import Mapping
from datetime import date
from typing import Any

from surveyor_app.domain.ship.ship_data import ShipData
from surveyor_app.domain.survey.survey import Inspection, Survey
from surveyor_app.domain.survey.survey_result import EngineResult
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.language import format_number, format_value, tr
from surveyor_app.rules.certification.family_and_group import member_details_for, number_in
from surveyor_app.services.workspace.workspace import Edit

__all__ = ["member_details_for", "number_in"]

HOLDER = "certification"
"""The id of the survey that holds the certification work."""
_FUEL_WORDS = {"liquid": "Distillate or residual", "dual": "Dual fuel", "gas": "Gas"}


def begin(data: ShipData, today: date) -> Edit:
    """Add the survey that holds the certification work, unless it exists already."""
    holder = data.get(Survey, HOLDER) or Survey(id=HOLDER, kind="initial", date=today, certification=True)
    return Edit(tr("Begin certification work"), [holder])


def _certification_edit(inspection: Inspection, **fields: Any) -> Edit:
    return Edit(
        tr("Change the certification data"),
        [inspection.replace(certification=inspection.certification.replace(**fields))],
    )


def set_details(inspection: Inspection, **texts: str) -> Edit:
    """Set details of the certification by key. An empty text removes one."""
    details = inspection.certification.details | texts
    filled = {key: text for key, text in details.items() if text}
    return _certification_edit(inspection, details=filled)


def set_members(inspection: Inspection, cells: Mapping[tuple[int, str], str]) -> Edit:
    """Set cells in the table of member engines, given by the member's index and the key."""
    members = [dict(member) for member in inspection.certification.members]
    for (index, key), text in cells.items():
        members[index][key] = text.strip()
    return _certification_edit(inspection, members=members)


def add_member(result: EngineResult, file: TechnicalFile) -> Edit:
    """Add a member engine to the family or group.

    The first member is this engine. A further one starts as a copy of the last, so that only what differs is typed.
    """
    members = result.inspection.certification.members
    if members:
        new_member = members[-1] | {"name": "", "parent": "No", "nox": ""}
    else:
        new_member = _this_engine_as_member(result, file)
    return _certification_edit(result.inspection, members=(*members, new_member))


def _this_engine_as_member(result: EngineResult, file: TechnicalFile) -> dict[str, str]:
    details = result.inspection.certification.details
    engine = file.engine
    nox = file.approval.nox_g_kwh
    if result.measurement and result.measurement.nox_rounded:
        nox = result.measurement.nox_rounded
    member = {
        "name": engine.model,
        "parent": _yes_or_no(details.get("role") != "Member"),
        "nox": format_value(nox),
        "cylinders": str(engine.cylinders),
        "power": format_number(engine.rated_power_kw / engine.cylinders),
        "speed": format_value(engine.rated_speed_rpm),
        "aspiration": "Natural" if engine.aspiration == "natural" else "Pressure charged",
        "fuel": _FUEL_WORDS[engine.fuel],
        "egr": _yes_or_no("EGR" in file.devices),
        "water": _yes_or_no("water injection" in file.devices or "emulsified fuel" in file.devices),
        "charge_cooling": _yes_or_no(engine.charge_air_cooler),
        "after_treatment": "Reduction catalyst" if "SCR" in file.devices else "None",
        "ignition": "Compression" if engine.fuel == "liquid" else "",
    }
    for key in ("strokes", "bore", "stroke", "layout", "timing"):
        member[key] = details.get(key, "")
    return member


def _yes_or_no(answer: bool) -> str:
    """Return the word that is stored, which is never translated."""
    return "Yes" if answer else "No"


def remove_member(inspection: Inspection, index: int) -> Edit:
    members = inspection.certification.members
    kept = [member for position, member in enumerate(members) if position != index]
    return _certification_edit(inspection, members=kept)
