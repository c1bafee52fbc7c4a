"""Regulation 13: whether it applies to an engine, and which tier the engine needs in which waters."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.regulation_13.applicability import REGULATION, Applicability, Installation
from surveyor_app.domain.ship.ship import Engine, Ship
from surveyor_app.domain.technical_file.technical_file import TIERS, Tier
from surveyor_app.domain.values.language import fill_template, tr
from surveyor_app.rules.regulation_13.tier_iii_areas import area_needs

_SCOPE = REGULATION["scope"]
_METHOD = REGULATION["approved_method"]
UNKNOWN = rule_named("applicability-unknown")
NOT_SUBJECT = rule_named("not-subject")
WRONG_TIER = rule_named("wrong-tier")
TIER_III_AREA = rule_named("tier-iii-area")
_AREA_SOURCES = {"": "deviation", "ask-the-flag": "open", "not-traded": "note"}
"""The source of each case's finding. It keeps the stored keys of the three cases apart."""
_FITTED_LATER = ("replacement", "added")


def applicability_of(ship: Ship, engine: Engine) -> Applicability:
    """Return whether regulation 13 applies to the engine and which tier it needs, with the reason."""
    installation = engine.installation
    file = engine.technical_file
    power = file.engine.rated_power_kw if file else installation.power_kw
    if installation.emergency_only:
        return Applicability(False, tr("The engine is for emergencies alone."), "regulation 13.1.2")
    if power is not None and power <= _SCOPE["above_kw"]:
        reason = tr("At {power} kW the engine is not above {least} kW.", power=power, least=_SCOPE["above_kw"])
        return Applicability(False, reason, "regulation 13.1.1")
    if ship.constructed_on is None:
        reason = tr("The ship's construction date is needed to tell which tier applies.")
        return Applicability(None, reason, "regulation 13.3")

    # `tier_day` decides the tier. `last_change` decides whether the engine is from before Tier I.
    tier_day = ship.constructed_on
    last_change = ship.constructed_on
    if _is_converted(installation):
        if installation.changed_on is None or installation.changed_on < ship.constructed_on:
            reason = tr(
                "The date of the conversion, after the ship's construction, is needed to tell which tier applies."
            )
            return Applicability(None, reason, "regulation 13.2")
        last_change = installation.changed_on
        if installation.origin in _FITTED_LATER:
            tier_day = installation.changed_on

    if file and file.engine.fuel == "gas" and tier_day < _SCOPE["gas_only_from"]:
        reason = tr(
            "Gas-only engines are covered from {start}; this one dates from {day}.",
            start=_SCOPE["gas_only_from"],
            day=tier_day,
        )
        return Applicability(False, reason, "MEPC.272(69)")
    if last_change < _SCOPE["tier_i_from"]:
        return _before_tier_i(ship.constructed_on, installation, power)
    return _tier_by_date(ship, engine, tier_day)


def _is_converted(installation: Installation) -> bool:
    """Return whether the engine has had a major conversion (13.2)."""
    return installation.origin not in ("original", "identical")


def _tier_by_date(ship: Ship, engine: Engine, day: date) -> Applicability:
    tier: Tier = "I"
    if day >= _SCOPE["tier_ii_from"]:
        tier = "II"
    fitted_later = engine.installation.origin in _FITTED_LATER
    if fitted_later:
        template = tr("The engine was fitted on {day}, so it needs Tier {tier}, the standard then in force.")
        clause = "13.2.2"
    elif _is_converted(engine.installation):
        template = tr("After a major conversion, an engine of a ship constructed on {day} needs Tier {tier}.")
        clause = "13.2.3"
    else:
        template = tr("The ship was constructed on {day}, so the engine needs Tier {tier}.")
        clause = "13.4" if tier == "II" else "13.3"
    reason = fill_template(template, day=day, tier=tier)
    areas = area_needs(ship, engine, day, fitted_later=fitted_later)
    return Applicability(True, reason, f"regulation {clause}", tier, areas)


def _before_tier_i(constructed_on: date, installation: Installation, power: Decimal | None) -> Applicability:
    """Return what applies to an engine from before Tier I. Only 13.7, on approved methods, can cover it."""
    litres = installation.litres_per_cylinder
    too_old = constructed_on < _METHOD["constructed_from"]
    too_weak = power is not None and power <= _METHOD["above_kw"]
    too_small = litres is not None and litres < _METHOD["litres_per_cylinder"]
    if too_old or too_weak or too_small:
        reason = tr(
            "The ship was constructed before 2000, with no major conversion since, and 13.7 does not cover the engine."
        )
        return Applicability(False, reason, "regulation 13.3")

    clause = "regulation 13.7"
    if installation.approved_method == "fitted":
        reason = tr("An approved method is fitted, so the Tier I limit applies.")
        return Applicability(True, reason, clause, "I", by_approved_method=True)
    if installation.approved_method == "none-available":
        return Applicability(False, tr("No approved method is available for this engine of the 1990s."), clause)
    reason = tr(
        "An engine of the 1990s above {power} kW, with {litres} litres a cylinder or more, needs an approved method"
        " if one is available. Give its power and displacement, or say whether there is one.",
        power=_METHOD["above_kw"],
        litres=_METHOD["litres_per_cylinder"],
    )
    return Applicability(None, reason, clause)


def applicability_findings(scope: Applicability, engine: Engine, today: date) -> Iterator[Finding]:
    """Yield a finding if the regulation does not or may not apply, or if the engine's tier is too low."""
    details = {"reason": scope.reason}
    if scope.applies is None:
        yield UNKNOWN.finding(clause=scope.clause, details=details, under=scope.clause)
    elif not scope.applies:
        yield NOT_SUBJECT.finding(clause=scope.clause, details=details, under=scope.clause)
    if not (scope.tier and engine.technical_file):
        return
    certified_tier = engine.technical_file.engine.tiers[-1]
    if TIERS.index(certified_tier) < TIERS.index(scope.tier):
        yield WRONG_TIER.finding(clause=scope.clause, details=details, has=certified_tier, needs=scope.tier)
    if certified_tier != "III":
        yield from _area_findings(scope, certified_tier, today)


def _area_findings(scope: Applicability, certified_tier: Tier, today: date) -> Iterator[Finding]:
    in_force = [need for need in scope.areas if need.area.in_force is None or need.area.in_force <= today]
    needs_by_case = {
        "": [need for need in in_force if need.tier_iii and need.traded],
        "ask-the-flag": [need for need in in_force if need.tier_iii is None and need.traded],
        "not-traded": [need for need in in_force if need.tier_iii and not need.traded],
    }
    for case, needs in needs_by_case.items():
        if needs:
            area_ids = [need.area.id for need in needs]
            yield TIER_III_AREA.finding(
                case, source=_AREA_SOURCES[case], has=certified_tier, needs="III", area_ids=area_ids
            )
