"""Long logs: the head is read like any other table, and the rest by polars."""

import hashlib
import io
import re
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import groupby
from pathlib import Path

import numpy as np
import polars as pl

from surveyor_app.domain import units
from surveyor_app.domain.errors import Ambiguous, Choice, InputError
from surveyor_app.domain.language import listed, tr
from surveyor_app.domain.log import Log, Track, Values
from surveyor_app.domain.marks import fold
from surveyor_app.domain.monitoring import LogFile
from surveyor_app.files import log_cells
from surveyor_app.files.conventions import number_reader
from surveyor_app.files.decoding import decode
from surveyor_app.files.layouts import Meaning
from surveyor_app.files.log_layout import FRAME, LOG, tag_heading, unit_of
from surveyor_app.files.log_quotes import plainly_quoted, without_strays
from surveyor_app.files.source import MEGABYTE, ReadOptions, Source, unreadable
from surveyor_app.files.table import Column, Table, as_told, read_table
from surveyor_app.files.workbooks import is_workbook

MOST_LOG_BYTES = 4096 * MEGABYTE
_HEAD_BYTES = 32_768
_MOST_TAGS = 2000
_PATH = r"[/\\.:]"


@dataclass(frozen=True)
class OpenLog:
    """Its channels are known, and may still be in doubt."""

    path: Path
    table: Table
    """With a column for each tag, where the log has one value in a row."""
    finish: Callable[[], tuple[list[Track], bool, list[str]]]
    """The tracks, whether the times name their zone, and remarks."""
    tagged: bool = False

    def read(self) -> Log:
        with ThreadPoolExecutor(1) as pool, _translated(self.path):
            digest = pool.submit(_digest, self.path)
            tracks, zoned, remarks = self.finish()
            file = LogFile(
                name=self.path.name, sha256=digest.result(), rows=max((len(each.times) for each in tracks), default=0)
            )
        unused = [each.ref for each in self.table.columns if not (each.meanings or each.dismissed)]
        if unused:
            remarks.append(
                tr("not understood, and left out: {names}.", names=listed(f'"{each}"' for each in unused[:20]))
            )
        return Log(file, tracks, zoned, [f"{self.path.name}: {each}" for each in remarks], unused)

    def settle(self) -> None:
        """Raises whatever is in doubt, before the long work begins."""
        parts = {
            part
            for each in self.table.columns
            if each.meanings and self.tagged
            for part in re.split(_PATH, each.ref)[:-1]
        }
        # Tags that differ only in a numbered part are of different engines.
        for stem, group in groupby(sorted(parts, key=lambda part: (_stem(part), part)), _stem):
            if stem and len(names := list(group)) > 1:
                raise Ambiguous(
                    self.path.name,
                    tr("the log has tags of {names}; which is this engine?", names=listed(names)),
                    [Choice(name, "--engine", name) for name in names],
                )
        self.table.settled()


def _stem(part: str) -> str:
    return re.sub(r"\d+", "", part)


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
        reader = _Reader(path, options)
        return reader.by_tags() if reader.table.fields >= {"tag", "value"} else reader.by_columns()


class _Reader:
    def __init__(self, path: Path, options: ReadOptions) -> None:
        self.path, self.options = path, options
        if path.stat().st_size > MOST_LOG_BYTES:
            raise InputError(
                path.name, tr("the file is larger than the limit of {size} MB.", size=MOST_LOG_BYTES // MEGABYTE)
            )
        with path.open("rb") as start:
            head = Source(path.name, start.read(_HEAD_BYTES))
        self.data: Path | bytes = path
        self.workbook = is_workbook(head)
        if self.workbook:
            head = Source.of(path)
        elif b"\0" in head.data or b"\r\r\n" in head.data or b"\n" not in head.data:
            self.data = re.sub(r"\r+\n?", "\n", decode(Source.of(path, MOST_LOG_BYTES), options.encoding)).encode()
            head, options = Source(path.name, self.data[:_HEAD_BYTES]), replace(options, encoding="utf-8")
        if not self.workbook:
            with self.data.open("rb") if isinstance(self.data, Path) else io.BytesIO(self.data) as stream:
                if not plainly_quoted(stream):
                    stream.seek(0)
                    self.data = without_strays(stream.read())
                    head = Source(path.name, self.data[:_HEAD_BYTES])
        if not self.workbook and len(head.data) == _HEAD_BYTES:
            head = Source(path.name, head.data.rpartition(b"\n")[0])
        self.declared = bool(re.match(rb'(\xef\xbb\xbf)?"?sep=', head.data))
        self.table = self._with_time(read_table(head, LOG, options))

    def _with_time(self, table: Table) -> Table:
        """A log of tags may have no headings, and the column of times may have any."""
        first = next(row for row in table.grid.rows if row)
        if len(first) in (3, 4) and log_cells.is_time(first[0]):
            columns = (Column(i, key, key, (Meaning(key),)) for i, key in enumerate(("time", "tag", "value", "unit")))
            return replace(
                table, columns=tuple(columns), body=tuple((n, row) for n, row in enumerate(table.grid.rows, 1) if row)
            )
        if not table.body:
            raise InputError(table.source, tr("there are headings, but no samples under them."))
        example = table.body[0][1]
        timed = next((c for c in table.columns if c.index < len(example) and log_cells.is_time(example[c.index])), None)
        if "time" not in table.fields and timed:
            return replace(
                table,
                columns=tuple(replace(c, meanings=(Meaning("time"),)) if c is timed else c for c in table.columns),
            )
        return table

    def _scan(self, floats: Collection[int] = ()) -> pl.LazyFrame:
        table = self.table
        width = max(len(table.columns), *(len(row) for _, row in table.body[:50]))
        schema = {str(i): pl.Float32() if i in floats else pl.String() for i in range(width)}
        if self.workbook:
            return pl.LazyFrame(
                {str(i): [str(row[i]) if i < len(row) else None for _, row in table.body] for i in range(width)}, schema
            )
        source = self.data if isinstance(self.data, Path) else io.BytesIO(self.data)
        return pl.scan_csv(
            source,
            has_header=False,
            separator=table.grid.separator,
            skip_rows=table.body[0][0] - 1 + self.declared,
            schema=schema,
            ignore_errors=True,
            truncate_ragged_lines=True,
            encoding="utf8-lossy",
            glob=False,
            missing_columns="insert",
            extra_columns="ignore",
        )

    def _decimal_mark(self, cells: Sequence[tuple[int, str]]) -> str:
        return "," if number_reader(self.table, cells, self.options)("1,234") == "1.234" and not self.workbook else "."

    def _collect(
        self, frame: Mapping[str, int], columns: Mapping[str, pl.Expr], floats: Collection[int] = ()
    ) -> tuple[pl.DataFrame, bool, list[str]]:
        """With a column "time", and without the rows that have none."""
        indexes = [frame[key] for key in ("date", "time") if key in frame]
        text = (
            pl.concat_str([pl.col(str(i)) for i in indexes], separator=" ")
            if len(indexes) > 1
            else pl.col(str(indexes[0]))
        )
        example = " ".join("".join(self.table.body[0][1][i : i + 1]) for i in indexes)
        quick, zoned = log_cells.quick_times(text, example) or (pl.lit(None, pl.Int64), False)
        rows = self._scan(floats).select(time=quick, written=text.is_not_null(), **columns).collect(engine="streaming")
        if (rows["time"].is_null() & rows["written"]).any():
            texts = self._scan().select(text).collect(engine="streaming").to_series()
            wanted = rows["time"].is_null().arg_true()
            times, named = log_cells.any_times(texts.gather(wanted), self.table, self.options)
            rows, zoned = rows.with_columns(time=rows["time"].scatter(wanted, times)), zoned or named
        usable = rows["time"].is_between(0, 7 * 10**12).fill_null(False)
        if not usable.any():
            raise InputError(
                self.path.name,
                tr('"{text}" is not a date and time.', text=example),
                self.table.place(self.table.body[0][0]),
            )
        lost = int((rows["written"] & ~usable).sum())
        remarks = [tr("{count} rows have no time that can be read, and are left out.", count=lost)] if lost else []
        return rows if usable.all() else rows.filter(usable), zoned, remarks

    def _converted(self, values: pl.Series, meaning: Meaning) -> Values:
        unit = unit_of(meaning.field)
        zero, one = (units.convert(Decimal(x), meaning.unit or unit, unit) for x in (0, 1))
        if zero is None or one is None:
            raise InputError(
                self.path.name, tr("{unit} is no unit of {field}.", unit=meaning.unit, field=meaning.field)
            )
        array: Values = values.to_numpy()
        return (
            array
            if zero == 0 and one == 1
            else (array.astype(np.float64) * float(one - zero) + float(zero)).astype(np.float32)
        )

    def by_columns(self) -> OpenLog:
        """A column goes by its heading, so that an answer about it holds for every log that has it."""
        headings = Counter(each.heading for each in self.table.columns)
        named = (
            replace(c, ref=c.heading) if len(c.heading) > 2 and headings[c.heading] == 1 else c
            for c in self.table.columns
        )
        table = replace(self.table, columns=tuple(named))

        def finish() -> tuple[list[Track], bool, list[str]]:
            fields = table.settled()
            channels = {key: table.columns[index] for key, index in fields.items() if key not in FRAME}
            cells = [(n, row[c.index]) for n, row in table.body[:400] for c in channels.values() if c.index < len(row)]
            mark = self._decimal_mark(cells)
            tidy = {
                key: log_cells.numbers(pl.col(str(c.index)), mark, c.meanings[0].unit) for key, c in channels.items()
            }
            plain = (
                mark == "." and not self.workbook and all(re.fullmatch(r"[-+\d.eE]*|\D*", cell) for _, cell in cells)
            )
            floats = {c.index for c in channels.values()} if plain else set()
            rows, zoned, remarks = self._collect(
                fields, {key: pl.col(str(c.index)) for key, c in channels.items()} if plain else tidy, floats
            )
            return (
                [
                    Track(
                        rows["time"].to_numpy(),
                        {key: self._converted(rows[key], c.meanings[0]) for key, c in channels.items()},
                    )
                ],
                zoned,
                remarks,
            )

        return OpenLog(self.path, table, finish)

    def by_tags(self) -> OpenLog:
        frame = self.table.settled()
        mark = self._decimal_mark(
            [(n, row[frame["value"]]) for n, row in self.table.body[:400] if frame["value"] < len(row)]
        )
        tag, unit = (
            pl.col(str(frame[key])).str.strip_chars().fill_null("") if key in frame else pl.lit("")
            for key in ("tag", "unit")
        )
        wanted = {
            "tag": tag.cast(pl.Categorical),
            "unit": unit.cast(pl.Categorical),
            "value": log_cells.numbers(pl.col(str(frame["value"])), mark, ""),
        }
        rows, zoned, remarks = self._collect(frame, wanted)
        tags = sorted(rows.select("tag", "unit").unique().head(_MOST_TAGS).rows())
        engine, columns = fold(self.options.engine or ""), [Column(0, "time", "time", (Meaning("time"),))]
        for index, (name, its_unit) in enumerate(tags, 1):
            heading = tag_heading(name, its_unit)
            column = Column(index, name, heading, tuple(m for m in LOG.meanings(heading, ()) if m.field not in FRAME))
            parts = [fold(part) for part in re.split(_PATH, name)]
            other = engine and engine not in parts and _stem(engine) in map(_stem, parts)
            columns.append(
                replace(column, meanings=(), dismissed=True)
                if other
                else as_told(self.path.name, LOG, column, self.options)
            )
        table = replace(self.table, columns=tuple(columns))

        def finish() -> tuple[list[Track], bool, list[str]]:
            tracks = []
            for key, index in table.settled().items():
                if key != "time":
                    own = rows.filter(tag=tags[index - 1][0], unit=tags[index - 1][1])
                    tracks.append(
                        Track(
                            own["time"].to_numpy(),
                            {key: self._converted(own["value"], table.columns[index].meanings[0])},
                        )
                    )
            return tracks, zoned, remarks

        return OpenLog(self.path, table, finish, tagged=True)
