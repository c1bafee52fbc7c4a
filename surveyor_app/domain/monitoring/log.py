"""Logs in memory. Times are in milliseconds, and a missing value is NaN."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta

import numpy as np
from numpy.typing import NDArray

from surveyor_app.domain.monitoring.periods import LogFile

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
