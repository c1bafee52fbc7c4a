"""The allowance bar as positions from 0 to 1, so that window and report draw the same picture."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from surveyor_app.domain.measurement.measure_result import ALLOWANCE_CAP_PCT, MeasureResult
from surveyor_app.domain.values.language import tr


@dataclass(frozen=True)
class Segment:
    start: float
    end: float
    kind: Literal["limit", "method", "fuel", "cut"]
    label: str


@dataclass(frozen=True)
class Tick:
    at: float
    label: str


@dataclass(frozen=True)
class Bar:
    segments: tuple[Segment, ...]
    ticks: tuple[Tick, ...]
    cap: Tick | None
    result: Tick | None


def bar_of(result: MeasureResult) -> Bar:
    """The scale runs from 70 to 130 % of the limit, where verdicts are decided.

    A result beyond it is pinned to its end.
    """

    def at(percent_over: float | Decimal) -> float:
        return min(max((float(percent_over) + 30) / 60, 0.0), 1.0)

    segments = [Segment(0, at(0), "limit", tr("Tier {tier} limit", tier=result.limit.tier))]
    stacked = 0
    kinds: tuple[Literal["method", "fuel"], ...] = ("method", "fuel")
    for kind, allowance in zip(kinds, result.allowances, strict=True):
        if not allowance.percent:
            continue
        top = min(stacked + allowance.percent, ALLOWANCE_CAP_PCT)
        segments.append(Segment(at(stacked), at(top), kind, f"{allowance.name} +{top - stacked}%"))
        stacked += allowance.percent
        if stacked > top:
            segments.append(Segment(at(top), at(stacked), "cut", tr("capped")))
    ticks = [Tick(at(0), tr("limit {value}", value=result.limit.g_kwh))]
    cap = None
    if stacked:
        ticks.append(Tick(at(result.allowance_percent), tr("allowed {value}", value=result.allowed_g_kwh)))
        cap = Tick(at(ALLOWANCE_CAP_PCT), tr("15% cap"))
    if (rounded := result.nox_rounded) is None:
        return Bar(tuple(segments), tuple(ticks), cap, None)
    over = (rounded / result.limit.g_kwh - 1) * 100
    label = tr("{value} g/kWh, off the scale", value=rounded) if abs(over) > 30 else f"{rounded} g/kWh"
    return Bar(tuple(segments), tuple(ticks), cap, Tick(at(over), label))
