"""Units of measurement: their usual spellings, and conversion within one kind of quantity."""

import re
import unicodedata
from decimal import Decimal
from typing import NamedTuple

from surveyor_app.bundle import load_data


class _Unit(NamedTuple):
    """value in the kind's base unit = (value + offset) × times / over"""

    kind: str
    times: Decimal
    over: Decimal
    offset: Decimal


def _key(spelling: str) -> str:
    plain = unicodedata.normalize("NFKC", spelling.replace("º", "°")).lower().replace("\u2212", "-")
    return re.sub(r"degrees?|deg", "°", re.sub(r"[\s.·^()\[\]]", "", plain))


_UNITS = {
    _key(spelling): _Unit(kind, *(Decimal(unit.get(k, d)) for k, d in (("times", 1), ("over", 1), ("offset", 0))))
    for kind, members in load_data("units").items()
    for unit in members
    for spelling in unit["spellings"]
}
_SPELLINGS: dict[str, str] = {
    _key(each): each for members in load_data("units").values() for unit in members for each in unit["spellings"]
}


def is_unit(spelling: str) -> bool:
    return _key(spelling) in _UNITS


def if_unit(text: str) -> str:
    """The text if it is a unit or a crank angle's, and otherwise nothing."""
    return text.strip() if is_unit(text) or _key(text).startswith("°") else ""


def usual_spelling(spelling: str) -> str:
    """
    >>> usual_spelling("hpa")
    'hPa'
    """
    return _SPELLINGS.get(_key(spelling), spelling)


def convert(value: Decimal, written: str, wanted: str) -> Decimal | None:
    """None if `written` is not a unit of the same kind as `wanted`.

    >>> convert(Decimal("311.85"), "K", "°C"), convert(Decimal(12), "° ATDC", "deg BTDC")
    (Decimal('38.70'), None)
    """
    source, target = _key(written), _key(wanted)
    angles = ("°", "°ca") if target not in _UNITS else ("°",)
    if source == target or (target.startswith("°") and source in angles) or (source and target == f"°{source}"):
        return value
    if source not in _UNITS or target not in _UNITS or _UNITS[source].kind != _UNITS[target].kind:
        return None
    old, new = _UNITS[source], _UNITS[target]
    return (value + old.offset) * old.times * new.over / (old.over * new.times) - new.offset
