"""Reading long logs as channels. A log has a column for each channel, or one value in each row with its tag."""

import hashlib
import re
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import partial
from pathlib import Path

import numpy as np
import polars as pl

from surveyor_app.domain.errors import InputError
from surveyor_app.domain.monitoring.log import Log, Times, Track, Values
from surveyor_app.domain.monitoring.periods import LogFile
from surveyor_app.domain.values import units
from surveyor_app.domain.values.language import join_words, tr
from surveyor_app.files.monitoring import log_cells
from surveyor_app.files.monitoring.log_engines import engine_names_in, is_of_another_engine
from surveyor_app.files.monitoring.log_layout import LOG, NON_CHANNEL_FIELDS, tag_heading, unit_of
from surveyor_app.files.monitoring.log_scan import Samples, Scan, column_at
from surveyor_app.files.source import ReadOptions, unreadable
from surveyor_app.files.tables.column_meanings import Column, apply_answer
from surveyor_app.files.tables.table import Table
from surveyor_app.files.tables.table_kinds import Meaning

_MOST_TAGS = 2000


@dataclass(frozen=True)
class _Content:
    tracks: list[Track]
    zoned: bool
    """Whether the times name their time zone."""
    remarks: list[str]


@dataclass(frozen=True)
class OpenLog:
    """A log whose channels are listed. Their meanings may still be in doubt."""

    path: Path
    table: Table
    """If the log has one value in each row, this has a column for each tag."""
    read_content: Callable[[], _Content]
    tagged: bool = False

    @property
    def unused(self) -> list[Column]:
        """The channels that were not understood."""
        return [column for column in self.table.columns if column.unrecognised]

    @property
    def engines(self) -> set[tuple[str, str]]:
        """Pairs of a channel's field and a part of its name that may name an engine."""
        pairs = set()
        for column in self.table.columns:
            if column.field:
                for name in engine_names_in(column.ref, tagged=self.tagged):
                    pairs.add((column.field, name))
        return pairs

    def read(self) -> Log:
        """Read all the samples."""
        with ThreadPoolExecutor(1) as pool, _as_input_errors(self.path):
            digest = pool.submit(_digest, self.path)
            content = self.read_content()
            row_count = max((len(track.times) for track in content.tracks), default=0)
            file = LogFile(name=self.path.name, sha256=digest.result(), rows=row_count)
        remarks = list(content.remarks)
        unused = [column.ref for column in self.unused]
        if unused:
            names = join_words(f'"{name}"' for name in unused[:20])
            remarks.append(tr("not understood, and left out: {names}.", names=names))
        named_remarks = [f"{self.path.name}: {remark}" for remark in remarks]
        return Log(file, content.tracks, content.zoned, named_remarks, unused)


def _digest(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


@contextmanager
def _as_input_errors(path: Path) -> Iterator[None]:
    """Turn the errors of the system and of polars into errors that the user can read."""
    try:
        yield
    except OSError as error:
        raise unreadable(path, error) from None
    except (pl.exceptions.PolarsError, pl.exceptions.PanicException, UnicodeError, LookupError) as error:
        first_line = str(error).partition("\n")[0]
        cause = tr("the log is damaged, or is no table ({why}).", why=first_line[:120])
        raise InputError(path.name, cause) from error


def open_log(path: Path, options: ReadOptions) -> OpenLog:
    """Open a log and list its channels."""
    with _as_input_errors(path):
        scan = Scan(path, options)
        if {"tag", "value"} <= scan.table.fields:
            return _open_by_tags(scan)
        return _open_by_columns(scan)


def _converted(source: str, values: pl.Series, meaning: Meaning) -> Values:
    """Return the values in the Code's unit. Every conversion is linear, so those of 0 and 1 define it."""
    unit = unit_of(meaning.field)
    written_unit = meaning.unit or unit
    zero = units.convert(Decimal(0), written_unit, unit)
    one = units.convert(Decimal(1), written_unit, unit)
    if zero is None or one is None:
        raise InputError(source, tr("{unit} is no unit of {field}.", unit=meaning.unit, field=meaning.field))
    array: Values = values.to_numpy()
    if zero == 0 and one == 1:
        return array
    return (array.astype(np.float64) * float(one - zero) + float(zero)).astype(np.float32)


def _dismiss_if_of_another_engine(column: Column, scan: Scan, *, tagged: bool) -> Column:
    if is_of_another_engine(engine_names_in(column.ref, tagged=tagged), scan.options.engine):
        return replace(column, meanings=(), dismissed=True)
    return column


def _open_by_columns(scan: Scan) -> OpenLog:
    heading_counts = Counter(column.heading for column in scan.table.columns)
    columns = []
    for column in scan.table.columns:
        # A column is named by its heading, so that an answer about it holds for every log that has it.
        if len(column.heading) > 2 and heading_counts[column.heading] == 1:
            column = replace(column, ref=column.heading)
        columns.append(_dismiss_if_of_another_engine(column, scan, tagged=False))
    table = replace(scan.table, columns=tuple(columns))
    return OpenLog(scan.path, table, partial(_read_columns, scan, table))


def _read_columns(scan: Scan, table: Table) -> _Content:
    indexes = table.field_indexes()
    channels = {field: table.columns[index] for field, index in indexes.items() if field not in NON_CHANNEL_FIELDS}
    # A comma in an event's text pushes the last channel's number past the headings.
    for number, row in table.body:
        if table.columns[-1].meanings and re.fullmatch(r"[-+\d.]+", row[-1]):
            table.refuse_if_too_long(number, row)
    samples = _collect_numbers(scan, indexes, channels)
    times = samples.rows["time"].to_numpy()
    _refuse_lost_seconds(table.source, times)
    values = {}
    for field, column in channels.items():
        values[field] = _converted(table.source, samples.rows[field], column.meanings[0])
    return _Content([Track(times, values)], samples.zoned, samples.remarks)


def _collect_numbers(scan: Scan, field_indexes: dict[str, int], channels: dict[str, Column]) -> Samples:
    """Read the channels. Plain numbers are read the fast way. If any other cell has digits, all are read as text."""
    indexes = [column.index for column in channels.values()]
    unchanged = {field: column_at(column.index) for field, column in channels.items()}
    head_is_plain = _head_has_plain_numbers(scan, indexes)
    if head_is_plain:
        with suppress(pl.exceptions.ComputeError):
            return scan.collect(field_indexes, unchanged, indexes, strict=True)
    formatted = scan.formatted_numbers(indexes)
    if head_is_plain and not formatted:
        return scan.collect(field_indexes, unchanged, indexes)
    decimal_mark = scan.decimal_mark(indexes, formatted)
    parsed = {}
    for field, column in channels.items():
        parsed[field] = log_cells.numbers(column_at(column.index), decimal_mark, column.meanings[0].unit)
    return scan.collect(field_indexes, parsed)


def _head_has_plain_numbers(scan: Scan, indexes: list[int]) -> bool:
    if scan.is_workbook:
        return False
    if not all(re.fullmatch(r"[-+\d.eE]*|\D*", cell) for _, cell in scan.head_cells(indexes)):
        return False
    return scan.decimal_mark(indexes) == "."


def _refuse_lost_seconds(source: str, times: Times) -> None:
    first_times = times[:300]
    if len(first_times) < 300:
        return
    has_seconds = (first_times % 60_000).any()
    if not has_seconds and len(np.unique(first_times)) < 10:
        cause = tr("the times have no seconds, as when a spreadsheet has saved the log again. Use the logger's file.")
        raise InputError(source, cause)


def _open_by_tags(scan: Scan) -> OpenLog:
    samples = _collect_tagged_values(scan)
    tags = sorted(samples.rows.select("tag", "unit").unique().head(_MOST_TAGS).rows())
    columns = [Column(0, "time", "time", (Meaning("time"),))]
    for index, (tag, unit) in enumerate(tags, 1):
        heading = tag_heading(tag, unit)
        meanings = [meaning for meaning in LOG.meanings(heading, ()) if meaning.field not in NON_CHANNEL_FIELDS]
        column = apply_answer(scan.path.name, LOG, Column(index, tag, heading, tuple(meanings)), scan.options)
        columns.append(_dismiss_if_of_another_engine(column, scan, tagged=True))
    table = replace(scan.table, columns=tuple(columns))

    def read_content() -> _Content:
        tracks = []
        for field, index in table.field_indexes().items():
            if field == "time":
                continue
            tag, unit = tags[index - 1]
            rows = samples.rows.filter(tag=tag, unit=unit)
            values = _converted(scan.path.name, rows["value"], table.columns[index].meanings[0])
            tracks.append(Track(rows["time"].to_numpy(), {field: values}))
        return _Content(tracks, samples.zoned, samples.remarks)

    return OpenLog(scan.path, table, read_content, tagged=True)


def _collect_tagged_values(scan: Scan) -> Samples:
    """Read the time, tag, unit and value of every row."""
    indexes = scan.table.field_indexes()
    value_index = indexes["value"]
    decimal_mark = scan.decimal_mark([value_index], scan.formatted_numbers([value_index]))
    wanted = {}
    for field in ("tag", "unit"):
        text = pl.lit("")
        if field in indexes:
            text = column_at(indexes[field]).str.strip_chars().fill_null("")
        wanted[field] = text.cast(pl.Categorical)
    wanted["value"] = log_cells.numbers(column_at(value_index), decimal_mark, "")
    return scan.collect(indexes, wanted)
