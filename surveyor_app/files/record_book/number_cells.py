"""Rewriting the numbers of a record book or an inspection, so that their decimal mark and unit are not in doubt."""

import re
from collections.abc import Callable, Mapping, Sequence
from decimal import Decimal

from surveyor_app.domain.errors import InputError
from surveyor_app.domain.technical_file.items import OperatingValue, Setting
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values import units
from surveyor_app.domain.values.language import tr
from surveyor_app.files.source import ReadOptions
from surveyor_app.files.tables.date_and_decimal_guess import number_reader, with_column_unit
from surveyor_app.files.tables.table import Row, Table

_FRACTION_BY_NEXT_FIELD = {"signed_by": r"\d{1,2}", "remarks": r"\d{1,2}", "load_percent": r"[1-9]"}
"""What the second half of a split number looks like, in each of the columns that it may fall into."""


def number_cleaner(
    table: Table,
    rows: Sequence[Row],
    file: TechnicalFile,
    options: ReadOptions,
    value_fields: tuple[str, ...],
    number_fields: tuple[str, ...] = (),
) -> Callable[[Row], dict[str, str]]:
    """Return a function that gives the cells of a row with their numbers rewritten.

    `number_fields` always hold numbers. `value_fields` hold numbers only if the item is a setting or an operating
    value: the mark of a component is never changed.
    """

    def numeric_fields(row: Row) -> list[str]:
        fields = list(number_fields)
        if isinstance(file.item_named(row.cells["item"]), Setting | OperatingValue):
            fields += value_fields
        return [field for field in fields if field in row.cells]

    numeric_cells = []
    for row in rows:
        numeric_cells += [(row.number, row.cells[field]) for field in numeric_fields(row)]
    to_plain = number_reader(table, numeric_cells, options)
    indexes = table.field_indexes()

    def clean(row: Row) -> dict[str, str]:
        cells = dict(row.cells)
        item = file.item_named(cells["item"])
        item_unit = ""
        if isinstance(item, Setting | OperatingValue):
            item_unit = item.unit
        row_unit = _unit_of_row(cells.pop("unit", ""), item_unit)
        if table.grid.separator == "," and isinstance(item, Setting):
            _refuse_a_split_number(table, indexes, row, value_fields[-1])
        for field in numeric_fields(row):
            unit = table.unit_of(field)
            if row_unit and field in value_fields:
                unit = row_unit
            cells[field] = with_column_unit(to_plain(cells[field]), unit)
        return cells

    return clean


def _unit_of_row(cell: str, item_unit: str) -> str:
    """Return the unit in a row's "Unit" cell if it changes what the value means, or else an empty text.

    "Unit" is also the heading of columns of cylinders, engines and pieces.
    """
    without_basis = re.sub(r"(?i)(?<=[aril])\s*\(?[ag]\)?$", "", cell)
    for unit in (cell, without_basis):
        if unit and units.convert(Decimal(1), unit, item_unit):
            return unit
    # One letter may be a cylinder bank, and a per cent sign may belong to the load.
    is_of_another_kind = bool(item_unit) and len(cell) > 1 and units.is_unit(cell)
    is_per_area_or_volume = re.fullmatch(r"\w+/\w+[23²³]", cell)
    if is_of_another_kind or is_per_area_or_volume or _on_opposite_sides_of_dead_centre(cell, item_unit):
        return cell
    return ""


def _on_opposite_sides_of_dead_centre(first_unit: str, second_unit: str) -> bool:
    """Return whether one unit says "before" and the other "after", as BTDC and ATDC do."""
    sides = set()
    for unit in (first_unit, second_unit):
        if match := re.search(r"(?i)\b([ab])(?:\w* )?[tb]dc", unit):
            sides.add(match[1].lower())
    return len(sides) > 1


def _refuse_a_split_number(table: Table, indexes: Mapping[str, int], row: Row, field: str) -> None:
    """Raise if a number may have been split: 13,5 without quotation marks leaves 13 here and 5 in the next column."""
    whole = row.cells.get(field, "")
    if field not in indexes or not re.fullmatch(r"-?\d+", whole):
        return
    for next_field, pattern in _FRACTION_BY_NEXT_FIELD.items():
        fraction = row.cells.get(next_field, "")
        is_next_column = indexes.get(next_field) == indexes[field] + 1
        if is_next_column and re.fullmatch(pattern, fraction):
            cause = tr(
                '"{whole},{fraction}" may be one number or two cells. Write {whole}.{fraction}, or {whole}.0 for two.',
                whole=whole,
                fraction=fraction,
            )
            raise InputError(table.source, cause, table.place(row.number))
