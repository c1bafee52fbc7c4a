"""What the window shows while no ship is open."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from surveyor_app.domain.values.language import tr
from surveyor_app.gui.forms.start_page import Ui_StartPage
from surveyor_app.gui.widgets import theme
from surveyor_app.gui.widgets.grid import Cell, Column
from surveyor_app.services.user_data import preferences


class StartPage(QWidget):
    """Offers the ways to open a ship, and lists the recent ones."""

    chosen = Signal(object)
    """Carries the path of the recent ship that the user chose."""

    def __init__(self) -> None:
        super().__init__()
        self.ui = Ui_StartPage()
        self.ui.setupUi(self)
        theme.set_button_icons(self)
        self.ui.recent.empty = tr("The ships that you open will be listed here.")
        self.ui.recent.horizontalHeader().hide()
        self.ui.recent.opened.connect(self._open)
        self.ui.recent.clicked.connect(self._open)

    def _open(self) -> None:
        if self.isVisible():
            self.chosen.emit(self.ui.recent.current)

    def refresh(self) -> None:
        """List the recent ships again."""
        self.ui.recent.fill(
            [Column(tr("Ship"), 260), Column(tr("Folder"))],
            preferences.recent_ships(),
            lambda path: [Cell(path.stem, strong=True), Cell(str(path.parent), muted=True)],
        )
