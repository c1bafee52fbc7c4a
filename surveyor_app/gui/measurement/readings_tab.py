"""Modes across and quantities down, as on the Code's form, with the working of whatever is selected."""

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
from surveyor_app.gui.common.import_preview import read_asking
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

_FIRST_MODE = 2
"""The column of mode 1."""


@dataclass(frozen=True)
class _Line:
    kind: Literal["reading", "step"]
    key: str = ""


def import_readings(page: EnginePage, source: Source) -> None:
    if (imported := read_asking(page, source, READINGS, lambda options: read_readings(source, options))) is None:
        return
    test = page.inspection.measurement or measurement_edits.blank(page.session.result.survey, page.file)
    if page.session.apply(measurement_edits.import_readings(page.inspection, test, page.file, imported)):
        outcome = tr("{name}: {count} modes are entered.", name=source.name, count=len(imported.records))
        page.session.say(f"{outcome} {left_out(imported.table)}".strip())


def working_text(worked: Worked) -> str:
    return f"{worked.symbol} = {worked.formula}\n= {worked.substituted}\n= {worked.result}   ({worked.clause})"


def _unreadable(key: str, text: str) -> str:
    """Also of a reading that no formula uses, and that is only left out."""
    try:
        if text:
            QUANTITIES[key].parse(text)
    except UnreadableValue as error:
        return str(error)
    return ""


class ReadingsTab(MeasurementTab):
    def __init__(self, page: EnginePage) -> None:
        super().__init__(page)
        self.grid = Grid(name=tr("Readings and results by mode"))
        self.grid.edit_with(self._save, live=True)
        self.grid.paste_table = self._paste_table
        self.grid.refused.connect(lambda text: self.session.say(text, error=True))
        self.grid.moved.connect(self._explain)
        self.pickers: dict[tuple[str, ...], Picker] = {}
        self._picker_column = column(gap=4)
        self._title, self.working, self._remarks = label(role="strong"), label(), Remarks(4)
        self.working.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        how = column(label(tr("How it was read"), "label"), self._picker_column, gap=2)
        side = scrolling(column(self._title, self.working, self._remarks, None, how, margins=(0, 0, 4, 0)))
        side.setFixedWidth(272)
        self.setLayout(row((self.grid, 1), side, gap=16, margins=TAB))

    def refresh(self) -> None:
        form = self.asked_for()
        self._offer(form)
        worked = {symbol for each in self.outcome.modes for symbol in each.steps}
        lines = [_Line("reading", key) for key in form.quantities]
        lines += [_Line("step", symbol) for symbol in MAIN_STEPS if symbol in worked]
        columns = [Column(tr("Quantity"), 216), Column(tr("Unit"), 60)]
        columns += [Column(f"{tr('Mode')} {mode.number}\n{mode_label(mode)}", right=True) for mode in form.targets]
        self.grid.fill(columns, lines, partial(self._cells, form))
        self._explain()

    def _offer(self, form: MeasurementForm) -> None:
        if list(form.choices) != list(self.pickers):
            clear(self._picker_column)
            self.pickers = {}
            for choice in form.choices:
                options = {key: tr(QUANTITIES[key].label) for key in choice}
                self.pickers[choice] = picker = Picker(tr("How it was read"), options)
                picker.picked.connect(partial(self._prefer, choice))
                self._picker_column.addWidget(picker)
        for choice, key in form.choices.items():
            self.pickers[choice].value = key
            self.pickers[choice].setEnabled(not self.test.monitoring or QUANTITIES[key].slow)

    def _prefer(self, choice: tuple[str, ...]) -> None:
        old, new = self.asked_for().choices[choice], self.pickers[choice].value
        others = [key for key in self.preferred if key not in choice]
        self.session.remember(**{f"readings:{self.page.inspection.id}": " ".join([*others, new])})
        self.session.apply(measurement_edits.change_basis(self.page.inspection, self.test, old, new))

    def _mode(self, number: int) -> ModeResult | None:
        return next((each for each in self.outcome.modes if each.mode.number == number), None)

    def _cells(self, form: MeasurementForm, line: _Line) -> list[Cell | str]:
        if line.kind == "reading":
            quantity = QUANTITIES[line.key]
            name = tr(quantity.label) if line.key in form.needed else tr("{name} (optional)", name=tr(quantity.label))
            return [
                name,
                Cell(quantity.unit, muted=True),
                *(self._reading(form, mode, line.key) for mode in form.targets),
            ]

        modes = [self._mode(mode.number) for mode in form.targets]
        steps = [each.steps.get(line.key) if each else None for each in modes]
        unit = next(step.unit for step in steps if step)
        values = (format_number(step.value) if step else "" for step in steps)
        return [Cell(symbol_name(line.key), strong=True), Cell(unit, muted=True), *values]

    def _reading(self, form: MeasurementForm, mode: Mode, key: str) -> Cell:
        test, outcome = self.test, self.outcome
        text = next((each.cells.get(key, "") for each in test.readings if each.mode == mode.number), "")
        worked = self._mode(mode.number) if test.monitoring else None
        if test.monitoring and not (worked and QUANTITIES[key].slow and worked.readings.cells.get(key, "") == text):
            return Cell(
                worked.readings.cells.get(key, "") if worked else "", tip=tr("The mean of the period in the logs")
            )
        faults = (f.cause for f in outcome.faults if (f.mode, f.key) == (mode.number, key) and not f.blank)
        fault = next(faults, "") or _unreadable(key, text)
        target = dict(zip(("power_kw", "speed_rpm"), form.targets[mode] or (), strict=False)).get(key)
        hint = "" if target is None else tr("aim {value}", value=format_number(target))
        return Cell(text, State.OPEN if fault else None, capitalised(fault), editable=True, hint=hint)

    def _explain(self) -> None:
        line, number = self.grid.current, self.grid.currentIndex().column() - _FIRST_MODE + 1
        mode = self._mode(number)
        worked = mode.steps.get(line.key) if mode and line and line.kind == "step" else None
        if worked:
            self._title.setText(tr("{name}, mode {mode}", name=symbol_name(line.key), mode=number))
            self.working.setText(working_text(worked))

        else:
            self._title.setText(tr("Mode {mode}", mode=number) if number > 0 else tr("Readings"))
            self.working.setText(
                tr(
                    "Type or paste the readings. Leave a mode blank if it was not run."
                    " Fuel, coolant and seawater temperatures are needed for one mode only. Select a result to "
                    "see its working."
                )
            )
            if self.test.monitoring:
                self.working.setText(tr("These are the means of each period. Type only what the logs lack."))
        self._remarks.set_findings([finding for finding in self.outcome.findings if finding.mode == number])

    def _save(self, typed: Typed) -> None:
        lines = self.grid.table.rows
        cells = {(place - _FIRST_MODE + 1, lines[index].key): text for (index, place), text in typed.items()}
        self.session.apply(measurement_edits.set_readings(self.page.inspection, self.test, cells))

    def _paste_table(self, text: str) -> bool:
        """Several lines with words at the start of a cell are a table with headings."""
        headed = len(text.strip().splitlines()) > 1 and len(re.findall(r"(?m)(?:^|\t)[^\W\d]{2}", text)) > 2
        if headed:
            with self.session.reporting():
                import_readings(self.page, Source.pasted(text))
        return headed

    def reveal(self, finding: Finding) -> None:
        place = (finding.mode or 1) + _FIRST_MODE - 1
        blank = next((f.key for f in self.outcome.faults if f.mode == finding.mode), None)
        if finding.rule == "parameters-missing":
            blank = next((key for key in self.asked_for().quantities if QUANTITIES[key].recorded), None)
        self.grid.choose(lambda _: True, place)
        self.grid.choose(lambda line: line.key == (finding.item or blank), place)
        self.grid.setFocus()
        self._explain()
