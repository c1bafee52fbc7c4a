"""Turns the readings as written into numbers that the formulas may use. A blank is never a zero."""

from collections import Counter
from collections.abc import Iterator, Sequence
from decimal import Decimal

from surveyor_app.domain.errors import UnreadableValue
from surveyor_app.domain.measurement.cycles import CYCLES
from surveyor_app.domain.measurement.measure_result import Fault
from surveyor_app.domain.measurement.readings import QUANTITIES, ModeReadings
from surveyor_app.domain.values.language import format_number, join_words, tr
from surveyor_app.formulas.power import from_torque
from surveyor_app.rules.measurement.calculation_plan import Given, Plan


def parse_readings(readings: ModeReadings) -> tuple[dict[str, Decimal], list[Fault]]:
    """Return a mode's numbers by quantity, and a fault for each cell that cannot be read."""
    given = {}
    faults = []
    for key, text in readings.cells.items():
        try:
            given[key] = QUANTITIES[key].parse(text)
        except UnreadableValue as error:
            faults.append(fault_at(readings, key, str(error)))
    return given, faults


def fault_at(readings: ModeReadings, key: str, cause: str) -> Fault:
    """Return a fault that points at one cell of a mode's readings."""
    return Fault("readings", key, cause, readings.mode, readings.row)


def mode_number_faults(cycle: str, readings: Sequence[ModeReadings]) -> Iterator[Fault]:
    """Yield a fault for each mode that the cycle does not have, or that is given twice."""
    seen: Counter[int] = Counter()
    for mode_readings in readings:
        seen[mode_readings.mode] += 1
        if not 1 <= mode_readings.mode <= len(CYCLES[cycle]):
            cause = tr(
                "cycle {cycle} has modes 1 to {count}, not {mode}.",
                cycle=cycle,
                count=len(CYCLES[cycle]),
                mode=mode_readings.mode,
            )
            yield fault_at(mode_readings, "mode", cause)
        elif seen[mode_readings.mode] > 1:
            yield fault_at(mode_readings, "mode", tr("mode {mode} is given twice.", mode=mode_readings.mode))


def blank_faults(plan: Plan, readings: ModeReadings) -> Iterator[Fault]:
    """Yield a fault for each reading that the calculation needs and the mode lacks."""
    for choice in plan.needs():
        if not any(key in readings.cells for key in choice):
            cause = tr("this value is needed, but is blank or has no column.")
            if choice == ("charge_air_ref_temp_c",):
                cause = tr(
                    "formula (17) needs it, and the technical file's test_bed has no charge_air_ref_temp_c. "
                    "It is the maker's charge air temperature at this load with seawater of 25 °C; see the test report."
                )
            elif len(choice) > 1:
                cause += " " + tr("{others} will also do.", others=join_words(choice[1:], tr("or")))
            yield Fault("readings", choice[0], cause, readings.mode, readings.row, blank=True)


def conflict_faults(plan: Plan, readings: ModeReadings, given: Given) -> Iterator[Fault]:
    """Yield a fault for each reading that contradicts another reading or the test sheet."""
    if "nox_dry_ppm" in given and "nox_wet_ppm" in given:
        cause = tr("NOx is given both dry and wet; keep the one that the analyser read.")
        yield fault_at(readings, "nox_wet_ppm", cause)
    if "gas_flow_kg_h" in given and not plan.burns_gas:
        yield fault_at(readings, "gas_flow_kg_h", tr("a gas flow is given, but the test sheet names no gas fuel."))
    if "fuel_flow_kg_h" in given and "gas_flow_kg_h" in given and not plan.burns_liquid:
        yield fault_at(readings, "fuel_flow_kg_h", tr("a liquid fuel flow is given, but this engine burns gas only."))
    yield from _torque_faults(plan, readings, given)
    yield from _charge_air_faults(readings, given)


def _torque_faults(plan: Plan, readings: ModeReadings, given: Given) -> Iterator[Fault]:
    power = given.get("power_kw")
    torque = given.get("torque_nm")
    speed = given.get("speed_rpm")
    if plan.sheet.power != "measured" or power is None or torque is None or not speed:
        return
    implied_kw = from_torque(torque_nm=float(torque), speed_rpm=float(speed)).value
    tolerance_kw = float(plan.file.engine.rated_power_kw) / 50
    if abs(implied_kw - float(power)) > tolerance_kw:
        cause = tr(
            "this torque gives {implied} kW, not {power}; keep one.", implied=format_number(implied_kw, 4), power=power
        )
        yield fault_at(readings, "torque_nm", cause)


def _charge_air_faults(readings: ModeReadings, given: Given) -> Iterator[Fault]:
    absolute = given.get("charge_air_kpa_abs")
    gauge = given.get("charge_air_kpa_gauge")
    barometer = given.get("barometer_kpa")
    if not absolute or gauge is None or not barometer:
        return
    if abs(absolute - gauge - barometer) > 5:
        yield fault_at(readings, "charge_air_kpa_gauge", tr("the gauge and the absolute pressure disagree; keep one."))
