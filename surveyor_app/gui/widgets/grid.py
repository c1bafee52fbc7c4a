"""The one table widget: a list of rows to choose from, or cells to type and paste in."""

import csv
import io
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QGuiApplication, QKeyEvent, QKeySequence, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QHeaderView, QTableView, QWidget

from surveyor_app.domain.values.language import tr
from surveyor_app.gui.widgets import theme
from surveyor_app.gui.widgets.grid_delegate import ROW_HEIGHT, CellDelegate
from surveyor_app.gui.widgets.grid_model import Cell, Cells, Column, GridModel, Index

__all__ = ["Cell", "Column", "Grid", "Typed"]

Typed = Mapping[tuple[int, int], str]
"""Texts by row and column."""


class Grid(QTableView):
    moved = Signal()
    """The user has chosen another row or cell."""
    opened = Signal()
    """Enter or a double click, on a row."""
    refused = Signal(str)
    ran_out = Signal()
    """Enter, in the last cell that takes an entry."""

    def __init__(
        self, parent: QWidget | None = None, *, name: str = "", wrap: bool = False, fit: bool = False, empty: str = ""
    ) -> None:
        """With `fit` it is as high as its rows, for a page that scrolls."""
        super().__init__(parent)
        self.table, self.empty, self._fit, self._filling = GridModel(), empty, fit, False
        self._save: Callable[[Typed], object] | None = None
        self._live = self._across = False
        self.paste_table: Callable[[str], bool] = lambda _: False
        """May take the clipboard's text as a whole table, and say so."""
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
        self._delegate.typed.connect(self._typed)
        self._delegate.entered.connect(self._advance)

    def edit_with(self, save: Callable[[Typed], object], *, live: bool = False, across: bool = False) -> None:
        """`live` saves at every pause as well. After Enter the cursor goes down, or with `across` to the right."""
        self._save, self._live, self._across = save, live, across
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectItems)
        self.setSelectionMode(QTableView.SelectionMode.ContiguousSelection)

    def fill(self, columns: Sequence[Column], rows: Sequence[Any], cells: Cells) -> None:
        row, column, top = self.currentIndex().row(), self.currentIndex().column(), self.verticalScrollBar().value()
        renamed = list(columns) != list(self.table.columns)
        typing = self.isAncestorOf(self.window().focusWidget() or self.window())
        self._filling, before = True, self.table.made
        if self.table.fill(columns, rows, cells) and row >= 0 and rows:
            self.setCurrentIndex(self.table.index(min(row, len(rows) - 1), min(column, len(columns) - 1)))
            self.verticalScrollBar().setValue(top)
            if typing:
                self.setFocus()
        self._filling = False
        if renamed:
            self._fit_columns()
        self._fit_rows()
        self.executeDelayedItemsLayout()
        self._redraw(before)

    def _redraw(self, before: Mapping[int, Sequence[Cell]]) -> None:
        """Only the cells in sight that have changed, since drawing is most of what an edit costs."""
        first, last = self.rowAt(0), self.rowAt(self.viewport().height())
        in_sight = range(max(first, 0), len(self.table.rows) if last < 0 else last + 1)
        if not (in_sight and self.isVisible() and all(row in before for row in in_sight)):
            self.viewport().update()
            return
        for row in in_sight:
            for column, old in enumerate(before[row][: len(self.table.columns)]):
                if old != self.table.cell(row, column):
                    self.update(self.table.index(row, column))

    @property
    def current(self) -> Any:
        """The chosen row, as it was given to `fill`."""
        return self.table.rows[self.currentIndex().row()] if self.currentIndex().isValid() else None

    def choose(self, wanted: Callable[[Any], bool], column: int = 0) -> bool:
        row = next((i for i, each in enumerate(self.table.rows) if wanted(each)), None)
        if row is not None and (row, column) != (self.currentIndex().row(), self.currentIndex().column()):
            self._filling = True
            self.setCurrentIndex(self.table.index(row, column))
            self._filling = False
            self.scrollTo(self.currentIndex())
        return row is not None

    def currentChanged(self, current: Index, previous: Index) -> None:
        super().currentChanged(current, previous)
        if not self._filling:
            self.moved.emit()

    def _fit_columns(self) -> None:
        columns = self.table.columns
        left = self.viewport().width() - sum(column.width for column in columns)
        sharing = sum(not column.width for column in columns)
        for index, column in enumerate(columns):
            self.setColumnWidth(index, column.width or max(left // sharing, 72))

    def _fit_rows(self) -> None:
        """Only those in sight, unless all are."""
        row = 0 if self._fit else max(self.rowAt(0), 0)
        while self.wordWrap() and row < len(self.table.rows):
            if not self._fit and self.rowViewportPosition(row) > self.viewport().height():
                break
            self.setRowHeight(row, self._delegate.height_of(row))
            row += 1
        if self._fit:
            header = 0 if self.horizontalHeader().isHidden() else self.horizontalHeader().sizeHint().height()
            bar = 12 * (self.horizontalHeader().length() > self.viewport().width())
            self.setFixedHeight(max(self.verticalHeader().length(), 44 * (not self.table.rows)) + header + bar + 2)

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
            QGuiApplication.clipboard().setText(self._selected_text())
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace) and self._save:
            if cleared := {
                (i.row(), i.column()): "" for i in self.selectedIndexes() if self._editable(i.row(), i.column())
            }:
                self._save(cleared)
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and self.currentIndex().isValid():
            self._advance() if self._save else self.opened.emit()
        else:
            super().keyPressEvent(event)

    def keyboardSearch(self, search: str) -> None:
        """Typing that was meant for a field must not choose another row."""

    def _editable(self, row: int, column: int) -> bool:
        return (
            0 <= row < len(self.table.rows)
            and column < len(self.table.columns)
            and self.table.cell(row, column).editable
        )

    def _typed(self, row: int, column: int, text: str, finished: bool) -> None:
        if self._save and (finished or self._live) and self._editable(row, column):
            self._save({(row, column): text})

    def _advance(self) -> None:
        rows, columns, now = range(len(self.table.rows)), range(len(self.table.columns)), self.currentIndex()
        order = [(r, c) for r in rows for c in columns] if self._across else [(r, c) for c in columns for r in rows]
        here = (now.row(), now.column())
        later = order[order.index(here) + 1 :] if here in order else []
        if following := next(
            (place for place in later if self._editable(*place) and not self.table.cell(*place).optional), None
        ):
            self.setCurrentIndex(self.table.index(*following))
        else:
            self.ran_out.emit()

    def _selected_text(self) -> str:
        lines: dict[int, list[str]] = {}
        for index in sorted(self.selectedIndexes(), key=lambda i: (i.row(), i.column())):
            lines.setdefault(index.row(), []).append(self.table.cell(index.row(), index.column()).text)
        stream = io.StringIO()
        csv.writer(stream, "excel-tab", lineterminator="\n").writerows(lines.values())
        return stream.getvalue().removesuffix("\n")

    def paste(self, text: str) -> None:
        """A block goes in whole or not at all; one value fills the selection."""
        if not text.strip() or self.paste_table(text) or not self._save:
            return
        block = [line.split("\t") for line in text.rstrip("\r\n").splitlines()]
        chosen = [(index.row(), index.column()) for index in self.selectedIndexes()] or [(-1, 0)]
        top, left = min(chosen)
        cells = {(top + r, left + c): cell for r, line in enumerate(block) for c, cell in enumerate(line)}
        if len(cells) == 1:
            cells = dict.fromkeys(chosen, block[0][0])
        if all(self._editable(*place) for place in cells):
            self._save(cells)
        else:
            self.refused.emit(
                tr(
                    "Nothing was pasted: {rows} × {columns} cells do not fit the white cells from here.",
                    rows=len(block),
                    columns=max(map(len, block)),
                )
            )
