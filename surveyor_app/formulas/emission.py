"""From concentrations to g/kWh (5.12.5, 5.12.6)."""

from collections.abc import Mapping
from decimal import Decimal

from surveyor_app.domain.values.worked import Worked


def nox_mass_flow(*, u: float, wet_ppm: float, exhaust_kg_h: float, k_hd: float) -> Worked:
    """Return the mass flow of NOx, corrected for humidity and temperature, in g/h.

    >>> round(nox_mass_flow(u=0.001586, wet_ppm=1000, exhaust_kg_h=10000, k_hd=1.1).value)
    17446
    """
    return Worked(
        symbol="q_mNOx",
        value=u * wet_ppm * exhaust_kg_h * k_hd,
        unit="g/h",
        clause="5.12.5.2 (18)",
        expression="{u_NOx} × {c_NOxw} × {q_mew} × {k_hd}",
        inputs={"u_NOx": u, "c_NOxw": wet_ppm, "q_mew": exhaust_kg_h, "k_hd": k_hd},
    )


def mass_flow(gas: str, *, u: float, wet: float, in_percent: bool, exhaust_kg_h: float) -> Worked:
    """Return the mass flow of a gas other than NOx, in g/h.

    >>> round(mass_flow("CO2", u=0.001517, wet=5, in_percent=True, exhaust_kg_h=1000).value)
    75850
    """
    if in_percent:
        value = u * wet * 10000 * exhaust_kg_h
        expression = "{u} × {c} × 10000 × {q_mew}"
    else:
        value = u * wet * exhaust_kg_h
        expression = "{u} × {c} × {q_mew}"
    return Worked(
        symbol=f"q_m{gas}",
        value=value,
        unit="g/h",
        clause="5.12.5.2 (18a)",
        expression=expression,
        inputs={"u": u, "c": wet, "q_mew": exhaust_kg_h},
    ).renamed(u=f"u_{gas}", c=f"c_{gas}w")


def revised_weight(mode: int, nominal: Mapping[int, Decimal]) -> Worked:
    """Return a mode's weighting factor. `nominal` has the cycle's own factors of the modes that were run.

    >>> round(revised_weight(1, {1: Decimal("0.2"), 2: Decimal("0.5")}).value, 2)  # appendix VIII 6.3, option A
    0.29
    """
    all_weights = " + ".join(f"{{W_{number}}}" for number in nominal)
    return Worked(
        symbol="W_F",
        value=float(nominal[mode] / sum(nominal.values())),
        unit="",
        clause="3.2; appendix VIII 6",
        expression=f"{{W_{mode}}} / ({all_weights})",
        inputs={f"W_{number}": float(weight) for number, weight in nominal.items()},
    )


def total_power(*, measured_kw: float, auxiliary_kw: float) -> Worked:
    """Return P, the measured power plus the power of the auxiliaries, in kW.

    >>> total_power(measured_kw=1890.0, auxiliary_kw=14.0).value
    1904.0
    """
    return Worked(
        symbol="P",
        value=measured_kw + auxiliary_kw,
        unit="kW",
        clause="5.12.6.1 (20)",
        expression="{P_m} + {P_aux}",
        inputs={"P_m": measured_kw, "P_aux": auxiliary_kw},
    )


def specific(gas: str, *, mass_g_h: float, power_kw: float) -> Worked:
    """Return the specific emission of one mode, in g/kWh.

    >>> specific("NOx", mass_g_h=9000, power_kw=1000).value
    9.0
    """
    return Worked(
        symbol=f"e_{gas}",
        value=mass_g_h / power_kw,
        unit="g/kWh",
        clause="3.1.4",
        expression="{q} / {P}",
        inputs={"q": mass_g_h, "P": power_kw},
    ).renamed(q=f"q_m{gas}")


def weighted(gas: str, modes: Mapping[int, tuple[float, float, float]]) -> Worked:
    """Return gas_x, in g/kWh. `modes` has each mode's mass flow in g/h, power in kW and weighting factor.

    >>> round(weighted("NOx", {1: (2.25842, 4.5383, 0.85), 2: (0.063443, 0, 0.15)}).value, 4)  # 40 CFR 1065.650(g)
    0.5001
    """
    weighted_mass = sum(mass * weight for mass, _, weight in modes.values())
    weighted_power = sum(power * weight for _, power, weight in modes.values())
    numerator = " + ".join(f"{{q_m{gas}_{i}}} × {{W_F_{i}}}" for i in modes)
    denominator = " + ".join(f"{{P_{i}}} × {{W_F_{i}}}" for i in modes)
    inputs = {}
    for i, (mass, power, weight) in modes.items():
        inputs[f"q_m{gas}_{i}"] = mass
        inputs[f"P_{i}"] = power
        inputs[f"W_F_{i}"] = weight
    return Worked(
        symbol=gas,
        value=weighted_mass / weighted_power,
        unit="g/kWh",
        clause="5.12.6.1 (19)",
        expression=f"({numerator}) / ({denominator})",
        inputs=inputs,
    )


def with_fewer_modes(weighted: Worked) -> Worked:
    """Return the value of formula (21). `weighted` is the result of (19), under a symbol such as NOx_19.

    >>> with_fewer_modes(Worked("NOx_19", 10, "g/kWh", "", "", {})).value
    9.0
    """
    name = weighted.symbol
    return Worked(
        symbol=name.removesuffix("_19"),
        value=0.9 * weighted.value,
        unit="g/kWh",
        clause="6.4.15.1 (21)",
        expression=f"0.9 × {{{name}}}",
        inputs={name: weighted.value},
    )
