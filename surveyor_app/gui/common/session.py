"""An open ship as the pages see it: its data and result, where the user is, and the one way to change anything."""

import getpass
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import date, datetime

from PySide6.QtCore import QObject, Signal

from surveyor_app.domain.errors import EditNotAllowed, SaveError, SurveyorError
from surveyor_app.domain.findings.catalogue import rule_of
from surveyor_app.domain.findings.finding import Finding, Severity
from surveyor_app.domain.findings.state import State, state_of
from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.domain.ship.attachment import Attachment
from surveyor_app.domain.ship.ship import Engine, Ship
from surveyor_app.domain.ship.ship_data import ShipData
from surveyor_app.domain.survey.survey import Survey
from surveyor_app.domain.survey.survey_result import EngineResult, SurveyResult
from surveyor_app.domain.technical_file.draft import FileDraft
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.widgets.banner import Offers
from surveyor_app.gui.widgets.text_boxes import Typing
from surveyor_app.presentation.findings.state_text import engine_status_label, state_label
from surveyor_app.services.certification import certification_edits
from surveyor_app.services.user_data import preferences
from surveyor_app.services.workspace.workspace import Edit, Workspace

_NO_SURVEY = "none"
_OF_SURVEYS = ("survey", "report", "readiness", "spares")


def _login() -> str:
    try:
        return getpass.getuser()
    except (OSError, KeyError, ImportError):
        return ""


@dataclass(frozen=True)
class Place:
    page: str
    engine: str = ""


class Session(QObject):
    changed = Signal()
    troubled = Signal()
    dropped = Signal(object)
    leaving = Signal()
    """Whatever is being typed must be handed over now."""
    moved = Signal(object)
    """With the finding to show there, or None."""
    said = Signal(str, bool, object)

    def __init__(self, workspace: Workspace, now: Callable[[], datetime]) -> None:
        super().__init__()
        self.workspace, self.now = workspace, now
        self._complained = False
        self._name = ""
        workspace.who = lambda: (
            self._name or (self.survey.surveyor if self.survey and not self.frozen else "") or _login()
        )
        self._as_of_today = Survey(kind="annual", date=self.today())

    def today(self) -> date:
        return self.now().date()

    @property
    def user(self) -> str:
        """Who is probably at the keyboard."""
        return preferences.get("user", "") or (self.survey.surveyor if self.survey else "")

    def introduce(self, name: str) -> None:
        """Someone has given their name, which the history uses until the ship is closed."""
        self._name = name
        preferences.keep(user=name)

    @property
    def data(self) -> ShipData:
        """The ship as the survey in hand sees it."""
        return self.workspace.inputs_of(self.survey)

    @property
    def live(self) -> ShipData:
        """The ship as it is today, whichever survey is in hand."""
        return self.workspace.data

    @property
    def survey(self) -> Survey | None:
        if self.recall("certifying") and (holder := self.live.get(Survey, certification_edits.HOLDER)):
            return holder
        chosen = self.live.get(Survey, self.recall("survey"))
        return None if self.recall("survey") == _NO_SURVEY else chosen or next(reversed(self.live.surveys), None)

    @property
    def certifying(self) -> bool:
        return bool(self.survey and self.survey.certification)

    def certify(self, so: bool) -> None:
        """Goes into the certification work, or back to the surveys."""
        self.leaving.emit()
        if not so or self.apply(certification_edits.begin(self.live, self.today())):
            self.remember(certifying="yes" * so)
            self.go(Place("engine", self.data.engines[0].id) if so and self.data.engines else Place("ship"))
            self.changed.emit()

    @property
    def may_record(self) -> bool:
        """Whether there is a survey that takes entries."""
        return self.survey is not None and not (self.frozen or self.workspace.autosaver.read_only)

    @property
    def frozen(self) -> bool:
        """Whether the ship is shown as a finalised survey kept it."""
        return bool(self.survey and self.survey.issued)

    @property
    def result(self) -> SurveyResult:
        """With no survey yet, that of one begun today."""
        if survey := self.survey:
            return self.workspace.result(survey)
        return self.workspace.result(self._as_of_today)

    def counting(self, findings: Iterable[Finding]) -> list[Finding]:
        """Outside a survey, what only a survey can examine is not held against the engine."""
        return [f for f in findings if f.severity is not Severity.NOTE and (self.survey or not rule_of(f).progress)]

    def standing_of(self, engine: EngineResult) -> tuple[State | None, str]:
        if self.survey or engine.exempt:
            return engine_status_label(engine)
        return (
            (state := state_of(found), state_label(state)) if (found := self.counting(engine.findings)) else (None, "")
        )

    @property
    def place(self) -> Place:
        place = Place(self.recall("page") or "ship", self.recall("engine"))
        return Place("ship") if place.engine and not self.result.of(place.engine) else place

    @property
    def engine(self) -> EngineResult | None:
        return self.result.of(self.place.engine)

    def go(self, place: Place, finding: Finding | None = None) -> None:
        self.leaving.emit()
        self.remember(page=place.page, engine=place.engine, **({"certifying": ""} if place.page in _OF_SURVEYS else {}))
        self.say("")
        self.moved.emit(finding)

    def show_finding(self, engine_id: str, finding: Finding) -> None:
        if self.frozen and self.place.page == "readiness":
            self.choose_survey(None)
        self.go(Place(finding.area.value, engine_id), finding)

    def choose_survey(self, survey: Survey | None) -> None:
        """None is for work on the ship's records, outside any survey."""
        self.leaving.emit()
        self.remember(survey=survey.id if survey else _NO_SURVEY, certifying="")
        self.changed.emit()

    def apply(self, edit: Edit) -> bool:
        """False if it is refused. One that could not be saved holds in memory, and the window says so."""

        def act() -> None:
            shown = (Ship, Engine, BookEntry, FileDraft, Attachment)
            if self.frozen and not edit.issuing and any(isinstance(each, shown) for each in (*edit.put, *edit.remove)):
                raise EditNotAllowed(
                    tr("This is the ship as the finalised survey kept it. Choose Work on the records to change it.")
                )
            self.workspace.apply(edit, Typing.run, self.survey)

        return self._change(act)

    def retry(self) -> None:
        self._change(self.workspace.retry)

    def undo(self) -> None:
        self.leaving.emit()
        self._change(self.workspace.undo)

    def redo(self) -> None:
        self.leaving.emit()
        self._change(self.workspace.redo)

    def _change(self, act: Callable[[], None]) -> bool:
        if self._complained:
            self.say("")
        try:
            with suppress(SaveError):
                act()
        except EditNotAllowed as refusal:
            self.say(str(refusal), error=True)
            return False
        finally:
            self.changed.emit()
        return True

    def say(self, text: str, *, error: bool = False, offers: Offers | None = None) -> None:
        self._complained = error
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
        except SaveError:
            self.troubled.emit()

    def draft(self, key: str) -> str:
        return self.recall(f"draft:{key}")

    def keep_draft(self, key: str, text: str) -> None:
        self.remember(**{f"draft:{key}": text})
