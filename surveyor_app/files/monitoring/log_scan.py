"""The body of a long log, which polars scans after the head has been read."""

import io
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import polars as pl

from surveyor_app.domain.errors import Choice, InputError
from surveyor_app.domain.values.language import tr
from surveyor_app.domain.values.numbers import DecimalMark
from surveyor_app.files.monitoring import log_cells
from surveyor_app.files.monitoring.log_engines import which_engine
from surveyor_app.files.monitoring.log_head import read_head
from surveyor_app.files.monitoring.log_layout import LOG
from surveyor_app.files.source import ReadOptions
from surveyor_app.files.tables.column_meanings import IGNORE, Column
from surveyor_app.files.tables.date_and_decimal_guess import number_reader
from surveyor_app.files.tables.heading_words import Heading, comparison_key
from surveyor_app.files.tables.sheet_cells import cell_at

_MOST_ENGINES = 20
_STOPPED = {"stop", "stopped", "off", "0", "false"}
_NO_READING = ["NA", "N/A", "null", "NULL", "-"]
_LATEST_TIME_MS = 7 * 10**12


@dataclass(frozen=True)
class Samples:
    """The usable rows of a log."""

    rows: pl.DataFrame
    zoned: bool
    """Whether the times name their time zone."""
    remarks: list[str]


def column_at(index: int) -> pl.Expr:
    """Return the expression for a column of a scan, where columns are named by their index."""
    return pl.col(str(index))


class Scan:
    """A log whose head has been read. Its methods scan the whole file."""

    def __init__(self, path: Path, options: ReadOptions) -> None:
        self.path = path
        self.options = options
        self._head = read_head(path, options)
        self.table = self._head.table
        self.is_workbook = self._head.is_workbook

    @property
    def _first_row_number(self) -> int:
        number, _ = self.table.body[0]
        return number

    def _scan(self, floats: Collection[int] = (), *, strict: bool = False) -> pl.LazyFrame:
        """Return all the rows. The columns in `floats` are numbers, and the others are text."""
        table = self.table
        longest_row = max(len(row) for _, row in table.body[:50])
        width = max(len(table.columns), longest_row)
        schema = {str(index): pl.Float32() if index in floats else pl.String() for index in range(width)}
        if self.is_workbook:
            columns = {}
            for index in range(width):
                columns[str(index)] = [str(cell_at(row, index)) or None for _, row in table.body]
            return pl.LazyFrame(columns, schema)
        rows_above = self._first_row_number - 1
        if self._head.declares_separator:
            rows_above += 1
        data = self._head.data
        return pl.scan_csv(
            data if isinstance(data, Path) else io.BytesIO(data),
            has_header=False,
            separator=table.grid.separator,
            skip_rows=rows_above,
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
        """Return the first cells of these columns, each with the number of its row."""
        cells = []
        for number, row in self.table.body[:400]:
            cells += [(number, row[index]) for index in indexes if index < len(row)]
        return cells

    def formatted_numbers(self, indexes: Collection[int]) -> list[str]:
        """Return examples, from anywhere in these columns, of cells that have digits but are not plain numbers.

        The examples that have a comma come first in each column.
        """
        if self.is_workbook or not indexes:
            return []
        examples = []
        for index in indexes:
            text = column_at(index)
            is_not_plain = text.cast(pl.Float32, strict=False).is_null()
            formatted = text.filter(is_not_plain & text.str.contains(r"\d"))
            with_comma = formatted.filter(formatted.str.contains(","))
            examples.append(with_comma.head(200).implode().alias(f"{index} with comma"))
            examples.append(formatted.head(200).implode().alias(f"{index} any"))
        found = self._scan().select(examples).collect(engine="streaming")
        texts = []
        for cells in found.row(0):
            texts += [cell.strip() for cell in cells]
        return texts

    def decimal_mark(self, indexes: Collection[int], later_cells: Sequence[str] = ()) -> DecimalMark:
        """Return the decimal mark of these columns.

        A log may begin with the engine stopped, and show its decimal mark only in `later_cells`.
        """
        cells = self.head_cells(indexes)
        cells += [(self._first_row_number, cell) for cell in later_cells]
        to_plain = number_reader(self.table, cells, self.options)
        if to_plain("1,234") == "1.234" and not self.is_workbook:
            return ","
        return "."

    def collect(
        self,
        field_indexes: Mapping[str, int],
        columns: Mapping[str, pl.Expr],
        floats: Collection[int] = (),
        *,
        strict: bool = False,
    ) -> Samples:
        """Return `columns` and a column "time". Rows with no time, and rows of another engine, are left out.

        With `strict`, polars raises at a cell of `floats` that is neither a number nor a usual word for "no reading".
        """
        time_text, example = self._time_text(field_indexes)
        times, zoned = log_cells.quick_times(time_text, example)
        wanted = {"time": times, "written": time_text.is_not_null(), **columns}
        engine_column = self._head.engine_column
        if engine_column:
            wanted["engine"] = column_at(engine_column.index).str.strip_chars()
        rows = self._scan(floats, strict=strict).select(**wanted).collect(engine="streaming")

        has_unread_times = (rows["time"].is_null() & rows["written"]).any()
        if has_unread_times:
            rows, others_are_zoned = self._with_other_times(rows, time_text)
            zoned = zoned or others_are_zoned

        rows, remarks = self._without_timeless_rows(rows, example)
        if engine_column:
            rows = self._of_one_engine(rows, engine_column)
        return Samples(rows, zoned, [*self.table.passed_over, *remarks])

    def _time_text(self, field_indexes: Mapping[str, int]) -> tuple[pl.Expr, str]:
        """Return the expression for the date and time as one text, and that text in the first row."""
        indexes = [field_indexes[field] for field in ("date", "time") if field in field_indexes]
        text = column_at(indexes[-1])
        if len(indexes) > 1:
            # A date may be written only where it changes.
            text = pl.concat_str(column_at(indexes[0]).forward_fill(), text, separator=" ")
        _, first_row = self.table.body[0]
        return text, " ".join(cell_at(first_row, index) for index in indexes)

    def _with_other_times(self, rows: pl.DataFrame, time_text: pl.Expr) -> tuple[pl.DataFrame, bool]:
        """Fill in the times that the quick way could not read. Also return whether they name their time zone."""
        texts = self._scan().select(time_text).collect(engine="streaming").to_series()
        unread = rows["time"].is_null().arg_true()
        times, zoned = log_cells.any_times(texts.gather(unread), self.table, self.options)
        return rows.with_columns(time=rows["time"].scatter(unread, times)), zoned

    def _without_timeless_rows(self, rows: pl.DataFrame, example: str) -> tuple[pl.DataFrame, list[str]]:
        """Return the rows that have a usable time, and a remark about the others."""
        usable = rows["time"].is_between(0, _LATEST_TIME_MS).fill_null(False)
        if not usable.any():
            cause = tr('"{text}" is not a date and time.', text=example)
            raise InputError(self.path.name, cause, self.table.place(self._first_row_number))
        if usable.all():
            return rows, []
        remarks = []
        lost = (rows["written"] & ~usable).arg_true()
        if len(lost):
            last_usable = usable.arg_true()[-1]
            self._refuse_other_headings(lost.filter(lost < last_usable))
            remarks.append(tr("{count} rows have no time that can be read, and are left out.", count=len(lost)))
        return rows.filter(usable), remarks

    def _refuse_other_headings(self, timeless_indexes: pl.Series) -> None:
        """Raise if the headings change. A logger that is restarted writes its headings again, and they may differ."""
        own_headings = self._own_headings()
        timeless = self._scan().with_row_index().filter(pl.col("index").is_in(timeless_indexes.implode()))
        distinct = timeless.unique(pl.exclude("index"), keep="first", maintain_order=True).head(200)
        for index, *cells in distinct.collect(engine="streaming").rows():
            headings = [LOG.heading((cell or "").strip(' "\ufeff')) for cell in cells]
            is_header = _known_count(headings) > max(2, _known_count(own_headings) / 2)
            differs = any(heading != own for heading, own in zip(headings, own_headings, strict=False))
            if is_header and differs:
                cause = tr("the headings change here. Save this row and those below it as a log of their own.")
                raise InputError(self.path.name, cause, self.table.place(self._row_number(index)))

    def _own_headings(self) -> list[Heading | None]:
        """Return the headings of the row above the samples that has the most known ones."""
        candidates = []
        for row in self.table.grid.rows[: self._first_row_number - 1]:
            candidates.append([LOG.heading(cell) for cell in row])
        return max(candidates, key=_known_count, default=[])

    def _row_number(self, index: int) -> int:
        """Return the number in the user's file of a row of the scan."""
        if self.is_workbook:
            number, _ = self.table.body[index]
            return number
        return self._first_row_number + index

    def _of_one_engine(self, rows: pl.DataFrame, column: Column) -> pl.DataFrame:
        """Return the rows without those of other engines. Raise if the user must say which engine this is."""
        names = [name for name in rows["engine"].drop_nulls().unique(maintain_order=True) if comparison_key(name)]
        engines = {comparison_key(name): name for name in names}
        chosen = comparison_key(self.options.engine or "")
        holds_something_else = len(engines) > _MOST_ENGINES or not _STOPPED.isdisjoint(engines)
        if not engines or holds_something_else:
            return rows
        if len(engines) == 1 and not chosen:
            return rows
        if chosen not in engines:
            not_engines = Choice.for_column(tr("These are not engines"), column.heading, IGNORE)
            raise which_engine(self.path.name, list(engines.values()), not_engines)
        others = [name for name in names if comparison_key(name) != chosen]
        return rows.filter(~pl.col("engine").is_in(others).fill_null(False))


def _known_count(headings: Sequence[Heading | None]) -> int:
    return sum(1 for heading in headings if heading)
