"""Makes the pictures of docs/ from the sample ship."""

import os
from datetime import datetime
from tempfile import TemporaryDirectory

from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from surveyor_app.bundle import DOCS
from surveyor_app.gui.common.background import Job
from surveyor_app.gui.common.session import Place
from surveyor_app.gui.shell.main_window import MainWindow

PICTURES = {
    "checklist": ("checklist", 2),
    "record-book": ("record-book", 2),
    "measurement": ("measurement", 0),
    "report": ("report", None),
    "readiness": ("readiness", None),
}
"""The page and the engine's index for each picture. A page about the whole ship has no engine."""


def main() -> None:
    app = QApplication(["screenshots", "-platform", "offscreen"])
    window = MainWindow(app, lambda: datetime(2026, 11, 18, 9, 30))
    window.resize(1366, 720)
    window.show()
    window.open_sample()
    assert window.view
    session = window.view.session
    session.remember(**{f"checklist:{session.data.engines[2].id}": "item:nozzle"})
    for name, (page, engine_index) in PICTURES.items():
        engine_id = ""
        if engine_index is not None:
            engine_id = session.data.engines[engine_index].id
        session.go(Place(page, engine_id))
        while any(job.running for job in window.findChildren(Job)):
            QTest.qWait(20)
        QTest.qWait(500)
        window.grab().save(str(DOCS / f"{name}.png"))
    window.close()


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        os.environ["NOX_SURVEYOR_HOME"] = scratch
        main()
