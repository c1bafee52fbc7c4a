"""Brake power where no dynamometer shows it (6.3.3)."""

import math

from surveyor_app.domain.values.worked import Worked


def from_torque(*, torque_nm: float, speed_rpm: float) -> Worked:
    """Return the brake power, in kW, from torque and speed.

    >>> round(from_torque(torque_nm=9549.3, speed_rpm=1000).value, 1)
    1000.0
    """
    return Worked(
        symbol="P_m",
        value=2 * math.pi * torque_nm * speed_rpm / 60000,
        unit="kW",
        clause="6.3.1.3",
        expression="2 × pi × {M} × {n_d} / 60000",
        inputs={"M": torque_nm, "n_d": speed_rpm},
    )


def generator_output(*, volts: float, amperes: float, power_factor: float) -> Worked:
    """Return the output of a three-phase generator, in kW. The voltage is that between lines.

    >>> round(generator_output(volts=440, amperes=1000, power_factor=0.8).value, 1)
    609.7
    """
    inputs = {"U": volts, "I": amperes, "cos_φ": power_factor}
    return Worked(
        symbol="P_gen",
        value=3**0.5 * volts * amperes * power_factor / 1000,
        unit="kW",
        clause="6.3.3.2",
        expression="3^0.5 × {U} × {I} × {cos_φ} / 1000",
        inputs=inputs,
    )


def from_generator(*, output_kw: float, efficiency_pct: float) -> Worked:
    """Return the brake power, in kW, that drives a generator at this output.

    >>> from_generator(output_kw=960, efficiency_pct=96).value
    1000.0
    """
    return Worked(
        symbol="P_m",
        value=output_kw * 100 / efficiency_pct,
        unit="kW",
        clause="6.3.3.2",
        expression="{P_gen} × 100 / {η}",
        inputs={"P_gen": output_kw, "η": efficiency_pct},
    )


def from_curve(*, speed_rpm: float, below: tuple[float, float], above: tuple[float, float]) -> Worked:
    """Return the brake power between two points of speed and power. The result is exact for a propeller law.

    >>> round(from_curve(speed_rpm=80, below=(50, 125), above=(100, 1000)).value)  # 0.8³
    512
    """
    n_low, p_low = below
    n_high, p_high = above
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
    """Return the mean effective pressure, in kPa.

    >>> size = {"strokes": 4, "cylinders": 1, "bore_mm": 1000, "stroke_mm": 1000}
    >>> round(mean_effective_pressure(power_kw=1000, speed_rpm=600, **size).value, 1)  # 200 kJ a cycle in 0.7854 m³
    254.6
    """
    swept_m3 = cylinders * math.pi / 4 * bore_mm**2 * stroke_mm / 1e9
    inputs = {"P": power_kw, "z": strokes, "n": speed_rpm, "i": cylinders, "D": bore_mm, "S": stroke_mm}
    return Worked(
        symbol="p_me",
        value=power_kw * 30 * strokes / (speed_rpm * swept_m3),
        unit="kPa",
        clause="appendix V",
        expression="{P} × 30 × {z} / ({n} × {i} × pi / 4 × {D}^2 × {S} / 1e9)",
        inputs=inputs,
    )


def specific_consumption(*, fuel_kg_h: float, power_kw: float) -> Worked:
    """Return the specific fuel consumption, in g/kWh.

    >>> specific_consumption(fuel_kg_h=190, power_kw=1000).value
    190.0
    """
    return Worked(
        symbol="b_e",
        value=1000 * fuel_kg_h / power_kw,
        unit="g/kWh",
        clause="appendix V",
        expression="1000 × {q_mf} / {P}",
        inputs={"q_mf": fuel_kg_h, "P": power_kw},
    )
