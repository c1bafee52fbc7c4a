"""How far the result would move if an instrument were as wrong as the Code permits."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from functools import partial

from surveyor_app.domain.errors import InvalidField
from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.measurement.equipment import REQUIREMENTS, Permitted, permitted
from surveyor_app.domain.measurement.measure_result import AnalyserAccuracy, Certainty, Contribution, MeasureResult
from surveyor_app.domain.measurement.readings import QUANTITIES
from surveyor_app.domain.measurement.sheet import Sheet
from surveyor_app.domain.values.language import format_number
from surveyor_app.domain.values.worked import Worked
from surveyor_app.formulas import humidity
from surveyor_app.rules.measurement.analyser_validity import range_of
from surveyor_app.rules.measurement.calculation_plan import Plan
from surveyor_app.rules.measurement.mode_calculation import work_out

ASSUMED_FUEL_ERROR_PCT = Decimal(5)
ESTIMATED_FUEL = rule_named("fuel-flow-estimated")


@dataclass(frozen=True)
class _Error:
    symbol: str
    deviation: Permitted | AnalyserAccuracy | Decimal
    least: float = 0
    """In the quantity's unit."""
    percent: float = 0
    """Of the reading. The larger of the two counts."""

    def moved(self, sign: int, value: float) -> float:
        return value + sign * max(self.least, abs(value) * self.percent / 100)


def certainty_of(plan: Plan, result: MeasureResult) -> Certainty | None:
    if result.nox is None:
        return None
    moves = (
        Contribution(error.symbol, error.deviation, _effect(plan, result, error)) for error in _errors(plan, result)
    )
    ranked = sorted((each for each in moves if each.g_kwh > 1e-9), key=lambda each: -each.g_kwh)
    return Certainty(float(result.allowed_g_kwh) - result.nox.value, tuple(ranked))


def estimated_fuel(plan: Plan, result: MeasureResult) -> Iterator[Finding]:
    if plan.sheet.fuel_flow != "test-bed" or result.nox is None:
        return
    case = "no-estimate" if plan.sheet.fuel_flow_error_pct is None else ""
    error = _bed_fuel_error(plan.sheet)
    yield ESTIMATED_FUEL.finding(case, error=format_number(error.percent), effect=f"{_effect(plan, result, error):.2f}")


def _bed_fuel_error(sheet: Sheet) -> _Error:
    percent = sheet.fuel_flow_error_pct or ASSUMED_FUEL_ERROR_PCT
    return _Error("q_mf", percent, percent=float(percent))


def _effect(plan: Plan, result: MeasureResult, error: _Error) -> float:
    """The larger of the moves up and down."""

    def nox(modes: Sequence[Mapping[str, Worked]]) -> float:
        weights = [each.weight or 0 for each in result.modes]
        mass, power = (
            sum(w * steps[symbol].value for w, steps in zip(weights, modes, strict=True)) for symbol in ("q_mNOx", "P")
        )
        return mass / power

    moves, as_read = [0.0], nox([each.steps for each in result.modes])
    for sign in (1, -1):
        # A reading at the edge of the possible can be moved one way only.
        with suppress(InvalidField, ZeroDivisionError):
            nudges = {error.symbol: partial(error.moved, sign)}
            moves.append(
                abs(nox([work_out(plan, each.mode, each.given, nudges) for each in result.modes]) / as_read - 1)
            )
    return max(moves) * (result.nox.value if result.nox else 0)


def _errors(plan: Plan, result: MeasureResult) -> Iterator[_Error]:
    sheet = plan.sheet
    values: dict[str, list[float]] = {}
    for each in result.modes:
        known = {QUANTITIES[key].symbol: float(value) for key, value in each.given.items()}
        for symbol, value in (known | {s: step.value for s, step in each.steps.items()}).items():
            values.setdefault(symbol, []).append(value)

    def instrument(symbol: str, measures: str, scale: float = 1) -> _Error:
        row = permitted(measures, on_bed=sheet.on_bed)
        rated = {"P_m": plan.file.engine.rated_power_kw, "n_d": plan.file.engine.rated_speed_rpm}
        maximum = float(rated.get(symbol) or max(values[symbol]))
        absolute, of_maximum, of_reading = (
            float(row.deviation.get(basis, 0)) for basis in ("absolute", "maximum", "reading")
        )
        return _Error(symbol, row, absolute * scale or of_maximum * maximum / 100, of_reading)

    for gas, symbol in (("NOx", "c_NOxd" if "c_NOxd" in values else "c_NOxw"), ("CO2", "c_CO2d")):
        scale = max((range_of(each) or 0 for each in sheet.analyser if each.gas == gas), default=0)
        of_reading, of_range = REQUIREMENTS["analyser_pct_of_reading"], REQUIREMENTS["analyser_pct_of_range"]
        accuracy = AnalyserAccuracy(gas, of_reading, of_range)
        yield _Error(symbol, accuracy, float(scale * of_range / 100), of_reading)
    if sheet.fuel_flow == "test-bed":
        yield _bed_fuel_error(sheet)
    measured = {
        "P_m": "power",
        "n_d": "speed",
        "q_liquid": "fuel flow",
        "q_gas": "fuel flow",
        "q_maw": "air flow",
        "t_a": "temperature",
        "t_SC": "temperature",
        "p_b": "pressure",
        "p_C": "charge air pressure",
    }
    measured |= {"q_mew": "exhaust flow"} if sheet.exhaust_flow == "direct" else {}
    yield from (instrument(symbol, measures) for symbol, measures in measured.items() if symbol in values)
    vapour = humidity.saturation_pressure(temperature_c=max(*values["t_a"], 0)).value
    one_percent = humidity.intake_humidity(
        saturation_kpa=vapour, relative_pct=1, barometer_kpa=min(values["p_b"])
    ).value
    yield instrument("H_a", "humidity", one_percent)
