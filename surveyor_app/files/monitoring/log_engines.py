"""Finding from the names of a log's channels which engine they belong to."""

import re
from collections.abc import Iterable
from itertools import groupby

from surveyor_app.domain.errors import AmbiguousInput, Choice, Option
from surveyor_app.domain.values.language import join_words, tr
from surveyor_app.files.monitoring.log_layout import ENGINE_PREFIX
from surveyor_app.files.tables.heading_words import comparison_key

_PATH_SEPARATOR = r"[/\\.:]"


def engine_names_in(channel: str, *, tagged: bool) -> list[str]:
    """Return what may name an engine: the "ME1" of "ME1 power", or the folders of a tag such as ship/Engine1/power."""
    if prefix := ENGINE_PREFIX.match(channel):
        return [prefix[0].strip(" _")]
    if tagged:
        return re.split(_PATH_SEPARATOR, channel)[:-1]
    return []


def _stem(name: str) -> str:
    """Return the squeezed name without its digits."""
    return re.sub(r"\d+", "", comparison_key(name))


def is_of_another_engine(names: Iterable[str], engine: str | None) -> bool:
    """Return whether the names in a channel give the chosen engine's name with a different number."""
    chosen = comparison_key(engine or "")
    squeezed = [comparison_key(name) for name in names]
    if not chosen or chosen in squeezed:
        return False
    numbered_stems = [_stem(name) for name in squeezed if name != _stem(name)]
    return _stem(chosen) in numbered_stems


def refuse_several_engines(source: str, names: Iterable[str]) -> None:
    """Raise if some of the names differ only in a number, because those belong to different engines."""
    numbered = {comparison_key(name): name for name in sorted(names) if comparison_key(name) != _stem(name)}
    for stem, group in groupby(sorted(numbered.values(), key=_stem), _stem):
        engines = list(group)
        if stem and len(engines) > 1:
            raise which_engine(source, engines)


def which_engine(source: str, names: list[str], *other_choices: Choice) -> AmbiguousInput:
    """Return the error that asks the user which of these engines is meant."""
    cause = tr("there are samples of {names}; which is this engine?", names=join_words(names))
    choices = [Choice(name, Option.ENGINE, name) for name in names]
    return AmbiguousInput(source, cause, [*choices, *other_choices])
