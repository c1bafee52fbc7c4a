"""Whether regulation 13 applies to an engine, and which tier it needs where."""

from dataclasses import dataclass
from datetime import date
from typing import Literal

from surveyor_app.bundle import load_data
from surveyor_app.domain.base import Day, Model, Positive
from surveyor_app.domain.technical_file.technical_file import Tier

REGULATION = load_data("code/regulation-13")

Origin = Literal["original", "identical", "replacement", "added", "modified", "uprated"]


class Installation(Model):
    origin: Origin = "original"
    changed_on: Day | None = None
    emergency_only: bool = False
    power_kw: Positive | None = None
    """For an engine with no technical file."""
    litres_per_cylinder: Positive | None = None
    approved_method: Literal["fitted", "none-available"] | None = None
    tier_iii_waiver: str = ""
    """The Administration's acceptance that a replacement engine cannot meet Tier III (13.2.2)."""


class ControlArea(Model):
    id: str
    name: str
    constructed_from: date | None = None
    contract_from: date | None = None
    delivered_from: date | None = None
    in_force: date | None = None


AREAS = tuple(map(ControlArea.model_validate, REGULATION["area"]))


@dataclass(frozen=True)
class AreaNeed:
    area: ControlArea
    tier_iii: bool | None
    """None where only the flag can say."""
    reason: str
    traded: bool


@dataclass(frozen=True)
class Applicability:
    applies: bool | None
    """None while a particular is missing."""
    reason: str
    clause: str
    tier: Tier | None = None
    """Outside the Tier III areas."""
    areas: tuple[AreaNeed, ...] = ()
    by_approved_method: bool = False
