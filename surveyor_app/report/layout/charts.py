"""Vector charts that stay legible in black and white."""

from collections.abc import Iterable

from reportlab.graphics.shapes import Circle, Drawing, Line, Polygon, PolyLine, Rect, String
from reportlab.lib import colors

from surveyor_app.domain.findings.state import State
from surveyor_app.presentation.band_plots import Plot, Point
from surveyor_app.presentation.measurement.allowance_bar import Bar, Segment, Tick
from surveyor_app.report.layout.composer import INK, MUTED, RULE
from surveyor_app.report.layout.fonts import BOLD, REGULAR

_FILLS = {"limit": "#dfe7ee", "method": "#b4c8da", "fuel": "#8aa9c4", "cut": "#ffffff"}
_BAR_BOTTOM = 26
_BAR_HEIGHT = 20
_BAR_TOP = _BAR_BOTTOM + _BAR_HEIGHT


def _label(x: float, y: float, text: str, anchor: str = "middle", *, font: str = REGULAR, size: float = 7) -> String:
    return String(x, y, text, fontName=font, fontSize=size, fillColor=INK, textAnchor=anchor)


def allowance_bar(bar: Bar, width: float) -> Drawing:
    """Draw the limit, the allowances on top of it, their cap and the result."""
    drawing = Drawing(width, 68)
    drawing.add(Rect(0, _BAR_BOTTOM, width, _BAR_HEIGHT, fillColor=None, strokeColor=MUTED, strokeWidth=0.3))
    for segment in bar.segments:
        _draw_segment(drawing, segment, width)
    for tick in bar.ticks:
        x = tick.at * width
        drawing.add(Line(x, _BAR_BOTTOM - 4, x, _BAR_TOP, strokeColor=INK, strokeWidth=1))
        drawing.add(_label(x, _BAR_BOTTOM - 12, tick.label, font=BOLD))
    if bar.cap:
        x = bar.cap.at * width
        drawing.add(Line(x, _BAR_BOTTOM, x, _BAR_TOP, strokeColor=INK, strokeWidth=1, strokeDashArray=[2, 1.5]))
        drawing.add(_label(x, _BAR_BOTTOM - 21, bar.cap.label))
    if bar.result:
        _draw_result(drawing, bar.result, width)
    return drawing


def _draw_segment(drawing: Drawing, segment: Segment, width: float) -> None:
    left = segment.start * width
    right = segment.end * width
    dashes = None
    if segment.kind == "cut":
        dashes = [2, 2]
    rectangle = Rect(
        left,
        _BAR_BOTTOM,
        right - left,
        _BAR_HEIGHT,
        fillColor=colors.HexColor(_FILLS[segment.kind]),
        strokeColor=MUTED,
        strokeWidth=0.5,
        strokeDashArray=dashes,
    )
    drawing.add(rectangle)
    drawing.add(_label((left + right) / 2, _BAR_BOTTOM + 7.5, segment.label))


def _draw_result(drawing: Drawing, result: Tick, width: float) -> None:
    """Draw an arrow head above the bar. Near either end, its label is turned inwards."""
    x = min(max(result.at * width, 4), width - 4)
    corners = [x, _BAR_TOP - 2, x - 4, _BAR_TOP + 7, x + 4, _BAR_TOP + 7]
    drawing.add(Polygon(corners, fillColor=INK, strokeColor=None))
    if result.at < 0.1:
        anchor = "start"
    elif result.at > 0.9:
        anchor = "end"
    else:
        anchor = "middle"
    drawing.add(_label(x, _BAR_TOP + 11, result.label, anchor, font=BOLD, size=9))


def plot_chart(plot: Plot, width: float, height: float = 120) -> Drawing:
    """Draw a plot with its axes, band, lines and readings."""
    drawing = Drawing(width, height)
    left = 34
    bottom = 14
    inner_width = width - left - 4
    inner_height = height - bottom - 14

    def coordinates(points: Iterable[Point]) -> list[float]:
        """Return the points' places in the drawing, as the flat list x, y, x, y that reportlab takes."""
        numbers = []
        for x, y in points:
            numbers += [left + x * inner_width, bottom + y * inner_height]
        return numbers

    if plot.band:
        drawing.add(Polygon(coordinates(plot.band), fillColor=colors.HexColor(_FILLS["limit"]), strokeColor=None))
    drawing.add(Rect(left, bottom, inner_width, inner_height, fillColor=None, strokeColor=MUTED, strokeWidth=0.4))
    drawing.add(_label(left, height - 9, plot.title, "start"))
    for tick in plot.y_ticks:
        drawing.add(_label(left - 3, bottom + tick.at * inner_height - 2, tick.label, "end"))
        drawing.add(PolyLine(coordinates([(0, tick.at), (1, tick.at)]), strokeColor=RULE, strokeWidth=0.25))
    for tick in plot.x_ticks:
        drawing.add(_label(left + tick.at * inner_width, 4, tick.label))
    for edge in plot.edges:
        drawing.add(PolyLine(coordinates(edge), strokeColor=INK, strokeWidth=0.5))
    for trace in plot.traces:
        drawing.add(PolyLine(coordinates(trace), strokeColor=INK, strokeWidth=1.1))
    for point, text in plot.labels:
        x, y = coordinates([point])
        drawing.add(_label(x, y + 2.5, text))
    for dot in plot.dots:
        x, y = coordinates([(dot.x, dot.y)])
        _draw_reading(drawing, x, y, dot.state)
    return drawing


def _draw_reading(drawing: Drawing, x: float, y: float, state: State) -> None:
    """Draw a dot for a reading that passes, and a cross for any other."""
    if state in (State.OK, State.NOTE):
        drawing.add(Circle(x, y, 2, fillColor=INK, strokeColor=None))
    else:
        drawing.add(Line(x - 3, y - 3, x + 3, y + 3, strokeColor=INK, strokeWidth=1.3))
        drawing.add(Line(x - 3, y + 3, x + 3, y - 3, strokeColor=INK, strokeWidth=1.3))
