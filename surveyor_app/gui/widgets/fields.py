"""The kinds of field that a form has, and how each turns text into a value."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, ClassVar

from surveyor_app.domain.errors import UnreadableValue
from surveyor_app.domain.values.dates import parse_date
from surveyor_app.domain.values.language import format_value, join_words, tr
from surveyor_app.domain.values.marks import normalise
from surveyor_app.domain.values.numbers import parse_number


@dataclass(frozen=True)
class Field:
    key: str
    title: str
    hint: str = field(default="", kw_only=True)
    span: int = field(default=1, kw_only=True)
    """How many of the form's columns it takes."""

    free_text: ClassVar[bool] = False
    """Whether half of it is already a value worth saving."""

    def parse(self, text: str) -> Any:
        return text.strip()

    def spell(self, value: Any) -> str:
        return format_value(value)


class Code(Field):
    """Text that means nothing until it is complete, such as an IMO number."""


class Text(Field):
    free_text = True


@dataclass(frozen=True)
class Suggested(Text):
    """Text with a list to pick from."""

    suggestions: tuple[str, ...] = ()


class LongText(Text):
    pass


class Secret(Field):
    def parse(self, text: str) -> str:
        return text


class Day(Field):
    def parse(self, text: str) -> Any:
        return parse_date(text.strip()) if text.strip() else None


@dataclass(frozen=True)
class Number(Field):
    unit: str = ""

    def parse(self, text: str) -> Any:
        return parse_number(text, self.unit) if text.strip() else None


@dataclass(frozen=True)
class Choice(Field):
    options: Mapping[Any, str] = field(default_factory=dict)
    """From each value to its words."""

    def parse(self, text: str) -> Any:
        """In a grid, where the words or their beginning are typed."""
        fitting = [value for value, words in self.options.items() if normalise(words).startswith(normalise(text))]
        exact = [value for value, words in self.options.items() if normalise(words) == normalise(text)]
        if text.strip() and len(exact or fitting) != 1:
            raise UnreadableValue(tr("choose {options}.", options=join_words(self.options.values(), tr("or"))))
        return (exact or fitting)[0] if text.strip() else None

    def spell(self, value: Any) -> str:
        return self.options.get(value, "")


class Flag(Field):
    pass
