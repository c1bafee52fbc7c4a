"""A grid with a record in each row and a field in each column. A cell that is no value stays in sight, marked."""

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


class RecordGrid(Grid, Generic[M]):
    def __init__(
        self,
        name: str,
        fields: Sequence[Field],
        save: Callable[[list[M], list[int]], object],
        widths: Mapping[str, int] | None = None,
    ) -> None:
        """`save` takes all the rows, and the indexes of those that have changed."""
        super().__init__(name=name, fit=True)
        self._fields, self._keep, self._widths = fields, save, widths or {}
        self._records: list[M] = []
        self._first = 0
        self._unsaved: dict[tuple[int, str], tuple[str, str]] = {}
        """By row and key: the text, and why it is no value."""
        self.edit_with(self._take, across=True)

    def set(
        self,
        records: Sequence[M],
        before: Mapping[Column, Callable[[M], Cell | str]] | None = None,
        after: Mapping[Column, Callable[[M], Cell | str]] | None = None,
        suggest: Callable[[M, str], Sequence[str]] = lambda *_: (),
    ) -> None:
        """`before` and `after` are columns that are only read."""
        left, right = before or {}, after or {}
        self._records, self._first = list(records), len(left)

        def cells(index: int) -> list[Cell | str]:
            record = self._records[index]
            own = (self._cell(index, field, suggest(record, field.key)) for field in self._fields)
            return [*(show(record) for show in left.values()), *own, *(show(record) for show in right.values())]

        columns = (
            Column(f.title, self._widths.get(f.key, 108 * isinstance(f, Day)), isinstance(f, Number))
            for f in self._fields
        )
        self.fill([*left, *columns, *right], range(len(records)), cells)

    def _cell(self, index: int, field: Field, options: Sequence[str]) -> Cell:
        text, cause = self._unsaved.get((index, field.key), (field.spell(getattr(self._records[index], field.key)), ""))
        options = tuple(field.options.values()) if isinstance(field, Choice) else tuple(options)
        return Cell(
            text,
            State.DEVIATION if cause else None,
            capitalised(cause),
            editable=True,
            hint=field.hint,
            options=options,
        )

    def _take(self, typed: Typed) -> None:
        records, causes = list(self._records), []
        for (index, place), text in typed.items():
            field = self._fields[place - self._first]
            self._unsaved.pop((index, field.key), None)
            try:
                records[index] = records[index].replace(**{field.key: field.parse(text)})
            except (UnreadableValue, ValidationError) as error:
                cause = cause_of(error.errors()[0]) if isinstance(error, ValidationError) else str(error)
                self._unsaved[index, field.key] = text, cause
                causes.append(tr("{name} is not saved: {cause}", name=field.title, cause=cause))
        self._keep(records, [index for index, each in enumerate(records) if each != self._records[index]])
        if causes:
            self.refused.emit(" ".join(causes))

    def go_to(self, wanted: Callable[[M], bool]) -> bool:
        if found := self.choose(lambda index: wanted(self._records[index]), self._first):
            self.setFocus()
        return found

    def hideEvent(self, event: QHideEvent) -> None:
        self._unsaved.clear()
