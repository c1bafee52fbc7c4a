"""Whether regulation 13 applies to an engine, and which tier it needs where."""

from dataclasses import dataclass
from datetime import date
from typing import Literal

from surveyor_app.bundle import load_data
from surveyor_app.domain.language import tr
from surveyor_app.domain.model import Day, Model, Positive
from surveyor_app.domain.technical_file import Tier

REGULATION = load_data("code/regulation-13")

Origin = Literal["original", "identical", "replacement", "added", "modified", "uprated"]
ORIGINS: dict[Origin, str] = {
    "original": tr("Fitted when the ship was built"),
    "identical": tr("Replaced an identical engine"),
    "replacement": tr("Replaced an engine of another type"),
    "added": tr("Added later"),
    "modified": tr("Substantially modified"),
    "uprated": tr("Rating raised by over 10 %"),
}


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
class Scope:
    applies: bool | None
    """None while a particular is missing."""
    reason: str
    clause: str
    tier: Tier | None = None
    """Outside the Tier III areas."""
    areas: tuple[AreaNeed, ...] = ()
    by_approved_method: bool = False

    def tier_in(self, need: AreaNeed) -> str:
        if need.tier_iii is None:
            return tr("Check with the flag")
        return tr("Tier {tier}", tier="III" if need.tier_iii else self.tier)

    def area_cells(self, need: AreaNeed) -> list[str]:
        """The area, whether the ship trades there, the tier and the reason."""
        otherwise = tr("No") if any(each.traded for each in self.areas) else tr("Not stated")
        return [tr(need.area.name), tr("Yes") if need.traded else otherwise, self.tier_in(need), need.reason]

    @property
    def text(self) -> str:
        answers = {True: tr("Regulation 13 applies."), False: tr("Regulation 13 does not apply."), None: ""}
        return f"{answers[self.applies]} {self.reason} ({self.clause})".strip()
