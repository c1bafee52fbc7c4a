"""From concentrations to g/kWh (5.12.5, 5.12.6)."""

from collections.abc import Mapping
from decimal import Decimal

from surveyor_app.domain.values.worked import Worked


def nox_mass_flow(*, u: float, wet_ppm: float, exhaust_kg_h: float, k_hd: float) -> Worked:
    """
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
    """Of any gas but NOx.

    >>> round(mass_flow("CO2", u=0.001517, wet=5, in_percent=True, exhaust_kg_h=1000).value)
    75850
    """
    return Worked(
        symbol=f"q_m{gas}",
        value=u * wet * (10000 if in_percent else 1) * exhaust_kg_h,
        unit="g/h",
        clause="5.12.5.2 (18a)",
        expression="{u} × {c}" + " × 10000" * in_percent + " × {q_mew}",
        inputs={"u": u, "c": wet, "q_mew": exhaust_kg_h},
    ).renamed(u=f"u_{gas}", c=f"c_{gas}w")


def revised_weight(mode: int, nominal: Mapping[int, Decimal]) -> Worked:
    """`nominal` has the cycle's weights of the modes that were run.

    >>> round(revised_weight(1, {1: Decimal("0.2"), 2: Decimal("0.5")}).value, 2)  # appendix VIII 6.3, option A
    0.29
    """
    expression = f"{{W_{mode}}} / ({' + '.join(f'{{W_{each}}}' for each in nominal)})"
    inputs = {f"W_{each}": float(weight) for each, weight in nominal.items()}
    return Worked("W_F", float(nominal[mode] / sum(nominal.values())), "", "3.2; appendix VIII 6", expression, inputs)


def total_power(*, measured_kw: float, auxiliary_kw: float) -> Worked:
    """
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
    """The emission of one mode.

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
    """gas_x, from each mode's mass flow in g/h, power in kW and weight.

    >>> round(weighted("NOx", {1: (2.25842, 4.5383, 0.85), 2: (0.063443, 0, 0.15)}).value, 4)  # 40 CFR 1065.650(g)
    0.5001
    """
    above = " + ".join(f"{{q_m{gas}_{i}}} × {{W_F_{i}}}" for i in modes)
    below = " + ".join(f"{{P_{i}}} × {{W_F_{i}}}" for i in modes)
    symbols = (f"q_m{gas}", "P", "W_F")
    return Worked(
        symbol=gas,
        value=sum(mass * weight for mass, _, weight in modes.values())
        / sum(power * weight for _, power, weight in modes.values()),
        unit="g/kWh",
        clause="5.12.6.1 (19)",
        expression=f"({above}) / ({below})",
        inputs={f"{s}_{i}": v for i, values in modes.items() for s, v in zip(symbols, values, strict=True)},
    )


def with_fewer_modes(weighted: Worked) -> Worked:
    """`weighted` is the result of (19), under a symbol such as NOx_19.

    >>> with_fewer_modes(Worked("NOx_19", 10, "g/kWh", "", "", {})).value
    9.0
    """
    name = weighted.symbol
    return Worked(
        name.removesuffix("_19"),
        0.9 * weighted.value,
        "g/kWh",
        "6.4.15.1 (21)",
        f"0.9 × {{{name}}}",
        {name: weighted.value},
    )
