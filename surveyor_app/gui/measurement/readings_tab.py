"""The readings tab: modes across and quantities down, as on the Code's form, with the selected cell's working."""

import re
from dataclasses import dataclass
from functools import partial
from typing import Literal

from PySide6.QtCore import Qt

from surveyor_app.domain.errors import UnreadableValue
from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.findings.state import State
from surveyor_app.domain.measurement.cycles import Mode
from surveyor_app.domain.measurement.measure_result import MAIN_STEPS, ModeResult
from surveyor_app.domain.measurement.readings import QUANTITIES
from surveyor_app.domain.values.language import capitalised, format_number, tr
from surveyor_app.domain.values.worked import Worked
from surveyor_app.gui.common.import_preview import import_with_preview
from surveyor_app.gui.common.measurement_tab import MeasurementTab
from surveyor_app.gui.common.page import EnginePage
from surveyor_app.gui.widgets.choices import Picker
from surveyor_app.gui.widgets.grid import Cell, Column, Grid, Typed
from surveyor_app.gui.widgets.labels import Remarks, label
from surveyor_app.gui.widgets.layout import TAB, clear, column, row, scrolling
from surveyor_app.presentation.measurement.measurement_text import mode_label, symbol_name
from surveyor_app.services.measurement import measurement_edits
from surveyor_app.services.measurement.measurement_form import MeasurementForm
from surveyor_app.services.table_import import READINGS, Source, left_out, read_readings

_FIRST_MODE_COLUMN = 2
_CELL_THAT_BEGINS_WITH_A_WORD = re.compile(r"(?m)(?:^|\t)[^\W\d]{2}")


@dataclass(frozen=True)
class _Line:
    """One row of the grid. Its key names a quantity that is read, or is the symbol of a step that is computed."""

    kind: Literal["reading", "step"]
    key: str = ""


def import_readings(page: EnginePage, source: Source) -> None:
    """Read a table of readings into the engine's measurement. Begin a measurement if there is none."""
    imported = import_with_preview(page, source, READINGS, lambda options: read_readings(source, options))
    if imported is None:
        return
    test = page.inspection.measurement or measurement_edits.blank(page.session.result.survey, page.file)
    if page.session.apply(measurement_edits.import_readings(page.inspection, test, page.file, imported)):
        message = tr("{name}: {count} modes are entered.", name=source.name, count=len(imported.records))
        page.session.show_message(f"{message} {left_out(imported.table)}".strip())


def working_text(worked: Worked) -> str:
    """Return the formula, the formula with its values, and the result, on three lines."""
    return f"{worked.symbol} = {worked.formula}\n= {worked.substituted}\n= {worked.result}   ({worked.clause})"


def _mode_number(column_index: int) -> int:
    return column_index - _FIRST_MODE_COLUMN + 1


def _parse_error(key: str, text: str) -> str:
    """Return why the text is not a value of this quantity, or an empty string."""
    if not text:
        return ""
    try:
        QUANTITIES[key].parse(text)
    except UnreadableValue as error:
        return str(error)
    return ""


def _target_hint(form: MeasurementForm, mode: Mode, key: str) -> str:
    """Return the power or speed to aim for in this mode. The other quantities have no hint."""
    target = form.targets[mode]
    if not target:
        return ""
    power_kw, speed_rpm = target
    if key == "power_kw":
        return tr("aim {value}", value=format_number(power_kw))
    if key == "speed_rpm":
        return tr("aim {value}", value=format_number(speed_rpm))
    return ""


def _has_headings(text: str) -> bool:
    """Return whether pasted text is a table with headings: several lines, and several cells that begin with a word."""
    lines = text.strip().splitlines()
    word_cells = _CELL_THAT_BEGINS_WITH_A_WORD.findall(text)
    return len(lines) > 1 and len(word_cells) > 2


class ReadingsTab(MeasurementTab):
    """Takes the readings of each mode, and shows the main steps of the calculation under them."""

    def __init__(self, page: EnginePage) -> None:
        super().__init__(page)
        self.grid = Grid(name=tr("Readings and results by mode"))
        self.grid.edit_with(self._save, live=True)
        self.grid.paste_table = self._paste_table
        self.grid.refused.connect(lambda text: self.session.show_message(text, error=True))
        self.grid.moved.connect(self._explain_selection)
        self.pickers: dict[tuple[str, ...], Picker] = {}
        self._picker_column = column(gap=4)
        self._title = label(role="strong")
        self.working = label()
        self._remarks = Remarks(4)
        self.working.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        choices = column(label(tr("How it was read"), "label"), self._picker_column, gap=2)
        side = scrolling(column(self._title, self.working, self._remarks, None, choices, margins=(0, 0, 4, 0)))
        side.setFixedWidth(272)
        self.setLayout(row((self.grid, 1), side, gap=16, margins=TAB))

    def refresh(self) -> None:
        form = self.asked_for()
        self._show_pickers(form)
        columns = [Column(tr("Quantity"), 216), Column(tr("Unit"), 60)]
        for mode in form.targets:
            columns.append(Column(f"{tr('Mode')} {mode.number}\n{mode_label(mode)}", right=True))
        self.grid.fill(columns, self._lines(form), partial(self._cells, form))
        self._explain_selection()

    def _lines(self, form: MeasurementForm) -> list[_Line]:
        lines = [_Line("reading", key) for key in form.quantities]
        for symbol in MAIN_STEPS:
            if any(symbol in result.steps for result in self.outcome.modes):
                lines.append(_Line("step", symbol))
        return lines

    def _show_pickers(self, form: MeasurementForm) -> None:
        """Show a picker wherever one of several quantities will do."""
        if list(form.choices) != list(self.pickers):
            self._build_pickers(form)
        for choice, key in form.choices.items():
            self.pickers[choice].value = key
            self.pickers[choice].setEnabled(not self.test.monitoring or QUANTITIES[key].slow)

    def _build_pickers(self, form: MeasurementForm) -> None:
        clear(self._picker_column)
        self.pickers = {}
        for choice in form.choices:
            options = {key: tr(QUANTITIES[key].label) for key in choice}
            picker = Picker(tr("How it was read"), options)
            picker.picked.connect(partial(self._change_quantity, choice))
            self.pickers[choice] = picker
            self._picker_column.addWidget(picker)

    def _change_quantity(self, choice: tuple[str, ...]) -> None:
        old_key = self.asked_for().choices[choice]
        new_key = self.pickers[choice].value
        preferred = [key for key in self.preferred if key not in choice]
        preferred.append(new_key)
        self.session.remember(**{f"readings:{self.page.inspection.id}": " ".join(preferred)})
        self.session.apply(measurement_edits.change_basis(self.page.inspection, self.test, old_key, new_key))

    def _mode_result(self, number: int) -> ModeResult | None:
        for result in self.outcome.modes:
            if result.mode.number == number:
                return result
        return None

    def _step(self, mode_number: int, symbol: str) -> Worked | None:
        result = self._mode_result(mode_number)
        if result is None:
            return None
        return result.steps.get(symbol)

    def _cells(self, form: MeasurementForm, line: _Line) -> list[Cell | str]:
        if line.kind == "reading":
            return self._reading_cells(form, line.key)
        return self._step_cells(form, line.key)

    def _reading_cells(self, form: MeasurementForm, key: str) -> list[Cell | str]:
        quantity = QUANTITIES[key]
        name = tr(quantity.label)
        if key not in form.needed:
            name = tr("{name} (optional)", name=name)
        readings = [self._reading_cell(form, mode, key) for mode in form.targets]
        return [name, Cell(quantity.unit, muted=True), *readings]

    def _step_cells(self, form: MeasurementForm, symbol: str) -> list[Cell | str]:
        steps = [self._step(mode.number, symbol) for mode in form.targets]
        unit = next(step.unit for step in steps if step)
        values = [format_number(step.value) if step else "" for step in steps]
        return [Cell(symbol_name(symbol), strong=True), Cell(unit, muted=True), *values]

    def _reading_cell(self, form: MeasurementForm, mode: Mode, key: str) -> Cell:
        text = self._typed_text(mode, key)
        if self.test.monitoring:
            # In monitoring, only a slow quantity can be typed, and only if the logs do not give another value.
            tip = tr("The mean of the period in the logs")
            result = self._mode_result(mode.number)
            if result is None:
                return Cell(tip=tip)
            text_in_use = result.readings.cells.get(key, "")
            if not QUANTITIES[key].slow or text_in_use != text:
                return Cell(text_in_use, tip=tip)
        # A reading that no formula uses is only left out, and causes no fault. It is marked here all the same.
        cause = self._fault_cause(mode, key) or _parse_error(key, text)
        state = State.OPEN if cause else None
        return Cell(text, state, capitalised(cause), editable=True, hint=_target_hint(form, mode, key))

    def _typed_text(self, mode: Mode, key: str) -> str:
        for readings in self.test.readings:
            if readings.mode == mode.number:
                return readings.cells.get(key, "")
        return ""

    def _fault_cause(self, mode: Mode, key: str) -> str:
        for fault in self.outcome.faults:
            if fault.mode == mode.number and fault.key == key and not fault.blank:
                return fault.cause
        return ""

    def _explain_selection(self) -> None:
        """Show the working of the selected result, or else how to type. Also show the selected mode's findings."""
        line = self.grid.current
        number = _mode_number(self.grid.currentIndex().column())
        worked = None
        if line and line.kind == "step":
            worked = self._step(number, line.key)
        if worked:
            self._title.setText(tr("{name}, mode {mode}", name=symbol_name(line.key), mode=number))
            self.working.setText(working_text(worked))
        else:
            title = tr("Mode {mode}", mode=number) if number > 0 else tr("Readings")
            self._title.setText(title)
            self.working.setText(self._instructions())
        self._remarks.set_findings([finding for finding in self.outcome.findings if finding.mode == number])

    def _instructions(self) -> str:
        if self.test.monitoring:
            return tr("These are the means of each period. Type only what the logs lack.")
        return tr(
            "Type or paste the readings. Leave a mode blank if it was not run."
            " Fuel, coolant and seawater temperatures are needed for one mode only. Select a result to "
            "see its working."
        )

    def _save(self, typed: Typed) -> None:
        cells = {}
        for (row_index, column_index), text in typed.items():
            line = self.grid.table.rows[row_index]
            cells[_mode_number(column_index), line.key] = text
        self.session.apply(measurement_edits.set_readings(self.page.inspection, self.test, cells))

    def _paste_table(self, text: str) -> bool:
        """Import a pasted table that has headings. Return False to leave any other text to the grid."""
        if not _has_headings(text):
            return False
        with self.session.showing_errors():
            import_readings(self.page, Source.pasted(text))
        return True

    def reveal(self, finding: Finding) -> None:
        """Move the focus to the reading that the finding is about, or else to the top of its mode."""
        mode_number = finding.mode or 1
        column_index = _FIRST_MODE_COLUMN + mode_number - 1
        key = finding.item or self._key_to_fill_in(finding)
        self.grid.choose(lambda _: True, column_index)
        self.grid.choose(lambda line: line.key == key, column_index)
        self.grid.setFocus()
        self._explain_selection()

    def _key_to_fill_in(self, finding: Finding) -> str | None:
        """Return the quantity to go to for a finding that names none."""
        if finding.rule == "parameters-missing":
            keys = [key for key in self.asked_for().quantities if QUANTITIES[key].recorded]
        else:
            keys = [fault.key for fault in self.outcome.faults if fault.mode == finding.mode]
        return next(iter(keys), None)
