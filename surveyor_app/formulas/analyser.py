"""The arithmetic of the analyser checks (appendices III and IV)."""

import statistics
from collections.abc import Mapping, Sequence

from surveyor_app.domain.values.worked import Worked

_OXYGEN_EQUIVALENTS = {"CO2": -0.623, "CO": -0.354, "NO": 44.4, "NO2": 28.7, "H2O": -0.381}


def share(clause: str, *, value: float, reference: float, whole: float) -> Worked:
    """Return how far a value is from its reference, in per cent of `whole`.

    >>> share("", value=1012, reference=1000, whole=2000).value
    0.6
    """
    return Worked(
        symbol="d",
        value=100 * (value - reference) / whole,
        unit="%",
        clause=clause,
        expression="100 × ({x} − {x_0}) / {X}",
        inputs={"x": value, "x_0": reference, "X": whole},
    )


def precision(*, responses: Sequence[float], scale: float) -> Worked:
    """Return 2.5 standard deviations of the responses, in per cent of full scale.

    >>> precision(responses=[99, 100, 101], scale=250).value
    1.0
    """
    spread = statistics.stdev(responses)
    return Worked(
        symbol="p",
        value=100 * 2.5 * spread / scale,
        unit="%",
        clause="appendix III 1.7",
        expression="100 × 2.5 × {s} / {FS}",
        inputs={"s": spread, "FS": scale},
    )


def converter_efficiency(*, a: float, b: float, c: float, d: float) -> Worked:
    """Return the efficiency of the NOx converter, in per cent. The letters are those of appendix IV 7.3.

    >>> converter_efficiency(a=616, b=640, c=640, d=160).value
    95.0
    """
    return Worked(
        symbol="E_NOx",
        value=(1 + (a - b) / (c - d)) * 100,
        unit="%",
        clause="appendix IV 7.3 (1)",
        expression="(1 + ({a} − {b}) / ({c} − {d})) × 100",
        inputs={"a": a, "b": b, "c": c, "d": d},
    )


def co2_quench(*, co2: float, co2_diluted: float, no_diluted: float, no: float) -> Worked:
    """Return by how many per cent CO2 lowers the NO reading.

    >>> round(co2_quench(co2=10, co2_diluted=5, no_diluted=495, no=1000).value, 6)  # 495 read of 500
    1.0
    """
    value = (1 - no_diluted * co2 / (no * co2 - no * co2_diluted)) * 100
    return Worked(
        symbol="E_CO2",
        value=value,
        unit="%",
        clause="appendix IV 9.2.1.2 (4)",
        expression="(1 − {C} × {A} / ({D} × {A} − {D} × {B})) × 100",
        inputs={"A": co2, "B": co2_diluted, "C": no_diluted, "D": no},
    )


def water_quench(*, no_dry: float, no_wet: float, vapour_kpa: float, barometer_kpa: float, co2_pct: float) -> Worked:
    """Return by how many per cent water lowers the NO reading. Formulas (5) to (7) are written into (8).

    >>> quench = water_quench(no_dry=1000, no_wet=960.3, vapour_kpa=3, barometer_kpa=100, co2_pct=10)
    >>> round(quench.value, 6)  # 1 % × 9 / 3
    3.0
    """
    water_pct = 100 * vapour_kpa / barometer_kpa
    expected = no_dry * (1 - water_pct / 100)
    return Worked(
        symbol="E_H2O",
        value=100 * (expected - no_wet) / expected * 0.9 * co2_pct / water_pct,
        unit="%",
        clause="appendix IV 9.2.2 (8)",
        expression="100 × (1 − {C} / ({D} × (1 − {G} / {p_b}))) × 0.9 × {A} / (100 × {G} / {p_b})",
        inputs={"C": no_wet, "D": no_dry, "G": vapour_kpa, "p_b": barometer_kpa, "A": co2_pct},
    )


def response_factor(*, read: float, cylinder: float) -> Worked:
    """Return the ratio of the HC reading to the concentration in the gas cylinder.

    >>> response_factor(read=440, cylinder=400).value
    1.1
    """
    return Worked(
        symbol="r_h",
        value=read / cylinder,
        unit="",
        clause="appendix IV 8.2.2",
        expression="{read} / {gas}",
        inputs={"read": read, "gas": cylinder},
    )


def oxygen_interference(*, span: float, span_pct: float, check: float, check_pct: float) -> Worked:
    """Return by how many per cent oxygen lowers the HC reading.

    >>> round(oxygen_interference(span=350, span_pct=70, check=400, check_pct=78.4).value, 6)  # reads 392 of 400
    2.0
    """
    inputs = {"A": span, "FS_A": span_pct, "B": check, "FS_B": check_pct}
    return Worked(
        symbol="O2I",
        value=(check - span / span_pct * check_pct) / check * 100,
        unit="%",
        clause="appendix IV 8.3.2 (2)",
        expression="({B} − {A} / {FS_A} × {FS_B}) / {B} × 100",
        inputs=inputs,
    )


def oxygen_equivalent(shares_pct: Mapping[str, float]) -> Worked:
    """Return what a paramagnetic analyser shows of the other gases. It is to be taken off the O2 reading.

    >>> round(oxygen_equivalent({"CO2": 10, "NO": 0.1}).value, 4)
    -0.0179
    """
    terms = " + ".join(f"({_OXYGEN_EQUIVALENTS[gas]}) × {{{gas}}}" for gas in shares_pct).replace("-", "−")
    value = sum(_OXYGEN_EQUIVALENTS[gas] * share_pct for gas, share_pct in shares_pct.items()) / 100
    return Worked(
        symbol="E_O2",
        value=value,
        unit="%",
        clause="appendix IV 9.3.2 (9)",
        expression=f"({terms}) / 100",
        inputs=dict(shares_pct),
    )
