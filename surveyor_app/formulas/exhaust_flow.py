"""q_mew, the mass flow of raw exhaust (5.5, appendix VI)."""

from surveyor_app.domain.values.worked import Worked


def from_air_and_fuel(*, wet_air_kg_h: float, fuel_kg_h: float) -> Worked:
    """Return q_mew as the sum of the air flow and the fuel flow.

    >>> from_air_and_fuel(wet_air_kg_h=9700.0, fuel_kg_h=300.0).value
    10000.0
    """
    return Worked(
        symbol="q_mew",
        value=wet_air_kg_h + fuel_kg_h,
        unit="kg/h",
        clause="5.5.3.3 (4)",
        expression="{q_maw} + {q_mf}",
        inputs={"q_maw": wet_air_kg_h, "q_mf": fuel_kg_h},
    )


def dry_air_flow(*, exhaust_kg_h: float, fuel_kg_h: float, humidity_g_kg: float) -> Worked:
    """Return q_mad, which is the exhaust less the fuel and the water in the air.

    >>> round(dry_air_flow(exhaust_kg_h=10500, fuel_kg_h=300, humidity_g_kg=20).value)
    10000
    """
    return Worked(
        symbol="q_mad",
        value=(exhaust_kg_h - fuel_kg_h) / (1 + humidity_g_kg / 1000),
        unit="kg/h",
        clause="5.5.3.3 (4)",
        expression="({q_mew} − {q_mf}) / (1 + {H_a} / 1000)",
        inputs={"q_mew": exhaust_kg_h, "q_mf": fuel_kg_h, "H_a": humidity_g_kg},
    )


def dry_fuel_factor(*, hydrogen_pct: float, nitrogen_pct: float, oxygen_pct: float) -> Worked:
    """Return f_fd, in m³ per kg of fuel.

    >>> round(dry_fuel_factor(hydrogen_pct=10, nitrogen_pct=1, oxygen_pct=1).value, 4)
    -0.5409
    """
    return Worked(
        symbol="f_fd",
        value=-0.055593 * hydrogen_pct + 0.008002 * nitrogen_pct + 0.0070046 * oxygen_pct,
        unit="",
        clause="appendix VI (2)",
        expression="−0.055593 × {w_ALF} + 0.008002 × {w_DEL} + 0.0070046 × {w_EPS}",
        inputs={"w_ALF": hydrogen_pct, "w_DEL": nitrogen_pct, "w_EPS": oxygen_pct},
    )


def carbon_factor(*, co2_pct: float, co_ppm: float, hc_ppmc: float) -> Worked:
    """Return f_c. The 0.03 % is the CO2 that came in with the air.

    >>> round(carbon_factor(co2_pct=10.03, co_ppm=18522, hc_ppmc=17355).value, 3)
    7.441
    """
    return Worked(
        symbol="f_c",
        value=(co2_pct - 0.03) * 0.5441 + co_ppm / 18522 + hc_ppmc / 17355,
        unit="",
        clause="appendix VI (3)",
        expression="({c_CO2d} − 0.03) × 0.5441 + {c_COd} / 18522 + {c_HCw} / 17355",
        inputs={"c_CO2d": co2_pct, "c_COd": co_ppm, "c_HCw": hc_ppmc},
    )


def carbon_balance(
    *, fuel_kg_h: float, carbon_pct: float, hydrogen_pct: float, f_c: float, f_fd: float, humidity_g_kg: float
) -> Worked:
    """Return q_mew by the carbon balance.

    Pure carbon burnt to 7 % CO2 in dry air gives about 35 kg of exhaust for each kg:

    >>> q_mew = carbon_balance(fuel_kg_h=1, carbon_pct=100, hydrogen_pct=0, f_c=3.7924, f_fd=0, humidity_g_kg=0)
    >>> round(q_mew.value)
    35
    """
    water = hydrogen_pct * 0.08936 - 1
    dry_volume = (1.4 * carbon_pct / f_c + water) / 1.293 + f_fd
    return Worked(
        symbol="q_mew",
        value=fuel_kg_h * ((1.4 * carbon_pct**2 / (dry_volume * f_c**2) + water) * (1 + humidity_g_kg / 1000) + 1),
        unit="kg/h",
        clause="appendix VI (1)",
        expression="{q_mf} × ((1.4 × {w_BET}^2 / (((1.4 × {w_BET} / {f_c} + {w_ALF} × 0.08936 − 1) / 1.293 + {f_fd})"
        " × {f_c}^2) + {w_ALF} × 0.08936 − 1) × (1 + {H} / 1000) + 1)",
        inputs={
            "q_mf": fuel_kg_h,
            "w_BET": carbon_pct,
            "w_ALF": hydrogen_pct,
            "f_c": f_c,
            "f_fd": f_fd,
            "H": humidity_g_kg,
        },
    )
