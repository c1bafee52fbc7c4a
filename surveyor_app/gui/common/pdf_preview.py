"""A document as it will print: made in the background, then saved or printed."""

from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QProgressBar, QWidget

from surveyor_app.domain.errors import SurveyorError
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.common import dialogs, printing
from surveyor_app.gui.common.background import Job
from surveyor_app.gui.widgets.banner import Banner
from surveyor_app.gui.widgets.layout import PAGE, button, column, focus_first, row
from surveyor_app.gui.widgets.pdf_view import PdfView
from surveyor_app.services.issuing import documents


class Preview(QWidget):
    """Shows a PDF, with buttons to save and print it."""

    said = Signal(str, bool)
    """Carries a message, and whether it is an error."""
    made = Signal()
    """Sent when the document is ready and shown."""

    def __init__(self, name: str, *actions: QWidget) -> None:
        super().__init__()
        self.pdf: bytes | None = None
        self._proposed = Path()
        self._job = Job(self)
        self.view = PdfView(name)
        self._progress = QProgressBar(maximum=0, textVisible=False)
        self._progress.setAccessibleName(tr("Making the document"))
        self._progress.setMaximumWidth(120)
        save_role = "" if actions else "primary"
        self._output_buttons = (
            button(tr("Save as PDF…"), self._save, "content-save-outline", save_role),
            button(tr("Print…"), self._print, "printer-outline"),
        )
        toolbar = row(*actions, *self._output_buttons, self._progress, None, self.view.controls)
        self.setLayout(column(toolbar, (self.view, 1)))

    def show_document(self, make: Callable[[], bytes], proposed: Path) -> None:
        """Call `make` on another thread, and show the PDF that it returns. `proposed` is where to save it."""
        self.pdf = None
        self._proposed = proposed
        self._job.start(make, self._show_result)
        self._update_controls()

    def _update_controls(self) -> None:
        self._progress.setVisible(self._job.running)
        for output_button in self._output_buttons:
            output_button.setEnabled(self.pdf is not None)

    def _show_result(self, future: Future[bytes]) -> None:
        self._update_controls()
        with self._reporting():
            self.pdf = future.result()
            self.view.show_pdf(self.pdf)
            self._update_controls()
            self.made.emit()

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        try:
            yield
        except SurveyorError as error:
            self.said.emit(str(error), True)

    def _save(self) -> None:
        with self._reporting():
            if not self.pdf:
                return
            if path := dialogs.file_to_save(self, tr("Save as PDF"), dialogs.PDF_FILES, self._proposed):
                documents.save(path, self.pdf)
                self.said.emit(tr("Saved as {path}.", path=path), False)

    def _print(self) -> None:
        with self._reporting():
            if message := printing.print_pdf(self, self.view.pdf, self._proposed.stem):
                self.said.emit(message, False)


def show_document(parent: QWidget, title: str, make: Callable[[], bytes], proposed: Path) -> None:
    """Show the PDF that `make` returns in a dialog, where the user can save or print it."""
    dialog = dialogs.Dialog(parent, title)
    preview = Preview(title)
    banner = Banner()
    preview.said.connect(banner.show_message)
    dialog.setLayout(column(banner, (preview, 1), row(None, button(tr("Close"), dialog.reject)), margins=PAGE))
    preview.made.connect(lambda: focus_first(preview))
    dialog.enlarge(920)
    preview.show_document(make, proposed)
    dialog.run()
