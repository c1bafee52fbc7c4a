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
    """Keeps text that is not yet a value."""

    def draft(self, key: str) -> str: ...
    def keep_draft(self, key: str, text: str) -> None: ...


class Form(QWidget):
    touched = Signal()
    """On every key and click, before anything is saved."""

    def __init__(
        self,
        fields: Sequence[Field],
        save: Callable[..., object] | None = None,
        columns: int = 2,
        drafts: Drafts | None = None,
    ) -> None:
        """`save` takes one field by keyword, and may refuse it with `Unreadable` or pydantic's error."""
        super().__init__()
        self.fields = {field.key: field for field in fields}
        self.boxes = {field.key: self._box(field) for field in fields}
        self._errors = {field.key: label(role="error") for field in fields}
        self._cells: dict[str, QWidget] = {}
        self._save, self._drafts, self._scope, self._columns = save, drafts, "", columns
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setHorizontalSpacing(16)
        self._grid.setVerticalSpacing(8)
        for index in range(columns):
            self._grid.setColumnStretch(index, 1)
        for field in fields:
            self._cells[field.key] = self._cell(field)
        self._hidden: frozenset[str] | None = None
        self.hide_fields()

    def _cell(self, field: Field) -> QWidget:
        box, error = self.boxes[field.key], self._errors[field.key]
        error.hide()
        if isinstance(field, Flag):
            return panel(column(None, box, error, gap=2))
        unit = [label(field.unit, "muted", wrap=False)] if isinstance(field, Number) and field.unit else []
        return panel(column(label(field.title, "label"), row((box, 1), *unit, gap=6), error, None, gap=2))

    def _box(self, field: Field) -> Box:
        if isinstance(field, Flag):
            flag = QCheckBox(no_mnemonic(field.title))
            flag.clicked.connect(lambda: self._chosen(field, flag.isChecked()))
            return flag
        if isinstance(field, Choice):
            picker = Picker(field.title, field.options)
            picker.picked.connect(lambda: self._chosen(field, picker.value))
            return picker
        hint = field.hint or (tr("as 18 Nov 2026") if isinstance(field, Day) else "")
        box = LongEntry(field.title, hint) if isinstance(field, LongText) else Entry(field.title, hint)
        box.typing.typed.connect(partial(self._typed, field))
        if isinstance(box, Entry):
            box.textEdited.connect(self.touched)
            box.returnPressed.connect(lambda: self._typed(field, box.text(), True) if self.error(field.key) else None)
            if isinstance(field, Number):
                box.setAlignment(Qt.AlignmentFlag.AlignRight)
            if isinstance(field, Secret):
                box.setEchoMode(QLineEdit.EchoMode.Password)
            if isinstance(field, Suggested):
                box.suggest(field.suggestions)
        return box

    def hide_fields(self, *keys: str) -> None:
        """Shows all the others, closed up."""
        if frozenset(keys) == self._hidden:
            return
        self._hidden, place = frozenset(keys), 0
        for key, cell in self._cells.items():
            self._grid.removeWidget(cell)
            span = min(self.fields[key].span, self._columns)
            if key not in keys and place % self._columns + span > self._columns:
                place += -place % self._columns
            self._grid.addWidget(cell, *divmod(place, self._columns), 1, span)
            cell.setVisible(key not in keys)
            place += span * (key not in keys)

    def entry(self, key: str) -> Entry:
        box = self.boxes[key]
        assert isinstance(box, Entry)
        return box

    def picker(self, key: str) -> Picker:
        box = self.boxes[key]
        assert isinstance(box, Picker)
        return box

    def offer(self, key: str, options: Mapping[Any, str]) -> None:
        self.picker(key).offer(options)

    def load(self, source: object, scope: str = "") -> None:
        """Shows a record's or a mapping's values. `scope` says whose they are, for the drafts."""
        self._scope = scope
        for key, box in self.boxes.items():
            value = source.get(key) if isinstance(source, Mapping) else getattr(source, key, None)
            if isinstance(box, QCheckBox):
                box.setChecked(bool(value))
            elif isinstance(box, Picker):
                box.value = value
            elif not box.typing.busy:
                draft = self._drafts.draft(f"{scope}.{key}") if self._drafts else ""
                box.load(draft or self.fields[key].spell(value))
                if not draft:
                    self.mark(key, "")
                elif not self.error(key):
                    self.mark(key, tr("this was typed but is not saved; correct it or press Enter."))

    def values(self) -> dict[str, Any] | None:
        """Everything at once, or None if a field is marked as unreadable."""
        values = {}
        for key, box in self.boxes.items():
            try:
                if isinstance(box, QCheckBox | Picker):
                    values[key] = box.isChecked() if isinstance(box, QCheckBox) else box.value
                else:
                    values[key] = self.fields[key].parse(box.text())
                self.mark(key, "")
            except UnreadableValue as error:
                self.mark(key, str(error))
        return values if len(values) == len(self.boxes) else None

    def error(self, key: str) -> str:
        return self._errors[key].text()

    def mark(self, key: str, cause: str) -> None:
        self._errors[key].setText(capitalised(cause))
        self._errors[key].setVisible(bool(cause))
        set_role(self.boxes[key], "error" if cause else "")

    def _chosen(self, field: Field, value: object) -> None:
        self.touched.emit()
        self.mark(field.key, self._hand_over(field, lambda: value))

    def _typed(self, field: Field, text: str, finished: bool) -> None:
        key = f"{self._scope}.{field.key}"
        if self._drafts and self._drafts.draft(key):
            self._drafts.keep_draft(key, "")
        saving = finished or field.free_text
        cause = self._hand_over(field, lambda: field.parse(text)) if saving else ""
        if self._drafts and (cause or not saving):
            self._drafts.keep_draft(key, text)
        if finished:
            self.mark(field.key, cause)

    def _hand_over(self, field: Field, value: Callable[[], object]) -> str:
        """The cause, if it is refused."""
        try:
            parsed = value()
            if self._save:
                self._save(**{field.key: parsed})
        except UnreadableValue as error:
            return str(error)
        except ValidationError as error:
            return cause_of(error.errors()[0])
        return ""
