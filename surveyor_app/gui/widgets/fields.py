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
    """Describes one field of a form, or one column of a grid of records."""

    key: str
    title: str
    hint: str = field(default="", kw_only=True)
    span: int = field(default=1, kw_only=True)
    """How many of the form's columns it takes."""

    free_text: ClassVar[bool] = False
    """Whether unfinished text is already a valid value, and so is saved while the user types."""

    def parse(self, text: str) -> Any:
        """Return the value that the text stands for. Raise `UnreadableValue` if it cannot be read."""
        return text.strip()

    def format(self, value: Any) -> str:
        """Return a value as the text that the field shows."""
        return format_value(value)


class Code(Field):
    """Text that means nothing until it is complete, such as an IMO number."""


class Text(Field):
    """One line of free text."""

    free_text = True


@dataclass(frozen=True)
class Suggested(Text):
    """Text with a list to pick from."""

    suggestions: tuple[str, ...] = ()


class LongText(Text):
    """Several lines of free text."""


class Secret(Field):
    """A password. It is hidden on the screen, and spaces around it are kept."""

    def parse(self, text: str) -> str:
        return text


class Day(Field):
    """A date, which may be blank."""

    def parse(self, text: str) -> Any:
        if not text.strip():
            return None
        return parse_date(text.strip())


@dataclass(frozen=True)
class Number(Field):
    """A number, which may be blank."""

    unit: str = ""

    def parse(self, text: str) -> Any:
        if not text.strip():
            return None
        return parse_number(text, self.unit)


@dataclass(frozen=True)
class Choice(Field):
    """One of a fixed list of options."""

    options: Mapping[Any, str] = field(default_factory=dict)
    """Maps each value to its label."""

    def parse(self, text: str) -> Any:
        """Return the option whose label, or the beginning of it, was typed in a grid."""
        if not text.strip():
            return None
        typed = normalise(text)
        matches = [value for value, label in self.options.items() if normalise(label) == typed]
        if not matches:
            matches = [value for value, label in self.options.items() if normalise(label).startswith(typed)]
        if len(matches) != 1:
            raise UnreadableValue(tr("choose {options}.", options=join_words(self.options.values(), tr("or"))))
        return matches[0]

    def format(self, value: Any) -> str:
        return self.options.get(value, "")


class Flag(Field):
    """A check box."""
