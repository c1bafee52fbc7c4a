"""What a grid shows. Rows become cells only when they are looked at, so a long book costs nothing."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt

from surveyor_app.domain.findings.state import State
from surveyor_app.gui.widgets.labels import tooltip

Index = QModelIndex | QPersistentModelIndex
_TOP = QModelIndex()
_FIXED = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
_EDITABLE = _FIXED | Qt.ItemFlag.ItemIsEditable


@dataclass(frozen=True, slots=True)
class Cell:
    text: str = ""
    state: State | None = None
    tip: str = ""
    right: bool = False
    editable: bool = False
    muted: bool = False
    strong: bool = False
    hint: str = ""
    """Shown faintly while there is no text."""
    optional: bool = False
    """Whether Enter passes it by."""
    options: tuple[str, ...] = ()
    """Suggested while it is edited."""


@dataclass(frozen=True)
class Column:
    title: str
    width: int = 0
    """Zero shares what is left."""
    right: bool = False


Cells = Callable[[Any], Sequence[Cell | str]]


class GridModel(QAbstractTableModel):
    def __init__(self) -> None:
        super().__init__()
        self.columns: Sequence[Column] = ()
        self.rows: Sequence[Any] = ()
        self._cells: Cells = lambda _: ()
        self.made: dict[int, list[Cell]] = {}
        """The cells of the rows that have been looked at."""

    def fill(self, columns: Sequence[Column], rows: Sequence[Any], cells: Cells) -> bool:
        """True if the shape has changed, and with it the selection is gone. More rows keep a cell's editor open."""
        reshaped = list(columns) != list(self.columns) or len(rows) < len(self.rows)
        grown = not reshaped and len(rows) > len(self.rows)
        if reshaped:
            self.beginResetModel()
        elif grown:
            self.beginInsertRows(_TOP, len(self.rows), len(rows) - 1)
        self.columns, self.rows, self._cells, self.made = columns, rows, cells, {}
        if reshaped:
            self.endResetModel()
        elif grown:
            self.endInsertRows()
        return reshaped

    def cell(self, row: int, column: int) -> Cell:
        if row not in self.made:
            made = [Cell(each) if isinstance(each, str) else each for each in self._cells(self.rows[row])]
            self.made[row] = made + [Cell()] * (len(self.columns) - len(made))
        return self.made[row][column]

    def rowCount(self, parent: Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _EDITABLE if index.isValid() and self.cell(index.row(), index.column()).editable else _FIXED

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> str | None:
        if role in (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.AccessibleTextRole):
            return self.cell(index.row(), index.column()).text
        if role == Qt.ItemDataRole.ToolTipRole:
            cell = self.cell(index.row(), index.column())
            return tooltip(cell.tip or (cell.text if len(cell.text) > 14 else ""))
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if orientation != Qt.Orientation.Horizontal or section >= len(self.columns):
            return None
        if role == Qt.ItemDataRole.TextAlignmentRole:
            side = Qt.AlignmentFlag.AlignRight if self.columns[section].right else Qt.AlignmentFlag.AlignLeft
            return side | Qt.AlignmentFlag.AlignVCenter
        return self.columns[section].title if role == Qt.ItemDataRole.DisplayRole else None
