"""Record books and inspections from tables. A cell that makes no sense is kept as written, for the rules to name."""

import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import partial
from typing import Generic, TypeVar

from surveyor_app.domain import units
from surveyor_app.domain.dates import possible_dates
from surveyor_app.domain.errors import InputError, Unreadable
from surveyor_app.domain.items import Component, OperatingValue, Setting
from surveyor_app.domain.language import listed, tr
from surveyor_app.domain.numbers import parse_number
from surveyor_app.domain.ship import BOOK_COLUMNS, BookEntry, Spare
from surveyor_app.domain.survey import Observation
from surveyor_app.domain.technical_file import TechnicalFile
from surveyor_app.files.conventions import date_reader, number_reader, under_unit
from surveyor_app.files.engine_rows import rows_of
from surveyor_app.files.layouts import BOOK, FOUND, SPARES, Layout
from surveyor_app.files.source import ReadOptions, Source
from surveyor_app.files.table import Row, Table, read_table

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
    with suppress(Unreadable):
        if isinstance(item, Setting):
            return not all(item.approved_from(parse_number(value, item.unit)) for value in values)
    return bool(values)


def read_book(source: Source, file: TechnicalFile, options: ReadOptions) -> Imported[BookEntry]:
    table = table_for(source, BOOK, file, options)
    own, others = rows_of(table, options.engine)
    if others:
        unread = tr("The rows of {names} alone are left out.", names=listed(others))
        table = replace(table, passed_over=(*table.passed_over, unread))
    rows = [_in_words(row) for row in own]
    iso = date_reader(table, [(row.number, row.cells["date"]) for row in rows], options)
    tidy = _tidier(table, rows, file, options, ("old", "new"), ())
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
    columns = table.settled()

    def tidy(row: Row) -> dict[str, str]:
        cells = dict(row.cells)
        item = file.item_named(cells["item"])
        unit = _unit_beside(cells.pop("unit", ""), item.unit if isinstance(item, Setting | OperatingValue) else "")
        if table.grid.separator == "," and isinstance(item, Setting):
            _refuse_a_split_number(table, columns, row, values[-1])
        for field in numeric(row):
            cells[field] = under_unit(plain(cells[field]), (field in values and unit) or table.unit_of(field))
        return cells

    return tidy


def _unit_beside(cell: str, wanted: str) -> str:
    """The cell, if it changes what the value means. "Unit" also heads columns of cylinders, engines and pieces."""
    bare = re.sub(r"(?i)(?<=[aril])\s*\(?[ag]\)?$", "", cell)
    if known := next((each for each in (cell, bare) if each and units.convert(Decimal(1), each, wanted)), None):
        return known
    sides = {found[1].lower() for each in (cell, wanted) if (found := re.search(r"(?i)\b([ab])(?:\w* )?[tb]dc", each))}
    return cell if len(sides) > 1 or re.fullmatch(r"\w+/\w+[23²³]", cell) else ""


def _refuse_a_split_number(table: Table, columns: Mapping[str, int], row: Row, field: str) -> None:
    """13,5 without quotation marks leaves 13 in its own column, and 5 in the next."""
    for beside, figures in (("signed_by", r"\d{1,2}"), ("remarks", r"\d{1,2}"), ("load_percent", r"[1-9]")):
        whole, fraction = row.cells.get(field, ""), row.cells.get(beside, "")
        neighbours = columns.get(beside) == columns.get(field, -2) + 1
        if neighbours and re.fullmatch(r"-?\d+", whole) and re.fullmatch(figures, fraction):
            cause = tr(
                '"{whole},{fraction}" may be one number or two cells. Write {whole}.{fraction}, or {whole}.0 for two.',
                whole=whole,
                fraction=fraction,
            )
            raise InputError(table.source, cause, table.place(row.number))
