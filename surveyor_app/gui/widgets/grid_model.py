"""What a grid shows. A row is turned into cells only when it is needed, so a long record book is not slow."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt

from surveyor_app.domain.findings.state import State
from surveyor_app.gui.widgets.labels import tooltip

Index = QModelIndex | QPersistentModelIndex
Position = tuple[int, int]
"""A row and a column."""
_ROOT = QModelIndex()
_READ_ONLY = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_EDITABLE = _READ_ONLY | Qt.ItemFlag.ItemIsEditable


@dataclass(frozen=True, slots=True)
class Cell:
    """The text of one cell, and how it is shown."""

    text: str = ""
    state: State | None = None
    tip: str = ""
    right: bool = False
    """Whether the text is aligned to the right."""
    editable: bool = False
    muted: bool = False
    strong: bool = False
    hint: str = ""
    """Shown faintly while there is no text."""
    optional: bool = False
    """Whether Enter skips this cell."""
    options: tuple[str, ...] = ()
    """The texts that are suggested while the cell is edited."""


@dataclass(frozen=True)
class Column:
    """The heading, width and alignment of one column."""

    title: str
    width: int = 0
    """In pixels. The columns with a width of zero share the space that is left."""
    right: bool = False


Cells = Callable[[Any], Sequence[Cell | str]]
"""A function that turns one row into its cells."""


class GridModel(QAbstractTableModel):
    """Holds the rows and columns of a grid for Qt."""

    def __init__(self) -> None:
        super().__init__()
        self.columns: Sequence[Column] = ()
        self.rows: Sequence[Any] = ()
        self._cells: Cells = lambda _: ()
        self.cached_cells: dict[int, list[Cell]] = {}
        """The cells of the rows that have been needed so far."""

    def fill(self, columns: Sequence[Column], rows: Sequence[Any], cells: Cells) -> bool:
        """Replace the contents. Return True if the model was reset, which clears the selection.

        Adding rows does not reset the model, so the editor of a cell stays open.
        """
        reshaped = list(columns) != list(self.columns) or len(rows) < len(self.rows)
        grown = not reshaped and len(rows) > len(self.rows)
        if reshaped:
            self.beginResetModel()
        elif grown:
            self.beginInsertRows(_ROOT, len(self.rows), len(rows) - 1)
        self.columns = columns
        self.rows = rows
        self._cells = cells
        self.cached_cells = {}
        if reshaped:
            self.endResetModel()
        elif grown:
            self.endInsertRows()
        return reshaped

    def cell(self, row: int, column: int) -> Cell:
        """Return one cell. The cells of its row are created when the first of them is needed."""
        if row not in self.cached_cells:
            self.cached_cells[row] = self._create_cells(row)
        return self.cached_cells[row][column]

    def _create_cells(self, row: int) -> list[Cell]:
        cells = []
        for content in self._cells(self.rows[row]):
            if isinstance(content, str):
                cells.append(Cell(content))
            else:
                cells.append(content)
        missing = len(self.columns) - len(cells)
        return cells + [Cell()] * missing

    def is_editable(self, row: int, column: int) -> bool:
        """Return whether there is a cell at this position that the user may type in."""
        exists = 0 <= row < len(self.rows) and column < len(self.columns)
        return exists and self.cell(row, column).editable

    def next_editable(self, start: Position, *, across: bool) -> Position | None:
        """Return the first cell after `start` that is editable and not optional, or None.

        The search goes down each column, or with `across` along each row.
        """
        rows = range(len(self.rows))
        columns = range(len(self.columns))
        if across:
            positions = list(product(rows, columns))
        else:
            positions = [(row, column) for column, row in product(columns, rows)]
        if start not in positions:
            return None
        for row, column in positions[positions.index(start) + 1 :]:
            cell = self.cell(row, column)
            if cell.editable and not cell.optional:
                return row, column
        return None

    def rowCount(self, parent: Index = _ROOT) -> int:
        if parent.isValid():
            return 0
        return len(self.rows)

    def columnCount(self, parent: Index = _ROOT) -> int:
        if parent.isValid():
            return 0
        return len(self.columns)

    def flags(self, index: Index) -> Qt.ItemFlag:
        if index.isValid() and self.cell(index.row(), index.column()).editable:
            return _EDITABLE
        return _READ_ONLY

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> str | None:
        if role in (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.AccessibleTextRole):
            return self.cell(index.row(), index.column()).text
        if role == Qt.ItemDataRole.ToolTipRole:
            return _tooltip_of(self.cell(index.row(), index.column()))
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if orientation != Qt.Orientation.Horizontal or section >= len(self.columns):
            return None
        column = self.columns[section]
        if role == Qt.ItemDataRole.TextAlignmentRole:
            side = Qt.AlignmentFlag.AlignRight if column.right else Qt.AlignmentFlag.AlignLeft
            return side | Qt.AlignmentFlag.AlignVCenter
        if role == Qt.ItemDataRole.DisplayRole:
            return column.title
        return None


def _tooltip_of(cell: Cell) -> str:
    """Return the cell's own tip, or else its text if that is long enough to be cut off."""
    if cell.tip:
        return tooltip(cell.tip)
    if len(cell.text) > 14:
        return tooltip(cell.text)
    return ""
