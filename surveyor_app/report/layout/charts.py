"""Vector charts that still read in black and white."""

from collections.abc import Iterable

from reportlab.graphics.shapes import Circle, Drawing, Line, Polygon, PolyLine, Rect, String
from reportlab.lib import colors

from surveyor_app.domain.findings.state import State
from surveyor_app.presentation.band_plots import Plot
from surveyor_app.presentation.measurement.allowance_bar import Bar
from surveyor_app.report.layout.composer import INK, MUTED, RULE
from surveyor_app.report.layout.fonts import BOLD, REGULAR

_FILLS = {"limit": "#dfe7ee", "method": "#b4c8da", "fuel": "#8aa9c4", "cut": "#ffffff"}


def label(x: float, y: float, text: str, anchor: str = "middle", *, bold: bool = False, size: float = 7) -> String:
    return String(x, y, text, fontName=BOLD if bold else REGULAR, fontSize=size, fillColor=INK, textAnchor=anchor)


def allowance_bar(bar: Bar, width: float) -> Drawing:
    drawing = Drawing(width, 68)
    low, high = 26, 46
    drawing.add(Rect(0, low, width, high - low, fillColor=None, strokeColor=MUTED, strokeWidth=0.3))
    for segment in bar.segments:
        left, right = segment.start * width, segment.end * width
        dashes = [2, 2] if segment.kind == "cut" else None
        fill = colors.HexColor(_FILLS[segment.kind])
        drawing.add(
            Rect(
                left,
                low,
                right - left,
                high - low,
                fillColor=fill,
                strokeColor=MUTED,
                strokeWidth=0.5,
                strokeDashArray=dashes,
            )
        )
        drawing.add(label((left + right) / 2, low + 7.5, segment.label))
    for tick in bar.ticks:
        drawing.add(Line(tick.at * width, low - 4, tick.at * width, high, strokeColor=INK, strokeWidth=1))
        drawing.add(label(tick.at * width, low - 12, tick.label, bold=True))
    if bar.cap:
        x = bar.cap.at * width
        drawing.add(Line(x, low, x, high, strokeColor=INK, strokeWidth=1, strokeDashArray=[2, 1.5]))
        drawing.add(label(x, low - 21, bar.cap.label))
    if bar.result:
        x = min(max(bar.result.at * width, 4), width - 4)
        drawing.add(Polygon([x, high - 2, x - 4, high + 7, x + 4, high + 7], fillColor=INK, strokeColor=None))
        anchor = "start" if bar.result.at < 0.1 else "end" if bar.result.at > 0.9 else "middle"
        drawing.add(label(x, high + 11, bar.result.label, anchor, bold=True, size=9))
    return drawing


def plot_chart(plot: Plot, width: float, height: float = 120) -> Drawing:
    """A reading that passes is a dot, and any other a cross."""
    drawing, left, bottom = Drawing(width, height), 34, 14
    across, up = width - left - 4, height - bottom - 14

    def flat(points: Iterable[tuple[float, float]]) -> list[float]:
        return [number for x, y in points for number in (left + x * across, bottom + y * up)]

    if plot.band:
        drawing.add(Polygon(flat(plot.band), fillColor=colors.HexColor(_FILLS["limit"]), strokeColor=None))
    drawing.add(Rect(left, bottom, across, up, fillColor=None, strokeColor=MUTED, strokeWidth=0.4))
    drawing.add(label(left, height - 9, plot.title, "start"))
    for tick in plot.y_ticks:
        drawing.add(label(left - 3, bottom + tick.at * up - 2, tick.label, "end"))
        drawing.add(PolyLine(flat([(0, tick.at), (1, tick.at)]), strokeColor=RULE, strokeWidth=0.25))
    for tick in plot.x_ticks:
        drawing.add(label(left + tick.at * across, 4, tick.label))
    for lines, weight in ((plot.edges, 0.5), (plot.traces, 1.1)):
        for line in lines:
            drawing.add(PolyLine(flat(line), strokeColor=INK, strokeWidth=weight))
    for point, words in plot.labels:
        x, y = flat([point])
        drawing.add(label(x, y + 2.5, words))
    for dot in plot.dots:
        x, y = flat([(dot.x, dot.y)])
        if dot.state in (State.OK, State.NOTE):
            drawing.add(Circle(x, y, 2, fillColor=INK, strokeColor=None))
        else:
            for rise in (3, -3):
                drawing.add(Line(x - 3, y - rise, x + 3, y + rise, strokeColor=INK, strokeWidth=1.3))
    return drawing
