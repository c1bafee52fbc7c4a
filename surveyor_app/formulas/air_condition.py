"""f_a, which says how far the test cell's air was from the reference (5.2.1)."""

from surveyor_app.domain.values.worked import Worked

_FORMS = {
    "natural": (1.0, 0.7, "5.2.1.2 (1)"),
    "mechanical": (1.0, 0.7, "5.2.1.2 (1)"),
    "turbocharged": (0.7, 1.5, "5.2.1.3.1 (2)"),
    "gas": (1.2, 0.6, "5.2.1.3.2 (2a)"),
}
"""For each kind of engine: the exponent of the pressure, the exponent of the temperature, and the clause."""


def dry_pressure(*, barometer_kpa: float, humidity_g_kg: float) -> Worked:
    """Return p_s, in kPa. By formula (9) this is p_b − 0.01 × R_a × p_a, however the humidity was measured.

    >>> round(dry_pressure(barometer_kpa=99.98, humidity_g_kg=7.47).value, 2)  # 99.98 − 0.5077 × 2.3371
    98.79
    """
    return Worked(
        symbol="p_s",
        value=barometer_kpa * 622 / (622 + humidity_g_kg),
        unit="kPa",
        clause="5.2.1.1",
        expression="{p_b} × 622 / (622 + {H_a})",
        inputs={"p_b": barometer_kpa, "H_a": humidity_g_kg},
    )


def condition_parameter(engine: str, *, dry_kpa: float, intake_c: float) -> Worked:
    """Return f_a. `engine` is the engine's aspiration, or "gas" for a gas-only engine.

    >>> round(condition_parameter("natural", dry_kpa=90, intake_c=24.85).value, 3)
    1.1
    """
    pressure_exponent, temperature_exponent, clause = _FORMS[engine]
    return Worked(
        symbol="f_a",
        value=(99 / dry_kpa) ** pressure_exponent * ((intake_c + 273.15) / 298) ** temperature_exponent,
        unit="",
        clause=clause,
        expression=f"(99 / {{p_s}})^{pressure_exponent} × (({{t_a}} + 273.15) / 298)^{temperature_exponent}",
        inputs={"p_s": dry_kpa, "t_a": intake_c},
    )
