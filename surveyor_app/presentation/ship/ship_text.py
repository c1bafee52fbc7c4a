"""A ship in words."""

from surveyor_app.domain.ship.ship import Ship


def ship_title(ship: Ship) -> str:
    return f"{ship.name} · IMO {ship.imo_number}" if ship.imo_number else ship.name
