"""A long log, reduced to what a chart of it can show."""

import numpy as np

from surveyor_app.domain.monitoring.log import _EPOCH, Times, Values, milliseconds
from surveyor_app.domain.monitoring.periods import Monitoring, unpack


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
