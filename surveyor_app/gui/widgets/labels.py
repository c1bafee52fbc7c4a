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
    """Return a label that shows plain text. `role` chooses its style in the stylesheet."""
    widget = QLabel()
    widget.setTextFormat(Qt.TextFormat.PlainText)
    widget.setText(text)
    widget.setProperty("role", role)
    widget.setWordWrap(wrap)
    if wrap:
        # Otherwise one long word would widen the whole window.
        widget.setMinimumWidth(1)
    return widget


def tooltip(text: str) -> str:
    """Return the text as a tooltip, escaped so that Qt does not read it as markup."""
    if not text:
        return ""
    html = escape(text[:1500]).replace("\n", "<br>")
    return f"<qt>{html}</qt>"


def no_mnemonic(text: str) -> str:
    """Escape a user's text for a button, tab or menu, where Qt would read `&` as a shortcut key."""
    return text.replace("&", "&&")


class _StateIcon(QWidget):
    state: State | None = None

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.state:
            with QPainter(self) as painter:
                theme.state_icon(self.state).paint(painter, self.rect(), mode=QIcon.Mode.Normal)


class StateLabel(QWidget):
    """Shows a state as an icon with a text."""

    def __init__(self, parent: QWidget | None = None, *, wrap: bool = False, role: str = "") -> None:
        super().__init__(parent)
        self._icon = _StateIcon()
        self._label = label(role=role, wrap=wrap)
        self._icon.setFixedSize(18, 18)
        layout = row(self._icon, (self._label, 1), gap=6)
        if wrap:
            layout.setAlignment(self._icon, Qt.AlignmentFlag.AlignTop)
            self._label.setAlignment(Qt.AlignmentFlag.AlignTop)
            self._label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.setLayout(layout)

    @property
    def state(self) -> State | None:
        return self._icon.state

    def text(self) -> str:
        return self._label.text()

    def set(self, state: State | None, words: str = "") -> None:
        """Show a state. If `words` is empty, the text is the state's usual label."""
        self._icon.state = state
        self._icon.update()
        if state and not words:
            words = state_label(state)
        self._label.setText(words)


class Remarks(QWidget):
    """Shows a few lines of text, each with the icon of its state."""

    def __init__(self, most: int = 6) -> None:
        super().__init__()
        self._most = most
        self._lines = column(gap=4)
        self.shown: list[tuple[State, str]] = []
        self.setLayout(self._lines)

    def set(self, lines: Sequence[tuple[State, str]]) -> None:
        """Show the first lines, and say how many more there are."""
        shown = list(lines[: self._most])
        if len(lines) > self._most:
            shown.append((State.NOTE, tr("{count} more are listed under Findings.", count=len(lines) - self._most)))
        if shown != self.shown:
            self.shown = shown
            clear(self._lines)
            for state, text in shown:
                line = StateLabel(wrap=True)
                line.set(state, text)
                self._lines.addWidget(line)

    def set_findings(self, findings: Sequence[Finding]) -> None:
        """Show one line for each finding, with its clause."""
        lines = [(finding_state(finding), f"{full_text(finding)} ({finding.clause})") for finding in findings]
        self.set(lines)


class Facts(QWidget):
    """Shows labelled values that the user cannot edit."""

    def __init__(self, columns: int = 4) -> None:
        super().__init__()
        self._columns = columns
        self._grid = QGridLayout(self)
        self.shown: list[tuple[str, str]] = []
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setHorizontalSpacing(16)
        self._grid.setVerticalSpacing(8)
        for index in range(columns):
            self._grid.setColumnStretch(index, 1)

    def set(self, pairs: Sequence[tuple[str, str]]) -> None:
        """Show these pairs of a name and a value. An empty value is shown as a dash."""
        if list(pairs) == self.shown:
            return
        self.shown = list(pairs)
        clear(self._grid)
        for index, (name, value) in enumerate(pairs):
            value_label = label(value or "–")
            value_label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
            value_label.setAlignment(Qt.AlignmentFlag.AlignTop)
            row_index, column_index = divmod(index, self._columns)
            self._grid.addLayout(column(label(name, "label"), (value_label, 1), gap=0), row_index, column_index)
