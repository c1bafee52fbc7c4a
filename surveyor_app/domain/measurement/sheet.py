"""How a measurement was made: method, fuel, approvals and instruments, with the keys of its TOML form."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from surveyor_app.domain.base import Day, Model, Name, NotNegative, Number, Percent, Positive
from surveyor_app.domain.measurement.cycles import Cycle
from surveyor_app.domain.measurement.equipment import Analyser, Equipment, Instrument
from surveyor_app.domain.technical_file.technical_file import CalorificValue, Format, Tier
from surveyor_app.domain.values.language import tr

SurveyKind = Literal["initial", "annual", "intermediate", "renewal"]
Occasion = Literal[SurveyKind, "pre-certification", "device-retest"]
ExhaustMethod = Literal["carbon-balance", "air-and-fuel", "direct"]

PowerMethod = Literal["measured", "generator", "volts-and-amps", "speed-curve"]


class Analysis(Model):
    """A fuel's analysis. Shares are by mass, and a blank share was not analysed."""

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
    density_kg_m3: Annotated[Number, Field(ge=450, le=1100)] | None = None
    """The density at the temperature of the flow meter."""


class GasFuel(Analysis):
    kind: Name = "natural gas"


class Sampling(Model):
    """Where the probe sits in the exhaust pipe (5.9.3.1)."""

    pipe_diameter_m: Annotated[Positive, Field(le=6)] | None = None
    after_outlet_m: NotNegative | None = None
    """The distance from the outlet of the engine, turbocharger or last after-treatment device."""
    before_exit_m: NotNegative | None = None
    approval: str = ""
    """The Administration's reference, where the pipe has no room for these distances."""


class CurvePoint(Model):
    """One point of the curve that gives power from speed."""

    speed_rpm: Positive
    power_kw: Positive


class Period(Model):
    """A run of days, including the first and the last."""

    start: Day = Field(alias="from")
    end: Day = Field(alias="to")

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.end < self.start:
            raise ValueError(tr("this period ends before it begins."))
        return self


class Sheet(Model):
    """The test sheet."""

    format: Format
    survey: Occasion
    date: Day
    cycle: Cycle
    exhaust_flow: ExhaustMethod
    fuel_flow: Literal["measured", "test-bed"] = "measured"
    fuel_flow_error_pct: Annotated[Positive, Field(le=50)] | None = None
    """The estimated error of a test-bed fuel flow."""
    power: PowerMethod = "measured"
    speed_curve: tuple[CurvePoint, ...] = ()
    generator_efficiency_pct: Annotated[Number, Field(ge=50, le=100)] | None = None
    """The efficiency for every mode that has none of its own."""
    load_by: Literal["power", "speed"] = "power"
    """What sets the load points of E3 in monitoring (6.4.6.2)."""
    venue: Literal["test-bed", "on-board", "separate-device"] = "test-bed"
    """Where a pre-certification test was made."""
    power_approval: str = ""
    cooling_bath_kpa: Annotated[Number, Field(ge=0, le=3)] | None = None
    sampling: Sampling = Sampling()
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
        """Return whether the test is made to certify the engine, and not in a survey on board."""
        return self.survey in ("pre-certification", "device-retest")

    @property
    def on_bed(self) -> bool:
        """Return whether the test must meet chapter 5, as a test-bed test does."""
        return self.survey == "pre-certification"

    @property
    def equipment(self) -> tuple[Equipment, ...]:
        return (*self.analyser, *self.instrument)
