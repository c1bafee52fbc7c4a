"""Widgets for choosing one of a few options. They send a signal only when the user chooses, not the program."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QComboBox, QPushButton, QWidget

from surveyor_app.gui.widgets import theme
from surveyor_app.gui.widgets.layout import button, row


class Picker(QComboBox):
    """A drop-down list. `options` maps each value to its label."""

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
        """Replace the options, if they have changed."""
        if list(options.items()) != list(self.options.items()):
            self.options = dict(options)
            self.clear()
            self.addItems(list(options.values()))
            self.view().setMinimumWidth(min(self.view().sizeHintForColumn(0) + 32, 900))

    @property
    def value(self) -> Any:
        """Return the chosen value, or None if nothing is chosen."""
        if self.currentIndex() < 0:
            return None
        return list(self.options)[self.currentIndex()]

    @value.setter
    def value(self, value: Any) -> None:
        if value in self.options:
            self.setCurrentIndex(list(self.options).index(value))
        else:
            self.setCurrentIndex(-1)

    def wheelEvent(self, event: QWheelEvent) -> None:
        """Ignore the mouse wheel, because scrolling a page must not change an answer."""
        event.ignore()


class Segments(QWidget):
    """Buttons side by side. Pressing the chosen one again clears the choice."""

    picked = Signal(object)

    def __init__(self, name: str, options: Mapping[str, str]) -> None:
        super().__init__()
        self.value: str | None = None
        self.buttons: dict[str, QPushButton] = {}
        for value, text in options.items():
            segment = button(text, partial(self._press, value))
            segment.setCheckable(True)
            segment.setAccessibleName(f"{name}: {text}")
            self.buttons[value] = segment
        self.setLayout(row(*self.buttons.values(), gap=4))

    def _press(self, value: str) -> None:
        was_chosen = value == self.value
        # Undo Qt's own toggle. The buttons change only when the owner loads the new value.
        self.load(self.value)
        if was_chosen:
            self.picked.emit(None)
        else:
            self.picked.emit(value)

    def load(self, value: str | None) -> None:
        """Show this value as the chosen one."""
        self.value = value
        for option, segment in self.buttons.items():
            is_chosen = option == value
            segment.setChecked(is_chosen)
            glyph = "radiobox-marked" if is_chosen else "radiobox-blank"
            # Setting an icon, even the same one, makes Qt lay out and draw the page again.
            if segment.property("glyph") != glyph:
                segment.setProperty("glyph", glyph)
                theme.set_button_icons(segment)
