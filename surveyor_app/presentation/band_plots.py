"""Values in their approved band, as positions from 0 to 1, so that window and report draw the same picture."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from itertools import groupby

from surveyor_app.domain.checklist.check_result import Observed
from surveyor_app.domain.findings.state import State, state_of
from surveyor_app.domain.measurement.measure_result import MeasureResult
from surveyor_app.domain.monitoring.periods import Monitoring, unpack
from surveyor_app.domain.record_book.replay_result import Replay
from surveyor_app.domain.technical_file.items import OperatingValue, Setting
from surveyor_app.domain.values.language import fill_template, format_number, format_value, tr
from surveyor_app.presentation.measurement.allowance_bar import Tick
from surveyor_app.presentation.measurement.measurement_text import mode_label

Point = tuple[float, float]
Scale = Callable[[float | Decimal], float]
_Bounds = tuple[float, Decimal | None, Decimal | None]
_MOST_STANDS = 300


@dataclass(frozen=True)
class Dot:
    x: float
    y: float
    state: State


@dataclass(frozen=True)
class Plot:
    title: str
    x_ticks: Sequence[Tick]
    y_ticks: Sequence[Tick]
    band: Sequence[Point]
    """The outline of what is approved."""
    edges: Sequence[Sequence[Point]]
    """Those of its sides that are limits."""
    dots: Sequence[Dot]
    traces: Sequence[Sequence[Point]] = ()
    labels: Sequence[tuple[Point, str]] = ()
    """Each stands just above its point."""


def axis(values: Iterable[float | Decimal | None], suffix: str = "") -> tuple[Scale, list[Tick]]:
    """Room for all the values, with ticks at round numbers."""
    known = [float(value) for value in values if value is not None]
    margin = (max(known) - min(known)) * 0.1 or abs(known[0]) * 0.1 or 1
    low, high = min(known) - margin, max(known) + margin
    power = 10 ** math.floor(math.log10((high - low) / 5))
    step = next(power * size for size in (1, 2, 5, 10) if (high - low) / (power * size) <= 6)

    def scale(value: float | Decimal) -> float:
        return (float(value) - low) / (high - low)

    marks = (step * i for i in range(math.ceil(low / step), math.floor(high / step) + 1))
    return scale, [Tick(scale(mark), format_number(mark) + suffix) for mark in marks]


def _band(bounds: Sequence[_Bounds], y: Scale) -> tuple[list[Point], list[list[Point]]]:
    lower = [(x, 0.0 if low is None else y(low)) for x, low, _ in bounds]
    upper = [(x, 1.0 if high is None else y(high)) for x, _, high in bounds]
    return lower + upper[::-1], [
        edge for edge, limit in ((lower, bounds[0][1]), (upper, bounds[0][2])) if limit is not None
    ]


def band_plot(item: OperatingValue, observed: Sequence[Observed]) -> Plot:
    read = [(each.band, state_of(each.findings)) for each in observed if each.band]
    x, x_ticks = axis([*item.load_percent, *(band.load for band, _ in read)], " %")
    y, y_ticks = axis([*(item.min or ()), *(item.max or ()), *(band.judged for band, _ in read)])
    title = tr("{unit} against load, at reference conditions") if item.correction else tr("{unit} against load")
    return Plot(
        title.format(unit=item.unit or item.name),
        x_ticks,
        y_ticks,
        *_band([(x(load), low, high) for load, low, high in item.points], y),
        [Dot(x(band.load), y(band.judged), state) for band, state in read],
    )


def history_plot(replay: Replay, item: Setting, cylinder: str) -> Plot | None:
    stands = [
        (stand.since, stand.value)
        for stand in replay.history.get((item.id, cylinder), [])[-_MOST_STANDS:]
        if isinstance(stand.value, Decimal)
    ]
    if not (days := [day.toordinal() for day, _ in stands if day]):
        return None
    x, _ = axis([*days, replay.day.toordinal()])
    y, y_ticks = axis([item.min, item.max, *(value for _, value in stands)])
    starts = [x(day.toordinal()) if day else 0.0 for day, _ in stands]
    ends = [*starts[1:], x(replay.day.toordinal())]
    trace = [(at, y(value)) for *span, (_, value) in zip(starts, ends, stands, strict=True) for at in span]
    name = tr("{name}, cylinder {cylinder}", name=item.name, cylinder=cylinder) if cylinder else item.name
    return Plot(
        f"{name}, {item.unit}",
        [Tick(x(day), format_value(date.fromordinal(day))) for day in {days[0], replay.day.toordinal()}],
        y_ticks,
        *_band([(0.0, item.min, item.max), (1.0, item.min, item.max)], y),
        [
            Dot(at, y(value), State.OK if (item.approved_from(value) or date.max) <= day else State.DEVIATION)
            for at, (day, value) in zip(starts, stands, strict=True)
            if day
        ],
        [trace],
    )


def mode_plot(result: MeasureResult) -> Plot | None:
    """Each mode's NOx, and the weighted result, against the limit."""
    modes = [(each.mode, nox) for each in result.modes if (nox := each.value("e_NOx")) is not None]
    if not modes:
        return None
    cap, allowed = result.mode_cap_g_kwh, result.allowed_g_kwh
    levels = {
        tr("limit {value}"): result.limit.g_kwh,
        tr("allowed {value}"): allowed if result.allowance_percent else None,
        tr("mode cap {value}"): cap,
    }
    y, y_ticks = axis([*(nox for _, nox in modes), *levels.values(), allowed * Decimal("1.04")])
    places = [(index + 0.5) / len(modes) for index in range(len(modes))]
    lines = [(y(value), fill_template(words, value=value)) for words, value in levels.items() if value]
    weighted = [(y(result.nox.value), tr("weighted {value}", value=result.nox_rounded))] if result.nox else []
    return Plot(
        tr("NOx of each mode, g/kWh"),
        [Tick(x, mode_label(mode)) for x, (mode, _) in zip(places, modes, strict=True)],
        y_ticks,
        [(0, 0), (1, 0), (1, y(allowed)), (0, y(allowed))],
        [[(0, at), (1, at)] for at, _ in lines],
        [
            Dot(x, y(nox), State.OPEN if cap and mode.capped and nox > cap else State.NOTE)
            for x, (mode, nox) in zip(places, modes, strict=True)
        ],
        [[(0, at), (1, at)] for at, _ in weighted],
        [
            ((0.25 * (index + 1) if index < 3 else 0.1, at), words)
            for index, (at, words) in enumerate([*weighted, *lines])
        ],
    )


def log_plots(monitoring: Monitoring) -> list[Plot]:
    """Load and NOx through the logs, with a mark at each period that was used."""
    if not (monitoring.overview and (first := monitoring.first)):
        return []
    samples = unpack(monitoring.overview)
    seconds = samples["second"]
    span = seconds[-1] or 1
    ticks = [Tick(share, format_value(first + timedelta(seconds=share * span))) for share in (0.08, 0.36, 0.64, 0.92)]
    marks = [(min((each.start - first).total_seconds() / span, 1), each.mode) for each in monitoring.periods]
    plots = []
    for key, title in (("load", tr("Load, % of rated power")), ("nox", tr("NOx, ppm"))):
        points = list(zip(seconds, samples[key], strict=True))
        y, y_ticks = axis([0, *(value for _, value in points if not math.isnan(value))])
        traces = [
            [(t / span, y(v)) for t, v in run] for gap, run in groupby(points, lambda p: math.isnan(p[1])) if not gap
        ]
        labels = [((x, 1.0), str(mode)) for x, mode in marks] * (key == "load")
        plots.append(
            Plot(
                title,
                ticks,
                y_ticks,
                [],
                [[(x, 0), (x, 1)] for x, _ in marks],
                [],
                [each * 2 if len(each) < 2 else each for each in traces],
                labels,
            )
        )
    return plots
