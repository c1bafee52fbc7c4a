"""A place to write a signature with mouse, pen or finger."""

from PySide6.QtCore import QBuffer, QPoint, QRect, Qt
from PySide6.QtGui import QColor, QImage, QImageWriter, QMouseEvent, QPainter, QPainterPath, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from surveyor_app.gui.widgets import theme


class Scribble(QWidget):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setFixedSize(280, 120)
        self.setCursor(Qt.CursorShape.CrossCursor)
        self._ink, self._picture = QPainterPath(), QImage()

    def show_picture(self, data: bytes = b"") -> None:
        """With nothing, it is wiped."""
        self._ink, self._picture = QPainterPath(), QImage.fromData(data)
        self.update()

    def image(self) -> bytes | None:
        """As PNG; None while it is blank."""
        if self._ink.isEmpty() and self._picture.isNull():
            return None
        paper, buffer = QImage(self.size() * 3, QImage.Format.Format_RGB32), QBuffer()
        with QPainter(paper) as painter:
            painter.scale(3, 3)
            self._draw(painter)
        QImageWriter(buffer, b"png").write(paper)
        return bytes(buffer.data().data())

    def _draw(self, painter: QPainter) -> None:
        painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.SmoothPixmapTransform)
        painter.fillRect(self.rect(), Qt.GlobalColor.white)
        painter.drawImage(
            QRect(QPoint(), self._picture.size().scaled(self.size(), Qt.AspectRatioMode.KeepAspectRatio)), self._picture
        )
        painter.strokePath(self._ink, QPen(QColor("#10286e"), 2.5, c=Qt.PenCapStyle.RoundCap))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            self._draw(painter)
            painter.setPen(theme.colour("edge"))
            painter.drawRect(self.rect())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._ink.moveTo(event.position())

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._ink.lineTo(event.position())
        self.update()
