"""The texts on a measurement that the window, the report and the workbook share."""

import re

from surveyor_app.bundle import load_data
from surveyor_app.domain.findings.state import State
from surveyor_app.domain.measurement.cycles import Mode
from surveyor_app.domain.measurement.measure_result import MeasureResult
from surveyor_app.domain.measurement.readings import QUANTITIES
from surveyor_app.domain.measurement.sheet import GasFuel, LiquidFuel, Sampling, Sheet
from surveyor_app.domain.monitoring.periods import Monitoring
from surveyor_app.domain.values.language import format_number, format_value, tr
from surveyor_app.presentation.measurement.sheet_labels import (
    ANALYSIS,
    APPROVALS,
    EXHAUST_METHODS,
    FUEL_FLOWS,
    POWER_METHODS,
    SURVEY_KIND_LABELS,
    VENUES,
)

_QUANTITY_NAMES = {quantity.symbol: quantity.label for quantity in QUANTITIES.values()}
_SYMBOL_NAMES: dict[str, str] = _QUANTITY_NAMES | load_data("code/symbols")
_GAS = "(NOx|CO2|CO|HC|O2)"
_NAMES_BY_PATTERN = {
    _GAS: tr("Weighted {0}"),
    f"{_GAS}_19": tr("Weighted {0} before formula (21)"),
    f"e_{_GAS}": tr("{0} of the mode"),
    f"q_m{_GAS}": tr("{0} mass flow"),
    f"c_{_GAS}w": tr("{0}, wet"),
    f"u_{_GAS}": tr("Density ratio for {0}"),
    "W_([0-9]+)": tr("Nominal weight of mode {0}"),
}


def measurement_title(result: MeasureResult) -> str:
    """Return the name of the Code's method by which the measurement was made."""
    if result.monitoring:
        return tr("Direct measurement and monitoring (6.4)")
    if result.sheet.on_bed:
        return tr("Test by chapter 5")
    return tr("Simplified measurement (6.3)")


def mode_label(mode: Mode) -> str:
    """Return a mode's short name, such as "75 %" or "idle"."""
    if mode.section == "idle":
        return tr("idle")
    if mode.section == "intermediate":
        return f"{mode.load_pct} % {tr('int.')}"
    return f"{mode.load_pct} %"


def symbol_name(symbol: str) -> str:
    """Return what a formula's symbol stands for, or the symbol itself if it has no name.

    >>> symbol_name("q_mCO"), symbol_name("w_BET_G")
    ('CO mass flow', 'Carbon in the fuel, gas')
    """
    if symbol in _SYMBOL_NAMES:
        return tr(_SYMBOL_NAMES[symbol])
    if symbol.endswith("_L"):
        return f"{symbol_name(symbol.removesuffix('_L'))}, {tr('liquid')}"
    if symbol.endswith("_G"):
        return f"{symbol_name(symbol.removesuffix('_G'))}, {tr('gas')}"
    for pattern, template in _NAMES_BY_PATTERN.items():
        if match := re.fullmatch(pattern, symbol):
            return template.format(match[1])
    return symbol


def other_gases(result: MeasureResult) -> str:
    """Return the weighted emission of each gas other than NOx."""
    emissions = []
    for gas, weighted in result.weighted.items():
        if "NOx" not in gas:
            emissions.append(f"{gas} {format_number(weighted.value, 3)} g/kWh")
    return "; ".join(emissions)


def conditions_of(sheet: Sheet) -> list[tuple[str, str]]:
    """Return a label and a text for each condition of a test: its methods, approvals and fuels."""
    pairs = [
        (tr("Test"), f"{SURVEY_KIND_LABELS[sheet.survey]}, {format_value(sheet.date)}"),
        (tr("Cycle"), sheet.cycle),
        (tr("Exhaust flow"), EXHAUST_METHODS[sheet.exhaust_flow]),
        (tr("Fuel flow"), FUEL_FLOWS[sheet.fuel_flow]),
        (tr("Power"), POWER_METHODS[sheet.power]),
        (tr("Sampling point"), sampling_text(sheet.sampling)),
    ]
    if sheet.on_bed:
        pairs.append((tr("Tested"), VENUES[sheet.venue]))
    if sheet.out_of_operation:
        periods = [tr("{low} to {high}", low=period.start, high=period.end) for period in sheet.out_of_operation]
        pairs.append((tr("Out of operation"), "; ".join(periods)))
    if sheet.load_by == "speed":
        pairs.append((tr("Load points"), tr("Set by speed (6.4.6.2)")))
    if sheet.power == "speed-curve":
        points = [
            f"{format_value(point.speed_rpm)} rpm {format_value(point.power_kw)} kW" for point in sheet.speed_curve
        ]
        pairs.append((tr("Speed curve"), "; ".join(points)))
    for key, label in APPROVALS.items():
        if reference := getattr(sheet, key):
            pairs.append((label, reference))
    if sheet.fuel:
        pairs.append((tr("Liquid fuel"), fuel_text(sheet.fuel)))
    if sheet.gas:
        pairs.append((tr("Gas fuel"), fuel_text(sheet.gas)))
    return pairs


def sampling_text(sampling: Sampling) -> str:
    """Return what is stated about the place of the probe in the exhaust pipe."""
    templates_and_values = (
        (tr("pipe diameter {0} m"), sampling.pipe_diameter_m),
        (tr("{0} m after the outlet"), sampling.after_outlet_m),
        (tr("{0} m before the exit"), sampling.before_exit_m),
        (tr("approval {0}"), sampling.approval or None),
    )
    parts = []
    for template, value in templates_and_values:
        if value is not None:
            parts.append(template.format(format_value(value)))
    return ", ".join(parts)


def fuel_text(fuel: LiquidFuel | GasFuel) -> str:
    """Return a fuel's grade if it has one, its kind and its analysis."""
    properties = ANALYSIS | {"density_kg_m3": (tr("Density"), "kg/m³")}
    stated = []
    for key, (label, unit) in properties.items():
        value = getattr(fuel, key, None)
        if value is not None:
            stated.append(f"{label} {format_value(value)} {unit}".strip())
    analysis = ", ".join(stated) or tr("not analysed")
    grade = getattr(fuel, "grade", None) or ""
    return f"{grade} {fuel.kind}: {analysis}".strip()


def period_text(monitoring: Monitoring, mode_number: int) -> tuple[State, str]:
    """Return a state and a sentence on the period of the log that is used for a mode, or on why there is none."""
    period = next((period for period in monitoring.periods if period.mode == mode_number), None)
    if period is None:
        return State.TO_DO, monitoring.misses.get(mode_number, tr("No log has been searched."))
    text = tr(
        "Ten minutes from {start}, with a coefficient of variance of {cov} %.",
        start=f"{format_value(period.start)}:{period.start:%S}",
        cov=f"{period.cov_pct:.2f}",
    )
    if period.latest:
        return State.OK, text
    return State.NOTE, f"{text} {tr('The surveyor chose it over a later period.')}"
