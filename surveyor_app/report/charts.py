"""Vector charts that still read in black and white."""

from reportlab.graphics.shapes import Drawing, Line, Polygon, Rect, String
from reportlab.lib import colors

from surveyor_app.domain.bar import Bar
from surveyor_app.report.blocks import INK, MUTED
from surveyor_app.report.fonts import BOLD, REGULAR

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
