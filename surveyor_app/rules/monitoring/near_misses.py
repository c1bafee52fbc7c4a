"""Explains why a mode has no qualifying period, or no later one."""

from datetime import date

import numpy as np
from numpy.typing import NDArray

from surveyor_app.domain.measurement.cycles import Mode
from surveyor_app.domain.measurement.readings import QUANTITIES
from surveyor_app.domain.monitoring.log import Values, moment
from surveyor_app.domain.values.language import fill_template, format_number, tr
from surveyor_app.rules.measurement.load_points import Band
from surveyor_app.rules.monitoring.channel_cleaning import LONGEST_GAP_MS
from surveyor_app.rules.monitoring.merged_logs import Timeline
from surveyor_app.rules.monitoring.steady_windows import PERIOD_MS, Windows, inside, steady


def nearest_miss(
    timeline: Timeline, windows: Windows, mode: Mode, bands: tuple[Band, Band], days: tuple[date, date]
) -> str:
    """Return a sentence that says what came nearest to a qualifying period, and why it failed."""
    on_other_days = np.flatnonzero(steady(windows, mode, bands))
    if len(on_other_days):
        first_day, last_day = days
        text = tr("The period of {start} would qualify, but the data must be from {first} to {last}.")
        return fill_template(text, start=moment(windows.start[on_other_days[-1]]), first=first_day, last=last_day)

    unsteady = np.flatnonzero(windows.on_point(bands))
    if len(unsteady):
        steadiest = unsteady[np.argmin(windows.cov_pct[unsteady])]
        text = tr("The period of {start} is on the load point, but its power varies by {cov} %; 5 % is allowed.")
        return fill_template(text, start=moment(windows.start[steadiest]), cov=f"{windows.cov_pct[steadiest]:.2f}")

    on_point = _samples_on_point(timeline, bands, slice(None))
    if len(on_point):
        return _describe_stay(timeline, _longest_stay(timeline, on_point))
    return _describe_nearest_sample(timeline, bands)


def _samples_on_point(timeline: Timeline, bands: tuple[Band, Band], span: slice) -> NDArray[np.intp]:
    """Return the places of the samples that are inside both bands, counted from the start of `span`."""
    power_band, speed_band = bands
    power_inside = inside(timeline.power[span], power_band)
    speed_inside = inside(timeline.channels["speed_rpm"][span], speed_band)
    return np.flatnonzero(power_inside & speed_inside)


def _describe_nearest_sample(timeline: Timeline, bands: tuple[Band, Band]) -> str:
    power_band, speed_band = bands
    power = timeline.power
    speed = timeline.channels["speed_rpm"]
    distance = _distance_outside(power, power_band) + _distance_outside(speed, speed_band)
    if np.isnan(distance).all():
        return tr("No sample has both power and speed.")
    nearest = np.nanargmin(distance)
    text = tr("The engine was never on this load point. Nearest: {power} kW at {speed} rpm, on {time}.")
    return fill_template(
        text,
        power=format_number(float(power[nearest]), 4),
        speed=format_number(float(speed[nearest]), 4),
        time=moment(timeline.times[nearest]),
    )


def _distance_outside(values: Values, band: Band) -> Values:
    """Return how far each value is outside the band, as a share of the band's upper end."""
    low = float(band[0])
    high = float(band[1])
    distance: Values = np.maximum(low - values, values - high).clip(0) / high
    return distance


def later_miss(timeline: Timeline, mode: Mode, bands: tuple[Band, Band], later: slice) -> str | None:
    """Return why a stay on the load point among the `later` samples did not qualify, if one lasted ten minutes."""
    on_point = _samples_on_point(timeline, bands, later)
    if not len(on_point):
        return None
    stay = _longest_stay(timeline, on_point + later.start)
    if timeline.times[stay.stop - 1] - timeline.times[stay.start] < PERIOD_MS:
        return None
    why = _describe_stay(timeline, stay)
    return tr("Mode {mode} was run again after its last qualifying period. {why}", mode=mode.number, why=why)


def _longest_stay(timeline: Timeline, on_point: NDArray[np.intp]) -> slice:
    """Return the samples of the longest stay on the load point. A short absence does not end a stay."""
    times = timeline.times[on_point]
    elapsed_ms = np.diff(times)
    samples_apart = np.diff(on_point)
    away_for_two_minutes = (elapsed_ms > 120_000) & (samples_apart > 1)
    no_sample_for_fifteen_minutes = elapsed_ms > 900_000
    away_for_many_samples = samples_apart > 30
    stay_ends = away_for_two_minutes | no_sample_for_fifteen_minutes | away_for_many_samples

    edges = np.r_[0, np.flatnonzero(stay_ends) + 1, len(times)]
    firsts = edges[:-1]
    lasts = edges[1:] - 1
    longest = int(np.argmax(times[lasts] - times[firsts]))
    return slice(on_point[firsts[longest]], on_point[lasts[longest]] + 1)


def _describe_stay(timeline: Timeline, stay: slice) -> str:
    times = timeline.times[stay]
    lasted_s = int(times[-1] - times[0]) // 1000 + 1
    minutes, seconds = divmod(lasted_s, 60)
    cause = _why_not_a_period(timeline, stay, lasted_s)
    text = tr("The longest stay on this load point, from {start}, lasted {minutes} min {seconds} s, {cause}.")
    return fill_template(text, start=moment(times[0]), minutes=minutes, seconds=seconds, cause=cause)


def _why_not_a_period(timeline: Timeline, stay: slice, lasted_s: int) -> str:
    if lasted_s < 600:
        return tr("which is less than ten minutes")

    times = timeline.times[stay]
    intervals_ms = np.diff(times)
    usual_interval_s = float(np.median(intervals_ms)) / 1000
    if usual_interval_s > 1.003:
        seconds = format_number(usual_interval_s, 3)
        return tr("but it was sampled every {seconds} s, and every second is needed", seconds=seconds)

    missing_counts = {key: int(np.isnan(timeline.channels[key][stay]).sum()) for key in timeline.needed}
    worst = max(missing_counts, key=lambda key: missing_counts[key])
    if missing_counts[worst]:
        name = tr(QUANTITIES[worst].label)
        return tr('but "{name}" is missing or impossible in {count} samples', name=name, count=missing_counts[worst])

    if intervals_ms.max() > LONGEST_GAP_MS:
        return tr(
            "but the log has a gap of {seconds} s at {time}",
            seconds=format_number(int(intervals_ms.max()) / 1000),
            time=moment(times[np.argmax(intervals_ms)]),
        )
    return tr("but in no ten minutes of it were the means inside the band with a sample every second")
