"""A PDF on the screen."""

from PySide6.QtCore import QBuffer, QByteArray, QIODevice, QPoint, QPointF, QRect, QSize, Qt
from PySide6.QtGui import QImage, QPainter, QPaintEvent
from PySide6.QtPdf import QPdfDocument, QPdfDocumentRenderOptions
from PySide6.QtPdfWidgets import QPdfView
from PySide6.QtWidgets import QWidget

from surveyor_app.domain.values.language import tr
from surveyor_app.gui.widgets.labels import label
from surveyor_app.gui.widgets.layout import button, row


def with_stamps(pdf: QPdfDocument, page: int, size: QSize) -> QImage:
    """A page on white paper, with its signatures."""
    options, paper = QPdfDocumentRenderOptions(), QImage(size, QImage.Format.Format_RGB32)
    options.setRenderFlags(QPdfDocumentRenderOptions.RenderFlag.Annotations)
    paper.fill(Qt.GlobalColor.white)
    with QPainter(paper) as flatten:
        flatten.drawImage(0, 0, pdf.render(page, size, options))
    return paper


class PdfView(QPdfView):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.pdf, self._buffer = QPdfDocument(self), QBuffer(self)
        self._stamped, self._first_page = False, QImage()
        self.setDocument(self.pdf)
        self.setPageMode(QPdfView.PageMode.MultiPage)
        self.setAccessibleName(name)
        self.setPageSpacing(12)
        self._page = label(role="muted", wrap=False)
        self.pageNavigator().currentPageChanged.connect(self._count)
        self.controls = QWidget()
        self.controls.setLayout(
            row(
                self._page,
                button("", lambda: self._zoom(1 / 1.25), "magnify-minus-outline", "quiet", tr("Zoom out")),
                button("", lambda: self._zoom(1.25), "magnify-plus-outline", "quiet", tr("Zoom in")),
                gap=4,
            )
        )

    def show_pdf(self, data: bytes) -> bool:
        """False if it is no PDF that can be read."""
        top = self.verticalScrollBar().value()
        self.pdf.close()
        self._buffer.close()
        # Qt never draws a form's widgets, which signatures are. As stamps, in this copy alone, they show and print.
        self._buffer.setData(QByteArray(data.replace(b"/Subtype /Widget", b"/Subtype /Stamp ")))
        self._buffer.open(QIODevice.OpenModeFlag.ReadOnly)
        self.pdf.load(self._buffer)
        self.verticalScrollBar().setValue(top)
        self._stamped, self._first_page = b"/ByteRange" in data, QImage()
        self._count()
        return self.pdf.status() == QPdfDocument.Status.Ready

    def show_place(self, page: int, points_down: float) -> None:
        """Qt itself goes no closer than the top of the page."""
        self.pageNavigator().jump(page, QPointF(0, points_down))
        bar, heights = (
            self.verticalScrollBar(),
            [self.pdf.pagePointSize(n).height() for n in range(self.pdf.pageCount())],
        )
        scale = (bar.maximum() + bar.pageStep() - self.pageSpacing() * len(heights)) / max(sum(heights), 1)
        bar.setValue(
            round((sum(heights[:page]) + points_down) * scale + self.pageSpacing() * page - bar.pageStep() / 3)
        )

    def paintEvent(self, event: QPaintEvent) -> None:
        """Qt's view leaves out annotations, so a signed first page is drawn over with its stamps."""
        super().paintEvent(event)
        if not (self._stamped and self.pdf.pageCount() and self.zoomMode() == QPdfView.ZoomMode.Custom):
            return
        size = (self.pdf.pagePointSize(0) * self.screen().logicalDotsPerInch() / 72 * self.zoomFactor()).toSize()
        if self._first_page.size() != size * self.devicePixelRatioF():
            self._first_page = with_stamps(self.pdf, 0, size * self.devicePixelRatioF())
        left = max((self.viewport().width() - size.width()) // 2, self.documentMargins().left())
        corner = QPoint(
            left - self.horizontalScrollBar().value(), self.documentMargins().top() - self.verticalScrollBar().value()
        )
        with QPainter(self.viewport()) as painter:
            painter.drawImage(QRect(corner, size), self._first_page)

    def _count(self) -> None:
        pages = self.pdf.pageCount()
        self._page.setText(
            tr("Page {page} of {pages}", page=self.pageNavigator().currentPage() + 1, pages=pages) if pages else ""
        )

    def _zoom(self, by: float) -> None:
        self.setZoomMode(QPdfView.ZoomMode.Custom)
        self.setZoomFactor(min(max(self.zoomFactor() * by, 0.3), 4))
