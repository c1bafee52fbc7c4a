"""The outcome of a measurement."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Literal

from surveyor_app.domain.findings.finding import Finding, Severity, Verdict, verdict_of
from surveyor_app.domain.measurement.analyser_worksheet import WorksheetResult
from surveyor_app.domain.measurement.cycles import Mode
from surveyor_app.domain.measurement.equipment import Permitted
from surveyor_app.domain.measurement.readings import ModeReadings
from surveyor_app.domain.measurement.sheet import Sheet
from surveyor_app.domain.monitoring.periods import Monitoring
from surveyor_app.domain.technical_file.technical_file import TechnicalFile, Tier
from surveyor_app.domain.values.numbers import one_decimal
from surveyor_app.domain.values.worked import Worked

ALLOWANCE_CAP_PCT = 15

MAIN_STEPS = ("H_a", "H_SC", "k_wr", "k_hd", "q_mew", "q_mNOx", "P", "e_NOx", "e_CO", "e_HC", "e_CO2", "e_O2", "W_F")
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
        """As measured or estimated, without auxiliaries."""
        return Decimal(f"{self.steps['P_m'].value:.6f}") if "P_m" in self.steps else self.given.get("power_kw")

    def value(self, symbol: str) -> float | None:
        return self.steps[symbol].value if symbol in self.steps else None


@dataclass(frozen=True)
class AnalyserAccuracy:
    gas: str
    percent_of_reading: Decimal
    percent_of_range: Decimal


@dataclass(frozen=True)
class Contribution:
    """How far the result moves if one instrument is as wrong as it may be."""

    symbol: str
    """Of the quantity that the instrument measures."""
    deviation: Permitted | AnalyserAccuracy | Decimal
    """How wrong it may be. A number is the per cent by which the test bed's fuel flow may be off."""
    g_kwh: float


@dataclass(frozen=True)
class Certainty:
    """It informs, and never changes a verdict."""

    margin_g_kwh: float
    """Negative for a result above the allowed value."""
    contributions: tuple[Contribution, ...]
    """The largest first."""

    @property
    def combined_g_kwh(self) -> float:
        return math.hypot(*(each.g_kwh for each in self.contributions))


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

    monitoring: Monitoring | None = None
    checks: tuple[tuple[str, WorksheetResult], ...] = ()
    """The latest of each kind, with its analyser's gas."""
    certainty: Callable[[], Certainty | None] = field(default=lambda: None, compare=False)
    """Worked out when first asked for, since it takes the whole calculation a dozen times."""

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
    def allowed(self) -> Worked:
        method, fuel = (allowance.percent for allowance in self.allowances)
        expression = f"{{L}} × (100 + min({{a_method}} + {{a_fuel}}, {ALLOWANCE_CAP_PCT})) / 100"
        inputs = {"L": float(self.limit.g_kwh), "a_method": method, "a_fuel": fuel}
        return Worked("allowed", float(self.allowed_g_kwh), "g/kWh", "6.3.11", expression, inputs)

    @property
    def totals(self) -> tuple[Worked, ...]:
        """The working that belongs to no one mode."""
        return (*self.weighted.values(), self.limit.worked, self.allowed)

    @property
    def provisional(self) -> bool:
        return any(f.rule == "fuel-not-analysed" and f.severity is Severity.OPEN for f in self.findings)

    @property
    def earliest(self) -> date:
        """The day of its oldest reading."""
        return (
            min((each.start.date() for each in self.monitoring.periods), default=self.sheet.date)
            if self.monitoring
            else self.sheet.date
        )

    @property
    def mode_cap_g_kwh(self) -> Decimal | None:
        """3.1.4, for Tier III alone."""
        return self.with_percent(50) if self.limit.tier == "III" else None

    @property
    def verdict(self) -> Verdict:
        return verdict_of(self.findings)
