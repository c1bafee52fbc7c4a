"""Finds the periods that count in the logs. For each mode that is the latest, never the one with least NOx."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from surveyor_app.domain.measurement.cycles import CYCLES
from surveyor_app.domain.monitoring.log import Log, Values, milliseconds, moment
from surveyor_app.domain.monitoring.periods import Monitoring, SteadyPeriod, pack
from surveyor_app.rules.measurement.calculation_plan import Plan
from surveyor_app.rules.measurement.load_points import bands_of
from surveyor_app.rules.monitoring.judge_monitoring import first_day, search_key
from surveyor_app.rules.monitoring.merged_logs import Timeline, timeline_of
from surveyor_app.rules.monitoring.near_misses import later_miss, nearest_miss
from surveyor_app.rules.monitoring.steady_windows import PERIOD_MS, Windows, best_of_each_run, steady, windows_of

_OVERVIEW_POINTS = 500


@dataclass(frozen=True)
class Candidate:
    """A qualifying period, with its place in the timeline."""

    start: datetime
    cov_pct: float
    samples: slice


@dataclass(frozen=True)
class Search:
    """The outcome of a search through logs, from which the surveyor can choose other periods."""

    timeline: Timeline
    candidates: Mapping[int, Sequence[Candidate]]
    """The candidates of each mode, the latest first."""
    monitoring: Monitoring
    """The record of the search, without periods. `kept` adds them."""

    def kept(self, chosen: Mapping[int, datetime]) -> Monitoring:
        """Return the record to store, with one period for each mode that has a candidate.

        `chosen` has the start of the period that the surveyor wants for a mode. If there is no such candidate,
        the latest is taken.
        """
        periods = []
        for mode, candidates in self.candidates.items():
            if not candidates:
                continue
            taken = _chosen_or_latest(candidates, chosen.get(mode))
            period = SteadyPeriod(
                mode=mode,
                start=taken.start,
                cov_pct=taken.cov_pct,
                latest=taken is candidates[0],
                samples=self._packed_samples(taken.samples),
            )
            periods.append(period)
        return self.monitoring.replace(periods=periods)

    def _packed_samples(self, span: slice) -> str:
        times = self.timeline.times[span]
        samples = {"second": ((times - times[0]) / 1000).tolist()}
        for key, values in self.timeline.channels.items():
            samples[key] = [float(f"{value:.7g}") for value in values[span].tolist()]
        return pack(samples)


def _chosen_or_latest(candidates: Sequence[Candidate], chosen_start: datetime | None) -> Candidate:
    for candidate in candidates:
        if candidate.start == chosen_start:
            return candidate
    return candidates[0]


def _never_stop() -> None:
    """Let a search run to its end."""


def search(logs: Sequence[Log], plan: Plan, step: Callable[[], object] = _never_stop) -> Search:
    """Find the qualifying periods of every mode. `step` is called now and then, and may stop the work by raising."""
    sheet = plan.sheet
    engine = plan.file.engine
    timeline = timeline_of(logs, plan)
    step()
    windows = windows_of(timeline)
    earliest_day = first_day(sheet)
    opens_ms = _start_of_day_ms(earliest_day)
    closes_ms = _start_of_day_ms(sheet.date + timedelta(1))
    within_days = (windows.start >= opens_ms) & (windows.start + PERIOD_MS <= closes_ms)

    candidates = {}
    misses = {}
    remarks = list(timeline.remarks)
    for mode in CYCLES[sheet.cycle]:
        step()
        bands = bands_of(engine, mode, by_speed=sheet.load_by == "speed")
        if bands is None:
            continue
        qualifying = steady(windows, mode, bands) & within_days
        candidates[mode.number] = [_candidate(windows, index) for index in best_of_each_run(windows, qualifying)]
        if not candidates[mode.number]:
            misses[mode.number] = nearest_miss(timeline, windows, mode, bands, (earliest_day, sheet.date))
            continue
        last_window = np.flatnonzero(qualifying)[-1]
        later_samples = slice(windows.end[last_window], np.searchsorted(timeline.times, closes_ms))
        if remark := later_miss(timeline, mode, bands, later_samples):
            remarks.append(remark)

    monitoring = Monitoring(
        logs=tuple(log.file for log in logs),
        misses=misses,
        remarks=tuple(remarks),
        searched_for=search_key(plan.file, sheet),
    )
    if len(timeline.times):
        overview = _overview(timeline, float(engine.rated_power_kw))
        monitoring = monitoring.replace(first=moment(timeline.times[0]), overview=overview)
    return Search(timeline, candidates, monitoring)


def _start_of_day_ms(day: date) -> int:
    return milliseconds(datetime(day.year, day.month, day.day))


def _candidate(windows: Windows, index: int) -> Candidate:
    return Candidate(
        start=moment(windows.start[index]),
        cov_pct=round(float(windows.cov_pct[index]), 4),
        samples=slice(windows.first[index], windows.end[index]),
    )


def _overview(timeline: Timeline, rated_kw: float) -> str:
    """Return the mean load and NOx in equal intervals of the whole timeline, packed."""
    times = timeline.times
    edges_ms = np.linspace(times[0], times[-1] + 1, _OVERVIEW_POINTS + 1)
    edge_places = np.searchsorted(times, edges_ms.astype(np.int64))
    samples = {
        "second": ((edges_ms[:-1] - edges_ms[0]) / 1000).round(1).tolist(),
        "load": _interval_means(timeline.power, edge_places, scale=100 / rated_kw),
        "nox": _interval_means(timeline.nox, edge_places, scale=1),
    }
    return pack(samples)


def _interval_means(values: Values, edge_places: NDArray[np.intp], scale: float) -> list[float]:
    means = []
    for start, end in pairwise(edge_places):
        # About 200 samples of an interval are enough for a plot.
        stride = max((end - start) // 200, 1)
        sampled = values[start:end:stride]
        known = sampled[~np.isnan(sampled)]
        if len(known):
            means.append(round(float(known.mean()) * scale, 1))
        else:
            means.append(math.nan)
    return means
