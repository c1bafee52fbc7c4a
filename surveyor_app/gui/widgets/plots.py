"""Painted pictures: the allowance bar, and values in their band."""

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPen, QPolygonF
from PySide6.QtWidgets import QWidget

from surveyor_app.gui.widgets import theme
from surveyor_app.presentation.band_plots import Plot
from surveyor_app.presentation.measurement.allowance_bar import Bar


def write(painter: QPainter, x: float, y: float, text: str, *, bold: bool = False, ink: str = "text") -> None:
    """Centred on x as far as the widget's edges allow."""
    font = painter.font()
    font.setPixelSize(12)
    font.setBold(bold)
    painter.setFont(font)
    painter.setPen(theme.colour(ink))
    width = painter.fontMetrics().horizontalAdvance(text)
    painter.drawText(QPointF(min(max(x - width / 2, 0), painter.window().width() - width), y), text)


class BarView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.bar: Bar | None = None
        self.setFixedHeight(78)

    def set(self, bar: Bar, description: str) -> None:
        self.bar = bar
        self.setAccessibleName(description)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if (bar := self.bar) is None:
            return
        width, top, bottom = self.width() - 1, 23, 47
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(theme.colour("line"))
            painter.drawRect(QRectF(0.5, top, width, bottom - top))
            for segment in bar.segments:
                box = QRectF(segment.start * width, top, (segment.end - segment.start) * width, bottom - top)
                if segment.kind == "cut":
                    painter.setPen(QPen(theme.colour("muted"), 1, Qt.PenStyle.DashLine))
                    painter.drawRect(box)
                else:
                    painter.fillRect(box, theme.colour(segment.kind))
                write(painter, box.center().x(), top + 16, segment.label)
            for tick in bar.ticks:
                painter.setPen(QPen(theme.colour("text"), 1.5))
                painter.drawLine(QPointF(tick.at * width, top), QPointF(tick.at * width, bottom + 3))
                write(painter, tick.at * width, bottom + 15, tick.label, bold=True)
            if bar.cap:
                painter.setPen(QPen(theme.colour("text"), 1, Qt.PenStyle.DashLine))
                painter.drawLine(QPointF(bar.cap.at * width, top), QPointF(bar.cap.at * width, bottom))
                write(painter, bar.cap.at * width, bottom + 28, bar.cap.label, ink="muted")
            if bar.result:
                x = min(max(bar.result.at * width, 6), width - 6)
                write(painter, x, 11, bar.result.label, bold=True)
                painter.setBrush(theme.colour("text"))
                painter.drawPolygon(QPolygonF([QPointF(x, top + 2), QPointF(x - 5, 15), QPointF(x + 5, 15)]))


class PlotView(QWidget):
    def __init__(self, height: int = 140) -> None:
        super().__init__()
        self.plot: Plot | None = None
        self.setMinimumSize(240, height)

    def set(self, plot: Plot | None) -> None:
        self.plot = plot
        self.setAccessibleName(plot.title if plot else "")
        self.setVisible(plot is not None)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if (plot := self.plot) is None:
            return
        area = QRectF(self.rect()).adjusted(48, 20, -8, -20)

        def at(x: float, y: float) -> QPointF:
            return QPointF(area.left() + x * area.width(), area.bottom() - y * area.height())

        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(theme.colour("ok_tint"))
            painter.drawPolygon(QPolygonF([at(*corner) for corner in plot.band]))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            write(painter, area.center().x(), 12, plot.title, ink="muted")
            for tick in plot.y_ticks:
                write(painter, 22, at(0, tick.at).y() + 4, tick.label, ink="muted")
                painter.setPen(theme.colour("line"))
                painter.drawLine(at(0, tick.at), at(1, tick.at))
            for tick in plot.x_ticks:
                write(painter, at(tick.at, 0).x(), area.bottom() + 15, tick.label, ink="muted")
            painter.setPen(theme.colour("edge"))
            painter.drawRect(area)
            for lines, pen in (
                (plot.edges, QPen(theme.colour("ok"), 1)),
                (plot.traces, QPen(theme.colour("accent"), 1.5)),
            ):
                painter.setPen(pen)
                for line in lines:
                    painter.drawPolyline(QPolygonF([at(*point) for point in line]))
            for point, words in plot.labels:
                write(painter, at(*point).x(), at(*point).y() - 4, words)
            for dot in plot.dots:
                centre = at(dot.x, dot.y)
                theme.state_icon(dot.state).paint(painter, round(centre.x()) - 7, round(centre.y()) - 7, 14, 14)
