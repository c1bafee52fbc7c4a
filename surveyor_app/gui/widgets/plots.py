"""Widgets that draw the allowance bar, and a plot of values in their allowed band."""

from collections.abc import Iterable

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPen, QPolygonF
from PySide6.QtWidgets import QWidget

from surveyor_app.gui.widgets import theme
from surveyor_app.presentation.band_plots import Plot
from surveyor_app.presentation.measurement.allowance_bar import Bar, Segment, Tick

_BAR_TOP = 23
_BAR_BOTTOM = 47


def write(painter: QPainter, x: float, y: float, text: str, *, bold: bool = False, ink: str = "text") -> None:
    """Draw text centred on `x`, but move it sideways if it would cross an edge of the widget."""
    font = painter.font()
    font.setPixelSize(12)
    font.setBold(bold)
    painter.setFont(font)
    painter.setPen(theme.colour(ink))
    width = painter.fontMetrics().horizontalAdvance(text)
    left = max(x - width / 2, 0)
    left = min(left, painter.window().width() - width)
    painter.drawText(QPointF(left, y), text)


class BarView(QWidget):
    """Draws the limit, the allowances on top of it, their cap, and the measured result."""

    def __init__(self) -> None:
        super().__init__()
        self.bar: Bar | None = None
        self.setFixedHeight(78)

    def set(self, bar: Bar, description: str) -> None:
        """Show this bar. `description` is the text for a screen reader."""
        self.bar = bar
        self.setAccessibleName(description)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        bar = self.bar
        if bar is None:
            return
        width = self.width() - 1
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(theme.colour("line"))
            painter.drawRect(QRectF(0.5, _BAR_TOP, width, _BAR_BOTTOM - _BAR_TOP))
            for segment in bar.segments:
                _draw_segment(painter, segment, width)
            for tick in bar.ticks:
                _draw_tick(painter, tick, width)
            if bar.cap:
                _draw_cap(painter, bar.cap, width)
            if bar.result:
                _draw_result(painter, bar.result, width)


def _draw_segment(painter: QPainter, segment: Segment, width: int) -> None:
    box = QRectF(segment.start * width, _BAR_TOP, (segment.end - segment.start) * width, _BAR_BOTTOM - _BAR_TOP)
    if segment.kind == "cut":
        painter.setPen(QPen(theme.colour("muted"), 1, Qt.PenStyle.DashLine))
        painter.drawRect(box)
    else:
        painter.fillRect(box, theme.colour(segment.kind))
    write(painter, box.center().x(), _BAR_TOP + 16, segment.label)


def _draw_tick(painter: QPainter, tick: Tick, width: int) -> None:
    x = tick.at * width
    painter.setPen(QPen(theme.colour("text"), 1.5))
    painter.drawLine(QPointF(x, _BAR_TOP), QPointF(x, _BAR_BOTTOM + 3))
    write(painter, x, _BAR_BOTTOM + 15, tick.label, bold=True)


def _draw_cap(painter: QPainter, cap: Tick, width: int) -> None:
    x = cap.at * width
    painter.setPen(QPen(theme.colour("text"), 1, Qt.PenStyle.DashLine))
    painter.drawLine(QPointF(x, _BAR_TOP), QPointF(x, _BAR_BOTTOM))
    write(painter, x, _BAR_BOTTOM + 28, cap.label, ink="muted")


def _draw_result(painter: QPainter, result: Tick, width: int) -> None:
    """Draw a triangle that points down at the result. It stays far enough from the ends to be seen whole."""
    x = min(max(result.at * width, 6), width - 6)
    write(painter, x, 11, result.label, bold=True)
    painter.setBrush(theme.colour("text"))
    painter.drawPolygon(QPolygonF([QPointF(x, _BAR_TOP + 2), QPointF(x - 5, 15), QPointF(x + 5, 15)]))


class PlotView(QWidget):
    """Draws values in their allowed band."""

    def __init__(self, height: int = 140) -> None:
        super().__init__()
        self.plot: Plot | None = None
        self.setMinimumSize(240, height)

    def set(self, plot: Plot | None) -> None:
        """Show this plot. None hides the widget."""
        self.plot = plot
        self.setAccessibleName(plot.title if plot else "")
        self.setVisible(plot is not None)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        plot = self.plot
        if plot is None:
            return
        area = QRectF(self.rect()).adjusted(48, 20, -8, -20)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            _draw_band(painter, plot, area)
            write(painter, area.center().x(), 12, plot.title, ink="muted")
            _draw_axes(painter, plot, area)
            _draw_lines(painter, plot, area)
            _draw_labels_and_dots(painter, plot, area)


def _point_in(area: QRectF, x: float, y: float) -> QPointF:
    """Return a point of the plot in pixels. `x` and `y` go from 0 to 1, starting at the bottom left."""
    return QPointF(area.left() + x * area.width(), area.bottom() - y * area.height())


def _polygon_in(area: QRectF, points: Iterable[tuple[float, float]]) -> QPolygonF:
    return QPolygonF([_point_in(area, x, y) for x, y in points])


def _draw_band(painter: QPainter, plot: Plot, area: QRectF) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(theme.colour("ok_tint"))
    painter.drawPolygon(_polygon_in(area, plot.band))
    painter.setBrush(Qt.BrushStyle.NoBrush)


def _draw_axes(painter: QPainter, plot: Plot, area: QRectF) -> None:
    for tick in plot.y_ticks:
        left_end = _point_in(area, 0, tick.at)
        write(painter, 22, left_end.y() + 4, tick.label, ink="muted")
        painter.setPen(theme.colour("line"))
        painter.drawLine(left_end, _point_in(area, 1, tick.at))
    for tick in plot.x_ticks:
        write(painter, _point_in(area, tick.at, 0).x(), area.bottom() + 15, tick.label, ink="muted")
    painter.setPen(theme.colour("edge"))
    painter.drawRect(area)


def _draw_lines(painter: QPainter, plot: Plot, area: QRectF) -> None:
    painter.setPen(QPen(theme.colour("ok"), 1))
    for edge in plot.edges:
        painter.drawPolyline(_polygon_in(area, edge))
    painter.setPen(QPen(theme.colour("accent"), 1.5))
    for trace in plot.traces:
        painter.drawPolyline(_polygon_in(area, trace))


def _draw_labels_and_dots(painter: QPainter, plot: Plot, area: QRectF) -> None:
    for (x, y), text in plot.labels:
        point = _point_in(area, x, y)
        write(painter, point.x(), point.y() - 4, text)
    for dot in plot.dots:
        centre = _point_in(area, dot.x, dot.y)
        theme.state_icon(dot.state).paint(painter, round(centre.x()) - 7, round(centre.y()) - 7, 14, 14)
