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


def tier_in_area(scope: Applicability, need: AreaNeed) -> str:
    if need.tier_iii is None:
        return tr("Check with the flag")
    return tr("Tier {tier}", tier="III" if need.tier_iii else scope.tier)


def area_cells(scope: Applicability, need: AreaNeed) -> list[str]:
    """The area, whether the ship trades there, the tier and the reason."""
    otherwise = tr("No") if any(each.traded for each in scope.areas) else tr("Not stated")
    return [tr(need.area.name), tr("Yes") if need.traded else otherwise, tier_in_area(scope, need), need.reason]


def applicability_text(scope: Applicability) -> str:
    answers = {True: tr("Regulation 13 applies."), False: tr("Regulation 13 does not apply."), None: ""}
    return f"{answers[scope.applies]} {scope.reason} ({scope.clause})".strip()


def limit_basis(limit: Limit) -> str:
    text = tr("Tier {tier} at {speed} rpm", tier=limit.tier, speed=limit.speed_rpm)
    return f"{text}, {tr('the highest speed of its family or group (3.1.3)')}" if limit.of_family else text


def limit_text(limits: Sequence[Limit]) -> str:
    return "; ".join(tr("Tier {tier}, {limit} g/kWh", tier=limit.tier, limit=limit.g_kwh) for limit in limits)
