"""An open ship as the pages see it: its data and result, where the user is, and the one way to change anything."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date, datetime

from PySide6.QtCore import QObject, Signal

from surveyor_app.domain.errors import SaveError, SurveyorError
from surveyor_app.domain.findings import Finding
from surveyor_app.domain.ship_data import ShipData
from surveyor_app.domain.survey import Survey
from surveyor_app.domain.survey_result import EngineResult, SurveyResult
from surveyor_app.gui.widgets.banner import Offers
from surveyor_app.gui.widgets.entries import Typing
from surveyor_app.services import preferences
from surveyor_app.services.workspace import Edit, Workspace


@dataclass(frozen=True)
class Place:
    page: str
    engine: str = ""


class Session(QObject):
    changed = Signal()
    leaving = Signal()
    """Whatever is being typed must be handed over now."""
    moved = Signal(object)
    """With the finding to show there, or None."""
    said = Signal(str, bool, object)

    def __init__(self, workspace: Workspace, now: Callable[[], datetime]) -> None:
        super().__init__()
        self.workspace, self.now = workspace, now
        self.save_failed = False
        self._as_of_today = Survey(kind="annual", date=self.today())

    def today(self) -> date:
        return self.now().date()

    @property
    def user(self) -> str:
        """Who is probably at the keyboard."""
        return preferences.get("user", "") or (self.survey.surveyor if self.survey else "")

    @property
    def data(self) -> ShipData:
        return self.workspace.data

    @property
    def survey(self) -> Survey | None:
        chosen = self.data.get(Survey, self.recall("survey"))
        return chosen or next(reversed(self.data.surveys), None)

    @property
    def result(self) -> SurveyResult:
        """With no survey yet, that of one begun today."""
        return self.workspace.result(self.survey or self._as_of_today)

    @property
    def place(self) -> Place:
        place = Place(self.recall("page") or "ship", self.recall("engine"))
        return Place("ship") if place.engine and not self.result.of(place.engine) else place

    @property
    def engine(self) -> EngineResult | None:
        return self.result.of(self.place.engine)

    def go(self, place: Place, finding: Finding | None = None) -> None:
        self.leaving.emit()
        self.remember(page=place.page, engine=place.engine)
        self.say("")
        self.moved.emit(finding)

    def show_finding(self, engine_id: str, finding: Finding) -> None:
        self.go(Place(finding.area.value, engine_id), finding)

    def choose_survey(self, survey: Survey) -> None:
        self.leaving.emit()
        self.remember(survey=survey.id)
        self.changed.emit()

    def apply(self, edit: Edit) -> bool:
        return self._change(lambda: self.workspace.apply(edit, Typing.run))

    def undo(self) -> None:
        self.leaving.emit()
        self._change(self.workspace.undo)

    def redo(self) -> None:
        self.leaving.emit()
        self._change(self.workspace.redo)

    def _change(self, act: Callable[[], None]) -> bool:
        try:
            act()
        except SaveError as error:
            self.save_failed = True
            self.say(str(error), error=True)
        else:
            self.save_failed = False
        self.changed.emit()
        return not self.save_failed

    def say(self, text: str, *, error: bool = False, offers: Offers | None = None) -> None:
        self.said.emit(text, error, offers)

    @contextmanager
    def reporting(self) -> Iterator[None]:
        """Shows what goes wrong inside as a message."""
        self.leaving.emit()
        self.say("")
        try:
            yield
        except SurveyorError as error:
            self.say(str(error), error=True)

    def recall(self, key: str) -> str:
        return self.workspace.view.get(key, "")

    def remember(self, **state: str) -> None:
        try:
            self.workspace.remember(**state)
        except SaveError as error:
            self.say(str(error), error=True)

    def draft(self, key: str) -> str:
        return self.recall(f"draft:{key}")

    def keep_draft(self, key: str, text: str) -> None:
        self.remember(**{f"draft:{key}": text})
