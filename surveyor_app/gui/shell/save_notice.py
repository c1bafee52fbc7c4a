"""What the user must know for as long as it lasts: that work is not saved, or that it cannot be changed."""

from collections.abc import Callable
from datetime import datetime
from functools import partial

from PySide6.QtWidgets import QWidget

from surveyor_app.domain.values.language import count_with_noun, format_value, tr
from surveyor_app.files.atomic_write import safe_name
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.session import Session
from surveyor_app.gui.widgets.banner import Banner, Offers
from surveyor_app.services.user_data import preferences

_OF_RECORDS = ("ship", "survey", "technical-file", "record-book")


def move_ship(parent: QWidget, session: Session) -> bool:
    """Goes on in a new file. False if the user gives up or that fails too."""
    workspace = session.workspace
    proposed = dialogs.usual_folder() / safe_name(tr("{name} copy", name=workspace.path.stem), ".ship")
    with session.reporting():
        if path := dialogs.file_to_save(parent, tr("Continue in another place"), dialogs.SHIP_FILES, proposed):
            missing = workspace.move_to(path)
            preferences.note_recent(path)
            session.changed.emit()
            left = tr(
                "{count} photographs or files could not be read, and stay in the old file.", count=missing
            ) * bool(missing)
            session.say(f"{tr('You are now working in {path}.', path=path)} {left}".strip(), error=bool(missing))
            return True
    return False


def may_close(parent: QWidget, session: Session) -> bool:
    session.leaving.emit()
    if session.workspace.autosaver.trouble:
        session.retry()
    if not (trouble := session.workspace.autosaver.trouble):
        return True
    answers = [tr("Save it in another place…"), tr("Close, and lose the latest changes")]
    answer = dialogs.choose(parent, tr("The latest changes are not saved"), trouble, answers)
    return answer == 1 or (answer == 0 and move_ship(parent, session))


def recovery_text(session: Session) -> str:
    last = session.workspace.autosaver.history(1)
    drafts = sum(key.startswith("draft:") and bool(text) for key, text in session.workspace.view.items())
    parts = (
        tr("The program was not closed normally. Everything that it had shown as saved is here."),
        tr(
            "The last change, at {time}: {action} ({what}).",
            time=format_value(datetime.fromisoformat(last[0].at)),
            action=last[0].action,
            what=last[0].what,
        )
        if last
        else "",
        tr("Unfinished text was recovered in {count}.", count=count_with_noun(drafts, tr("field"), tr("fields")))
        if drafts
        else "",
    )
    return " ".join(filter(None, parts))


class Notice(Banner):
    def __init__(self, session: Session) -> None:
        super().__init__(dismissible=False)
        self._session, self._said = session, ""

    def refresh(self) -> None:
        text, error, offers = self._standing()
        if text != self._said:
            self._said = text
            self.say(text, error, offers)

    def _start_survey(self) -> None:
        from surveyor_app.gui.survey.survey_page import start_survey

        start_survey(self, self._session)

    def _standing(self) -> tuple[str, bool, Offers]:
        session, autosaver = self._session, self._session.workspace.autosaver
        move = partial(move_ship, self, session)
        start: dict[str, Callable[[], object]] = {tr("Start the next survey…"): self._start_survey}
        if autosaver.trouble:
            text = tr(
                "Not saved: {cause} Your work is kept in memory; do not close the program.", cause=autosaver.trouble
            )
            return text, True, {tr("Try again"): session.retry, tr("Save in another place…"): move}
        if autosaver.read_only:
            return tr("Open for reading only. {why}", why=autosaver.read_only), False, {tr("Work on a copy…"): move}
        offers: Offers
        if session.frozen and session.place.page not in ("report", "readiness", "spares"):
            offers = {tr("Work on the records"): partial(session.choose_survey, None), **start}
            return tr("This survey is finalised. The ship is shown as it stood then."), False, offers
        if session.survey and session.survey.revision and not session.frozen and session.place.page in _OF_RECORDS:
            text = tr("You are correcting report {number}. The ship is shown as that report has it.")
            offers = {tr("Work on the records"): partial(session.choose_survey, None)}
            return text.format(number=session.survey.replaces), False, offers
        if session.certifying and session.place.page in ("ship", "findings"):
            return (
                tr("This is the certification work."),
                False,
                {tr("Back to the surveys"): partial(session.certify, False)},
            )
        if session.survey is None and session.data.surveys:
            offers = {tr("Show the last survey"): lambda: session.choose_survey(session.data.surveys[-1]), **start}
            return tr("You are working on the ship's records, outside any survey."), False, offers
        return "", False, {}
