"""The list of steps down the side of the window."""

from dataclasses import dataclass

from PySide6.QtCore import QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QHeaderView, QTreeWidget, QTreeWidgetItem, QWidget

from surveyor_app.domain.findings.state import State
from surveyor_app.gui.common.session import Place
from surveyor_app.gui.widgets import theme
from surveyor_app.gui.widgets.labels import tooltip


@dataclass(frozen=True)
class Step:
    place: Place
    title: str
    glyph: str = ""
    """A stop with none belongs to the engine above it."""
    state: State | None = None
    words: str = ""


class StepList(QTreeWidget):
    chosen = Signal(object)

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.stops: list[Step] = []
        self._ink = theme.colour("muted")
        self.setColumnCount(2)
        self.setHeaderHidden(True)
        self.setIndentation(0)
        self.setAllColumnsShowFocus(True)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.header().setStretchLastSection(False)
        self.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.header().resizeSection(1, 100)
        self.currentItemChanged.connect(self._chosen)

    def _chosen(self, item: QTreeWidgetItem | None) -> None:
        if item:
            self.chosen.emit(self.stops[self.indexOfTopLevelItem(item)].place)

    def set(self, stops: list[Step], here: Place) -> None:
        """Only the steps of the engine in hand are unfolded."""
        with QSignalBlocker(self):
            shown = self.stops if self._ink == theme.colour("muted") else []
            if len(stops) != len(self.stops):
                self.clear()
                self.addTopLevelItems([QTreeWidgetItem() for _ in stops])
                shown = []
            self.stops, self._ink = stops, theme.colour("muted")
            for index, stop in enumerate(stops):
                if item := self.topLevelItem(index):
                    if not shown or stop != shown[index]:
                        self._show(item, stop)
                    if item.isHidden() != (folded := not stop.glyph and stop.place.engine != here.engine):
                        item.setHidden(folded)
                    if stop.place == here and item is not self.currentItem():
                        self.setCurrentItem(item)

    def _show(self, item: QTreeWidgetItem, stop: Step) -> None:
        item.setText(0, stop.title if stop.glyph else " " * 10 + stop.title)
        item.setSizeHint(0, QSize(0, 28))
        item.setIcon(0, theme.icon(stop.glyph, "muted") if stop.glyph else QIcon())
        item.setToolTip(0, tooltip(stop.title))
        item.setText(1, stop.words)
        item.setIcon(1, theme.state_icon(stop.state) if stop.state else QIcon())
        item.setForeground(1, self._ink)
        font = self.font()
        font.setBold(bool(stop.glyph))
        item.setFont(0, font)
        font.setBold(False)
        font.setPixelSize(12)
        item.setFont(1, font)
