"""The dialogs that list the history of the open ship and the backups of all ships."""

from datetime import datetime
from pathlib import Path

from PySide6.QtWidgets import QLineEdit, QWidget

from surveyor_app.domain.ship.history_entry import HistoryEntry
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
    """Show the changes that were made to the open ship, with a search box."""
    dialog = dialogs.Dialog(parent, tr("History"))
    search = QLineEdit(placeholderText=tr("Search"), clearButtonEnabled=True)
    search.setAccessibleName(tr("Search the history"))
    grid = Grid(name=tr("History"), wrap=True, empty=tr("No change is recorded."))
    note = label(role="muted")
    columns = (
        Column(tr("When"), 140),
        Column(tr("Who"), 110),
        Column(tr("Action"), 170),
        Column(tr("What")),
        Column(tr("Old")),
        Column(tr("New")),
    )

    def refresh() -> None:
        with session.showing_errors():
            entries = session.workspace.autosaver.history(_MOST_SHOWN, search.text().strip())
            grid.fill(columns, entries, _history_cells)
            note.setText(_history_note(len(entries)))

    search.textChanged.connect(refresh)
    refresh()
    dialog.setLayout(column(search, (grid, 1), row((note, 1), button(tr("Close"), dialog.reject)), margins=PAGE))
    dialog.enlarge(1280)
    dialog.run()


def _history_cells(entry: HistoryEntry) -> list[str]:
    when = format_value(datetime.fromisoformat(entry.at))
    return [when, entry.who, entry.action, entry.what, entry.old, entry.new]


def _history_note(entry_count: int) -> str:
    source_note = tr("Names are as entered, and times by the clock of the computer used.")
    limit_note = ""
    if entry_count == _MOST_SHOWN:
        limit_note = tr("The latest {count} are shown; search for earlier ones.", count=_MOST_SHOWN)
    return f"{source_note} {limit_note}"


def restore_backup(parent: QWidget) -> Path | None:
    """Let the user restore a backup as a new file. Return that file, or None if the user cancels."""
    backup = _choose_backup(parent)
    if backup is None:
        return None
    name = tr("{name} as of {time}", name=backup.ship_name, time=f"{backup.at:%Y-%m-%d %H.%M}")
    proposed = dialogs.usual_folder() / documents.ship_name(name)
    path = dialogs.file_to_save(parent, tr("Restore as"), dialogs.SHIP_FILES, proposed)
    if path:
        backups.restore(backup, path)
    return path


def _choose_backup(parent: QWidget) -> Backup | None:
    dialog = dialogs.Dialog(parent, tr("Restore a backup"))
    grid = Grid(name=tr("Backups"), empty=tr("There are no backups on this computer yet."))
    columns = (Column(tr("Ship file")), Column(tr("Copied"), 170), Column("", 150))
    grid.fill(columns, backups.listed_backups(), _backup_cells)
    chosen: list[Backup] = []
    restore = button(tr("Restore…"), dialog.accept, role="primary")
    has_first_row = grid.choose(lambda _: True)
    restore.setEnabled(has_first_row)
    grid.opened.connect(dialog.accept)
    dialog.accepted.connect(lambda: chosen.append(grid.current))
    note = label(tr("It is restored as a new file; nothing is overwritten."), "muted")
    dialog.setLayout(column((grid, 1), row((note, 1), button(tr("Cancel"), dialog.reject), restore), margins=PAGE))
    dialog.enlarge(760, 480)
    if not dialog.run():
        return None
    return chosen[0]


def _backup_cells(backup: Backup) -> list[str]:
    note = ""
    if backup.note:
        note = tr(backup.note)
    return [backup.ship_name, format_value(backup.at), note]
