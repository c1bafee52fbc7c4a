"""The logs of a monitored engine: loading them, their timeline, and the period that each mode uses."""

from collections.abc import Callable, Sequence
from concurrent.futures import Future
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QProgressBar

from surveyor_app.domain.errors import AmbiguousInput, Option
from surveyor_app.domain.findings.state import State
from surveyor_app.domain.measurement.cycles import CYCLES, Mode
from surveyor_app.domain.monitoring.periods import Monitoring
from surveyor_app.domain.survey.survey import Inspection
from surveyor_app.domain.values.language import join_words, tr
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.background import Job
from surveyor_app.gui.common.measurement_tab import MeasurementTab
from surveyor_app.gui.common.page import EnginePage
from surveyor_app.gui.monitoring import log_dialogs
from surveyor_app.gui.monitoring.loaded_logs import LoadedLogs, SearchProgress
from surveyor_app.gui.widgets.grid import Grid
from surveyor_app.gui.widgets.grid_model import Cell, Column
from surveyor_app.gui.widgets.labels import Remarks, label
from surveyor_app.gui.widgets.layout import button, column, menu_button, row
from surveyor_app.presentation.measurement.measurement_text import mode_label, period_text
from surveyor_app.services.monitoring import log_loading, log_search

if TYPE_CHECKING:
    from surveyor_app.gui.monitoring.timeline_chart import TimelineView
    from surveyor_app.rules.monitoring.period_choice import Search

_MINUTE_MS = 60_000


class LogsTab(MeasurementTab):
    """The tab of the measurement page that loads and searches logs."""

    def __init__(self, page: EnginePage) -> None:
        super().__init__(page)
        self._loaded = LoadedLogs("")
        self.job = Job(self)
        self._progress = SearchProgress()
        self.timeline: TimelineView | None = None
        self._drawn: object = None

        self._progress_bar = QProgressBar(textVisible=False)
        self._progress_bar.setAccessibleName(tr("Reading the logs"))
        self._cancel = button(tr("Cancel"), self._stop_search)
        commands: dict[str, Callable[[], object]] = {
            tr("Add further logs…"): partial(self._browse, add=True),
            tr("Clock offsets…"): self._ask_offsets,
            tr("Channels…"): self._ask_channels,
            tr("Read again, without my answers"): lambda: self.load(self._loaded.paths, add=False),
        }
        self._menu = menu_button(tr("These logs"), commands)
        self._remarks = Remarks(2)
        self._other_period = button(tr("Another period…"), self._choose_period)
        self._names = label(role="muted")
        self._chart = column()
        self.grid = Grid(name=tr("Periods"), wrap=True)
        self.grid.moved.connect(self._show_period)
        load = button(tr("Load logs…"), self._browse, "file-import-outline")
        tools = row(load, self._menu, self._other_period, (self._names, 1), self._progress_bar, self._cancel)
        self.setLayout(column(tools, (self._chart, 5), (self.grid, 4), self._remarks, margins=(0, 8, 0, 0)))

    @property
    def _stored(self) -> Monitoring:
        """What the ship file keeps of the last search."""
        return self.test.monitoring or Monitoring()

    @property
    def _loaded_for_this_engine(self) -> bool:
        return self._loaded.inspection_id == self.page.inspection.id

    @property
    def _found(self) -> "Search | None":
        """The search that gave what is stored, as long as its logs are still in memory."""
        found = self._loaded.found
        if self._loaded_for_this_engine and found and found.monitoring.logs == self._stored.logs:
            return found
        return None

    def refresh(self) -> None:
        stored = self._stored
        found = self._found
        self._names.setText(_names_text(stored, in_memory=found is not None))
        self._progress_bar.setVisible(self.job.running)
        self._cancel.setVisible(self.job.running)
        self._remarks.set([(State.NOTE, remark) for remark in reversed(stored.remarks)])
        self._menu.setEnabled(bool(self._loaded.logs) and self._loaded_for_this_engine)
        columns = (Column(tr("Mode"), 120), Column(tr("Period")))
        self.grid.fill(columns, CYCLES[self.outcome.sheet.cycle], partial(_period_row, stored))
        self._other_period.setEnabled(found is not None)
        self._draw(stored, found)

    def search_again_if_outdated(self) -> None:
        """Search again after a change that affects which periods qualify."""
        sheet = self.outcome.sheet
        if not self._found or self.job.running or self._loaded.last_tried_sheet == sheet:
            return
        if log_search.is_outdated(self.page.file, sheet, self._stored):
            self._start_search()

    def _draw(self, stored: Monitoring, found: "Search | None") -> None:
        if self.timeline:
            self.timeline.setVisible(stored.overview is not None)
        if stored.overview is None or self._drawn == (stored, id(found)):
            return
        from surveyor_app.domain.monitoring.log import milliseconds
        from surveyor_app.gui.monitoring.timeline_chart import TimelineView
        from surveyor_app.presentation.monitoring.log_plot import overview_of

        if self.timeline is None:
            self.timeline = TimelineView(tr("Timeline of load and NOx"))
            self._chart.addWidget(self.timeline)
        self._drawn = (stored, id(found))
        if found:
            times = found.timeline.times
            lanes = {tr("Power, kW"): found.timeline.power, tr("NOx, ppm"): found.timeline.nox}
        else:
            times, load, nox = overview_of(stored)
            lanes = {tr("Load, %"): load, tr("NOx, ppm"): nox}
        marks = []
        for period in stored.periods:
            start = milliseconds(period.start)
            marks.append((start, start + 10 * _MINUTE_MS, str(period.mode)))
        self.timeline.set(times, lanes, marks)

    def _show_period(self) -> None:
        """Zoom to the hour around the period of the selected mode."""
        from surveyor_app.domain.monitoring.log import milliseconds

        for period in self._stored.periods:
            is_selected = self.grid.current and period.mode == self.grid.current.number
            if is_selected and self.timeline and self._found:
                start = milliseconds(period.start)
                self.timeline.show_span(start - 25 * _MINUTE_MS, start + 35 * _MINUTE_MS)

    def _browse(self, *, add: bool = False) -> None:
        if paths := dialogs.files_to_open(self, tr("Load logs"), dialogs.TABLES):
            self.load(paths, add=add)

    def load(self, paths: Sequence[Path], *, add: bool) -> None:
        """Read and search logs. With `add`, they join the logs that are in memory."""
        before = LoadedLogs(self.page.inspection.id)
        if add and self._loaded_for_this_engine:
            before = self._loaded
        stored_offsets = {log.name: log.offset_s for log in self._stored.logs if log.offset_s}
        all_paths = list(dict.fromkeys([*before.paths, *paths]))
        self._loaded = LoadedLogs(before.inspection_id, all_paths, before.options, stored_offsets | before.offsets)
        self._start_search()

    def _start_search(self) -> None:
        self._stop_search()
        sheet = self.outcome.sheet
        self._loaded.last_tried_sheet = sheet
        self._progress = SearchProgress()
        search = partial(self._loaded.search, self.page.file, sheet, self._progress)
        self.job.start(search, self._search_ended, self._show_progress)
        self.refresh()

    def _show_progress(self) -> None:
        percent = round(100 * self._progress.share_done)
        self._progress_bar.setValue(max(percent, 5))

    def _stop_search(self) -> None:
        self._progress.stop()
        self.job.cancel()
        self._progress_bar.hide()
        self._cancel.hide()

    def _search_ended(self, search: Future["Search"]) -> None:
        self._stop_search()
        loaded = self._loaded
        with self.session.showing_errors():
            try:
                loaded.found = search.result()
            except AmbiguousInput as error:
                if not self._may_ask:
                    raise
                self._ask_which_is_meant(error)
            except log_loading.MissingChannels as error:
                if not self._may_ask or not error.unused:
                    raise
                assigned = self._assign_channels(error.unused, error.keys)
                if not assigned:
                    raise
            else:
                self._store_periods(loaded.inspection_id, loaded.found)

    def _store_periods(self, inspection_id: str, found: "Search") -> None:
        """Store the result of a search. A period that the surveyor chose instead of the latest stays chosen."""
        inspection = self.session.data.get(Inspection, inspection_id)
        if inspection is None:
            return
        test = inspection.measurement
        if test and test.monitoring:
            chosen = {period.mode: period.start for period in test.monitoring.periods if not period.latest}
            self.session.apply(log_search.store_periods(inspection, test, found, chosen))

    @property
    def _may_ask(self) -> bool:
        """Whether the window still shows the measurement that the logs were loaded for."""
        return bool(self.session.engine and self._loaded_for_this_engine and self.page.inspection.measurement)

    def _ask_which_is_meant(self, error: AmbiguousInput) -> None:
        if error.choices[0].option is Option.CLOCK_OFFSET:
            self._ask_offsets(str(error))
            return
        labels = [choice.label for choice in error.choices]
        answer = dialogs.choose(self, tr("Which is meant?"), str(error), labels)
        if answer is not None:
            self._loaded.options = self._loaded.options.with_choice(error.choices[answer])
            self._start_search()

    def _ask_channels(self) -> None:
        plan = log_search.plan_of(self.page.file, self.outcome.sheet)
        keys = log_loading.unassigned_quantities(plan, log_search.all_channels(self._loaded.logs))
        unused: list[str] = []
        for log in self._loaded.logs:
            unused += log.unused
        if keys and unused:
            self._assign_channels(unused, keys)
        else:
            self.session.show_message(tr("There is no channel left to assign."))

    def _assign_channels(self, unused: Sequence[str], keys: Sequence[str]) -> bool:
        """Ask which channel is which, and read the logs again. Return False if the surveyor cancels."""
        chosen = log_dialogs.ask_channels(self, unused, keys)
        if chosen is None:
            return False
        for key, ref in chosen.items():
            self._loaded.options = self._loaded.options.with_column(ref, key)
        self._loaded.logs = []
        self._start_search()
        return True

    def _ask_offsets(self, why: str = "") -> None:
        loaded = self._loaded
        current = {log.file.name: loaded.offsets.get(log.file.name, 0) for log in loaded.logs}
        if offsets := log_dialogs.ask_offsets(self, current, why):
            loaded.offsets |= offsets
            self._start_search()

    def _choose_period(self) -> None:
        found = self._found
        if found is None:
            return
        if starts := log_dialogs.ask_periods(self, found, self._stored.periods):
            with self.session.showing_errors():
                self.session.apply(log_search.store_periods(self.page.inspection, self.test, found, starts))


def _names_text(stored: Monitoring, *, in_memory: bool) -> str:
    names = join_words(log.name for log in stored.logs[:3])
    if len(stored.logs) > 3:
        names += "…"
    if in_memory:
        return names
    if names:
        return tr("From {names}. Load them again to zoom in or choose.", names=names)
    return tr("Load the engine's and the analyser's logs together, or drop them here.")


def _period_row(stored: Monitoring, mode: Mode) -> list[str | Cell]:
    state, text = period_text(stored, mode.number)
    return [f"{mode.number}, {mode_label(mode)}", Cell(text, state)]
