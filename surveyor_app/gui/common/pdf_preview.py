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
    said = Signal(str, bool)
    """A message, and whether it is an error."""
    made = Signal()

    def __init__(self, name: str, *actions: QWidget) -> None:
        super().__init__()
        self.pdf: bytes | None = None
        self._proposed, self._job, self.view = Path(), Job(self), PdfView(name)
        self._progress = QProgressBar(maximum=0, textVisible=False)
        self._progress.setAccessibleName(tr("Making the document"))
        self._progress.setMaximumWidth(120)
        self._outlets = (
            button(tr("Save as PDF…"), self._save, "content-save-outline", "" if actions else "primary"),
            button(tr("Print…"), self._print, "printer-outline"),
        )
        self.setLayout(column(row(*actions, *self._outlets, self._progress, None, self.view.controls), (self.view, 1)))

    def show_document(self, make: Callable[[], bytes], proposed: Path) -> None:
        """`make` runs on another thread."""
        self.pdf, self._proposed = None, proposed
        self._job.start(make, self._done)
        self._enable()

    def _enable(self) -> None:
        self._progress.setVisible(self._job.running)
        for outlet in self._outlets:
            outlet.setEnabled(self.pdf is not None)

    def _done(self, made: Future[bytes]) -> None:
        self._enable()
        with self._reporting():
            self.pdf = made.result()
            self.view.show_pdf(self.pdf)
            self._enable()
            self.made.emit()

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        try:
            yield
        except SurveyorError as error:
            self.said.emit(str(error), True)

    def _save(self) -> None:
        with self._reporting():
            if self.pdf and (path := dialogs.file_to_save(self, tr("Save as PDF"), dialogs.PDF_FILES, self._proposed)):
                documents.save(path, self.pdf)
                self.said.emit(tr("Saved as {path}.", path=path), False)

    def _print(self) -> None:
        with self._reporting():
            if outcome := printing.print_pdf(self, self.view.pdf, self._proposed.stem):
                self.said.emit(outcome, False)


def show_document(parent: QWidget, title: str, make: Callable[[], bytes], proposed: Path) -> None:
    dialog, preview, banner = dialogs.Dialog(parent, title), Preview(title), Banner()
    preview.said.connect(banner.say)
    dialog.setLayout(column(banner, (preview, 1), row(None, button(tr("Close"), dialog.reject)), margins=PAGE))
    preview.made.connect(lambda: focus_first(preview))
    dialog.enlarge(920)
    preview.show_document(make, proposed)
    dialog.run()
