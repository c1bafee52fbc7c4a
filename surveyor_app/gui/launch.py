"""Starting the window."""

import faulthandler
import os
import sys
from contextlib import suppress
from pathlib import Path

from surveyor_app.domain.language import tr
from surveyor_app.gui import system_libraries
from surveyor_app.services import mishaps


def launch(ship: Path | None, *, demo: bool, has_display: bool) -> int:
    if not (has_display or os.environ.get("QT_QPA_PLATFORM")):
        print(
            tr("There is no display to open the window on. See nox-surveyor --help for the commands."), file=sys.stderr
        )
        return 2
    if advice := system_libraries.advice():
        print(advice, file=sys.stderr)
        return 2
    from PySide6.QtWidgets import QApplication

    from surveyor_app.gui.main_window import MainWindow

    app = QApplication(["nox-surveyor"])
    app.setApplicationName("NOx Surveyor")
    window = MainWindow(app)
    sys.excepthook = window.mishap
    with suppress(OSError):
        faulthandler.enable(mishaps.log_path().open("a", encoding="utf-8"))
    if demo:
        window.open_sample()
    elif ship:
        window.open_ship(ship)
    room = window.screen().availableGeometry()
    window.resize(min(room.width(), 1366), min(room.height(), 860))
    if room.width() <= 1440:
        window.showMaximized()
    else:
        window.show()
    return app.exec()
