"""Units of measurement: their usual spellings, and conversion within one kind of quantity."""

import re
import unicodedata
from decimal import Decimal
from typing import NamedTuple

from surveyor_app.bundle import load_data


class _Unit(NamedTuple):
    """One spelling of a unit. The value in its kind's base unit is (value + offset) × times / over."""

    spelling: str
    kind: str
    times: Decimal
    over: Decimal
    offset: Decimal


def _key(spelling: str) -> str:
    """Return the spelling in the form in which units are compared."""
    plain = unicodedata.normalize("NFKC", spelling.replace("º", "°")).lower().replace("\u2212", "-")
    plain = re.sub(r"[\s.·^()\[\]]", "", plain)
    return re.sub(r"degrees?|deg", "°", plain)


def _load_units() -> dict[str, _Unit]:
    units = {}
    for kind, rows in load_data("units").items():
        for row in rows:
            times = Decimal(row.get("times", 1))
            over = Decimal(row.get("over", 1))
            offset = Decimal(row.get("offset", 0))
            for spelling in row["spellings"]:
                units[_key(spelling)] = _Unit(spelling, kind, times, over, offset)
    return units


_UNITS = _load_units()


def is_unit(spelling: str) -> bool:
    return _key(spelling) in _UNITS


def unit_or_blank(text: str) -> str:
    """Return the text if it is a known unit or the unit of a crank angle, and otherwise an empty string."""
    if is_unit(text) or _key(text).startswith("°"):
        return text.strip()
    return ""


def usual_spelling(spelling: str) -> str:
    """Return the unit as the table of units spells it. An unknown unit is returned unchanged.

    >>> usual_spelling("hpa")
    'hPa'
    """
    unit = _UNITS.get(_key(spelling))
    if unit is None:
        return spelling
    return unit.spelling


def convert(value: Decimal, written: str, wanted: str) -> Decimal | None:
    """Return the value in the unit `wanted`, or None if `written` is not a unit of the same kind.

    >>> convert(Decimal("311.85"), "K", "°C"), convert(Decimal(12), "° ATDC", "deg BTDC")
    (Decimal('38.70'), None)
    """
    written_key = _key(written)
    wanted_key = _key(wanted)
    if _is_same_unit(written_key, wanted_key):
        return value
    source = _UNITS.get(written_key)
    target = _UNITS.get(wanted_key)
    if source is None or target is None or source.kind != target.kind:
        return None
    return (value + source.offset) * source.times * target.over / (source.over * target.times) - target.offset


def _is_same_unit(written_key: str, wanted_key: str) -> bool:
    """Return whether the written unit is the wanted one, or a short form of a wanted unit in degrees."""
    if written_key == wanted_key:
        return True
    if not wanted_key.startswith("°"):
        return False
    if written_key == "°":
        return True
    # "°CA" is short for any crank angle. Crank angles are not in the table of units, but °C is.
    if written_key == "°ca" and wanted_key not in _UNITS:
        return True
    # The degree sign may be left out, as in "BTDC" for "° BTDC".
    return written_key != "" and wanted_key == f"°{written_key}"
