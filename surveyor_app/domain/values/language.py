"""Translates all visible text, and formats the values in it."""

import gettext
from collections.abc import Iterable
from datetime import date, datetime
from decimal import Decimal

from surveyor_app.bundle import RESOURCES

_CATALOGUE = gettext.translation("nox-surveyor", RESOURCES / "locale", fallback=True)
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


def tr(text: str, /, **values: object) -> str:
    """Translate `text`, then fill in its `{names}` if values are given.

    >>> tr("Fitted {on}", on=date(2026, 1, 27))
    'Fitted 27 Jan 2026'
    """
    translated = _CATALOGUE.gettext(text)
    if not values:
        return translated
    return fill_template(translated, **values)


def fill_template(template: str, /, **values: object) -> str:
    """Fill in the template's `{names}`. Dates and decimals are written as `format_value` writes them."""
    for name, value in values.items():
        if isinstance(value, date | Decimal):
            values[name] = format_value(value)
    return template.format(**values)


def format_value(value: object) -> str:
    """Return a stored value as the user reads it. A date names its month, so that no country misreads it."""
    if value is None:
        return ""
    if isinstance(value, datetime):
        return f"{format_value(value.date())} {value:%H:%M}"
    if isinstance(value, date):
        return f"{value.day} {_MONTHS[value.month - 1]} {value.year}"
    if isinstance(value, Decimal):
        return f"{value:f}"
    return str(value)


def format_number(value: float | Decimal, digits: int = 5) -> str:
    """Return a computed number with this many significant digits, and never with an exponent.

    >>> format_number(0.92326224), format_number(141486.9), format_number(2.0)
    ('0.92326', '141487', '2')
    """
    if abs(value) >= 10**digits:
        return f"{value:.0f}"
    rounded = Decimal(f"{value:.{digits}g}")
    return f"{rounded.normalize():f}"


def join_words(words: Iterable[object], last: str = "") -> str:
    """Return the words as a list in a sentence. `last` stands before the last word, in place of "and".

    >>> join_words([1, 2, 5])
    '1, 2 and 5'
    """
    texts = [str(word) for word in words]
    if not texts:
        return ""
    if len(texts) == 1:
        return texts[0]
    all_but_last = ", ".join(texts[:-1])
    conjunction = last or tr("and")
    return f"{all_but_last} {conjunction} {texts[-1]}"


def count_with_noun(number: int, one: str, many: str) -> str:
    """Return the number followed by the singular or plural noun."""
    if number == 1:
        return f"{number} {one}"
    return f"{number} {many}"


def capitalised(cause: str) -> str:
    """Return the text with a capital first letter, so that a cause written to follow a colon can stand alone."""
    return cause[:1].upper() + cause[1:]


def with_unit(number: str, unit: str) -> str:
    """Return the number and its unit. A space stands between them, except before the degree sign of an angle.

    >>> with_unit("12", "° BTDC"), with_unit("12", "°C"), with_unit("12", "")
    ('12° BTDC', '12 °C', '12')
    """
    first_word = unit.partition(" ")[0]
    if first_word in ("°", ""):
        return f"{number}{unit}"
    return f"{number} {unit}"


def with_full_stop(text: str) -> str:
    """Return a user's words with a full stop at the end, so that another sentence can follow."""
    text = text.strip()
    if not text or text[-1] in ".!?。":
        return text
    return f"{text}."


def range_text(low: object, high: object, unit: str) -> str:
    """Return a range in words. One of its ends may be None."""
    if low is None:
        text = tr("at most {value}", value=high)
    elif high is None:
        text = tr("at least {value}", value=low)
    else:
        text = tr("{low} to {high}", low=low, high=high)
    return with_unit(text, unit)
