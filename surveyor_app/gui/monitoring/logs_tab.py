"""The logs of a monitored engine: loading them, their timeline, and the period that each mode uses."""

from collections.abc import Callable, Sequence
from concurrent.futures import Future
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from threading import Event
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QProgressBar

from surveyor_app.domain.errors import AmbiguousInput, Cancelled
from surveyor_app.domain.findings.state import State
from surveyor_app.domain.measurement.cycles import CYCLES
from surveyor_app.domain.monitoring.periods import Monitoring
from surveyor_app.domain.survey.survey import Inspection
from surveyor_app.domain.values.language import join_words, tr
from surveyor_app.files.source import ReadOptions
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.background import Job
from surveyor_app.gui.common.measurement_tab import MeasurementTab
from surveyor_app.gui.common.page import EnginePage
from surveyor_app.gui.monitoring import log_dialogs
from surveyor_app.gui.widgets.grid import Grid
from surveyor_app.gui.widgets.grid_model import Cell, Column
from surveyor_app.gui.widgets.labels import Remarks, label
from surveyor_app.gui.widgets.layout import button, column, menu_button, row
from surveyor_app.presentation.measurement.measurement_text import mode_label, period_text
from surveyor_app.services.monitoring import log_search

if TYPE_CHECKING:
    from surveyor_app.domain.monitoring.log import Log
    from surveyor_app.gui.monitoring.timeline_chart import TimelineView
    from surveyor_app.rules.monitoring.period_choice import Search


@dataclass
class _Loaded:
    """What is in memory for one engine. The ship file keeps only the periods."""

    owner: str
    paths: list[Path]
    options: ReadOptions = field(default_factory=ReadOptions)
    offsets: dict[str, float] = field(default_factory=dict)
    logs: list["Log"] = field(default_factory=list)
    found: "Search | None" = None
    tried: object = None


class LogsTab(MeasurementTab):
    def __init__(self, page: EnginePage) -> None:
        super().__init__(page)
        self._loaded, self.job, self._stop = _Loaded("", []), Job(self), Event()
        self.timeline: TimelineView | None = None
        self._drawn: object = None
        self._progress, self._cancel = QProgressBar(textVisible=False), button(tr("Cancel"), self._give_up)
        self._progress.setAccessibleName(tr("Reading the logs"))
        more: dict[str, Callable[[], object]] = {
            tr("Add further logs…"): partial(self._browse, add=True),
            tr("Clock offsets…"): self._ask_offsets,
            tr("Channels…"): self._ask_channels,
            tr("Read again, without my answers"): lambda: self.load(self._loaded.paths, add=False),
        }
        self._more, self._remarks = menu_button(tr("These logs"), more), Remarks(2)
        self._other = button(tr("Another period…"), self._choose_period)
        self._names, self._chart = label(role="muted"), column()
        self.grid = Grid(name=tr("Periods"), wrap=True)
        self.grid.moved.connect(self._show_period)
        tools = row(
            button(tr("Load logs…"), self._browse, "file-import-outline"),
            self._more,
            self._other,
            (self._names, 1),
            self._progress,
            self._cancel,
        )
        self.setLayout(column(tools, (self._chart, 5), (self.grid, 4), self._remarks, margins=(0, 8, 0, 0)))

    @property
    def _kept(self) -> Monitoring:
        return self.test.monitoring or Monitoring()

    @property
    def _found(self) -> "Search | None":
        """The search behind what is kept, while its logs are still in memory."""
        found = self._loaded.found if self._loaded.owner == self.page.inspection.id else None
        return found if found and found.monitoring.logs == self._kept.logs else None

    def refresh(self) -> None:
        kept, found = self._kept, self._found
        names = join_words(each.name for each in kept.logs[:3]) + "…" * (len(kept.logs) > 3)
        hint = tr("Load the engine's and the analyser's logs together, or drop them here.")
        self._names.setText(
            names
            if found
            else tr("From {names}. Load them again to zoom in or choose.", names=names)
            if names
            else hint
        )
        for each in (self._progress, self._cancel):
            each.setVisible(self.job.running)
        self._remarks.set([(State.NOTE, each) for each in reversed(kept.remarks)])
        self._more.setEnabled(bool(self._loaded.logs) and self._loaded.owner == self.page.inspection.id)
        self.grid.fill(
            (Column(tr("Mode"), 120), Column(tr("Period"))),
            CYCLES[self.outcome.sheet.cycle],
            lambda mode: [f"{mode.number}, {mode_label(mode)}", Cell(*period_text(kept, mode.number)[::-1])],
        )
        self._other.setEnabled(found is not None)
        self._draw(kept, found)

    def keep_current(self) -> None:
        """Searches again after a change that bears on which periods qualify."""
        sheet, loaded = self.outcome.sheet, self._loaded
        if (
            self._found
            and not self.job.running
            and loaded.tried != sheet
            and log_search.is_outdated(self.page.file, sheet, self._kept)
        ):
            self._work()

    def _draw(self, kept: Monitoring, found: "Search | None") -> None:
        if self.timeline:
            self.timeline.setVisible(kept.overview is not None)
        if kept.overview is None or self._drawn == (kept, id(found)):
            return
        from surveyor_app.domain.monitoring.log import milliseconds
        from surveyor_app.gui.monitoring.timeline_chart import TimelineView
        from surveyor_app.presentation.monitoring.log_plot import overview_of

        if self.timeline is None:
            self.timeline = TimelineView(tr("Timeline of load and NOx"))
            self._chart.addWidget(self.timeline)
        self._drawn = kept, id(found)
        times, load, nox = (
            (found.timeline.times, found.timeline.power, found.timeline.nox) if found else overview_of(kept)
        )
        marks = [(start := milliseconds(each.start), start + 600_000, str(each.mode)) for each in kept.periods]
        self.timeline.set(times, {tr("Power, kW") if found else tr("Load, %"): load, tr("NOx, ppm"): nox}, marks)

    def _show_period(self) -> None:
        from surveyor_app.domain.monitoring.log import milliseconds

        for each in self._kept.periods:
            if self.timeline and self._found and self.grid.current and each.mode == self.grid.current.number:
                self.timeline.show_span(milliseconds(each.start) - 1_500_000, milliseconds(each.start) + 2_100_000)

    def _browse(self, *, add: bool = False) -> None:
        if paths := dialogs.files_to_open(self, tr("Load logs"), dialogs.TABLES):
            self.load(paths, add=add)

    def load(self, paths: Sequence[Path], *, add: bool) -> None:
        """With `add` they join the logs that are in memory."""
        before = (
            self._loaded
            if add and self._loaded.owner == self.page.inspection.id
            else _Loaded(self.page.inspection.id, [])
        )
        offsets = {each.name: each.offset_s for each in self._kept.logs if each.offset_s} | before.offsets
        self._loaded = _Loaded(before.owner, list(dict.fromkeys([*before.paths, *paths])), before.options, offsets)
        self._work()

    def _work(self) -> None:
        self._give_up()
        loaded, file, sheet, stop, done = self._loaded, self.page.file, self.outcome.sheet, Event(), [0.0]
        self._stop, loaded.tried = stop, sheet

        def progress(share: float) -> None:
            done[0] = share
            if stop.is_set():
                raise Cancelled

        def work() -> "Search":
            loaded.logs = loaded.logs or log_search.read_logs(
                loaded.paths, log_search.plan_of(file, sheet), loaded.options, progress, by_hand=True
            )
            offsets = {
                log.file.name: loaded.offsets[log.file.name] for log in loaded.logs if log.file.name in loaded.offsets
            }
            return log_search.search_logs(loaded.logs, file, sheet, offsets, progress)

        self.job.start(work, self._done, lambda: self._progress.setValue(max(round(100 * done[0]), 5)))
        self.refresh()

    def _give_up(self) -> None:
        self._stop.set()
        self.job.cancel()
        self._progress.hide()
        self._cancel.hide()

    def _done(self, search: Future["Search"]) -> None:
        self._give_up()
        loaded = self._loaded
        with self.session.reporting():
            try:
                loaded.found = search.result()
            except AmbiguousInput as doubt:
                self._settle(doubt)
            except log_search.Lacking as lack:
                if not (self._in_hand and lack.unused and self._assign(lack.unused, lack.keys)):
                    raise
            else:
                inspection = self.session.data.get(Inspection, loaded.owner)
                if inspection and (test := inspection.measurement) and test.monitoring:
                    chosen = {each.mode: each.start for each in test.monitoring.periods if not each.latest}
                    self.session.apply(log_search.keep(inspection, test, loaded.found, chosen))

    @property
    def _in_hand(self) -> bool:
        return bool(
            self.session.engine and self.page.inspection.id == self._loaded.owner and self.page.inspection.measurement
        )

    def _settle(self, doubt: AmbiguousInput) -> None:
        if not self._in_hand:
            raise doubt
        if doubt.choices[0].option == "--offset":
            self._ask_offsets(str(doubt))
        elif (
            answer := dialogs.choose(self, tr("Which is meant?"), str(doubt), [each.label for each in doubt.choices])
        ) is not None:
            self._loaded.options = self._loaded.options.given(doubt.choices[answer].option, doubt.choices[answer].value)
            self._work()

    def _ask_channels(self) -> None:
        logs, plan = self._loaded.logs, log_search.plan_of(self.page.file, self.outcome.sheet)
        keys = log_search.unassigned(plan, {key for log in logs for key in log.channels})
        if keys and (unused := [name for log in logs for name in log.unused]):
            self._assign(unused, keys)
        else:
            self.session.say(tr("There is no channel left to assign."))

    def _assign(self, unused: Sequence[str], keys: Sequence[str]) -> bool:
        if (chosen := log_dialogs.ask_channels(self, unused, keys)) is None:
            return False
        for key, ref in chosen.items():
            self._loaded.options = self._loaded.options.given("--column", f"{ref}={key}")
        self._loaded.logs = []
        self._work()
        return True

    def _ask_offsets(self, why: str = "") -> None:
        loaded = self._loaded
        now = {each.file.name: loaded.offsets.get(each.file.name, 0) for each in loaded.logs}
        if offsets := log_dialogs.ask_offsets(self, now, why):
            loaded.offsets |= offsets
            self._work()

    def _choose_period(self) -> None:
        if (found := self._found) and (starts := log_dialogs.ask_periods(self, found, self._kept.periods)):
            with self.session.reporting():
                self.session.apply(log_search.keep(self.page.inspection, self.test, found, starts))
