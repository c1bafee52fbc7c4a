"""The kinds of table, and which field each of their columns is."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

from surveyor_app.domain.measurement.readings import QUANTITIES, Quantity
from surveyor_app.domain.values import units
from surveyor_app.domain.values.language import tr
from surveyor_app.files.tables.heading_words import NAMES, Heading, Vocabulary, comparison_key, unit_hinted, unit_in
from surveyor_app.presentation.record_book.book_text import BOOK_COLUMNS

_VALUE_FIELDS = ("old", "new", "found")
_FILLER_WORDS = re.compile(r"(?i)\b(imo|id( no\.?| number)?|mark(ing)?|value|on (the )?engine)(?!\w)")
_SAYS_OBSERVED = re.compile(r"(?i)found|actual|measured|observed|reading|实测|實測|检查")
_SAYS_APPROVED = re.compile(r"(?i)technical|\btf\b|approved|required|expected|specified|limit|技术案卷")
_HUMIDITY_WORDS = {"relative_humidity_pct": "rel|rh|相", "humidity_g_kg": "abs|绝对"}
_RECORDED_AND_JUDGED = ("exhaust_temp_c", "inlet_depression_kpa", "back_pressure_kpa")


@dataclass(frozen=True)
class Meaning:
    """The field that a column gives."""

    field: str
    unit: str = ""
    """The unit that the column is written in, if it is known."""

    def __str__(self) -> str:
        if self.unit:
            return f"{self.field}:{self.unit}"
        return self.field


@dataclass(frozen=True, eq=False)
class Layout:
    """One kind of table: its fields, and how to recognise their headings."""

    name: str
    fields: Mapping[str, str]
    """Labels by canonical column name."""
    required: tuple[str, ...]
    vocabulary: Vocabulary
    may_run_across: bool = False
    """Whether the headings may run down the sheet, with a column for every record."""
    in_blocks: bool = False
    """Whether the table may continue under other headings, or on other sheets."""
    fewest_rows: int = 1
    """How many records a sheet without headings must have before the user is asked about it."""

    def heading(self, text: str) -> Heading | None:
        """Return what a heading says, or None if this kind of table has no such column."""
        squeezed = comparison_key(text)
        for field in self.fields:
            if comparison_key(field) == squeezed:
                return Heading(field)
        return self.vocabulary.read(text) or self._heading_with_extra_words(text)

    def _heading_with_extra_words(self, text: str) -> Heading | None:
        # A hint in brackets, such as the date's format, is not part of the name, but it may hold the unit.
        name, hint = re.split(r"[(\[（]|$", text, maxsplit=1)
        heading = self.vocabulary.read(name)
        if heading is None:
            heading = self.vocabulary.read(_FILLER_WORDS.sub(" ", name))
            if heading is None or heading.name not in _VALUE_FIELDS:
                return None
        # A column that copies the technical file's values must not be taken for what was found.
        if heading.name == "found" and _SAYS_APPROVED.search(hint) and not _SAYS_OBSERVED.search(name):
            return None
        return replace(heading, unit=heading.unit or unit_hinted(hint))

    def meanings(self, text: str, cell_units: Sequence[str]) -> list[Meaning]:
        """Return every meaning that a heading could have. `cell_units` are the units written in its first cells."""
        if heading := self.heading(text):
            return [Meaning(heading.name, heading.unit)]
        return []

    def unit_in(self, text: str) -> str:
        """Return the unit that a heading states, whether or not the heading is known."""
        if heading := self.heading(text):
            return heading.unit
        return unit_in(text)

    def missing(self, fields: Collection[str]) -> list[str]:
        """Return the required fields that are not among `fields`."""
        return [field for field in self.required if field not in fields]

    def is_only_recorded(self, field: str) -> bool:
        """Return whether no verdict depends on a field. Of two columns for such a field, the first is enough."""
        if field == "remarks":
            return True
        return field in QUANTITIES and QUANTITIES[field].recorded and field not in _RECORDED_AND_JUDGED


class _BookLayout(Layout):
    def heading(self, text: str) -> Heading | None:
        """Also read headings such as "C/E sign", and "Part / setting", where both halves name the same field."""
        if found := super().heading(text):
            return found
        if len(text) < 30 and re.search(r"(?i)\bsign(ed|ature)?\.?$", text):
            return Heading("signed_by")
        halves = {self.vocabulary.read(half) for half in re.split(r"/|&|\bor\b", text)}
        if len(halves) == 1:
            return halves.pop()
        return None

    def missing(self, fields: Collection[str]) -> list[str]:
        """Return the missing fields. A book that says in free text what was done needs only the date."""
        missing = super().missing(fields)
        has_only_remarks = "remarks" in fields and "item" not in fields and "new" not in fields
        if "text" in fields or has_only_remarks:
            return [field for field in missing if field == "date"]
        return missing


class ReadingsLayout(Layout):
    """A table of measured quantities. One heading may fit several of them, such as dry and wet NOx."""

    def heading(self, text: str) -> Heading | None:
        name, _, unit = text.strip().removesuffix("]").partition("[")
        key = re.sub(r"[\s-]+", "_", name.strip().lower())
        # A canonical name includes its unit, which a row of units may repeat.
        if key in self.fields and (not unit or _is_own_unit(key, unit)):
            return Heading(key)
        return self.vocabulary.read(text)

    def meanings(self, text: str, cell_units: Sequence[str]) -> list[Meaning]:
        heading = self.heading(text)
        if heading is None:
            return []
        if heading.name == "mode":
            return [Meaning("mode")]
        if heading.name in QUANTITIES:
            return [Meaning(heading.name, QUANTITIES[heading.name].unit)]
        unit = heading.unit
        if not unit and cell_units and all(cell_units):
            unit = cell_units[0]
        meanings = []
        for quantity in _quantities_named(heading, text):
            if not unit:
                meanings += [Meaning(quantity.key, usual_unit) for usual_unit in usual_units(quantity)]
            elif units.convert(Decimal(1), unit, quantity.unit) is not None:
                meanings.append(Meaning(quantity.key, unit))
        return meanings


def usual_units(quantity: Quantity) -> Sequence[str]:
    """Return the units that a quantity may be in when its column states none."""
    return quantity.ask_unit or (quantity.unit,)


def _is_own_unit(key: str, unit: str) -> bool:
    """Return whether `unit` is the quantity's own unit, in any spelling."""
    if key not in QUANTITIES:
        return False
    return all(units.convert(value, unit, QUANTITIES[key].unit) == value for value in (Decimal(0), Decimal(1)))


def _quantities_named(heading: Heading, text: str) -> list[Quantity]:
    """Return the quantities that a heading could name, whatever its unit."""
    family = [quantity for quantity in QUANTITIES.values() if quantity.family == heading.name]
    if heading.name == "humidity":
        named = [quantity for quantity in family if re.search(_HUMIDITY_WORDS[quantity.key], text.lower())]
        return named or family
    if heading.basis:
        return [quantity for quantity in family if quantity.basis == heading.basis]
    return family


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
