"""A technical file as tables of text: what the editor holds, and what a workbook holds."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal, get_args

from pydantic import Field

from surveyor_app.domain.checklist import PARAMETERS
from surveyor_app.domain.cycles import CYCLES
from surveyor_app.domain.language import tr
from surveyor_app.domain.model import Record
from surveyor_app.domain.technical_file import TIERS, Device
from surveyor_app.domain.wording import ASPIRATIONS, CONCEPTS, FUELS

Row = dict[str, str]
Kind = Literal["text", "number", "whole", "day", "flag", "choice", "texts", "numbers", "choices"]
YES, NO = tr("Yes"), tr("No")


@dataclass(frozen=True)
class Slot:
    """A column, or a line of the engine's particulars."""

    key: str
    title: str
    kind: Kind = "text"
    options: Mapping[str, str] = field(default_factory=dict)
    """From each value to its words."""
    hint: str = ""


def _same(*values: str) -> dict[str, str]:
    return {value: value for value in values}


ENGINE = (
    Slot("manufacturer", tr("Manufacturer")),
    Slot("model", tr("Model")),
    Slot("serial_number", tr("Serial number")),
    Slot("cylinders", tr("Cylinders"), "whole"),
    Slot("rated_power_kw", tr("Rated power, kW"), "number", hint="kW"),
    Slot("rated_speed_rpm", tr("Rated speed, rpm"), "number", hint="rpm"),
    Slot("test_cycles", tr("Test cycles"), "choices", _same(*CYCLES), "E2, E3, D2, C1"),
    Slot("tier", tr("Tier"), "choice", _same(*TIERS)),
    Slot("fuel", tr("Fuel"), "choice", FUELS),
    Slot("aspiration", tr("Air supply"), "choice", ASPIRATIONS),
    Slot("charge_air_cooler", tr("Has a charge air cooler"), "flag"),
    Slot("concept", tr("Certified as"), "choice", CONCEPTS),
)
APPROVAL = (
    Slot("technical_file", tr("Technical file number")),
    Slot("approved_on", tr("Approved on"), "day"),
    Slot("eiapp_certificate", tr("EIAPP certificate number")),
    Slot("nox_g_kwh", tr("Certified NOx, g/kWh"), "number", hint="g/kWh"),
)
RARER = (
    Slot("family", tr("Name of the family or group")),
    Slot("family_max_speed_rpm", tr("Its highest speed, rpm"), "number", hint="rpm"),
    Slot("other_tiers", tr("Also certified to tier"), "choices", _same(*TIERS)),
    Slot("devices", tr("NOx-reducing devices"), "choices", _same(*get_args(Device)), "SCR, EGR"),
    Slot("cylinder_names", tr("Cylinder names"), "texts", hint=tr("if not 1, 2, 3")),
    Slot("intermediate_speed_rpm", tr("C1 intermediate speed, rpm"), "number", hint="rpm"),
    Slot("intermediate_power_kw", tr("C1 intermediate power, kW"), "number", hint="kW"),
    Slot("idle_speed_rpm", tr("C1 idle speed, rpm"), "number", hint="rpm"),
)
PARTICULAR_SLOTS = (*ENGINE, *APPROVAL, *RARER)

_NAME, _UNIT = Slot("name", tr("Name")), Slot("unit", tr("Unit"))
_RANGE = (Slot("min", tr("Min"), "number"), Slot("max", tr("Max"), "number"))
_ITEM = (
    Slot("per_cylinder", tr("Per cylinder"), "flag"),
    Slot("parameter", tr("Parameter"), "choice", {name: tr(each.title) for name, each in PARAMETERS.items()}),
    Slot("aliases", tr("Other names"), "texts"),
    Slot("page", tr("Page")),
    Slot("method", tr("Method")),
    Slot("id", tr("Id")),
)
TABLE_SLOTS: dict[str, tuple[Slot, ...]] = {
    "component": (
        _NAME,
        Slot("approved", tr("Approved marks"), "texts"),
        Slot("as_built", tr("As built")),
        *_ITEM,
        Slot("revision_separator", tr("Revision after")),
        Slot("software", tr("Software"), "flag"),
    ),
    "setting": (_NAME, *_RANGE, _UNIT, Slot("as_built", tr("As built"), "number"), *_ITEM),
    "operating_value": (
        _NAME,
        Slot("load_percent", tr("Loads, %"), "numbers"),
        Slot("min", tr("Min at each"), "numbers"),
        Slot("max", tr("Max at each"), "numbers"),
        _UNIT,
        *_ITEM,
        Slot("air", tr("Air factor"), "number"),
        Slot("coolant", tr("Coolant factor"), "number"),
        Slot("offset", tr("Offset"), "number"),
    ),
    "amendment": (
        Slot("amendment", tr("Reference")),
        Slot("from", tr("Valid from"), "day"),
        Slot("item", tr("Item")),
        Slot("mark", tr("Added marks"), "texts"),
        *_RANGE,
    ),
    "test_bed": (
        Slot("cycle", tr("Cycle"), "choice", _same(*CYCLES)),
        Slot("lhv_mj_kg", tr("LHV, MJ/kg"), "number"),
        Slot("power_kw", tr("Power, kW"), "numbers"),
        Slot("fuel_flow_kg_h", tr("Fuel, kg/h"), "numbers"),
        Slot("charge_air_ref_temp_c", tr("Charge air reference, °C"), "numbers"),
        Slot("nox_g_h", tr("NOx, g/h"), "numbers"),
        Slot("nox_g_kwh", tr("Certified, g/kWh"), "number"),
        Slot("aux_power_kw", tr("Auxiliaries, kW"), "numbers"),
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
ITEM_TABLES = ("component", "setting", "operating_value")


class FileDraft(Record):
    """It counts for nothing until it is made into the engine's technical file."""

    engine_id: str = ""
    particulars: Row = Field(default_factory=dict)
    tables: dict[str, tuple[Row, ...]] = Field(default_factory=dict)

    def rows(self, table: str) -> tuple[Row, ...]:
        return self.tables.get(table, ())

    def with_rows(self, table: str, rows: Iterable[Row]) -> "FileDraft":
        filled = ({key: text for key, text in row.items() if text} for row in rows)
        return self.replace(tables=self.tables | {table: tuple(filter(None, filled))})


@dataclass(frozen=True)
class Problem:
    """Why a draft is not yet a technical file."""

    table: str
    index: int
    key: str
    cause: str

    @property
    def title(self) -> str:
        return next((slot.title for slot in TABLE_SLOTS.get(self.table, PARTICULAR_SLOTS) if slot.key == self.key), "")


@dataclass(frozen=True)
class Proposal:
    """Read from the maker's text, and worth nothing until the user confirms it."""

    table: str
    cells: Row
    page: int | None
    line: str


def joined(texts: Iterable[str]) -> str:
    """Several texts in one cell.

    >>> joined(["042", "A,1"]), separated('042; "A,1"')
    ('042, "A,1"', ['042', 'A,1'])
    """
    return ", ".join(
        '"' + text.replace('"', '""') + '"' if re.search(r'[,;，；、\n"]| / | or ', text) else text for text in texts
    )


def separated(cell: str) -> list[str]:
    found = re.findall(r'\s*(?:"((?:[^"]|"")*)"\s*(?=[,;，；、\n]|$)|([^,;，；、\n]+))', cell)
    texts = ([quoted.replace('""', '"')] if quoted else re.split(" / | or ", bare) for quoted, bare in found)
    return [text.strip() for each in texts for text in each if text.strip()]
