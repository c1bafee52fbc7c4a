"""Regulation 13: whether it applies to an engine, and which tier the engine needs in which waters."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.regulation_13.applicability import AREAS, REGULATION, Applicability, AreaNeed, ControlArea
from surveyor_app.domain.ship.ship import Engine, Ship
from surveyor_app.domain.technical_file.technical_file import TIERS, Tier
from surveyor_app.domain.values.language import fill_template, tr
from surveyor_app.domain.values.marks import is_reference

_LAW, _METHOD = REGULATION["scope"], REGULATION["approved_method"]
UNKNOWN = rule_named("applicability-unknown")
NOT_SUBJECT = rule_named("not-subject")
WRONG_TIER = rule_named("wrong-tier")
TIER_III_AREA = rule_named("tier-iii-area")
_AREA_SOURCES = {"": "deviation", "ask-the-flag": "open", "not-traded": "note"}
"""They keep the stored keys of the three cases apart."""
_FITTED_LATER = ("replacement", "added")


def applicability_of(ship: Ship, engine: Engine) -> Applicability:
    fitted, file = engine.installation, engine.technical_file
    power = file.engine.rated_power_kw if file else fitted.power_kw
    if fitted.emergency_only:
        return Applicability(False, tr("The engine is for emergencies alone."), "regulation 13.1.2")
    if power is not None and power <= _LAW["above_kw"]:
        return Applicability(
            False,
            tr("At {power} kW the engine is not above {least} kW.", power=power, least=_LAW["above_kw"]),
            "regulation 13.1.1",
        )
    if ship.constructed_on is None:
        return Applicability(
            None, tr("The ship's construction date is needed to tell which tier applies."), "regulation 13.3"
        )
    converted = fitted.origin not in ("original", "identical")
    if converted and (fitted.changed_on is None or fitted.changed_on < ship.constructed_on):
        text = tr("The date of the conversion, after the ship's construction, is needed to tell which tier applies.")
        return Applicability(None, text, "regulation 13.2")
    changed = fitted.changed_on if converted and fitted.changed_on else date.min
    day = changed if fitted.origin in _FITTED_LATER else ship.constructed_on
    if file and file.engine.fuel == "gas" and day < _LAW["gas_only_from"]:
        text = tr(
            "Gas-only engines are covered from {start}; this one dates from {day}.",
            start=_LAW["gas_only_from"],
            day=day,
        )
        return Applicability(False, text, "MEPC.272(69)")
    if max(day, changed) < _LAW["tier_i_from"]:
        return _before_tier_i(ship.constructed_on, engine, power)
    tier: Tier = "II" if day >= _LAW["tier_ii_from"] else "I"
    if fitted.origin in _FITTED_LATER:
        text, clause = (
            tr("The engine was fitted on {day}, so it needs Tier {tier}, the standard then in force."),
            "13.2.2",
        )
    elif converted:
        text, clause = (
            tr("After a major conversion, an engine of a ship constructed on {day} needs Tier {tier}."),
            "13.2.3",
        )
    else:
        text, clause = (
            tr("The ship was constructed on {day}, so the engine needs Tier {tier}."),
            "13.4" if tier == "II" else "13.3",
        )
    areas = tuple(AreaNeed(area, *_tier_iii(ship, engine, area, day), area.id in ship.areas) for area in AREAS)
    return Applicability(True, fill_template(text, day=day, tier=tier), f"regulation {clause}", tier, areas)


def _before_tier_i(constructed: date, engine: Engine, power: Decimal | None) -> Applicability:
    fitted, clause = engine.installation, "regulation 13.7"
    litres = fitted.litres_per_cylinder
    if (
        constructed < _METHOD["constructed_from"]
        or (power is not None and power <= _METHOD["above_kw"])
        or (litres is not None and litres < _METHOD["litres_per_cylinder"])
    ):
        text = tr(
            "The ship was constructed before 2000, with no major conversion since, and 13.7 does not cover the engine."
        )
        return Applicability(False, text, "regulation 13.3")
    if fitted.approved_method == "fitted":
        return Applicability(
            True, tr("An approved method is fitted, so the Tier I limit applies."), clause, "I", by_approved_method=True
        )
    if fitted.approved_method == "none-available":
        return Applicability(False, tr("No approved method is available for this engine of the 1990s."), clause)
    text = tr(
        "An engine of the 1990s above {power} kW, with {litres} litres a cylinder or more, needs an approved method"
        " if one is available. Give its power and displacement, or say whether there is one.",
        power=_METHOD["above_kw"],
        litres=_METHOD["litres_per_cylinder"],
    )
    return Applicability(None, text, clause)


def _tier_iii(ship: Ship, engine: Engine, area: ControlArea, day: date) -> tuple[bool | None, str]:
    needed, reason = _by_dates(ship, area, day, engine.installation.origin in _FITTED_LATER)
    if needed is not False and (exemption := _exemption(ship, engine)):
        return False, exemption
    return needed, reason


def _by_dates(ship: Ship, area: ControlArea, day: date, fitted_later: bool) -> tuple[bool | None, str]:
    if area.constructed_from is None:
        return None, tr(
            "In force from {start}; the dates of the ships that it covers are not confirmed.", start=area.in_force
        )
    what, start = tr("Fitted") if fitted_later else tr("Constructed"), area.constructed_from
    if area.contract_from and fitted_later and day >= area.contract_from:
        return None, tr("The area's dates speak of ships, and this engine was fitted later, on {day}.", day=day)
    if area.delivered_from and ship.delivered_on and ship.delivered_on >= area.delivered_from:
        what, day, start = tr("Delivered"), ship.delivered_on, area.delivered_from
    elif area.contract_from and ship.contract_on and not fitted_later:
        what, day, start = tr("Contracted"), ship.contract_on, area.contract_from
    elif area.contract_from and not fitted_later and area.contract_from <= day < start:
        return None, tr("It turns on the building contract's date, which is not given.")
    text = tr("{what} on {day}, not before {start}.") if day >= start else tr("{what} on {day}, before {start}.")
    return day >= start, fill_template(text, what=what, day=day, start=start)


def _exemption(ship: Ship, engine: Engine) -> str:
    if ship.recreational and ship.length_m and ship.length_m < _LAW["yacht_length_m"]:
        return tr("A recreational ship of under {length} m is exempt (13.5.2).", length=_LAW["yacht_length_m"])
    early = ship.constructed_on and ship.constructed_on < _LAW["yacht_constructed_before"]
    if ship.recreational and early and ship.gross_tonnage and ship.gross_tonnage < _LAW["yacht_tonnage"]:
        return tr(
            "A recreational ship of under {tons} GT from before 2021 is exempt (13.5.2).", tons=_LAW["yacht_tonnage"]
        )
    if (
        ship.propulsion_kw
        and ship.propulsion_kw < _LAW["small_propulsion_kw"]
        and is_reference(ship.small_propulsion_waiver)
    ):
        return tr(
            "The Administration accepts that this small ship cannot comply: {reference} (13.5.2).",
            reference=ship.small_propulsion_waiver,
        )
    if engine.installation.origin == "replacement" and is_reference(
        waiver := engine.installation.tier_iii_waiver.strip()
    ):
        return tr(
            "The Administration accepts that the replacement cannot meet Tier III: {reference} (13.2.2).",
            reference=waiver,
        )
    return ""


def applicability_findings(scope: Applicability, engine: Engine, today: date) -> Iterator[Finding]:
    details = {"reason": scope.reason}
    if scope.applies is None:
        yield UNKNOWN.finding(clause=scope.clause, details=details, under=scope.clause)
    elif not scope.applies:
        yield NOT_SUBJECT.finding(clause=scope.clause, details=details, under=scope.clause)
    if not (scope.tier and engine.technical_file):
        return
    has = engine.technical_file.engine.tiers[-1]
    if TIERS.index(has) < TIERS.index(scope.tier):
        yield WRONG_TIER.finding(clause=scope.clause, details=details, has=has, needs=scope.tier)
    if has != "III":
        yield from _area_findings(scope, has, today)


def _area_findings(scope: Applicability, has: Tier, today: date) -> Iterator[Finding]:
    in_force = [need for need in scope.areas if (need.area.in_force or today) <= today]
    by_case = {
        "": [need for need in in_force if need.tier_iii and need.traded],
        "ask-the-flag": [need for need in in_force if need.tier_iii is None and need.traded],
        "not-traded": [need for need in in_force if need.tier_iii and not need.traded],
    }
    for case, needs in by_case.items():
        if needs:
            area_ids = [need.area.id for need in needs]
            yield TIER_III_AREA.finding(case, source=_AREA_SOURCES[case], has=has, needs="III", area_ids=area_ids)
