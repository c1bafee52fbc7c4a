"""The head of a log, which is read like any other table, and the preparation of the rest for polars."""

import io
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path
from typing import BinaryIO

from surveyor_app.domain.errors import InputError
from surveyor_app.domain.values.language import tr
from surveyor_app.files.formats.text_encoding import decode
from surveyor_app.files.formats.workbook_reader import is_workbook
from surveyor_app.files.monitoring.log_cells import is_time
from surveyor_app.files.monitoring.log_layout import LOG
from surveyor_app.files.monitoring.log_quotes import is_plainly_quoted, without_stray_quotes
from surveyor_app.files.source import MEGABYTE, ReadOptions, Source
from surveyor_app.files.tables.column_meanings import Column
from surveyor_app.files.tables.heading_words import NAMES, comparison_key
from surveyor_app.files.tables.table import Table, read_table
from surveyor_app.files.tables.table_kinds import Meaning

MOST_LOG_BYTES = 4096 * MEGABYTE
_HEAD_BYTES = 32_768
_WIDE_COMMA = "，"


@dataclass(frozen=True)
class LogHead:
    """The first rows of a log, and where to find all of them."""

    table: Table
    """The first rows of a text file, or all the rows of a workbook."""
    data: Path | bytes
    """What polars reads: the file itself where it can, and otherwise a repaired copy in memory."""
    is_workbook: bool = False
    declares_separator: bool = False
    """Whether the file starts with a line such as "sep=;", which the table's row numbers do not count."""
    engine_column: Column | None = None
    """The column that says which engine a row belongs to."""


def read_head(path: Path, options: ReadOptions) -> LogHead:
    """Read the start of a log, and find its columns."""
    if path.stat().st_size > MOST_LOG_BYTES:
        cause = tr("the file is larger than the limit of {size} MB.", size=MOST_LOG_BYTES // MEGABYTE)
        raise InputError(path.name, cause)
    with path.open("rb") as stream:
        start = stream.read(_HEAD_BYTES)
    if is_workbook(Source(path.name, start)):
        head = LogHead(read_table(Source.from_path(path), LOG, options, is_record=_is_sample), path, is_workbook=True)
    else:
        head = _head_of_text(path, start, options)

    table = _with_time_column(head.table)
    engine_column = _engine_column(table)
    if engine_column:
        table = _with_column(table, replace(engine_column, dismissed=True))
    return replace(head, table=table, engine_column=engine_column)


def _is_sample(row: Sequence[str]) -> bool:
    if not any(is_time(cell) for cell in row[:3]):
        return False
    number_count = sum(1 for cell in row if cell[:1].isdigit())
    return number_count > 2


def _head_of_text(path: Path, start: bytes, options: ReadOptions) -> LogHead:
    # polars cannot read UTF-16, unusual line ends or the wide comma as a separator.
    as_utf8 = replace(options, encoding="utf-8")
    if b"\0" in start or b"\r\r\n" in start or b"\n" not in start:
        head = _head_of_data(path.name, _whole_text(path, options).encode(), as_utf8)
    else:
        head = _head_of_data(path.name, path, options)
    if head.table.grid.separator == _WIDE_COMMA:
        with_tabs = _whole_text(path, options).replace(_WIDE_COMMA, "\t")
        head = _head_of_data(path.name, with_tabs.encode(), as_utf8)
    return head


def _whole_text(path: Path, options: ReadOptions) -> str:
    """Return the text of a log with plain line ends."""
    text = decode(Source.from_path(path, MOST_LOG_BYTES), options.encoding)
    return re.sub(r"\r+\n?", "\n", text)


def _head_of_data(name: str, data: Path | bytes, options: ReadOptions) -> LogHead:
    with _open(data) as stream:
        plainly_quoted = is_plainly_quoted(stream)
        stream.seek(0)
        if plainly_quoted:
            start = stream.read(_HEAD_BYTES)
        else:
            data = without_stray_quotes(stream.read())
            start = data[:_HEAD_BYTES]
    if len(start) == _HEAD_BYTES:
        # The last line is probably cut short.
        start = start.rpartition(b"\n")[0]
    declares_separator = bool(re.match(rb'(\xef\xbb\xbf)?"?sep=', start))
    return LogHead(read_table(Source(name, start), LOG, options), data, declares_separator=declares_separator)


def _open(data: Path | bytes) -> BinaryIO:
    if isinstance(data, Path):
        return data.open("rb")
    return io.BytesIO(data)


def _with_time_column(table: Table) -> Table:
    """Find the times by their cells: a log of tags may have no headings, and a time column may have any heading."""
    first_rows = [row for row in table.grid.rows[:50] if row][:2]
    if first_rows and len(first_rows[0]) in (3, 4) and all(is_time(row[0]) for row in first_rows):
        return _as_tags_without_headings(table)
    if not table.body:
        raise InputError(table.source, tr("there are headings, but no samples under them."))
    if "time" in table.fields:
        return table
    _, first_sample = table.body[0]
    for column, cell in zip(table.columns, first_sample, strict=False):
        if is_time(cell):
            return _with_column(table, replace(column, meanings=(Meaning("time"),)))
    return table


def _as_tags_without_headings(table: Table) -> Table:
    fields = ("time", "tag", "value", "unit")
    columns = [Column(index, field, field, (Meaning(field),)) for index, field in enumerate(fields)]
    body = [(number, row) for number, row in enumerate(table.grid.rows, 1) if row]
    return replace(table, columns=tuple(columns), body=tuple(body))


def _with_column(table: Table, column: Column) -> Table:
    """Return the table with `column` in place of the one that has its index."""
    columns = list(table.columns)
    columns[column.index] = column
    return replace(table, columns=tuple(columns))


def _engine_column(table: Table) -> Column | None:
    """Return the column that has the heading of engines, or whose words tell apart full rows with the same time."""
    engine_headings = {comparison_key(name) for name in NAMES["book"]["engine"]}
    full_rows = [row for _, row in table.body[:200] if len(row) >= len(table.columns) and all(row)]
    pairs = _neighbours_with_same_time(table, full_rows)
    for column in table.columns:
        if not column.heading or not column.unrecognised:
            continue
        if comparison_key(column.heading) in engine_headings:
            return column
        has_few_values = len({row[column.index] for row in full_rows}) <= 8
        differing_count = sum(1 for upper, lower in pairs if upper[column.index] != lower[column.index])
        if has_few_values and differing_count > len(full_rows) / 3:
            return column
    return None


def _neighbours_with_same_time(table: Table, rows: list[list[str]]) -> list[tuple[list[str], list[str]]]:
    if "tag" in table.fields:
        # In a log of tags, many rows of one engine have the same time.
        return []
    time_indexes = [column.index for column in table.columns if column.field in ("date", "time")]
    pairs = []
    for upper, lower in pairwise(rows):
        if all(upper[index] == lower[index] for index in time_indexes):
            pairs.append((upper, lower))
    return pairs
