"""The analysers with their zero and span checks, and the instruments."""

from contextlib import suppress
from functools import partial
from typing import Any, get_args

from surveyor_app.domain.errors import SurveyorError
from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.findings.state import State, state_of
from surveyor_app.domain.measurement.equipment import (
    GAS_UNITS,
    REQUIREMENTS,
    Analyser,
    Equipment,
    Gas,
    Instrument,
    Measured,
    blank_details,
    permitted,
)
from surveyor_app.domain.values.language import capitalised, tr
from surveyor_app.gui.common.measurement_tab import MeasurementTab
from surveyor_app.gui.common.page import EnginePage
from surveyor_app.gui.measurement.my_instruments import ANALYSER, INSTRUMENT, InstrumentsDialog
from surveyor_app.gui.widgets.fields import Number
from surveyor_app.gui.widgets.grid_model import Cell, Column
from surveyor_app.gui.widgets.labels import Remarks, label
from surveyor_app.gui.widgets.layout import button, column, row, scrolling
from surveyor_app.gui.widgets.record_grid import RecordGrid
from surveyor_app.presentation.findings.finding_text import full_text
from surveyor_app.presentation.findings.state_text import state_label
from surveyor_app.presentation.measurement.equipment_text import permitted_text
from surveyor_app.rules.measurement.analyser_validity import CHANNELS
from surveyor_app.services.user_data import instrument_list

EQUIPMENT_RULES = ("analyser-", "calibration-", "evidence-", "instrument-")
_CHECKS = (
    Number("zero_before", tr("Zero before")),
    Number("span_before", tr("Span before")),
    Number("zero_after", tr("Zero after")),
    Number("span_after", tr("Span after")),
)
_WIDTHS = {"name": 210, "type": 72, "deviation": 90}


def _has_entries(each: Equipment) -> bool:
    return len(each.model_dump(exclude_defaults=True)) > 1


class EquipmentTab(MeasurementTab):
    def __init__(self, page: EnginePage) -> None:
        super().__init__(page)
        self.analysers: RecordGrid[Analyser] = RecordGrid(
            tr("Analysers"), ANALYSER, partial(self._save, "analyser"), _WIDTHS
        )
        self.checks: RecordGrid[Analyser] = RecordGrid(
            tr("Zero and span checks"), _CHECKS, partial(self._save, "analyser")
        )
        self.instruments: RecordGrid[Instrument] = RecordGrid(
            tr("Instruments"), INSTRUMENT, partial(self._save, "instrument"), _WIDTHS
        )
        grids = (self.analysers, self.checks, self.instruments)
        for grid in grids:
            grid.refused.connect(lambda text: self.session.say(text, error=True))
        self._remarks = Remarks()
        note = label(
            tr("Named equipment is remembered for the next ship. A date pasted into several cells fills them all."),
            "muted",
        )
        top = row(
            (note, 1),
            button(tr("Fill in my instruments"), self._recall, "toolbox-outline"),
            button(tr("Analyser checks…"), self._open_checks),
        )
        sections = (column(label(grid.accessibleName(), "section"), grid, gap=4) for grid in grids)
        self.setLayout(column(scrolling(column(top, *sections, self._remarks, None, margins=(0, 8, 8, 0)))))

    def _rows(self) -> tuple[list[Analyser], list[Instrument]]:
        """What the sheet has, and a blank row for all that it lacks."""
        sheet, needed = self.test.sheet, self.asked_for().instruments
        names = sorted(get_args(Measured), key=lambda name: name not in needed)
        return (
            [
                each
                for gas in get_args(Gas)
                for each in [a for a in sheet.analyser if a.gas == gas] or [Analyser(gas=gas)]
            ],
            [
                each
                for n in names
                for each in [i for i in sheet.instrument if i.measures == n] or [Instrument(measures=n)]
            ],
        )

    def refresh(self) -> None:
        form, (analysers, instruments) = self.asked_for(), self._rows()
        needed, on_bed = {*form.analysers, *form.instruments}, self.outcome.sheet.on_bed

        def title(each: Equipment) -> Cell:
            name = each.subject
            return Cell(
                f"{name}, {GAS_UNITS[name]}" if name in GAS_UNITS else capitalised(tr(name)), strong=name in needed
            )

        def allowed(each: Instrument) -> Cell:
            return Cell(permitted_text(permitted(each.measures, on_bed=on_bed)), muted=True)

        first, result = {Column("", 144): title}, {Column(tr("Result"), 128): partial(self._standing, needed)}
        self.analysers.set(analysers, first, result, self._suggestions)
        self.checks.set(analysers, first, result)
        self.instruments.set(instruments, first, {Column(tr("Permitted"), 150): allowed, **result}, self._suggestions)
        own = [f for f in self.outcome.findings if f.rule.startswith(EQUIPMENT_RULES) and f.rule != "evidence-missing"]
        self._remarks.set_findings(own)

    def _standing(self, needed: set[str], each: Equipment) -> Cell:
        findings = [finding for finding in self.outcome.findings if finding.item == each.subject]
        if any(finding.rule == "evidence-missing" and not finding.settled for finding in findings):
            return Cell(tr("Needed"), State.TO_DO)
        if not findings and _has_entries(each) and blank_details(each):
            return Cell(tr("Incomplete"), State.TO_DO)
        state = state_of(findings, State.OK if each.calibrated_on else State.NONE)
        words = tr("Not needed") if state is State.NONE and each.subject not in needed else state_label(state)
        return Cell(words, state, "\n".join(full_text(finding) for finding in findings))

    def _suggestions(self, each: Equipment, key: str) -> list[str]:
        if key == "name":
            with suppress(SurveyorError):
                return [known.name for known in instrument_list.load().for_(each.subject)]
        return REQUIREMENTS["analyser_types"][each.subject] if key == "type" else []

    def _save(self, table: str, rows: list[Any], changed: list[int]) -> None:
        named = {(each.subject, each.name) for each in self.test.sheet.equipment}
        problem = ""
        try:
            for index in changed:
                if rows[index].name and (rows[index].subject, rows[index].name) not in named:
                    rows[index] = instrument_list.recalled(rows[index])
                instrument_list.keep(rows[index])
        except SurveyorError as error:
            problem = str(error)
        self.change_sheet(**{table: tuple(filter(_has_entries, rows))})
        if problem:
            self.session.say(problem, error=True)

    def _open_checks(self) -> None:
        with self.session.reporting():
            for each in self.test.sheet.equipment:
                instrument_list.keep(each)
            InstrumentsDialog(self, self.session.today()).run()
            self.change_sheet(
                analyser=[instrument_list.recalled(each) if each.name else each for each in self.test.sheet.analyser]
            )

    def _recall(self) -> None:
        with self.session.reporting():
            form, before = self.asked_for(), self.test.sheet
            read = [
                gas
                for gas, keys in CHANNELS.items()
                if any(key in mode.cells for mode in (each.readings for each in self.outcome.modes) for key in keys)
            ]
            wanted = {*form.analysers, *form.instruments, *read, "torque", "charge air pressure"}
            analysers, instruments = (
                tuple(filter(_has_entries, (instrument_list.recalled(e) if e.subject in wanted else e for e in rows)))
                for rows in self._rows()
            )
            self.change_sheet(analyser=analysers, instrument=instruments)
            same = all(each in before.equipment for each in self.test.sheet.equipment)
            self.session.say(
                tr("There is nothing to add. Give each instrument its make and number once, and it is remembered.")
                if same
                else tr("Your instruments are filled in. Check that these are the ones in use.")
            )

    def reveal(self, finding: Finding) -> None:
        analysers = self.checks if finding.rule in ("analyser-drift", "analyser-span") else self.analysers
        if not any(grid.go_to(lambda each: each.subject == finding.item) for grid in (analysers, self.instruments)):
            self.analysers.setFocus()
