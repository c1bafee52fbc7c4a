"""Converts one cell of a technical file's draft between its text and its value."""

import re
from typing import Any

from surveyor_app.domain.errors import UnreadableValue
from surveyor_app.domain.technical_file.draft import joined, separated
from surveyor_app.domain.values.dates import parse_date
from surveyor_app.domain.values.language import format_value, join_words, tr
from surveyor_app.domain.values.marks import normalise
from surveyor_app.domain.values.numbers import parse_number
from surveyor_app.presentation.technical_file.draft_columns import NO, YES, DraftColumn

_YES_WORDS = (normalise(YES), "yes", "y", "true", "1", "x", "是")
_NO_WORDS = (normalise(NO), "no", "n", "false", "0", "否")
_TIER_NUMERALS = {"1": "I", "2": "II", "3": "III"}


def format_cell(column: DraftColumn, value: Any) -> str:
    """Return the text that the column shows for the value."""
    if value is None:
        return ""
    if column.kind == "flag":
        return YES if value else NO
    if column.kind == "numbers":
        return "; ".join(format_value(number) for number in value)
    if column.kind in ("texts", "choices"):
        return joined(value)
    return column.options.get(value) or format_value(value)


def parse_cell(column: DraftColumn, text: str, row_unit: str) -> Any:
    """Return the value of the text. Raise UnreadableValue if the text does not suit the column."""
    if column.kind in ("number", "whole"):
        return parse_number(text, column.hint or row_unit)
    if column.kind == "numbers":
        numbers = re.split(r"\s*[;/\n]\s*|,?\s+", text.strip(" ;"))
        return [parse_number(number) for number in numbers]
    if column.kind == "choice":
        return _parse_choice(column, text)
    if column.kind == "choices":
        choices = separated(re.sub(r"[/+&]|(?<=\d) +", ",", text))
        return [_parse_choice(column, choice) for choice in choices]
    if column.kind == "flag":
        return _parse_flag(text)
    if column.kind == "day":
        return parse_date(text)
    if column.kind == "texts":
        return separated(text)
    return str(text)


def _parse_flag(text: str) -> bool:
    word = normalise(text)
    if word in _NO_WORDS:
        return False
    if word in _YES_WORDS:
        return True
    raise UnreadableValue(tr("write Yes or No."))


def _parse_choice(column: DraftColumn, text: str) -> str:
    wanted = text
    if "tier" in column.key:
        wanted = _TIER_NUMERALS.get(text, text)
    for value, words in column.options.items():
        if value and normalise(wanted) in (normalise(value), normalise(words)):
            return value
    if column.key == "parameter":
        return text
    options = join_words(column.options.values(), tr("or"))
    raise UnreadableValue(tr('"{text}" is not one of {options}.', text=text, options=options))
