"""A message across the top of the page, which stays until it is dismissed or overtaken."""

from collections.abc import Callable, Mapping

from PySide6.QtWidgets import QFrame, QWidget

from surveyor_app.domain.findings.state import State
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.widgets.labels import StateLabel
from surveyor_app.gui.widgets.layout import button, clear, column, row, set_role

Offers = Mapping[str, Callable[[], object]]


class Banner(QFrame):
    def __init__(self, parent: QWidget | None = None, *, dismissible: bool = True) -> None:
        super().__init__(parent)
        self._message, self._offers = StateLabel(wrap=True), row()
        dismiss = button("", self.hide, "close", "quiet", tr("Dismiss this message"))
        self.setLayout(
            row((column(None, self._message, None, gap=0), 1), self._offers, dismiss, margins=(24, 4, 12, 4))
        )
        dismiss.setVisible(dismissible)
        self.hide()

    def text(self) -> str:
        return "" if self.isHidden() else self._message.text()

    def say(self, text: str, error: bool = False, offers: Offers | None = None) -> None:
        self._message.set(State.DEVIATION if error else State.NOTE, text[:1500])
        set_role(self, "error" if error else "")
        clear(self._offers)
        for words, act in (offers or {}).items():
            self._offers.addWidget(button(words, act))
        self.setVisible(bool(text))
