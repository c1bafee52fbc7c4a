"""Every error that a user is meant to read. Non-compliance is a result, never one of these."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto


class SurveyorError(Exception):
    """The root of these errors. Its text can be shown to the user as it is."""


class UnreadableValue(SurveyorError):
    """One value cannot be understood. The text gives only the cause; a caller that knows the place adds it."""


class InvalidField(UnreadableValue):
    """One field of a form or record is not valid. `key` says which."""

    def __init__(self, key: str, cause: str) -> None:
        super().__init__(cause)
        self.key = key


class InputError(SurveyorError):
    """A file cannot be used."""

    def __init__(self, source: str, cause: str, place: str = "") -> None:
        if place:
            super().__init__(f"{source}, {place}: {cause}")
        else:
            super().__init__(f"{source}: {cause}")


class Option(Enum):
    """Something that the user can say about the input. The window and the command line each ask in their own way."""

    SHEET = auto()
    DATE_ORDER = auto()
    DECIMAL_MARK = auto()
    COLUMN = auto()
    ENGINE = auto()
    CLOCK_OFFSET = auto()
    PERIOD = auto()
    LAST_SURVEY_DATE = auto()
    OUTPUT_WORKBOOK = auto()


class BadOption(SurveyorError):
    """What the user gave for an option does not fit the input. The text gives only the cause."""

    def __init__(self, option: Option, cause: str) -> None:
        super().__init__(cause)
        self.option = option


@dataclass(frozen=True)
class Choice:
    """One way to settle an ambiguity: a label for the user, and the value that it gives to an option."""

    label: str
    option: Option
    value: str
    subject: str = ""
    """What the value is for: the column for `COLUMN`, and the name of the log for `CLOCK_OFFSET`."""

    @classmethod
    def for_column(cls, label: str, column: str, meaning: str) -> "Choice":
        """Return the choice that gives a meaning to a column, which is named by its letter or heading."""
        return cls(label, Option.COLUMN, meaning, subject=column)


class AmbiguousInput(InputError):
    """A file can be read in more than one way, and only the user knows which."""

    def __init__(self, source: str, cause: str, choices: Sequence[Choice], place: str = "") -> None:
        super().__init__(source, cause, place)
        self.source = source
        self.cause = cause
        self.choices = tuple(choices)
        self.place = place


class AmbiguousFoundTable(AmbiguousInput):
    """The ambiguity is in the table of what was found on the engine, and not in the record book read with it."""


class SaveError(SurveyorError):
    """Something could not be written. What was there before is unchanged."""


class EditNotAllowed(SurveyorError):
    """An edit is not allowed: the survey is finalised, or the file is open for reading only."""


class Cancelled(SurveyorError):
    """The user has stopped long work."""
