"""Errors as a terminal shows them. This is where an `Option` of the lower layers gets the spelling of its flag."""

from collections.abc import Iterator

from surveyor_app.domain.errors import AmbiguousFoundTable, AmbiguousInput, BadOption, Choice, Option, SurveyorError
from surveyor_app.domain.values.language import tr

_FLAGS = {
    Option.SHEET: "--sheet",
    Option.DATE_ORDER: "--date-order",
    Option.DECIMAL_MARK: "--decimal-mark",
    Option.COLUMN: "--column",
    Option.ENGINE: "--engine",
    Option.CLOCK_OFFSET: "--offset",
    Option.PERIOD: "--period",
    Option.LAST_SURVEY_DATE: "--since",
    Option.OUTPUT_WORKBOOK: "--workbook",
}
_FLAGS_FOR_FOUND_TABLE = _FLAGS | {Option.SHEET: "--found-sheet", Option.COLUMN: "--found-column"}


def error_lines(error: SurveyorError) -> Iterator[str]:
    """Yield the message of an error. For an ambiguity, also yield the flags that would settle it."""
    if isinstance(error, BadOption):
        yield f"{_FLAGS[error.option]}: {error}"
        return
    yield str(error)
    if not isinstance(error, AmbiguousInput):
        return
    flags = _FLAGS
    if isinstance(error, AmbiguousFoundTable):
        flags = _FLAGS_FOR_FOUND_TABLE
    yield tr("Settle it with one of these options:")
    for choice in error.choices:
        yield f'  {flags[choice.option]} "{_argument(choice)}"    {choice.label}'


def _argument(choice: Choice) -> str:
    """Return what the user types after the flag."""
    if choice.option in (Option.COLUMN, Option.CLOCK_OFFSET):
        return f"{choice.subject}={choice.value}"
    return choice.value
