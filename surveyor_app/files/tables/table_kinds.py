"""The kinds of table, and which field each of their columns is."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from surveyor_app.domain.measurement.readings import QUANTITIES
from surveyor_app.domain.values import units
from surveyor_app.domain.values.language import tr
from surveyor_app.files.tables.heading_words import NAMES, Heading, Vocabulary, squeeze, unit_hinted, unit_in
from surveyor_app.presentation.record_book.book_text import BOOK_COLUMNS

_VALUES = ("old", "new", "found")
_FILLING = re.compile(r"(?i)\b(imo|id( no\.?| number)?|mark(ing)?|value|on (the )?engine)(?!\w)")
_AS_SEEN = re.compile(r"(?i)found|actual|measured|observed|reading|实测|實測|检查")
_OF_THE_FILE = re.compile(r"(?i)technical|\btf\b|approved|required|expected|specified|limit|技术案卷")


@dataclass(frozen=True)
class Meaning:
    field: str
    unit: str = ""
    """That the column is written in, where it is known."""

    def __str__(self) -> str:
        return f"{self.field}:{self.unit}" if self.unit else self.field


@dataclass(frozen=True, eq=False)
class Layout:
    name: str
    fields: Mapping[str, str]
    """Labels by canonical column name."""
    required: tuple[str, ...]
    vocabulary: Vocabulary
    may_run_across: bool = False
    in_blocks: bool = False
    """Whether it may go on under other headings, or on other sheets."""
    fewest_rows: int = 1
    """That make a sheet without headings worth asking about."""

    def heading(self, text: str) -> Heading | None:
        if canonical := next((field for field in self.fields if squeeze(field) == squeeze(text)), None):
            return Heading(canonical)
        if found := self.vocabulary.read(text):
            return found
        # A hint in brackets, such as the date's format, is no part of the name, but may hold the unit.
        name, hint = re.split(r"[(\[（]|$", text, maxsplit=1)
        if not (found := self.vocabulary.read(name)):
            found = self.vocabulary.read(_FILLING.sub(" ", name))
            found = found if found and found.name in _VALUES else None
        if found and found.name == "found" and _OF_THE_FILE.search(hint) and not _AS_SEEN.search(name):
            return None
        return found and replace(found, unit=found.unit or unit_hinted(hint))

    def meanings(self, text: str, cell_units: Sequence[str]) -> list[Meaning]:
        """Every way that the heading can be taken; none for a column that is not ours."""
        heading = self.heading(text)
        return [Meaning(heading.name, heading.unit)] if heading else []

    def unit_in(self, text: str) -> str:
        heading = self.heading(text)
        return heading.unit if heading else unit_in(text)

    def missing(self, fields: Collection[str]) -> list[str]:
        return [field for field in self.required if field not in fields]

    def for_the_record(self, field: str) -> bool:
        """Whether no verdict can turn on it, so that of two such columns the first will do."""
        return field == "remarks" or (
            field in QUANTITIES
            and QUANTITIES[field].recorded
            and field not in ("exhaust_temp_c", "inlet_depression_kpa", "back_pressure_kpa")
        )


class _BookLayout(Layout):
    def heading(self, text: str) -> Heading | None:
        """Such as "C/E sign", or "Part / setting", where each half names the same field."""
        if found := super().heading(text):
            return found
        if len(text) < 30 and re.search(r"(?i)\bsign(ed|ature)?\.?$", text):
            return Heading("signed_by")
        halves = {self.vocabulary.read(half) for half in re.split(r"/|&|\bor\b", text)}
        return halves.pop() if len(halves) == 1 else None

    def missing(self, fields: Collection[str]) -> list[str]:
        """A book may say in words what was done."""
        in_words = "text" in fields or ("remarks" in fields and "item" not in fields and "new" not in fields)
        return [field for field in super().missing(fields) if field == "date" or not in_words]


class ReadingsLayout(Layout):
    def heading(self, text: str) -> Heading | None:
        name, _, unit = text.strip().removesuffix("]").partition("[")
        key = re.sub(r"[\s-]+", "_", name.strip().lower())
        # A canonical name has its unit, which a row of units may repeat.
        repeated = key in QUANTITIES and all(
            units.convert(x, unit, QUANTITIES[key].unit) == x for x in map(Decimal, "01")
        )
        return Heading(key) if key in self.fields and (repeated or not unit) else self.vocabulary.read(text)

    def meanings(self, text: str, cell_units: Sequence[str]) -> list[Meaning]:
        heading = self.heading(text)
        if heading is None:
            return []
        if heading.name == "mode":
            return [Meaning("mode")]
        if heading.name in QUANTITIES:
            return [Meaning(heading.name, QUANTITIES[heading.name].unit)]
        unit = heading.unit or (cell_units[0] if cell_units and all(cell_units) else "")
        family = [q for q in QUANTITIES.values() if q.family == heading.name]
        if heading.name == "humidity":
            said = {"relative_humidity_pct": "rel|rh|相", "humidity_g_kg": "abs|绝对"}
            family = [q for q in family if re.search(said[q.key], text.lower())] or family
        elif heading.basis:
            family = [q for q in family if q.basis == heading.basis]
        if unit:
            return [Meaning(q.key, unit) for q in family if units.convert(Decimal(1), unit, q.unit) is not None]
        return [Meaning(q.key, each) for q in family for each in q.ask_unit or (q.unit,)]


BOOK: Layout = _BookLayout(
    "record book",
    {**BOOK_COLUMNS, "text": tr("Free text"), "engine": tr("Engine"), "unit": tr("Unit of the values")},
    ("date", "item", "new"),
    Vocabulary(NAMES["book"]),
    in_blocks=True,
)
FOUND = Layout(
    "inspection",
    {
        "item": tr("Item"),
        "cylinder": tr("Cylinder"),
        "found": tr("Found"),
        "unit": tr("Unit of the value"),
        "load_percent": tr("Load"),
        "air_temp_c": tr("Air temperature"),
        "coolant_temp_c": tr("Coolant temperature"),
    },
    ("item", "found"),
    Vocabulary(NAMES["found"]),
    in_blocks=True,
)
SPARES = Layout(
    "spares",
    {"mark": tr("Mark"), "item": tr("Item"), "engine": tr("Engine"), "remarks": tr("Remarks")},
    ("mark",),
    Vocabulary(NAMES["spares"]),
)
READINGS: Layout = ReadingsLayout(
    "readings",
    {"mode": tr("Mode"), **{key: quantity.label for key, quantity in QUANTITIES.items()}},
    ("mode",),
    Vocabulary(NAMES["readings"]),
    may_run_across=True,
)
