"""Analysers and instruments, and what appendices III and IV ask of them."""

from decimal import Decimal
from functools import cache
from typing import Literal

from surveyor_app.bundle import load_data
from surveyor_app.domain.base import Day, Model, NotNegative, Number, Positive
from surveyor_app.domain.measurement.analyser_worksheet import Worksheet

Gas = Literal["NOx", "CO2", "CO", "HC", "O2"]
Measured = Literal[
    "speed",
    "torque",
    "power",
    "fuel flow",
    "air flow",
    "exhaust flow",
    "temperature",
    "pressure",
    "charge air pressure",
    "humidity",
]
Basis = Literal["reading", "maximum", "absolute"]

GAS_UNITS = {"NOx": "ppm", "CO2": "%", "CO": "ppm", "HC": "ppmC", "O2": "%"}
REQUIREMENTS = load_data("code/instruments")


class Analyser(Model):
    """A gas analyser with its zero and span checks, which count only when they are complete.

    Concentrations are in the unit that its gas is read in.
    """

    gas: Gas
    calibrated_on: Day | None = None
    span_gas: Positive | None = None
    zero_before: Number | None = None
    zero_after: Number | None = None
    span_before: Number | None = None
    span_after: Number | None = None
    range: Positive | None = None
    name: str = ""
    """Make, model and serial number, by which it is known on the next ship."""
    type: str = ""
    """Its measuring principle, such as CLD."""
    approval: str = ""
    """The Administration's reference, for a principle that the Code does not name."""
    span_gas_expires_on: Day | None = None
    checks: tuple[Worksheet, ...] = ()

    @property
    def subject(self) -> str:
        """Return what it measures."""
        return self.gas

    @property
    def blanks(self) -> list[str]:
        """Return the blank fields among those of the calibration and the zero and span checks."""
        needed = ("calibrated_on", "span_gas", "zero_before", "zero_after", "span_before", "span_after")
        return [key for key in needed if getattr(self, key) is None]


class Instrument(Model):
    """A measuring instrument other than an analyser."""

    measures: Measured
    calibrated_on: Day | None = None
    name: str = ""
    deviation: NotNegative | None = None
    """The deviation on its calibration certificate."""
    deviation_of: Basis | None = None
    """What the deviation is a share of. If not given, it is what appendix IV uses for this instrument on board."""

    @property
    def subject(self) -> str:
        """Return what it measures."""
        return self.measures


Equipment = Analyser | Instrument


class Permitted(Model):
    """One row of appendix IV's tables."""

    months: int
    deviation: dict[Basis, Decimal]
    unit: str = ""

    def basis_of(self, instrument: Instrument) -> Basis:
        """Return what the instrument's deviation is a share of."""
        if instrument.deviation_of:
            return instrument.deviation_of
        bases_on_board = list(permitted(instrument.measures, on_bed=False).deviation)
        return bases_on_board[0]


@cache
def permitted(measures: str, *, on_bed: bool) -> Permitted:
    """Return the deviation and calibration interval that appendix IV permits for this kind of instrument."""
    table = "test_bed" if on_bed else "on_board"
    return Permitted.model_validate(REQUIREMENTS[table][measures])


def blank_details(equipment: Equipment) -> list[str]:
    """Return the blank fields among those that a survey asks for beyond the calibration."""
    if isinstance(equipment, Instrument):
        if equipment.deviation is None:
            return ["deviation"]
        return []
    return [key for key in ("type", "range", "span_gas_expires_on") if not getattr(equipment, key)]
