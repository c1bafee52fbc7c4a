"""The text of a workbook's cell, from its value and its Excel number format."""

import re
from datetime import date, datetime, timedelta
from decimal import Decimal
from functools import lru_cache

from surveyor_app.domain.values import units
from surveyor_app.files.formats.cells import Exact

_LITERAL = r'"[^"]*"|\\.'
"""Text that a number format shows as it is: in quotation marks, or after a backslash."""
_MARK_FORMAT = rf"({_LITERAL}|[- ])*0({_LITERAL}|[-0 ])*"
"""A format of zeros and fixed text, such as 0000 or "EX-"00-00."""


def cell_text(value: object, number_format: str = "") -> str:
    """Return the value as text. A number keeps the zeros and the unit that its format shows."""
    if value is None:
        return ""
    if isinstance(value, datetime):
        return _datetime_text(value)
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    return Exact(_number_text(value, number_format))


def _datetime_text(value: datetime) -> str:
    """Round to the millisecond, and leave out a fraction or a time of day that is zero."""
    rounded = value + timedelta(microseconds=500)
    text = rounded.isoformat(" ", "milliseconds")
    return text.removesuffix(".000").removesuffix(" 00:00:00")


def _number_text(value: float, number_format: str) -> str:
    number = Decimal(f"{value:.15g}").normalize()
    format_if_positive = number_format.split(";")[0]
    # Colours and conditions in brackets, and padding such as "_)", show no text.
    pattern = re.sub(r"\[[^\]]*\]|_.", "", format_if_positive)
    if "%" in re.sub(_LITERAL, "", pattern):
        return f"{(number * 100).normalize():f} %"
    if number >= 0 and number == int(number) and re.fullmatch(_MARK_FORMAT, pattern):
        return _mark_text(int(number), pattern)
    # Zeros are added as the format shows them, but no digit is rounded away: 13.04 is not 13.0.
    if zeros := re.fullmatch(r"(0+)\.(0+)", pattern):
        whole, _, fraction = f"{number:f}".partition(".")
        return whole.zfill(len(zeros[1])) + "." + fraction.ljust(len(zeros[2]), "0")
    return f"{number:f} {_unit_shown(pattern)}".strip()


@lru_cache(maxsize=256)
def _unit_shown(pattern: str) -> str:
    """Return the unit in a number format such as 0.0" MPa", or an empty text."""
    literals = re.findall(r'"([^"]*)"|\\(.)', pattern)
    return units.unit_or_blank("".join(quoted or escaped for quoted, escaped in literals))


def _mark_text(number: int, pattern: str) -> str:
    """Put the number's digits in place of the pattern's zeros. The first zero also takes any extra digits."""
    parts: list[str] = re.findall(rf"{_LITERAL}|.", pattern)
    places = parts.count("0")
    digits = str(number).zfill(places)
    first_length = len(digits) - places + 1
    digit_groups = iter([digits[:first_length], *digits[first_length:]])
    text = ""
    for part in parts:
        if part == "0":
            text += next(digit_groups)
        else:
            text += part.strip('"').removeprefix("\\")
    return text
