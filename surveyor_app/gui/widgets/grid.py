"""The one table widget: a list of rows to choose from, or cells to type and paste in."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeVar

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QGuiApplication, QKeyEvent, QKeySequence, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QHeaderView, QTableView, QWidget

from surveyor_app.domain.values.language import tr
from surveyor_app.gui.widgets import grid_clipboard, theme
from surveyor_app.gui.widgets.grid_delegate import ROW_HEIGHT, CellDelegate
from surveyor_app.gui.widgets.grid_model import Cell, Column, GridModel, Index, Position

__all__ = ["Cell", "Column", "Grid", "Typed"]

Typed = Mapping[Position, str]
"""The texts that were typed or pasted, by row and column."""

_NARROWEST_COLUMN = 72
_EMPTY_HEIGHT = 44
_SCROLL_BAR_HEIGHT = 12
_BORDER_HEIGHT = 2
_NO_CELL = (-1, 0)


Row = TypeVar("Row")


class Grid(QTableView):
    """A table of rows to choose from. After `edit_with`, the user can also type and paste in its cells."""

    moved = Signal()
    """Sent when the user chooses another row or cell."""
    opened = Signal()
    """Sent when the user presses Enter on a row, or double-clicks it."""
    refused = Signal(str)
    """Carries the reason why typed or pasted text was not saved."""
    ran_out = Signal()
    """Sent when the user presses Enter in the last editable cell."""

    def __init__(
        self, parent: QWidget | None = None, *, name: str = "", wrap: bool = False, fit: bool = False, empty: str = ""
    ) -> None:
        """Create the grid. With `fit`, it is as high as all its rows, which suits a page that scrolls."""
        super().__init__(parent)
        self.table = GridModel()
        self.empty = empty
        self._fit = fit
        self._program_is_moving = False
        self._save: Callable[[Typed], object] | None = None
        self._live = False
        self._across = False
        self.paste_table: Callable[[str], bool] = lambda _: False
        """Gets pasted text first. It returns True if it has taken the text as a whole table."""
        self._delegate = CellDelegate(self, self.table)
        self.setModel(self.table)
        self.setItemDelegate(self._delegate)
        self.setAccessibleName(name)
        self.setWordWrap(wrap)
        self.setShowGrid(False)
        self.setTabKeyNavigation(False)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setVerticalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(ROW_HEIGHT)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setSectionsClickable(False)
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Interactive)
        if fit:
            self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.verticalScrollBar().valueChanged.connect(self._fit_rows)
        self.doubleClicked.connect(self.opened)
        self._delegate.typed.connect(self._save_cell)
        self._delegate.entered.connect(self._go_to_next_editable)

    def edit_with(self, save: Callable[[Typed], object], *, live: bool = False, across: bool = False) -> None:
        """Make the grid editable.

        With `live`, text is also saved at every pause in typing.
        After Enter the cursor goes down, or with `across` to the right.
        """
        self._save = save
        self._live = live
        self._across = across
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectItems)
        self.setSelectionMode(QTableView.SelectionMode.ContiguousSelection)

    def fill(
        self, columns: Sequence[Column], rows: Sequence[Row], cells: Callable[[Row], Sequence[Cell | str]]
    ) -> None:
        """Show these rows, and keep the user's place. `cells` turns one row into its cells."""
        row, column = self._current_position()
        scroll_position = self.verticalScrollBar().value()
        columns_changed = list(columns) != list(self.table.columns)
        had_focus = self.isAncestorOf(self.window().focusWidget() or self.window())
        old_cells = self.table.cached_cells
        self._program_is_moving = True
        selection_lost = self.table.fill(columns, rows, cells)
        if selection_lost and row >= 0 and rows:
            self.setCurrentIndex(self.table.index(min(row, len(rows) - 1), min(column, len(columns) - 1)))
            self.verticalScrollBar().setValue(scroll_position)
            if had_focus:
                self.setFocus()
        self._program_is_moving = False
        if columns_changed:
            self._fit_columns()
        self._fit_rows()
        self.executeDelayedItemsLayout()
        self._redraw(old_cells)

    def _redraw(self, old_cells: Mapping[int, Sequence[Cell]]) -> None:
        """Draw only the visible cells that have changed, because drawing takes most of the time of an edit."""
        visible_rows = self._visible_rows()
        can_compare = all(row in old_cells for row in visible_rows)
        if not (visible_rows and self.isVisible() and can_compare):
            self.viewport().update()
            return
        for row in visible_rows:
            for column, old_cell in enumerate(old_cells[row][: len(self.table.columns)]):
                if old_cell != self.table.cell(row, column):
                    self.update(self.table.index(row, column))

    def _visible_rows(self) -> range:
        first = max(self.rowAt(0), 0)
        last = self.rowAt(self.viewport().height())
        if last < 0:
            return range(first, len(self.table.rows))
        return range(first, last + 1)

    def _current_position(self) -> Position:
        return self.currentIndex().row(), self.currentIndex().column()

    def _selected_positions(self) -> list[Position]:
        return [(index.row(), index.column()) for index in self.selectedIndexes()]

    @property
    def current(self) -> Any:
        """Return the chosen row as it was given to `fill`, or None."""
        if not self.currentIndex().isValid():
            return None
        return self.table.rows[self.currentIndex().row()]

    def choose(self, wanted: Callable[[Any], bool], column: int = 0) -> bool:
        """Select the first row that `wanted` accepts, without sending `moved`. Return False if there is none."""
        for row, record in enumerate(self.table.rows):
            if not wanted(record):
                continue
            if (row, column) != self._current_position():
                self._program_is_moving = True
                self.setCurrentIndex(self.table.index(row, column))
                self._program_is_moving = False
                self.scrollTo(self.currentIndex())
            return True
        return False

    def currentChanged(self, current: Index, previous: Index) -> None:
        super().currentChanged(current, previous)
        if not self._program_is_moving:
            self.moved.emit()

    def _fit_columns(self) -> None:
        columns = self.table.columns
        spare_width = self.viewport().width() - sum(column.width for column in columns)
        flexible_columns = [column for column in columns if not column.width]
        for index, column in enumerate(columns):
            width = column.width or max(spare_width // len(flexible_columns), _NARROWEST_COLUMN)
            self.setColumnWidth(index, width)

    def _fit_rows(self) -> None:
        """Make the rows as high as their text. A grid that scrolls does this only for the visible rows."""
        row = 0 if self._fit else max(self.rowAt(0), 0)
        while self.wordWrap() and row < len(self.table.rows):
            if not self._fit and self.rowViewportPosition(row) > self.viewport().height():
                break
            self.setRowHeight(row, self._delegate.height_of(row))
            row += 1
        if self._fit:
            self.setFixedHeight(self._full_height())

    def _full_height(self) -> int:
        height = self.verticalHeader().length()
        if not self.table.rows:
            height = max(height, _EMPTY_HEIGHT)
        header = self.horizontalHeader()
        if not header.isHidden():
            height += header.sizeHint().height()
        if header.length() > self.viewport().width():
            height += _SCROLL_BAR_HEIGHT
        return height + _BORDER_HEIGHT

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit_columns()
        self._fit_rows()
        if event.size().height() < event.oldSize().height() and self.currentIndex().isValid():
            self.scrollTo(self.currentIndex())

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.table.rows:
            with QPainter(self.viewport()) as painter:
                painter.setPen(theme.colour("muted"))
                flags = Qt.AlignmentFlag.AlignCenter.value | Qt.TextFlag.TextWordWrap.value
                painter.drawText(self.viewport().rect().adjusted(24, 0, -24, 0), flags, self.empty)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Paste):
            self.paste(QGuiApplication.clipboard().text())
        elif event.matches(QKeySequence.StandardKey.Copy):
            QGuiApplication.clipboard().setText(grid_clipboard.copied_text(self.table, self._selected_positions()))
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace) and self._save:
            editable = [position for position in self._selected_positions() if self.table.is_editable(*position)]
            if editable:
                self._save(dict.fromkeys(editable, ""))
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.currentIndex().isValid():
            if self._save:
                self._go_to_next_editable()
            else:
                self.opened.emit()
        else:
            super().keyPressEvent(event)

    def keyboardSearch(self, search: str) -> None:
        """Do nothing, because typing that was meant for a field must not choose another row."""

    def _save_cell(self, row: int, column: int, text: str, finished: bool) -> None:
        if self._save and (finished or self._live) and self.table.is_editable(row, column):
            self._save({(row, column): text})

    def _go_to_next_editable(self) -> None:
        following = self.table.next_editable(self._current_position(), across=self._across)
        if following is None:
            self.ran_out.emit()
        else:
            self.setCurrentIndex(self.table.index(*following))

    def paste(self, text: str) -> None:
        """Paste a block of cells completely or not at all. A single value fills all the selected cells."""
        if not text.strip():
            return
        taken_as_table = self.paste_table(text)
        if taken_as_table or not self._save:
            return
        block = grid_clipboard.split_block(text)
        texts = grid_clipboard.place_block(block, self._selected_positions() or [_NO_CELL])
        if all(self.table.is_editable(row, column) for row, column in texts):
            self._save(texts)
        else:
            message = tr(
                "Nothing was pasted: {rows} × {columns} cells do not fit the white cells from here.",
                rows=len(block),
                columns=max(len(line) for line in block),
            )
            self.refused.emit(message)
