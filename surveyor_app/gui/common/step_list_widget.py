"""The list of steps down the side of the window."""

from dataclasses import dataclass

from PySide6.QtCore import QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem, QWidget

from surveyor_app.domain.findings.state import State
from surveyor_app.gui.common.session import Place
from surveyor_app.gui.widgets import theme
from surveyor_app.gui.widgets.labels import tooltip

_INDENT = " " * 10


@dataclass(frozen=True)
class Step:
    """One line of the list."""

    place: Place
    title: str
    glyph: str = ""
    """The name of an icon. A step without one belongs to the engine above it."""
    state: State | None = None
    state_text: str = ""


class StepList(QTreeWidget):
    """Lists the steps, each with its state."""

    chosen = Signal(object)
    """Carries the place of the step that the user chose."""

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.steps: list[Step] = []
        self._state_colour = theme.colour("muted")
        self.setColumnCount(2)
        self.setHeaderHidden(True)
        self.setIndentation(0)
        self.setAllColumnsShowFocus(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.header().setStretchLastSection(False)
        self.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.header().resizeSection(1, 100)
        self.currentItemChanged.connect(self._emit_chosen)

    def _emit_chosen(self, item: QTreeWidgetItem | None) -> None:
        if item:
            self.chosen.emit(self.steps[self.indexOfTopLevelItem(item)].place)

    def set(self, steps: list[Step], current: Place) -> None:
        """Show the steps, and select the current one. Only the steps of the current engine are unfolded."""
        with QSignalBlocker(self):
            old_steps = self.steps
            count_changed = len(steps) != len(old_steps)
            theme_changed = self._state_colour != theme.colour("muted")
            if count_changed:
                self.clear()
                self.addTopLevelItems([QTreeWidgetItem() for _ in steps])
            self.steps = steps
            self._state_colour = theme.colour("muted")
            for index, step in enumerate(steps):
                item = self.topLevelItem(index)
                if not item:
                    continue
                if count_changed or theme_changed or step != old_steps[index]:
                    self._fill_item(item, step)
                folded = not step.glyph and step.place.engine != current.engine
                if item.isHidden() != folded:
                    item.setHidden(folded)
                if step.place == current and item is not self.currentItem():
                    self.setCurrentItem(item)

    def _fill_item(self, item: QTreeWidgetItem, step: Step) -> None:
        if step.glyph:
            item.setText(0, step.title)
            item.setIcon(0, theme.icon(step.glyph, "muted"))
        else:
            item.setText(0, _INDENT + step.title)
            item.setIcon(0, QIcon())
        item.setSizeHint(0, QSize(0, 28))
        item.setToolTip(0, tooltip(step.title))
        item.setText(1, step.state_text)
        if step.state:
            item.setIcon(1, theme.state_icon(step.state))
        else:
            item.setIcon(1, QIcon())
        item.setForeground(1, self._state_colour)
        font = self.font()
        font.setBold(bool(step.glyph))
        item.setFont(0, font)
        font.setBold(False)
        font.setPixelSize(12)
        item.setFont(1, font)
