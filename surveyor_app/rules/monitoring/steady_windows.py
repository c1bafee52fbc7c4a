"""Finds every ten minutes of a timeline that qualify for a mode (6.4.6.7, 6.4.6.8), in whole arrays at once."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, fields, replace
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from surveyor_app.domain.measurement.cycles import Mode
from surveyor_app.domain.monitoring.log import Times, Values
from surveyor_app.rules.measurement.load_points import Band
from surveyor_app.rules.monitoring.channel_cleaning import LONGEST_GAP_MS
from surveyor_app.rules.monitoring.merged_logs import FEWEST_SAMPLES, Timeline

PERIOD_MS = 600_000
MOST_COV_PCT = 5


@dataclass(frozen=True)
class Windows:
    """The ten-minute windows that have every needed channel at 1 Hz or more. A window can start at any sample.

    Each array has one element for each window.
    """

    first: NDArray[np.intp]
    """The place of the window's first sample in the timeline."""
    end: NDArray[np.intp]
    """The place after its last sample."""
    start: Times
    power: NDArray[np.float64]
    """The mean power."""
    speed: NDArray[np.float64]
    """The mean speed."""
    cov_pct: NDArray[np.float64]
    """The coefficient of variance of the power."""

    def on_point(self, bands: tuple[Band, Band]) -> NDArray[np.bool_]:
        """Return, for each window, whether its mean power and mean speed are inside their bands."""
        power_band, speed_band = bands
        return inside(self.power, power_band) & inside(self.speed, speed_band)


def inside(values: NDArray[Any], band: Band) -> NDArray[np.bool_]:
    """Return, for each value, whether it is inside the band."""
    # A log's numbers are kept to seven digits, so the band is widened by the error of the seventh.
    low = float(band[0]) * (1 - 5e-8)
    high = float(band[1]) * (1 + 5e-8)
    return (values >= low) & (values <= high)


def _complete_samples(timeline: Timeline) -> NDArray[np.bool_]:
    missing = np.isnan(timeline.power)
    for key in timeline.needed:
        missing |= np.isnan(timeline.channels[key])
    return ~missing


def windows_of(timeline: Timeline, at_once: int = 2**16) -> Windows:
    """Return the timeline's windows.

    The work is done on two threads, in chunks of `at_once` samples, which fit the processor's cache.
    """
    times = timeline.times
    complete = _complete_samples(timeline)

    def windows_in_chunk(start: int) -> Windows:
        start_times = times[start : start + at_once]
        # The last window that starts in the chunk reaches ten minutes beyond it.
        stop = start
        if len(start_times):
            stop = int(np.searchsorted(times, start_times[-1] + PERIOD_MS))
        span = slice(start, stop)
        speeds = timeline.channels["speed_rpm"][span]
        found = _windows_from(len(start_times), times[span], complete[span], timeline.power[span], speeds)
        return replace(found, first=found.first + start, end=found.end + start)

    with ThreadPoolExecutor(2) as pool:
        chunk_starts = range(0, max(len(times), 1), at_once)
        chunks = list(pool.map(windows_in_chunk, chunk_starts))

        def joined_array(name: str) -> NDArray[Any]:
            return np.concatenate([getattr(chunk, name) for chunk in chunks])

        names = [field.name for field in fields(Windows)]
        return Windows(*pool.map(joined_array, names))


def _windows_from(
    start_count: int, times: Times, complete: NDArray[np.bool_], powers: Values, speeds: Values
) -> Windows:
    """Return the windows that begin at the first `start_count` samples."""
    start_times = times[:start_count]
    ends = np.searchsorted(times, start_times + PERIOD_MS)
    counts = ends - np.arange(start_count)
    lasts = ends - 1

    # A sample is faulty if it is incomplete, or comes after a gap. A gap before a window's first sample does no harm.
    after_gap = np.r_[False, np.diff(times) > LONGEST_GAP_MS][: len(times)]
    faults_so_far = np.cumsum(~complete | after_gap, dtype=np.int32)
    faultless = complete[:start_count] & (faults_so_far[lasts] == faults_so_far[:start_count])
    # The time from the first sample to the last, plus one mean interval, must be ten minutes, within half a second.
    long_enough = (times[lasts] - start_times) * counts >= (PERIOD_MS - 500) * (counts - 1)
    first = np.flatnonzero(faultless & (counts >= FEWEST_SAMPLES) & long_enough)
    end = ends[first]
    count = counts[first]

    def window_sums(values: NDArray[Any]) -> NDArray[np.float64]:
        running = np.zeros(len(values) + 1)
        np.cumsum(values, out=running[1:])
        return running[end] - running[first]

    power = np.where(complete, powers, 0).astype(np.float64)
    mean_power = window_sums(power) / count
    variance = np.maximum(window_sums(power * power) - count * mean_power * mean_power, 0) / (count - 1)
    mean_speed = window_sums(np.where(complete, speeds, 0).astype(np.float64)) / count
    cov_pct = 100 * np.sqrt(variance) / np.maximum(mean_power, 1e-9)
    return Windows(first, end, times[first], mean_power, mean_speed, cov_pct)


def steady(windows: Windows, mode: Mode, bands: tuple[Band, Band]) -> NDArray[np.bool_]:
    """Return, for each window, whether it is on the load point with a steady power. At idle the power may vary."""
    on_point = windows.on_point(bands)
    if mode.section == "idle":
        return on_point
    return on_point & (windows.cov_pct <= MOST_COV_PCT)


def best_of_each_run(windows: Windows, qualifying: NDArray[np.bool_], most: int = 200) -> list[int]:
    """Return the steadiest window of each unbroken run of qualifying windows, for the `most` latest runs.

    The latest run comes first. Among equally steady windows, the latest is taken.
    """
    found = np.flatnonzero(qualifying)
    if not len(found):
        return []
    later_run_starts = np.flatnonzero(np.diff(windows.first[found]) != 1) + 1
    edges = [0, *later_run_starts.tolist(), len(found)]
    latest_edges = edges[-most - 1 :]
    best = []
    for start, end in pairwise(latest_edges):
        latest_first = found[start:end][::-1]
        steadiest = np.argmin(windows.cov_pct[latest_first].round(6))
        best.append(int(latest_first[steadiest]))
    best.reverse()
    return best
