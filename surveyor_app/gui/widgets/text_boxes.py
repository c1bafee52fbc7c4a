"""Text boxes that send their text to be saved: after a pause, on losing the focus, and when the window asks."""

import time
from collections.abc import Callable, Sequence
from typing import ClassVar

from PySide6.QtCore import QEvent, QObject, QSignalBlocker, Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QAbstractItemView, QApplication, QCompleter, QLineEdit, QPlainTextEdit, QWidget

from surveyor_app.domain.values.language import tr
from surveyor_app.gui.widgets import theme

PAUSE_MS = 900
_LONGEST_UNSAVED_S = 2
"""The text of a user who types without a pause is still sent after about this time."""
_KEYS_THAT_LEAVE_A_CELL = (Qt.Key.Key_Tab, Qt.Key.Key_Backtab, Qt.Key.Key_Return, Qt.Key.Key_Enter)


class Typing(QObject):
    """Watches one text box, and decides when its text is sent."""

    typed = Signal(str, bool)
    """Carries the text, and whether the user has finished with it."""
    current_run: ClassVar[object] = None
    """A token that is set while `typed` is being sent. It stays the same until the user has finished typing."""

    def __init__(self, box: QWidget, text: Callable[[], str]) -> None:
        super().__init__(box)
        self.busy = False
        """Whether the user has typed something and has not finished yet."""
        self._text = text
        self._run = object()
        self._unsaved_since = 0.0
        self._timer = QTimer(self, singleShot=True, interval=PAUSE_MS)
        self._timer.timeout.connect(self._send_after_pause)
        box.installEventFilter(self)

    def touch(self) -> None:
        """Note that the user has changed the text, and wait for the next pause."""
        if not self.busy:
            self.busy = True
            self._run = object()
        if not self._timer.isActive():
            self._unsaved_since = time.monotonic()
        if time.monotonic() - self._unsaved_since < _LONGEST_UNSAVED_S:
            self._timer.start()

    def _send_after_pause(self) -> None:
        self._send(finished=False)

    def _send(self, *, finished: bool) -> None:
        Typing.current_run = self._run
        try:
            self.typed.emit(self._text(), finished)
        finally:
            Typing.current_run = None

    def flush(self) -> None:
        """Send the text as finished, if the user was typing."""
        if self.busy:
            self.drop()
            self._send(finished=True)

    def drop(self) -> None:
        """End the typing without sending the text."""
        self._timer.stop()
        self.busy = False

    def eventFilter(self, box: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.FocusOut:
            self.flush()
        elif isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride and not self.busy:
            # A text box would claim these keys from the window even when nothing is being typed in it.
            return event.matches(QKeySequence.StandardKey.Undo) or event.matches(QKeySequence.StandardKey.Redo)
        return False


def _is_press_that_leaves_a_cell(event: QKeyEvent) -> bool:
    return event.type() == QEvent.Type.KeyPress and event.key() in _KEYS_THAT_LEAVE_A_CELL


class Entry(QLineEdit):
    """A box for one line of text."""

    def __init__(self, name: str, hint: str = "", parent: QWidget | None = None) -> None:
        super().__init__(parent, placeholderText=hint)
        self.setAccessibleName(name)
        self.typing = Typing(self, self.text)
        self.textEdited.connect(self.typing.touch)
        self.returnPressed.connect(self.typing.flush)

    def suggest(self, suggestions: Sequence[str]) -> None:
        """Offer texts to choose from. Those that match appear while typing, and the Down key shows all."""
        completer = QCompleter(list(suggestions), self)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        completer.setFilterMode(Qt.MatchFlag.MatchContains)
        completer.activated.connect(self._use_suggestion)
        if old_completer := self.completer():
            old_completer.deleteLater()
        else:
            arrow = self.addAction(theme.icon("chevron-down", "muted"), QLineEdit.ActionPosition.TrailingPosition)
            arrow.setText(tr("Show the suggestions"))
            arrow.triggered.connect(self._show_all_suggestions)
        self.setCompleter(completer)

    def _use_suggestion(self, text: str) -> None:
        if self.property("in_cell"):
            self.setText(text)
            self.typing.touch()
            return
        self.enter(text)
        self.textEdited.emit(text)
        self.typing.drop()

    def _show_all_suggestions(self) -> None:
        self.setFocus()
        self.completer().setCompletionPrefix("")
        self.completer().complete()

    def event(self, event: QEvent) -> bool:
        """Pass Tab and Enter on to the table when a cell's suggestions are open.

        The open list sends its keys straight to this box, so the table would not see them.
        """
        if isinstance(event, QKeyEvent) and _is_press_that_leaves_a_cell(event):
            popup = self._open_suggestions_of_cell()
            if popup:
                if popup.currentIndex().isValid():
                    self._use_suggestion(popup.currentIndex().data())
                popup.hide()
                QApplication.sendEvent(self, QKeyEvent(event.type(), event.key(), event.modifiers()))
                event.accept()
                return True
        return super().event(event)

    def _open_suggestions_of_cell(self) -> QAbstractItemView | None:
        """Return the list of suggestions, if it is open and this box edits a cell of a table."""
        if not self.completer():
            return None
        popup = self.completer().popup()
        if popup and popup.isVisible() and self.property("in_cell"):
            return popup
        return None

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Down and self.completer():
            self._show_all_suggestions()
        else:
            super().keyPressEvent(event)

    def enter(self, text: str) -> None:
        """Set the text and send it, as if the user had typed it."""
        self.setText(text)
        self.typing.touch()
        self.typing.flush()

    def load(self, text: str) -> None:
        """Show a saved text, unless the user is typing."""
        if not self.typing.busy and text != self.text():
            self.setText(text)
            self.setCursorPosition(0)


class LongEntry(QPlainTextEdit):
    """A box for several lines of text."""

    def __init__(self, name: str, hint: str = "") -> None:
        super().__init__(placeholderText=hint, tabChangesFocus=True)
        self.setAccessibleName(name)
        self.setFixedHeight(88)
        self.typing = Typing(self, self.toPlainText)
        self.textChanged.connect(self.typing.touch)

    def text(self) -> str:
        return self.toPlainText()

    def load(self, text: str) -> None:
        """Show a saved text, unless the user is typing."""
        if not self.typing.busy and text != self.text():
            with QSignalBlocker(self):
                self.setPlainText(text)


def flush_all(root: QWidget) -> None:
    """Send the text of every box under `root` in which the user is typing."""
    unfinished = [typing for typing in root.findChildren(Typing) if typing.busy]
    for typing in unfinished:
        typing.flush()
