"""Record books and inspections from tables. A cell that makes no sense is kept as written, for the rules to name."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from surveyor_app.domain.errors import Ambiguous, Choice
from surveyor_app.domain.items import OperatingValue, Setting
from surveyor_app.domain.language import listed, tr
from surveyor_app.domain.marks import fold
from surveyor_app.domain.ship import BOOK_COLUMNS, BookEntry, Spare
from surveyor_app.domain.survey import Observation
from surveyor_app.domain.technical_file import TechnicalFile
from surveyor_app.files.conventions import date_reader, number_reader, under_unit
from surveyor_app.files.layouts import BOOK, FOUND, SPARES, Layout
from surveyor_app.files.source import ReadOptions, Source
from surveyor_app.files.table import Row, Table, read_table

T = TypeVar("T")


@dataclass(frozen=True)
class Imported(Generic[T]):
    table: Table
    records: tuple[T, ...]


def table_for(source: Source, layout: Layout, file: TechnicalFile, options: ReadOptions) -> Table:
    return read_table(source, layout, options, [name for item in file.items for name in (item.name, *item.aliases)])


def read_book(source: Source, file: TechnicalFile, options: ReadOptions) -> Imported[BookEntry]:
    table = table_for(source, BOOK, file, options)
    rows = [_in_words(row) for row in _of_one_engine(table, options)]
    iso = date_reader(table, [(row.number, row.cells["date"]) for row in rows], options)
    tidy = _tidier(table, rows, file, options, ("old", "new"), ())
    entries = []
    for position, row in enumerate(rows):
        cells = tidy(row) | {"date": iso(row.cells["date"])}
        entries.append(
            BookEntry(position=position, row=row.number, **{k: str(cells.get(k, "")) for k in (*BOOK_COLUMNS, "text")})
        )
    return Imported(table, tuple(entries))


def _of_one_engine(table: Table, options: ReadOptions) -> list[Row]:
    """A row that names no engine could be any engine's, so it is kept."""
    rows = list(table.rows())
    engines = {fold(name): name for row in rows if (name := row.cells.get("engine"))}
    chosen = fold(options.engine or "")
    if engines and (chosen not in engines if chosen else len(engines) > 1):
        choices = [Choice(name, "--engine", name) for name in engines.values()]
        raise Ambiguous(
            table.source,
            tr("the book has rows for {names}; which is this engine?", names=listed(engines.values())),
            choices,
        )
    return [row for row in rows if not chosen or fold(row.cells.get("engine", "")) in ("", chosen)]


def _in_words(row: Row) -> Row:
    """Free text stands for the entry only where no column gives the new value."""
    text, remarks = row.cells.get("text", ""), row.cells.get("remarks", "")
    if row.cells.get("new") or not (text or "new" not in row.cells):
        text, remarks = "", " ".join(filter(None, (text, remarks)))
    elif not text:
        text, remarks = remarks, ""
    return Row(row.number, {"item": ""} | row.cells | {"text": text, "remarks": remarks})


def read_found(source: Source, file: TechnicalFile, options: ReadOptions) -> Imported[Observation]:
    table = table_for(source, FOUND, file, options)
    rows = list(table.rows())
    tidy = _tidier(table, rows, file, options, ("found",), ("load_percent", "air_temp_c", "coolant_temp_c"))
    return Imported(table, tuple(Observation(row=row.number, **tidy(row)) for row in rows))


def read_spares(source: Source, options: ReadOptions) -> Imported[Spare]:
    table = read_table(source, SPARES, options)
    return Imported(
        table, tuple(Spare.model_validate({k: str(v) for k, v in row.cells.items()}) for row in table.rows())
    )


def _tidier(
    table: Table,
    rows: Sequence[Row],
    file: TechnicalFile,
    options: ReadOptions,
    values: tuple[str, ...],
    numbers: tuple[str, ...],
) -> Callable[[Row], dict[str, str]]:
    """The `values` columns hold numbers only where the item is no component: a mark is never touched."""

    def numeric(row: Row) -> list[str]:
        measured = isinstance(file.item_named(row.cells["item"]), Setting | OperatingValue)
        return [field for field in (*numbers, *(values if measured else ())) if field in row.cells]

    plain = number_reader(table, [(row.number, row.cells[field]) for row in rows for field in numeric(row)], options)
    return lambda row: row.cells | {f: under_unit(plain(row.cells[f]), table.unit_of(f)) for f in numeric(row)}
