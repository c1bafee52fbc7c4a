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

_MEASURED_BY = {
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
"""The instrument of appendix IV that measures each symbol."""

_ValuesBySymbol = Mapping[str, Sequence[float]]


@dataclass(frozen=True)
class _PermittedError:
    """The error that one quantity may have. The larger of `absolute` and `percent` counts."""

    symbol: str
    deviation: Permitted | AnalyserAccuracy | Decimal
    absolute: float = 0
    """In the quantity's unit."""
    percent: float = 0
    """In per cent of the reading."""

    def apply(self, sign: int, value: float) -> float:
        return value + sign * max(self.absolute, abs(value) * self.percent / 100)


def certainty_of(plan: Plan, result: MeasureResult) -> Certainty | None:
    """Return the result's margin and each instrument's effect on it, or None if there is no figure."""
    if result.nox is None:
        return None
    contributions = []
    for error in _permitted_errors(plan, result):
        effect = _effect_g_kwh(plan, result, error)
        if effect > 1e-9:
            contributions.append(Contribution(error.symbol, error.deviation, effect))
    contributions.sort(key=lambda contribution: -contribution.g_kwh)
    margin = float(result.allowed_g_kwh) - result.nox.value
    return Certainty(margin, tuple(contributions))


def estimated_fuel_findings(plan: Plan, result: MeasureResult) -> Iterator[Finding]:
    """Yield a finding that says how far the error of a test-bed fuel flow could move the result."""
    if plan.sheet.fuel_flow != "test-bed" or result.nox is None:
        return
    case = "no-estimate" if plan.sheet.fuel_flow_error_pct is None else ""
    error = _bed_fuel_error(plan.sheet)
    effect = _effect_g_kwh(plan, result, error)
    yield ESTIMATED_FUEL.finding(case, error=format_number(error.percent), effect=f"{effect:.2f}")


def _effect_g_kwh(plan: Plan, result: MeasureResult, error: _PermittedError) -> float:
    """Return how far the result moves when the error is added or taken off, whichever moves it more."""
    if result.nox is None:
        return 0.0
    nox_as_read = _weighted_nox(result, [mode_result.steps for mode_result in result.modes])
    relative_changes = [0.0]
    for sign in (1, -1):
        adjustments = {error.symbol: partial(error.apply, sign)}
        # A reading at the edge of what is possible can be moved one way only.
        with suppress(InvalidField, ZeroDivisionError):
            steps = [work_out(plan, mode_result.mode, mode_result.given, adjustments) for mode_result in result.modes]
            relative_changes.append(abs(_weighted_nox(result, steps) / nox_as_read - 1))
    return max(relative_changes) * result.nox.value


def _weighted_nox(result: MeasureResult, steps_of_modes: Sequence[Mapping[str, Worked]]) -> float:
    """Return formula (19) for these steps, with the weighting factors of `result`."""
    mass_flows = []
    powers = []
    for mode_result, steps in zip(result.modes, steps_of_modes, strict=True):
        weight = mode_result.weight or 0
        mass_flows.append(weight * steps["q_mNOx"].value)
        powers.append(weight * steps["P"].value)
    return sum(mass_flows) / sum(powers)


def _permitted_errors(plan: Plan, result: MeasureResult) -> Iterator[_PermittedError]:
    sheet = plan.sheet
    values = _values_by_symbol(result)
    nox_symbol = "c_NOxd" if "c_NOxd" in values else "c_NOxw"
    yield _analyser_error(sheet, "NOx", nox_symbol)
    yield _analyser_error(sheet, "CO2", "c_CO2d")
    if sheet.fuel_flow == "test-bed":
        yield _bed_fuel_error(sheet)
    for symbol, measures in _MEASURED_BY.items():
        if symbol in values:
            yield _instrument_error(plan, values, symbol, measures)
    if sheet.exhaust_flow == "direct" and "q_mew" in values:
        yield _instrument_error(plan, values, "q_mew", "exhaust flow")
    yield _instrument_error(plan, values, "H_a", "humidity", unit_factor=_humidity_of_one_percent(values))


def _values_by_symbol(result: MeasureResult) -> _ValuesBySymbol:
    """Return the values that each reading and each computed quantity has in the modes."""
    values: dict[str, list[float]] = {}
    for mode_result in result.modes:
        read = {QUANTITIES[key].symbol: float(value) for key, value in mode_result.given.items()}
        computed = {symbol: step.value for symbol, step in mode_result.steps.items()}
        for symbol, value in (read | computed).items():
            values.setdefault(symbol, []).append(value)
    return values


def _analyser_error(sheet: Sheet, gas: str, symbol: str) -> _PermittedError:
    ranges = [range_of(analyser) or 0 for analyser in sheet.analyser if analyser.gas == gas]
    scale = max(ranges, default=0)
    of_reading = REQUIREMENTS["analyser_pct_of_reading"]
    of_range = REQUIREMENTS["analyser_pct_of_range"]
    accuracy = AnalyserAccuracy(gas, of_reading, of_range)
    return _PermittedError(symbol, accuracy, absolute=float(scale * of_range / 100), percent=of_reading)


def _bed_fuel_error(sheet: Sheet) -> _PermittedError:
    percent = sheet.fuel_flow_error_pct or ASSUMED_FUEL_ERROR_PCT
    return _PermittedError("q_mf", percent, percent=float(percent))


def _instrument_error(
    plan: Plan, values: _ValuesBySymbol, symbol: str, measures: str, unit_factor: float = 1
) -> _PermittedError:
    """Return the error that appendix IV permits. `unit_factor` turns the table's unit into the symbol's unit."""
    row = permitted(measures, on_bed=plan.sheet.on_bed)
    absolute = float(row.deviation.get("absolute", 0)) * unit_factor
    if not absolute:
        of_maximum = float(row.deviation.get("maximum", 0))
        absolute = of_maximum * _engine_maximum(plan, values, symbol) / 100
    return _PermittedError(symbol, row, absolute=absolute, percent=float(row.deviation.get("reading", 0)))


def _engine_maximum(plan: Plan, values: _ValuesBySymbol, symbol: str) -> float:
    if symbol == "P_m":
        return float(plan.file.engine.rated_power_kw)
    if symbol == "n_d":
        return float(plan.file.engine.rated_speed_rpm)
    return float(max(values[symbol]))


def _humidity_of_one_percent(values: _ValuesBySymbol) -> float:
    """Return the g/kg that 1 % of relative humidity stands for, at the highest temperature and lowest pressure."""
    saturation = humidity.saturation_pressure(temperature_c=max(*values["t_a"], 0)).value
    return humidity.intake_humidity(saturation_kpa=saturation, relative_pct=1, barometer_kpa=min(values["p_b"])).value
