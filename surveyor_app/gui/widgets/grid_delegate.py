"""How a grid's cell is drawn and typed in."""

from functools import cached_property, lru_cache

from PySide6.QtCore import QAbstractItemModel, QEvent, QObject, QRect, QSize, Qt, Signal
from PySide6.QtGui import QFont, QFontMetrics, QIcon, QKeyEvent, QPainter, QPen
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem, QTableView, QWidget

from surveyor_app.domain.findings.state import State
from surveyor_app.gui.widgets import theme
from surveyor_app.gui.widgets.grid_model import Cell, GridModel, Index
from surveyor_app.gui.widgets.text_boxes import Entry

ROW_HEIGHT = 28
_PAD, _ICON = 8, 22
_TINTS = {State.DEVIATION: "deviation_tint", State.OPEN: "open_tint"}
_MOST_SHOWN = 700
# As plain numbers: combining Qt's flags for every cell is slow.
_LEFT, _RIGHT = Qt.AlignmentFlag.AlignLeft.value, Qt.AlignmentFlag.AlignRight.value
_MIDDLE, _WRAP = Qt.AlignmentFlag.AlignVCenter.value, Qt.TextFlag.TextWordWrap.value
_SELECTED, _FOCUSED = QStyle.StateFlag.State_Selected.value, QStyle.StateFlag.State_HasFocus.value


class CellDelegate(QStyledItemDelegate):
    typed = Signal(int, int, str, bool)
    """Row, column, text, and whether the user has finished."""
    entered = Signal()

    def __init__(self, view: QTableView, model: GridModel) -> None:
        super().__init__(view)
        self._view, self._model = view, model
        self._one_line = lru_cache(maxsize=2000)(self._elided)

    @cached_property
    def _fonts(self) -> tuple[QFont, QFont]:
        """Regular and bold."""
        self._view.ensurePolished()
        regular, bold = self._view.font(), self._view.font()
        regular.setBold(False)
        bold.setBold(True)
        return regular, bold

    def _elided(self, text: str, strong: bool, width: int) -> str:
        return QFontMetrics(self._fonts[strong]).elidedText(" ".join(text.split()), Qt.TextElideMode.ElideRight, width)

    def _text_area(self, cell: Cell, rect: QRect) -> QRect:
        return rect.adjusted(_PAD + _ICON * bool(cell.state), 0, -_PAD, 0)

    def height_of(self, row: int) -> int:
        heights = [ROW_HEIGHT]
        for column in range(len(self._model.columns)):
            cell = self._model.cell(row, column)
            area = self._text_area(cell, QRect(0, 0, self._view.columnWidth(column), 10_000))
            bounds = QFontMetrics(self._fonts[cell.strong]).boundingRect(
                area, Qt.TextFlag.TextWordWrap, _shown(cell.text)
            )
            heights.append(bounds.height() + 12)
        return max(heights)

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(80, ROW_HEIGHT)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        cell, rect, state = self._model.cell(index.row(), index.column()), option.rect, option.state.value
        by_cell = self._view.selectionBehavior() == QTableView.SelectionBehavior.SelectItems
        fill = _TINTS.get(cell.state) if cell.editable and cell.state else None
        if state & _SELECTED:
            fill = "selected"
        elif by_cell and not cell.editable:
            fill = "card"
        painter.save()
        painter.setClipRect(rect)
        if fill:
            painter.fillRect(rect, theme.colour(fill))
        painter.setPen(theme.colour("line"))
        painter.drawLine(rect.bottomLeft(), rect.bottomRight())
        if by_cell:
            painter.drawLine(rect.topRight(), rect.bottomRight())
            if state & _FOCUSED:
                painter.setPen(QPen(theme.colour("accent"), 2))
                painter.drawRect(rect.adjusted(1, 1, -1, -1))
        if cell.state:
            box = QRect(rect.left() + _PAD, rect.top() + (ROW_HEIGHT - 18) // 2, 17, 17)
            theme.state_icon(cell.state).paint(painter, box, mode=QIcon.Mode.Normal)
        if cell.text or cell.hint:
            self._draw_text(painter, cell, self._text_area(cell, rect), self._model.columns[index.column()].right)
        painter.restore()

    def _draw_text(self, painter: QPainter, cell: Cell, area: QRect, right: bool) -> None:
        text, font = _shown(cell.text or cell.hint), self._fonts[cell.strong]
        painter.setFont(font)
        painter.setPen(theme.colour("hint" if not cell.text else "muted" if cell.muted else "text"))
        side = _RIGHT if cell.right or right else _LEFT
        if self._view.wordWrap():
            painter.drawText(area.adjusted(0, 6, 0, 0), side | _WRAP, text)
        else:
            painter.drawText(area, side | _MIDDLE, self._one_line(text, cell.strong, area.width()))

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        row, column = index.row(), index.column()
        cell, heading = self._model.cell(row, column), self._model.columns[column]
        editor = Entry(f"{self._model.cell(row, 0).text}, {heading.title}", parent=parent)
        editor.setText(cell.text)
        editor.setProperty("in_cell", True)
        editor.setProperty("before", cell.text)
        if cell.right or heading.right:
            editor.setAlignment(Qt.AlignmentFlag.AlignRight)
        if cell.options:
            editor.suggest(cell.options)
        editor.typing.typed.connect(lambda text, finished: self.typed.emit(row, column, text, finished))
        return editor

    def updateEditorGeometry(self, editor: QWidget, option: QStyleOptionViewItem, index: Index) -> None:
        editor.setGeometry(option.rect)

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        """The editor got its text when it was made, and a refresh must not take away what has been typed since."""

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        if isinstance(editor, Entry):
            editor.typing.flush()

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        if isinstance(editor, Entry) and isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress:
            if event.key() == Qt.Key.Key_Escape:
                editor.enter(editor.property("before"))
            elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
                self.closeEditor.emit(editor)
                editor.typing.flush()
                self.entered.emit()
                return True
        return super().eventFilter(editor, event)


def _shown(text: str) -> str:
    return text if len(text) <= _MOST_SHOWN else f"{text[:_MOST_SHOWN]}…"
