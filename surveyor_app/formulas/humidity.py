"""Water in the intake air and the charge air."""

from surveyor_app.domain.values.worked import Worked

SATURATION_CLAUSE = "5.12.3.2 (10)"


def saturation_pressure(*, temperature_c: float) -> Worked:
    """Return p_a, in kPa. The formula is a fitted curve: 6 % high at 0 °C, 88 % high at −10 °C, 5 % low at 70 °C.

    >>> round(saturation_pressure(temperature_c=20).value, 3)  # 40 CFR 1065.645 has 2.3371
    2.337
    """
    t = temperature_c
    mm_hg = 4.856884 + 0.2660089 * t + 0.01688919 * t**2 - 7.477123e-5 * t**3 + 8.10525e-6 * t**4 - 3.115221e-8 * t**5
    return Worked(
        symbol="p_a",
        value=mm_hg * (101.32 / 760),
        unit="kPa",
        clause=SATURATION_CLAUSE,
        expression="(4.856884 + 0.2660089 × {t_a} + 0.01688919 × {t_a}^2 − 7.477123e-5 × {t_a}^3"
        " + 8.10525e-6 × {t_a}^4 − 3.115221e-8 × {t_a}^5) × (101.32 / 760)",
        inputs={"t_a": t},
    )


def intake_humidity(*, saturation_kpa: float, relative_pct: float, barometer_kpa: float) -> Worked:
    """Return H_a, in g of water per kg of dry air.

    >>> round(intake_humidity(saturation_kpa=2.3371, relative_pct=50.77, barometer_kpa=99.98).value, 2)
    7.47
    """
    return Worked(
        symbol="H_a",
        value=6.22 * saturation_kpa * relative_pct / (barometer_kpa - 0.01 * relative_pct * saturation_kpa),
        unit="g/kg",
        clause="5.12.3.2 (9)",
        expression="6.22 × {p_a} × {R_a} / ({p_b} − 0.01 × {R_a} × {p_a})",
        inputs={"p_a": saturation_kpa, "R_a": relative_pct, "p_b": barometer_kpa},
    )


def psychrometer(*, wet_saturation_kpa: float, dry_c: float, wet_c: float, barometer_kpa: float) -> Worked:
    """Return p_v, in kPa, from a ventilated wet bulb.

    >>> round(psychrometer(wet_saturation_kpa=2.339, dry_c=30, wet_c=20, barometer_kpa=101.325).value, 2)  # 39 % RH
    1.66
    """
    return Worked(
        symbol="p_v",
        value=wet_saturation_kpa - 6.53e-4 * (1 + 0.000944 * wet_c) * barometer_kpa * (dry_c - wet_c),
        unit="kPa",
        clause="5.12.3.2",
        expression="{p_wet} − 6.53e-4 × (1 + 0.000944 × {t_wet}) × {p_b} × ({t_a} − {t_wet})",
        inputs={"p_wet": wet_saturation_kpa, "t_wet": wet_c, "t_a": dry_c, "p_b": barometer_kpa},
    )


def from_vapour_pressure(*, vapour_kpa: float, barometer_kpa: float) -> Worked:
    """Return H_a by formula (9), in which 0.01 × R_a × p_a is the vapour pressure.

    >>> round(from_vapour_pressure(vapour_kpa=1.186581, barometer_kpa=99.98).value, 2)  # 40 CFR 1065.645
    7.47
    """
    return Worked(
        symbol="H_a",
        value=622 * vapour_kpa / (barometer_kpa - vapour_kpa),
        unit="g/kg",
        clause="5.12.3.2 (9)",
        expression="622 × {p_v} / ({p_b} − {p_v})",
        inputs={"p_v": vapour_kpa, "p_b": barometer_kpa},
    )


def absolute_pressure(*, gauge_kpa: float, barometer_kpa: float) -> Worked:
    """Return p_C, in kPa, from a gauge that reads zero in the open air.

    >>> absolute_pressure(gauge_kpa=300, barometer_kpa=101.5).value
    401.5
    """
    return Worked(
        symbol="p_C",
        value=gauge_kpa + barometer_kpa,
        unit="kPa",
        clause="5.12.4.6",
        expression="{p_gauge} + {p_b}",
        inputs={"p_gauge": gauge_kpa, "p_b": barometer_kpa},
    )


def charge_air_humidity(*, saturation_kpa: float, charge_air_kpa: float) -> Worked:
    """Return H_SC, in g/kg, which is the most water that the air can carry out of the cooler.

    >>> round(charge_air_humidity(saturation_kpa=10, charge_air_kpa=410).value, 2)  # 622 × 10 / 400
    15.55
    """
    return Worked(
        symbol="H_SC",
        value=6.22 * saturation_kpa * 100 / (charge_air_kpa - saturation_kpa),
        unit="g/kg",
        clause="5.12.4.6",
        expression="6.22 × {p_SC} × 100 / ({p_C} − {p_SC})",
        inputs={"p_SC": saturation_kpa, "p_C": charge_air_kpa},
    )


def capped_humidity(*, intake_g_kg: float, charge_air_g_kg: float) -> Worked:
    """Return H, in g/kg, which is the water that reaches the cylinders after the cooler has drained the rest.

    >>> capped_humidity(intake_g_kg=37.0, charge_air_g_kg=16.5).value
    16.5
    """
    return Worked(
        symbol="H",
        value=min(intake_g_kg, charge_air_g_kg),
        unit="g/kg",
        clause="5.12.4.6",
        expression="min({H_a}, {H_SC})",
        inputs={"H_a": intake_g_kg, "H_SC": charge_air_g_kg},
    )
