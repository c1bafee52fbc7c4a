"""Mean effective pressure, fuel consumption and torque, for the test report of appendix V."""

import math
from collections.abc import Mapping

from surveyor_app.domain.measurement.measure_result import ModeResult
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.worked import Worked
from surveyor_app.formulas.power import mean_effective_pressure, specific_consumption
from surveyor_app.rules.certification.family_and_group import number_in


def _mep(file: TechnicalFile, details: Mapping[str, str], power_kw: float, speed_rpm: float) -> Worked | None:
    bore = number_in(details, "bore")
    stroke = number_in(details, "stroke")
    strokes = details.get("strokes", "")[:1]
    if not (bore and stroke and strokes in ("2", "4") and speed_rpm):
        return None
    return mean_effective_pressure(
        power_kw=power_kw,
        speed_rpm=speed_rpm,
        strokes=int(strokes),
        cylinders=file.engine.cylinders,
        bore_mm=float(bore),
        stroke_mm=float(stroke),
    )


def rated_mep(file: TechnicalFile, details: Mapping[str, str]) -> Worked | None:
    """Return the mean effective pressure at rated power and speed, or None if a detail is missing."""
    return _mep(file, details, float(file.engine.rated_power_kw), float(file.engine.rated_speed_rpm))


def mode_performance(file: TechnicalFile, mode_result: ModeResult, details: Mapping[str, str]) -> dict[str, Worked]:
    """Return a mode's mean effective pressure and specific fuel consumption by symbol, as far as they are known."""
    power_kw = mode_result.value("P")
    if power_kw is None:
        return {}
    performance = {}
    if mep := _mep(file, details, power_kw, float(mode_result.given["speed_rpm"])):
        performance[mep.symbol] = mep
    fuel_kg_h = mode_result.value("q_mf")
    if power_kw and fuel_kg_h:
        consumption = specific_consumption(fuel_kg_h=fuel_kg_h, power_kw=power_kw)
        performance[consumption.symbol] = consumption
    return performance


def intermediate_torque_nm(file: TechnicalFile) -> float | None:
    """Return the torque at the intermediate speed, if the technical file gives that speed and its power."""
    power_kw = file.engine.intermediate_power_kw
    speed_rpm = file.engine.intermediate_speed_rpm
    if not power_kw or not speed_rpm:
        return None
    return float(power_kw / speed_rpm) * 30000 / math.pi
