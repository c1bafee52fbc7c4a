"""From logs to the periods that count: for each mode the latest, never the cleanest."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import pairwise

import numpy as np

from surveyor_app.domain.measurement.cycles import CYCLES
from surveyor_app.domain.monitoring.log import Log, Values, milliseconds, moment
from surveyor_app.domain.monitoring.periods import Monitoring, SteadyPeriod, pack
from surveyor_app.rules.measurement.calculation_plan import Plan
from surveyor_app.rules.measurement.load_points import bands_of
from surveyor_app.rules.monitoring.judge_monitoring import first_day, search_key
from surveyor_app.rules.monitoring.merged_logs import Timeline, timeline_of
from surveyor_app.rules.monitoring.near_misses import later_miss, nearest_miss
from surveyor_app.rules.monitoring.steady_windows import PERIOD_MS, best_of_each_run, steady, windows_of

_OVERVIEW_POINTS = 500


@dataclass(frozen=True)
class Candidate:
    start: datetime
    cov_pct: float
    samples: slice


@dataclass(frozen=True)
class Search:
    timeline: Timeline
    candidates: Mapping[int, Sequence[Candidate]]
    """By mode, the latest first."""
    monitoring: Monitoring
    """With the latest of each."""

    def kept(self, chosen: Mapping[int, datetime]) -> Monitoring:
        """`chosen` has the start of the period that the surveyor wants for a mode, if it still qualifies."""
        periods = []
        for mode, candidates in self.candidates.items():
            if candidates:
                taken = next((each for each in candidates if each.start == chosen.get(mode)), candidates[0])
                periods.append(
                    SteadyPeriod(
                        mode=mode,
                        start=taken.start,
                        cov_pct=taken.cov_pct,
                        latest=taken is candidates[0],
                        samples=self._packed(taken.samples),
                    )
                )
        return self.monitoring.replace(periods=periods)

    def _packed(self, span: slice) -> str:
        times = self.timeline.times[span]
        channels = {
            key: [float(f"{value:.7g}") for value in values[span].tolist()]
            for key, values in self.timeline.channels.items()
        }
        return pack({"second": ((times - times[0]) / 1000).tolist(), **channels})


def search(logs: Sequence[Log], plan: Plan, step: Callable[[], object] = tuple) -> Search:
    """`step` is called now and then, and may stop the work by raising."""
    timeline, sheet, engine = timeline_of(logs, plan), plan.sheet, plan.file.engine
    step()
    windows, days = windows_of(timeline), (first_day(sheet), sheet.date)
    opens, closes = (milliseconds(datetime(day.year, day.month, day.day)) for day in (days[0], days[1] + timedelta(1)))
    current = (windows.start >= opens) & (windows.start + PERIOD_MS <= closes)
    candidates, misses, remarks = {}, {}, list(timeline.remarks)
    for mode in CYCLES[sheet.cycle]:
        step()
        if bands := bands_of(engine, mode, by_speed=sheet.load_by == "speed"):
            best = best_of_each_run(windows, qualifying := steady(windows, mode, bands) & current)
            candidates[mode.number] = [
                Candidate(
                    moment(windows.start[i]),
                    round(float(windows.cov_pct[i]), 4),
                    slice(windows.first[i], windows.end[i]),
                )
                for i in best
            ]
            if not best:
                misses[mode.number] = nearest_miss(timeline, windows, mode, bands, days)
            else:
                later = slice(windows.end[np.flatnonzero(qualifying)[-1]], np.searchsorted(timeline.times, closes))
                remarks += filter(None, [later_miss(timeline, mode, bands, later)])
    monitoring = Monitoring(
        logs=tuple(log.file for log in logs),
        misses=misses,
        remarks=tuple(remarks),
        searched_for=search_key(plan.file, sheet),
    )
    if len(timeline.times):
        monitoring = monitoring.replace(
            first=moment(timeline.times[0]), overview=_overview(timeline, float(engine.rated_power_kw))
        )
    return Search(timeline, candidates, monitoring)


def _overview(timeline: Timeline, rated_kw: float) -> str:
    times = timeline.times
    edges = np.linspace(times[0], times[-1] + 1, _OVERVIEW_POINTS + 1)
    places = np.searchsorted(times, edges.astype(np.int64))

    def means(values: Values, scale: float) -> list[float]:
        slices = (values[a : b : max((b - a) // 200, 1)] for a, b in pairwise(places))
        return [
            round(float(known.mean()) * scale, 1) if len(known := each[~np.isnan(each)]) else math.nan
            for each in slices
        ]

    return pack(
        {
            "second": ((edges[:-1] - edges[0]) / 1000).round(1).tolist(),
            "load": means(timeline.power, 100 / rated_kw),
            "nox": means(timeline.nox, 1),
        }
    )
