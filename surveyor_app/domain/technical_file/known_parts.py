"""The parts that technical files usually name, and the words that people use for them."""

import re
from functools import cache

from pydantic import Field

from surveyor_app.bundle import load_data
from surveyor_app.domain.base import Model

_DATA = load_data("parts")
OUTLINES: dict[str, str] = _DATA["outlines"]


class Part(Model):
    name: str
    table: str
    parameter: str
    per_cylinder: bool
    outlines: tuple[str, ...] = Field(alias="in")
    words: str

    def found_in(self, text: str) -> re.Match[str] | None:
        return re.search(self.words, text, re.IGNORECASE)


@cache
def parts() -> tuple[Part, ...]:
    return tuple(Part(name=name, **fields) for name, fields in _DATA["parts"].items())


def part_in(text: str) -> Part | None:
    """
    >>> part_in("No.3 atomiser renewed").name, part_in("T/C nozzle ring").name
    ('Injection nozzle', 'Turbocharger')
    """
    return next((part for part in parts() if part.found_in(text)), None)
