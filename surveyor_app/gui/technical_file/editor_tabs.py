"""The tabs of the technical file's editor: the engine's particulars, and the tables."""

from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from surveyor_app.domain.findings.state import State
from surveyor_app.domain.technical_file.draft import ITEM_TABLES, FileDraft, Problem, Row
from surveyor_app.domain.technical_file.known_parts import parts
from surveyor_app.domain.values.language import capitalised, tr
from surveyor_app.gui.common.page import EnginePage
from surveyor_app.gui.widgets.fields import Choice, Field, Text
from surveyor_app.gui.widgets.form import Form
from surveyor_app.gui.widgets.grid import Grid, Typed
from surveyor_app.gui.widgets.grid_model import Cell, Column
from surveyor_app.gui.widgets.labels import label
from surveyor_app.gui.widgets.layout import button, column, row, scrolling
from surveyor_app.presentation.technical_file.draft_columns import (
    APPROVAL,
    ENGINE,
    NO,
    RARER,
    TABLE_COLUMNS,
    TABLE_TITLES,
    YES,
    DraftColumn,
)
from surveyor_app.services.technical_file import file_edits

_WIDTHS = {"name": 190, "approved": 230, "parameter": 200, "item": 190, "mark": 180, "amendment": 150, "aliases": 150}
_NOTES = {
    "component": tr("Separate alternative marks with commas. You can paste a table from a spreadsheet or a PDF."),
    "setting": tr("Give min, max or both. Both ends are inside the range."),
    "operating_value": tr(
        "One value for each load, as 25; 50; 75; 100. The factors are for the maker's ambient correction."
    ),
    "amendment": tr("An amendment adds marks or a range from its date on. Earlier surveys stay as they were."),
    "test_bed": tr(
        "The parent engine's figures, needed only for a measurement: one value for each mode, as 1100; 825; 550."
    ),
}


def _words(slot: DraftColumn) -> tuple[str, ...]:
    return (YES, NO) if slot.kind == "flag" else tuple(slot.options.values()) * (slot.kind == "choice")


def _field(slot: DraftColumn) -> Field:
    if words := _words(slot):
        return Choice(slot.key, slot.title, {each: each for each in words})
    return Text(slot.key, slot.title, hint="" if slot.kind == "number" else slot.hint)


class DraftTab(QWidget):
    def __init__(self, page: EnginePage) -> None:
        super().__init__()
        self.page, self.session = page, page.session

    @property
    def draft(self) -> FileDraft:
        draft = file_edits.draft_for(self.session.data, self.page.result.engine.id)
        assert draft is not None
        return draft

    def refresh(self, problems: Sequence[Problem]) -> None:
        raise NotImplementedError

    def reveal(self, problem: Problem) -> None:
        raise NotImplementedError


class ParticularsTab(DraftTab):
    def __init__(self, page: EnginePage) -> None:
        super().__init__(page)
        groups = {tr("Engine"): ENGINE, tr("Approval"): APPROVAL, tr("Where it applies"): RARER}
        self._forms = [Form(list(map(_field, slots)), self._save, 3) for slots in groups.values()]
        sections = (
            column(label(title, "section"), form, gap=4) for title, form in zip(groups, self._forms, strict=True)
        )
        self.setLayout(column(scrolling(column(*sections, None, gap=12, margins=(0, 8, 8, 0)))))

    def _save(self, **texts: str) -> None:
        self.session.apply(file_edits.set_particulars(self.draft, **texts))

    def refresh(self, problems: Sequence[Problem]) -> None:
        texts = self.draft.particulars
        for form in self._forms:
            form.load(texts)
            for each in problems:
                if each.key in form.boxes and each.key in texts:
                    form.mark(each.key, each.cause)

    def reveal(self, problem: Problem) -> None:
        for form in self._forms:
            if problem.key in form.boxes:
                form.boxes[problem.key].setFocus()


class TableTab(DraftTab):
    proposed = Signal(str)
    """Pasted text that has no columns, and so can only be proposed from."""

    def __init__(self, page: EnginePage, table: str) -> None:
        super().__init__(page)
        self._table, self._slots = table, TABLE_COLUMNS[table]
        self.grid = Grid(name=TABLE_TITLES[table])
        self.grid.edit_with(self._save, across=True)
        self.grid.paste_table = self._paste
        remove = button(tr("Remove the row"), self._remove, "delete-outline")
        self.setLayout(column((self.grid, 1), row((label(_NOTES[table], "muted"), 1), remove), margins=(0, 8, 0, 0)))

    def refresh(self, problems: Sequence[Problem]) -> None:
        draft, causes = self.draft, {(each.index, each.key): each.cause for each in problems}
        rows: list[Row] = [*draft.rows(self._table), {}]
        items = tuple(row["name"] for table in ITEM_TABLES[:2] for row in draft.rows(table) if "name" in row)
        suggestions = {"item": items, "name": tuple(tr(part.name) for part in parts() if part.table == self._table)}

        def cell(index: int, slot: DraftColumn) -> Cell:
            cause, last = causes.get((index, slot.key), ""), index == len(rows) - 1 and slot is self._slots[0]
            options = suggestions.get(slot.key) or _words(slot)
            return Cell(
                rows[index].get(slot.key, ""),
                State.OPEN if cause else None,
                capitalised(cause),
                editable=True,
                hint=tr("add a row") * last,
                options=options,
            )

        columns = [
            Column(slot.title, _WIDTHS.get(slot.key, 180 if slot.kind == "numbers" else 104)) for slot in self._slots
        ]
        self.grid.fill(columns, range(len(rows)), lambda index: [cell(index, slot) for slot in self._slots])

    def _save(self, typed: Typed) -> None:
        cells = {(index, self._slots[place].key): text for (index, place), text in typed.items()}
        self.session.apply(file_edits.set_cells(self.draft, self._table, cells))

    def _paste(self, text: str) -> bool:
        here = self.grid.currentIndex()
        top, left = max(here.row(), 0), max(here.column(), 0)
        if "\t" not in text and "\n" not in text.strip():
            return False
        block = file_edits.pasted_block(text)
        if "\t" not in text and left == 0 and file_edits.propose({None: text}):
            self.proposed.emit(text)
        elif (headed := file_edits.pasted_rows(self._table, block)) is not None:
            self.session.apply(file_edits.confirm(self.draft, headed))
        elif left + max(map(len, block)) > len(self._slots):
            self.session.say(tr("Nothing was pasted: the block has more columns than there are from here."), error=True)
        else:
            self._save({(top + r, left + c): cell for r, line in enumerate(block) for c, cell in enumerate(line)})
        return True

    def _remove(self) -> None:
        self.session.apply(
            file_edits.remove_rows(self.draft, self._table, {index.row() for index in self.grid.selectedIndexes()})
        )

    def reveal(self, problem: Problem) -> None:
        keys = [slot.key for slot in self._slots]
        self.grid.choose(lambda index: index == problem.index, keys.index(problem.key) if problem.key in keys else 0)
        self.grid.setFocus()
