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
_PADDING = 8
_ICON_WIDTH = 22
_TINTS = {State.DEVIATION: "deviation_tint", State.OPEN: "open_tint"}
_LONGEST_TEXT = 700
# These flags are kept as plain numbers, because combining Qt's flags for every cell is slow.
_LEFT = Qt.AlignmentFlag.AlignLeft.value
_RIGHT = Qt.AlignmentFlag.AlignRight.value
_MIDDLE = Qt.AlignmentFlag.AlignVCenter.value
_WRAP = Qt.TextFlag.TextWordWrap.value
_SELECTED = QStyle.StateFlag.State_Selected.value
_FOCUSED = QStyle.StateFlag.State_HasFocus.value


class CellDelegate(QStyledItemDelegate):
    """Draws the cells of a grid, and creates the text box in which a cell is edited."""

    typed = Signal(int, int, str, bool)
    """Carries the row, the column, the text, and whether the user has finished typing."""
    entered = Signal()
    """Sent when the user leaves a cell's text box with Enter."""

    def __init__(self, view: QTableView, model: GridModel) -> None:
        super().__init__(view)
        self._view = view
        self._model = model
        self._one_line = lru_cache(maxsize=2000)(self._elided)

    @cached_property
    def _regular_font(self) -> QFont:
        return self._create_font(bold=False)

    @cached_property
    def _bold_font(self) -> QFont:
        return self._create_font(bold=True)

    def _create_font(self, *, bold: bool) -> QFont:
        self._view.ensurePolished()
        font = self._view.font()
        font.setBold(bold)
        return font

    def _font(self, strong: bool) -> QFont:
        if strong:
            return self._bold_font
        return self._regular_font

    def _elided(self, text: str, strong: bool, width: int) -> str:
        one_line = " ".join(text.split())
        return QFontMetrics(self._font(strong)).elidedText(one_line, Qt.TextElideMode.ElideRight, width)

    def _text_area(self, cell: Cell, rect: QRect) -> QRect:
        left_margin = _PADDING
        if cell.state:
            left_margin += _ICON_WIDTH
        return rect.adjusted(left_margin, 0, -_PADDING, 0)

    def height_of(self, row: int) -> int:
        """Return the height that a row needs when its text is wrapped."""
        heights = [ROW_HEIGHT]
        for column in range(len(self._model.columns)):
            cell = self._model.cell(row, column)
            area = self._text_area(cell, QRect(0, 0, self._view.columnWidth(column), 10_000))
            metrics = QFontMetrics(self._font(cell.strong))
            bounds = metrics.boundingRect(area, Qt.TextFlag.TextWordWrap, _shortened(cell.text))
            heights.append(bounds.height() + 12)
        return max(heights)

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(80, ROW_HEIGHT)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        cell = self._model.cell(index.row(), index.column())
        rect = option.rect
        flags = option.state.value
        selects_cells = self._view.selectionBehavior() == QTableView.SelectionBehavior.SelectItems
        background = _background_of(cell, selected=bool(flags & _SELECTED), selects_cells=selects_cells)
        painter.save()
        painter.setClipRect(rect)
        if background:
            painter.fillRect(rect, theme.colour(background))
        painter.setPen(theme.colour("line"))
        painter.drawLine(rect.bottomLeft(), rect.bottomRight())
        if selects_cells:
            painter.drawLine(rect.topRight(), rect.bottomRight())
            if flags & _FOCUSED:
                painter.setPen(QPen(theme.colour("accent"), 2))
                painter.drawRect(rect.adjusted(1, 1, -1, -1))
        if cell.state:
            box = QRect(rect.left() + _PADDING, rect.top() + (ROW_HEIGHT - 18) // 2, 17, 17)
            theme.state_icon(cell.state).paint(painter, box, mode=QIcon.Mode.Normal)
        if cell.text or cell.hint:
            self._draw_text(painter, cell, self._text_area(cell, rect), self._model.columns[index.column()].right)
        painter.restore()

    def _draw_text(self, painter: QPainter, cell: Cell, area: QRect, right: bool) -> None:
        text = _shortened(cell.text or cell.hint)
        painter.setFont(self._font(cell.strong))
        painter.setPen(theme.colour(_text_colour_of(cell)))
        side = _RIGHT if cell.right or right else _LEFT
        if self._view.wordWrap():
            painter.drawText(area.adjusted(0, 6, 0, 0), side | _WRAP, text)
        else:
            painter.drawText(area, side | _MIDDLE, self._one_line(text, cell.strong, area.width()))

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        row = index.row()
        column = index.column()
        cell = self._model.cell(row, column)
        heading = self._model.columns[column]
        editor = Entry(f"{self._model.cell(row, 0).text}, {heading.title}", parent=parent)
        editor.setText(cell.text)
        editor.setProperty("in_cell", True)
        editor.setProperty("original_text", cell.text)
        if cell.right or heading.right:
            editor.setAlignment(Qt.AlignmentFlag.AlignRight)
        if cell.options:
            editor.suggest(cell.options)
        editor.typing.typed.connect(lambda text, finished: self.typed.emit(row, column, text, finished))
        return editor

    def updateEditorGeometry(self, editor: QWidget, option: QStyleOptionViewItem, index: Index) -> None:
        editor.setGeometry(option.rect)

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        """Do nothing. The editor got its text when it was created, and a refresh must not erase newer typing."""

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        if isinstance(editor, Entry):
            editor.typing.flush()

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        if isinstance(editor, Entry) and isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress:
            if event.key() == Qt.Key.Key_Escape:
                editor.enter(editor.property("original_text"))
            elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
                self.closeEditor.emit(editor)
                editor.typing.flush()
                self.entered.emit()
                return True
        return super().eventFilter(editor, event)


def _background_of(cell: Cell, *, selected: bool, selects_cells: bool) -> str | None:
    """Return the name of the cell's background colour, or None if it has none of its own."""
    if selected:
        return "selected"
    if selects_cells and not cell.editable:
        return "card"
    if cell.editable and cell.state:
        return _TINTS.get(cell.state)
    return None


def _text_colour_of(cell: Cell) -> str:
    if not cell.text:
        return "hint"
    if cell.muted:
        return "muted"
    return "text"


def _shortened(text: str) -> str:
    if len(text) <= _LONGEST_TEXT:
        return text
    return f"{text[:_LONGEST_TEXT]}…"
