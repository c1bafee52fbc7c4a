"""Prints a PDF through the system's print dialog."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtGui import QPageSize, QPainter
from PySide6.QtPdf import QPdfDocument
from PySide6.QtWidgets import QWidget

from surveyor_app.domain.errors import SaveError
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.widgets.pdf_view import render_with_stamps

if TYPE_CHECKING:
    from PySide6.QtPrintSupport import QPrinter

_DOTS_PER_INCH = 300
_POINTS_PER_INCH = 72


def choose_printer(parent: QWidget, printer: "QPrinter") -> bool:
    """Show the system's print dialog. Return False if the user cancels."""
    from PySide6.QtPrintSupport import QPrintDialog

    return bool(QPrintDialog(printer, parent).exec())


def print_pdf(parent: QWidget, pdf: QPdfDocument, name: str) -> str:
    """Print the PDF. Return a message for the user, which is empty if the user cancels."""
    from PySide6.QtPrintSupport import QPrinter

    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setDocName(tr("{name} printed", name=name))
    printer.setPageSize(QPageSize(pdf.pagePointSize(0), QPageSize.Unit.Point))
    printer.setFullPage(True)
    if not choose_printer(parent, printer):
        return ""
    _paint_pages(printer, pdf)
    if printer.outputFileName():
        return tr(
            "Printed to a file of pictures, with no digital signature and no data. To hand a report over, use "
            "Save as PDF."
        )
    return tr("Sent to the printer.")


def _paint_pages(printer: "QPrinter", pdf: QPdfDocument) -> None:
    """Send the pages that the user chose to the printer, as pictures."""
    painter = QPainter()
    ranges = printer.pageRanges()
    if not painter.begin(printer):
        raise SaveError(tr("The printer did not take the document."))
    pages = [page for page in range(pdf.pageCount()) if ranges.isEmpty() or ranges.contains(page + 1)]
    for position, page in enumerate(pages):
        if position > 0:
            printer.newPage()
        size_in_dots = pdf.pagePointSize(page) * _DOTS_PER_INCH / _POINTS_PER_INCH
        picture = render_with_stamps(pdf, page, size_in_dots.toSize())
        size_on_paper = picture.size().scaled(painter.viewport().size(), Qt.AspectRatioMode.KeepAspectRatio)
        painter.drawImage(QRect(QPoint(), size_on_paper), picture)
    if not painter.end():
        raise SaveError(tr("The printer did not take the document."))
