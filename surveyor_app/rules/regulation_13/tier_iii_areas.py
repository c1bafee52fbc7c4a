"""Whether an engine needs Tier III in each emission control area (regulation 13.5)."""

from datetime import date

from surveyor_app.domain.regulation_13.applicability import AREAS, REGULATION, AreaNeed, ControlArea
from surveyor_app.domain.ship.ship import Engine, Ship
from surveyor_app.domain.values.language import tr
from surveyor_app.domain.values.marks import is_reference

_SCOPE = REGULATION["scope"]


def area_needs(ship: Ship, engine: Engine, day: date, *, fitted_later: bool) -> tuple[AreaNeed, ...]:
    """Return what each area needs. `day` is when the engine was fitted, if later, or else the ship's construction."""
    exemption = _exemption(ship, engine)
    needs = []
    for area in AREAS:
        needed, reason = _needed_by_dates(ship, area, day, fitted_later)
        if exemption and needed is not False:
            needed = False
            reason = exemption
        needs.append(AreaNeed(area, needed, reason, traded=area.id in ship.areas))
    return tuple(needs)


def _needed_by_dates(ship: Ship, area: ControlArea, day: date, fitted_later: bool) -> tuple[bool | None, str]:
    """Return whether the dates call for Tier III, and the reason. None means that only the flag can say."""
    if area.constructed_from is None:
        reason = tr(
            "In force from {start}; the dates of the ships that it covers are not confirmed.", start=area.in_force
        )
        return None, reason
    if fitted_later and area.contract_from and day >= area.contract_from:
        return None, tr("The area's dates speak of ships, and this engine was fitted later, on {day}.", day=day)
    if area.delivered_from and ship.delivered_on and ship.delivered_on >= area.delivered_from:
        return _compare_dates(tr("Delivered"), ship.delivered_on, area.delivered_from)
    if fitted_later:
        return _compare_dates(tr("Fitted"), day, area.constructed_from)
    if area.contract_from and ship.contract_on:
        return _compare_dates(tr("Contracted"), ship.contract_on, area.contract_from)
    if area.contract_from and area.contract_from <= day < area.constructed_from:
        return None, tr("It turns on the building contract's date, which is not given.")
    return _compare_dates(tr("Constructed"), day, area.constructed_from)


def _compare_dates(event: str, day: date, start: date) -> tuple[bool, str]:
    if day >= start:
        return True, tr("{what} on {day}, not before {start}.", what=event, day=day, start=start)
    return False, tr("{what} on {day}, before {start}.", what=event, day=day, start=start)


def _exemption(ship: Ship, engine: Engine) -> str:
    """Return why the engine is exempt from Tier III, or an empty string if it is not."""
    is_short = ship.length_m and ship.length_m < _SCOPE["yacht_length_m"]
    if ship.recreational and is_short:
        return tr("A recreational ship of under {length} m is exempt (13.5.2).", length=_SCOPE["yacht_length_m"])

    is_old = ship.constructed_on and ship.constructed_on < _SCOPE["yacht_constructed_before"]
    is_small = ship.gross_tonnage and ship.gross_tonnage < _SCOPE["yacht_tonnage"]
    if ship.recreational and is_old and is_small:
        return tr(
            "A recreational ship of under {tons} GT from before 2021 is exempt (13.5.2).", tons=_SCOPE["yacht_tonnage"]
        )

    has_low_power = ship.propulsion_kw and ship.propulsion_kw < _SCOPE["small_propulsion_kw"]
    if has_low_power and is_reference(ship.small_propulsion_waiver):
        return tr(
            "The Administration accepts that this small ship cannot comply: {reference} (13.5.2).",
            reference=ship.small_propulsion_waiver,
        )

    waiver = engine.installation.tier_iii_waiver.strip()
    if engine.installation.origin == "replacement" and is_reference(waiver):
        return tr(
            "The Administration accepts that the replacement cannot meet Tier III: {reference} (13.2.2).",
            reference=waiver,
        )
    return ""
