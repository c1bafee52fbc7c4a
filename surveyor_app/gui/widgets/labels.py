"""Text on the screen. Qt would take a user's `<b>` for markup, so every label here is plain."""

from collections.abc import Sequence
from html import escape

from PySide6.QtCore import Qt
from PySide6.QtGui import QIcon, QPainter, QPaintEvent
from PySide6.QtWidgets import QGridLayout, QLabel, QWidget

from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.findings.state import State, finding_state
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.widgets import theme
from surveyor_app.gui.widgets.layout import clear, column, row
from surveyor_app.presentation.findings.finding_text import full_text
from surveyor_app.presentation.findings.state_text import state_label


def label(text: str = "", role: str = "", *, wrap: bool = True) -> QLabel:
    made = QLabel()
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setText(text)
    made.setProperty("role", role)
    made.setWordWrap(wrap)
    if wrap:
        # Otherwise one long word would widen the whole window.
        made.setMinimumWidth(1)
    return made


def tooltip(text: str) -> str:
    return f"<qt>{escape(text[:1500]).replace(chr(10), '<br>')}</qt>" if text else ""


def no_mnemonic(text: str) -> str:
    """For a user's text on a button, tab or menu."""
    return text.replace("&", "&&")


class _StateIcon(QWidget):
    state: State | None = None

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.state:
            with QPainter(self) as painter:
                theme.state_icon(self.state).paint(painter, self.rect(), mode=QIcon.Mode.Normal)


class StateLabel(QWidget):
    """A state as icon plus words."""

    def __init__(self, parent: QWidget | None = None, *, wrap: bool = False, role: str = "") -> None:
        super().__init__(parent)
        self._icon, self._words = _StateIcon(), label(role=role, wrap=wrap)
        self._icon.setFixedSize(18, 18)
        layout = row(self._icon, (self._words, 1), gap=6)
        if wrap:
            layout.setAlignment(self._icon, Qt.AlignmentFlag.AlignTop)
            self._words.setAlignment(Qt.AlignmentFlag.AlignTop)
            self._words.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.setLayout(layout)

    @property
    def state(self) -> State | None:
        return self._icon.state

    def text(self) -> str:
        return self._words.text()

    def set(self, state: State | None, words: str = "") -> None:
        self._icon.state = state
        self._icon.update()
        self._words.setText(words or (state_label(state) if state else ""))


class Remarks(QWidget):
    """A few lines, each with its state."""

    def __init__(self, most: int = 6) -> None:
        super().__init__()
        self._most, self._lines = most, column(gap=4)
        self.shown: list[tuple[State, str]] = []
        self.setLayout(self._lines)

    def set(self, lines: Sequence[tuple[State, str]]) -> None:
        shown = list(lines[: self._most])
        if len(lines) > self._most:
            shown.append((State.NOTE, tr("{count} more are listed under Findings.", count=len(lines) - self._most)))
        if shown != self.shown:
            self.shown = shown
            clear(self._lines)
            for state, words in shown:
                line = StateLabel(wrap=True)
                line.set(state, words)
                self._lines.addWidget(line)

    def set_findings(self, findings: Sequence[Finding]) -> None:
        self.set([(finding_state(f), f"{full_text(f)} ({f.clause})") for f in findings])


class Facts(QWidget):
    """Labelled values that are only read."""

    def __init__(self, columns: int = 4) -> None:
        super().__init__()
        self._columns, self._grid = columns, QGridLayout(self)
        self.shown: list[tuple[str, str]] = []
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setHorizontalSpacing(16)
        self._grid.setVerticalSpacing(8)
        for index in range(columns):
            self._grid.setColumnStretch(index, 1)

    def set(self, pairs: Sequence[tuple[str, str]]) -> None:
        if list(pairs) == self.shown:
            return
        self.shown = list(pairs)
        clear(self._grid)
        for index, (name, value) in enumerate(pairs):
            shown = label(value or "–")
            shown.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
            shown.setAlignment(Qt.AlignmentFlag.AlignTop)
            self._grid.addLayout(column(label(name, "label"), (shown, 1), gap=0), *divmod(index, self._columns))
