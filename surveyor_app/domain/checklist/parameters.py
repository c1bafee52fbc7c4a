"""The parameters of 6.2.2.3 with their appendix VII methods."""

import re

from surveyor_app.bundle import load_data
from surveyor_app.domain.base import Model
from surveyor_app.domain.values.language import join_words, tr


class Method(Model):
    clause: str
    text: str
    default_for: tuple[str, ...] = ()
    """The kinds of item that are checked this way unless the technical file names another method."""
    also_needs: str | None = None
    """A parameter that must be examined as well for this method to count."""


class Parameter(Model):
    name: str
    title: str
    clause: str
    spellings: tuple[str, ...] = ()
    scope: str = ""
    device: str = ""
    """The NOx-reducing device that it belongs to."""
    inside: tuple[str, ...] = ()
    """The kinds of item that cannot be seen without opening the engine or the turbocharger."""
    methods: tuple[Method, ...]


SOFTWARE = Method(
    clause="6.2.1.5", text="Read the version or ID that the control system shows, and compare it with the as-built one."
)
PARAMETERS = {p.name: p for p in map(Parameter.model_validate, load_data("code/checklist")["parameter"])}


def _key(name: str) -> str:
    return re.sub(r"[\W_]|^nox abatement equipment", "", name.lower())


_BY_SPELLING = {_key(s): p.name for p in PARAMETERS.values() for s in (p.name, p.title, *p.spellings)}


def parameter_named(name: str) -> str:
    if _key(name) not in _BY_SPELLING:
        known = join_words((f'"{known}"' for known in PARAMETERS), tr("or"))
        raise ValueError(tr('"{name}" is not a parameter of 6.2.2.3; use {known}.', name=name, known=known))
    return _BY_SPELLING[_key(name)]
