"""Record books and inspections from tables. A cell that makes no sense is kept as written, for the rules to name."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import Generic, TypeVar

from surveyor_app.domain.errors import UnreadableValue
from surveyor_app.domain.owner.spare import Spare
from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.domain.survey.survey import Observation
from surveyor_app.domain.technical_file.items import Component, Setting
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.dates import possible_dates
from surveyor_app.domain.values.language import join_words, tr
from surveyor_app.domain.values.numbers import parse_number
from surveyor_app.files.record_book.engine_rows import rows_of
from surveyor_app.files.record_book.number_cells import tidier
from surveyor_app.files.source import ReadOptions, Source
from surveyor_app.files.tables.date_and_decimal_guess import date_reader
from surveyor_app.files.tables.table import Row, Table, read_table
from surveyor_app.files.tables.table_kinds import BOOK, FOUND, SPARES, Layout
from surveyor_app.presentation.record_book.book_text import BOOK_COLUMNS

T = TypeVar("T")


@dataclass(frozen=True)
class Imported(Generic[T]):
    table: Table
    records: tuple[T, ...]


def table_for(source: Source, layout: Layout, file: TechnicalFile, options: ReadOptions) -> Table:
    names = [name for item in file.items for name in (item.name, *item.aliases)]
    return read_table(source, layout, options, names, partial(_is_entry if layout is BOOK else _may_be_a_fault, file))


def _is_entry(file: TechnicalFile, row: Sequence[str]) -> bool:
    if len(cells := [cell for cell in row if cell]) < 4 or not any(map(file.item_named, cells)):
        return False
    return bool(re.fullmatch(r"[3-6]\d{4}", cells[0])) or any(map(possible_dates, cells))


def _may_be_a_fault(file: TechnicalFile, row: Sequence[str]) -> bool:
    """An item with a value that is not plainly approved. A cover or a list of parts has none."""
    if (item := next(filter(None, map(file.item_named, filter(None, row))), None)) is None:
        return False
    values = [
        cell for cell in row if re.search(r"\d", cell) and not (file.item_named(cell) or cell in file.engine.names)
    ]
    if isinstance(item, Component):
        return bool(values) and not any(map(item.approved_from, values))
    with suppress(UnreadableValue):
        if isinstance(item, Setting):
            return not all(item.approved_from(parse_number(value, item.unit)) for value in values)
    return bool(values)


def read_book(source: Source, file: TechnicalFile, options: ReadOptions) -> Imported[BookEntry]:
    table = table_for(source, BOOK, file, options)
    own, others = rows_of(table, options.engine)
    if others:
        unread = tr("The rows of {names} alone are left out.", names=join_words(others))
        table = replace(table, passed_over=(*table.passed_over, unread))
    rows = [_in_words(row) for row in own]
    iso = date_reader(table, [(row.number, row.cells["date"]) for row in rows], options)
    tidy = tidier(table, rows, file, options, ("old", "new"), ())
    entries = []
    for position, row in enumerate(rows):
        cells = tidy(row) | {"date": iso(row.cells["date"])}
        texts = {key: str(cells.get(key, "")) for key in (*BOOK_COLUMNS, "text")}
        beside = "|".join(texts[key] for key in ("item", "cylinder", "old")).rstrip("|") if texts["text"] else ""
        entries.append(BookEntry(position=position, row=row.number, beside_text=beside, **texts))
    return Imported(table, tuple(entries))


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
    tidy = tidier(table, rows, file, options, ("found",), ("load_percent", "air_temp_c", "coolant_temp_c"))
    return Imported(table, tuple(Observation(row=row.number, **tidy(row)) for row in rows))


def read_spares(source: Source, options: ReadOptions) -> Imported[Spare]:
    table = read_table(source, SPARES, options)
    return Imported(
        table, tuple(Spare.model_validate({k: str(v) for k, v in row.cells.items()}) for row in table.rows())
    )
