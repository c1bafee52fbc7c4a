"""Brake power where no dynamometer shows it (6.3.3)."""

import math

from surveyor_app.domain.values.worked import Worked


def from_torque(*, torque_nm: float, speed_rpm: float) -> Worked:
    """
    >>> round(from_torque(torque_nm=9549.3, speed_rpm=1000).value, 1)
    1000.0
    """
    return Worked(
        "P_m",
        2 * math.pi * torque_nm * speed_rpm / 60000,
        "kW",
        "6.3.1.3",
        "2 × pi × {M} × {n_d} / 60000",
        {"M": torque_nm, "n_d": speed_rpm},
    )


def generator_output(*, volts: float, amperes: float, power_factor: float) -> Worked:
    """Three-phase, with the voltage between lines.

    >>> round(generator_output(volts=440, amperes=1000, power_factor=0.8).value, 1)
    609.7
    """
    inputs = {"U": volts, "I": amperes, "cos_φ": power_factor}
    return Worked(
        "P_gen",
        3**0.5 * volts * amperes * power_factor / 1000,
        "kW",
        "6.3.3.2",
        "3^0.5 × {U} × {I} × {cos_φ} / 1000",
        inputs,
    )


def from_generator(*, output_kw: float, efficiency_pct: float) -> Worked:
    """
    >>> from_generator(output_kw=960, efficiency_pct=96).value
    1000.0
    """
    return Worked(
        "P_m",
        output_kw * 100 / efficiency_pct,
        "kW",
        "6.3.3.2",
        "{P_gen} × 100 / {η}",
        {"P_gen": output_kw, "η": efficiency_pct},
    )


def from_curve(*, speed_rpm: float, below: tuple[float, float], above: tuple[float, float]) -> Worked:
    """Between two points of speed and power. A propeller law is met exactly.

    >>> round(from_curve(speed_rpm=80, below=(50, 125), above=(100, 1000)).value)  # 0.8³
    512
    """
    (n_low, p_low), (n_high, p_high) = below, above
    return Worked(
        symbol="P_m",
        value=p_low * (speed_rpm / n_low) ** (math.log(p_high / p_low) / math.log(n_high / n_low)),
        unit="kW",
        clause="6.3.3.2",
        expression="{P_low} × ({n_d} / {n_low})^(ln({P_high} / {P_low}) / ln({n_high} / {n_low}))",
        inputs={"n_d": speed_rpm, "n_low": n_low, "P_low": p_low, "n_high": n_high, "P_high": p_high},
    )


def mean_effective_pressure(
    *, power_kw: float, speed_rpm: float, strokes: int, cylinders: int, bore_mm: float, stroke_mm: float
) -> Worked:
    """In kPa.

    >>> size = {"strokes": 4, "cylinders": 1, "bore_mm": 1000, "stroke_mm": 1000}
    >>> round(mean_effective_pressure(power_kw=1000, speed_rpm=600, **size).value, 1)  # 200 kJ a cycle in 0.7854 m³
    254.6
    """
    swept_m3 = cylinders * math.pi / 4 * bore_mm**2 * stroke_mm / 1e9
    inputs = {"P": power_kw, "z": strokes, "n": speed_rpm, "i": cylinders, "D": bore_mm, "S": stroke_mm}
    return Worked(
        "p_me",
        power_kw * 30 * strokes / (speed_rpm * swept_m3),
        "kPa",
        "appendix V",
        "{P} × 30 × {z} / ({n} × {i} × pi / 4 × {D}^2 × {S} / 1e9)",
        inputs,
    )


def specific_consumption(*, fuel_kg_h: float, power_kw: float) -> Worked:
    """
    >>> specific_consumption(fuel_kg_h=190, power_kw=1000).value
    190.0
    """
    return Worked(
        "b_e",
        1000 * fuel_kg_h / power_kw,
        "g/kWh",
        "appendix V",
        "1000 × {q_mf} / {P}",
        {"q_mf": fuel_kg_h, "P": power_kw},
    )
