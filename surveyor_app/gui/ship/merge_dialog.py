"""Choosing what to bring in from another copy of the ship."""

from collections.abc import Callable, Sequence
from contextlib import closing

from PySide6.QtWidgets import QBoxLayout, QCheckBox, QWidget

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


def merge_file(parent: QWidget, session: Session) -> None:
    """Ask for another copy of the ship file, and offer what it has that this copy lacks."""
    with session.showing_errors():
        path = dialogs.file_to_open(parent, tr("The other copy of this ship"), dialogs.SHIP_FILES)
        if not path:
            return
        with closing(Workspace.open(path, read_only=True)) as other:
            bring_in(parent, session, path.name, other.data, other.content)


def bring_in(parent: QWidget, session: Session, name: str, theirs: ShipData, content: Callable[[str], bytes]) -> bool:
    """Let the user choose what to take from another copy. Return False if the user cancels or the edit fails.

    `name` is the other copy's name, and `content` returns the bytes of its attachments by their hash.
    """
    offers = merging.compare_copies(session.live, theirs, name)
    if not offers:
        session.show_message(
            tr("{name} has no finalised survey and no record book entry that this copy lacks.", name=name)
        )
        return True
    chosen = _ask_which_to_take(parent, name, offers)
    if chosen is None:
        return False
    applied = session.apply(merging.bring(session.live, chosen, content))
    if applied:
        session.show_message(
            tr("{count} of {all} brought in from {name}.", count=len(chosen), all=len(offers), name=name)
        )
    return applied


def _ask_which_to_take(parent: QWidget, name: str, offers: Sequence[Incoming]) -> list[Incoming] | None:
    """Show a check box for each offer, conflicts first. Return those that are ticked, or None if the user cancels."""
    dialog = dialogs.Dialog(parent, tr("Bring in from {name}", name=name))
    conflicts = [offer for offer in offers if offer.conflict]
    others = [offer for offer in offers if not offer.conflict]
    offer_rows = column(gap=10)
    check_boxes = []
    for offer in conflicts + others:
        check_box = QCheckBox()
        check_box.setChecked(not offer.conflict)
        check_box.setEnabled(not offer.required)
        check_box.setAccessibleName(offer.label)
        check_boxes.append((check_box, offer))
        offer_rows.addLayout(row(column(check_box, None), (_description(offer), 1)))
    buttons = row(None, button(tr("Cancel"), dialog.reject), button(tr("Bring in"), dialog.accept, role="primary"))
    title = label(dialog.windowTitle(), "section")
    dialog.setLayout(column(title, (scrolling(column(offer_rows, None)), 1), buttons, margins=PAGE))
    dialog.enlarge(820, 520)
    chosen: list[Incoming] = []

    def read_check_boxes() -> None:
        for check_box, offer in check_boxes:
            if check_box.isChecked():
                chosen.append(offer)

    dialog.accepted.connect(read_check_boxes)
    if dialog.run():
        return chosen
    return None


def _description(offer: Incoming) -> QBoxLayout:
    description = column(label(offer.label), gap=2)
    if offer.conflict:
        warning = StateLabel(wrap=True)
        description.addWidget(warning)
        warning.set(State.OPEN, tr("Conflict. {what} Tick it to take the other copy's.", what=offer.conflict))
    elif offer.required:
        description.addWidget(label(tr("This always comes in, so that no finding is left behind."), "muted"))
    return description
