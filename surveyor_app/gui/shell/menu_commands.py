"""What the menus do. The window imports this at the first use, so that it appears sooner."""

from pathlib import Path
from typing import TYPE_CHECKING

from surveyor_app import __version__
from surveyor_app.domain.errors import InputError
from surveyor_app.domain.issuing.edition import EDITION
from surveyor_app.domain.ship.ship_data import ShipData
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.import_preview import save_template
from surveyor_app.gui.common.session import Place
from surveyor_app.gui.issuing.paper_and_logo import StationeryDialog
from surveyor_app.gui.issuing.received_dialog import ReceivedDialog
from surveyor_app.gui.measurement.my_instruments import InstrumentsDialog
from surveyor_app.gui.owner.fleet_dialog import FleetDialog
from surveyor_app.gui.shell.help_window import HelpDialog, topic_for
from surveyor_app.gui.shell.history_and_backups import restore_backup, show_history
from surveyor_app.gui.ship.merge_dialog import bring_in, merge_file
from surveyor_app.gui.ship.new_ship import NewShipDialog
from surveyor_app.gui.widgets.labels import label
from surveyor_app.gui.widgets.layout import PAGE, button, column, row
from surveyor_app.services.issuing import documents
from surveyor_app.services.ship.merging import same_ship
from surveyor_app.services.workspace.workspace import Workspace

if TYPE_CHECKING:
    from surveyor_app.gui.shell.main_window import MainWindow


def new_ship(window: "MainWindow") -> None:
    dialog = NewShipDialog(window)
    if dialog.run() and dialog.workspace:
        window.show_ship(dialog.workspace)


def browse_ships(window: "MainWindow") -> None:
    if path := dialogs.file_to_open(window, tr("Open a ship"), dialogs.SHIP_FILES):
        window.open_ship(path)


def template(window: "MainWindow") -> None:
    with window.reporting():
        if path := save_template(window):
            window.say(tr("Saved as {path}.", path=path))


def fleet(window: "MainWindow") -> None:
    if folder := dialogs.folder_to_open(window, tr("The folder with the fleet's ship files")):
        dialog = FleetDialog(window, folder, window.now().date())
        if dialog.run() and dialog.chosen:
            window.open_ship(dialog.chosen)
            if window.view:
                window.view.session.go(Place("readiness"))


def restore(window: "MainWindow") -> None:
    with window.reporting():
        if path := restore_backup(window):
            window.open_ship(path)


def stationery(window: "MainWindow") -> None:
    if StationeryDialog(window).run() and window.view:
        window.view.refresh()


def browse_reports(window: "MainWindow") -> None:
    if path := dialogs.file_to_open(window, tr("Open a report"), dialogs.PDF_FILES):
        open_report(window, path)


def open_report(window: "MainWindow", path: Path) -> None:
    with window.reporting():
        dialog = ReceivedDialog(window, path, window.now)
        if dialog.run() and dialog.received:
            _work_on_from(window, path.name, *dialog.received.as_ship())


def _work_on_from(window: "MainWindow", name: str, theirs: ShipData, contents: dict[str, bytes]) -> None:
    """In the open ship if it is the same one, and otherwise in a new file."""

    def content(key: str) -> bytes:
        if key not in contents:
            raise InputError(name, tr("an attachment is missing or damaged."))
        return contents[key]

    if window.view and same_ship(window.view.session.live.ship, theirs.ship):
        bring_in(window, window.view.session, name, theirs, content)
        return
    proposed = dialogs.usual_folder() / documents.ship_name(theirs.ship.name)
    if path := dialogs.file_to_save(window, tr("Save the ship as"), dialogs.SHIP_FILES, proposed):
        window.show_ship(Workspace.create(path, theirs.records, contents, window.now))


def about(window: "MainWindow") -> None:
    dialog = dialogs.Dialog(window, tr("About NOx Surveyor"))
    lines = (
        tr("The program advises and the surveyor decides. It issues no certificate."),
        tr("Rules: {edition}", edition=tr(EDITION)),
    )
    close = row(None, button(tr("Close"), dialog.accept))
    dialog.setLayout(column(label(f"NOx Surveyor {__version__}", "title"), *map(label, lines), close, margins=PAGE))
    dialog.run()


def instruments(window: "MainWindow") -> None:
    InstrumentsDialog(window, window.now().date()).run()


def history(window: "MainWindow") -> None:
    if window.view:
        show_history(window, window.view.session)


def merge(window: "MainWindow") -> None:
    if window.view:
        merge_file(window, window.view.session)


def manual(window: "MainWindow") -> None:
    session = window.view.session if window.view else None
    HelpDialog(window, topic_for(session)).run()
