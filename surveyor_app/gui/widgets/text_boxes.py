"""Text boxes that hand over what is typed: after a pause, on leaving, and whenever the window asks."""

import time
from collections.abc import Callable, Sequence
from typing import ClassVar

from PySide6.QtCore import QEvent, QObject, QSignalBlocker, Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QCompleter, QLineEdit, QPlainTextEdit, QWidget

from surveyor_app.domain.values.language import tr
from surveyor_app.gui.widgets import theme

PAUSE_MS = 900
_LONGEST_UNSAVED_S = 2
"""For someone who types without a pause."""
_ONWARD = (Qt.Key.Key_Tab, Qt.Key.Key_Backtab, Qt.Key.Key_Return, Qt.Key.Key_Enter)


class Typing(QObject):
    """Watches one text box."""

    typed = Signal(str, bool)
    """The text, and whether the user has finished with it."""
    run: ClassVar[object] = None
    """While `typed` is being sent: a token that stays the same until the user has finished."""

    def __init__(self, box: QWidget, text: Callable[[], str]) -> None:
        super().__init__(box)
        self.busy, self._text, self._run = False, text, object()
        self._unsaved_since = 0.0
        self._timer = QTimer(self, singleShot=True, interval=PAUSE_MS)
        self._timer.timeout.connect(self._pause)
        box.installEventFilter(self)

    def touch(self) -> None:
        if not self.busy:
            self.busy, self._run = True, object()
        if not self._timer.isActive():
            self._unsaved_since = time.monotonic()
        if time.monotonic() - self._unsaved_since < _LONGEST_UNSAVED_S:
            self._timer.start()

    def _pause(self) -> None:
        self._send(finished=False)

    def _send(self, *, finished: bool) -> None:
        Typing.run = self._run
        try:
            self.typed.emit(self._text(), finished)
        finally:
            Typing.run = None

    def flush(self) -> None:
        if self.busy:
            self.drop()
            self._send(finished=True)

    def drop(self) -> None:
        self._timer.stop()
        self.busy = False

    def eventFilter(self, box: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.FocusOut:
            self.flush()
        elif isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride and not self.busy:
            # A text box would claim these keys from the window even when nothing is being typed in it.
            return event.matches(QKeySequence.StandardKey.Undo) or event.matches(QKeySequence.StandardKey.Redo)
        return False


class Entry(QLineEdit):
    def __init__(self, name: str, hint: str = "", parent: QWidget | None = None) -> None:
        super().__init__(parent, placeholderText=hint)
        self.setAccessibleName(name)
        self.typing = Typing(self, self.text)
        self.textEdited.connect(self.typing.touch)
        self.returnPressed.connect(self.typing.flush)

    def suggest(self, suggestions: Sequence[str]) -> None:
        """They appear while typing, and all of them on the Down key."""
        completer = QCompleter(list(suggestions), self)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        completer.setFilterMode(Qt.MatchFlag.MatchContains)
        completer.activated.connect(self._take)
        if old := self.completer():
            old.deleteLater()
        else:
            arrow = self.addAction(theme.icon("chevron-down", "muted"), QLineEdit.ActionPosition.TrailingPosition)
            arrow.setText(tr("Show the suggestions"))
            arrow.triggered.connect(self._drop_down)
        self.setCompleter(completer)

    def _take(self, text: str) -> None:
        if self.property("in_cell"):
            self.setText(text)
            self.typing.touch()
            return
        self.enter(text)
        self.textEdited.emit(text)
        self.typing.drop()

    def _drop_down(self) -> None:
        self.setFocus()
        self.completer().setCompletionPrefix("")
        self.completer().complete()

    def event(self, event: QEvent) -> bool:
        """An open list of suggestions hands its keys straight here, past the table that must see Tab and Enter."""
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and event.key() in _ONWARD:
            popup = self.completer().popup() if self.completer() else None
            if popup and popup.isVisible() and self.property("in_cell"):
                if popup.currentIndex().isValid():
                    self._take(popup.currentIndex().data())
                popup.hide()
                QApplication.sendEvent(self, QKeyEvent(event.type(), event.key(), event.modifiers()))
                event.accept()
                return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Down and self.completer():
            self._drop_down()
        else:
            super().keyPressEvent(event)

    def enter(self, text: str) -> None:
        """As if it had been typed."""
        self.setText(text)
        self.typing.touch()
        self.typing.flush()

    def load(self, text: str) -> None:
        """Never over what is being typed."""
        if not self.typing.busy and text != self.text():
            self.setText(text)
            self.setCursorPosition(0)


class LongEntry(QPlainTextEdit):
    def __init__(self, name: str, hint: str = "") -> None:
        super().__init__(placeholderText=hint, tabChangesFocus=True)
        self.setAccessibleName(name)
        self.setFixedHeight(88)
        self.typing = Typing(self, self.toPlainText)
        self.textChanged.connect(self.typing.touch)

    def text(self) -> str:
        return self.toPlainText()

    def load(self, text: str) -> None:
        if not self.typing.busy and text != self.text():
            with QSignalBlocker(self):
                self.setPlainText(text)


def flush_all(root: QWidget) -> None:
    for typing in [each for each in root.findChildren(Typing) if each.busy]:
        typing.flush()
