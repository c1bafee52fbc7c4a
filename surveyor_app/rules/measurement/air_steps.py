"""The steps that give the humidity of a mode's intake air and charge air."""

from collections.abc import Mapping

from surveyor_app.domain.errors import InvalidField
from surveyor_app.domain.values.language import format_number, tr
from surveyor_app.formulas import air_condition, humidity
from surveyor_app.rules.measurement.mode_working import ModeWorking


def add_intake_air(working: ModeWorking) -> None:
    """Work out the intake humidity H_a and, on a test bed, the test condition parameter f_a."""
    known = working.known
    if "H_a" in known:
        _check_given_humidity(known)
        working.add_copy("H_a", "H_a", "g/kg", "5.12.3.2")
    elif "R_a" in known:
        working.add(humidity.saturation_pressure(temperature_c=known["t_a"]))
        working.add(
            humidity.intake_humidity(saturation_kpa=known["p_a"], relative_pct=known["R_a"], barometer_kpa=known["p_b"])
        )
    else:
        _add_vapour_pressure(working)
        working.add(humidity.from_vapour_pressure(vapour_kpa=known["p_v"], barometer_kpa=known["p_b"]))
    if working.plan.sheet.on_bed:
        engine = working.plan.file.engine
        working.add(air_condition.dry_pressure(barometer_kpa=known["p_b"], humidity_g_kg=known["H_a"]))
        kind = "gas" if engine.fuel == "gas" else engine.aspiration
        working.add(air_condition.condition_parameter(kind, dry_kpa=known["p_s"], intake_c=known["t_a"]))


def _add_vapour_pressure(working: ModeWorking) -> None:
    """Work out p_v from the dew point, or else from the wet bulb."""
    known = working.known
    if "t_dew" in known:
        key = "dew_point_c"
        _check_not_above_air(key, known["t_dew"], known["t_a"])
        working.add(humidity.saturation_pressure(temperature_c=known["t_dew"]).renamed(p_a="p_v", t_a="t_dew"))
    else:
        key = "wet_bulb_c"
        _check_not_above_air(key, known["t_wet"], known["t_a"])
        working.add(humidity.saturation_pressure(temperature_c=known["t_wet"]).renamed(p_a="p_wet", t_a="t_wet"))
        working.add(
            humidity.psychrometer(
                wet_saturation_kpa=known["p_wet"], dry_c=known["t_a"], wet_c=known["t_wet"], barometer_kpa=known["p_b"]
            )
        )
    if known["p_v"] < 0:
        raise InvalidField(key, tr("not even dry air cools a wet bulb this far."))


def _check_not_above_air(key: str, temperature_c: float, air_c: float) -> None:
    if temperature_c > air_c:
        raise InvalidField(key, tr("this cannot be above the air's own temperature, {t} °C.", t=format_number(air_c)))


def _check_given_humidity(known: Mapping[str, float]) -> None:
    """Refuse an H_a that the air cannot hold, or that disagrees with the relative humidity."""
    saturation = humidity.saturation_pressure(temperature_c=max(known["t_a"], 0)).value

    def humidity_at(relative_pct: float) -> float:
        return humidity.intake_humidity(
            saturation_kpa=saturation, relative_pct=relative_pct, barometer_kpa=known["p_b"]
        ).value

    # The margins of 10 % and 8 % are for the error of formula (10) and of a hygrometer.
    saturated = humidity_at(100)
    if known["H_a"] > 1.1 * saturated:
        cause = tr("air at {t} °C cannot hold that much water.", t=format_number(known["t_a"]))
        raise InvalidField("humidity_g_kg", cause)
    if "R_a" in known and known["t_a"] >= 0:
        implied = humidity_at(known["R_a"])
        if abs(known["H_a"] - implied) > saturated * 0.08:
            cause = tr("the relative humidity gives {other} g/kg instead; keep one.", other=format_number(implied, 3))
            raise InvalidField("humidity_g_kg", cause)


def add_charge_air(working: ModeWorking) -> None:
    """Work out H, the humidity of the air that reaches the cylinders."""
    known = working.known
    if not working.plan.file.engine.charge_air_cooler:
        working.add_copy("H", "H_a", "g/kg", "5.12.4.5")
        return
    if "p_C" in known:
        key = "charge_air_kpa_abs"
    else:
        key = "charge_air_kpa_gauge"
        working.add(humidity.absolute_pressure(gauge_kpa=known["p_gauge"], barometer_kpa=known["p_b"]))
    working.add(humidity.saturation_pressure(temperature_c=known["t_SC"]).renamed(p_a="p_SC", t_a="t_SC"))
    if known["p_C"] <= known["p_SC"]:
        raise InvalidField(key, tr("at this pressure water would boil in the charge air; check both readings."))
    working.add(humidity.charge_air_humidity(saturation_kpa=known["p_SC"], charge_air_kpa=known["p_C"]))
    working.add(humidity.capped_humidity(intake_g_kg=known["H_a"], charge_air_g_kg=known["H_SC"]))
