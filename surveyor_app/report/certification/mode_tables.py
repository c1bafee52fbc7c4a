"""The tables of the emissions test report that have a column for each mode."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

from reportlab.platypus import Flowable

from surveyor_app.domain.certification.certification import CertificationResult
from surveyor_app.domain.measurement.measure_result import ModeResult
from surveyor_app.domain.measurement.readings import QUANTITIES
from surveyor_app.domain.survey.survey_result import EngineResult
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.language import format_number, format_value, tr
from surveyor_app.presentation.measurement.measurement_text import symbol_name
from surveyor_app.report.layout.composer import Cell, Composer, Right


@dataclass(frozen=True)
class ModeRow:
    """One row of a table by mode."""

    name: str
    unit: str
    text_of: Callable[[ModeResult], str]
    """Returns the row's cell for a mode."""


def mode_table(composer: Composer, result: EngineResult, mode_rows: Iterable[ModeRow]) -> list[Flowable]:
    """Return a table of these rows, under two rows that give each mode's load and speed."""
    if not (result.measurement and result.measurement.modes):
        return [composer.text(tr("No test is entered."))]
    modes = result.measurement.modes
    load_row = ModeRow(tr("Power or torque"), "%", lambda mode_result: str(mode_result.mode.load_pct))
    speed_row = ModeRow(tr("Speed"), "%", _speed_text)
    rows = []
    for mode_row in (load_row, speed_row, *mode_rows):
        cells: list[Cell] = [mode_row.name, mode_row.unit]
        for mode_result in modes:
            text = mode_row.text_of(mode_result).replace(tr("intermediate"), tr("int."))
            cells.append(Right(text or "–"))
        rows.append(cells)
    headings: list[Cell] = [tr("Mode"), ""]
    name_width = 27 if len(modes) > 5 else 38
    widths = [name_width, 8]
    for mode_result in modes:
        headings.append(Right(str(mode_result.mode.number)))
        widths.append(10)
    return composer.table(headings, rows, widths)


def emissions_rows(result: EngineResult) -> list[ModeRow]:
    """Return the rows of sheet 4: ambient and gaseous emissions data."""
    mass_flows = [_mass_flow(gas) for gas in ("NOx", "CO", "CO2", "O2", "HC")]
    return [
        _entered_list(result, "mode_times", tr("Time at the start")),
        *_ambient_rows(),
        *_concentration_rows(),
        _step("k_hd"),
        _step("k_wr"),
        *mass_flows,
        _step("e_NOx", "g/kWh"),
    ]


def engine_data_rows(result: EngineResult, file: TechnicalFile) -> list[ModeRow]:
    """Return the rows of sheet 5: engine test data."""
    rack_name = tr("Fuel rack, or gas admission time") if file.engine.fuel == "gas" else tr("Fuel rack")
    return [
        _entered_list(result, "mode_times", tr("Time at the start")),
        _reading("speed_rpm"),
        _reading("aux_power_kw"),
        _entered_list(result, "dynamometer", tr("Dynamometer setting"), "kW"),
        _step("P", "kW"),
        _certification_step(result, "p_me", tr("Mean effective pressure"), "kPa"),
        replace(_reading("fuel_rack"), name=rack_name),
        _certification_step(result, "b_e", tr("Specific fuel consumption, uncorrected"), "g/kWh"),
        *_flow_rows(),
        _reading("exhaust_temp_c"),
        _reading("back_pressure_kpa"),
        _reading("inlet_depression_kpa"),
        _reading("coolant_in_c"),
        _reading("coolant_out_c"),
        *_charge_air_rows(),
        _reading("fuel_temp_c"),
    ]


def technical_file_rows() -> list[ModeRow]:
    """Return the rows of section 2: test data for the technical file."""
    return [
        _step("P", "kW"),
        _reading("speed_rpm"),
        *_flow_rows(),
        *_charge_air_rows(),
        *_ambient_rows(),
        *_concentration_rows(),
        _step("H_SC", "g/kg"),
        _step("k_wr"),
        _step("k_hd"),
        _mass_flow("NOx"),
        _step("e_NOx", "g/kWh"),
    ]


def _ambient_rows() -> list[ModeRow]:
    return [
        _reading("barometer_kpa"),
        _reading("intake_temp_c"),
        _step("H_a", "g/kg"),
        _reading("relative_humidity_pct"),
        _reading("dew_point_c"),
        _reading("wet_bulb_c"),
        _step("f_a"),
    ]


def _concentration_rows() -> list[ModeRow]:
    return [
        _dry_or_wet_reading("nox_dry_ppm", "nox_wet_ppm"),
        _reading("co_dry_ppm"),
        _reading("co2_dry_pct"),
        _reading("o2_dry_pct"),
        _reading("hc_wet_ppmc"),
    ]


def _flow_rows() -> list[ModeRow]:
    return [_step("q_mf", "kg/h"), _reading("air_flow_wet_kg_h"), _step("q_mew", "kg/h")]


def _charge_air_rows() -> list[ModeRow]:
    return [
        _reading("charge_air_temp_c"),
        _step("p_C", "kPa", fallback_reading="charge_air_kpa_abs"),
        ModeRow(tr(QUANTITIES["charge_air_ref_temp_c"].label), "°C", _reference_temperature_text),
    ]


def _speed_text(mode_result: ModeResult) -> str:
    if mode_result.mode.section:
        return tr(mode_result.mode.section)
    return str(mode_result.mode.speed_pct)


def _reference_temperature_text(mode_result: ModeResult) -> str:
    """Return the charge air reference temperature that the humidity correction used."""
    correction = mode_result.steps.get("k_hd")
    if correction is None or "t_SCRef" not in correction.inputs:
        return ""
    return format_number(correction.inputs["t_SCRef"])


def _reading(key: str) -> ModeRow:
    """Return the row of a measured quantity."""
    quantity = QUANTITIES[key]
    return ModeRow(tr(quantity.label), quantity.unit, lambda mode_result: format_value(mode_result.given.get(key)))


def _dry_or_wet_reading(dry_key: str, wet_key: str) -> ModeRow:
    """Return the row of a concentration that may be measured dry or wet. Each cell says which it was."""

    def text_of(mode_result: ModeResult) -> str:
        for key in (dry_key, wet_key):
            if key in mode_result.given:
                return f"{format_value(mode_result.given[key])} {tr(QUANTITIES[key].basis)}"
        return ""

    quantity = QUANTITIES[dry_key]
    name_without_basis, _, _ = tr(quantity.label).partition(",")
    return ModeRow(name_without_basis, quantity.unit, text_of)


def _step(symbol: str, unit: str = "", scale: float = 1, fallback_reading: str = "") -> ModeRow:
    """Return the row of a computed value. Where it was not computed, the fallback reading is shown."""

    def text_of(mode_result: ModeResult) -> str:
        value = mode_result.value(symbol)
        if value is None:
            return format_value(mode_result.given.get(fallback_reading))
        return format_number(value * scale)

    return ModeRow(f"{symbol_name(symbol)}, {symbol}", unit, text_of)


def _mass_flow(gas: str) -> ModeRow:
    """Return the row of a gas's mass flow, which is computed in g/h and printed in kg/h."""
    return _step(f"q_m{gas}", "kg/h", scale=0.001)


def _certification_step(result: EngineResult, symbol: str, name: str, unit: str) -> ModeRow:
    """Return the row of a value that is computed only for certification."""
    certification = result.certification or CertificationResult()

    def text_of(mode_result: ModeResult) -> str:
        step = certification.by_mode[mode_result.mode.number].get(symbol)
        if step is None:
            return ""
        return format_number(step.value, 4)

    return ModeRow(name, unit, text_of)


def _entered_list(result: EngineResult, key: str, name: str, unit: str = "") -> ModeRow:
    """Return the row of a detail that is typed as one list, with a value for each mode in turn."""
    entered = result.inspection.certification.details.get(key, "")
    values = re.split(r"\s*;\s*|,?\s+", entered)
    by_mode_number = dict(enumerate(values, 1))
    return ModeRow(name, unit, lambda mode_result: by_mode_number.get(mode_result.mode.number, ""))
