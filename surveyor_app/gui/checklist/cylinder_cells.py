"""The boxes for the mark or setting found at each cylinder, under what the record book says."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QGridLayout, QWidget

from surveyor_app.domain.survey.survey import NO_MARK, UNREADABLE_MARK
from surveyor_app.domain.survey.survey_result import ItemResult, PositionResult
from surveyor_app.domain.technical_file.items import Component
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.common.page import EnginePage
from surveyor_app.gui.widgets.labels import StateLabel, label
from surveyor_app.gui.widgets.layout import clear, column
from surveyor_app.gui.widgets.text_boxes import Entry
from surveyor_app.presentation.findings.finding_text import state_and_label
from surveyor_app.presentation.record_book.book_text import recorded_text
from surveyor_app.services.checklist import inspection_edits

_CYLINDERS_PER_ROW = 6
_LINES_PER_CYLINDER = 4
"""The lines are the cylinder's name, the recorded value, the found value and the result."""
_AS_RECORDED_KEY = "="
_NO_MARK_KEYS = {"!": NO_MARK, "?": UNREADABLE_MARK}


class _CylinderCell:
    """Holds the widgets of one cylinder."""

    def __init__(self, cylinder: str) -> None:
        name = tr("Found")
        if cylinder:
            name = tr("Found on cylinder {cylinder}", cylinder=cylinder)
        self.recorded = label(role="muted")
        self.found = Entry(name)
        self.state = StateLabel(wrap=True, role="label")

    def set(self, position: PositionResult, unit: str) -> None:
        found = ""
        if position.observed:
            found = position.observed[-1].observation.found
        self.recorded.setText(recorded_text(position.recorded)[:40])
        self.found.load(found)
        self.found.setPlaceholderText(unit)
        state, text = state_and_label(position.findings, position.state)
        self.state.set(state, text)


def _keyboard_hint(result: ItemResult) -> str:
    hint = tr("Type what you read, then Enter. Or press = for what the record book says")
    if isinstance(result.item, Component):
        hint += tr(", ! for a part with no mark, ? for a mark that cannot be read")
    next_item = tr("Alt+Right goes to the next item.")
    return f"{hint}. {next_item}"


class CylinderCells(QWidget):
    """Shows a box for each cylinder. An item that is fitted once has one box, whose cylinder is ""."""

    finished = Signal()
    """The last box has been entered."""

    def __init__(self, page: EnginePage) -> None:
        super().__init__()
        self._page = page
        self._grid = QGridLayout()
        self._result: ItemResult | None = None
        self.cells: dict[str, _CylinderCell] = {}
        self._single_cylinder = ""
        """While the surveyor examines only one cylinder, its name. The next item then starts at it."""
        self._grid.setHorizontalSpacing(8)
        self._grid.setVerticalSpacing(4)
        self._hint = label(role="label")
        self.setLayout(column(self._grid, self._hint))

    def _build(self, cylinders: list[str]) -> None:
        clear(self._grid)
        self.cells = {}
        per_row = min(len(cylinders), _CYLINDERS_PER_ROW)
        stretched_columns = max(per_row, 2)
        # Column 0 holds the titles of the lines.
        for grid_column in range(1, _CYLINDERS_PER_ROW + 1):
            stretch = 1 if grid_column <= stretched_columns else 0
            self._grid.setColumnStretch(grid_column, stretch)
        for index, cylinder in enumerate(cylinders):
            row_index, index_in_row = divmod(index, per_row)
            top = row_index * _LINES_PER_CYLINDER
            if index_in_row == 0:
                self._add_titles(cylinder, top)
            self._add_cell(cylinder, top, index_in_row + 1)

    def _add_titles(self, first_cylinder: str, top: int) -> None:
        cylinder_title = tr("Cylinder") if first_cylinder else ""
        titles = (cylinder_title, tr("Record book"), tr("Found"))
        for grid_row, title in enumerate(titles, start=top):
            self._grid.addWidget(label(title, "label", wrap=False), grid_row, 0)

    def _add_cell(self, cylinder: str, top: int, grid_column: int) -> None:
        cell = _CylinderCell(cylinder)
        self.cells[cylinder] = cell
        cell.found.typing.typed.connect(partial(self._save, cylinder))
        cell.found.textEdited.connect(partial(self._apply_shortcut, cylinder))
        cell.found.returnPressed.connect(partial(self._advance, cylinder))
        widgets = (label(cylinder, "strong"), cell.recorded, cell.found, cell.state)
        for grid_row, widget in enumerate(widgets, start=top):
            self._grid.addWidget(widget, grid_row, grid_column)

    def set(self, result: ItemResult) -> None:
        """Show this item's positions."""
        self._result = result
        cylinders = [position.cylinder for position in result.positions]
        if cylinders != list(self.cells):
            self._build(cylinders)
        unit = getattr(result.item, "unit", "")
        for position in result.positions:
            self.cells[position.cylinder].set(position, unit)
        if len(cylinders) > 1:
            observed = [position.cylinder for position in result.positions if position.observed]
            if len(observed) == 1:
                self._single_cylinder = observed[0]
            elif len(observed) > 1:
                self._single_cylinder = ""
        self._hint.setText(_keyboard_hint(result))

    def _apply_shortcut(self, cylinder: str, text: str) -> None:
        """If the text is one of the shortcut keys, replace it with what it stands for."""
        if not self._result:
            return
        if text == _AS_RECORDED_KEY:
            for position in self._result.positions:
                if position.cylinder == cylinder:
                    self._enter_as_recorded(position)
                    return
        elif text in _NO_MARK_KEYS and isinstance(self._result.item, Component):
            self.cells[cylinder].found.enter(_NO_MARK_KEYS[text])
            self._advance(cylinder)

    def _enter_as_recorded(self, position: PositionResult) -> None:
        box = self.cells[position.cylinder].found
        if position.recorded:
            box.enter(recorded_text(position.recorded))
            self._advance(position.cylinder)
        else:
            box.enter("")
            self._page.session.show_message(
                tr("Neither the record book nor the technical file says what is fitted. Type it.")
            )

    def _save(self, cylinder: str, text: str, finished: bool) -> None:
        if self._result:
            edit = inspection_edits.record_found(self._page.inspection, self._result.item, {cylinder: text})
            self._page.session.apply(edit)

    def _advance(self, cylinder: str) -> None:
        cylinders = list(self.cells)
        next_index = cylinders.index(cylinder) + 1
        if next_index < len(cylinders):
            self.focus_on(cylinders[next_index])
        else:
            self.cells[cylinder].found.selectAll()
            self.finished.emit()

    def focus_on(self, cylinder: str | None) -> None:
        """Move the focus to this cylinder's box or, with None, to the box to start at."""
        if cylinder is None or cylinder not in self.cells:
            cylinder = self._starting_cylinder()
        box = self.cells[cylinder].found
        box.setFocus()
        box.selectAll()

    def _starting_cylinder(self) -> str:
        if not self._result or not self._result.blank:
            return next(iter(self.cells))
        if self._single_cylinder in self._result.blank:
            return self._single_cylinder
        return self._result.blank[0]
