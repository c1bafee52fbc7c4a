"""Picking one of a few. Only the user's own pick is signalled."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QComboBox, QPushButton, QWidget

from surveyor_app.gui.widgets import theme
from surveyor_app.gui.widgets.layout import button, row


class Picker(QComboBox):
    picked = Signal()

    def __init__(self, name: str, options: Mapping[Any, str] | None = None) -> None:
        super().__init__()
        self.options: dict[Any, str] = {}
        self.setAccessibleName(name)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(8)
        self.setMaxVisibleItems(18)
        self.offer(options or {})
        self.activated.connect(self.picked)

    def offer(self, options: Mapping[Any, str]) -> None:
        if list(options.items()) != list(self.options.items()):
            self.options = dict(options)
            self.clear()
            self.addItems(list(options.values()))
            self.view().setMinimumWidth(min(self.view().sizeHintForColumn(0) + 32, 900))

    @property
    def value(self) -> Any:
        return list(self.options)[self.currentIndex()] if self.currentIndex() >= 0 else None

    @value.setter
    def value(self, value: Any) -> None:
        self.setCurrentIndex(list(self.options).index(value) if value in self.options else -1)

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Scrolling a page must not change an answer."""
        event.ignore()


class Segments(QWidget):
    """Buttons side by side. Pressing the chosen one again takes the choice back."""

    picked = Signal(object)

    def __init__(self, name: str, options: Mapping[str, str]) -> None:
        super().__init__()
        self.value: str | None = None
        self.buttons: dict[str, QPushButton] = {}
        for value, words in options.items():
            self.buttons[value] = made = button(words, partial(self._press, value))
            made.setCheckable(True)
            made.setAccessibleName(f"{name}: {words}")
        self.setLayout(row(*self.buttons.values(), gap=4))

    def _press(self, value: str) -> None:
        chosen = None if value == self.value else value
        self.load(self.value)
        self.picked.emit(chosen)

    def load(self, value: str | None) -> None:
        self.value = value
        for each, made in self.buttons.items():
            made.setChecked(each == value)
            # A new icon, even the same one, has the page laid out and drawn again.
            if made.property("glyph") != (glyph := "radiobox-marked" if each == value else "radiobox-blank"):
                made.setProperty("glyph", glyph)
                theme.dress(made)
