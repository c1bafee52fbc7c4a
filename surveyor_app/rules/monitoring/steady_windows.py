"""Every ten minutes of a timeline that qualifies for a mode (6.4.6.7, 6.4.6.8), all at once."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from surveyor_app.domain.measurement.cycles import Mode
from surveyor_app.domain.monitoring.log import Times, Values
from surveyor_app.rules.measurement.load_points import Band
from surveyor_app.rules.monitoring.channel_cleaning import LONGEST_GAP_MS
from surveyor_app.rules.monitoring.merged_logs import FEWEST_SAMPLES, Timeline

PERIOD_MS, MOST_COV_PCT = 600_000, 5
"""A logger at 1 Hz whose clock wavers can miss the 600 by one at each end."""


@dataclass(frozen=True)
class Windows:
    """The ten minutes that start at each sample, where they have every needed channel at 1 Hz or more."""

    first: NDArray[np.intp]
    end: NDArray[np.intp]
    start: Times
    power: NDArray[np.float64]
    speed: NDArray[np.float64]
    cov_pct: NDArray[np.float64]

    def on_point(self, bands: tuple[Band, Band]) -> NDArray[np.bool_]:
        return inside(self.power, bands[0]) & inside(self.speed, bands[1])


def inside(values: NDArray[Any], band: Band) -> NDArray[np.bool_]:
    """With room for the seventh digit, which is as far as a log's numbers are kept."""
    return (values >= float(band[0]) * (1 - 5e-8)) & (values <= float(band[1]) * (1 + 5e-8))


def complete(timeline: Timeline) -> NDArray[np.bool_]:
    missing = np.isnan(timeline.power)
    for key in timeline.needed:
        missing |= np.isnan(timeline.channels[key])
    return ~missing


def windows_of(timeline: Timeline, at_once: int = 2**16) -> Windows:
    """In stretches of `at_once` samples, which fit the processor's cache, and on two threads."""
    times, sound = timeline.times, complete(timeline)

    def stretch(start: int) -> Windows:
        count = len(own := times[start : start + at_once])
        span = slice(start, np.searchsorted(times, own[-1] + PERIOD_MS) if count else start)
        speed = timeline.channels["speed_rpm"][span]
        found = _windows_from(count, times[span], sound[span], timeline.power[span], speed)
        return replace(found, first=found.first + start, end=found.end + start)

    with ThreadPoolExecutor(2) as pool:
        parts = list(pool.map(stretch, range(0, max(len(times), 1), at_once)))
        return Windows(*pool.map(lambda name: np.concatenate([vars(each)[name] for each in parts]), vars(parts[0])))


def _windows_from(starts: int, times: Times, sound: NDArray[np.bool_], powers: Values, speeds: Values) -> Windows:
    """Those that begin at the first `starts` samples."""
    begun = times[:starts]
    ends = np.searchsorted(times, begun + PERIOD_MS)
    counts, last = ends - np.arange(starts), ends - 1
    # Counted up to each sample: those that are incomplete, and those that come after a gap.
    faults = np.cumsum(~sound | np.r_[False, np.diff(times) > LONGEST_GAP_MS][: len(times)], dtype=np.int32)
    lasting = (times[last] - begun) * counts >= (PERIOD_MS - 500) * (counts - 1)
    first = np.flatnonzero(sound[:starts] & (faults[last] == faults[:starts]) & (counts >= FEWEST_SAMPLES) & lasting)
    end, count = ends[first], counts[first]

    def sums(values: NDArray[Any]) -> NDArray[np.float64]:
        running = np.zeros(len(values) + 1)
        np.cumsum(values, out=running[1:])
        return running[end] - running[first]

    power = np.where(sound, powers, 0).astype(np.float64)
    mean = sums(power) / count
    variance = np.maximum(sums(power * power) - count * mean * mean, 0) / (count - 1)
    speed = sums(np.where(sound, speeds, 0).astype(np.float64)) / count
    return Windows(first, end, times[first], mean, speed, 100 * np.sqrt(variance) / np.maximum(mean, 1e-9))


def steady(windows: Windows, mode: Mode, bands: tuple[Band, Band]) -> NDArray[np.bool_]:
    return windows.on_point(bands) & ((windows.cov_pct <= MOST_COV_PCT) | (mode.section == "idle"))


def best_of_each_run(windows: Windows, qualifying: NDArray[np.bool_], most: int = 200) -> list[int]:
    """Of each unbroken run of qualifying windows the steadiest, the latest run first."""
    found = np.flatnonzero(qualifying)
    edges = [0, *(np.flatnonzero(np.diff(windows.first[found]) != 1) + 1).tolist(), len(found)] if len(found) else []
    runs = [found[a:b][::-1] for a, b in pairwise(edges[-most - 1 :])]
    return [int(run[np.argmin(windows.cov_pct[run].round(6))]) for run in reversed(runs)]
