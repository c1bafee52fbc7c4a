"""The fields of the test sheet's forms."""

import re
from typing import Any

from surveyor_app.domain.errors import UnreadableValue
from surveyor_app.domain.measurement.sheet import CurvePoint, Period
from surveyor_app.domain.values.dates import parse_date
from surveyor_app.domain.values.language import capitalised, format_value, tr
from surveyor_app.domain.values.numbers import parse_number
from surveyor_app.gui.widgets.fields import Choice, Day, Field, Flag, Number, Text
from surveyor_app.presentation.measurement.sheet_labels import (
    ANALYSIS,
    APPROVALS,
    EXHAUST_METHODS,
    FUEL_FLOWS,
    POWER_METHODS,
    VENUES,
)
from surveyor_app.services.measurement.measurement_form import FUEL_KINDS


def _split_pairs(text: str, separator: str, error_message: str) -> list[list[str]]:
    """Split the text at its semicolons, and then split each part in two at the `separator` pattern."""
    pairs = []
    for part in text.split(";"):
        if not part.strip():
            continue
        pair = re.split(separator, part)
        if len(pair) != 2:
            raise UnreadableValue(error_message)
        pairs.append(pair)
    return pairs


class _SpeedCurveField(Field):
    """Takes the points of a speed curve, written as "74 = 2225; 117 = 8900"."""

    def parse(self, text: str) -> tuple[CurvePoint, ...]:
        error_message = tr("write each point as rpm = kW, with semicolons between the points.")
        points = []
        for speed, power in _split_pairs(text, "[=:]", error_message):
            points.append(CurvePoint(speed_rpm=parse_number(speed, "rpm"), power_kw=parse_number(power, "kW")))
        return tuple(points)

    def format(self, value: Any) -> str:
        points = value or ()
        return "; ".join(f"{format_value(point.speed_rpm)} = {format_value(point.power_kw)}" for point in points)


class _PeriodsField(Field):
    """Takes periods, written as "12 Oct 2026 to 5 Nov 2026" with semicolons between them."""

    def parse(self, text: str) -> tuple[Period, ...]:
        error_message = tr("write each period as one date to another, with semicolons between the periods.")
        periods = []
        for start, end in _split_pairs(text, r"\s(?:to|–|-)\s", error_message):
            periods.append(Period.model_validate({"from": parse_date(start), "to": parse_date(end)}))
        return tuple(periods)

    def format(self, value: Any) -> str:
        periods = value or ()
        return "; ".join(f"{format_value(period.start)} to {format_value(period.end)}" for period in periods)


def fuel_kind_options(phase: str) -> dict[str, str]:
    """Return the names of the "liquid" or the "gas" fuels that can be chosen, by kind."""
    return {kind: capitalised(tr(kind)) for kind in (*FUEL_KINDS[phase], "other fuel")}


TEST_FIELDS = (
    Day("date", tr("Date of the test")),
    Choice("cycle", tr("Cycle")),
    Choice("exhaust_flow", tr("Exhaust flow"), EXHAUST_METHODS),
    Choice("fuel_flow", tr("Fuel flow"), FUEL_FLOWS),
    Number("fuel_flow_error_pct", tr("Its estimated error"), "%"),
    Choice("power", tr("Power"), POWER_METHODS),
    _SpeedCurveField("speed_curve", tr("Declared speed curve"), hint=tr("rpm = kW, as 74 = 2225; 117 = 8900"), span=2),
    Number("generator_efficiency_pct", tr("Generator efficiency"), "%", hint=tr("if the same in all modes")),
    Choice("load_by", tr("Load points set by"), {"power": tr("Power"), "speed": tr("Speed (6.4.6.2)")}),
    _PeriodsField("out_of_operation", tr("Out of operation"), hint=tr("as 12 Oct 2026 to 5 Nov 2026"), span=2),
    Number("cooling_bath_kpa", tr("Vapour after the sample cooler"), "kPa", hint="0.76"),
    Choice("survey", tr("Purpose")),
    Choice("venue", tr("Tested"), VENUES),
    Choice("tier", tr("Tier in operation")),
    *(Text(key, title, hint=tr("the Administration's reference")) for key, title in APPROVALS.items()),
)
_ANALYSIS_FIELDS = tuple(Number(key, title, unit) for key, (title, unit) in ANALYSIS.items())
_GRADES = {"DM": tr("DM, distillate"), "RM": tr("RM, residual"), None: "–"}
LIQUID_FUEL_FIELDS = (
    Choice("kind", tr("Liquid fuel"), fuel_kind_options("liquid")),
    Choice("grade", tr("Grade"), _GRADES),
    *_ANALYSIS_FIELDS,
    Number("density_kg_m3", tr("Density at the meter"), "kg/m3"),
)
GAS_FUEL_FIELDS = (Choice("kind", tr("Gas fuel")), *_ANALYSIS_FIELDS)
SAMPLING_FIELDS = (
    Number("pipe_diameter_m", tr("Pipe diameter"), "m"),
    Number("after_outlet_m", tr("After the turbocharger or device"), "m"),
    Number("before_exit_m", tr("Before the exit"), "m"),
    Text("approval", tr("Approval of another position"), hint=tr("for a short pipe")),
)
WITHHOLD_FIELDS = (
    Flag("method", tr("Withhold the allowance for the method")),
    Flag("fuel", tr("Withhold the allowance for RM fuel")),
)
