"""Functions that create layouts and buttons with the same spacing everywhere, and set the order of the Tab key."""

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
"""One item of a layout. None is empty space that stretches. A pair is an item with its stretch factor."""
Margins = tuple[int, int, int, int]
PAGE: Margins = (24, 16, 24, 16)
TAB: Margins = (0, 12, 0, 0)


def _fill_layout(layout: QBoxLayout, parts: tuple[Part, ...], gap: int, margins: Margins) -> QBoxLayout:
    layout.setSpacing(gap)
    layout.setContentsMargins(*margins)
    for part in parts:
        stretch = 0
        if isinstance(part, tuple):
            part, stretch = part
        if part is None:
            layout.addStretch(1)
        elif isinstance(part, QLayout):
            layout.addLayout(part, stretch)
        else:
            layout.addWidget(part, stretch)
    return layout


def row(*parts: Part, gap: int = 8, margins: Margins = (0, 0, 0, 0)) -> QBoxLayout:
    """Return a layout with the parts from left to right."""
    return _fill_layout(QHBoxLayout(), parts, gap, margins)


def column(*parts: Part, gap: int = 8, margins: Margins = (0, 0, 0, 0)) -> QBoxLayout:
    """Return a layout with the parts from top to bottom."""
    return _fill_layout(QVBoxLayout(), parts, gap, margins)


def panel(layout: QLayout, role: str = "") -> QFrame:
    """Return a widget that holds the layout. `role` chooses its style in the stylesheet."""
    frame = QFrame()
    frame.setProperty("role", role)
    frame.setLayout(layout)
    return frame


def card(*parts: Part, gap: int = 8) -> QFrame:
    """Return a panel in the card style, with the parts from top to bottom."""
    return panel(column(*parts, gap=gap, margins=(12, 12, 12, 12)), "card")


def scrolling(layout: QLayout) -> QScrollArea:
    """Return a scroll area that holds the layout."""
    area = _FocusScrollArea()
    area.setWidgetResizable(True)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(panel(layout))
    return area


class _FocusScrollArea(QScrollArea):
    """Scrolls to the widget that has the keyboard focus, however that widget got the focus."""

    def __init__(self) -> None:
        super().__init__()
        self._scroll_timer = QTimer(self, singleShot=True, interval=0)
        self._scroll_timer.timeout.connect(self._scroll_to_focus)
        cast(QApplication, QApplication.instance()).focusChanged.connect(self._on_focus_changed)

    def _on_focus_changed(self) -> None:
        # Scrolling under a pressed button would take the click away from it.
        if self.isVisible() and QApplication.mouseButtons() == Qt.MouseButton.NoButton:
            self._scroll_timer.start()

    def _scroll_to_focus(self) -> None:
        focused = QApplication.focusWidget()
        if focused and self.isAncestorOf(focused) and focused.height() < self.viewport().height():
            self.ensureWidgetVisible(focused, 0, 48)


class _Button(QPushButton):
    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Let Enter press the button that has the focus, and not the dialog's default button.

        A checkable button is an answer to a question, and Enter must never give an answer.
        """
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and not self.isCheckable():
            self.click()
        else:
            super().keyPressEvent(event)


def button(text: str, act: Callable[[], object] | None, glyph: str = "", role: str = "", tip: str = "") -> QPushButton:
    """Return a button that calls `act`. `glyph` names its icon, and `role` its style in the stylesheet."""
    new_button = _Button(text)
    new_button.setProperty("glyph", glyph)
    new_button.setProperty("role", role)
    new_button.setToolTip(tip)
    new_button.setAutoDefault(False)
    if not text:
        new_button.setAccessibleName(tip)
    theme.set_button_icons(new_button)
    if act:
        new_button.clicked.connect(lambda: act())
    return new_button


def menu_button(text: str, entries: Mapping[str, Callable[[], object]], glyph: str = "") -> QPushButton:
    """Return a button that opens a menu. `entries` maps the text of each entry to the function that it calls."""
    new_button = button(text, None, glyph)
    new_button.setProperty("menu", True)
    menu = QMenu(new_button)
    for entry_text, action in entries.items():
        menu.addAction(entry_text, action)
    new_button.setMenu(menu)
    return new_button


def set_role(widget: QWidget, role: str) -> None:
    """Change the style that the stylesheet gives to a widget."""
    if (widget.property("role") or "") != role:
        widget.setProperty("role", role)
        widget.style().unpolish(widget)
        widget.style().polish(widget)


def name_tab(tabs: QTabWidget, page: QWidget, text: str) -> None:
    """Set the name of a tab only if it has changed, because Qt draws the whole page again for any name."""
    if tabs.tabText(tabs.indexOf(page)) != text:
        tabs.setTabText(tabs.indexOf(page), text)


def clear(layout: QLayout) -> None:
    """Remove and delete all the widgets in a layout."""
    while layout.count():
        item = layout.takeAt(0)
        assert item is not None
        if widget := item.widget():
            widget.hide()
            widget.setParent(None)
            widget.deleteLater()
        elif inner := item.layout():
            clear(inner)


def chain_focus(root: QWidget) -> None:
    """Make the Tab key follow the layout, also through widgets that were created later than their neighbours."""
    widgets = [widget for widget in _in_layout_order(root) if _takes_tab_focus(widget)]
    for first, second in pairwise(widgets):
        QWidget.setTabOrder(first, second)


def focus_first(root: QWidget) -> None:
    """Give the keyboard focus to the first widget under `root` that can take it."""
    for widget in _in_layout_order(root):
        if widget.isVisibleTo(root) and widget.isEnabled() and _takes_tab_focus(widget):
            widget.setFocus()
            return


def _takes_tab_focus(widget: QWidget) -> bool:
    return bool(widget.focusPolicy() & Qt.FocusPolicy.TabFocus)


def _in_layout_order(part: QWidget | QLayout) -> list[QWidget]:
    """Return the innermost widgets of a widget or layout, in the order in which they are laid out."""
    if isinstance(part, QLayout):
        return _widgets_of_layout(part)
    if isinstance(part, QScrollArea):
        content = part.widget()
        if content:
            return _in_layout_order(content)
    if isinstance(part, QTabWidget):
        return _widgets_of_tabs(part)
    if isinstance(part, QStackedWidget):
        if shown := part.currentWidget():
            return _in_layout_order(shown)
        return []
    if layout := part.layout():
        return _widgets_of_layout(layout)
    return [part]


def _widgets_of_layout(layout: QLayout) -> list[QWidget]:
    widgets = []
    for index in range(layout.count()):
        item = layout.itemAt(index)
        if not item:
            continue
        if inner := item.widget() or item.layout():
            widgets += _in_layout_order(inner)
    return widgets


def _widgets_of_tabs(tabs: QTabWidget) -> list[QWidget]:
    widgets: list[QWidget] = [tabs.tabBar()]
    for index in range(tabs.count()):
        if page := tabs.widget(index):
            widgets += _in_layout_order(page)
    return widgets
