"""The tab for the analysers with their zero and span checks, and for the instruments."""

from collections.abc import Sequence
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
from surveyor_app.gui.measurement.my_instruments import (
    ANALYSER_FIELDS,
    INSTRUMENT_FIELDS,
    InstrumentsDialog,
)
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

EQUIPMENT_RULES = (
    "analyser-check-failed",
    "analyser-drift",
    "analyser-range",
    "analyser-span",
    "analyser-span-gas",
    "analyser-type",
    "calibration-after-data",
    "calibration-expired",
    "evidence-missing",
    "instrument-details-missing",
    "instrument-deviation",
)
"""The rules whose findings are dealt with on this tab."""
_ZERO_AND_SPAN_RULES = ("analyser-drift", "analyser-span")
_CHECK_FIELDS = (
    Number("zero_before", tr("Zero before")),
    Number("span_before", tr("Span before")),
    Number("zero_after", tr("Zero after")),
    Number("span_after", tr("Span after")),
)
_WIDTHS = {"name": 210, "type": 72, "deviation": 90}


def _has_entries(equipment: Equipment) -> bool:
    """Return whether anything is filled in, apart from what the equipment measures."""
    return len(equipment.model_dump(exclude_defaults=True)) > 1


def _title_cell(needed: set[str], equipment: Equipment) -> Cell:
    subject = equipment.subject
    if subject in GAS_UNITS:
        return Cell(f"{subject}, {GAS_UNITS[subject]}", strong=subject in needed)
    return Cell(capitalised(tr(subject)), strong=subject in needed)


def _permitted_cell(instrument: Instrument, *, on_bed: bool) -> Cell:
    return Cell(permitted_text(permitted(instrument.measures, on_bed=on_bed)), muted=True)


def _suggestions(equipment: Equipment, key: str) -> list[str]:
    if key == "name":
        with suppress(SurveyorError):
            return [known.name for known in instrument_list.load().for_subject(equipment.subject)]
    if key == "type":
        return list(REQUIREMENTS["analyser_types"][equipment.subject])
    return []


def _with_recalled(rows: Sequence[Equipment], wanted: set[str]) -> tuple[Equipment, ...]:
    """Return the rows with the wanted ones filled in from the user's instruments. Blank rows are left out."""
    filled = []
    for equipment in rows:
        if equipment.subject in wanted:
            equipment = instrument_list.with_saved_details(equipment)
        if _has_entries(equipment):
            filled.append(equipment)
    return tuple(filled)


class EquipmentTab(MeasurementTab):
    """Edits the test sheet's analysers and instruments, and remembers them for the next ship."""

    def __init__(self, page: EnginePage) -> None:
        super().__init__(page)
        save_analysers = partial(self._save, "analyser")
        save_instruments = partial(self._save, "instrument")
        self.analysers: RecordGrid[Analyser] = RecordGrid(tr("Analysers"), ANALYSER_FIELDS, save_analysers, _WIDTHS)
        self.checks: RecordGrid[Analyser] = RecordGrid(tr("Zero and span checks"), _CHECK_FIELDS, save_analysers)
        self.instruments: RecordGrid[Instrument] = RecordGrid(
            tr("Instruments"), INSTRUMENT_FIELDS, save_instruments, _WIDTHS
        )
        grids = (self.analysers, self.checks, self.instruments)
        for grid in grids:
            grid.refused.connect(lambda text: self.session.show_message(text, error=True))
        self._remarks = Remarks()
        note = tr("Named equipment is remembered for the next ship. A date pasted into several cells fills them all.")
        header = row(
            (label(note, "muted"), 1),
            button(tr("Fill in my instruments"), self._fill_in_my_instruments, "toolbox-outline"),
            button(tr("Analyser checks…"), self._open_checks),
        )
        sections = [column(label(grid.accessibleName(), "section"), grid, gap=4) for grid in grids]
        body = column(header, *sections, self._remarks, None, margins=(0, 8, 8, 0))
        self.setLayout(column(scrolling(body)))

    def _analyser_rows(self) -> list[Analyser]:
        """Return the sheet's analysers, and a blank row for each gas that has none."""
        rows = []
        for gas in get_args(Gas):
            on_sheet = [analyser for analyser in self.test.sheet.analyser if analyser.gas == gas]
            rows.extend(on_sheet or [Analyser(gas=gas)])
        return rows

    def _instrument_rows(self) -> list[Instrument]:
        """Return the sheet's instruments, and a blank row for each quantity that has none. Needed ones come first."""
        needed = self.asked_for().instruments
        rows = []
        for quantity in sorted(get_args(Measured), key=lambda quantity: quantity not in needed):
            on_sheet = [instrument for instrument in self.test.sheet.instrument if instrument.measures == quantity]
            rows.extend(on_sheet or [Instrument(measures=quantity)])
        return rows

    def refresh(self) -> None:
        form = self.asked_for()
        needed = {*form.analysers, *form.instruments}
        analysers = self._analyser_rows()
        instruments = self._instrument_rows()
        title_column = {Column("", 144): partial(_title_cell, needed)}
        result_column = {Column(tr("Result"), 128): partial(self._status_cell, needed)}
        permitted_column = {Column(tr("Permitted"), 150): partial(_permitted_cell, on_bed=self.outcome.sheet.on_bed)}
        self.analysers.set(analysers, title_column, result_column, _suggestions)
        self.checks.set(analysers, title_column, result_column)
        self.instruments.set(instruments, title_column, {**permitted_column, **result_column}, _suggestions)
        # Missing evidence gets no remark, because its row already says "Needed".
        remarks = []
        for finding in self.outcome.findings:
            if finding.rule in EQUIPMENT_RULES and finding.rule != "evidence-missing":
                remarks.append(finding)
        self._remarks.set_findings(remarks)

    def _status_cell(self, needed: set[str], equipment: Equipment) -> Cell:
        findings = [finding for finding in self.outcome.findings if finding.item == equipment.subject]
        if any(finding.rule == "evidence-missing" and not finding.settled for finding in findings):
            return Cell(tr("Needed"), State.TO_DO)
        if not findings and _has_entries(equipment) and blank_details(equipment):
            return Cell(tr("Incomplete"), State.TO_DO)
        state_without_findings = State.OK if equipment.calibrated_on else State.NONE
        state = state_of(findings, state_without_findings)
        tip = "\n".join(full_text(finding) for finding in findings)
        if state is State.NONE and equipment.subject not in needed:
            return Cell(tr("Not needed"), state, tip)
        return Cell(state_label(state), state, tip)

    def _save(self, table: str, rows: list[Any], changed: list[int]) -> None:
        """Save the rows in the sheet, even if the user's list of instruments cannot be read or written.

        A row that has just been given a name is filled in from that list.
        """
        on_sheet = {(equipment.subject, equipment.name) for equipment in self.test.sheet.equipment}
        problem = ""
        try:
            for index in changed:
                equipment = rows[index]
                if equipment.name and (equipment.subject, equipment.name) not in on_sheet:
                    rows[index] = instrument_list.with_saved_details(equipment)
                instrument_list.keep(rows[index])
        except SurveyorError as error:
            problem = str(error)
        filled = tuple(equipment for equipment in rows if _has_entries(equipment))
        self.change_sheet(**{table: filled})
        if problem:
            self.session.show_message(problem, error=True)

    def _open_checks(self) -> None:
        """Open the user's instruments, and afterwards copy their checks to the sheet's named analysers."""
        with self.session.showing_errors():
            for equipment in self.test.sheet.equipment:
                instrument_list.keep(equipment)
            InstrumentsDialog(self, self.session.today()).run()
            analysers: list[Equipment] = []
            for analyser in self.test.sheet.analyser:
                if analyser.name:
                    analysers.append(instrument_list.with_saved_details(analyser))
                else:
                    analysers.append(analyser)
            self.change_sheet(analyser=analysers)

    def _fill_in_my_instruments(self) -> None:
        with self.session.showing_errors():
            form = self.asked_for()
            before = self.test.sheet.equipment
            wanted = {*form.analysers, *form.instruments, *self._gases_read(), "torque", "charge air pressure"}
            analysers = _with_recalled(self._analyser_rows(), wanted)
            instruments = _with_recalled(self._instrument_rows(), wanted)
            self.change_sheet(analyser=analysers, instrument=instruments)
            if all(equipment in before for equipment in self.test.sheet.equipment):
                self.session.show_message(
                    tr("There is nothing to add. Give each instrument its make and number once, and it is remembered.")
                )
            else:
                self.session.show_message(tr("Your instruments are filled in. Check that these are the ones in use."))

    def _gases_read(self) -> list[str]:
        """Return the gases that have a reading in at least one mode."""
        keys_read: set[str] = set()
        for mode in self.outcome.modes:
            keys_read.update(mode.readings.cells)
        return [gas for gas, keys in CHANNELS.items() if keys_read.intersection(keys)]

    def reveal(self, finding: Finding) -> None:
        """Move the focus to the row of the analyser or instrument that the finding is about."""

        def is_subject(equipment: Equipment) -> bool:
            return equipment.subject == finding.item

        analyser_grid = self.analysers
        if finding.rule in _ZERO_AND_SPAN_RULES:
            analyser_grid = self.checks
        if analyser_grid.go_to(is_subject):
            return
        if self.instruments.go_to(is_subject):
            return
        self.analysers.setFocus()
