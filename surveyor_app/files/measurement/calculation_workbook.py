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

_FIRST_MODE_COLUMN = 4
_EXCEL_SPELLINGS = {"×": "*", "−": "-", "min(": "MIN(", "ln(": "LN(", " pi ": " PI() "}


def working_workbook(result: MeasureResult) -> bytes:
    """Return the calculation as an xlsx workbook, with the sheets Result and Working."""
    # XlsxWriter can store a formula together with its value, which openpyxl cannot.
    import xlsxwriter

    stream = io.BytesIO()
    mode_widths = [13] * len(result.modes)
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        summary = _Sheet(book, "Result", (38, 12, 9, 20, 14, 70))
        working = _Sheet(book, "Working", (44, 12, 9, 20, *mode_widths, 90))
        step_cells = _write_working(working, result)
        _write_conditions(summary, result)
        _write_result(_ResultTable(summary, step_cells), result)
        _write_verdict(summary, result)
    return stream.getvalue()


@dataclass(frozen=True)
class _Formula:
    text: str
    value: float | str
    """The computed value, for a viewer that does not calculate formulas."""


def _formula(worked: Worked, cells: Mapping[str, str]) -> _Formula:
    """Return the step as an Excel formula. `cells` gives the cell of each symbol."""
    text = worked.expression
    for printed, in_excel in _EXCEL_SPELLINGS.items():
        text = text.replace(printed, in_excel)
    return _Formula("=" + text.format_map(cells).replace(" ", ""), worked.value)


class _Sheet:
    """A sheet that is filled from the top down.

    Text is always written as text, so that nothing a user typed can become a formula or a link.
    """

    def __init__(self, book: Any, name: str, widths: Sequence[int]) -> None:
        self.sheet = book.add_worksheet(name)
        self.rows = 0
        self._heading = book.add_format({"bold": True, "bg_color": "#eef1f4", "bottom": 1})
        self._input = book.add_format({"font_color": "#0b4fc4"})
        for index, width in enumerate(widths):
            self.sheet.set_column(index, index, width)
        self.sheet.set_landscape()
        self.sheet.fit_to_pages(1, 0)

    def heading(self, *texts: str) -> None:
        """Add a row of headings. A blank row separates it from any rows above."""
        if self.rows > 0:
            self.rows += 1
        for index, text in enumerate(texts):
            self.sheet.write_string(self.rows, index, text, self._heading)
        self.rows += 1

    def line(self, *values: str | float | _Formula | None) -> int:
        """Add a row, and return its number, counted from 1."""
        for index, value in enumerate(values):
            self.put(self.rows + 1, index, value)
        self.rows += 1
        return self.rows

    def put(self, row: int, index: int, value: str | float | _Formula | None) -> None:
        """Write one cell. The row counts from 1, and the column's index from 0."""
        if isinstance(value, _Formula):
            self.sheet.write_formula(row - 1, index, value.text, None, value.value)
        elif isinstance(value, str):
            self.sheet.write_string(row - 1, index, value)
        elif value is not None:
            self.sheet.write_number(row - 1, index, value, self._input)


def _inputs(mode: ModeResult) -> dict[str, float]:
    """Return the mode's readings, and every other value that a step uses and no earlier step computes."""
    inputs = {QUANTITIES[key].symbol: float(value) for key, value in mode.given.items()}
    computed: set[str] = set()
    for symbol, step in mode.steps.items():
        for name, value in step.inputs.items():
            if name not in computed:
                inputs[name] = value
        computed.add(symbol)
    return inputs


def _write_working(sheet: _Sheet, result: MeasureResult) -> dict[str, str]:
    """Write a column for each mode. Return the cell of each step, by a name such as P_2."""
    mode_names = [f"{tr('Mode')} {mode.mode.number}" for mode in result.modes]
    sheet.heading(tr("Input"), tr("Symbol"), tr("Unit"), "", *mode_names)
    sheet.sheet.freeze_panes(1, 2)
    input_rows = _write_inputs(sheet, result.modes)
    sheet.heading(tr("Calculation"), tr("Symbol"), tr("Unit"), tr("Clause"), *mode_names, tr("Formula"))
    step_rows = _write_step_labels(sheet, result.modes)
    step_cells = {}
    for index, mode in enumerate(result.modes, _FIRST_MODE_COLUMN):
        column = column_letter(index)
        cells = {symbol: f"{column}{row}" for symbol, row in input_rows.items()}
        for symbol, step in mode.steps.items():
            sheet.put(step_rows[symbol], index, _formula(step, cells))
            cells[symbol] = f"{column}{step_rows[symbol]}"
            step_cells[f"{symbol}_{mode.mode.number}"] = f"Working!{cells[symbol]}"
    return step_cells


def _write_inputs(sheet: _Sheet, modes: Sequence[ModeResult]) -> dict[str, int]:
    """Write a row for each input, and return the row numbers by symbol."""
    inputs_of_modes = [_inputs(mode) for mode in modes]
    rows = {}
    for inputs in inputs_of_modes:
        for symbol in inputs:
            if symbol not in rows:
                values = [mode_inputs.get(symbol) for mode_inputs in inputs_of_modes]
                rows[symbol] = sheet.line(symbol_name(symbol), symbol, _input_unit(symbol), None, *values)
    return rows


def _input_unit(symbol: str) -> str:
    units = {quantity.symbol: quantity.unit for quantity in QUANTITIES.values()}
    if symbol in units:
        return units[symbol]
    # The contents of the fuel, such as w_ALF, are per cent by mass.
    if symbol.startswith("w_"):
        return "%"
    return ""


def _write_step_labels(sheet: _Sheet, modes: Sequence[ModeResult]) -> dict[str, int]:
    """Write a row for each step, with the modes' cells still blank. Return the row numbers by symbol."""
    steps: dict[str, Worked] = {}
    for mode in modes:
        steps.update(mode.steps)
    blanks = [None] * len(modes)
    rows = {}
    for symbol, step in steps.items():
        rows[symbol] = sheet.line(symbol_name(symbol), symbol, step.unit, step.clause, *blanks, step.formula)
    return rows


@dataclass
class _ResultTable:
    """The table of results. It remembers the cell of each symbol, so that later formulas can refer to it."""

    sheet: _Sheet
    cells: dict[str, str]

    def add(self, name: str, symbol: str, unit: str, clause: str, value: float | _Formula, note: str = "") -> None:
        row = self.sheet.line(name, symbol, unit, clause, value, note)
        self.cells[symbol] = f"E{row}"

    def add_step(self, step: Worked) -> None:
        formula = _formula(step, self.cells)
        self.add(symbol_name(step.symbol), step.symbol, step.unit, step.clause, formula, step.formula)


def _write_conditions(sheet: _Sheet, result: MeasureResult) -> None:
    engine = result.file.engine
    sheet.heading(tr("NOx measurement"), "", "", "", "", "")
    sheet.line(tr("Engine"), f"{engine.manufacturer} {engine.model}, {engine.serial_number}")
    for condition in conditions_of(result.sheet):
        sheet.line(*condition)
    sheet.line(tr("Blue numbers are inputs; black ones are formulas. The sheet Working has each mode."))


def _write_result(table: _ResultTable, result: MeasureResult) -> None:
    table.sheet.heading(tr("Result"), tr("Symbol"), tr("Unit"), tr("Clause"), tr("Value"), tr("Formula or reason"))
    for step in result.weighted.values():
        table.add_step(step)

    limit = result.limit
    table.add(symbol_name("n"), "n", "rpm", "3.1.3", float(limit.speed_rpm), limit_basis(limit))
    table.add_step(limit.worked)
    rounded_limit = _Formula(f"=ROUND({table.cells['limit']},1)", float(limit.g_kwh))
    table.add(symbol_name("L"), "L", "g/kWh", "3.1.1", rounded_limit)

    for symbol, allowance in zip(("a_method", "a_fuel"), result.allowances, strict=True):
        table.add(symbol_name(symbol), symbol, "%", allowance.clause, allowance.percent, allowance.reason)
    table.add_step(result.allowed)

    if result.nox_rounded is None:
        return
    rounded_nox = _Formula(f"=ROUND({table.cells['NOx']},1)", float(result.nox_rounded))
    table.add(tr("NOx, rounded"), "NOx_rounded", "g/kWh", "3.1.1", rounded_nox)
    comparison = f'=IF({table.cells["NOx_rounded"]}<=ROUND({table.cells["allowed"]},6),"yes","no")'
    answer = "yes" if result.nox_rounded <= result.allowed_g_kwh else "no"
    note = tr("The figure alone; the test must also be valid.")
    table.add(tr("Within the allowed value"), "", "", "6.3.11", _Formula(comparison, answer), note)


def _write_verdict(sheet: _Sheet, result: MeasureResult) -> None:
    title = tr("As NOx Surveyor {version} judged it", version=__version__)
    sheet.heading(title, verdict_label(result.verdict), "", "", "", "")
    for finding in result.findings:
        sheet.line(severity_label(finding.severity), f"{full_text(finding)} ({finding.clause})")
