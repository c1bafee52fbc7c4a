"""Finding the order of day and month, and the decimal mark, from the whole table. If it does not show them, ask."""

import re
from collections.abc import Callable, Sequence
from datetime import date, timedelta
from itertools import pairwise

from surveyor_app.domain.errors import AmbiguousInput, Choice, Option, UnreadableValue
from surveyor_app.domain.values.dates import DateOrder, possible_dates
from surveyor_app.domain.values.language import format_value, join_words, tr
from surveyor_app.domain.values.numbers import DecimalMark, could_be_thousands, decimal_mark_of, split_number
from surveyor_app.files.formats.cells import Exact
from surveyor_app.files.source import ReadOptions
from surveyor_app.files.tables.table import Table

NumberedCells = Sequence[tuple[int, str]]
"""The texts of cells, each with the number of its row."""
_PossibleDates = dict[str, dict[DateOrder, date]]
"""For each text, the date that it means in every order that fits it."""

_ORDERS: dict[DateOrder, str] = {"dmy": tr("Day first"), "mdy": tr("Month first"), "ymd": tr("Year first")}
_SPREADSHEET_EPOCH = date(1899, 12, 30)


def date_reader(table: Table, cells: NumberedCells, options: ReadOptions) -> Callable[[str], str]:
    """Return a function that gives the date of one of `cells` in ISO form, or the cell unchanged if it is no date."""
    texts = {text for _, text in cells}
    dates = {text: possible_dates(text) for text in texts}
    order = options.date_order or _date_order(table, cells, dates)

    def to_iso(text: str) -> str:
        is_spreadsheet_day_count = re.fullmatch(r"[3-6][0-9]{4}(\.[0-9]+)?", text)
        if is_spreadsheet_day_count:
            return (_SPREADSHEET_EPOCH + timedelta(days=int(text[:5]))).isoformat()
        if order in dates[text]:
            return dates[text][order].isoformat()
        return text

    return to_iso


def _date_order(table: Table, cells: NumberedCells, dates: _PossibleDates) -> DateOrder:
    dated = [(number, text) for number, text in cells if dates[text]]
    fitting = _fitting_orders([dates[text] for _, text in dated])
    for number, text in dated:
        orders = fitting or list(dates[text])
        days = {order: dates[text][order] for order in orders}
        if len(set(days.values())) > 1:
            raise _which_date(table, number, text, days)
    if fitting:
        return fitting[0]
    return "dmy"


def _fitting_orders(rows: Sequence[dict[DateOrder, date]]) -> list[DateOrder]:
    """Return the orders in which every row has a date."""
    fitting = []
    chronological = []
    for order in _ORDERS:
        if all(order in days for days in rows):
            fitting.append(order)
            if all(earlier[order] <= later[order] for earlier, later in pairwise(rows)):
                chronological.append(order)
    # 14/03/25 could also be in 2014. That reading is dropped only if it would put an orderly book out of order.
    if "ymd" in fitting and chronological and "ymd" not in chronological:
        fitting.remove("ymd")
    return fitting


def _which_date(table: Table, number: int, text: str, days: dict[DateOrder, date]) -> AmbiguousInput:
    choices = []
    for order, day in days.items():
        choices.append(Choice(f"{_ORDERS[order]}: {format_value(day)}", Option.DATE_ORDER, order))
    different_days = dict.fromkeys(days.values())
    either = join_words([format_value(day) for day in different_days], tr("or"))
    cause = tr(
        '"{text}" could be {either}; the file does not show the order of day and month.', text=text, either=either
    )
    return AmbiguousInput(table.source, cause, choices, table.place(number))


def number_reader(table: Table, cells: NumberedCells, options: ReadOptions) -> Callable[[str], str]:
    """Return a function that rewrites a cell such as 1,234 or 1.234 so that it can be read in only one way."""
    decimal_mark = options.decimal_mark or _decimal_mark(table, cells)

    def to_plain(text: str) -> str:
        if isinstance(text, Exact) or not could_be_thousands(_digits(text)):
            return str(text)
        sign, digits, exponent, unit = split_number(text)
        return f"{sign}{_rewritten(digits, decimal_mark)}{exponent} {unit}".strip()

    return to_plain


def _decimal_mark(table: Table, cells: NumberedCells) -> DecimalMark:
    """Return the decimal mark that the cells show. Raise if they show none, or both, and a number depends on it."""
    written = [(number, text, _digits(text)) for number, text in cells if not isinstance(text, Exact)]
    marks_shown: set[DecimalMark] = set()
    for _, _, digits in written:
        if mark := decimal_mark_of(digits):
            marks_shown.add(mark)
    if len(marks_shown) == 1:
        return marks_shown.pop()
    point_is_usual = not marks_shown and table.grid.separator != ";"
    for number, text, digits in written:
        if point_is_usual and "." in digits:
            continue
        if could_be_thousands(digits):
            raise _which_number(table, number, text, digits)
    return "."


def _which_number(table: Table, number: int, text: str, digits: str) -> AmbiguousInput:
    with_point = Choice(_rewritten(digits, "."), Option.DECIMAL_MARK, ".")
    with_comma = Choice(_rewritten(digits, ","), Option.DECIMAL_MARK, ",")
    cause = tr(
        '"{text}" could be {a} or {b}; the file does not show its decimal mark.',
        text=text,
        a=with_point.label,
        b=with_comma.label,
    )
    return AmbiguousInput(table.source, cause, [with_point, with_comma], table.place(number))


def _digits(text: str) -> str:
    """Return the digits of a number with the marks between them, or an empty text if it is no number."""
    try:
        _sign, digits, _exponent, _unit = split_number(text)
    except UnreadableValue:
        return ""
    return digits


def _rewritten(digits: str, decimal_mark: str) -> str:
    """Rewrite digits that have one point or comma: it becomes a point if it is the decimal mark, and goes if not."""
    if decimal_mark in digits:
        return re.sub("[.,]", ".", digits)
    return re.sub("[.,]", "", digits)


def with_column_unit(text: str, unit: str) -> str:
    """Return a cell with its column's unit added, if the cell is a number with no unit of its own."""
    if not unit or not _digits(text):
        return text
    *_, own_unit = split_number(text)
    if own_unit:
        return text
    return f"{text} {unit}"
