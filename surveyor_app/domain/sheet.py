"""How a measurement was made: method, fuel, approvals and instruments, with the keys of its TOML form."""

from typing import Annotated, Literal

from pydantic import Field

from surveyor_app.domain.cycles import Cycle
from surveyor_app.domain.language import tr
from surveyor_app.domain.model import Day, Model, Name, Number, Percent, Positive
from surveyor_app.domain.technical_file import CalorificValue, Format, Tier

SurveyKind = Literal["initial", "annual", "intermediate", "renewal"]
Occasion = Literal[SurveyKind, "pre-certification", "device-retest"]
ExhaustMethod = Literal["carbon-balance", "air-and-fuel", "direct"]
Gas = Literal["NOx", "CO2", "CO", "HC", "O2"]
Measured = Literal[
    "speed", "torque", "power", "fuel flow", "air flow", "exhaust flow", "temperature", "pressure", "humidity"
]

OCCASIONS: dict[str, str] = {
    "initial": tr("Initial survey"),
    "annual": tr("Annual survey"),
    "intermediate": tr("Intermediate survey"),
    "renewal": tr("Renewal survey"),
    "pre-certification": tr("Pre-certification"),
    "device-retest": tr("Retest with a NOx-reducing device"),
}
EXHAUST_METHODS: dict[str, str] = {
    "carbon-balance": tr("Carbon balance (5.5.4)"),
    "air-and-fuel": tr("Air and fuel flows (5.5.3)"),
    "direct": tr("Measured directly (5.5.2)"),
}
APPROVALS = {
    "reduced_modes_approval": tr("Approval of fewer modes"),
    "residual_fuel_approval": tr("Approval of RM fuel"),
}
ANALYSIS = {
    "carbon_pct": (tr("Carbon"), "%"),
    "hydrogen_pct": (tr("Hydrogen"), "%"),
    "nitrogen_pct": (tr("Nitrogen"), "%"),
    "oxygen_pct": (tr("Oxygen"), "%"),
    "sulphur_pct": (tr("Sulphur"), "%"),
    "lhv_mj_kg": (tr("Net calorific value"), "MJ/kg"),
    "u_nox": (tr("u for NOx"), ""),
}


class Analysis(Model):
    """Shares are by mass. A blank one was not analysed."""

    carbon_pct: Percent | None = None
    hydrogen_pct: Percent | None = None
    nitrogen_pct: Percent | None = None
    oxygen_pct: Percent | None = None
    sulphur_pct: Percent | None = None
    lhv_mj_kg: CalorificValue | None = None
    u_nox: Annotated[Number, Field(ge=0.0014, le=0.002)] | None = None


class LiquidFuel(Analysis):
    kind: Name = "fuel oil"
    grade: Literal["DM", "RM"] | None = None


class GasFuel(Analysis):
    kind: Name = "natural gas"


class Analyser(Model):
    """Concentrations are in the unit that its gas is read in. The record counts only when complete."""

    gas: Gas
    calibrated_on: Day | None = None
    span_gas: Positive | None = None
    zero_before: Number | None = None
    zero_after: Number | None = None
    span_before: Number | None = None
    span_after: Number | None = None
    range: Positive | None = None

    @property
    def blanks(self) -> list[str]:
        needed = ("calibrated_on", "span_gas", "zero_before", "zero_after", "span_before", "span_after")
        return [key for key in needed if getattr(self, key) is None]


class Instrument(Model):
    measures: Measured
    calibrated_on: Day | None = None


class Period(Model):
    start: Day = Field(alias="from")
    end: Day = Field(alias="to")


class Sheet(Model):
    """The test sheet."""

    format: Format
    survey: Occasion
    date: Day
    cycle: Cycle
    exhaust_flow: ExhaustMethod
    fuel_flow: Literal["measured", "test-bed"] = "measured"
    tier: Tier | None = None
    withhold: tuple[Literal["method", "fuel"], ...] = ()
    out_of_operation: tuple[Period, ...] = ()
    reduced_modes_approval: str = ""
    residual_fuel_approval: str = ""
    monitoring_manual_approval: str = ""
    formula_21_approval: str = ""
    fuel: LiquidFuel | None = None
    gas: GasFuel | None = None
    analyser: tuple[Analyser, ...] = ()
    instrument: tuple[Instrument, ...] = ()

    @property
    def certifying(self) -> bool:
        return self.survey in ("pre-certification", "device-retest")
