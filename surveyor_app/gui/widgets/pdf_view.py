"""A PDF on the screen."""

from PySide6.QtCore import QBuffer, QByteArray, QIODevice, QPoint, QPointF, QRect, QSize, Qt
from PySide6.QtGui import QImage, QPainter, QPaintEvent
from PySide6.QtPdf import QPdfDocument, QPdfDocumentRenderOptions
from PySide6.QtPdfWidgets import QPdfView
from PySide6.QtWidgets import QWidget

from surveyor_app.domain.values.language import tr
from surveyor_app.gui.widgets.labels import label
from surveyor_app.gui.widgets.layout import button, row


def render_with_stamps(pdf: QPdfDocument, page: int, size: QSize) -> QImage:
    """Return a picture of one page on white paper, with its signature stamps."""
    options = QPdfDocumentRenderOptions()
    options.setRenderFlags(QPdfDocumentRenderOptions.RenderFlag.Annotations)
    paper = QImage(size, QImage.Format.Format_RGB32)
    paper.fill(Qt.GlobalColor.white)
    with QPainter(paper) as painter:
        painter.drawImage(0, 0, pdf.render(page, size, options))
    return paper


class PdfView(QPdfView):
    """Shows a PDF. Its owner places `controls`, which has the page number and the zoom buttons."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self.pdf = QPdfDocument(self)
        self._buffer = QBuffer(self)
        self._is_signed = False
        self._first_page = QImage()
        self.setDocument(self.pdf)
        self.setPageMode(QPdfView.PageMode.MultiPage)
        self.setAccessibleName(name)
        self.setPageSpacing(12)
        self._page_label = label(role="muted", wrap=False)
        self.pageNavigator().currentPageChanged.connect(self._show_page_number)
        self.controls = QWidget()
        self.controls.setLayout(
            row(
                self._page_label,
                button("", lambda: self._zoom(1 / 1.25), "magnify-minus-outline", "quiet", tr("Zoom out")),
                button("", lambda: self._zoom(1.25), "magnify-plus-outline", "quiet", tr("Zoom in")),
                gap=4,
            )
        )

    def show_pdf(self, data: bytes) -> bool:
        """Show a PDF. Return False if the data cannot be read as one."""
        scroll_position = self.verticalScrollBar().value()
        self.pdf.close()
        self._buffer.close()
        # A signature is a form widget, and Qt never draws those.
        # This copy, and only this copy, calls them stamps, so that they are shown and printed.
        self._buffer.setData(QByteArray(data.replace(b"/Subtype /Widget", b"/Subtype /Stamp ")))
        self._buffer.open(QIODevice.OpenModeFlag.ReadOnly)
        self.pdf.load(self._buffer)
        self.verticalScrollBar().setValue(scroll_position)
        self._is_signed = b"/ByteRange" in data
        self._first_page = QImage()
        self._show_page_number()
        return self.pdf.status() == QPdfDocument.Status.Ready

    def show_place(self, page: int, points_down: float) -> None:
        """Scroll to a point on a page, and put it a third of the way down the view."""
        self.pageNavigator().jump(page, QPointF(0, points_down))
        # Qt only goes to the top of the page, so the position of the scroll bar is calculated here.
        bar = self.verticalScrollBar()
        page_heights = [self.pdf.pagePointSize(index).height() for index in range(self.pdf.pageCount())]
        pixels_of_all_pages = bar.maximum() + bar.pageStep() - self.pageSpacing() * len(page_heights)
        pixels_per_point = pixels_of_all_pages / max(sum(page_heights), 1)
        points_from_start = sum(page_heights[:page]) + points_down
        pixels_from_start = points_from_start * pixels_per_point + self.pageSpacing() * page
        bar.setValue(round(pixels_from_start - bar.pageStep() / 3))

    def paintEvent(self, event: QPaintEvent) -> None:
        """Draw the first page of a signed PDF again with its stamps, because Qt's view leaves out annotations."""
        super().paintEvent(event)
        if self._is_signed and self.pdf.pageCount() and self.zoomMode() == QPdfView.ZoomMode.Custom:
            self._paint_first_page()

    def _paint_first_page(self) -> None:
        size = (self.pdf.pagePointSize(0) * self.screen().logicalDotsPerInch() / 72 * self.zoomFactor()).toSize()
        size_in_device_pixels = size * self.devicePixelRatioF()
        if self._first_page.size() != size_in_device_pixels:
            self._first_page = render_with_stamps(self.pdf, 0, size_in_device_pixels)
        margins = self.documentMargins()
        left_margin = max((self.viewport().width() - size.width()) // 2, margins.left())
        left = left_margin - self.horizontalScrollBar().value()
        top = margins.top() - self.verticalScrollBar().value()
        with QPainter(self.viewport()) as painter:
            painter.drawImage(QRect(QPoint(left, top), size), self._first_page)

    def _show_page_number(self) -> None:
        pages = self.pdf.pageCount()
        if pages:
            page = self.pageNavigator().currentPage() + 1
            self._page_label.setText(tr("Page {page} of {pages}", page=page, pages=pages))
        else:
            self._page_label.setText("")

    def _zoom(self, factor: float) -> None:
        self.setZoomMode(QPdfView.ZoomMode.Custom)
        zoom = self.zoomFactor() * factor
        self.setZoomFactor(min(max(zoom, 0.3), 4))
