"""Looking back: the history of the open ship, and the backups of all ships."""

from datetime import datetime
from pathlib import Path

from PySide6.QtWidgets import QLineEdit, QWidget

from surveyor_app.domain.values.language import format_value, tr
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.session import Session
from surveyor_app.gui.widgets.grid import Grid
from surveyor_app.gui.widgets.grid_model import Column
from surveyor_app.gui.widgets.labels import label
from surveyor_app.gui.widgets.layout import PAGE, button, column, row
from surveyor_app.services.issuing import documents
from surveyor_app.services.workspace import backups
from surveyor_app.services.workspace.backups import Backup

_MOST_SHOWN = 5000


def show_history(parent: QWidget, session: Session) -> None:
    dialog, search = (
        dialogs.Dialog(parent, tr("History")),
        QLineEdit(placeholderText=tr("Search"), clearButtonEnabled=True),
    )
    search.setAccessibleName(tr("Search the history"))
    grid, note = Grid(name=tr("History"), wrap=True, empty=tr("No change is recorded.")), label(role="muted")
    columns = (
        Column(tr("When"), 140),
        Column(tr("Who"), 110),
        Column(tr("Action"), 170),
        Column(tr("What")),
        Column(tr("Old")),
        Column(tr("New")),
    )

    def refresh() -> None:
        with session.reporting():
            found = session.workspace.autosaver.history(_MOST_SHOWN, search.text().strip())
            grid.fill(columns, found, lambda each: [format_value(datetime.fromisoformat(each.at)), *each[1:]])
            cut = tr("The latest {count} are shown; search for earlier ones.", count=_MOST_SHOWN) * (
                len(found) == _MOST_SHOWN
            )
            note.setText(f"{tr('Names are as entered, and times by the clock of the computer used.')} {cut}")

    search.textChanged.connect(refresh)
    refresh()
    dialog.setLayout(column(search, (grid, 1), row((note, 1), button(tr("Close"), dialog.reject)), margins=PAGE))
    dialog.enlarge(1280)
    dialog.run()


def restore_backup(parent: QWidget) -> Path | None:
    """Gives the new file."""
    dialog = dialogs.Dialog(parent, tr("Restore a backup"))
    grid = Grid(name=tr("Backups"), empty=tr("There are no backups on this computer yet."))
    grid.fill(
        (Column(tr("Ship file")), Column(tr("Copied"), 170), Column("", 150)),
        backups.listed_backups(),
        lambda each: [each.ship_name, format_value(each.at), tr(each.note) if each.note else ""],
    )
    chosen: list[Backup] = []
    restore = button(tr("Restore…"), dialog.accept, role="primary")
    restore.setEnabled(grid.choose(lambda _: True))
    grid.opened.connect(dialog.accept)
    dialog.accepted.connect(lambda: chosen.append(grid.current))
    note = label(tr("It is restored as a new file; nothing is overwritten."), "muted")
    dialog.setLayout(column((grid, 1), row((note, 1), button(tr("Cancel"), dialog.reject), restore), margins=PAGE))
    dialog.enlarge(760, 480)
    if not dialog.run():
        return None
    name = documents.ship_name(
        tr("{name} as of {time}", name=chosen[0].ship_name, time=f"{chosen[0].at:%Y-%m-%d %H.%M}")
    )
    if path := dialogs.file_to_save(parent, tr("Restore as"), dialogs.SHIP_FILES, dialogs.usual_folder() / name):
        backups.restore(chosen[0], path)
    return path
