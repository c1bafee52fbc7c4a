"""A grid with a record in each row and a field in each column."""

from collections.abc import Callable, Mapping, Sequence
from typing import Generic, TypeVar

from pydantic import ValidationError
from PySide6.QtGui import QHideEvent

from surveyor_app.domain.base import Model
from surveyor_app.domain.errors import UnreadableValue
from surveyor_app.domain.findings.state import State
from surveyor_app.domain.values.language import capitalised, tr
from surveyor_app.gui.widgets.fields import Choice, Day, Field, Number
from surveyor_app.gui.widgets.grid import Grid, Typed
from surveyor_app.gui.widgets.grid_model import Cell, Column
from surveyor_app.presentation.validation_text import cause_of

M = TypeVar("M", bound=Model)

_DATE_COLUMN_WIDTH = 108


class RecordGrid(Grid, Generic[M]):
    """Edits a list of records. Text that is not a valid value stays in its cell, marked as an error."""

    def __init__(
        self,
        name: str,
        fields: Sequence[Field],
        save: Callable[[list[M], list[int]], object],
        widths: Mapping[str, int] | None = None,
    ) -> None:
        """Create the grid. `save` takes all the records, and the indexes of those that have changed."""
        super().__init__(name=name, fit=True)
        self._fields = fields
        self._save_records = save
        self._widths = widths or {}
        self._records: list[M] = []
        self._first_field_column = 0
        self._unsaved: dict[tuple[int, str], tuple[str, str]] = {}
        """By row and field key: the text that was refused, and the reason."""
        self.edit_with(self._save_texts, across=True)

    def set(
        self,
        records: Sequence[M],
        before: Mapping[Column, Callable[[M], Cell | str]] | None = None,
        after: Mapping[Column, Callable[[M], Cell | str]] | None = None,
        suggest: Callable[[M, str], Sequence[str]] = lambda *_: (),
    ) -> None:
        """Show the records. `before` and `after` add read-only columns to the left and right of the fields."""
        left_columns = before or {}
        right_columns = after or {}
        self._records = list(records)
        self._first_field_column = len(left_columns)

        def cells_of(index: int) -> list[Cell | str]:
            record = self._records[index]
            cells = [cell_for(record) for cell_for in left_columns.values()]
            for field in self._fields:
                cells.append(self._field_cell(index, field, suggest(record, field.key)))
            cells += [cell_for(record) for cell_for in right_columns.values()]
            return cells

        field_columns = [self._field_column(field) for field in self._fields]
        self.fill([*left_columns, *field_columns, *right_columns], range(len(records)), cells_of)

    def _field_column(self, field: Field) -> Column:
        default_width = _DATE_COLUMN_WIDTH if isinstance(field, Day) else 0
        return Column(field.title, self._widths.get(field.key, default_width), right=isinstance(field, Number))

    def _field_cell(self, index: int, field: Field, suggestions: Sequence[str]) -> Cell:
        if (index, field.key) in self._unsaved:
            text, cause = self._unsaved[index, field.key]
        else:
            text = field.format(getattr(self._records[index], field.key))
            cause = ""
        options = tuple(suggestions)
        if isinstance(field, Choice):
            options = tuple(field.options.values())
        state = State.DEVIATION if cause else None
        return Cell(text, state, capitalised(cause), editable=True, hint=field.hint, options=options)

    def _save_texts(self, typed: Typed) -> None:
        records = list(self._records)
        messages = []
        for (index, column), text in typed.items():
            field = self._fields[column - self._first_field_column]
            self._unsaved.pop((index, field.key), None)
            try:
                records[index] = records[index].replace(**{field.key: field.parse(text)})
            except (UnreadableValue, ValidationError) as error:
                cause = _cause_of_refusal(error)
                self._unsaved[index, field.key] = (text, cause)
                messages.append(tr("{name} is not saved: {cause}", name=field.title, cause=cause))
        changed = [index for index, record in enumerate(records) if record != self._records[index]]
        self._save_records(records, changed)
        if messages:
            self.refused.emit(" ".join(messages))

    def go_to(self, wanted: Callable[[M], bool]) -> bool:
        """Put the cursor in the first record that `wanted` accepts. Return False if there is none."""
        found = self.choose(lambda index: wanted(self._records[index]), self._first_field_column)
        if found:
            self.setFocus()
        return found

    def hideEvent(self, event: QHideEvent) -> None:
        self._unsaved.clear()


def _cause_of_refusal(error: UnreadableValue | ValidationError) -> str:
    if isinstance(error, ValidationError):
        return cause_of(error.errors()[0])
    return str(error)
