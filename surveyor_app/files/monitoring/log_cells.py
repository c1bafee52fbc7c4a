"""Reading a log's times and numbers, a whole column at a time."""

import re
from contextlib import suppress
from datetime import datetime

import polars as pl

from surveyor_app.domain.monitoring.log import milliseconds
from surveyor_app.domain.values.dates import possible_dates
from surveyor_app.files.source import ReadOptions
from surveyor_app.files.tables.date_and_decimal_guess import date_reader
from surveyor_app.files.tables.table import Table

_ISO = re.compile(r"\d{4}-\d\d-\d\d([T ])\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d(:?\d\d)?)?")
_ANY_TIME = (
    r"(?i)^(?<day>.*?)[T\s]*(?:(?<h>\b\d\d?|\d\d):(?<m>\d\d)(?::(?<s>\d\d(?:[.,]\d+)?))?"
    r"\s*(?<half>[ap]m)?\s*(?<zone>Z|UTC|[+-]\d\d(?::?\d\d)?)?)?$"
)
_RESPELLED = (
    (r"^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)", "${1}-${2}-${3}T${4}:${5}:${6}"),
    (r"上午\s*(\S+)$", " ${1} am"),
    (r"下午\s*(\S+)$", " ${1} pm"),
    (r"(?:UTC|GMT)\s*([+-])(\d(?::\d\d)?)$", "${1}0${2}"),
    (r"(?:UTC|GMT)\s*([+-])", "${1}"),
    (r"GMT$", "Z"),
)
_EPOCH = re.compile(r"1\d{9}(\.\d+)?|1\d{12}")
_SERIAL = re.compile(r"[3-7]\d{4}(\.\d+)?")
"""A spreadsheet's count of days."""
_SERIAL_OF_1970 = 25569


def is_time(text: str) -> bool:
    """Return whether a cell is a Unix time, or a date with a time of day."""
    if _EPOCH.fullmatch(text):
        return True
    return ":" in text and bool(possible_dates(text))


def quick_times(column: pl.Expr, example: str) -> tuple[pl.Expr, bool]:
    """Return the times in milliseconds, and whether they name their time zone.

    The times are all null unless `example` is in a format that polars reads fast.
    """
    if _EPOCH.fullmatch(example):
        epoch_time = column.cast(pl.Float64, strict=False)
        is_in_seconds = len(example.partition(".")[0]) <= 10
        if is_in_seconds:
            epoch_time = epoch_time * 1000
        return epoch_time.cast(pl.Int64, strict=False), True
    if _SERIAL.fullmatch(example):
        hundredths = (column.cast(pl.Float64, strict=False) - _SERIAL_OF_1970) * 8_640_000
        return hundredths.round().cast(pl.Int64, strict=False) * 10, False
    iso = _ISO.fullmatch(example)
    if iso is None:
        return pl.lit(None, pl.Int64), False
    separator, fraction, zone = iso.group(1, 2, 3)
    time_format = f"%Y-%m-%d{separator}%H:%M:%S"
    if fraction:
        time_format += "%.f"
    if zone == "Z":
        time_format += "Z"
    elif zone:
        time_format += "%#z"
    times = column.str.to_datetime(time_format, time_unit="ms", strict=False, cache=False)
    return times.cast(pl.Int64), bool(zone)


def any_times(texts: pl.Series, table: Table, options: ReadOptions) -> tuple[pl.Series, bool]:
    """Return times of any format in milliseconds, and whether they name their time zone.

    The order of day and month is found from the whole log. If the log does not show it, the user is asked.
    """
    texts = texts.str.strip_chars()
    if texts.str.contains("^[0-9]{8}T|午|GMT|UTC ?[+-]").any():
        for pattern, usual in _RESPELLED:
            texts = texts.str.replace(pattern, usual)
    parts = texts.str.extract_groups(_ANY_TIME).struct.unnest()
    midnights = _midnights(parts["day"], table, options)
    midnight = pl.col("day").replace_strict(midnights, default=None, return_dtype=pl.Int64)
    minutes = _hour_of_day() * 60 + _integer(pl.col("m")).fill_null(0) - _zone_offset_minutes()
    seconds = pl.col("s").str.replace(",", ".").cast(pl.Float64, strict=False).fill_null(0)
    times = midnight + minutes * 60_000 + (seconds * 1000).round().cast(pl.Int64)
    zoned = parts["zone"].null_count() < len(parts)
    return parts.select(times).to_series(), zoned


def _midnights(days: pl.Series, table: Table, options: ReadOptions) -> dict[str, int]:
    """Return the start of each day in milliseconds, by the text of its date."""
    texts = days.drop_nulls().unique(maintain_order=True).head(5000).to_list()
    first_row_number, _ = table.body[0]
    to_iso = date_reader(table, [(first_row_number, text) for text in texts], options)
    midnights = {}
    for text in texts:
        with suppress(ValueError):
            midnights[text] = milliseconds(datetime.strptime(to_iso(text), "%Y-%m-%d"))
    return midnights


def _integer(text: pl.Expr) -> pl.Expr:
    return text.cast(pl.Int64, strict=False)


def _hour_of_day() -> pl.Expr:
    """Return the hour from 0 to 23, from the parts that `_ANY_TIME` finds."""
    hour = _integer(pl.col("h"))
    am_or_pm = pl.col("half").str.to_lowercase()
    from_twelve_hour_clock = hour % 12 + 12 * (am_or_pm == "pm")
    return pl.when(am_or_pm.is_null()).then(hour).otherwise(from_twelve_hour_clock).fill_null(0)


def _zone_offset_minutes() -> pl.Expr:
    """Return how far the time zone is ahead of UTC, from the parts that `_ANY_TIME` finds."""
    zone = pl.col("zone").str.replace(":", "")
    hours = _integer(zone.str.slice(1, 2))
    minutes = _integer(zone.str.slice(3, 2)).fill_null(0)
    offset = hours * 60 + minutes
    return pl.when(zone.str.starts_with("-")).then(-offset).otherwise(offset).fill_null(0)


def numbers(column: pl.Expr, decimal_mark: str, unit: str) -> pl.Expr:
    """Read cells that may have a decimal comma, thousands separators or their unit. Any other cell is a gap."""
    thousands = "[, '’\u00a0\u202f]"
    if decimal_mark == ",":
        thousands = "[. '’\u00a0\u202f]"
    text = column.str.strip_chars().str.strip_suffix(unit).str.strip_chars()
    text = text.str.replace("−", "-", literal=True)
    is_grouped = text.str.contains(rf"^-?[1-9]\d{{0,2}}({thousands}\d{{3}})+([.,]\d+)?$")
    text = pl.when(is_grouped).then(text.str.replace_all(thousands, "")).otherwise(text)
    if decimal_mark == ",":
        text = text.str.replace(",", ".", literal=True)
    return text.cast(pl.Float32, strict=False)
