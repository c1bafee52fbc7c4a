"""The readiness of every ship in a folder."""

from concurrent.futures import Future
from datetime import date
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from surveyor_app.domain.errors import SurveyorError
from surveyor_app.domain.findings.state import VERDICT_STATES, State
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.background import Job
from surveyor_app.gui.common.pdf_preview import show_document
from surveyor_app.gui.owner.readiness_page import Points
from surveyor_app.gui.widgets.grid import Cell, Column, Grid
from surveyor_app.gui.widgets.labels import label
from surveyor_app.gui.widgets.layout import PAGE, button, column, row
from surveyor_app.presentation.findings.state_text import verdict_label
from surveyor_app.presentation.owner.readiness_text import next_survey_text, readiness_summary
from surveyor_app.presentation.survey.survey_labels import survey_title
from surveyor_app.services.issuing import documents
from surveyor_app.services.owner.ship_status import ShipStatus, UnreadableShip, fleet_in

_COLUMNS = (
    Column(tr("Ship"), 200),
    Column(tr("Last survey")),
    Column(tr("In the records today")),
    Column(tr("Next survey")),
)


class FleetDialog(dialogs.Dialog):
    def __init__(self, parent: QWidget, folder: Path, today: date) -> None:
        super().__init__(parent, tr("Fleet"))
        self.chosen: Path | None = None
        self._folder, self._job = folder, Job(self)
        self.ships, self._points = Grid(name=tr("Ships"), wrap=True, empty=tr("Reading the ship files…")), Points()
        self.ships.moved.connect(self._show_points)
        self.ships.opened.connect(self._open)
        self._actions = (
            button(tr("Open the ship"), self._open, "folder-open-outline", "primary"),
            button(tr("Print the self-checks…"), self._print, "printer-outline"),
        )
        actions = row(*self._actions, None, button(tr("Close"), self.reject))
        self.setLayout(column(label(str(folder), "section"), (self.ships, 1), (self._points, 1), actions, margins=PAGE))
        self.enlarge(1200)
        self._show_points()
        self._job.start(partial(fleet_in, folder, today), self._read)

    def _read(self, read: Future[list[ShipStatus | UnreadableShip]]) -> None:
        try:
            self.ships.fill(_COLUMNS, read.result(), self._cells)
        except SurveyorError as error:
            self.ships.empty = str(error)
            self.ships.viewport().update()
        self.ships.choose(lambda _: True)
        self._show_points()

    def _cells(self, each: ShipStatus | UnreadableShip) -> list[Cell | str]:
        if isinstance(each, UnreadableShip):
            return [each.path.name, "", Cell(each.cause, State.OPEN)]
        ready, last = each.readiness, each.last
        survey = (
            Cell(f"{survey_title(last.survey)}: {verdict_label(last.verdict)}", VERDICT_STATES[last.verdict])
            if last
            else Cell(tr("None"))
        )
        due = Cell(next_survey_text(ready), State.OPEN if ready.window and ready.window.overdue else None)
        return [
            Cell(ready.today.ship.name, tip=str(each.path), strong=True),
            survey,
            Cell(readiness_summary(ready), ready.state),
            due,
        ]

    def _show_points(self) -> None:
        current = self.ships.current
        self._points.set(current.readiness.points if isinstance(current, ShipStatus) else ())
        self._points.setVisible(isinstance(current, ShipStatus))
        for action in self._actions:
            action.setEnabled(isinstance(current, ShipStatus))

    def _open(self) -> None:
        self.chosen = self.ships.current.path
        self.accept()

    def _print(self) -> None:
        fleet = [each.readiness for each in self.ships.table.rows if isinstance(each, ShipStatus)]
        proposed = self._folder / documents.pdf_name(tr("Fleet"), tr("self-check"))
        show_document(self, tr("Owner's self-check"), partial(documents.readiness_pdf, fleet), proposed)
