"""Labelled fields that save themselves one by one, and show a mistake where it was made."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, Protocol

from pydantic import ValidationError
from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QGridLayout, QLineEdit, QWidget

from surveyor_app.domain.errors import UnreadableValue
from surveyor_app.domain.values.language import capitalised, tr
from surveyor_app.gui.widgets.choices import Picker
from surveyor_app.gui.widgets.fields import Choice, Day, Field, Flag, LongText, Number, Secret, Suggested
from surveyor_app.gui.widgets.labels import label, no_mnemonic
from surveyor_app.gui.widgets.layout import column, panel, row, set_role
from surveyor_app.gui.widgets.text_boxes import Entry, LongEntry
from surveyor_app.presentation.validation_text import cause_of

Box = Entry | LongEntry | Picker | QCheckBox


class Drafts(Protocol):
    """Stores typed text that is not yet a valid value."""

    def draft(self, key: str) -> str: ...
    def keep_draft(self, key: str, text: str) -> None: ...


class Form(QWidget):
    """Shows fields in columns, each with its label and its error message."""

    touched = Signal()
    """Sent on every key press and click, before anything is saved."""

    def __init__(
        self,
        fields: Sequence[Field],
        save: Callable[..., object] | None = None,
        columns: int = 2,
        drafts: Drafts | None = None,
    ) -> None:
        """Create the form.

        `save` takes one field by keyword. It may refuse the value with `UnreadableValue` or pydantic's error.
        """
        super().__init__()
        self.fields = {field.key: field for field in fields}
        self.boxes = {field.key: self._create_box(field) for field in fields}
        self._errors = {field.key: label(role="error") for field in fields}
        self._cells: dict[str, QWidget] = {}
        self._save = save
        self._drafts = drafts
        self._scope = ""
        self._columns = columns
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setHorizontalSpacing(16)
        self._grid.setVerticalSpacing(8)
        for index in range(columns):
            self._grid.setColumnStretch(index, 1)
        for field in fields:
            self._cells[field.key] = self._create_cell(field)
        self._hidden: frozenset[str] | None = None
        self.hide_fields()

    def _create_cell(self, field: Field) -> QWidget:
        """Return a widget with the field's label, box, unit and error message."""
        box = self.boxes[field.key]
        error = self._errors[field.key]
        error.hide()
        if isinstance(field, Flag):
            return panel(column(None, box, error, gap=2))
        box_and_unit = row((box, 1), gap=6)
        if isinstance(field, Number) and field.unit:
            box_and_unit.addWidget(label(field.unit, "muted", wrap=False))
        return panel(column(label(field.title, "label"), box_and_unit, error, None, gap=2))

    def _create_box(self, field: Field) -> Box:
        if isinstance(field, Flag):
            check_box = QCheckBox(no_mnemonic(field.title))
            check_box.clicked.connect(lambda: self._save_choice(field, check_box.isChecked()))
            return check_box
        if isinstance(field, Choice):
            picker = Picker(field.title, field.options)
            picker.picked.connect(lambda: self._save_choice(field, picker.value))
            return picker
        if isinstance(field, LongText):
            long_entry = LongEntry(field.title, field.hint)
            long_entry.typing.typed.connect(partial(self._save_text, field))
            return long_entry
        return self._create_entry(field)

    def _create_entry(self, field: Field) -> Entry:
        hint = field.hint
        if not hint and isinstance(field, Day):
            hint = tr("as 18 Nov 2026")
        entry = Entry(field.title, hint)
        entry.typing.typed.connect(partial(self._save_text, field))
        entry.textEdited.connect(self.touched)
        entry.returnPressed.connect(lambda: self._retry_if_marked(field, entry.text()))
        if isinstance(field, Number):
            entry.setAlignment(Qt.AlignmentFlag.AlignRight)
        if isinstance(field, Secret):
            entry.setEchoMode(QLineEdit.EchoMode.Password)
        if isinstance(field, Suggested):
            entry.suggest(field.suggestions)
        return entry

    def hide_fields(self, *keys: str) -> None:
        """Hide these fields, and show all the others without gaps."""
        if frozenset(keys) == self._hidden:
            return
        self._hidden = frozenset(keys)
        position = 0
        for key, cell in self._cells.items():
            self._grid.removeWidget(cell)
            visible = key not in keys
            span = min(self.fields[key].span, self._columns)
            columns_left = self._columns - position % self._columns
            if visible and span > columns_left:
                position += columns_left
            row_index, column_index = divmod(position, self._columns)
            self._grid.addWidget(cell, row_index, column_index, 1, span)
            cell.setVisible(visible)
            if visible:
                position += span

    def entry(self, key: str) -> Entry:
        """Return the box of a field that takes one line of text."""
        box = self.boxes[key]
        assert isinstance(box, Entry)
        return box

    def picker(self, key: str) -> Picker:
        """Return the drop-down list of a `Choice` field."""
        box = self.boxes[key]
        assert isinstance(box, Picker)
        return box

    def offer(self, key: str, options: Mapping[Any, str]) -> None:
        """Replace the options of a `Choice` field."""
        self.picker(key).offer(options)

    def load(self, source: object, scope: str = "") -> None:
        """Show the values of a record or a mapping. `scope` names that record, so that it has its own drafts."""
        self._scope = scope
        for key, box in self.boxes.items():
            value = _value_in(source, key)
            if isinstance(box, QCheckBox):
                box.setChecked(bool(value))
            elif isinstance(box, Picker):
                box.value = value
            elif not box.typing.busy:
                self._load_text(key, box, value)

    def _load_text(self, key: str, box: Entry | LongEntry, value: object) -> None:
        """Show the field's draft if it has one, and otherwise its saved value."""
        draft = ""
        if self._drafts:
            draft = self._drafts.draft(self._draft_key(key))
        if draft:
            box.load(draft)
            if not self.error(key):
                self.mark(key, tr("this was typed but is not saved; correct it or press Enter."))
        else:
            box.load(self.fields[key].format(value))
            self.mark(key, "")

    def _draft_key(self, key: str) -> str:
        return f"{self._scope}.{key}"

    def values(self) -> dict[str, Any] | None:
        """Return the values of all fields. If some cannot be read, mark those fields and return None."""
        values = {}
        for key in self.boxes:
            try:
                values[key] = self._read_box(key)
                self.mark(key, "")
            except UnreadableValue as error:
                self.mark(key, str(error))
        if len(values) < len(self.boxes):
            return None
        return values

    def _read_box(self, key: str) -> Any:
        box = self.boxes[key]
        if isinstance(box, QCheckBox):
            return box.isChecked()
        if isinstance(box, Picker):
            return box.value
        return self.fields[key].parse(box.text())

    def error(self, key: str) -> str:
        """Return the error message under a field, or an empty text."""
        return self._errors[key].text()

    def mark(self, key: str, cause: str) -> None:
        """Show an error message under a field. An empty `cause` removes the message."""
        self._errors[key].setText(capitalised(cause))
        self._errors[key].setVisible(bool(cause))
        role = "error" if cause else ""
        set_role(self.boxes[key], role)

    def _save_choice(self, field: Field, value: object) -> None:
        self.touched.emit()
        cause = self._try_to_save(field, lambda: value)
        self.mark(field.key, cause)

    def _retry_if_marked(self, field: Field, text: str) -> None:
        if self.error(field.key):
            self._save_text(field, text, finished=True)

    def _save_text(self, field: Field, text: str, finished: bool) -> None:
        """Save typed text as the field's value. If it is unfinished or refused, keep it as a draft."""
        draft_key = self._draft_key(field.key)
        if self._drafts and self._drafts.draft(draft_key):
            self._drafts.keep_draft(draft_key, "")
        cause = ""
        saved = False
        if finished or field.free_text:
            cause = self._try_to_save(field, lambda: field.parse(text))
            saved = not cause
        if self._drafts and not saved:
            self._drafts.keep_draft(draft_key, text)
        if finished:
            self.mark(field.key, cause)

    def _try_to_save(self, field: Field, read_value: Callable[[], object]) -> str:
        """Read and save a value. Return why it was refused, or an empty text if it was accepted."""
        try:
            value = read_value()
            if self._save:
                self._save(**{field.key: value})
        except UnreadableValue as error:
            return str(error)
        except ValidationError as error:
            return cause_of(error.errors()[0])
        return ""


def _value_in(source: object, key: str) -> Any:
    if isinstance(source, Mapping):
        return source.get(key)
    return getattr(source, key, None)
