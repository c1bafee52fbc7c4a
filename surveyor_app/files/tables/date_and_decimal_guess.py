"""The order of day and month, and the decimal mark: settled from the whole table, or else asked."""

import re
from collections.abc import Callable, Sequence
from datetime import date, timedelta
from itertools import pairwise

from surveyor_app.domain.errors import AmbiguousInput, Choice, UnreadableValue
from surveyor_app.domain.values.dates import DateOrder, possible_dates
from surveyor_app.domain.values.language import format_value, join_words, tr
from surveyor_app.domain.values.numbers import DecimalMark, could_be_thousands, decimal_mark_of, split_number
from surveyor_app.files.formats.cells import Exact
from surveyor_app.files.source import ReadOptions
from surveyor_app.files.tables.table import Table

Cells = Sequence[tuple[int, str]]
"""Row numbers with their text."""

_ORDERS: dict[DateOrder, str] = {"dmy": tr("Day first"), "mdy": tr("Month first"), "ymd": tr("Year first")}
_SPREADSHEET_EPOCH = date(1899, 12, 30)


def date_reader(table: Table, cells: Cells, options: ReadOptions) -> Callable[[str], str]:
    """Gives a cell's date in ISO form, or the cell as it is if it is no date."""
    read = {text: possible_dates(text) for text in {text for _, text in cells}}
    order = options.date_order or _date_order(table, cells, read)

    def iso(text: str) -> str:
        if re.fullmatch(r"[3-6][0-9]{4}(\.[0-9]+)?", text):
            return (_SPREADSHEET_EPOCH + timedelta(int(text[:5]))).isoformat()
        return read[text][order].isoformat() if order in read[text] else text

    return iso


def _date_order(table: Table, cells: Cells, read: dict[str, dict[DateOrder, date]]) -> DateOrder:
    dated = [(number, text) for number, text in cells if read[text]]
    fitting = [order for order in _ORDERS if all(order in read[text] for _, text in dated)]
    # 14/03/25 could be 2014 as well. That is dropped only where it would put an orderly book out of order.
    in_order = [o for o in fitting if all(read[a][o] <= read[b][o] for (_, a), (_, b) in pairwise(dated))]
    if "ymd" in fitting and in_order and "ymd" not in in_order:
        fitting.remove("ymd")
    for number, text in dated:
        ways = {order: read[text][order] for order in fitting or read[text]}
        if len(set(ways.values())) > 1:
            choices = [
                Choice(f"{_ORDERS[order]}: {format_value(day)}", "--date-order", order) for order, day in ways.items()
            ]
            either = join_words(map(format_value, dict.fromkeys(ways.values())), tr("or"))
            cause = tr(
                '"{text}" could be {either}; the file does not show the order of day and month.',
                text=text,
                either=either,
            )
            raise AmbiguousInput(table.source, cause, choices, table.place(number))
    return fitting[0] if fitting else "dmy"


def number_reader(table: Table, cells: Cells, options: ReadOptions) -> Callable[[str], str]:
    """Gives a cell back with no doubt left in it, should it be like 1,234 or 1.234."""
    digits = [(number, text, _digits(text)) for number, text in cells if not isinstance(text, Exact)]
    shown = {proof for _, _, each in digits if (proof := decimal_mark_of(each))}
    mark: DecimalMark | None = options.decimal_mark or (next(iter(shown)) if len(shown) == 1 else None)
    for number, text, each in digits:
        usual_point = "." in each and not shown and table.grid.separator != ";"
        if mark is None and could_be_thousands(each) and not usual_point:
            choices = [Choice(_rewritten(each, m), "--decimal-mark", m) for m in (".", ",")]
            cause = tr(
                '"{text}" could be {a} or {b}; the file does not show its decimal mark.',
                text=text,
                a=choices[0].label,
                b=choices[1].label,
            )
            raise AmbiguousInput(table.source, cause, choices, table.place(number))

    def plain(text: str) -> str:
        each = "" if isinstance(text, Exact) else _digits(text)
        if not could_be_thousands(each):
            return str(text)
        sign, _, exponent, rest = split_number(text)
        return f"{sign}{_rewritten(each, mark or '.')}{exponent} {rest}".strip()

    return plain


def _digits(text: str) -> str:
    try:
        return split_number(text)[1]
    except UnreadableValue:
        return ""


def _rewritten(digits: str, decimal_mark: str) -> str:
    return re.sub("[.,]", "." if decimal_mark in digits else "", digits)


def under_unit(text: str, unit: str) -> str:
    """A cell under a heading that names the unit."""
    return f"{text} {unit}" if unit and _digits(text) and not split_number(text)[3] else text
