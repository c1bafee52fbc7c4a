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
from surveyor_app.gui.owner.readiness_page import PointsGrid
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
    """Lists the ships of a folder. If it is accepted, `chosen` is the ship file to open."""

    def __init__(self, parent: QWidget, folder: Path, today: date) -> None:
        super().__init__(parent, tr("Fleet"))
        self.chosen: Path | None = None
        self._folder = folder
        self._job = Job(self)
        self.ships = Grid(name=tr("Ships"), wrap=True, empty=tr("Reading the ship files…"))
        self.ships.moved.connect(self._show_points)
        self.ships.opened.connect(self._open)
        self._points = PointsGrid()
        self._ship_buttons = (
            button(tr("Open the ship"), self._open, "folder-open-outline", "primary"),
            button(tr("Print the self-checks…"), self._print, "printer-outline"),
        )
        buttons = row(*self._ship_buttons, None, button(tr("Close"), self.reject))
        self.setLayout(column(label(str(folder), "section"), (self.ships, 1), (self._points, 1), buttons, margins=PAGE))
        self.enlarge(1200)
        self._show_points()
        self._job.start(partial(fleet_in, folder, today), self._show_fleet)

    def _show_fleet(self, fleet: Future[list[ShipStatus | UnreadableShip]]) -> None:
        try:
            self.ships.fill(_COLUMNS, fleet.result(), self._cells)
        except SurveyorError as error:
            self.ships.empty = str(error)
            self.ships.viewport().update()
        self.ships.choose(lambda _: True)  # This selects the first ship.
        self._show_points()

    def _cells(self, ship: ShipStatus | UnreadableShip) -> list[Cell | str]:
        if isinstance(ship, UnreadableShip):
            return [ship.path.name, "", Cell(ship.cause, State.OPEN)]
        readiness = ship.readiness
        last_survey = Cell(tr("None"))
        if last := ship.last:
            text = f"{survey_title(last.survey)}: {verdict_label(last.verdict)}"
            last_survey = Cell(text, VERDICT_STATES[last.verdict])
        next_survey_state = None
        if readiness.window and readiness.window.overdue:
            next_survey_state = State.OPEN
        return [
            Cell(readiness.today.ship.name, tip=str(ship.path), strong=True),
            last_survey,
            Cell(readiness_summary(readiness), readiness.state),
            Cell(next_survey_text(readiness), next_survey_state),
        ]

    def _show_points(self) -> None:
        ship = self.ships.current
        is_readable = isinstance(ship, ShipStatus)
        if is_readable:
            self._points.set(ship.readiness.points)
        else:
            self._points.set(())
        self._points.setVisible(is_readable)
        for ship_button in self._ship_buttons:
            ship_button.setEnabled(is_readable)

    def _open(self) -> None:
        self.chosen = self.ships.current.path
        self.accept()

    def _print(self) -> None:
        fleet = [ship.readiness for ship in self.ships.table.rows if isinstance(ship, ShipStatus)]
        proposed_path = self._folder / documents.pdf_name(tr("Fleet"), tr("self-check"))
        show_document(self, tr("Owner's self-check"), partial(documents.readiness_pdf, fleet), proposed_path)
