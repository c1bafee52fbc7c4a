"""Which limit an engine has."""

from decimal import Decimal

from surveyor_app.domain.measurement.measure_result import Limit
from surveyor_app.domain.technical_file.technical_file import Particulars, Tier
from surveyor_app.formulas.limit import nox_limit


def limit_at(tier: Tier, speed_rpm: Decimal, *, of_family: bool = False) -> Limit:
    """Return the limit of a tier at a rated speed."""
    return Limit(tier, speed_rpm, nox_limit(tier, speed_rpm=float(speed_rpm)), of_family)


def limit_of(engine: Particulars, tier: Tier | None = None) -> Limit:
    """Return the engine's limit. A family or group has the limit of its highest speed (3.1.3)."""
    speed = engine.family_max_speed_rpm or engine.rated_speed_rpm
    return limit_at(tier or engine.tier, speed, of_family=speed != engine.rated_speed_rpm)


def limits_of(engine: Particulars) -> tuple[Limit, ...]:
    """Return a limit for each tier to which the engine is certified."""
    return tuple(limit_of(engine, tier) for tier in engine.tiers)
