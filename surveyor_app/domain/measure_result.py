"""The outcome of a measurement."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from surveyor_app.domain.cycles import Mode
from surveyor_app.domain.findings import Finding, Verdict, verdict_of
from surveyor_app.domain.language import tr
from surveyor_app.domain.numbers import one_decimal
from surveyor_app.domain.readings import ModeReadings
from surveyor_app.domain.sheet import Sheet
from surveyor_app.domain.technical_file import TechnicalFile, Tier
from surveyor_app.domain.worked import Worked

ALLOWANCE_CAP_PCT = 15

STEPS = {
    "H_a": tr("Intake air humidity"),
    "H_SC": tr("Charge air humidity at saturation"),
    "k_wr": tr("Dry/wet correction"),
    "k_hd": tr("Humidity and temperature correction"),
    "q_mew": tr("Exhaust flow"),
    "q_mNOx": tr("NOx mass flow"),
    "P": tr("Power"),
    "e_NOx": tr("NOx of the mode"),
}
"""The computed quantities that stand in a mode's table, by symbol."""


@dataclass(frozen=True)
class Limit:
    tier: Tier
    speed_rpm: Decimal
    worked: Worked
    of_family: bool = False

    @property
    def g_kwh(self) -> Decimal:
        return one_decimal(self.worked.value)

    @property
    def basis(self) -> str:
        text = tr("Tier {tier} at {speed} rpm", tier=self.tier, speed=self.speed_rpm)
        return f"{text}, {tr('the highest speed of its family or group (3.1.3)')}" if self.of_family else text


@dataclass(frozen=True)
class Allowance:
    name: str
    clause: str
    percent: int
    """Zero if it is not granted."""
    reason: str


@dataclass(frozen=True)
class Fault:
    """Input without which there is no figure."""

    source: Literal["technical file", "test sheet", "readings"]
    key: str
    cause: str
    mode: int | None = None
    row: int | None = None
    blank: bool = False


@dataclass(frozen=True)
class ModeResult:
    mode: Mode
    readings: ModeReadings
    given: Mapping[str, Decimal]
    """The readings that could be read, by quantity."""
    steps: Mapping[str, Worked]
    """In order of calculation, by symbol. Empty if a fault stopped it."""
    weight: float | None = None

    @property
    def power_kw(self) -> Decimal | None:
        """As measured, without auxiliaries."""
        return self.given.get("power_kw")

    def value(self, symbol: str) -> float | None:
        return self.steps[symbol].value if symbol in self.steps else None


@dataclass(frozen=True)
class MeasureResult:
    file: TechnicalFile
    sheet: Sheet
    limit: Limit
    allowances: tuple[Allowance, ...]
    modes: tuple[ModeResult, ...]
    weighted: Mapping[str, Worked]
    """g/kWh by gas."""
    faults: tuple[Fault, ...]
    findings: tuple[Finding, ...] = ()
    not_examined: tuple[str, ...] = ()
    readings_used: tuple[str, ...] = ()
    """The readings of the Code that this result rests on, as keys of resources/code/readings.toml."""

    @property
    def nox(self) -> Worked | None:
        return self.weighted.get("NOx")

    @property
    def nox_rounded(self) -> Decimal | None:
        return one_decimal(self.nox.value) if self.nox else None

    @property
    def allowance_percent(self) -> int:
        return min(sum(allowance.percent for allowance in self.allowances), ALLOWANCE_CAP_PCT)

    def with_percent(self, percent: int) -> Decimal:
        """The limit plus so many per cent of it, exactly."""
        return self.limit.g_kwh * (100 + percent) / 100

    @property
    def allowed_g_kwh(self) -> Decimal:
        return self.with_percent(self.allowance_percent)

    @property
    def mode_cap_g_kwh(self) -> Decimal | None:
        """3.1.4, for Tier III alone."""
        return self.with_percent(50) if self.limit.tier == "III" else None

    @property
    def verdict(self) -> Verdict:
        return verdict_of(self.findings)
