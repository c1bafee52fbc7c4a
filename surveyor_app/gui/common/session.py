"""An open ship as the pages see it: its data and result, where the user is, and the one way to change anything."""

import getpass
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from datetime import date, datetime

from PySide6.QtCore import QObject, Signal

from surveyor_app.domain.errors import EditNotAllowed, SaveError, SurveyorError
from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.findings.state import State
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
from surveyor_app.rules.survey import outside_a_survey
from surveyor_app.services.certification import certification_edits
from surveyor_app.services.user_data import preferences
from surveyor_app.services.workspace.workspace import Edit, Workspace

_NO_SURVEY = "none"
_PAGES_OUTSIDE_CERTIFICATION = ("survey", "report", "readiness", "spares")
_RECORDS_KEPT_BY_A_FINALISED_SURVEY = (Ship, Engine, BookEntry, FileDraft, Attachment)


def _login_name() -> str:
    try:
        return getpass.getuser()
    except (OSError, KeyError, ImportError):
        return ""


@dataclass(frozen=True)
class Place:
    """Where the user is: a page, and the id of the engine if the page is about one."""

    page: str
    engine: str = ""


class Session(QObject):
    """Connects the pages to the workspace of one open ship."""

    changed = Signal()
    """Sent when the data, or the choice of survey, may have changed."""
    troubled = Signal()
    """Sent when the user's place or unfinished text could not be saved."""
    dropped = Signal(object)
    """Carries the paths of dropped files that no page has taken yet."""
    leaving = Signal()
    """Tells the text boxes to save what is being typed now."""
    moved = Signal(object)
    """Sent when the user goes to another place. It carries the finding to show there, or None."""
    message_sent = Signal(str, bool, object)
    """Carries a message, whether it is an error, and the buttons to offer with it."""

    def __init__(self, workspace: Workspace, now: Callable[[], datetime]) -> None:
        super().__init__()
        self.workspace = workspace
        self.now = now
        self._error_is_shown = False
        self._given_name = ""
        workspace.who = self._name_for_history
        self._survey_begun_today = Survey(kind="annual", date=self.today())

    def _name_for_history(self) -> str:
        if self._given_name:
            return self._given_name
        survey = self.survey
        if survey and survey.surveyor and not self.is_finalised:
            return survey.surveyor
        return _login_name()

    def today(self) -> date:
        return self.now().date()

    @property
    def user(self) -> str:
        """Return the name of the person who is probably at the keyboard."""
        if name := preferences.get("user", ""):
            return name
        if self.survey:
            return self.survey.surveyor
        return ""

    def introduce(self, name: str) -> None:
        """Remember the name that the user has given. The history uses it until the ship is closed."""
        self._given_name = name
        preferences.keep(user=name)

    @property
    def data(self) -> ShipData:
        """Return the ship as the current survey sees it."""
        return self.workspace.inputs_of(self.survey)

    @property
    def live(self) -> ShipData:
        """Return the ship as it is today, whichever survey is chosen."""
        return self.workspace.data

    @property
    def survey(self) -> Survey | None:
        """Return the current survey: the one that the user chose, or else the latest.

        During certification work, it is the special survey that holds that work.
        """
        if self.recall("certifying"):
            holder = self.live.get(Survey, certification_edits.HOLDER)
            if holder:
                return holder
        chosen_id = self.recall("survey")
        if chosen_id == _NO_SURVEY:
            return None
        if chosen := self.live.get(Survey, chosen_id):
            return chosen
        if surveys := self.live.surveys:
            return surveys[-1]
        return None

    @property
    def certifying(self) -> bool:
        """Return whether the user is in the certification work."""
        return bool(self.survey and self.survey.certification)

    def certify(self, begin: bool) -> None:
        """Go into the certification work if `begin` is true, and otherwise back to the surveys."""
        self.leaving.emit()
        place = Place("ship")
        if begin:
            accepted = self.apply(certification_edits.begin(self.live, self.today()))
            if not accepted:
                return
            self.remember(certifying="yes")
            if self.data.engines:
                place = Place("engine", self.data.engines[0].id)
        else:
            self.remember(certifying="")
        self.go(place)
        self.changed.emit()

    @property
    def may_record(self) -> bool:
        """Return whether there is a survey in which the user can make entries."""
        return self.survey is not None and not (self.is_finalised or self.workspace.autosaver.read_only)

    @property
    def is_finalised(self) -> bool:
        """Return whether the ship is shown as a finalised survey kept it."""
        return bool(self.survey and self.survey.issued)

    @property
    def result(self) -> SurveyResult:
        """Return the result of the current survey. With no survey, return that of a survey begun today."""
        if survey := self.survey:
            return self.workspace.result(survey)
        return self.workspace.result(self._survey_begun_today)

    def findings_that_count(self, findings: Iterable[Finding]) -> list[Finding]:
        """Return the findings that are held against an engine. Fewer count outside a survey."""
        return outside_a_survey.findings_that_count(findings, in_a_survey=self.survey is not None)

    def status_of(self, engine: EngineResult) -> tuple[State | None, str]:
        """Return the state of an engine and the label for it. Outside a survey, it may have neither."""
        if outside_a_survey.has_verdict(engine, in_a_survey=self.survey is not None):
            return engine_status_label(engine)
        state = outside_a_survey.state_without_a_survey(engine)
        if state is None:
            return None, ""
        return state, state_label(state)

    @property
    def place(self) -> Place:
        """Return where the user is. If that was an engine that is no longer there, return the Ship page."""
        engine_id = self.recall("engine")
        if engine_id and not self.result.of(engine_id):
            return Place("ship")
        return Place(self.recall("page") or "ship", engine_id)

    @property
    def engine(self) -> EngineResult | None:
        """Return the result for the engine that the current page is about, if it is about one."""
        return self.result.of(self.place.engine)

    def go(self, place: Place, finding: Finding | None = None) -> None:
        """Go to a place, and show the finding there if one is given."""
        self.leaving.emit()
        if place.page in _PAGES_OUTSIDE_CERTIFICATION:
            self.remember(page=place.page, engine=place.engine, certifying="")
        else:
            self.remember(page=place.page, engine=place.engine)
        self.show_message("")
        self.moved.emit(finding)

    def show_finding(self, engine_id: str, finding: Finding) -> None:
        """Go to the page and the cell that a finding is about."""
        if self.is_finalised and self.place.page == "readiness":
            self.choose_survey(None)
        self.go(Place(finding.area.value, engine_id), finding)

    def choose_survey(self, survey: Survey | None) -> None:
        """Make a survey the current one. Pass None to work on the ship's records, outside any survey."""
        self.leaving.emit()
        survey_id = survey.id if survey else _NO_SURVEY
        self.remember(survey=survey_id, certifying="")
        self.changed.emit()

    def apply(self, edit: Edit) -> bool:
        """Apply an edit, and return False if it is refused.

        An edit that cannot be saved is kept in memory, and the window says so.
        """
        return self._change(lambda: self._apply_or_refuse(edit))

    def _apply_or_refuse(self, edit: Edit) -> None:
        if self.is_finalised and not edit.issuing:
            for record in (*edit.put, *edit.remove):
                if isinstance(record, _RECORDS_KEPT_BY_A_FINALISED_SURVEY):
                    raise EditNotAllowed(
                        tr("This is the ship as the finalised survey kept it. Choose Work on the records to change it.")
                    )
        self.workspace.apply(edit, Typing.current_run, self.survey)

    def retry(self) -> None:
        """Try again to save the edits that could not be saved."""
        self._change(self.workspace.retry)

    def undo(self) -> None:
        self.leaving.emit()
        self._change(self.workspace.undo)

    def redo(self) -> None:
        self.leaving.emit()
        self._change(self.workspace.redo)

    def _change(self, change: Callable[[], None]) -> bool:
        """Make a change and tell the pages. Return False if it is refused. The notice reports a failed save."""
        if self._error_is_shown:
            self.show_message("")
        try:
            with suppress(SaveError):
                change()
        except EditNotAllowed as refusal:
            self.show_message(str(refusal), error=True)
            return False
        finally:
            self.changed.emit()
        return True

    def show_message(self, text: str, *, error: bool = False, offers: Offers | None = None) -> None:
        """Show a message in the banner. An empty text hides the banner."""
        self._error_is_shown = error
        self.message_sent.emit(text, error, offers)

    @contextmanager
    def showing_errors(self) -> Iterator[None]:
        """Save what is being typed, and show a `SurveyorError` from the `with` block as a message."""
        self.leaving.emit()
        self.show_message("")
        try:
            yield
        except SurveyorError as error:
            self.show_message(str(error), error=True)

    def recall(self, key: str) -> str:
        """Return a text that `remember` has stored, or an empty text."""
        return self.workspace.view.get(key, "")

    def remember(self, **state: str) -> None:
        """Store the state of the window, such as the current page, in the ship file. This is not an edit."""
        try:
            self.workspace.remember(**state)
        except SaveError:
            self.troubled.emit()

    def draft(self, key: str) -> str:
        """Return the unfinished text of a field, or an empty text."""
        return self.recall(f"draft:{key}")

    def keep_draft(self, key: str, text: str) -> None:
        """Store text that is not yet a valid value, so that it is not lost."""
        self.remember(**{f"draft:{key}": text})
