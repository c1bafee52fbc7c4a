"""The NOx limits of MARPOL Annex VI, regulation 13."""

from surveyor_app.domain.regulation_13.applicability import REGULATION
from surveyor_app.domain.technical_file.technical_file import Tier
from surveyor_app.domain.values.worked import Worked


def nox_limit(tier: Tier, *, speed_rpm: float) -> Worked:
    """Unrounded, in g/kWh.

    >>> round(nox_limit("II", speed_rpm=720).value, 3), nox_limit("I", speed_rpm=129).value
    (9.689, 17.0)
    """
    curve = REGULATION["tier"][tier]
    if REGULATION["slow_below_rpm"] <= speed_rpm < REGULATION["fast_from_rpm"]:
        value = curve["factor"] * speed_rpm ** float(curve["exponent"])
        expression = f"{curve['factor']} × {{n}}^(−{-curve['exponent']})"
        return Worked("limit", value, "g/kWh", curve["clause"], expression, {"n": speed_rpm})
    flat = curve["slow" if speed_rpm < REGULATION["slow_below_rpm"] else "fast"]
    return Worked("limit", float(flat), "g/kWh", curve["clause"], str(flat), {})
