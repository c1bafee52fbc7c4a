"""A message across the top of the page. It stays until the user dismisses it or another one replaces it."""

from collections.abc import Callable, Mapping

from PySide6.QtWidgets import QFrame, QWidget

from surveyor_app.domain.findings.state import State
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.widgets.labels import StateLabel
from surveyor_app.gui.widgets.layout import button, clear, column, row, set_role

Offers = Mapping[str, Callable[[], object]]
"""The buttons beside a message: the text of each, and the function that it calls."""


class Banner(QFrame):
    """Shows one message, with buttons for what the user can do about it."""

    def __init__(self, parent: QWidget | None = None, *, dismissible: bool = True) -> None:
        super().__init__(parent)
        self._message = StateLabel(wrap=True)
        self._offers = row()
        dismiss = button("", self.hide, "close", "quiet", tr("Dismiss this message"))
        centred_message = column(None, self._message, None, gap=0)
        self.setLayout(row((centred_message, 1), self._offers, dismiss, margins=(24, 4, 12, 4)))
        dismiss.setVisible(dismissible)
        self.hide()

    def text(self) -> str:
        """Return the message, or an empty text if the banner is hidden."""
        if self.isHidden():
            return ""
        return self._message.text()

    def show_message(self, text: str, error: bool = False, offers: Offers | None = None) -> None:
        """Show a message. An empty text hides the banner."""
        if error:
            self._message.set(State.DEVIATION, text[:1500])
            set_role(self, "error")
        else:
            self._message.set(State.NOTE, text[:1500])
            set_role(self, "")
        clear(self._offers)
        if offers:
            for button_text, action in offers.items():
                self._offers.addWidget(button(button_text, action))
        self.setVisible(bool(text))
