"""Which engine a log's channels are of, where their names say."""

import re
from collections.abc import Iterable
from itertools import groupby

from surveyor_app.domain.errors import AmbiguousInput, Choice
from surveyor_app.domain.values.language import join_words, tr
from surveyor_app.files.monitoring.log_layout import ENGINE_PREFIX
from surveyor_app.files.tables.heading_words import squeeze

_PATH = r"[/\\.:]"


def names_in(channel: str, *, tagged: bool) -> list[str]:
    """The "ME1" of "ME1 power", and the folders of a tag such as ship/Engine1/power."""
    prefix = ENGINE_PREFIX.match(channel)
    return [prefix[0].strip(" _")] if prefix else re.split(_PATH, channel)[:-1] if tagged else []


def _stem(name: str) -> str:
    return re.sub(r"\d+", "", squeeze(name))


def of_another(names: Iterable[str], engine: str | None) -> bool:
    plain, chosen = [squeeze(name) for name in names], squeeze(engine or "")
    numbered = (name for name in plain if name != _stem(name))
    return bool(chosen) and chosen not in plain and _stem(chosen) in map(_stem, numbered)


def refuse_several(source: str, names: Iterable[str]) -> None:
    """Names that differ only in a number are of different engines."""
    numbered = {squeeze(name): name for name in sorted(names) if squeeze(name) != _stem(name)}
    for stem, group in groupby(sorted(numbered.values(), key=_stem), _stem):
        if stem and len(engines := list(group)) > 1:
            raise which_engine(source, engines)


def which_engine(source: str, names: list[str], *others: Choice) -> AmbiguousInput:
    cause = tr("there are samples of {names}; which is this engine?", names=join_words(names))
    return AmbiguousInput(source, cause, [*(Choice(name, "--engine", name) for name in names), *others])
