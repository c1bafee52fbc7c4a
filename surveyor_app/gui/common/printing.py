"""A PDF on paper, through the system's dialog."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtGui import QPageSize, QPainter
from PySide6.QtPdf import QPdfDocument
from PySide6.QtWidgets import QWidget

from surveyor_app.domain.errors import SaveError
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.widgets.pdf_view import with_stamps

if TYPE_CHECKING:
    from PySide6.QtPrintSupport import QPrinter

_DOTS_AN_INCH = 300


def choose_printer(parent: QWidget, printer: "QPrinter") -> bool:
    from PySide6.QtPrintSupport import QPrintDialog

    return bool(QPrintDialog(printer, parent).exec())


def print_pdf(parent: QWidget, pdf: QPdfDocument, name: str) -> str:
    """Gives what to tell the user; nothing if they gave up."""
    from PySide6.QtPrintSupport import QPrinter

    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setDocName(tr("{name} printed", name=name))
    printer.setPageSize(QPageSize(pdf.pagePointSize(0), QPageSize.Unit.Point))
    printer.setFullPage(True)
    if not choose_printer(parent, printer):
        return ""
    painter, wanted = QPainter(), printer.pageRanges()
    if not painter.begin(printer):
        raise SaveError(tr("The printer did not take the document."))
    pages = [page for page in range(pdf.pageCount()) if wanted.isEmpty() or wanted.contains(page + 1)]

    for count, page in enumerate(pages):
        if count:
            printer.newPage()
        paper = with_stamps(pdf, page, (pdf.pagePointSize(page) * _DOTS_AN_INCH / 72).toSize())
        size = paper.size().scaled(painter.viewport().size(), Qt.AspectRatioMode.KeepAspectRatio)
        painter.drawImage(QRect(QPoint(), size), paper)
    if not painter.end():
        raise SaveError(tr("The printer did not take the document."))
    if printer.outputFileName():
        return tr(
            "Printed to a file of pictures, with no digital signature and no data. To hand a report over, use "
            "Save as PDF."
        )
    return tr("Sent to the printer.")
