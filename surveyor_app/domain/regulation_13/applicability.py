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
    """How an engine came to be on the ship, and what else regulation 13 asks about it."""

    origin: Origin = "original"
    changed_on: Day | None = None
    emergency_only: bool = False
    power_kw: Positive | None = None
    """The rated power of an engine that has no technical file."""
    litres_per_cylinder: Positive | None = None
    approved_method: Literal["fitted", "none-available"] | None = None
    tier_iii_waiver: str = ""
    """The Administration's acceptance that a replacement engine cannot meet Tier III (13.2.2)."""


class ControlArea(Model):
    """A NOx emission control area, with the dates from which a ship needs Tier III in it."""

    id: str
    name: str
    constructed_from: date | None = None
    contract_from: date | None = None
    delivered_from: date | None = None
    in_force: date | None = None


AREAS = tuple(map(ControlArea.model_validate, REGULATION["area"]))


@dataclass(frozen=True)
class AreaNeed:
    """Whether an engine needs Tier III in one area, and why."""

    area: ControlArea
    tier_iii: bool | None
    """None where only the flag can say."""
    reason: str
    traded: bool
    """Whether the ship sails in this area."""


@dataclass(frozen=True)
class Applicability:
    """Whether regulation 13 applies to an engine, why, and which tiers it needs."""

    applies: bool | None
    """None while a particular is missing."""
    reason: str
    clause: str
    tier: Tier | None = None
    """The tier that is needed outside the Tier III areas."""
    areas: tuple[AreaNeed, ...] = ()
    by_approved_method: bool = False
