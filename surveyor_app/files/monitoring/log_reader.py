"""Long logs as channels: a column for each, or one value in a row with its tag."""

import hashlib
import re
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from pathlib import Path

import numpy as np
import polars as pl

from surveyor_app.domain.errors import InputError
from surveyor_app.domain.monitoring.log import Log, Times, Track, Values
from surveyor_app.domain.monitoring.periods import LogFile
from surveyor_app.domain.values import units
from surveyor_app.domain.values.language import join_words, tr
from surveyor_app.files.monitoring import log_cells
from surveyor_app.files.monitoring.log_engines import names_in, of_another
from surveyor_app.files.monitoring.log_layout import FRAME, LOG, tag_heading, unit_of
from surveyor_app.files.monitoring.log_scan import Scan
from surveyor_app.files.source import ReadOptions, unreadable
from surveyor_app.files.tables.table import Column, Table, as_told
from surveyor_app.files.tables.table_kinds import Meaning

_MOST_TAGS = 2000


@dataclass(frozen=True)
class OpenLog:
    """Its channels are known, and may still be in doubt."""

    path: Path
    table: Table
    """With a column for each tag, where the log has one value in a row."""
    finish: Callable[[], tuple[list[Track], bool, list[str]]]
    """The tracks, whether the times name their zone, and remarks."""
    tagged: bool = False

    @property
    def unused(self) -> list[Column]:
        return [each for each in self.table.columns if not (each.meanings or each.dismissed)]

    @property
    def engines(self) -> set[tuple[str, str]]:
        """Each channel's field, with what its name may call an engine."""
        used = (each for each in self.table.columns if each.meanings)
        return {(each.meanings[0].field, name) for each in used for name in names_in(each.ref, tagged=self.tagged)}

    def read(self) -> Log:
        with ThreadPoolExecutor(1) as pool, _translated(self.path):
            digest = pool.submit(_digest, self.path)
            tracks, zoned, remarks = self.finish()
            file = LogFile(
                name=self.path.name, sha256=digest.result(), rows=max((len(each.times) for each in tracks), default=0)
            )
        if unused := [each.ref for each in self.unused]:
            remarks.append(
                tr("not understood, and left out: {names}.", names=join_words(f'"{each}"' for each in unused[:20]))
            )
        return Log(file, tracks, zoned, [f"{self.path.name}: {each}" for each in remarks], unused)


def _digest(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


@contextmanager
def _translated(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise unreadable(path, error) from None
    except (pl.exceptions.PolarsError, pl.exceptions.PanicException, UnicodeError, LookupError) as error:
        raise InputError(
            path.name, tr("the log is damaged, or is no table ({why}).", why=str(error).partition("\n")[0][:120])
        ) from error


def open_log(path: Path, options: ReadOptions) -> OpenLog:
    with _translated(path):
        scan = Scan(path, options)
        return _by_tags(scan) if scan.table.fields >= {"tag", "value"} else _by_columns(scan)


def _converted(source: str, values: pl.Series, meaning: Meaning) -> Values:
    unit = unit_of(meaning.field)
    zero, one = (units.convert(Decimal(x), meaning.unit or unit, unit) for x in (0, 1))
    if zero is None or one is None:
        raise InputError(source, tr("{unit} is no unit of {field}.", unit=meaning.unit, field=meaning.field))
    array: Values = values.to_numpy()
    if zero == 0 and one == 1:
        return array
    return (array.astype(np.float64) * float(one - zero) + float(zero)).astype(np.float32)


def _unless_another_engines(column: Column, scan: Scan, *, tagged: bool) -> Column:
    other = of_another(names_in(column.ref, tagged=tagged), scan.options.engine)
    return replace(column, meanings=(), dismissed=True) if other else column


def _by_columns(scan: Scan) -> OpenLog:
    """A column goes by its heading, so that an answer about it holds for every log that has it."""
    headings = Counter(each.heading for each in scan.table.columns)
    named = (
        replace(c, ref=c.heading) if len(c.heading) > 2 and headings[c.heading] == 1 else c for c in scan.table.columns
    )
    table = replace(scan.table, columns=tuple(_unless_another_engines(c, scan, tagged=False) for c in named))

    def finish() -> tuple[list[Track], bool, list[str]]:
        fields = table.settled()
        channels = {key: table.columns[index] for key, index in fields.items() if key not in FRAME}
        # A comma in an event's text pushes the last channel's number past the headings.
        for number, row in table.body:
            if table.columns[-1].meanings and re.fullmatch(r"[-+\d.]+", row[-1]):
                table.refuse_if_too_long(number, row)
        rows, zoned, remarks = _numbers(scan, fields, channels)
        _refuse_lost_seconds(table.source, times := rows["time"].to_numpy())
        values = {key: _converted(table.source, rows[key], c.meanings[0]) for key, c in channels.items()}
        return [Track(times, values)], zoned, remarks

    return OpenLog(scan.path, table, finish)


def _numbers(scan: Scan, fields: dict[str, int], channels: dict[str, Column]) -> tuple[pl.DataFrame, bool, list[str]]:
    """Plain numbers are read at speed. If any other cell has figures, all are read as text."""
    indexes = [each.index for each in channels.values()]
    as_they_are = {key: pl.col(str(each.index)) for key, each in channels.items()}
    plain = not scan.workbook and all(re.fullmatch(r"[-+\d.eE]*|\D*", cell) for _, cell in scan.head_cells(indexes))
    if plain := plain and scan.decimal_mark(indexes) == ".":
        with suppress(pl.exceptions.ComputeError):
            return scan.collect(fields, as_they_are, indexes, strict=True)
    if not (later := scan.dressed_numbers(indexes)) and plain:
        return scan.collect(fields, as_they_are, indexes)
    mark = scan.decimal_mark(indexes, later)
    tidy = {key: log_cells.numbers(pl.col(str(c.index)), mark, c.meanings[0].unit) for key, c in channels.items()}
    return scan.collect(fields, tidy)


def _refuse_lost_seconds(source: str, times: Times) -> None:
    if len(first := times[:300]) == 300 and not (first % 60_000).any() and len(np.unique(first)) < 10:
        cause = tr("the times have no seconds, as when a spreadsheet has saved the log again. Use the logger's file.")
        raise InputError(source, cause)


def _by_tags(scan: Scan) -> OpenLog:
    frame, source = scan.table.settled(), scan.path.name
    mark = scan.decimal_mark([frame["value"]], scan.dressed_numbers([frame["value"]]))
    tag, unit = (
        pl.col(str(frame[key])).str.strip_chars().fill_null("") if key in frame else pl.lit("")
        for key in ("tag", "unit")
    )
    wanted = {
        "tag": tag.cast(pl.Categorical),
        "unit": unit.cast(pl.Categorical),
        "value": log_cells.numbers(pl.col(str(frame["value"])), mark, ""),
    }
    rows, zoned, remarks = scan.collect(frame, wanted)
    tags = sorted(rows.select("tag", "unit").unique().head(_MOST_TAGS).rows())
    columns = [Column(0, "time", "time", (Meaning("time"),))]
    for index, (name, its_unit) in enumerate(tags, 1):
        heading = tag_heading(name, its_unit)
        column = Column(index, name, heading, tuple(m for m in LOG.meanings(heading, ()) if m.field not in FRAME))
        columns.append(_unless_another_engines(as_told(source, LOG, column, scan.options), scan, tagged=True))
    table = replace(scan.table, columns=tuple(columns))

    def finish() -> tuple[list[Track], bool, list[str]]:
        tracks = []
        for key, index in table.settled().items():
            if key != "time":
                own = rows.filter(tag=tags[index - 1][0], unit=tags[index - 1][1])
                values = _converted(source, own["value"], table.columns[index].meanings[0])
                tracks.append(Track(own["time"].to_numpy(), {key: values}))
        return tracks, zoned, remarks

    return OpenLog(scan.path, table, finish, tagged=True)
