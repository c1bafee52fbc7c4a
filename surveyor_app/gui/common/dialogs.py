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
    """Show the wait cursor during the `with` block. Use it for work that takes about a second."""
    QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
    try:
        yield
    finally:
        QApplication.restoreOverrideCursor()


def usual_folder() -> Path:
    """Return the first of these folders that exists: the one used last, the user's documents, the home folder."""
    last_used = preferences.get("folder", "")
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    for name in (last_used, documents):
        if name and Path(name).is_dir():
            return Path(name)
    return Path.home()


def _remember_folder_of(name: str) -> Path | None:
    """Remember the folder of a chosen file, and return the file's path. An empty name means that none was chosen."""
    if not name:
        return None
    path = Path(name)
    preferences.keep(folder=str(path.parent))
    return path


def _with_all_files(kinds: str) -> str:
    return f"{kinds};;{tr('All files')} (*)"


def file_to_open(parent: QWidget, title: str, kinds: str) -> Path | None:
    """Ask for a file to open. Return None if the user cancels."""
    name, _ = QFileDialog.getOpenFileName(parent, title, str(usual_folder()), _with_all_files(kinds))
    return _remember_folder_of(name)


def files_to_open(parent: QWidget, title: str, kinds: str) -> list[Path]:
    """Ask for one or more files to open. The list is empty if the user cancels."""
    names, _ = QFileDialog.getOpenFileNames(parent, title, str(usual_folder()), _with_all_files(kinds))
    paths = []
    for name in names:
        if path := _remember_folder_of(name):
            paths.append(path)
    return paths


def folder_to_open(parent: QWidget, title: str) -> Path | None:
    """Ask for a folder. Return None if the user cancels."""
    name = QFileDialog.getExistingDirectory(parent, title, str(usual_folder()))
    if not name:
        return None
    return Path(name)


def file_to_save(parent: QWidget, title: str, kinds: str, proposed: Path) -> Path | None:
    """Ask where to save a file. Return a path that always has the proposed suffix, or None if the user cancels."""
    name, _ = QFileDialog.getSaveFileName(parent, title, str(proposed), kinds)
    path = _remember_folder_of(name)
    if path is None or path.suffix.lower() == proposed.suffix.lower():
        return path
    path = path.with_name(path.name + proposed.suffix)
    if path.exists():
        # The system's dialog has only asked about the name without the suffix.
        question = tr("{name} exists already.", name=path.name)
        answer = choose(parent, title, question, [tr("Replace it")])
        if answer is None:
            return None
    return path


class Dialog(QDialog):
    """The base class of every dialog in the program."""

    def __init__(self, parent: QWidget, title: str, width: int = 520) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setMinimumWidth(width)

    def enlarge(self, width: int = 1100, height: int = 800) -> None:
        """Resize the dialog to this size, but keep it smaller than the window behind it, or than the screen."""
        available = self.screen().availableGeometry().size()
        if parent := self.parentWidget():
            available = parent.window().size()
        self.resize(min(width, available.width() - 40), min(height, available.height() - 30))

    def event(self, event: QEvent) -> bool:
        """Make the dialog taller when a field or a wrapped message appears, because Qt does not."""
        handled = super().event(event)
        if event.type() == QEvent.Type.LayoutRequest:
            needed_height = self.heightForWidth(self.width())
            if needed_height > self.height():
                greatest_height = self.screen().availableGeometry().height() - 40
                self.resize(self.width(), min(needed_height, greatest_height))
        return handled

    def run(self) -> int:
        """Show the dialog until it closes, and return its result. The dialog is deleted afterwards."""
        chain_focus(self)
        try:
            return self.exec()
        finally:
            self.deleteLater()


def choose(parent: QWidget, title: str, question: str, answers: Sequence[str]) -> int | None:
    """Ask a question. Return the index of the answer, or None for Cancel. No answer is the default."""
    dialog = Dialog(parent, title)
    cancel = button(tr("Cancel"), dialog.reject)
    # The dialog's result is 0 for Cancel, so the answers are numbered from 1.
    buttons = []
    for number, answer in enumerate(answers, 1):
        buttons.append(button(no_mnemonic(answer), partial(dialog.done, number)))
    dialog.setLayout(column(label(title, "section"), label(question), *buttons, row(None, cancel), margins=PAGE))
    cancel.setFocus()
    chosen_number = dialog.run()
    if not chosen_number:
        return None
    return chosen_number - 1


class FormDialog(Dialog):
    """A form that stays open until `accept_with` takes its values. If that refuses a value, its field says why."""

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
        self.form = Form(fields, columns=columns)
        self._accept_with = accept_with
        self.problem = label(role="error")
        self.form.load(start)
        self.ok = button(action, self.accept, role="primary")
        self.ok.setDefault(True)
        self.body = column(label(title, "section"), gap=12)
        if intro:
            self.body.addWidget(label(intro, "muted"))
        self.body.addWidget(self.form)
        buttons = row(None, button(tr("Cancel"), self.reject), self.ok)
        self.setLayout(column(self.body, self.problem, None, buttons, margins=PAGE))

    def accept(self) -> None:
        """Give the values to `accept_with`, and close the dialog if it takes them."""
        self.problem.clear()
        values = self.form.values()
        if values is None:
            return
        try:
            self._accept_with(**values)
        except ValidationError as invalid:
            self._show_validation_errors(invalid, values)
        except InvalidField as refused:
            self._show_field_error(refused.key, str(refused))
        except SurveyorError as error:
            self.problem.setText(capitalised(str(error)))
        else:
            super().accept()

    def _show_validation_errors(self, invalid: ValidationError, values: Mapping[str, Any]) -> None:
        # The first error is shown last, so that its field keeps the focus.
        for error in reversed(invalid.errors()):
            keys = [str(part) for part in error["loc"] if part in values]
            key = keys[0] if keys else ""
            self._show_field_error(key, cause_of(error))

    def _show_field_error(self, key: str, cause: str) -> None:
        """Show the cause at its field, or under the form if that field is not visible."""
        if key in self.form.boxes and self.form.boxes[key].isVisibleTo(self):
            self.form.mark(key, cause)
            self.form.boxes[key].setFocus()
        else:
            self.problem.setText(capitalised(cause))
