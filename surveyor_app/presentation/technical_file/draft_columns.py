"""The columns of a technical file's tables, as the editor and the workbook show them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, get_args

from surveyor_app.domain.checklist.parameters import PARAMETERS
from surveyor_app.domain.measurement.cycles import CYCLES
from surveyor_app.domain.technical_file.draft import Problem
from surveyor_app.domain.technical_file.technical_file import TIERS, Device
from surveyor_app.domain.values.language import tr
from surveyor_app.presentation.technical_file.file_text import ASPIRATIONS, CONCEPTS, FUELS

Kind = Literal["text", "number", "whole", "day", "flag", "choice", "texts", "numbers", "choices"]
YES = tr("Yes")
NO = tr("No")


@dataclass(frozen=True)
class DraftColumn:
    """A column, or a line of the engine's particulars."""

    key: str
    title: str
    kind: Kind = "text"
    options: Mapping[str, str] = field(default_factory=dict)
    """The label of each value that can be chosen."""
    hint: str = ""


def _options(*values: str) -> dict[str, str]:
    """Return options whose labels are the values themselves."""
    return {value: value for value in values}


ENGINE = (
    DraftColumn("manufacturer", tr("Manufacturer")),
    DraftColumn("model", tr("Model")),
    DraftColumn("serial_number", tr("Serial number")),
    DraftColumn("cylinders", tr("Cylinders"), "whole"),
    DraftColumn("rated_power_kw", tr("Rated power, kW"), "number", hint="kW"),
    DraftColumn("rated_speed_rpm", tr("Rated speed, rpm"), "number", hint="rpm"),
    DraftColumn("test_cycles", tr("Test cycles"), "choices", _options(*CYCLES), "E2, E3, D2, C1"),
    DraftColumn("tier", tr("Tier"), "choice", _options(*TIERS)),
    DraftColumn("fuel", tr("Fuel"), "choice", FUELS),
    DraftColumn("aspiration", tr("Air supply"), "choice", ASPIRATIONS),
    DraftColumn("charge_air_cooler", tr("Has a charge air cooler"), "flag"),
    DraftColumn("concept", tr("Certified as"), "choice", CONCEPTS),
)
APPROVAL = (
    DraftColumn("technical_file", tr("Technical file number")),
    DraftColumn("approved_on", tr("Approved on"), "day"),
    DraftColumn("eiapp_certificate", tr("EIAPP certificate number")),
    DraftColumn("nox_g_kwh", tr("Certified NOx, g/kWh"), "number", hint="g/kWh"),
)
OPTIONAL_COLUMNS = (
    DraftColumn("family", tr("Name of the family or group")),
    DraftColumn("family_max_speed_rpm", tr("Its highest speed, rpm"), "number", hint="rpm"),
    DraftColumn("other_tiers", tr("Also certified to tier"), "choices", _options(*TIERS)),
    DraftColumn("devices", tr("NOx-reducing devices"), "choices", _options(*get_args(Device)), "SCR, EGR"),
    DraftColumn("cylinder_names", tr("Cylinder names"), "texts", hint=tr("if not 1, 2, 3")),
    DraftColumn("intermediate_speed_rpm", tr("C1 intermediate speed, rpm"), "number", hint="rpm"),
    DraftColumn("intermediate_power_kw", tr("C1 intermediate power, kW"), "number", hint="kW"),
    DraftColumn("idle_speed_rpm", tr("C1 idle speed, rpm"), "number", hint="rpm"),
)
PARTICULAR_COLUMNS = (*ENGINE, *APPROVAL, *OPTIONAL_COLUMNS)
_NAME = DraftColumn("name", tr("Name"))
_UNIT = DraftColumn("unit", tr("Unit"))
_PARAMETER_TITLES = {name: tr(parameter.title) for name, parameter in PARAMETERS.items()}
_RANGE = (DraftColumn("min", tr("Min"), "number"), DraftColumn("max", tr("Max"), "number"))
_ITEM = (
    DraftColumn("per_cylinder", tr("Per cylinder"), "flag"),
    DraftColumn("parameter", tr("Parameter"), "choice", _PARAMETER_TITLES),
    DraftColumn("aliases", tr("Other names"), "texts"),
    DraftColumn("page", tr("Page")),
    DraftColumn("method", tr("Method")),
    DraftColumn("id", tr("Id")),
)
TABLE_COLUMNS: dict[str, tuple[DraftColumn, ...]] = {
    "component": (
        _NAME,
        DraftColumn("approved", tr("Approved marks"), "texts"),
        DraftColumn("as_built", tr("As built")),
        *_ITEM,
        DraftColumn("revision_separator", tr("Revision after")),
        DraftColumn("software", tr("Software"), "flag"),
    ),
    "setting": (_NAME, *_RANGE, _UNIT, DraftColumn("as_built", tr("As built"), "number"), *_ITEM),
    "operating_value": (
        _NAME,
        DraftColumn("load_percent", tr("Loads, %"), "numbers"),
        DraftColumn("min", tr("Min at each"), "numbers"),
        DraftColumn("max", tr("Max at each"), "numbers"),
        _UNIT,
        *_ITEM,
        DraftColumn("air", tr("Air factor"), "number"),
        DraftColumn("coolant", tr("Coolant factor"), "number"),
        DraftColumn("offset", tr("Offset"), "number"),
    ),
    "amendment": (
        DraftColumn("amendment", tr("Reference")),
        DraftColumn("from", tr("Valid from"), "day"),
        DraftColumn("item", tr("Item")),
        DraftColumn("mark", tr("Added marks"), "texts"),
        *_RANGE,
    ),
    "test_bed": (
        DraftColumn("cycle", tr("Cycle"), "choice", _options(*CYCLES)),
        DraftColumn("lhv_mj_kg", tr("LHV, MJ/kg"), "number"),
        DraftColumn("power_kw", tr("Power, kW"), "numbers"),
        DraftColumn("fuel_flow_kg_h", tr("Fuel, kg/h"), "numbers"),
        DraftColumn("charge_air_ref_temp_c", tr("Charge air reference, °C"), "numbers"),
        DraftColumn("nox_g_h", tr("NOx, g/h"), "numbers"),
        DraftColumn("nox_g_kwh", tr("Certified, g/kWh"), "number"),
        DraftColumn("aux_power_kw", tr("Auxiliaries, kW"), "numbers"),
    ),
}
TABLE_TITLES = {
    "engine": tr("Engine"),
    "component": tr("Components"),
    "setting": tr("Settings"),
    "operating_value": tr("Operating values"),
    "amendment": tr("Amendments"),
    "test_bed": tr("Test bed"),
}


def problem_title(problem: Problem) -> str:
    """Return the title of the column that a problem is in, or an empty text if it is in none."""
    for column in TABLE_COLUMNS.get(problem.table, PARTICULAR_COLUMNS):
        if column.key == problem.key:
            return column.title
    return ""
