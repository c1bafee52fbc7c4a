"""Logs in memory. Times are in milliseconds, and a missing value is NaN."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

import numpy as np
from numpy.typing import NDArray

from surveyor_app.domain.monitoring import LogFile, Monitoring, unpack

Times = NDArray[np.int64]
Values = NDArray[np.float32]
_EPOCH = datetime(1970, 1, 1)


def moment(milliseconds: float) -> datetime:
    return _EPOCH + timedelta(milliseconds=int(milliseconds))


def milliseconds(when: datetime) -> int:
    return round((when - _EPOCH).total_seconds() * 1000)


@dataclass(frozen=True)
class Track:
    """Channels that share their times, in the order of the file."""

    times: Times
    channels: Mapping[str, Values]


@dataclass(frozen=True)
class Log:
    file: LogFile
    tracks: Sequence[Track]
    zoned: bool
    """Whether its times name their time zone. They are then in UTC here."""
    remarks: Sequence[str] = ()
    unused: Sequence[str] = ()
    """The channels that were not understood."""

    @property
    def channels(self) -> set[str]:
        return {key for track in self.tracks for key in track.channels}

    def overlaps(self, other: "Log") -> bool:
        pairs = ((a.times, b.times) for a in self.tracks for b in other.tracks if len(a.times) and len(b.times))
        return any(a.min() <= b.max() and b.min() <= a.max() for a, b in pairs)


def envelope(times: Times, values: Values, start: float, end: float, count: int) -> list[tuple[int, float, float]]:
    """The index, least and greatest value of each of `count` slices of time that has any.

    >>> envelope(np.arange(4), np.array([1, 5, np.nan, np.nan], np.float32), 0, 4, 2)
    [(0, 1.0, 5.0)]
    """
    edges = np.searchsorted(times, np.linspace(start, end, count + 1).astype(np.int64))
    filled = np.flatnonzero(edges[1:] > edges[:-1])
    if not len(filled):
        return []
    low, high = (each.reduceat(values[: edges[-1]], edges[filled]) for each in (np.fmin, np.fmax))
    known = ~np.isnan(low)
    return list(zip(filled[known].tolist(), low[known].tolist(), high[known].tolist(), strict=True))


def overview_of(monitoring: Monitoring) -> tuple[Times, Values, Values]:
    """The times, load and NOx that the ship file keeps."""
    samples, first = unpack(monitoring.overview or ""), milliseconds(monitoring.first or _EPOCH)
    times = (np.array(samples["second"]) * 1000).astype(np.int64) + first
    return times, np.array(samples["load"], np.float32), np.array(samples["nox"], np.float32)
