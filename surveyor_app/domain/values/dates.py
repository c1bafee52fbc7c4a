"""Dates as people write them, and calendar arithmetic."""

import calendar
import re
import unicodedata
from datetime import date
from functools import lru_cache
from typing import Literal

from surveyor_app.domain.errors import UnreadableValue
from surveyor_app.domain.values.language import format_value, join_words, tr

DateOrder = Literal["dmy", "mdy", "ymd"]

_MONTHS = "january february march april may june july august september october november december"
_WEEKDAY = re.compile(r"\b(mon|tue|wed|thu|fri|sat|sun)[a-z]*\b|(星期|周|週).")
_TIME = re.compile(r"[t\s]+\d{1,2}:\d\d(:\d\d(\.\d+)?)?\s*([ap]m)?\s*(z|utc|[+-]\d\d:?\d\d)?$")
_FIRST_YEAR = 1900
_LAST_YEAR = 2199


def possible_dates(text: str) -> dict[DateOrder, date]:
    """Return the date that the text means under each order that gives a real date.

    Most ways of writing a date mean the same under all orders.
    """
    plain = _without_extras(text)
    parts = _split_date(plain)
    if len(parts) != 3:
        return {}
    first, second, third = parts
    starts_with_year = len(first) == 4 and first.isdecimal()
    if starts_with_year or "年" in plain:
        certain = _build_date(year=first, month=second, day=third)
    elif first.isalpha():
        certain = _build_date(year=third, month=first, day=second)
    elif second.isalpha():
        certain = _build_date(year=third, month=second, day=first)
    else:
        by_order: dict[DateOrder, date | None] = {
            "dmy": _build_date(year=third, month=second, day=first),
            "mdy": _build_date(year=third, month=first, day=second),
            "ymd": _build_date(year=first, month=second, day=third),
        }
        return {order: day for order, day in by_order.items() if day}
    if certain is None:
        return {}
    return {"dmy": certain, "mdy": certain, "ymd": certain}


def _without_extras(text: str) -> str:
    """Return the text in lower case, without a weekday, a time, endings such as "th", or the word "of"."""
    plain = unicodedata.normalize("NFKC", text).strip().lower()
    plain = _WEEKDAY.sub("", plain)
    plain = _TIME.sub("", plain)
    return re.sub(r"(?<=\d)(st|nd|rd|th)\b|\bof\b", " ", plain)


def _split_date(plain: str) -> list[str]:
    """Return the numbers and words of a date. Eight digits such as 20250314 give three parts."""
    spaced = re.sub("[年月日号號년월일]", " ", plain)
    parts = re.findall(r"[0-9]+|[^\W\d_]+", spaced)
    if len(parts) == 1 and re.fullmatch("(19|20)[0-9]{6}", parts[0]):
        digits = parts[0]
        return [digits[:4], digits[4:6], digits[6:]]
    return parts


def _build_date(year: str, month: str, day: str) -> date | None:
    if len(year) not in (2, 4) or len(day) > 2:
        return None
    try:
        built = date(_year_number(year), _month_number(month), int(day))
    except (ValueError, OverflowError):
        return None
    if not _FIRST_YEAR <= built.year <= _LAST_YEAR:
        return None
    return built


def _year_number(year: str) -> int:
    """Return the year. Two digits mean a year from 1970 to 2069."""
    number = int(year)
    if len(year) == 4:
        return number
    if number >= 70:
        return 1900 + number
    return 2000 + number


def _month_number(month: str) -> int:
    """Return the number of a month that is given in digits, or by three or more letters of its name."""
    if len(month) >= 3:
        for number, name in enumerate(_MONTHS.split(), 1):
            if name.startswith(month):
                return number
    return int(month)


@lru_cache(maxsize=16384)
def parse_date(text: str) -> date:
    """Return the date. Raises UnreadableValue unless the text can be read in exactly one way.

    >>> {parse_date(t) for t in ("2025-03-14", "14 Mar 2025", "14.03.2025", "2025年3月14日")}
    {datetime.date(2025, 3, 14)}
    """
    if re.fullmatch(r"20[0-9]{2}-[0-9]{2}-[0-9]{2}", text):
        # This is the usual form, so it is tried first.
        year, month, day = text.split("-")
        if built := _build_date(year, month, day):
            return built
    found = sorted(set(possible_dates(text).values()))
    if len(found) == 1:
        return found[0]
    if found:
        either = join_words(map(format_value, found), tr("or"))
        raise UnreadableValue(tr('"{text}" could be {either}; write the month as a word.', text=text, either=either))
    if not text.strip():
        raise UnreadableValue(tr("the date is blank."))
    raise UnreadableValue(tr('"{text}" is not a date.', text=text))


def add_months(day: date, months: int) -> date:
    """Return the same day so many months later, or the last day of that month if it is shorter.

    >>> add_months(date(2026, 11, 30), 3)
    datetime.date(2027, 2, 28)
    """
    year, month_index = divmod(day.year * 12 + day.month - 1 + months, 12)
    month = month_index + 1
    _, days_in_month = calendar.monthrange(year, month)
    return date(year, month, min(day.day, days_in_month))


def check_year(day: date) -> date:
    """Return the day unchanged. Raises ValueError if its year cannot be right."""
    if not _FIRST_YEAR <= day.year <= _LAST_YEAR:
        raise ValueError(tr("the year {year} cannot be right.", year=day.year))
    return day
