"""Readings of a load-dependent value, in a table and on their band."""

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
from surveyor_app.presentation.findings.finding_text import in_brief
from surveyor_app.presentation.findings.state_text import state_label
from surveyor_app.services.checklist import inspection_edits

_Row = tuple[Observation, Observed | None]
"""A row with nothing typed in it yet has no outcome."""


class LoadReadings(QWidget):
    def __init__(self, page: EnginePage) -> None:
        super().__init__()
        self._page, self._keys, self._extra = page, list[str](), 0
        self._result: ItemResult | None = None
        self.grid, self._plot, self._working = Grid(name=tr("Readings"), fit=True), PlotView(150), label(role="label")
        self.grid.edit_with(self._save, live=True, across=True)
        self.grid.refused.connect(lambda text: page.session.say(text, error=True))
        self.grid.moved.connect(self._show_working)
        more = button(tr("Add readings at another load"), self._add_round, "plus", "quiet")
        self.setLayout(column(self.grid, row((self._working, 1), more), self._plot, gap=4))

    def set(self, result: ItemResult) -> None:
        item = result.item
        assert isinstance(item, OperatingValue)
        if not self._result or self._result.item is not item:
            self._extra = 0
        self._result = result
        titles = {"load_percent": tr("Load, %")}
        if item.correction:
            titles |= {"air_temp_c": tr("Air, °C"), "coolant_temp_c": tr("Coolant, °C")}
        titles["found"] = tr("Read, {unit}", unit=item.unit) if item.unit else tr("Read")
        if item.unit.endswith("/h") and PARAMETERS[item.parameter].device:
            titles |= {"found": tr("Rate, or used"), "hours": tr("In hours")}
        self._keys = ["", *titles]
        columns = [Column(tr("Cyl."), 48), *(Column(title, 84, right=True) for title in titles.values())]
        columns += [Column(tr("Corrected"), 80, right=True)] * bool(item.correction)
        columns += [Column(tr("Band"), 0, right=True), Column(tr("Result"), 130)]
        rounds = max(1, self._extra, *(len(position.observed) for position in result.positions))
        rows: list[_Row] = [
            (p.observed[i].observation, p.observed[i])
            if i < len(p.observed)
            else (Observation(item=item.id, cylinder=p.cylinder), None)
            for i in range(rounds)
            for p in result.positions
        ]
        self.grid.fill(columns, rows, lambda each: self._cells(item, each))
        self._plot.set(band_plot(item, [each for position in result.positions for each in position.observed]))
        self._show_working()

    def _cells(self, item: OperatingValue, each: _Row) -> list[Cell | str]:
        observation, observed = each
        first = self.grid.table.rows[0][0]

        def entry(key: str) -> Cell:
            inherited = key not in ("found", "hours") and observation.cylinder != first.cylinder and not observed
            return Cell(getattr(observation, key), editable=True, hint=tr("as above") * inherited, optional=inherited)

        band = observed.band if observed else None
        state, words = in_brief(observed.findings) if observed else (State.TO_DO, state_label(State.TO_DO))
        return [
            observation.cylinder or "–",
            *(entry(key) for key in self._keys[1:]),
            *([format_number(band.judged, 4) if band else ""] if item.correction else []),
            band_text(band, item.unit) if band else "",
            Cell(words, state),
        ]

    def _show_working(self) -> None:
        observed = self.grid.current[1] if self.grid.current else None
        worked = observed.band.correction if observed and observed.band else None
        self._working.setText(str(worked) if worked else "")

    def _save(self, typed: Typed) -> None:
        """A reading that is typed with no conditions takes those of the row above."""
        rows = [observation for observation, _ in self.grid.table.rows]
        for (index, place), text in sorted(typed.items()):
            changes = {self._keys[place]: text.strip()}
            if (
                index
                and changes.get("found")
                and not rows[index].load_percent
                and rows[index].cylinder != rows[0].cylinder
            ):
                changes = {key: getattr(rows[index - 1], key) for key in self._keys[1:]} | changes
            rows[index] = rows[index].replace(**changes)
        changed = [rows[index] for index in sorted({index for index, _ in typed})]
        self._page.session.apply(inspection_edits.record_readings(self._page.inspection, changed))

    def _add_round(self) -> None:
        if self._result:
            self._extra = len(self.grid.table.rows) // len(self._result.positions) + 1
            self.set(self._result)
            self.focus_on(None)

    def focus_on(self, cylinder: str | None) -> None:
        self.grid.choose(lambda _: True, 1)
        self.grid.choose(lambda each: each[0].cylinder == cylinder if cylinder else each[1] is None, 1)
        self.grid.setFocus()
