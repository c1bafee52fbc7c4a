"""Questions that the window has to ask before it can go on."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from pydantic import ValidationError
from PySide6.QtCore import QEvent, QStandardPaths, Qt
from PySide6.QtWidgets import QApplication, QDialog, QFileDialog, QWidget

from surveyor_app.domain.errors import InvalidField, SurveyorError
from surveyor_app.domain.values.language import capitalised, tr
from surveyor_app.gui.widgets.fields import Field
from surveyor_app.gui.widgets.form import Form
from surveyor_app.gui.widgets.labels import label, no_mnemonic
from surveyor_app.gui.widgets.layout import PAGE, button, chain_focus, column, row
from surveyor_app.presentation.validation_text import cause_of
from surveyor_app.services.user_data import preferences

SHIP_FILES = tr("Ship files") + " (*.ship)"
TABLES = tr("Tables") + " (*.csv *.tsv *.txt *.xlsx *.xlsm *.xls *.ods)"
TOML_FILES = "TOML (*.toml)"
WORKBOOKS = tr("Workbooks") + " (*.xlsx)"
TECHNICAL_FILES = tr("Technical files") + " (*.pdf *.xlsx *.xls *.ods *.toml)"
PDF_FILES = "PDF (*.pdf)"
PICTURES = tr("Pictures") + " (*.png *.jpg *.jpeg *.heic *.bmp *.gif *.tif *.tiff *.webp)"


@contextmanager
def waiting() -> Iterator[None]:
    """For work of a second or so."""
    QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
    try:
        yield
    finally:
        QApplication.restoreOverrideCursor()


def usual_folder() -> Path:
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    folders = (Path(each) for each in (preferences.get("folder", ""), documents) if each)
    return next((folder for folder in folders if folder.is_dir()), Path.home())


def _noted(name: str) -> Path | None:
    if name:
        preferences.keep(folder=str(Path(name).parent))
    return Path(name) if name else None


def file_to_open(parent: QWidget, title: str, kinds: str) -> Path | None:
    name, _ = QFileDialog.getOpenFileName(parent, title, str(usual_folder()), f"{kinds};;{tr('All files')} (*)")
    return _noted(name)


def files_to_open(parent: QWidget, title: str, kinds: str) -> list[Path]:
    names, _ = QFileDialog.getOpenFileNames(parent, title, str(usual_folder()), f"{kinds};;{tr('All files')} (*)")
    return [path for name in names if (path := _noted(name))]


def folder_to_open(parent: QWidget, title: str) -> Path | None:
    name = QFileDialog.getExistingDirectory(parent, title, str(usual_folder()))
    return Path(name) if name else None


def file_to_save(parent: QWidget, title: str, kinds: str, proposed: Path) -> Path | None:
    """Always with the proposed suffix."""
    path = _noted(QFileDialog.getSaveFileName(parent, title, str(proposed), kinds)[0])
    if path is None or path.suffix.lower() == proposed.suffix.lower():
        return path
    path = path.with_name(path.name + proposed.suffix)
    # The system's dialog has only asked about the name without the suffix.
    question = tr("{name} exists already.", name=path.name)
    return path if not path.exists() or choose(parent, title, question, [tr("Replace it")]) == 0 else None


class Dialog(QDialog):
    def __init__(self, parent: QWidget, title: str, width: int = 520) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setMinimumWidth(width)

    def enlarge(self, width: int = 1100, height: int = 800) -> None:
        """As far as the screen allows."""
        room = self.screen().availableGeometry()
        behind = self.parentWidget()
        top = behind.window().size() if behind else room.size()
        self.resize(min(width, top.width() - 40), min(height, top.height() - 30))

    def event(self, event: QEvent) -> bool:
        """Qt does not make room when a field or a wrapped message appears."""
        handled = super().event(event)
        if event.type() == QEvent.Type.LayoutRequest and (needed := self.heightForWidth(self.width())) > self.height():
            self.resize(self.width(), min(needed, self.screen().availableGeometry().height() - 40))
        return handled

    def run(self) -> int:
        chain_focus(self)
        try:
            return self.exec()
        finally:
            self.deleteLater()


def choose(parent: QWidget, title: str, question: str, answers: Sequence[str]) -> int | None:
    """The index of the answer; None for Cancel. No answer is the default."""
    dialog = Dialog(parent, title)
    cancel = button(tr("Cancel"), dialog.reject)
    buttons = [button(no_mnemonic(words), partial(dialog.done, i + 1)) for i, words in enumerate(answers)]
    dialog.setLayout(column(label(title, "section"), label(question), *buttons, row(None, cancel), margins=PAGE))
    cancel.setFocus()
    return done - 1 if (done := dialog.run()) else None


class FormDialog(Dialog):
    """Stays open until `accept_with` takes the values, and shows its objection at the field."""

    def __init__(
        self,
        parent: QWidget,
        title: str,
        fields: Sequence[Field],
        start: object,
        action: str,
        accept_with: Callable[..., object],
        intro: str = "",
        columns: int = 2,
    ) -> None:
        super().__init__(parent, title, 300 * max(columns, 2))
        self.form, self._accept_with, self.problem = Form(fields, columns=columns), accept_with, label(role="error")
        self.form.load(start)
        self.ok = button(action, self.accept, role="primary")
        self.ok.setDefault(True)
        self.body = column(label(title, "section"), *([label(intro, "muted")] if intro else []), self.form, gap=12)
        self.setLayout(
            column(self.body, self.problem, None, row(None, button(tr("Cancel"), self.reject), self.ok), margins=PAGE)
        )

    def accept(self) -> None:
        self.problem.clear()
        if (values := self.form.values()) is None:
            return
        try:
            self._accept_with(**values)
        except ValidationError as invalid:
            self._object(invalid, values)
        except InvalidField as refused:
            self._mark(refused.key, str(refused))
        except SurveyorError as error:
            self.problem.setText(capitalised(str(error)))
        else:
            super().accept()

    def _object(self, invalid: ValidationError, values: Mapping[str, Any]) -> None:
        for error in reversed(invalid.errors()):
            self._mark(str(next((step for step in error["loc"] if step in values), "")), cause_of(error))

    def _mark(self, key: str, cause: str) -> None:
        if key in self.form.boxes and self.form.boxes[key].isVisibleTo(self):
            self.form.mark(key, cause)
            self.form.boxes[key].setFocus()
        else:
            self.problem.setText(capitalised(cause))
