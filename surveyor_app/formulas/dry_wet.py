"""k_wr, which turns a concentration in dried exhaust into one in raw exhaust (5.12.3)."""

from surveyor_app.domain.values.worked import Worked

COOLING_BATH_KPA = 0.76
"""p_r with the analyser's cooling bath at 3 °C."""


def wet_fuel_factor(*, hydrogen_pct: float, nitrogen_pct: float, oxygen_pct: float) -> Worked:
    """Return f_fw, in m³ per kg of fuel.

    >>> round(wet_fuel_factor(hydrogen_pct=10, nitrogen_pct=1, oxygen_pct=1).value, 4)
    0.5709
    """
    return Worked(
        symbol="f_fw",
        value=0.055594 * hydrogen_pct + 0.0080021 * nitrogen_pct + 0.0070046 * oxygen_pct,
        unit="",
        clause="5.12.3.2 (8)",
        expression="0.055594 × {w_ALF} + 0.0080021 × {w_DEL} + 0.0070046 × {w_EPS}",
        inputs={"w_ALF": hydrogen_pct, "w_DEL": nitrogen_pct, "w_EPS": oxygen_pct},
    )


def from_flows(
    *, humidity_g_kg: float, hydrogen_pct: float, fuel_kg_h: float, dry_air_kg_h: float, f_fw: float
) -> Worked:
    """Return k_wr for complete combustion.

    >>> k_wr = from_flows(humidity_g_kg=0, hydrogen_pct=10, fuel_kg_h=1, dry_air_kg_h=50, f_fw=0.55594)
    >>> round(k_wr.value, 4)  # (1 − 22.238 / 784.519) × 1.008
    0.9794
    """
    fuel_to_air = fuel_kg_h / dry_air_kg_h
    water = 1.2442 * humidity_g_kg + 111.19 * hydrogen_pct * fuel_to_air
    exhaust = 773.4 + 1.2442 * humidity_g_kg + fuel_to_air * f_fw * 1000
    return Worked(
        symbol="k_wr",
        value=(1 - water / exhaust) * 1.008,
        unit="",
        clause="5.12.3.2 (6)",
        expression="(1 − (1.2442 × {H_a} + 111.19 × {w_ALF} × {q_mf} / {q_mad})"
        " / (773.4 + 1.2442 × {H_a} + {q_mf} / {q_mad} × {f_fw} × 1000)) × 1.008",
        inputs={"H_a": humidity_g_kg, "w_ALF": hydrogen_pct, "q_mf": fuel_kg_h, "q_mad": dry_air_kg_h, "f_fw": f_fw},
    )


def hydrogen_ratio(*, hydrogen_pct: float, carbon_pct: float) -> Worked:
    """Return α, the fuel's number of hydrogen atoms for each carbon atom.

    >>> round(hydrogen_ratio(hydrogen_pct=25.13, carbon_pct=74.87).value, 2)  # methane
    4.0
    """
    return Worked(
        symbol="α",
        value=11.9164 * hydrogen_pct / carbon_pct,
        unit="",
        clause="5.12.3.2 (12)",
        expression="11.9164 × {w_ALF} / {w_BET}",
        inputs={"w_ALF": hydrogen_pct, "w_BET": carbon_pct},
    )


def hydrogen_in_exhaust(*, alpha: float, co_ppm: float, co2_pct: float) -> Worked:
    """Return c_H2d, in %. In this formula the Code has CO in %.

    >>> hydrogen_in_exhaust(alpha=2, co_ppm=10000, co2_pct=3).value  # 1 × 4 / 10
    0.4
    """
    co_pct = co_ppm / 10000
    return Worked(
        symbol="c_H2d",
        value=0.5 * alpha * co_pct * (co_pct + co2_pct) / (co_pct + 3 * co2_pct),
        unit="%",
        clause="5.12.3.2 (13)",
        expression="0.5 × {α} × {c_COd} / 10000 × ({c_COd} / 10000 + {c_CO2d}) / ({c_COd} / 10000 + 3 × {c_CO2d})",
        inputs={"α": alpha, "c_COd": co_ppm, "c_CO2d": co2_pct},
    )


def intake_water(*, humidity_g_kg: float) -> Worked:
    """Return k_w2, the share of the intake air's volume that is water.

    >>> round(intake_water(humidity_g_kg=7.47).value, 5)  # 40 CFR 1065.645 has 0.011868
    0.01187
    """
    return Worked(
        symbol="k_w2",
        value=1.608 * humidity_g_kg / (1000 + 1.608 * humidity_g_kg),
        unit="",
        clause="5.12.3.2 (14)",
        expression="1.608 × {H_a} / (1000 + 1.608 × {H_a})",
        inputs={"H_a": humidity_g_kg},
    )


def from_concentrations(
    *, alpha: float, co2_pct: float, co_ppm: float, h2_pct: float, k_w2: float, bath_kpa: float, barometer_kpa: float
) -> Worked:
    """Return k_wr for the carbon balance, or for incomplete combustion.

    >>> k_wr = from_concentrations(alpha=2, co2_pct=6, co_ppm=0, h2_pct=0, k_w2=0.02, bath_kpa=1, barometer_kpa=100)
    >>> round(k_wr.value, 4)  # 1 / 1.07
    0.9346
    """
    return Worked(
        symbol="k_wr",
        value=1 / (1 + alpha * 0.005 * (co2_pct + co_ppm / 10000) - 0.01 * h2_pct + k_w2 - bath_kpa / barometer_kpa),
        unit="",
        clause="5.12.3.2 (11)",
        expression="1 / (1 + {α} × 0.005 × ({c_CO2d} + {c_COd} / 10000) − 0.01 × {c_H2d} + {k_w2} − {p_r} / {p_b})",
        inputs={
            "α": alpha,
            "c_CO2d": co2_pct,
            "c_COd": co_ppm,
            "c_H2d": h2_pct,
            "k_w2": k_w2,
            "p_r": bath_kpa,
            "p_b": barometer_kpa,
        },
    )


def wet_concentration(gas: str, *, k_wr: float, dry: float, unit: str) -> Worked:
    """Return a gas's concentration in raw exhaust, from its concentration in dried exhaust.

    >>> wet_concentration("NOx", k_wr=0.9, dry=1000, unit="ppm").value
    900.0
    """
    return Worked(
        symbol=f"c_{gas}w",
        value=k_wr * dry,
        unit=unit,
        clause="5.12.3.1 (5)",
        expression="{k_wr} × {c_d}",
        inputs={"k_wr": k_wr, "c_d": dry},
    ).renamed(c_d=f"c_{gas}d")
