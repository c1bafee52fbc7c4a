"""Starting the window."""

import faulthandler
import gc
import os
import sys
from contextlib import suppress
from pathlib import Path
from threading import Thread

from surveyor_app.domain.values.language import tr
from surveyor_app.gui.shell import system_libraries


def launch(ship: Path | None, *, demo: bool, has_display: bool) -> int:
    """Open the window and run it until it closes. Return the exit status of the program."""
    if not (has_display or os.environ.get("QT_QPA_PLATFORM")):
        message = tr("There is no display to open the window on. See nox-surveyor --help for the commands.")
        print(message, file=sys.stderr)
        return 2
    if advice := system_libraries.advice():
        print(advice, file=sys.stderr)
        return 2
    # The objects that are made at the start live until the end, so garbage collection would only waste time.
    gc.disable()
    # PySide6 reads the source of every module that is imported after it, so the services come first.
    from surveyor_app.services.user_data import error_log
    from surveyor_app.services.workspace import autosave, workspace  # noqa: F401

    # isort: split
    from PySide6.QtCore import QTimer
    from PySide6.QtWidgets import QApplication

    from surveyor_app.gui.shell.main_window import MainWindow

    app = QApplication(["nox-surveyor"])
    app.setApplicationName("NOx Surveyor")
    app.setDesktopFileName("nox-surveyor")
    window = MainWindow(app)
    sys.excepthook = window.show_uncaught_error
    with suppress(OSError):
        faulthandler.enable(error_log.log_path().open("a", encoding="utf-8"))
    if sys.platform == "darwin":
        app.installEventFilter(window)
    screen = window.screen().availableGeometry()
    window.resize(min(screen.width(), 1366), min(screen.height(), 860))
    if demo:
        window.open_sample()
    elif ship:
        window.open_ship(ship)
    if screen.width() <= 1440:
        window.showMaximized()
    else:
        window.show()
    gc.freeze()
    gc.enable()
    QTimer.singleShot(200, Thread(target=autosave.warm_up).start)
    return app.exec()
