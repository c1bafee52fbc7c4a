"""A ship, its engines and their record books."""

import re
from typing import Annotated

from pydantic import AfterValidator

from surveyor_app.domain.base import Day, Model, Name, Positive, Record
from surveyor_app.domain.regulation_13.applicability import Installation
from surveyor_app.domain.technical_file.technical_file import EngineIdentity, TechnicalFile
from surveyor_app.domain.values.language import tr
from surveyor_app.domain.values.marks import normalise


def _imo_number(text: str) -> str:
    """Blank is allowed: small ships have no number."""
    if not text.strip():
        return ""
    digits = normalise(text).removeprefix("imo")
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
