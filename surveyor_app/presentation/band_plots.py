"""Plots of values against their limits.

All positions run from 0 to 1, so that the window and the report draw the same picture.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal

from surveyor_app.domain.checklist.check_result import Observed
from surveyor_app.domain.findings.state import State, state_of
from surveyor_app.domain.measurement.measure_result import MeasureResult
from surveyor_app.domain.monitoring.periods import Monitoring, unpack
from surveyor_app.domain.record_book.replay_result import Replay
from surveyor_app.domain.technical_file.items import OperatingValue, Setting
from surveyor_app.domain.values.language import format_number, format_value, tr
from surveyor_app.presentation.measurement.allowance_bar import Tick
from surveyor_app.presentation.measurement.measurement_text import mode_label

Point = tuple[float, float]
Scale = Callable[[float | Decimal], float]
"""Turns a value into its position on an axis."""
_Bounds = tuple[float, Decimal | None, Decimal | None]
"""A position on the x axis, with the lowest and highest approved value there."""
_MAX_HISTORY_VALUES = 300
_LEVEL_LABEL_POSITIONS = (0.25, 0.5, 0.75, 0.1)
"""Where the labels of horizontal lines go, in turn, so that they do not overlap."""


@dataclass(frozen=True)
class Dot:
    """One reading in a plot."""

    x: float
    y: float
    state: State


@dataclass(frozen=True)
class Plot:
    """All that is needed to draw a plot."""

    title: str
    x_ticks: Sequence[Tick]
    y_ticks: Sequence[Tick]
    band: Sequence[Point]
    """The outline of the approved area."""
    edges: Sequence[Sequence[Point]]
    """Thin lines, such as the sides of the band that are limits."""
    dots: Sequence[Dot]
    traces: Sequence[Sequence[Point]] = ()
    """Thick lines, such as a value through time."""
    labels: Sequence[tuple[Point, str]] = ()
    """Texts that are drawn just above their point."""


def axis(values: Iterable[float | Decimal | None], suffix: str = "") -> tuple[Scale, list[Tick]]:
    """Return the scale of an axis that has room for all the values, and its ticks at round numbers."""
    known = [float(value) for value in values if value is not None]
    margin = (max(known) - min(known)) * 0.1
    if not margin:  # All the values are equal.
        margin = abs(known[0]) * 0.1 or 1
    low = min(known) - margin
    high = max(known) + margin
    power_of_ten = 10 ** math.floor(math.log10((high - low) / 5))
    round_steps = [power_of_ten * factor for factor in (1, 2, 5, 10)]
    step = next(step for step in round_steps if (high - low) / step <= 6)

    def scale(value: float | Decimal) -> float:
        return (float(value) - low) / (high - low)

    ticks = []
    for multiple in range(math.ceil(low / step), math.floor(high / step) + 1):
        value = step * multiple
        ticks.append(Tick(scale(value), format_number(value) + suffix))
    return scale, ticks


def _band(bounds: Sequence[_Bounds], y_scale: Scale) -> tuple[list[Point], list[list[Point]]]:
    """Return a band's outline, and those of its sides that are limits. A side with no limit runs along the frame."""
    lower_side = []
    upper_side = []
    for x, low, high in bounds:
        lower_side.append((x, 0.0 if low is None else y_scale(low)))
        upper_side.append((x, 1.0 if high is None else y_scale(high)))
    _, first_low, first_high = bounds[0]
    edges = []
    if first_low is not None:
        edges.append(lower_side)
    if first_high is not None:
        edges.append(upper_side)
    return lower_side + upper_side[::-1], edges


def _horizontal_line(y: float) -> list[Point]:
    return [(0, y), (1, y)]


def band_plot(item: OperatingValue, all_observed: Sequence[Observed]) -> Plot:
    """Return the plot of an operating value's readings on its approved band, against load."""
    readings = [(observed.band, state_of(observed.findings)) for observed in all_observed if observed.band]
    loads = [reading.load for reading, _ in readings]
    values = [reading.judged for reading, _ in readings]
    x_scale, x_ticks = axis([*item.load_percent, *loads], " %")
    y_scale, y_ticks = axis([*(item.min or ()), *(item.max or ()), *values])
    unit = item.unit or item.name
    if item.correction:
        title = tr("{unit} against load, at reference conditions", unit=unit)
    else:
        title = tr("{unit} against load", unit=unit)
    band, edges = _band([(x_scale(load), low, high) for load, low, high in item.points], y_scale)
    dots = [Dot(x_scale(reading.load), y_scale(reading.judged), state) for reading, state in readings]
    return Plot(title, x_ticks, y_ticks, band, edges, dots)


def history_plot(replay: Replay, item: Setting, cylinder: str) -> Plot | None:
    """Return the plot of a setting's recorded values through time, or None if none of them has a date."""
    history = []
    for recorded in replay.history.get((item.id, cylinder), [])[-_MAX_HISTORY_VALUES:]:
        if isinstance(recorded.value, Decimal):
            history.append((recorded.since, recorded.value))
    days = [since.toordinal() for since, _ in history if since]
    if not days:
        return None
    last_day = replay.day.toordinal()
    x_scale, _ = axis([*days, last_day])
    x_ticks = [Tick(x_scale(day), format_value(date.fromordinal(day))) for day in {days[0], last_day}]
    y_scale, y_ticks = axis([item.min, item.max, *(value for _, value in history)])
    band, edges = _band([(0.0, item.min, item.max), (1.0, item.min, item.max)], y_scale)

    # A value is a horizontal line that lasts until the next value. The as-built value begins at the left edge.
    starts = [x_scale(since.toordinal()) if since else 0.0 for since, _ in history]
    ends = [*starts[1:], x_scale(last_day)]
    trace = []
    dots = []
    for start, end, (since, value) in zip(starts, ends, history, strict=True):
        y = y_scale(value)
        trace += [(start, y), (end, y)]
        if since:
            approved_from = item.approved_from(value) or date.max
            state = State.OK if approved_from <= since else State.DEVIATION
            dots.append(Dot(start, y, state))
    name = item.name
    if cylinder:
        name = tr("{name}, cylinder {cylinder}", name=item.name, cylinder=cylinder)
    return Plot(f"{name}, {item.unit}", x_ticks, y_ticks, band, edges, dots, traces=[trace])


def mode_plot(result: MeasureResult) -> Plot | None:
    """Return the plot of each mode's NOx and the weighted result against the limit, or None if no mode has a value."""
    nox_by_mode = []
    for mode_result in result.modes:
        nox = mode_result.value("e_NOx")
        if nox is not None:
            nox_by_mode.append((mode_result.mode, nox))
    if not nox_by_mode:
        return None
    levels = _limit_levels(result)
    values: list[float | Decimal] = [nox for _, nox in nox_by_mode]
    values += [level for level, _ in levels]
    values.append(result.allowed_g_kwh * Decimal("1.04"))  # This leaves room for a label above the allowed value.
    y_scale, y_ticks = axis(values)

    cap = result.mode_cap_g_kwh
    x_ticks = []
    dots = []
    for index, (mode, nox) in enumerate(nox_by_mode):
        x = (index + 0.5) / len(nox_by_mode)
        x_ticks.append(Tick(x, mode_label(mode)))
        if cap and mode.capped and nox > cap:
            dots.append(Dot(x, y_scale(nox), State.OPEN))
        else:
            dots.append(Dot(x, y_scale(nox), State.NOTE))

    traces = []
    line_labels = []
    if result.nox:
        weighted_y = y_scale(result.nox.value)
        traces.append(_horizontal_line(weighted_y))
        line_labels.append((weighted_y, tr("weighted {value}", value=result.nox_rounded)))
    edges = []
    for level, text in levels:
        edges.append(_horizontal_line(y_scale(level)))
        line_labels.append((y_scale(level), text))
    labels = [((x, y), text) for x, (y, text) in zip(_LEVEL_LABEL_POSITIONS, line_labels, strict=False)]
    allowed_y = y_scale(result.allowed_g_kwh)
    band = [(0, 0), (1, 0), (1, allowed_y), (0, allowed_y)]
    return Plot(tr("NOx of each mode, g/kWh"), x_ticks, y_ticks, band, edges, dots, traces, labels)


def _limit_levels(result: MeasureResult) -> list[tuple[Decimal, str]]:
    """Return the limit, and the allowed value and the mode cap where they apply, each with its label."""
    levels = [(result.limit.g_kwh, tr("limit {value}", value=result.limit.g_kwh))]
    if result.allowance_percent:
        levels.append((result.allowed_g_kwh, tr("allowed {value}", value=result.allowed_g_kwh)))
    if cap := result.mode_cap_g_kwh:
        levels.append((cap, tr("mode cap {value}", value=cap)))
    return levels


def log_plots(monitoring: Monitoring) -> list[Plot]:
    """Return plots of load and of NOx through the logs, with a vertical line at each period that was used."""
    first = monitoring.first
    if not (monitoring.overview and first):
        return []
    samples = unpack(monitoring.overview)
    duration_s = samples["second"][-1] or 1
    x_values = [second / duration_s for second in samples["second"]]
    x_ticks = [Tick(x, format_value(first + timedelta(seconds=x * duration_s))) for x in (0.08, 0.36, 0.64, 0.92)]
    period_lines: list[list[Point]] = []
    mode_numbers: list[tuple[Point, str]] = []
    for period in monitoring.periods:
        x = min((period.start - first).total_seconds() / duration_s, 1)
        period_lines.append([(x, 0), (x, 1)])
        mode_numbers.append(((x, 1.0), str(period.mode)))

    def plot(title: str, values: Sequence[float], labels: Sequence[tuple[Point, str]]) -> Plot:
        known = [value for value in values if not math.isnan(value)]
        y_scale, y_ticks = axis([0, *known])
        traces = _traces_between_gaps(x_values, values, y_scale)
        return Plot(title, x_ticks, y_ticks, band=[], edges=period_lines, dots=[], traces=traces, labels=labels)

    return [
        plot(tr("Load, % of rated power"), samples["load"], labels=mode_numbers),
        plot(tr("NOx, ppm"), samples["nox"], labels=[]),
    ]


def _traces_between_gaps(x_values: Sequence[float], values: Sequence[float], y_scale: Scale) -> list[list[Point]]:
    """Return a line for each run of samples. A value that is not a number marks a gap in the log."""
    runs: list[list[Point]] = [[]]
    for x, value in zip(x_values, values, strict=True):
        if math.isnan(value):
            runs.append([])
        else:
            runs[-1].append((x, y_scale(value)))
    for run in runs:
        if len(run) == 1:
            run.append(run[0])  # A line needs two points.
    return [run for run in runs if run]
