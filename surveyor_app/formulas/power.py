"""Brake power where no dynamometer shows it (6.3.3)."""

import math

from surveyor_app.domain.worked import Worked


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
