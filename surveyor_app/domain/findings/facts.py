"""The raw values of a finding, as plain JSON. They are the same in every language and under any wording."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from typing import Any

Facts = dict[str, Any]


def as_facts(values: Mapping[str, object]) -> Facts:
    """Return the values as JSON: dates in ISO form, and decimals as text.

    >>> as_facts({"day": date(2026, 1, 27), "marks": ("A", "B"), "value": Decimal("12.0")})
    {'day': '2026-01-27', 'marks': ['A', 'B'], 'value': '12.0'}
    """
    return {name: _as_json(value) for name, value in values.items()}


def _as_json(value: object) -> object:
    if value is None or isinstance(value, int):
        return value
    if isinstance(value, str):
        return str(value)
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, Decimal):
        return f"{value:f}"
    if isinstance(value, Mapping):
        return as_facts(value)
    if isinstance(value, list | tuple):
        return [_as_json(element) for element in value]
    raise TypeError(f"A fact must be a plain value, not {value!r}.")


def part(name: str, /, **values: object) -> Facts:
    """Return one of several causes in a fact. `name` is its phrase in the rule's catalogue entry."""
    return {"part": name, **as_facts(values)}


def range_facts(low: object, high: object, unit: str) -> Facts:
    return as_facts({"min": low, "max": high, "unit": unit})
