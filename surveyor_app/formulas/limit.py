"""The NOx limits of MARPOL Annex VI, regulation 13."""

from decimal import Decimal

from surveyor_app.domain.regulation_13.applicability import REGULATION
from surveyor_app.domain.technical_file.technical_file import Tier
from surveyor_app.domain.values.worked import Worked


def nox_limit(tier: Tier, *, speed_rpm: float) -> Worked:
    """Return the tier's limit at this rated speed, in g/kWh, without rounding.

    >>> round(nox_limit("II", speed_rpm=720).value, 3), nox_limit("I", speed_rpm=129).value
    (9.689, 17.0)
    """
    curve = REGULATION["tier"][tier]
    if speed_rpm < REGULATION["slow_below_rpm"]:
        return _flat_limit(curve["slow"], curve["clause"])
    if speed_rpm >= REGULATION["fast_from_rpm"]:
        return _flat_limit(curve["fast"], curve["clause"])
    return Worked(
        symbol="limit",
        value=curve["factor"] * speed_rpm ** float(curve["exponent"]),
        unit="g/kWh",
        clause=curve["clause"],
        expression=f"{curve['factor']} × {{n}}^(−{-curve['exponent']})",
        inputs={"n": speed_rpm},
    )


def _flat_limit(g_kwh: Decimal, clause: str) -> Worked:
    return Worked(symbol="limit", value=float(g_kwh), unit="g/kWh", clause=clause, expression=str(g_kwh), inputs={})
