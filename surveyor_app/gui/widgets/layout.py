"""Short ways to lay widgets out on the one spacing scale."""

from collections.abc import Callable, Mapping
from itertools import pairwise
from typing import cast

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QApplication,
    QBoxLayout,
    QFrame,
    QHBoxLayout,
    QLayout,
    QMenu,
    QPushButton,
    QScrollArea,
    QStackedWidget,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from surveyor_app.gui.widgets import theme

Part = QWidget | QLayout | None | tuple[QWidget | QLayout, int]
"""None is empty space that stretches; a pair gives a part its share of the room."""
Margins = tuple[int, int, int, int]
PAGE: Margins = (24, 16, 24, 16)
TAB: Margins = (0, 12, 0, 0)


def _filled(layout: QBoxLayout, parts: tuple[Part, ...], gap: int, margins: Margins) -> QBoxLayout:
    layout.setSpacing(gap)
    layout.setContentsMargins(*margins)
    for each in parts:
        part, share = each if isinstance(each, tuple) else (each, 0)
        if part is None:
            layout.addStretch(1)
        elif isinstance(part, QLayout):
            layout.addLayout(part, share)
        else:
            layout.addWidget(part, share)
    return layout


def row(*parts: Part, gap: int = 8, margins: Margins = (0, 0, 0, 0)) -> QBoxLayout:
    return _filled(QHBoxLayout(), parts, gap, margins)


def column(*parts: Part, gap: int = 8, margins: Margins = (0, 0, 0, 0)) -> QBoxLayout:
    return _filled(QVBoxLayout(), parts, gap, margins)


def panel(layout: QLayout, role: str = "") -> QFrame:
    frame = QFrame()
    frame.setProperty("role", role)
    frame.setLayout(layout)
    return frame


def card(*parts: Part, gap: int = 8) -> QFrame:
    return panel(column(*parts, gap=gap, margins=(12, 12, 12, 12)), "card")


def scrolling(layout: QLayout) -> QScrollArea:
    area = _FollowingFocus()
    area.setWidgetResizable(True)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(panel(layout))
    return area


class _FollowingFocus(QScrollArea):
    """Keeps in sight whatever has the focus, however it got there."""

    def __init__(self) -> None:
        super().__init__()
        self._soon = QTimer(self, singleShot=True, interval=0)
        self._soon.timeout.connect(self._follow)
        cast(QApplication, QApplication.instance()).focusChanged.connect(self._moved)

    def _moved(self) -> None:
        # Scrolling under a pressed button would take the click away from it.
        if self.isVisible() and QApplication.mouseButtons() == Qt.MouseButton.NoButton:
            self._soon.start()

    def _follow(self) -> None:
        focused = QApplication.focusWidget()
        if focused and self.isAncestorOf(focused) and focused.height() < self.viewport().height():
            self.ensureWidgetVisible(focused, 0, 48)


class _Button(QPushButton):
    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter presses the button that has the focus, and not a dialog's default one. It never gives an answer."""
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and not self.isCheckable():
            self.click()
        else:
            super().keyPressEvent(event)


def button(text: str, act: Callable[[], object] | None, glyph: str = "", role: str = "", tip: str = "") -> QPushButton:
    made = _Button(text)
    made.setProperty("glyph", glyph)
    made.setProperty("role", role)
    made.setToolTip(tip)
    made.setAutoDefault(False)
    if not text:
        made.setAccessibleName(tip)
    theme.dress(made)
    if act:
        made.clicked.connect(lambda: act())
    return made


def menu_button(text: str, entries: Mapping[str, Callable[[], object]], glyph: str = "") -> QPushButton:
    made = button(text, None, glyph)
    made.setProperty("menu", True)
    menu = QMenu(made)
    for words, act in entries.items():
        menu.addAction(words, act)
    made.setMenu(menu)
    return made


def set_role(widget: QWidget, role: str) -> None:
    if (widget.property("role") or "") != role:
        widget.setProperty("role", role)
        widget.style().unpolish(widget)
        widget.style().polish(widget)


def name_tab(tabs: QTabWidget, page: QWidget, text: str) -> None:
    """Qt draws the whole page again even if the name is the same."""
    if tabs.tabText(tabs.indexOf(page)) != text:
        tabs.setTabText(tabs.indexOf(page), text)


def clear(layout: QLayout) -> None:
    while item := layout.takeAt(0):
        if widget := item.widget():
            widget.hide()
            widget.setParent(None)
            widget.deleteLater()
        elif inner := item.layout():
            clear(inner)


def chain_focus(root: QWidget) -> None:
    """Makes Tab follow the layout, also through widgets that were made later than their neighbours."""
    stops = [each for each in _in_layout_order(root) if each.focusPolicy() & Qt.FocusPolicy.TabFocus]
    for first, second in pairwise(stops):
        QWidget.setTabOrder(first, second)


def _in_layout_order(part: QWidget | QLayout) -> list[QWidget]:
    if isinstance(part, QLayout):
        items = (part.itemAt(i) for i in range(part.count()))
        inner = (item.widget() or item.layout() for item in items if item)
        return [widget for each in inner if each for widget in _in_layout_order(each)]
    if isinstance(part, QScrollArea) and (content := part.widget()):
        return _in_layout_order(content)
    if isinstance(part, QTabWidget):
        pages = filter(None, map(part.widget, range(part.count())))
        return [part.tabBar(), *(widget for page in pages for widget in _in_layout_order(page))]
    if isinstance(part, QStackedWidget):
        return _in_layout_order(shown) if (shown := part.currentWidget()) else []
    layout = part.layout()
    return _in_layout_order(layout) if layout else [part]


def focus_first(root: QWidget) -> None:
    usable = (each for each in _in_layout_order(root) if each.isVisibleTo(root) and each.isEnabled())
    if first := next((each for each in usable if each.focusPolicy() & Qt.FocusPolicy.TabFocus), None):
        first.setFocus()
