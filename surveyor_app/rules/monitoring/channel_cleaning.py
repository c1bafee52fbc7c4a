"""Sorts and cleans a channel's samples, and reads them at the times of another channel."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from surveyor_app.domain.errors import InputError
from surveyor_app.domain.measurement.readings import QUANTITIES, quantity_of
from surveyor_app.domain.monitoring.log import Times, Track, Values, moment
from surveyor_app.domain.values.language import fill_template, tr

LONGEST_GAP_MS = 1500
_LONGEST_SLOW_GAP_MS = 90_000


def join_tracks(source: str, tracks: Sequence[Track], keys: Sequence[str], remarks: list[str]) -> Track:
    """Join the channels `keys` of the tracks into one track in order of time. This may add to `remarks`.

    Rows that overlapping files repeat count once. A time that comes again with other values becomes a gap.
    """
    tracks = sorted(tracks, key=lambda track: track.times[:1].tolist())
    if len(tracks) == 1:
        times = tracks[0].times
        channels = {key: tracks[0].channels[key] for key in keys}
    else:
        times = np.concatenate([track.times for track in tracks])
        channels = {key: np.concatenate([track.channels[key] for track in tracks]) for key in keys}
    intervals = np.diff(times)
    if (intervals > 0).all():
        return Track(times, channels)

    # Neighbouring rows with the same time belong to one second, and are averaged as a group. They are the samples
    # of a fast logger, or there is one row for each instrument.
    group_starts = np.flatnonzero(np.r_[True, intervals != 0])
    order = np.argsort(times[group_starts], kind="stable")
    times = times[group_starts][order]
    # After sorting, groups from different places in the files can have the same time. They must agree.
    time_starts = np.flatnonzero(np.r_[True, np.diff(times) != 0])
    times = times[time_starts]
    disagree = np.zeros(len(time_starts), bool)
    for key, values in channels.items():
        possible = only_possible(quantity_of(key), values)
        if key.startswith(("nox_", "no_")) and len(group_starts) < len(values):
            _refuse_two_sources(source, possible, group_starts)
        means = _group_means(possible, group_starts)[order]
        highest = np.fmax.reduceat(means, time_starts)
        disagree |= highest > np.fmin.reduceat(means, time_starts)
        channels[key] = highest
    if disagree.any():
        text = tr(
            "{count} times come more than once with different values, the first at {time}, as when a clock is "
            "set back. They count as gaps."
        )
        remarks.append(fill_template(text, count=int(disagree.sum()), time=moment(times[disagree][0])))
    agree = ~disagree
    return Track(times[agree], {key: values[agree] for key, values in channels.items()})


def _refuse_two_sources(source: str, nox: Values, group_starts: NDArray[np.intp]) -> None:
    """Raise if the rows disagree on NOx in more than half of a block of 300 groups."""
    # The 20 ppm is for a stopped engine, whose NOx is noise about zero.
    disagree = np.fmin.reduceat(nox, group_starts) < 0.8 * np.fmax.reduceat(nox, group_starts) - 20
    block_starts = np.arange(0, len(disagree), 300)
    count_in_block = np.add.reduceat(disagree, block_starts, dtype=np.int32)
    if count_in_block.max() > 150:
        cause = tr(
            "for minutes on end, rows with the same time disagree on NOx. Keep only those of one engine and analyser."
        )
        raise InputError(source, cause)


def _group_means(values: Values, group_starts: NDArray[np.intp]) -> Values:
    """Return the mean of the known values from each start to the next."""
    if len(group_starts) == len(values):
        return values
    known = ~np.isnan(values)
    sums = np.add.reduceat(np.where(known, values, 0), group_starts, dtype=np.float64)
    counts = np.add.reduceat(known, group_starts, dtype=np.float64)
    return np.asarray(sums / np.where(counts > 0, counts, np.nan), np.float32)


def values_at(wanted: Times, times: Times, values: Values, key: str) -> Values:
    """Return the nearest sample for each wanted time, or NaN where the channel's log was not running."""
    if wanted is times:
        return values
    if not len(times):
        return np.full(len(wanted), np.nan, np.float32)
    longest_gap = LONGEST_GAP_MS
    if key in QUANTITIES and QUANTITIES[key].slow:
        longest_gap = _LONGEST_SLOW_GAP_MS
    after = np.minimum(np.searchsorted(times, wanted), len(times) - 1)
    before = np.maximum(after - 1, 0)
    after_is_nearer = np.abs(times[after] - wanted) < np.abs(wanted - times[before])
    nearest = np.where(after_is_nearer, after, before)
    between_samples = (times[before] <= wanted) & (wanted <= times[after])
    gap_is_short = times[after] - times[before] <= longest_gap
    close_to_sample = np.abs(times[nearest] - wanted) < longest_gap / 3
    usable = (between_samples & gap_is_short) | close_to_sample
    return np.where(usable, values[nearest], np.float32(np.nan))


def only_possible(key: str, values: Values) -> Values:
    """Return the values, with NaN in place of those that the quantity cannot have."""
    quantity = QUANTITIES[key]
    lowest = 1e-6 if quantity.positive else float(quantity.low)
    impossible = (values < lowest) | (values > float(quantity.high))
    if not impossible.any():
        return values
    return np.where(impossible, np.float32(np.nan), values)
