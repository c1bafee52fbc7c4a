"""The notice that stays while work is not saved or cannot be changed, and the ways to save the work."""

from dataclasses import dataclass, field
from datetime import datetime
from functools import partial

from PySide6.QtWidgets import QWidget

from surveyor_app.domain.values.language import count_with_noun, format_value, tr
from surveyor_app.files.atomic_write import safe_name
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.session import Session
from surveyor_app.gui.widgets.banner import Banner, Offers
from surveyor_app.services.user_data import preferences

_RECORD_PAGES = ("ship", "survey", "technical-file", "record-book")
_PAGES_WITHOUT_FINALISED_NOTICE = ("report", "readiness", "spares")

# The answers to the question that `may_close` asks, by their position.
_SAVE_ELSEWHERE = 0
_LOSE_CHANGES = 1


def move_ship(parent: QWidget, session: Session) -> bool:
    """Continue the work in a new file. Return False if the user cancels, or if the new file cannot be saved."""
    workspace = session.workspace
    proposed = dialogs.usual_folder() / safe_name(tr("{name} copy", name=workspace.path.stem), ".ship")
    with session.showing_errors():
        if path := dialogs.file_to_save(parent, tr("Continue in another place"), dialogs.SHIP_FILES, proposed):
            missing = workspace.move_to(path)
            preferences.note_recent(path)
            session.changed.emit()
            sentences = [tr("You are now working in {path}.", path=path)]
            if missing:
                sentences.append(
                    tr("{count} photographs or files could not be read, and stay in the old file.", count=missing)
                )
            session.show_message(" ".join(sentences), error=bool(missing))
            return True
    return False


def may_close(parent: QWidget, session: Session) -> bool:
    """Return whether the ship may be closed. If changes cannot be saved, ask the user what to do."""
    session.leaving.emit()
    if session.workspace.autosaver.save_error:
        session.retry()
    save_error = session.workspace.autosaver.save_error
    if not save_error:
        return True
    answers = [tr("Save it in another place…"), tr("Close, and lose the latest changes")]
    answer = dialogs.choose(parent, tr("The latest changes are not saved"), save_error, answers)
    if answer == _SAVE_ELSEWHERE:
        return move_ship(parent, session)
    return answer == _LOSE_CHANGES


def recovery_text(session: Session) -> str:
    """Return the message that tells the user what was recovered after a crash."""
    sentences = [tr("The program was not closed normally. Everything that it had shown as saved is here.")]
    if history := session.workspace.autosaver.history(1):
        last = history[0]
        time = format_value(datetime.fromisoformat(last.at))
        sentences.append(
            tr("The last change, at {time}: {action} ({what}).", time=time, action=last.action, what=last.what)
        )
    drafts = [key for key, text in session.workspace.view.items() if key.startswith("draft:") and text]
    if drafts:
        count = count_with_noun(len(drafts), tr("field"), tr("fields"))
        sentences.append(tr("Unfinished text was recovered in {count}.", count=count))
    return " ".join(sentences)


@dataclass(frozen=True)
class _Message:
    text: str = ""
    offers: Offers = field(default_factory=dict)
    is_error: bool = False


class Notice(Banner):
    """A banner that the user cannot dismiss. It goes away when its cause does."""

    def __init__(self, session: Session) -> None:
        super().__init__(dismissible=False)
        self._session = session
        self._shown_text = ""

    def refresh(self) -> None:
        """Show the message that applies now. A message about saving comes before one about the survey."""
        message = self._saving_message() or self._survey_message() or _Message()
        if message.text != self._shown_text:
            self._shown_text = message.text
            self.show_message(message.text, message.is_error, message.offers)

    def _saving_message(self) -> _Message | None:
        autosaver = self._session.workspace.autosaver
        move = partial(move_ship, self, self._session)
        if autosaver.save_error:
            text = tr(
                "Not saved: {cause} Your work is kept in memory; do not close the program.", cause=autosaver.save_error
            )
            offers: Offers = {tr("Try again"): self._session.retry, tr("Save in another place…"): move}
            return _Message(text, offers, is_error=True)
        if autosaver.read_only:
            text = tr("Open for reading only. {why}", why=autosaver.read_only)
            return _Message(text, {tr("Work on a copy…"): move})
        return None

    def _survey_message(self) -> _Message | None:
        session = self._session
        survey = session.survey
        page = session.place.page
        leave_survey: Offers = {tr("Work on the records"): partial(session.choose_survey, None)}
        start_survey: Offers = {tr("Start the next survey…"): self._start_survey}
        if session.is_finalised and page not in _PAGES_WITHOUT_FINALISED_NOTICE:
            text = tr("This survey is finalised. The ship is shown as it stood then.")
            return _Message(text, {**leave_survey, **start_survey})
        if survey and survey.revision and not session.is_finalised and page in _RECORD_PAGES:
            text = tr("You are correcting report {number}. The ship is shown as that report has it.")
            return _Message(text.format(number=survey.replaces), leave_survey)
        if session.certifying and page in ("ship", "findings"):
            text = tr("This is the certification work.")
            return _Message(text, {tr("Back to the surveys"): partial(session.certify, False)})
        if survey is None and session.data.surveys:
            text = tr("You are working on the ship's records, outside any survey.")
            return _Message(text, {tr("Show the last survey"): self._show_last_survey, **start_survey})
        return None

    def _show_last_survey(self) -> None:
        self._session.choose_survey(self._session.data.surveys[-1])

    def _start_survey(self) -> None:
        from surveyor_app.gui.survey.survey_page import start_survey

        start_survey(self, self._session)
