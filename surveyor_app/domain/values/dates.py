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
_FIRST_YEAR, _LAST_YEAR = 1900, 2199


def possible_dates(text: str) -> dict[DateOrder, date]:
    """What the text means under each order that makes a real date of it. Most spellings mean the same under all."""
    plain = _TIME.sub("", _WEEKDAY.sub("", unicodedata.normalize("NFKC", text).strip().lower()))
    plain = re.sub(r"(?<=\d)(st|nd|rd|th)\b|\bof\b", " ", plain)
    parts = re.findall(r"[0-9]+|[^\W\d_]+", re.sub("[年月日号號년월일]", " ", plain))
    if len(parts) == 1 and re.fullmatch("(19|20)[0-9]{6}", parts[0]):
        parts = [parts[0][:4], parts[0][4:6], parts[0][6:]]
    if len(parts) != 3:
        return {}
    a, b, c = parts
    if (len(a) == 4 and a.isdecimal()) or "年" in plain:
        certain = _build(a, b, c)
    elif a.isalpha() or b.isalpha():
        certain = _build(c, a, b) if a.isalpha() else _build(c, b, a)
    else:
        each: dict[DateOrder, date | None] = {"dmy": _build(c, b, a), "mdy": _build(c, a, b), "ymd": _build(a, b, c)}
        return {order: day for order, day in each.items() if day}
    return {"dmy": certain, "mdy": certain, "ymd": certain} if certain else {}


def _build(year: str, month: str, day: str) -> date | None:
    named = [i for i, name in enumerate(_MONTHS.split(), 1) if len(month) >= 3 and name.startswith(month)]
    try:
        century = 0 if len(year) == 4 else 1900 if int(year) >= 70 else 2000
        built = date(century + int(year), named[0] if named else int(month), int(day))
    except (ValueError, OverflowError):
        return None
    return built if len(year) in (2, 4) and len(day) <= 2 and _FIRST_YEAR <= built.year <= _LAST_YEAR else None


@lru_cache(maxsize=16384)
def parse_date(text: str) -> date:
    """A date that can be read in one way only.

    >>> {parse_date(t) for t in ("2025-03-14", "14 Mar 2025", "14.03.2025", "2025年3月14日")}
    {datetime.date(2025, 3, 14)}
    """
    if re.fullmatch(r"20[0-9]{2}-[0-9]{2}-[0-9]{2}", text) and (usual := _build(*text.split("-"))):
        return usual
    found = sorted(set(possible_dates(text).values()))
    if len(found) == 1:
        return found[0]
    if found:
        either = join_words(map(format_value, found), tr("or"))
        raise UnreadableValue(tr('"{text}" could be {either}; write the month as a word.', text=text, either=either))
    raise UnreadableValue(tr('"{text}" is not a date.', text=text) if text.strip() else tr("the date is blank."))


def add_months(day: date, months: int) -> date:
    """The same day of the month, or the month's last if it is shorter.

    >>> add_months(date(2026, 11, 30), 3)
    datetime.date(2027, 2, 28)
    """
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, calendar.monthrange(year, month + 1)[1]))


def plausible(day: date) -> date:
    if not _FIRST_YEAR <= day.year <= _LAST_YEAR:
        raise ValueError(tr("the year {year} cannot be right.", year=day.year))
    return day
