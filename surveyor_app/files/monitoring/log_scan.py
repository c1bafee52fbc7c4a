"""The body of a long log, scanned by polars once its head has been read like any other table."""

import io
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from operator import ne
from pathlib import Path

import polars as pl

from surveyor_app.domain.errors import Choice, InputError
from surveyor_app.domain.values.language import tr
from surveyor_app.domain.values.numbers import DecimalMark
from surveyor_app.files.formats.text_encoding import decode
from surveyor_app.files.formats.workbook_reader import is_workbook
from surveyor_app.files.monitoring import log_cells
from surveyor_app.files.monitoring.log_engines import which_engine
from surveyor_app.files.monitoring.log_layout import LOG
from surveyor_app.files.monitoring.log_quotes import plainly_quoted, without_strays
from surveyor_app.files.source import MEGABYTE, ReadOptions, Source
from surveyor_app.files.tables.date_and_decimal_guess import number_reader
from surveyor_app.files.tables.heading_words import NAMES, squeeze
from surveyor_app.files.tables.table import IGNORE, Column, Table, read_table
from surveyor_app.files.tables.table_kinds import Meaning

MOST_LOG_BYTES = 4096 * MEGABYTE
_HEAD_BYTES = 32_768
_MOST_ENGINES = 20
_STOPPED = {"stop", "stopped", "off", "0", "false"}
_NO_READING = ["NA", "N/A", "null", "NULL", "-"]
_WIDE_COMMA = "，"


def _is_sample(row: Sequence[str]) -> bool:
    return any(map(log_cells.is_time, row[:3])) and sum(cell[:1].isdigit() for cell in row) > 2


def _column_of_engines(table: Table) -> Column | None:
    """One that is headed so, or whose words tell apart full rows that have the same time."""
    headings = {squeeze(name) for name in NAMES["book"]["engine"]}
    timed = [c.index for c in table.columns if c.meanings and c.meanings[0].field in ("date", "time")]
    full = [row for _, row in table.body[:200] if len(row) >= len(table.columns) and all(row)]
    twins = [(a, b) for a, b in pairwise(full) if "tag" not in table.fields and all(a[i] == b[i] for i in timed)]
    for column in (each for each in table.columns if each.heading and not (each.meanings or each.dismissed)):
        apart = sum(a[column.index] != b[column.index] for a, b in twins)
        few = len({row[column.index] for row in full}) <= 8
        if squeeze(column.heading) in headings or (few and apart > len(full) / 3):
            return column
    return None


class Scan:
    def __init__(self, path: Path, options: ReadOptions) -> None:
        self.path, self.options = path, options
        if path.stat().st_size > MOST_LOG_BYTES:
            raise InputError(
                path.name, tr("the file is larger than the limit of {size} MB.", size=MOST_LOG_BYTES // MEGABYTE)
            )
        with path.open("rb") as start:
            head = Source(path.name, start.read(_HEAD_BYTES))
        self._data: Path | bytes = path
        self.workbook = is_workbook(head)
        self._declared = False
        if self.workbook:
            table = read_table(Source.of(path), LOG, options, is_record=_is_sample)
        else:
            table = self._head_of_text(b"\0" in head.data or b"\r\r\n" in head.data or b"\n" not in head.data)
            table = self._head_of_text(True, commas=True) if table.grid.separator == _WIDE_COMMA else table
        table = self._with_time(table)
        self._engine = _column_of_engines(table)
        columns = (replace(c, dismissed=True) if c is self._engine else c for c in table.columns)
        self.table = replace(table, columns=tuple(columns))

    def _head_of_text(self, recode: bool, *, commas: bool = False) -> Table:
        """polars reads the file itself where it can, and otherwise a mended copy in memory."""
        options = self.options
        if recode:
            text = re.sub(r"\r+\n?", "\n", decode(Source.of(self.path, MOST_LOG_BYTES), options.encoding))
            self._data = (text.replace(_WIDE_COMMA, "\t") if commas else text).encode()
            options = replace(options, encoding="utf-8")
        with self._data.open("rb") if isinstance(self._data, Path) else io.BytesIO(self._data) as stream:
            plain = plainly_quoted(stream)
            stream.seek(0)
            if plain:
                head = stream.read(_HEAD_BYTES)
            else:
                self._data = without_strays(stream.read())
                head = self._data[:_HEAD_BYTES]
        head = head.rpartition(b"\n")[0] if len(head) == _HEAD_BYTES else head
        self._declared = bool(re.match(rb'(\xef\xbb\xbf)?"?sep=', head))
        return read_table(Source(self.path.name, head), LOG, options)

    def _with_time(self, table: Table) -> Table:
        """A log of tags may have no headings, and the column of times may have any."""
        first = [row for row in table.grid.rows[:50] if row][:2]
        if first and len(first[0]) in (3, 4) and all(log_cells.is_time(row[0]) for row in first):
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

    def _scan(self, floats: Collection[int] = (), *, strict: bool = False) -> pl.LazyFrame:
        table = self.table
        width = max(len(table.columns), *(len(row) for _, row in table.body[:50]))
        schema = {str(i): pl.Float32() if i in floats else pl.String() for i in range(width)}
        if self.workbook:
            cells = {str(i): ["".join(row[i : i + 1]) or None for _, row in table.body] for i in range(width)}
            return pl.LazyFrame(cells, schema)
        return pl.scan_csv(
            self._data if isinstance(self._data, Path) else io.BytesIO(self._data),
            has_header=False,
            separator=table.grid.separator,
            skip_rows=table.body[0][0] - 1 + self._declared,
            schema=schema,
            ignore_errors=not strict,
            null_values=_NO_READING if strict else None,
            truncate_ragged_lines=True,
            encoding="utf8-lossy",
            glob=False,
            missing_columns="insert",
            extra_columns="ignore",
        )

    def head_cells(self, indexes: Collection[int]) -> list[tuple[int, str]]:
        return [(number, row[i]) for number, row in self.table.body[:400] for i in indexes if i < len(row)]

    def dressed_numbers(self, indexes: Collection[int]) -> list[str]:
        """Some of the cells, anywhere in these columns, that have figures and are no plain number; commas first."""
        if self.workbook or not indexes:
            return []
        texts = (pl.col(str(index)) for index in indexes)
        odd = (text.filter(text.cast(pl.Float32, strict=False).is_null() & text.str.contains(r"\d")) for text in texts)
        some = [part.head(200).implode() for each in odd for part in (each.filter(each.str.contains(",")), each)]
        found = self._scan().select(each.alias(str(n)) for n, each in enumerate(some)).collect(engine="streaming")
        return [cell.strip() for cells in found.row(0) for cell in cells]

    def decimal_mark(self, indexes: Collection[int], later: Sequence[str] = ()) -> DecimalMark:
        """A log may begin with the engine stopped, and show its decimal mark only `later`."""
        cells = [*self.head_cells(indexes), *((self.table.body[0][0], cell) for cell in later)]
        return "," if number_reader(self.table, cells, self.options)("1,234") == "1.234" and not self.workbook else "."

    def collect(
        self,
        frame: Mapping[str, int],
        columns: Mapping[str, pl.Expr],
        floats: Collection[int] = (),
        *,
        strict: bool = False,
    ) -> tuple[pl.DataFrame, bool, list[str]]:
        """With a column "time", and without the rows that have none or are another engine's.

        Also gives whether the times name their zone, and remarks. With `strict`, polars raises at a cell of `floats`
        that is neither a number nor a usual word for none.
        """
        indexes = [frame[key] for key in ("date", "time") if key in frame]
        text = pl.col(str(indexes[-1]))
        if len(indexes) > 1:
            # A date may be written only where it changes.
            text = pl.concat_str(pl.col(str(indexes[0])).forward_fill(), text, separator=" ")
        example = " ".join("".join(self.table.body[0][1][i : i + 1]) for i in indexes)
        quick, zoned = log_cells.quick_times(text, example) or (pl.lit(None, pl.Int64), False)
        engine = {"engine": pl.col(str(self._engine.index)).str.strip_chars()} if self._engine else {}
        wanted = {"time": quick, "written": text.is_not_null(), **columns, **engine}
        rows = self._scan(floats, strict=strict).select(**wanted).collect(engine="streaming")
        if (rows["time"].is_null() & rows["written"]).any():
            texts = self._scan().select(text).collect(engine="streaming").to_series()
            unread = rows["time"].is_null().arg_true()
            times, named = log_cells.any_times(texts.gather(unread), self.table, self.options)
            rows, zoned = rows.with_columns(time=rows["time"].scatter(unread, times)), zoned or named
        usable = rows["time"].is_between(0, 7 * 10**12).fill_null(False)
        if not usable.any():
            cause = tr('"{text}" is not a date and time.', text=example)
            raise InputError(self.path.name, cause, self.table.place(self.table.body[0][0]))
        remarks = list(self.table.passed_over)
        if len(lost := (rows["written"] & ~usable).arg_true()):
            self._refuse_other_headings(lost.filter(lost < usable.arg_true()[-1]))
            remarks.append(tr("{count} rows have no time that can be read, and are left out.", count=len(lost)))
        rows = rows if usable.all() else rows.filter(usable)
        return self._of_one_engine(rows, self._engine) if self._engine else rows, zoned, remarks

    def _refuse_other_headings(self, timeless: pl.Series) -> None:
        """A logger that is started again writes its headings again, and they may have changed."""
        above = self.table.grid.rows[: self.table.body[0][0] - 1]
        own = max(
            ([LOG.heading(cell) for cell in row] for row in above), key=lambda row: sum(map(bool, row)), default=[]
        )
        lines = self._scan().with_row_index().filter(pl.col("index").is_in(timeless.implode()))
        distinct = lines.unique(pl.exclude("index"), keep="first", maintain_order=True).head(200)
        for index, *cells in distinct.collect(engine="streaming").rows():
            headings = [LOG.heading((cell or "").strip(' "\ufeff')) for cell in cells]
            if sum(map(bool, headings)) > max(2, sum(map(bool, own)) / 2) and any(map(ne, headings, own)):
                number = self.table.body[index][0] if self.workbook else self.table.body[0][0] + index
                cause = tr("the headings change here. Save this row and those below it as a log of their own.")
                raise InputError(self.path.name, cause, self.table.place(number))

    def _of_one_engine(self, rows: pl.DataFrame, column: Column) -> pl.DataFrame:
        names = [name for name in rows["engine"].drop_nulls().unique(maintain_order=True) if squeeze(name)]
        engines, chosen = {squeeze(name): name for name in names}, squeeze(self.options.engine or "")
        if not 0 < len(engines) <= _MOST_ENGINES or (len(engines) == 1 and not chosen) or _STOPPED & engines.keys():
            return rows
        if chosen not in engines:
            no_engines = Choice(tr("These are not engines"), "--column", f"{column.heading}={IGNORE}")
            raise which_engine(self.path.name, list(engines.values()), no_engines)
        others = [name for name in names if squeeze(name) != chosen]
        return rows.filter(~pl.col("engine").is_in(others).fill_null(False))
