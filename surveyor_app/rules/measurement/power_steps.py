"""The steps that give a mode's power (6.3.3, 5.12.6)."""

from itertools import pairwise

from surveyor_app.domain.errors import InvalidField
from surveyor_app.domain.values.language import format_number, tr
from surveyor_app.domain.values.worked import Worked
from surveyor_app.formulas import emission, power
from surveyor_app.rules.measurement.calculation_plan import Plan
from surveyor_app.rules.measurement.mode_working import ModeWorking


def add_power(working: ModeWorking) -> None:
    """Work out P, the brake power plus the power of the auxiliaries."""
    known = working.known
    method = working.plan.sheet.power
    if method == "volts-and-amps":
        working.add(power.generator_output(volts=known["U"], amperes=known["I"], power_factor=known["cos_φ"]))
    if method == "speed-curve":
        working.add(_power_from_speed_curve(working.plan, known["n_d"]))
    elif method != "measured":
        working.add(power.from_generator(output_kw=known["P_gen"], efficiency_pct=known["η"]))
    elif "P_m" not in known:
        working.add(power.from_torque(torque_nm=known["M"], speed_rpm=known["n_d"]))
    working.add(emission.total_power(measured_kw=known["P_m"], auxiliary_kw=known["P_aux"]))


def _power_from_speed_curve(plan: Plan, speed_rpm: float) -> Worked:
    points = sorted((float(point.speed_rpm), float(point.power_kw)) for point in plan.sheet.speed_curve)
    for below, above in pairwise(points):
        if below[0] <= speed_rpm <= above[0]:
            return power.from_curve(speed_rpm=speed_rpm, below=below, above=above)
    lowest_rpm = format_number(points[0][0])
    highest_rpm = format_number(points[-1][0])
    cause = tr(
        "the speed curve runs from {low} to {high} rpm, and is not extrapolated.", low=lowest_rpm, high=highest_rpm
    )
    raise InvalidField("speed_rpm", cause)
