"""A ship, its engines and their record books."""

import re
from typing import Annotated

from pydantic import AfterValidator

from surveyor_app.domain.language import tr
from surveyor_app.domain.marks import fold
from surveyor_app.domain.model import Day, Model, Moment, Name, Positive, Record
from surveyor_app.domain.scope import Installation
from surveyor_app.domain.technical_file import EngineIdentity, TechnicalFile


def _imo_number(text: str) -> str:
    """Blank is allowed: small ships have no number."""
    if not text.strip():
        return ""
    digits = fold(text).removeprefix("imo")
    if not re.fullmatch("[0-9]{7}", digits):
        raise ValueError(tr("an IMO number has seven digits."))
    if sum(int(digit) * (7 - place) for place, digit in enumerate(digits[:6])) % 10 != int(digits[6]):
        raise ValueError(tr("the check digit, which is the last, does not match the other six."))
    return digits


class Ship(Record):
    name: Name
    imo_number: Annotated[str, AfterValidator(_imo_number)] = ""
    flag: str = ""
    constructed_on: Day | None = None
    contract_on: Day | None = None
    delivered_on: Day | None = None
    certificate_expires_on: Day | None = None
    """Of the IAPP certificate, which fixes the survey windows."""
    areas: tuple[str, ...] = ()
    """The emission control areas that it trades in, by id."""
    recreational: bool = False
    length_m: Positive | None = None
    gross_tonnage: Positive | None = None
    propulsion_kw: Positive | None = None
    small_propulsion_waiver: str = ""
    """The Administration's acceptance that a ship of under 750 kW cannot meet Tier III (13.5.2)."""
    fictional: bool = False

    @property
    def title(self) -> str:
        return f"{self.name} · IMO {self.imo_number}" if self.imo_number else self.name


class EngineRemoval(Model):
    """The record that an engine was taken off the ship."""

    day: Day
    reason: Name


class Engine(Record):
    name: Name
    position: int
    technical_file: TechnicalFile | None = None
    installation: Installation = Installation()
    removal: EngineRemoval | None = None

    @property
    def identity(self) -> EngineIdentity | None:
        return self.technical_file.identity if self.technical_file else None


class Spare(Record):
    """A part in the store, as written."""

    position: int = 0
    mark: str = ""
    item: str = ""
    engine: str = ""
    remarks: str = ""


class BookCorrection(Model):
    at: Moment
    by: Name
    reason: Name
    before: dict[str, str]
    """Every cell as it was."""


class BookEntry(Record):
    """A line of the record book of engine parameters, as written: the rules say what is wrong with it."""

    engine_id: str = ""
    position: int = 0
    row: int | None = None
    """In the spreadsheet that it came from."""
    date: str = ""
    item: str = ""
    cylinder: str = ""
    old: str = ""
    new: str = ""
    signed_by: str = ""
    remarks: str = ""
    entered_by: str = ""
    """`signed_by` is who verified it."""
    entered_at: Moment | None = None
    corrections: tuple[BookCorrection, ...] = ()
    struck_out: bool = False
    """By its last correction. It stays legible, and no longer counts."""
    text: str = ""
    """The line of a book that is kept in free text. It counts once someone has confirmed what it says."""
    beside_text: str = ""
    """Its item, cylinder and old value as they were imported, which confirming overwrites."""
    confirmed_by: str = ""
    dismissed_by: str = ""
    """Who found that it does not affect NOx."""
    removed: bool = False
    """Whether it was missing from a later import that replaced the book. It stays legible, and no longer counts."""

    @property
    def unconfirmed(self) -> bool:
        return bool(self.text) and not (self.confirmed_by or self.dismissed_by or self.struck_out or self.removed)

    @property
    def words(self) -> str:
        return " ".join(filter(None, (self.text, self.remarks)))

    @property
    def cells(self) -> dict[str, str]:
        return {key: getattr(self, key) for key in BOOK_COLUMNS}


BOOK_COLUMNS = {
    "date": tr("Date"),
    "item": tr("Item"),
    "cylinder": tr("Cylinder"),
    "old": tr("Old"),
    "new": tr("New"),
    "signed_by": tr("Signed by"),
    "remarks": tr("Remarks"),
}
