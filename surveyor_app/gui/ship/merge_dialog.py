"""Choosing what to bring in from another copy of the ship."""

from collections.abc import Callable
from contextlib import closing

from PySide6.QtWidgets import QCheckBox, QWidget

from surveyor_app.domain.findings.state import State
from surveyor_app.domain.ship.ship_data import ShipData
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.session import Session
from surveyor_app.gui.widgets.labels import StateLabel, label
from surveyor_app.gui.widgets.layout import PAGE, button, column, row, scrolling
from surveyor_app.services.ship import merging
from surveyor_app.services.ship.merging import Incoming
from surveyor_app.services.workspace.workspace import Workspace


def bring_in(parent: QWidget, session: Session, name: str, theirs: ShipData, content: Callable[[str], bytes]) -> bool:
    """False if the user gives up."""
    if not (incoming := merging.compare_copies(session.live, theirs, name)):
        session.say(tr("{name} has no finalised survey and no record book entry that this copy lacks.", name=name))
        return True
    dialog, boxes, lines = dialogs.Dialog(parent, tr("Bring in from {name}", name=name)), [], column(gap=10)
    for each in sorted(incoming, key=lambda each: not each.conflict):
        boxes.append((box := QCheckBox(), each))
        box.setChecked(not each.conflict)
        box.setEnabled(not each.required)
        box.setAccessibleName(each.label)
        words = column(label(each.label), gap=2)
        if each.conflict:
            words.addWidget(conflict := StateLabel(wrap=True))
            conflict.set(State.OPEN, tr("Conflict. {what} Tick it to take the other copy's.", what=each.conflict))
        elif each.required:
            words.addWidget(label(tr("This always comes in, so that no finding is left behind."), "muted"))
        lines.addLayout(row(column(box, None), (words, 1)))
    actions = row(None, button(tr("Cancel"), dialog.reject), button(tr("Bring in"), dialog.accept, role="primary"))
    dialog.setLayout(
        column(label(dialog.windowTitle(), "section"), (scrolling(column(lines, None)), 1), actions, margins=PAGE)
    )
    dialog.enlarge(820, 520)
    chosen: list[Incoming] = []
    dialog.accepted.connect(lambda: chosen.extend(each for box, each in boxes if box.isChecked()))
    if not dialog.run():
        return False
    if done := session.apply(merging.bring(session.live, chosen, content)):
        session.say(tr("{count} of {all} brought in from {name}.", count=len(chosen), all=len(incoming), name=name))
    return done


def merge_file(parent: QWidget, session: Session) -> None:
    with session.reporting():
        if path := dialogs.file_to_open(parent, tr("The other copy of this ship"), dialogs.SHIP_FILES):
            with closing(Workspace.open(path, read_only=True)) as other:
                bring_in(parent, session, path.name, other.data, other.content)
