"""The analysers' zero and span checks, and when each instrument was calibrated."""

from collections.abc import Sequence
from typing import Any, get_args

from pydantic import ValidationError
from PySide6.QtGui import QHideEvent

from surveyor_app.domain.errors import Unreadable
from surveyor_app.domain.findings import Finding
from surveyor_app.domain.language import sentence, tr
from surveyor_app.domain.sheet import Analyser, Gas, Instrument, Measured
from surveyor_app.domain.state import State, finding_state, state_of
from surveyor_app.domain.validation import cause_of
from surveyor_app.gui.pages.base import EnginePage
from surveyor_app.gui.pages.measurement_tab import MeasurementTab
from surveyor_app.gui.widgets.fields import Day, Field, Number
from surveyor_app.gui.widgets.grid import Cell, Column, Grid, Typed
from surveyor_app.gui.widgets.labels import Remarks, label
from surveyor_app.gui.widgets.layout import column, scrolling

_ANALYSER = (
    Day("calibrated_on", tr("Calibrated")),
    Number("range", tr("Range")),
    Number("span_gas", tr("Span gas")),
    Number("zero_before", tr("Zero before")),
    Number("span_before", tr("Span before")),
    Number("zero_after", tr("Zero after")),
    Number("span_after", tr("Span after")),
)
_INSTRUMENT = (Day("calibrated_on", tr("Calibrated")),)
_UNITS = {"NOx": "ppm", "CO2": "%", "CO": "ppm", "HC": "ppmC", "O2": "%"}


def _name(each: Analyser | Instrument) -> str:
    return each.gas if isinstance(each, Analyser) else each.measures


class EquipmentTab(MeasurementTab):
    def __init__(self, page: EnginePage) -> None:
        super().__init__(page)
        self.analysers, self.instruments = Grid(name=tr("Analysers"), fit=True), Grid(name=tr("Instruments"), fit=True)
        self.analysers.edit_with(lambda typed: self._save("analyser", self.analysers, _ANALYSER, typed), across=True)
        self.instruments.edit_with(lambda typed: self._save("instrument", self.instruments, _INSTRUMENT, typed))
        for grid in (self.analysers, self.instruments):
            grid.refused.connect(lambda text: self.session.say(text, error=True))
        self._refused: dict[tuple[str, str], tuple[str, str]] = {}
        """By equipment and key: text that is no value, and why."""
        self._remarks = Remarks()
        body = column(
            label(tr("Analysers"), "section"),
            self.analysers,
            self._remarks,
            label(tr("Instruments"), "section"),
            self.instruments,
            None,
            margins=(0, 12, 8, 0),
        )
        self.setLayout(column(scrolling(body)))

    def refresh(self) -> None:
        sheet, form = self.test.sheet, self.asked_for()
        analysers = [[a for a in sheet.analyser if a.gas == gas] or [Analyser(gas=gas)] for gas in get_args(Gas)]
        instruments = [
            [each for each in sheet.instrument if each.measures == name] or [Instrument(measures=name)]
            for name in sorted(get_args(Measured), key=lambda name: name not in form.instruments)
        ]
        self._fill(self.analysers, _ANALYSER, [each for group in analysers for each in group], form.analysers)
        self._fill(self.instruments, _INSTRUMENT, [each for group in instruments for each in group], form.instruments)
        own = [f for f in self.outcome.findings if f.item in (*get_args(Gas), *get_args(Measured))]
        refused = [(State.DEVIATION, tr("Not saved: {cause}", cause=cause)) for _, cause in self._refused.values()]
        self._remarks.set([*refused, *((finding_state(f), f.message) for f in own if f.rule != "evidence-missing")])

    def _fill(
        self, grid: Grid, fields: Sequence[Field], rows: Sequence[Analyser | Instrument], needed: Sequence[str]
    ) -> None:
        columns = [
            Column(field.title, 112 if isinstance(field, Day) else 0, isinstance(field, Number)) for field in fields
        ]
        result = Column(tr("Result"), 140 if len(fields) > 1 else 0)
        grid.fill([Column("", 120), *columns, result], rows, lambda each: self._cells(each, fields, needed))

    def _cells(self, each: Analyser | Instrument, fields: Sequence[Field], needed: Sequence[str]) -> list[Cell | str]:
        name = _name(each)
        cells = []
        for field in fields:
            text, cause = self._refused.get((name, field.key), (field.spell(getattr(each, field.key)), ""))
            cells.append(Cell(text, State.DEVIATION if cause else None, sentence(cause), editable=True))
        findings = [finding for finding in self.outcome.findings if finding.item == name]
        state = state_of(findings, State.OK if each.calibrated_on else State.NONE)
        words = tr("Not needed") if state is State.NONE and name not in needed else state.label
        if any(finding.rule == "evidence-missing" for finding in findings):
            state, words = State.TO_DO, tr("Needed")
        title = f"{name}, {_UNITS[name]}" if name in _UNITS else sentence(tr(name))
        return [Cell(title, strong=name in needed), *cells, Cell(words, state)]

    def _save(self, table: str, grid: Grid, fields: Sequence[Field], typed: Typed) -> None:
        rows: list[Any] = list(grid.table.rows)
        for (index, place), text in typed.items():
            field = fields[place - 1]
            self._refused.pop((_name(rows[index]), field.key), None)
            try:
                rows[index] = rows[index].replace(**{field.key: field.parse(text)})
            except (Unreadable, ValidationError) as error:
                cause = cause_of(error.errors()[0]) if isinstance(error, ValidationError) else str(error)
                self._refused[_name(rows[index]), field.key] = text, cause
        self.change_sheet(**{table: tuple(each for each in rows if len(each.model_dump(exclude_defaults=True)) > 1)})

    def hideEvent(self, event: QHideEvent) -> None:
        self._refused.clear()

    def reveal(self, finding: Finding) -> None:
        for grid in (self.analysers, self.instruments):
            if grid.choose(lambda each: _name(each) == finding.item, 1):
                grid.setFocus()
