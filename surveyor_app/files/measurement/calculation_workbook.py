"""A measurement as a workbook of live formulas, so that anyone can recompute it without this program."""

import io
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from surveyor_app import __version__
from surveyor_app.domain.measurement.measure_result import MeasureResult, ModeResult
from surveyor_app.domain.measurement.readings import QUANTITIES
from surveyor_app.domain.values.language import tr
from surveyor_app.domain.values.worked import Worked
from surveyor_app.files.formats.cells import column_letter
from surveyor_app.presentation.findings.finding_text import full_text
from surveyor_app.presentation.findings.state_text import severity_label, verdict_label
from surveyor_app.presentation.measurement.measurement_text import conditions_of, symbol_name
from surveyor_app.presentation.regulation_13.applicability_text import limit_basis

_FIRST_MODE = 4
"""The index of mode 1's column."""


def working_workbook(result: MeasureResult) -> bytes:
    import xlsxwriter

    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        summary, working = (
            _Sheet(book, "Result", (38, 12, 9, 20, 14, 70)),
            _Sheet(book, "Working", (44, 12, 9, 20, *[13] * len(result.modes), 90)),
        )
        cells = _modes(working, result)
        _totals(summary, result, cells)
    return stream.getvalue()


@dataclass(frozen=True)
class _Formula:
    text: str
    value: float | str
    """Shown by a viewer that does not calculate."""


def _formula(worked: Worked, cells: Mapping[str, str]) -> _Formula:
    text = worked.expression
    for ours, theirs in {"×": "*", "−": "-", "min(": "MIN(", "ln(": "LN(", " pi ": " PI() "}.items():
        text = text.replace(ours, theirs)
    return _Formula("=" + text.format_map(cells).replace(" ", ""), worked.value)


class _Sheet:
    """Text is always written as text, so that nothing a user typed can become a formula or a link."""

    def __init__(self, book: Any, name: str, widths: Sequence[int]) -> None:
        self.sheet, self.rows = book.add_worksheet(name), 0
        self._heading = book.add_format({"bold": True, "bg_color": "#eef1f4", "bottom": 1})
        self._input = book.add_format({"font_color": "#0b4fc4"})
        for index, width in enumerate(widths):
            self.sheet.set_column(index, index, width)
        self.sheet.set_landscape()
        self.sheet.fit_to_pages(1, 0)

    def heading(self, *texts: str) -> None:
        self.rows += bool(self.rows)
        for index, text in enumerate(texts):
            self.sheet.write_string(self.rows, index, text, self._heading)
        self.rows += 1

    def line(self, *values: str | float | _Formula | None) -> int:
        """Gives the number of its row."""
        for index, value in enumerate(values):
            self.put(self.rows + 1, index, value)
        self.rows += 1
        return self.rows

    def put(self, row: int, index: int, value: str | float | _Formula | None) -> None:
        if isinstance(value, _Formula):
            self.sheet.write_formula(row - 1, index, value.text, None, value.value)
        elif isinstance(value, str):
            self.sheet.write_string(row - 1, index, value)
        elif value is not None:
            self.sheet.write_number(row - 1, index, value, self._input)


def _inputs(mode: ModeResult) -> dict[str, float]:
    """Its readings, and whatever else a step takes that no step before it gives."""
    inputs = {QUANTITIES[key].symbol: float(value) for key, value in mode.given.items()}
    done: set[str] = set()
    for symbol, step in mode.steps.items():
        inputs |= {name: value for name, value in step.inputs.items() if name not in done}
        done.add(symbol)
    return inputs


def _modes(sheet: _Sheet, result: MeasureResult) -> dict[str, str]:
    """Gives the cell of each step, by a name such as P_2."""
    names = [f"{tr('Mode')} {each.mode.number}" for each in result.modes]
    inputs, units = [_inputs(each) for each in result.modes], {q.symbol: q.unit for q in QUANTITIES.values()}
    sheet.heading(tr("Input"), tr("Symbol"), tr("Unit"), "", *names)
    sheet.sheet.freeze_panes(1, 2)
    given = {
        symbol: sheet.line(
            symbol_name(symbol),
            symbol,
            units.get(symbol, "%" * symbol.startswith("w_")),
            None,
            *(each.get(symbol) for each in inputs),
        )
        for symbol in dict.fromkeys(symbol for each in inputs for symbol in each)
    }
    sheet.heading(tr("Calculation"), tr("Symbol"), tr("Unit"), tr("Clause"), *names, tr("Formula"))
    steps = {symbol: step for each in result.modes for symbol, step in each.steps.items()}
    rows = {
        s: sheet.line(symbol_name(s), s, step.unit, step.clause, *[None] * len(names), step.formula)
        for s, step in steps.items()
    }
    found = {}
    for index, each in enumerate(result.modes, _FIRST_MODE):
        cells = {symbol: f"{column_letter(index)}{row}" for symbol, row in given.items()}
        for symbol, step in each.steps.items():
            sheet.put(rows[symbol], index, _formula(step, cells))
            cells[symbol] = f"{column_letter(index)}{rows[symbol]}"
            found[f"{symbol}_{each.mode.number}"] = f"Working!{cells[symbol]}"
    return found


def _totals(sheet: _Sheet, result: MeasureResult, cells: dict[str, str]) -> None:
    def line(name: str, symbol: str, unit: str, clause: str, value: float | _Formula, note: str = "") -> None:
        cells[symbol] = f"E{sheet.line(name, symbol, unit, clause, value, note)}"

    def work(worked: Worked) -> None:
        line(
            symbol_name(worked.symbol),
            worked.symbol,
            worked.unit,
            worked.clause,
            _formula(worked, cells),
            worked.formula,
        )

    engine, limit = result.file.engine, result.limit
    sheet.heading(tr("NOx measurement"), *[""] * 5)
    sheet.line(tr("Engine"), f"{engine.manufacturer} {engine.model}, {engine.serial_number}")
    for pair in conditions_of(result.sheet):
        sheet.line(*pair)
    sheet.line(tr("Blue numbers are inputs; black ones are formulas. The sheet Working has each mode."))
    sheet.heading(tr("Result"), tr("Symbol"), tr("Unit"), tr("Clause"), tr("Value"), tr("Formula or reason"))
    for worked in result.weighted.values():
        work(worked)
    line(symbol_name("n"), "n", "rpm", "3.1.3", float(limit.speed_rpm), limit_basis(limit))
    work(limit.worked)
    line(symbol_name("L"), "L", "g/kWh", "3.1.1", _Formula(f"=ROUND({cells['limit']},1)", float(limit.g_kwh)))
    for symbol, allowance in zip(("a_method", "a_fuel"), result.allowances, strict=True):
        line(symbol_name(symbol), symbol, "%", allowance.clause, allowance.percent, allowance.reason)
    work(result.allowed)
    if (rounded := result.nox_rounded) is not None:
        line(tr("NOx, rounded"), "NOx_rounded", "g/kWh", "3.1.1", _Formula(f"=ROUND({cells['NOx']},1)", float(rounded)))
        test = f'=IF({cells["NOx_rounded"]}<=ROUND({cells["allowed"]},6),"yes","no")'
        within = _Formula(test, "yes" if rounded <= result.allowed_g_kwh else "no")
        line(
            tr("Within the allowed value"),
            "",
            "",
            "6.3.11",
            within,
            tr("The figure alone; the test must also be valid."),
        )
    sheet.heading(
        tr("As NOx Surveyor {version} judged it", version=__version__), verdict_label(result.verdict), *[""] * 4
    )
    for finding in result.findings:
        sheet.line(severity_label(finding.severity), f"{full_text(finding)} ({finding.clause})")
