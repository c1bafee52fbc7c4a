"""From the readings as written to the numbers that the formulas may use. A blank is never a zero."""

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
    given, faults = {}, []
    for key, text in readings.cells.items():
        try:
            given[key] = QUANTITIES[key].parse(text)
        except UnreadableValue as error:
            faults.append(fault_at(readings, key, str(error)))
    return given, faults


def fault_at(readings: ModeReadings, key: str, cause: str) -> Fault:
    return Fault("readings", key, cause, readings.mode, readings.row)


def mode_faults(cycle: str, readings: Sequence[ModeReadings]) -> Iterator[Fault]:
    seen: Counter[int] = Counter()
    for each in readings:
        seen[each.mode] += 1
        if not 1 <= each.mode <= len(CYCLES[cycle]):
            cause = tr(
                "cycle {cycle} has modes 1 to {count}, not {mode}.",
                cycle=cycle,
                count=len(CYCLES[cycle]),
                mode=each.mode,
            )
            yield fault_at(each, "mode", cause)
        elif seen[each.mode] > 1:
            yield fault_at(each, "mode", tr("mode {mode} is given twice.", mode=each.mode))


def need_faults(plan: Plan, readings: ModeReadings, given: Given) -> Iterator[Fault]:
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
    if "nox_dry_ppm" in given and "nox_wet_ppm" in given:
        yield fault_at(
            readings, "nox_wet_ppm", tr("NOx is given both dry and wet; keep the one that the analyser read.")
        )
    if "gas_flow_kg_h" in given and not plan.burns_gas:
        yield fault_at(readings, "gas_flow_kg_h", tr("a gas flow is given, but the test sheet names no gas fuel."))
    if "fuel_flow_kg_h" in given and "gas_flow_kg_h" in given and not plan.burns_liquid:
        yield fault_at(readings, "fuel_flow_kg_h", tr("a liquid fuel flow is given, but this engine burns gas only."))
    power, torque, speed = (given.get(key) for key in ("power_kw", "torque_nm", "speed_rpm"))
    if plan.sheet.power == "measured" and power is not None and torque is not None and speed:
        implied = from_torque(torque_nm=float(torque), speed_rpm=float(speed)).value
        if abs(implied - float(power)) > float(plan.file.engine.rated_power_kw) / 50:
            yield fault_at(
                readings,
                "torque_nm",
                tr(
                    "this torque gives {implied} kW, not {power}; keep one.",
                    implied=format_number(implied, 4),
                    power=power,
                ),
            )
    pressures = [given.get(key) for key in ("charge_air_kpa_abs", "charge_air_kpa_gauge", "barometer_kpa")]
    absolute, gauge, barometer = pressures
    if absolute and gauge is not None and barometer and abs(absolute - gauge - barometer) > 5:
        yield fault_at(readings, "charge_air_kpa_gauge", tr("the gauge and the absolute pressure disagree; keep one."))
