"""Reads and writes lists of cylinders."""

import re
import unicodedata
from functools import lru_cache

from surveyor_app.domain.errors import UnreadableValue
from surveyor_app.domain.values.language import join_words, tr
from surveyor_app.domain.values.marks import is_blank, normalise

_EVERY = {"all", "each", "every", "全部", "所有", "各"}
_LABELS = re.compile(r"(?<![a-z])(cylinders?|cyls?|units?|nos?|nr)(?![a-z])\.?|[#第号號缸]|气缸|氣缸")
_RANGE_SIGN = re.compile(r"\s*(\bto\b|\.\.+|[~至‐-―−-])\s*")
_SEPARATOR = re.compile(r"[,;/&+、]|\band\b|(?<=\d)\s+(?=\w)")


@lru_cache(maxsize=4096)
def parse_cylinders(text: str, names: tuple[str, ...]) -> tuple[str, ...]:
    """Return the cylinders that the text names, in the engine's order.

    >>> parse_cylinders("No. 1-3 & 6", ("1", "2", "3", "4", "5", "6"))
    ('1', '2', '3', '6')
    """
    if is_blank(text):
        raise UnreadableValue(tr("no cylinder is given."))
    places = {normalise(name): place for place, name in enumerate(names)}
    if normalise(text) in places:
        place = places[normalise(text)]
        return (names[place],)
    plain = _LABELS.sub(" ", unicodedata.normalize("NFKC", text).lower())
    if normalise(plain) in _EVERY:
        return names

    chosen: set[int] = set()
    for part in _SEPARATOR.split(_RANGE_SIGN.sub("-", plain)):
        key = normalise(part)
        if not key:
            continue
        named = _places_named(key, places)
        if not named:
            raise _no_such_cylinder(part.strip(), names)
        chosen.update(named)
    if not chosen:
        raise _no_such_cylinder(text, names)
    return tuple(names[place] for place in sorted(chosen))


def _places_named(key: str, places: dict[str, int]) -> range | None:
    """Return the places of one cylinder, or of a range such as 1-3. A range that runs backwards is empty."""
    if key in places:
        return range(places[key], places[key] + 1)
    ends = key.split("-")
    first = _place_of(ends[0], places)
    last = _place_of(ends[-1], places)
    if len(ends) > 2 or first is None or last is None:
        return None
    return range(first, last + 1)


def _place_of(name: str, places: dict[str, int]) -> int | None:
    if name in places:
        return places[name]
    # "03", "3." and "3.0" all mean cylinder 3.
    return places.get(re.sub(r"^0+|\.0?$", "", name))


def _no_such_cylinder(text: str, names: tuple[str, ...]) -> UnreadableValue:
    return UnreadableValue(
        tr('cylinder "{text}" does not exist; this engine has {names}.', text=text, names=format_cylinders(names))
    )


def format_cylinders(names: tuple[str, ...]) -> str:
    """Return the cylinders' names as a range if they are consecutive numbers, and otherwise as a list.

    >>> format_cylinders(("2", "3", "4")), format_cylinders(("A1", "B1"))
    ('2 to 4', 'A1 and B1')
    """
    if len(names) > 2 and _are_consecutive(names):
        return tr("{first} to {last}", first=names[0], last=names[-1])
    return join_words(names)


def _are_consecutive(names: tuple[str, ...]) -> bool:
    if not all(name.isdecimal() for name in names):
        return False
    numbers = [int(name) for name in names]
    return numbers == list(range(numbers[0], numbers[0] + len(numbers)))
