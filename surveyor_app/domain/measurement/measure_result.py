"""The outcome of a measurement."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Literal

from surveyor_app.domain.findings.finding import Finding, Severity, Verdict, verdict_of
from surveyor_app.domain.measurement.allowance_percentages import ALLOWANCE_CAP_PCT
from surveyor_app.domain.measurement.analyser_worksheet import WorksheetResult
from surveyor_app.domain.measurement.cycles import Mode
from surveyor_app.domain.measurement.equipment import Permitted
from surveyor_app.domain.measurement.readings import ModeReadings
from surveyor_app.domain.measurement.sheet import Sheet
from surveyor_app.domain.monitoring.periods import Monitoring
from surveyor_app.domain.technical_file.technical_file import TechnicalFile, Tier
from surveyor_app.domain.values.numbers import one_decimal
from surveyor_app.domain.values.worked import Worked

MAIN_STEPS = ("H_a", "H_SC", "k_wr", "k_hd", "q_mew", "q_mNOx", "P", "e_NOx", "e_CO", "e_HC", "e_CO2", "e_O2", "W_F")
"""The computed quantities that stand in a mode's table, by symbol."""


@dataclass(frozen=True)
class Limit:
    """The NOx limit of a tier at a rated speed."""

    tier: Tier
    speed_rpm: Decimal
    worked: Worked
    of_family: bool = False

    @property
    def g_kwh(self) -> Decimal:
        """Return the limit, rounded to one decimal."""
        return one_decimal(self.worked.value)


@dataclass(frozen=True)
class Allowance:
    """One of the allowances of 6.3.11, with the reason why it is or is not granted."""

    name: str
    clause: str
    percent: int
    """Zero if it is not granted."""
    reason: str


@dataclass(frozen=True)
class Fault:
    """A missing or unusable input, and where it is."""

    source: Literal["technical file", "test sheet", "readings"]
    key: str
    cause: str
    mode: int | None = None
    row: int | None = None
    blank: bool = False


@dataclass(frozen=True)
class ModeResult:
    """One mode's readings, and what was worked out from them."""

    mode: Mode
    readings: ModeReadings
    given: Mapping[str, Decimal]
    """The readings that could be read, by quantity."""
    steps: Mapping[str, Worked]
    """The steps by symbol, in order of calculation. There are none if a fault stopped the calculation."""
    weight: float | None = None

    @property
    def power_kw(self) -> Decimal | None:
        """Return the power as measured or estimated, without auxiliaries."""
        if "P_m" in self.steps:
            return Decimal(f"{self.steps['P_m'].value:.6f}")
        return self.given.get("power_kw")

    def value(self, symbol: str) -> float | None:
        """Return the value of a step, or None if the mode has no such step."""
        if symbol in self.steps:
            return self.steps[symbol].value
        return None


@dataclass(frozen=True)
class AnalyserAccuracy:
    """The error that the Code permits for an analyser."""

    gas: str
    percent_of_reading: Decimal
    percent_of_range: Decimal


@dataclass(frozen=True)
class Contribution:
    """How far the result moves if one instrument is as wrong as it may be."""

    symbol: str
    """The symbol of the quantity that the instrument measures."""
    deviation: Permitted | AnalyserAccuracy | Decimal
    """How wrong it may be. A number is the per cent by which the test bed's fuel flow may be off."""
    g_kwh: float


@dataclass(frozen=True)
class Certainty:
    """How the result's margin compares with the instruments' errors. It never changes a verdict."""

    margin_g_kwh: float
    """Negative for a result above the allowed value."""
    contributions: tuple[Contribution, ...]
    """The largest comes first."""

    @property
    def combined_g_kwh(self) -> float:
        """Return the root of the sum of the squares of the contributions."""
        return math.hypot(*(contribution.g_kwh for contribution in self.contributions))


@dataclass(frozen=True)
class MeasureResult:
    """The figures and findings of a measurement."""

    file: TechnicalFile
    sheet: Sheet
    limit: Limit
    allowances: tuple[Allowance, ...]
    modes: tuple[ModeResult, ...]
    weighted: Mapping[str, Worked]
    """The weighted emission of each gas, in g/kWh."""
    faults: tuple[Fault, ...]
    findings: tuple[Finding, ...] = ()
    not_examined: tuple[str, ...] = ()
    readings_used: tuple[str, ...] = ()
    """The readings of the Code that this result rests on, as keys of resources/code/readings.toml."""

    monitoring: Monitoring | None = None
    checks: tuple[tuple[str, WorksheetResult], ...] = ()
    """The latest analyser check of each kind, with its analyser's gas."""
    certainty: Callable[[], Certainty | None] = field(default=lambda: None, compare=False)
    """A function, so that it runs only when asked for: it repeats the whole calculation a dozen times."""

    @property
    def nox(self) -> Worked | None:
        return self.weighted.get("NOx")

    @property
    def nox_rounded(self) -> Decimal | None:
        if self.nox is None:
            return None
        return one_decimal(self.nox.value)

    @property
    def allowance_percent(self) -> int:
        total = sum(allowance.percent for allowance in self.allowances)
        return min(total, ALLOWANCE_CAP_PCT)

    def with_percent(self, percent: int) -> Decimal:
        """Return the rounded limit plus this many per cent of it, with no further rounding."""
        return self.limit.g_kwh * (100 + percent) / 100

    @property
    def allowed_g_kwh(self) -> Decimal:
        return self.with_percent(self.allowance_percent)

    @property
    def is_over_allowed(self) -> bool:
        """Whether it has a figure above what is allowed, whether or not the test is valid."""
        return self.nox_rounded is not None and self.nox_rounded > self.allowed_g_kwh

    @property
    def allowed(self) -> Worked:
        """Return the limit plus its allowances, with the working."""
        method, fuel = (allowance.percent for allowance in self.allowances)
        expression = f"{{L}} × (100 + min({{a_method}} + {{a_fuel}}, {ALLOWANCE_CAP_PCT})) / 100"
        inputs = {"L": float(self.limit.g_kwh), "a_method": method, "a_fuel": fuel}
        return Worked("allowed", float(self.allowed_g_kwh), "g/kWh", "6.3.11", expression, inputs)

    @property
    def totals(self) -> tuple[Worked, ...]:
        """Return the steps that belong to the whole test and not to one mode."""
        return (*self.weighted.values(), self.limit.worked, self.allowed)

    @property
    def provisional(self) -> bool:
        """Return whether the figure may still change, because the fuel is not yet analysed."""
        return any(
            finding.rule == "fuel-not-analysed" and finding.severity is Severity.OPEN for finding in self.findings
        )

    @property
    def earliest(self) -> date:
        """Return the day of the oldest reading."""
        if self.monitoring and self.monitoring.periods:
            return min(period.start.date() for period in self.monitoring.periods)
        return self.sheet.date

    @property
    def mode_cap_g_kwh(self) -> Decimal | None:
        """Return the most that one mode may emit (3.1.4). Only Tier III has such a cap."""
        if self.limit.tier != "III":
            return None
        return self.with_percent(50)

    @property
    def verdict(self) -> Verdict:
        return verdict_of(self.findings)
