"""A ship in words."""

from surveyor_app.domain.ship.ship import Ship


def ship_title(ship: Ship) -> str:
    """Return the ship's name, with its IMO number if it has one."""
    if ship.imo_number:
        return f"{ship.name} · IMO {ship.imo_number}"
    return ship.name
