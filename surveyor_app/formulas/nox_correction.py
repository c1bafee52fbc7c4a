"""k_hd, which takes NOx to the reference air of 10.71 g/kg and 25 °C (5.12.4)."""

from surveyor_app.domain.values.worked import Worked


def without_cooler(*, humidity_g_kg: float, intake_c: float) -> Worked:
    """Return k_hd for an engine without a charge air cooler.

    >>> round(without_cooler(humidity_g_kg=20.71, intake_c=34.85).value, 4)  # 1 / (1 − 0.182 + 0.045)
    1.1587
    """
    return Worked(
        symbol="k_hd",
        value=1 / (1 - 0.0182 * (humidity_g_kg - 10.71) + 0.0045 * (intake_c + 273.15 - 298)),
        unit="",
        clause="5.12.4.5 (16)",
        expression="1 / (1 − 0.0182 × ({H} − 10.71) + 0.0045 × ({t_a} + 273.15 − 298))",
        inputs={"H": humidity_g_kg, "t_a": intake_c},
    )


def with_cooler(*, humidity_g_kg: float, intake_c: float, charge_air_c: float, reference_c: float) -> Worked:
    """Return k_hd for an engine with a charge air cooler.

    >>> k_hd = with_cooler(humidity_g_kg=20.71, intake_c=34.85, charge_air_c=50, reference_c=40)
    >>> round(k_hd.value, 4)  # 1 / (1 − 0.12 − 0.0275 + 0.0285)
    1.1351
    """
    extra_humidity = humidity_g_kg - 10.71
    extra_temperature = intake_c + 273.15 - 298
    return Worked(
        symbol="k_hd",
        value=1 / (1 - 0.012 * extra_humidity - 0.00275 * extra_temperature + 0.00285 * (charge_air_c - reference_c)),
        unit="",
        clause="5.12.4.6 (17)",
        expression="1 / (1 − 0.012 × ({H} − 10.71) − 0.00275 × ({t_a} + 273.15 − 298) + 0.00285 × ({t_SC} −"
        " {t_SCRef}))",
        inputs={"H": humidity_g_kg, "t_a": intake_c, "t_SC": charge_air_c, "t_SCRef": reference_c},
    )


def gas_only(*, humidity_g_kg: float) -> Worked:
    """Return k_hd for an engine that burns only gas.

    >>> round(gas_only(humidity_g_kg=10.71).value, 3)  # unity at the reference humidity
    1.0
    """
    return Worked(
        symbol="k_hd",
        value=0.6272 + 44.030e-3 * humidity_g_kg - 0.862e-3 * humidity_g_kg**2,
        unit="",
        clause="5.12.4.7 (17a)",
        expression="0.6272 + 44.030e-3 × {H} − 0.862e-3 × {H}^2",
        inputs={"H": humidity_g_kg},
    )
