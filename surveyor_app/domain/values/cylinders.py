"""What a cylinder cell may say."""

import re
import unicodedata
from functools import lru_cache

from surveyor_app.domain.errors import UnreadableValue
from surveyor_app.domain.values.language import join_words, tr
from surveyor_app.domain.values.marks import is_blank, normalise

_EVERY = {"all", "each", "every", "全部", "所有", "各"}
_LABELS = re.compile(r"(?<![a-z])(cylinders?|cyls?|units?|nos?|nr)(?![a-z])\.?|[#第号號缸]|气缸|氣缸")


@lru_cache(maxsize=4096)
def parse_cylinders(text: str, names: tuple[str, ...]) -> tuple[str, ...]:
    """The cylinders named, in the engine's order.

    >>> parse_cylinders("No. 1-3 & 6", ("1", "2", "3", "4", "5", "6"))
    ('1', '2', '3', '6')
    """
    if is_blank(text):
        raise UnreadableValue(tr("no cylinder is given."))
    index = {normalise(name): i for i, name in enumerate(names)}
    if normalise(text) in index:
        return (names[index[normalise(text)]],)
    plain = _LABELS.sub(" ", unicodedata.normalize("NFKC", text).lower())
    if normalise(plain) in _EVERY:
        return names
    plain = re.sub(r"\s*(\bto\b|\.\.+|[~至‐-―−-])\s*", "-", plain)
    chosen: set[int] = set()
    for part in re.split(r"[,;/&+、]|\band\b|(?<=\d)\s+(?=\w)", plain):
        if key := normalise(part):
            chosen.update(_span(key, index) or _refuse(part.strip(), names))
    return tuple(names[i] for i in sorted(chosen or _refuse(text, names)))


def _span(key: str, index: dict[str, int]) -> range | None:
    ends = [key] if key in index else key.split("-")
    found = [index.get(end, index.get(re.sub(r"^0+|\.0?$", "", end), -1)) for end in ends]
    return range(found[0], found[-1] + 1) if len(ends) <= 2 and -1 not in found else None


def _refuse(text: str, names: tuple[str, ...]) -> range:
    raise UnreadableValue(
        tr('cylinder "{text}" does not exist; this engine has {names}.', text=text, names=span_of(names))
    )


def span_of(names: tuple[str, ...]) -> str:
    """
    >>> span_of(("2", "3", "4")), span_of(("A1", "B1"))
    ('2 to 4', 'A1 and B1')
    """
    run = len(names) > 2 and all(name.isdecimal() for name in names)
    if run and [int(name) for name in names] == list(range(int(names[0]), int(names[0]) + len(names))):
        return tr("{first} to {last}", first=names[0], last=names[-1])
    return join_words(names)
