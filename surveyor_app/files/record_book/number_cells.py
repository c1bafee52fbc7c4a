"""The numbers in a record book or an inspection, with their decimal mark and unit put beyond doubt."""

import re
from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal

from surveyor_app.domain.errors import InputError
from surveyor_app.domain.technical_file.items import OperatingValue, Setting
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values import units
from surveyor_app.domain.values.language import tr
from surveyor_app.files.source import ReadOptions
from surveyor_app.files.tables.date_and_decimal_guess import number_reader, under_unit
from surveyor_app.files.tables.table import Row, Table


def tidier(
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
    # One letter may be a bank, and per cent the load's.
    of_another_kind = bool(wanted) and len(cell) > 1 and units.is_unit(cell)
    return cell if of_another_kind or len(sides) > 1 or re.fullmatch(r"\w+/\w+[23²³]", cell) else ""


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
