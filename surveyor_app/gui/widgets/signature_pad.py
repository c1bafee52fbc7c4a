"""A place to write a signature with mouse, pen or finger."""

from PySide6.QtCore import QBuffer, QPoint, QRect, Qt
from PySide6.QtGui import QColor, QImage, QImageWriter, QMouseEvent, QPainter, QPainterPath, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from surveyor_app.gui.widgets import theme


class SignaturePad(QWidget):
    """Shows a signature that the user draws, or a picture of one."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setFixedSize(280, 120)
        self.setCursor(Qt.CursorShape.CrossCursor)
        self._strokes = QPainterPath()
        self._picture = QImage()

    def show_picture(self, data: bytes = b"") -> None:
        """Replace the signature with a picture. With no data, clear the pad."""
        self._strokes = QPainterPath()
        self._picture = QImage.fromData(data)
        self.update()

    def image(self) -> bytes | None:
        """Return the signature as a PNG file, or None if the pad is blank."""
        if self._strokes.isEmpty() and self._picture.isNull():
            return None
        paper = QImage(self.size() * 3, QImage.Format.Format_RGB32)
        with QPainter(paper) as painter:
            painter.scale(3, 3)
            self._draw(painter)
        buffer = QBuffer()
        QImageWriter(buffer, b"png").write(paper)
        return bytes(buffer.data().data())

    def _draw(self, painter: QPainter) -> None:
        painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.SmoothPixmapTransform)
        painter.fillRect(self.rect(), Qt.GlobalColor.white)
        picture_size = self._picture.size().scaled(self.size(), Qt.AspectRatioMode.KeepAspectRatio)
        painter.drawImage(QRect(QPoint(), picture_size), self._picture)
        painter.strokePath(self._strokes, QPen(QColor("#10286e"), 2.5, c=Qt.PenCapStyle.RoundCap))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            self._draw(painter)
            painter.setPen(theme.colour("edge"))
            painter.drawRect(self.rect())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._strokes.moveTo(event.position())

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._strokes.lineTo(event.position())
        self.update()
