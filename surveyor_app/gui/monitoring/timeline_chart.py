"""Channels against time, which zoom with the wheel or + and −, and move by dragging or the arrow keys."""

from collections.abc import Mapping, Sequence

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

_LEFT, _BOTTOM, _SHORTEST_MS = 52, 20, 60_000


class TimelineView(QWidget):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setToolTip(tr("Zoom with the wheel or + and −. Drag, or use the arrow keys. Home shows everything."))
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMinimumHeight(170)
        self._times: Times = np.zeros(0, np.int64)
        self._lanes: list[tuple[str, Values, float]] = []
        self._marks: Sequence[tuple[int, int, str]] = ()
        self.span, self._whole, self._held = (0.0, 1.0), (0.0, 1.0), 0.0

    def set(self, times: Times, lanes: Mapping[str, Values], marks: Sequence[tuple[int, int, str]]) -> None:
        """`marks` are start, end and words."""
        self._marks = marks
        if times is not self._times:
            self._times = times
            self._lanes = [
                (name, values, max(float(np.fmax.reduce(values, initial=0)), 1) * 1.35)
                for name, values in lanes.items()
            ]
            self._whole = self.span = (float(times[0]), float(times[-1]) + 1000) if len(times) else (0.0, 1.0)
        self.update()

    def show_span(self, start: float, end: float) -> None:
        first, last = self._whole
        length = min(max(end - start, _SHORTEST_MS), last - first)
        start = min(max(start, first), last - length)
        self.span = start, start + length
        self.update()

    def _zoom(self, by: float, about: float = 0.5) -> None:
        start, end = self.span
        pivot, length = start + about * (end - start), max((end - start) * by, _SHORTEST_MS)
        self.show_span(pivot - about * length, pivot + (1 - about) * length)

    def _shift(self, share: float) -> None:
        self.show_span(*(edge + share * (self.span[1] - self.span[0]) for edge in self.span))

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._zoom(0.998 ** event.angleDelta().y(), (event.position().x() - _LEFT) / (self.width() - _LEFT))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._held = event.position().x()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._shift((self._held - event.position().x()) / (self.width() - _LEFT))
        self._held = event.position().x()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if zoom := {Qt.Key.Key_Plus: 0.5, Qt.Key.Key_Equal: 0.5, Qt.Key.Key_Minus: 2, Qt.Key.Key_Home: 1e9}.get(
            Qt.Key(event.key())
        ):
            self._zoom(zoom)
        elif shift := {Qt.Key.Key_Left: -0.2, Qt.Key.Key_Right: 0.2}.get(Qt.Key(event.key())):
            self._shift(shift)
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        (start, end), area = self.span, QRectF(self.rect()).adjusted(_LEFT, 0, -1, -_BOTTOM)
        if not len(self._times):
            return
        placed: list[float] = []
        with QPainter(self) as painter:
            for first, last, words in self._marks:
                left, right = (area.left() + (each - start) / (end - start) * area.width() for each in (first, last))
                if right >= area.left() and left <= area.right():
                    painter.fillRect(
                        QRectF(left - 1, 0, max(right - left, 3), area.height()).intersected(area),
                        theme.colour("method"),
                    )
                    centre = (max(left, area.left()) + min(right, area.right())) / 2
                    write(
                        painter,
                        centre,
                        area.bottom() - 4 - 12 * sum(abs(centre - each) < 10 for each in placed),
                        words,
                        bold=True,
                    )
                    placed.append(centre)
            height = area.height() / len(self._lanes)
            for index, lane in enumerate(self._lanes):
                self._paint_lane(painter, QRectF(area.left(), index * height, area.width(), height), *lane)
            for share in (0.1, 0.3, 0.5, 0.7, 0.9):
                write(
                    painter,
                    area.left() + share * area.width(),
                    area.bottom() + 15,
                    format_value(moment(start + share * (end - start))),
                    ink="muted",
                )

    def _paint_lane(self, painter: QPainter, box: QRectF, name: str, values: Values, top: float) -> None:
        columns = envelope(self._times, values, *self.span, int(box.width()))
        # Neighbouring samples are joined, but nothing is drawn across a gap in the log.
        reach = max(
            2.5 * float(np.diff(self._times[:100]).min(initial=10**9)) / (self.span[1] - self.span[0]) * box.width(), 1
        )
        lines, last = [], None
        for x, low, high in columns:
            foot, head = (QPointF(box.left() + x, box.bottom() - value / top * box.height()) for value in (low, high))
            lines.append(QLineF(foot, head + QPointF(0, -0.5)))
            if last and foot.x() - last.x() <= reach:
                lines.append(QLineF(last, foot))
            last = head
        painter.setPen(theme.colour("accent"))
        painter.drawLines(lines)
        painter.setPen(theme.colour("accent" if self.hasFocus() else "edge"))
        painter.drawRect(box)
        for tick in axis([top / 10, top * 0.8])[1][1::2]:
            write(
                painter, _LEFT / 2, box.bottom() - float(tick.label) / top * box.height() + 4, tick.label, ink="muted"
            )
        write(painter, box.left() + 44, box.top() + 14, name, ink="muted")
