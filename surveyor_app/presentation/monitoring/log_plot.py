"""A long log, reduced to what a chart of it can show."""

import numpy as np

from surveyor_app.domain.monitoring.log import _EPOCH, Times, Values, milliseconds
from surveyor_app.domain.monitoring.periods import Monitoring, unpack


def envelope(times: Times, values: Values, start: float, end: float, count: int) -> list[tuple[int, float, float]]:
    """Cut the time into `count` slices. Return the index, minimum and maximum of each slice that has a value.

    >>> envelope(np.arange(4), np.array([1, 5, np.nan, np.nan], np.float32), 0, 4, 2)
    [(0, 1.0, 5.0)]
    """
    edges = np.searchsorted(times, np.linspace(start, end, count + 1).astype(np.int64))
    filled = np.flatnonzero(edges[1:] > edges[:-1])
    if not len(filled):
        return []
    values_until_end = values[: edges[-1]]
    slice_starts = edges[filled]
    low = np.fmin.reduceat(values_until_end, slice_starts)
    high = np.fmax.reduceat(values_until_end, slice_starts)
    known = ~np.isnan(low)
    return list(zip(filled[known].tolist(), low[known].tolist(), high[known].tolist(), strict=True))


def overview_of(monitoring: Monitoring) -> tuple[Times, Values, Values]:
    """Return the times, load and NOx of the shortened log that the ship file keeps."""
    samples = unpack(monitoring.overview or "")
    first_ms = milliseconds(monitoring.first or _EPOCH)
    times = (np.array(samples["second"]) * 1000).astype(np.int64) + first_ms
    return times, np.array(samples["load"], np.float32), np.array(samples["nox"], np.float32)
