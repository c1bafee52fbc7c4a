"""Logs in memory. Times are in milliseconds, and a missing value is NaN."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import product

import numpy as np
from numpy.typing import NDArray

from surveyor_app.domain.monitoring.periods import LogFile

Times = NDArray[np.int64]
Values = NDArray[np.float32]
_EPOCH = datetime(1970, 1, 1)


def moment(milliseconds: float) -> datetime:
    """Return the date and time that is this many milliseconds after the start of 1970."""
    return _EPOCH + timedelta(milliseconds=int(milliseconds))


def milliseconds(when: datetime) -> int:
    """Return the milliseconds from the start of 1970 to `when`."""
    return round((when - _EPOCH).total_seconds() * 1000)


@dataclass(frozen=True)
class Track:
    """Channels that share their times, in the order of the file."""

    times: Times
    channels: Mapping[str, Values]


@dataclass(frozen=True)
class Log:
    """The samples that were read from one log file."""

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
        """Return whether the two logs cover some of the same time."""
        for track, other_track in product(self.tracks, other.tracks):
            times = track.times
            other_times = other_track.times
            if not len(times) or not len(other_times):
                continue
            if times.min() <= other_times.max() and other_times.min() <= times.max():
                return True
        return False
