"""Taking an engine off the ship, and putting it back."""

from datetime import date

from PySide6.QtWidgets import QWidget

from surveyor_app.domain.errors import UnreadableValue
from surveyor_app.domain.ship.ship import Engine
from surveyor_app.domain.values.language import capitalised, tr, with_full_stop
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.session import Session
from surveyor_app.gui.widgets.fields import Day, Text
from surveyor_app.services.ship import ship_edits

_FIELDS = (Day("day", tr("Taken off the ship on")), Text("reason", tr("Why, and where it went"), span=2))


def remove_engine(parent: QWidget, session: Session, engine: Engine) -> None:
    """Delete an engine that was entered by mistake, or record that it was taken off the ship."""
    if not ship_edits.may_delete(session.workspace, engine):
        _record_removal(parent, session, engine)
        return
    question = tr("If you delete {name}, its record book and its part in every survey go with it.", name=engine.name)
    answers = [tr("It was taken off the ship: record that…"), tr("It was entered by mistake: delete it")]
    answer = dialogs.choose(parent, tr("Remove this engine?"), question, answers)
    if answer == 0:
        _record_removal(parent, session, engine)
    elif answer == 1:
        session.apply(ship_edits.remove_engine(session.data, engine))


def _record_removal(parent: QWidget, session: Session, engine: Engine) -> None:
    def record(day: date | None, reason: str) -> None:
        last_seen_on = ship_edits.last_seen_on(session.workspace, engine)
        session.apply(ship_edits.record_removal(engine, day, reason, session.today(), last_seen_on))

    intro = tr(
        "{name} leaves every survey from that day on. Its record book and its earlier surveys are kept."
        " The next report tells of its removal, and of any deviation that this ends.",
        name=engine.name,
    )
    values = {"day": min(session.today(), session.result.survey.date)}
    dialogs.FormDialog(parent, tr("Record the engine's removal"), _FIELDS, values, tr("Record it"), record, intro).run()


def show_removed_engines(parent: QWidget, session: Session) -> None:
    """List the engines that were taken off the ship, and offer to put one back."""
    engines = []
    lines = []
    for engine in session.data.all(Engine):
        if removal := engine.removal:
            engines.append(engine)
            reason = with_full_stop(removal.reason)
            lines.append(tr("{name}, on {day}: {reason}", name=engine.name, day=removal.day, reason=reason))
    answers = [tr("Put {name} back on board", name=engine.name) for engine in engines]
    answer = dialogs.choose(parent, tr("Engines taken off the ship"), "\n".join(lines), answers)
    if answer is None:
        return
    try:
        session.apply(ship_edits.cancel_removal(session.data, engines[answer]))
    except UnreadableValue as error:
        session.show_message(capitalised(str(error)), error=True)
