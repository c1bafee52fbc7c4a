"""A log's times and numbers, a whole column at a time."""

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
_ANY = (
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
    return bool(_EPOCH.fullmatch(text) or (":" in text and possible_dates(text)))


def quick_times(column: pl.Expr, example: str) -> tuple[pl.Expr, bool] | None:
    """For a spelling that polars reads at speed: the times, and whether they name their zone."""
    if _EPOCH.fullmatch(example):
        return (column.cast(pl.Float64, strict=False) * (1 if len(example.partition(".")[0]) > 10 else 1000)).cast(
            pl.Int64, strict=False
        ), True
    if _SERIAL.fullmatch(example):
        hundredths = (column.cast(pl.Float64, strict=False) - _SERIAL_OF_1970) * 8_640_000
        return hundredths.round().cast(pl.Int64, strict=False) * 10, False
    if not (iso := _ISO.fullmatch(example)):
        return None
    spelling = f"%Y-%m-%d{iso[1]}%H:%M:%S{'%.f' * bool(iso[2])}{'Z' if iso[3] == 'Z' else '%#z' * bool(iso[3])}"
    return column.str.to_datetime(spelling, time_unit="ms", strict=False, cache=False).cast(pl.Int64), bool(iso[3])


def any_times(texts: pl.Series, table: Table, options: ReadOptions) -> tuple[pl.Series, bool]:
    """Whatever the spelling. The order of day and month is settled from the whole log, or else asked."""
    texts = texts.str.strip_chars()
    if texts.str.contains("^[0-9]{8}T|午|GMT|UTC ?[+-]").any():
        for spelling, usual in _RESPELLED:
            texts = texts.str.replace(spelling, usual)
    parts = texts.str.extract_groups(_ANY).struct.unnest()
    spellings = parts["day"].drop_nulls().unique(maintain_order=True).head(5000).to_list()
    iso = date_reader(table, [(table.body[0][0], each) for each in spellings], options)
    days = {}
    for each in spellings:
        with suppress(ValueError):
            days[each] = milliseconds(datetime.strptime(iso(each), "%Y-%m-%d"))
    hour, half, zone = (
        pl.col("h").cast(pl.Int64, strict=False),
        pl.col("half").str.to_lowercase(),
        pl.col("zone").str.replace(":", ""),
    )
    hour = pl.when(half.is_null()).then(hour).otherwise(hour % 12 + 12 * (half == "pm")).fill_null(0)
    east = zone.str.slice(1, 2).cast(pl.Int64, strict=False) * 60 + zone.str.slice(3, 2).cast(
        pl.Int64, strict=False
    ).fill_null(0)
    minutes = (
        hour * 60
        + pl.col("m").cast(pl.Int64, strict=False).fill_null(0)
        - pl.when(zone.str.starts_with("-")).then(-east).otherwise(east).fill_null(0)
    )
    seconds = pl.col("s").str.replace(",", ".").cast(pl.Float64, strict=False).fill_null(0)
    times = (
        pl.col("day").replace_strict(days, default=None, return_dtype=pl.Int64)
        + minutes * 60_000
        + (seconds * 1000).round().cast(pl.Int64)
    )
    return parts.select(times).to_series(), parts["zone"].null_count() < len(parts)


def numbers(column: pl.Expr, decimal_mark: str, unit: str) -> pl.Expr:
    """Of cells with a decimal comma, thousands separators or their unit. Any other cell is a gap."""
    thousands = "[. '’\u00a0\u202f]" if decimal_mark == "," else "[, '’\u00a0\u202f]"
    text = column.str.strip_chars().str.strip_suffix(unit).str.strip_chars().str.replace("−", "-", literal=True)
    grouped = text.str.contains(rf"^-?[1-9]\d{{0,2}}({thousands}\d{{3}})+([.,]\d+)?$")
    text = pl.when(grouped).then(text.str.replace_all(thousands, "")).otherwise(text)
    return (text.str.replace(",", ".", literal=True) if decimal_mark == "," else text).cast(pl.Float32, strict=False)
