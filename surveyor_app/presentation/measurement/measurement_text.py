"""A measurement in words, where window, report and workbook must say the same."""

import re

from surveyor_app.bundle import load_data
from surveyor_app.domain.findings.state import State
from surveyor_app.domain.measurement.cycles import Mode
from surveyor_app.domain.measurement.measure_result import MeasureResult
from surveyor_app.domain.measurement.readings import QUANTITIES
from surveyor_app.domain.measurement.sheet import Analysis, Sampling, Sheet
from surveyor_app.domain.monitoring.periods import Monitoring
from surveyor_app.domain.values.language import format_number, format_value, tr
from surveyor_app.presentation.measurement.sheet_labels import (
    ANALYSIS,
    APPROVALS,
    EXHAUST_METHODS,
    FUEL_FLOWS,
    OCCASIONS,
    POWER_METHODS,
    VENUES,
)

_SYMBOLS: dict[str, str] = {q.symbol: q.label for q in QUANTITIES.values()} | load_data("code/symbols")
_GAS = "(NOx|CO2|CO|HC|O2)"
_PATTERNS = {
    _GAS: tr("Weighted {0}"),
    f"{_GAS}_19": tr("Weighted {0} before formula (21)"),
    f"e_{_GAS}": tr("{0} of the mode"),
    f"q_m{_GAS}": tr("{0} mass flow"),
    f"c_{_GAS}w": tr("{0}, wet"),
    f"u_{_GAS}": tr("Density ratio for {0}"),
    "W_([0-9]+)": tr("Nominal weight of mode {0}"),
}


def symbol_name(symbol: str) -> str:
    """
    >>> symbol_name("q_mCO"), symbol_name("w_BET_G")
    ('CO mass flow', 'Carbon in the fuel, gas')
    """
    if symbol in _SYMBOLS:
        return tr(_SYMBOLS[symbol])
    if symbol.endswith(("_L", "_G")):
        return f"{symbol_name(symbol[:-2])}, {tr('liquid') if symbol.endswith('L') else tr('gas')}"
    return next((words.format(m[1]) for each, words in _PATTERNS.items() if (m := re.fullmatch(each, symbol))), symbol)


def other_gases(result: MeasureResult) -> str:
    return "; ".join(
        f"{gas} {format_number(each.value, 3)} g/kWh" for gas, each in result.weighted.items() if "NOx" not in gas
    )


def analysis_text(fuel: Analysis) -> str:
    names = ANALYSIS | {"density_kg_m3": (tr("Density"), "kg/m³")}
    stated = ((label, getattr(fuel, key, None), unit) for key, (label, unit) in names.items())
    return ", ".join(
        f"{label} {format_value(value)} {unit}".strip() for label, value, unit in stated if value is not None
    ) or tr("not analysed")


def _sampling(point: Sampling) -> str:
    lengths = {
        tr("pipe diameter {0} m"): point.pipe_diameter_m,
        tr("{0} m after the outlet"): point.after_outlet_m,
        tr("{0} m before the exit"): point.before_exit_m,
        tr("approval {0}"): point.approval or None,
    }
    return ", ".join(words.format(format_value(value)) for words, value in lengths.items() if value is not None)


def conditions_of(sheet: Sheet) -> list[tuple[str, str]]:
    pairs = [
        (tr("Test"), f"{OCCASIONS[sheet.survey]}, {format_value(sheet.date)}"),
        (tr("Cycle"), sheet.cycle),
        (tr("Exhaust flow"), EXHAUST_METHODS[sheet.exhaust_flow]),
        (tr("Fuel flow"), FUEL_FLOWS[sheet.fuel_flow]),
        (tr("Power"), POWER_METHODS[sheet.power]),
        (tr("Sampling point"), _sampling(sheet.sampling)),
    ]
    if sheet.on_bed:
        pairs.append((tr("Tested"), VENUES[sheet.venue]))
    if sheet.out_of_operation:
        pairs.append(
            (
                tr("Out of operation"),
                "; ".join(tr("{low} to {high}", low=each.start, high=each.end) for each in sheet.out_of_operation),
            )
        )
    if sheet.load_by == "speed":
        pairs.append((tr("Load points"), tr("Set by speed (6.4.6.2)")))
    if sheet.power == "speed-curve":
        pairs.append(
            (
                tr("Speed curve"),
                "; ".join(f"{format_value(p.speed_rpm)} rpm {format_value(p.power_kw)} kW" for p in sheet.speed_curve),
            )
        )
    pairs += [(label, getattr(sheet, key)) for key, label in APPROVALS.items() if getattr(sheet, key)]
    if sheet.fuel:
        pairs.append(
            (tr("Liquid fuel"), f"{sheet.fuel.grade or ''} {sheet.fuel.kind}: {analysis_text(sheet.fuel)}".strip())
        )
    if sheet.gas:
        pairs.append((tr("Gas fuel"), f"{sheet.gas.kind}: {analysis_text(sheet.gas)}"))
    return pairs


def period_text(monitoring: Monitoring, mode: int) -> tuple[State, str]:
    period = next((each for each in monitoring.periods if each.mode == mode), None)
    if period is None:
        return State.TO_DO, monitoring.misses.get(mode, tr("No log has been searched."))
    text = tr(
        "Ten minutes from {start}, with a coefficient of variance of {cov} %.",
        start=f"{format_value(period.start)}:{period.start:%S}",
        cov=f"{period.cov_pct:.2f}",
    )
    return (
        (State.OK, text)
        if period.latest
        else (State.NOTE, f"{text} {tr('The surveyor chose it over a later period.')}")
    )


def measurement_title(result: MeasureResult) -> str:
    if result.monitoring:
        return tr("Direct measurement and monitoring (6.4)")
    return tr("Test by chapter 5") if result.sheet.on_bed else tr("Simplified measurement (6.3)")


def mode_label(mode: Mode) -> str:
    if mode.section == "idle":
        return tr("idle")
    return f"{mode.load_pct} %" + (f" {tr('int.')}" if mode.section == "intermediate" else "")
