"""Every error that a user is meant to read. Non-compliance is a result, never one of these."""

from collections.abc import Sequence
from dataclasses import dataclass


class SurveyorError(Exception):
    """Its text can be shown as it is."""


class UnreadableValue(SurveyorError):
    """One value cannot be understood. The text is the cause alone; whoever knows the place adds it."""


class InvalidField(UnreadableValue):
    """One field of several does not hold."""

    def __init__(self, key: str, cause: str) -> None:
        super().__init__(cause)
        self.key = key


class InputError(SurveyorError):
    """A file cannot be used."""

    def __init__(self, source: str, cause: str, place: str = "") -> None:
        super().__init__(f"{source}, {place}: {cause}" if place else f"{source}: {cause}")


@dataclass(frozen=True)
class Choice:
    """One way to settle an ambiguity: in words, and as a command-line option with its value."""

    label: str
    option: str
    value: str


class AmbiguousInput(InputError):
    """A file can be read in more than one way, and only the user knows which."""

    def __init__(self, source: str, cause: str, choices: Sequence[Choice], place: str = "") -> None:
        super().__init__(source, cause, place)
        self.choices = tuple(choices)


class SaveError(SurveyorError):
    """Something could not be written. What was there before is unchanged."""


class EditNotAllowed(SurveyorError):
    """An edit is not allowed: the survey is finalised, or the file is open for reading only."""


class Cancelled(SurveyorError):
    """The user has stopped long work."""
