"""Reading record books, inspections and lists of spares from tables.

A cell that makes no sense is kept as it was written, so that the rules can report it.
"""

import re
from collections.abc import Sequence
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
from surveyor_app.files.record_book.engine_rows import rows_of_engine
from surveyor_app.files.record_book.number_cells import number_cleaner
from surveyor_app.files.source import ReadOptions, Source
from surveyor_app.files.tables.date_and_decimal_guess import date_reader
from surveyor_app.files.tables.table import Row, Table, read_table
from surveyor_app.files.tables.table_kinds import BOOK, FOUND, SPARES
from surveyor_app.presentation.record_book.book_text import BOOK_COLUMNS

T = TypeVar("T")


@dataclass(frozen=True)
class Imported(Generic[T]):
    """The records that were read, and the table that they came from."""

    table: Table
    records: tuple[T, ...]


def read_book(source: Source, file: TechnicalFile, options: ReadOptions) -> Imported[BookEntry]:
    """Read the record book entries of one engine."""
    table = read_table(source, BOOK, options, _item_names(file), partial(_is_entry, file))
    own_rows, other_engines = rows_of_engine(table, options.engine)
    if other_engines:
        note = tr("The rows of {names} alone are left out.", names=join_words(other_engines))
        table = replace(table, passed_over=(*table.passed_over, note))
    rows = [_with_text_or_remarks(row) for row in own_rows]
    to_iso = date_reader(table, [(row.number, row.cells["date"]) for row in rows], options)
    clean = number_cleaner(table, rows, file, options, value_fields=("old", "new"))
    entries = []
    for position, row in enumerate(rows):
        cells = clean(row)
        cells["date"] = to_iso(row.cells["date"])
        texts = {key: str(cells.get(key, "")) for key in (*BOOK_COLUMNS, "text")}
        beside_text = ""
        if texts["text"]:
            beside_text = "|".join((texts["item"], texts["cylinder"], texts["old"])).rstrip("|")
        entries.append(BookEntry(position=position, row=row.number, beside_text=beside_text, **texts))
    return Imported(table, tuple(entries))


def _item_names(file: TechnicalFile) -> list[str]:
    names: list[str] = []
    for item in file.items:
        names += [item.name, *item.aliases]
    return names


def _is_entry(file: TechnicalFile, row: Sequence[str]) -> bool:
    """Return whether a row has at least four cells, among them an item of the technical file and a date."""
    cells = [cell for cell in row if cell]
    if len(cells) < 4 or not any(file.item_named(cell) for cell in cells):
        return False
    starts_with_spreadsheet_day_count = bool(re.fullmatch(r"[3-6]\d{4}", cells[0]))
    return starts_with_spreadsheet_day_count or any(possible_dates(cell) for cell in cells)


def _with_text_or_remarks(row: Row) -> Row:
    """Decide whether a row's free text is the entry itself or a remark.

    It is the entry only if no column gives the new value.
    """
    text = row.cells.get("text", "")
    remarks = row.cells.get("remarks", "")
    if row.cells.get("new"):
        remarks = " ".join(part for part in (text, remarks) if part)
        text = ""
    elif not text and "new" not in row.cells:
        text = remarks
        remarks = ""
    return Row(row.number, {"item": "", **row.cells, "text": text, "remarks": remarks})


def read_found(source: Source, file: TechnicalFile, options: ReadOptions) -> Imported[Observation]:
    """Read what was found on the engine."""
    table = read_table(source, FOUND, options, _item_names(file), partial(_may_be_a_deviation, file))
    rows = list(table.rows())
    number_fields = ("load_percent", "air_temp_c", "coolant_temp_c")
    clean = number_cleaner(table, rows, file, options, value_fields=("found",), number_fields=number_fields)
    return Imported(table, tuple(Observation(row=row.number, **clean(row)) for row in rows))


def _may_be_a_deviation(file: TechnicalFile, row: Sequence[str]) -> bool:
    """Return whether a row has an item with a value that is not clearly approved.

    A cover sheet or a list of parts has no such row.
    """
    items = (file.item_named(cell) for cell in row if cell)
    item = next((item for item in items if item), None)
    if item is None:
        return False
    values = []
    for cell in row:
        if re.search(r"\d", cell) and not file.item_named(cell) and cell not in file.engine.names:
            values.append(cell)
    if not values:
        return False
    if isinstance(item, Component):
        return not any(item.approved_from(value) for value in values)
    if isinstance(item, Setting):
        try:
            return not all(item.approved_from(parse_number(value, item.unit)) for value in values)
        except UnreadableValue:
            return True
    return True


def read_spares(source: Source, options: ReadOptions) -> Imported[Spare]:
    """Read a list of spare parts."""
    table = read_table(source, SPARES, options)
    spares = []
    for row in table.rows():
        texts = {field: str(cell) for field, cell in row.cells.items()}
        spares.append(Spare.model_validate(texts))
    return Imported(table, tuple(spares))
