"""The allowance bar as positions from 0 to 1, so that window and report draw the same picture."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from surveyor_app.domain.measurement.allowance_percentages import ALLOWANCE_CAP_PCT
from surveyor_app.domain.measurement.measure_result import MeasureResult
from surveyor_app.domain.values.language import tr

_SCALE_REACH_PCT = 30
"""The scale runs from 70 to 130 % of the limit, because that is where verdicts are decided."""


@dataclass(frozen=True)
class Segment:
    """A part of the bar: the limit, an allowance, or what the cap cuts off an allowance."""

    start: float
    end: float
    kind: Literal["limit", "method", "fuel", "cut"]
    label: str


@dataclass(frozen=True)
class Tick:
    """A labelled position on a bar or an axis."""

    at: float
    label: str


@dataclass(frozen=True)
class Bar:
    """All that is needed to draw the allowance bar."""

    segments: tuple[Segment, ...]
    ticks: tuple[Tick, ...]
    cap: Tick | None
    result: Tick | None


def allowance_bar_for(result: MeasureResult) -> Bar:
    """Return the bar that shows a measurement's limit, allowances, cap and result."""
    ticks = [Tick(_position(0), tr("limit {value}", value=result.limit.g_kwh))]
    cap = None
    if any(allowance.percent for allowance in result.allowances):
        ticks.append(Tick(_position(result.allowance_percent), tr("allowed {value}", value=result.allowed_g_kwh)))
        cap = Tick(_position(ALLOWANCE_CAP_PCT), tr("15% cap"))
    return Bar(_segments(result), tuple(ticks), cap, _result_tick(result))


def _position(percent_over_limit: float | Decimal) -> float:
    """Return a position on the bar. A value beyond the scale is put at its end."""
    position = (float(percent_over_limit) + _SCALE_REACH_PCT) / (2 * _SCALE_REACH_PCT)
    return min(max(position, 0.0), 1.0)


def _segments(result: MeasureResult) -> tuple[Segment, ...]:
    segments = [Segment(0, _position(0), "limit", tr("Tier {tier} limit", tier=result.limit.tier))]
    kinds: tuple[Literal["method", "fuel"], ...] = ("method", "fuel")
    start = 0
    for kind, allowance in zip(kinds, result.allowances, strict=True):
        if not allowance.percent:
            continue
        end = start + allowance.percent
        capped_end = min(end, ALLOWANCE_CAP_PCT)
        label = f"{allowance.name} +{capped_end - start}%"
        segments.append(Segment(_position(start), _position(capped_end), kind, label))
        if end > capped_end:
            segments.append(Segment(_position(capped_end), _position(end), "cut", tr("capped")))
        start = end
    return tuple(segments)


def _result_tick(result: MeasureResult) -> Tick | None:
    nox = result.nox_rounded
    if nox is None:
        return None
    percent_over_limit = (nox / result.limit.g_kwh - 1) * 100
    label = f"{nox} g/kWh"
    if abs(percent_over_limit) > _SCALE_REACH_PCT:
        label = tr("{value} g/kWh, off the scale", value=nox)
    return Tick(_position(percent_over_limit), label)
