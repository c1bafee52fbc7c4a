"""The one door that visible text passes through, and how values are spelled in it."""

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
    return fill_template(translated, **values) if values else translated


def fill_template(template: str, /, **values: object) -> str:
    return template.format(**{k: format_value(v) if isinstance(v, date | Decimal) else v for k, v in values.items()})


def format_value(value: object) -> str:
    """A stored value as the user reads it. Dates name their month, so that no country misreads them."""
    if value is None:
        return ""
    if isinstance(value, datetime):
        return f"{format_value(value.date())} {value:%H:%M}"
    if isinstance(value, date):
        return f"{value.day} {_MONTHS[value.month - 1]} {value.year}"
    return f"{value:f}" if isinstance(value, Decimal) else str(value)


def format_number(value: float | Decimal, digits: int = 5) -> str:
    """A computed number to so many significant digits, never with an exponent.

    >>> format_number(0.92326224), format_number(141486.9), format_number(2.0)
    ('0.92326', '141487', '2')
    """
    if abs(value) >= 10**digits:
        return f"{value:.0f}"
    return f"{Decimal(f'{value:.{digits}g}').normalize():f}"


def join_words(words: Iterable[object], last: str = "") -> str:
    """
    >>> join_words([1, 2, 5])
    '1, 2 and 5'
    """
    *first, final = [str(word) for word in words] or [""]
    return f"{', '.join(first)} {last or tr('and')} {final}" if first else final


def count_with_noun(number: int, one: str, many: str) -> str:
    return f"{number} {one if number == 1 else many}"


def capitalised(cause: str) -> str:
    """A cause, which is written to follow a colon, made to stand alone."""
    return cause[:1].upper() + cause[1:]


def with_unit(number: str, unit: str) -> str:
    """
    >>> with_unit("12", "° BTDC"), with_unit("12", "°C"), with_unit("12", "")
    ('12° BTDC', '12 °C', '12')
    """
    return f"{number}{'' if unit.partition(' ')[0] in ('°', '') else ' '}{unit}"


def with_full_stop(text: str) -> str:
    """A user's words, closed so that another sentence can follow."""
    text = text.strip()
    return text if text[-1:] in ".!?。" else f"{text}."


def range_text(low: object, high: object, unit: str) -> str:
    if low is not None and high is not None:
        return with_unit(tr("{low} to {high}", low=low, high=high), unit)
    bound = tr("at most {value}", value=high) if low is None else tr("at least {value}", value=low)
    return with_unit(bound, unit)
