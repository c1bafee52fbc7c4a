"""For a mode with no qualifying period: what came nearest, and why it failed."""

from datetime import date

import numpy as np
from numpy.typing import NDArray

from surveyor_app.domain.measurement.cycles import Mode
from surveyor_app.domain.measurement.readings import QUANTITIES
from surveyor_app.domain.monitoring.log import moment
from surveyor_app.domain.values.language import fill_template, format_number, tr
from surveyor_app.rules.measurement.load_points import Band
from surveyor_app.rules.monitoring.channel_cleaning import LONGEST_GAP_MS
from surveyor_app.rules.monitoring.merged_logs import Timeline
from surveyor_app.rules.monitoring.steady_windows import PERIOD_MS, Windows, inside, steady


def nearest_miss(
    timeline: Timeline, windows: Windows, mode: Mode, bands: tuple[Band, Band], days: tuple[date, date]
) -> str:
    if len(elsewhen := np.flatnonzero(steady(windows, mode, bands))):
        text = tr("The period of {start} would qualify, but the data must be from {first} to {last}.")
        return fill_template(text, start=moment(windows.start[elsewhen[-1]]), first=days[0], last=days[1])
    if len(restless := np.flatnonzero(windows.on_point(bands))):
        best = restless[np.argmin(windows.cov_pct[restless])]
        text = tr("The period of {start} is on the load point, but its power varies by {cov} %; 5 % is allowed.")
        return fill_template(text, start=moment(windows.start[best]), cov=f"{windows.cov_pct[best]:.2f}")
    power, speed = timeline.power, timeline.channels["speed_rpm"]
    if len(on_point := np.flatnonzero(inside(power, bands[0]) & inside(speed, bands[1]))):
        return _broken(timeline, _longest_stay(timeline, on_point))
    distance = sum(
        np.maximum(float(low) - values, values - float(high)).clip(0) / float(high)
        for values, (low, high) in zip((power, speed), bands, strict=True)
    )
    if np.isnan(distance).all():
        return tr("No sample has both power and speed.")
    best = np.nanargmin(distance)
    text = tr("The engine was never on this load point. Nearest: {power} kW at {speed} rpm, on {time}.")
    return fill_template(
        text,
        power=format_number(float(power[best]), 4),
        speed=format_number(float(speed[best]), 4),
        time=moment(timeline.times[best]),
    )


def later_miss(timeline: Timeline, mode: Mode, bands: tuple[Band, Band], later: slice) -> str | None:
    """Why the period that is used is not from the last time that the engine ran on this load point."""
    on_point = inside(timeline.power[later], bands[0]) & inside(timeline.channels["speed_rpm"][later], bands[1])
    if not on_point.any():
        return None
    stay = _longest_stay(timeline, np.flatnonzero(on_point) + later.start)
    if timeline.times[stay.stop - 1] - timeline.times[stay.start] < PERIOD_MS:
        return None
    return tr(
        "Mode {mode} was run again after its last qualifying period. {why}",
        mode=mode.number,
        why=_broken(timeline, stay),
    )


def _longest_stay(timeline: Timeline, on_point: NDArray[np.intp]) -> slice:
    times = timeline.times[on_point]
    edges = np.r_[
        0,
        np.flatnonzero(
            (np.diff(times) > 120_000) & ((np.diff(on_point) > 1) | (np.diff(times) > 900_000))
            | (np.diff(on_point) > 30)
        )
        + 1,
        len(times),
    ]
    longest = int(np.argmax(times[edges[1:] - 1] - times[edges[:-1]]))
    return slice(on_point[edges[longest]], on_point[edges[longest + 1] - 1] + 1)


def _broken(timeline: Timeline, stay: slice) -> str:
    times = timeline.times[stay]
    steps, lasted = np.diff(times), int(times[-1] - times[0]) // 1000 + 1
    lacking = {key: int(np.isnan(timeline.channels[key][stay]).sum()) for key in timeline.needed}
    worst = max(lacking, key=lambda key: lacking[key])
    if lasted < 600:
        cause = tr("which is less than ten minutes")
    elif (interval := float(np.median(steps)) / 1000) > 1.003:
        cause = tr(
            "but it was sampled every {seconds} s, and every second is needed", seconds=format_number(interval, 3)
        )
    elif lacking[worst]:
        cause = tr(
            'but "{name}" is missing or impossible in {count} samples',
            name=tr(QUANTITIES[worst].label),
            count=lacking[worst],
        )
    elif steps.max() > LONGEST_GAP_MS:
        cause = tr(
            "but the log has a gap of {seconds} s at {time}",
            seconds=format_number(int(steps.max()) / 1000),
            time=moment(times[np.argmax(steps)]),
        )
    else:
        cause = tr("but in no ten minutes of it were the means inside the band with a sample every second")
    text = tr("The longest stay on this load point, from {start}, lasted {minutes} min {seconds} s, {cause}.")
    return fill_template(text, start=moment(times[0]), minutes=lasted // 60, seconds=lasted % 60, cause=cause)
