"""A channel's samples put in order, cleaned, and read at another channel's times."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from surveyor_app.domain.errors import InputError
from surveyor_app.domain.measurement.readings import QUANTITIES, quantity_of
from surveyor_app.domain.monitoring.log import Times, Track, Values, moment
from surveyor_app.domain.values.language import fill_template, tr

LONGEST_GAP_MS = 1500
_LONGEST_SLOW_GAP_MS = 90_000


def in_order(source: str, tracks: Sequence[Track], keys: Sequence[str], remarks: list[str]) -> Track:
    """Rows that overlapping files repeat count once. A time that comes again with other values becomes a gap."""
    tracks = sorted(tracks, key=lambda each: each.times[:1].tolist())
    times = np.concatenate([each.times for each in tracks]) if len(tracks) > 1 else tracks[0].times
    channels = {
        key: np.concatenate([each.channels[key] for each in tracks]) if len(tracks) > 1 else tracks[0].channels[key]
        for key in keys
    }
    steps = np.diff(times)
    if (steps > 0).all():
        return Track(times, channels)
    # Neighbouring rows with one time are of one second: a fast logger's samples, or each instrument's own row.
    own = np.flatnonzero(np.r_[True, steps != 0])
    order = np.argsort(times[own], kind="stable")
    times = times[own][order]
    first = np.flatnonzero(np.r_[True, np.diff(times) != 0])
    times, clash = times[first], np.zeros(len(first), bool)
    for key, values in channels.items():
        possible = only_possible(quantity_of(key), values)
        if key.startswith(("nox_", "no_")) and len(own) < len(values):
            _refuse_two_sources(source, possible, own)
        means = _means(possible, own)[order]
        channels[key] = np.fmax.reduceat(means, first)
        clash |= channels[key] > np.fmin.reduceat(means, first)
    if clash.any():
        text = tr(
            "{count} times come more than once with different values, the first at {time}, as when a clock is "
            "set back. They count as gaps."
        )
        remarks.append(fill_template(text, count=int(clash.sum()), time=moment(times[clash][0])))
    return Track(times[~clash], {key: values[~clash] for key, values in channels.items()})


def _refuse_two_sources(source: str, nox: Values, starts: NDArray[np.intp]) -> None:
    # The 20 ppm is for a stopped engine, whose NOx is noise about zero.
    apart = np.fmin.reduceat(nox, starts) < 0.8 * np.fmax.reduceat(nox, starts) - 20
    if np.add.reduceat(apart, np.arange(0, len(apart), 300), dtype=np.int32).max() > 150:
        cause = tr(
            "for minutes on end, rows with the same time disagree on NOx. Keep only those of one engine and analyser."
        )
        raise InputError(source, cause)


def _means(values: Values, starts: NDArray[np.intp]) -> Values:
    """Of the known values from each start to the next."""
    if len(starts) == len(values):
        return values
    known = ~np.isnan(values)
    sums, counts = (np.add.reduceat(each, starts, dtype=np.float64) for each in (np.where(known, values, 0), known))
    return np.asarray(sums / np.where(counts > 0, counts, np.nan), np.float32)


def values_at(base: Times, times: Times, values: Values, key: str) -> Values:
    """The nearest sample, where the other log was running."""
    if base is times:
        return values
    if not len(times):
        return np.full(len(base), np.nan, np.float32)
    after = np.minimum(np.searchsorted(times, base), len(times) - 1)
    before = np.maximum(after - 1, 0)
    nearest = np.where(np.abs(times[after] - base) < np.abs(base - times[before]), after, before)
    longest = _LONGEST_SLOW_GAP_MS if key in QUANTITIES and QUANTITIES[key].slow else LONGEST_GAP_MS
    between = (times[before] <= base) & (base <= times[after]) & (times[after] - times[before] <= longest)
    return np.where(between | (np.abs(times[nearest] - base) < longest / 3), values[nearest], np.float32(np.nan))


def only_possible(key: str, values: Values) -> Values:
    quantity = QUANTITIES[key]
    wrong = (values < (1e-6 if quantity.positive else float(quantity.low))) | (values > float(quantity.high))
    return np.where(wrong, np.float32(np.nan), values) if wrong.any() else values
