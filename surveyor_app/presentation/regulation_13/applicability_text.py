"""Whether regulation 13 applies to an engine, in words."""

from collections.abc import Sequence

from surveyor_app.domain.measurement.measure_result import Limit
from surveyor_app.domain.regulation_13.applicability import Applicability, AreaNeed, Origin
from surveyor_app.domain.values.language import tr

ORIGINS: dict[Origin, str] = {
    "original": tr("Fitted when the ship was built"),
    "identical": tr("Replaced an identical engine"),
    "replacement": tr("Replaced an engine of another type"),
    "added": tr("Added later"),
    "modified": tr("Substantially modified"),
    "uprated": tr("Rating raised by over 10 %"),
}


def applicability_text(scope: Applicability) -> str:
    """Return whether regulation 13 applies, with the reason and its clause. If that is not known, only the reason."""
    if scope.applies is None:
        answer = ""
    elif scope.applies:
        answer = tr("Regulation 13 applies.")
    else:
        answer = tr("Regulation 13 does not apply.")
    return f"{answer} {scope.reason} ({scope.clause})".strip()


def area_cells(scope: Applicability, need: AreaNeed) -> list[str]:
    """Return an emission control area's name, whether the ship trades there, the tier needed and the reason."""
    if need.traded:
        trades_there = tr("Yes")
    elif any(other.traded for other in scope.areas):
        trades_there = tr("No")
    else:
        trades_there = tr("Not stated")
    return [tr(need.area.name), trades_there, _tier_in_area(scope, need), need.reason]


def _tier_in_area(scope: Applicability, need: AreaNeed) -> str:
    if need.tier_iii is None:
        return tr("Check with the flag")
    if need.tier_iii:
        return tr("Tier {tier}", tier="III")
    return tr("Tier {tier}", tier=scope.tier)


def limit_text(limits: Sequence[Limit]) -> str:
    """Return the tier and value of each limit."""
    return "; ".join(tr("Tier {tier}, {limit} g/kWh", tier=limit.tier, limit=limit.g_kwh) for limit in limits)


def limit_basis(limit: Limit) -> str:
    """Return the tier and the speed that a limit was computed from."""
    text = tr("Tier {tier} at {speed} rpm", tier=limit.tier, speed=limit.speed_rpm)
    if limit.of_family:
        text += ", " + tr("the highest speed of its family or group (3.1.3)")
    return text
