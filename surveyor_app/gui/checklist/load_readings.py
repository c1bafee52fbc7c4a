"""The readings of a load-dependent value, in a table and plotted on their band."""

from functools import partial
from typing import NamedTuple

from PySide6.QtWidgets import QWidget

from surveyor_app.domain.checklist.check_result import Observed
from surveyor_app.domain.checklist.parameters import PARAMETERS
from surveyor_app.domain.findings.state import State
from surveyor_app.domain.survey.survey import Observation
from surveyor_app.domain.survey.survey_result import ItemResult
from surveyor_app.domain.technical_file.items import OperatingValue
from surveyor_app.domain.values.language import format_number, tr
from surveyor_app.gui.common.page import EnginePage
from surveyor_app.gui.widgets.grid import Cell, Column, Grid, Typed
from surveyor_app.gui.widgets.labels import label
from surveyor_app.gui.widgets.layout import button, column, row
from surveyor_app.gui.widgets.plots import PlotView
from surveyor_app.presentation.band_plots import band_plot
from surveyor_app.presentation.checklist.checklist_text import band_text
from surveyor_app.presentation.findings.finding_text import state_and_label
from surveyor_app.presentation.findings.state_text import state_label
from surveyor_app.services.checklist import inspection_edits

_MEASURED_KEYS = ("found", "hours")
"""The other fields that are typed are the conditions: the load and the temperatures."""


class _Row(NamedTuple):
    observation: Observation
    observed: Observed | None
    """The judged reading. It is None while nothing has been typed in the row."""


def _input_titles(item: OperatingValue) -> dict[str, str]:
    """Return the titles of the columns that are typed in, by the field of `Observation` that each one fills."""
    titles = {"load_percent": tr("Load, %")}
    if item.correction:
        titles["air_temp_c"] = tr("Air, °C")
        titles["coolant_temp_c"] = tr("Coolant, °C")
    is_device_rate = item.unit.endswith("/h") and PARAMETERS[item.parameter].device
    if is_device_rate:
        titles["found"] = tr("Rate, or used")
        titles["hours"] = tr("In hours")
    elif item.unit:
        titles["found"] = tr("Read, {unit}", unit=item.unit)
    else:
        titles["found"] = tr("Read")
    return titles


def _columns(item: OperatingValue) -> list[Column]:
    columns = [Column(tr("Cyl."), 48)]
    for title in _input_titles(item).values():
        columns.append(Column(title, 84, right=True))
    if item.correction:
        columns.append(Column(tr("Corrected"), 80, right=True))
    columns.append(Column(tr("Band"), right=True))
    columns.append(Column(tr("Result"), 130))
    return columns


def _rows(result: ItemResult, min_rounds: int) -> list[_Row]:
    """Return the rows, round by round. A round has one row for every position, which may be blank."""
    reading_counts = [len(position.observed) for position in result.positions]
    rounds = max(1, min_rounds, *reading_counts)
    rows = []
    for round_index in range(rounds):
        for position in result.positions:
            if round_index < len(position.observed):
                observed = position.observed[round_index]
                rows.append(_Row(observed.observation, observed))
            else:
                rows.append(_Row(Observation(item=result.item.id, cylinder=position.cylinder), None))
    return rows


def _result_cells(item: OperatingValue, observed: Observed | None) -> list[Cell | str]:
    corrected = ""
    band = ""
    if observed and observed.band:
        corrected = format_number(observed.band.judged, 4)
        band = band_text(observed.band, item.unit)
    if observed:
        state, text = state_and_label(observed.findings)
        status = Cell(text, state)
    else:
        status = Cell(state_label(State.TO_DO), State.TO_DO)
    if item.correction:
        return [corrected, band, status]
    return [band, status]


class LoadReadings(QWidget):
    """Takes the readings of an operating value, at one load or at several."""

    def __init__(self, page: EnginePage) -> None:
        super().__init__()
        self._page = page
        self._input_keys: list[str] = []
        self._min_rounds = 0
        self._result: ItemResult | None = None
        self.grid = Grid(name=tr("Readings"), fit=True)
        self._plot = PlotView(150)
        self._working = label(role="label")
        self.grid.edit_with(self._save, live=True, across=True)
        self.grid.refused.connect(lambda text: page.session.show_message(text, error=True))
        self.grid.moved.connect(self._show_working)
        add_button = button(tr("Add readings at another load"), self._add_round, "plus", "quiet")
        self.setLayout(column(self.grid, row((self._working, 1), add_button), self._plot, gap=4))

    def set(self, result: ItemResult) -> None:
        """Show this item's readings."""
        item = result.item
        assert isinstance(item, OperatingValue)
        if not self._result or self._result.item is not item:
            self._min_rounds = 0
        self._result = result
        self._input_keys = list(_input_titles(item))
        self.grid.fill(_columns(item), _rows(result, self._min_rounds), partial(self._cells, item))
        readings: list[Observed] = []
        for position in result.positions:
            readings.extend(position.observed)
        self._plot.set(band_plot(item, readings))
        self._show_working()

    def _cells(self, item: OperatingValue, reading: _Row) -> list[Cell | str]:
        observation = reading.observation
        first_cylinder = self.grid.table.rows[0].observation.cylinder
        inherits_conditions = not reading.observed and observation.cylinder != first_cylinder
        cells: list[Cell | str] = [observation.cylinder or "–"]
        for key in self._input_keys:
            text = getattr(observation, key)
            if inherits_conditions and key not in _MEASURED_KEYS:
                cells.append(Cell(text, editable=True, hint=tr("as above"), optional=True))
            else:
                cells.append(Cell(text, editable=True))
        return cells + _result_cells(item, reading.observed)

    def _show_working(self) -> None:
        reading: _Row | None = self.grid.current
        correction = None
        if reading and reading.observed and reading.observed.band:
            correction = reading.observed.band.correction
        self._working.setText(str(correction) if correction else "")

    def _save(self, typed: Typed) -> None:
        """Save the typed cells. A reading that is typed with no conditions takes those of the row above."""
        observations = [reading.observation for reading in self.grid.table.rows]
        for (row_index, column_index), text in sorted(typed.items()):
            observation = observations[row_index]
            # Column 0 shows the cylinder.
            changes = {self._input_keys[column_index - 1]: text.strip()}
            begins_round = observation.cylinder == observations[0].cylinder
            if changes.get("found") and not observation.load_percent and not begins_round:
                above = observations[row_index - 1]
                inherited = {key: getattr(above, key) for key in self._input_keys}
                changes = inherited | changes
            observations[row_index] = observation.replace(**changes)
        changed_rows = sorted({row_index for row_index, _ in typed})
        changed = [observations[row_index] for row_index in changed_rows]
        self._page.session.apply(inspection_edits.record_readings(self._page.inspection, changed))

    def _add_round(self) -> None:
        if self._result:
            rounds = len(self.grid.table.rows) // len(self._result.positions)
            self._min_rounds = rounds + 1
            self.set(self._result)
            self.focus_on(None)

    def focus_on(self, cylinder: str | None) -> None:
        """Move the focus to this cylinder's row or, with None, to the first blank row. Fall back to the top row."""
        self.grid.choose(lambda _: True, column=1)
        if cylinder:
            self.grid.choose(lambda reading: reading.observation.cylinder == cylinder, column=1)
        else:
            self.grid.choose(lambda reading: reading.observed is None, column=1)
        self.grid.setFocus()
