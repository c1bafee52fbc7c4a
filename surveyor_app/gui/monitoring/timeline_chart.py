"""A chart of channels against time. It zooms with the wheel or + and −, and moves by dragging or the arrow keys."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from surveyor_app.domain.monitoring.log import Times, Values, moment
from surveyor_app.domain.values.language import format_value, tr
from surveyor_app.gui.widgets import theme
from surveyor_app.gui.widgets.plots import write
from surveyor_app.presentation.band_plots import axis
from surveyor_app.presentation.monitoring.log_plot import envelope

_LEFT_MARGIN = 52
_BOTTOM_MARGIN = 20
_SHORTEST_SPAN_MS = 60_000
_ZOOM_BY_KEY = {Qt.Key.Key_Plus: 0.5, Qt.Key.Key_Equal: 0.5, Qt.Key.Key_Minus: 2, Qt.Key.Key_Home: 1e9}
_SHIFT_BY_KEY = {Qt.Key.Key_Left: -0.2, Qt.Key.Key_Right: 0.2}


@dataclass(frozen=True)
class _Lane:
    name: str
    values: Values
    top: float
    """The value at the top edge of the lane."""

    def y_of(self, value: float, box: QRectF) -> float:
        return box.bottom() - value / self.top * box.height()


class TimelineView(QWidget):
    """Draws one lane for each channel, and marks the periods that are used."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setToolTip(tr("Zoom with the wheel or + and −. Drag, or use the arrow keys. Home shows everything."))
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMinimumHeight(170)
        self._times: Times = np.zeros(0, np.int64)
        self._lanes: list[_Lane] = []
        self._marks: Sequence[tuple[int, int, str]] = ()
        self.span = (0.0, 1.0)
        """The first and last time that is shown, in milliseconds."""
        self._whole_span = (0.0, 1.0)
        self._drag_x = 0.0

    def set(self, times: Times, lanes: Mapping[str, Values], marks: Sequence[tuple[int, int, str]]) -> None:
        """Show these channels. Each mark is a start, an end and a label. The zoom stays if the times are the same."""
        self._marks = marks
        if times is not self._times:
            self._times = times
            self._lanes = []
            for name, values in lanes.items():
                highest = float(np.fmax.reduce(values, initial=0))
                self._lanes.append(_Lane(name, values, top=max(highest, 1) * 1.35))
            self._whole_span = (0.0, 1.0)
            if len(times):
                self._whole_span = (float(times[0]), float(times[-1]) + 1000)
            self.span = self._whole_span
        self.update()

    def show_span(self, start: float, end: float) -> None:
        """Show this span of time, or the nearest one that lies within the log."""
        first, last = self._whole_span
        length = min(max(end - start, _SHORTEST_SPAN_MS), last - first)
        start = min(max(start, first), last - length)
        self.span = (start, start + length)
        self.update()

    def _zoom(self, factor: float, pivot_share: float = 0.5) -> None:
        """Multiply the span's length by `factor`. The time at `pivot_share` of the width stays where it is."""
        start, end = self.span
        pivot = start + pivot_share * (end - start)
        length = max((end - start) * factor, _SHORTEST_SPAN_MS)
        self.show_span(pivot - pivot_share * length, pivot + (1 - pivot_share) * length)

    def _shift(self, share: float) -> None:
        start, end = self.span
        distance = share * (end - start)
        self.show_span(start + distance, end + distance)

    def wheelEvent(self, event: QWheelEvent) -> None:
        pointer_share = (event.position().x() - _LEFT_MARGIN) / (self.width() - _LEFT_MARGIN)
        self._zoom(0.998 ** event.angleDelta().y(), pointer_share)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._drag_x = event.position().x()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._shift((self._drag_x - event.position().x()) / (self.width() - _LEFT_MARGIN))
        self._drag_x = event.position().x()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        if key in _ZOOM_BY_KEY:
            self._zoom(_ZOOM_BY_KEY[key])
        elif key in _SHIFT_BY_KEY:
            self._shift(_SHIFT_BY_KEY[key])
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        if not len(self._times):
            return
        area = QRectF(self.rect()).adjusted(_LEFT_MARGIN, 0, -1, -_BOTTOM_MARGIN)
        with QPainter(self) as painter:
            self._paint_marks(painter, area)
            height = area.height() / len(self._lanes)
            for index, lane in enumerate(self._lanes):
                self._paint_lane(painter, QRectF(area.left(), index * height, area.width(), height), lane)
            self._paint_time_axis(painter, area)

    def _x_of(self, time: float, area: QRectF) -> float:
        start, end = self.span
        return area.left() + (time - start) / (end - start) * area.width()

    def _paint_marks(self, painter: QPainter, area: QRectF) -> None:
        label_centres: list[float] = []
        for start, end, label in self._marks:
            left = self._x_of(start, area)
            right = self._x_of(end, area)
            if right < area.left() or left > area.right():
                continue
            band = QRectF(left - 1, 0, max(right - left, 3), area.height())
            painter.fillRect(band.intersected(area), theme.colour("method"))
            # Labels that would overlap are stacked.
            centre = (max(left, area.left()) + min(right, area.right())) / 2
            labels_below = sum(1 for other in label_centres if abs(centre - other) < 10)
            write(painter, centre, area.bottom() - 4 - 12 * labels_below, label, bold=True)
            label_centres.append(centre)

    def _paint_time_axis(self, painter: QPainter, area: QRectF) -> None:
        start, end = self.span
        for share in (0.1, 0.3, 0.5, 0.7, 0.9):
            label = format_value(moment(start + share * (end - start)))
            write(painter, area.left() + share * area.width(), area.bottom() + 15, label, ink="muted")

    def _paint_lane(self, painter: QPainter, box: QRectF, lane: _Lane) -> None:
        painter.setPen(theme.colour("accent"))
        painter.drawLines(self._trace(box, lane))
        painter.setPen(theme.colour("accent" if self.hasFocus() else "edge"))
        painter.drawRect(box)
        _, ticks = axis([lane.top / 10, lane.top * 0.8])
        for tick in ticks[1::2]:
            write(painter, _LEFT_MARGIN / 2, lane.y_of(float(tick.label), box) + 4, tick.label, ink="muted")
        write(painter, box.left() + 44, box.top() + 14, lane.name, ink="muted")

    def _trace(self, box: QRectF, lane: _Lane) -> list[QLineF]:
        """Return the lines of a channel. Neighbouring samples are joined, but nothing crosses a gap in the log."""
        start, end = self.span
        sample_interval = float(np.diff(self._times[:100]).min(initial=10**9))
        widest_join = max(2.5 * sample_interval / (end - start) * box.width(), 1)
        lines = []
        previous = None
        for x, low, high in envelope(self._times, lane.values, start, end, int(box.width())):
            low_point = QPointF(box.left() + x, lane.y_of(low, box))
            high_point = QPointF(box.left() + x, lane.y_of(high, box))
            lines.append(QLineF(low_point, high_point + QPointF(0, -0.5)))
            if previous and low_point.x() - previous.x() <= widest_join:
                lines.append(QLineF(previous, low_point))
            previous = high_point
        return lines
