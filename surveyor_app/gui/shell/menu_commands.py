"""What the menus do. The window imports this at the first use, so that it appears sooner."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from datetime import datetime
from pathlib import Path
from typing import Protocol

from PySide6.QtWidgets import QWidget

from surveyor_app import __version__
from surveyor_app.domain.errors import InputError
from surveyor_app.domain.issuing.edition import EDITION
from surveyor_app.domain.ship.ship_data import ShipData
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.import_preview import save_template
from surveyor_app.gui.common.session import Place, Session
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


class CommandWindow(Protocol):
    """What the commands need from the main window."""

    now: Callable[[], datetime]

    @property
    def dialog_parent(self) -> QWidget: ...
    @property
    def session(self) -> Session | None: ...
    def open_ship(self, path: Path) -> None: ...
    def show_ship(self, workspace: Workspace) -> None: ...
    def refresh_ship(self) -> None: ...
    def show_message(self, text: str) -> None: ...
    def showing_errors(self) -> AbstractContextManager[None]: ...


class MenuCommands:
    """The menu commands that open a dialog."""

    def __init__(self, window: CommandWindow) -> None:
        self._window = window
        self._parent = window.dialog_parent

    def new_ship(self) -> None:
        """Ask for the particulars of a new ship, and open it."""
        dialog = NewShipDialog(self._parent)
        if dialog.run() and dialog.workspace:
            self._window.show_ship(dialog.workspace)

    def browse_ships(self) -> None:
        """Ask for a ship file, and open it."""
        if path := dialogs.file_to_open(self._parent, tr("Open a ship"), dialogs.SHIP_FILES):
            self._window.open_ship(path)

    def save_blank_workbook(self) -> None:
        with self._window.showing_errors():
            if path := save_template(self._parent):
                self._window.show_message(tr("Saved as {path}.", path=path))

    def show_fleet(self) -> None:
        """List the ships in a folder. Open the one that the user chooses at its Readiness page."""
        folder = dialogs.folder_to_open(self._parent, tr("The folder with the fleet's ship files"))
        if folder is None:
            return
        dialog = FleetDialog(self._parent, folder, self._window.now().date())
        if dialog.run() and dialog.chosen:
            self._window.open_ship(dialog.chosen)
            if self._window.session:
                self._window.session.go(Place("readiness"))

    def restore_backup(self) -> None:
        """Restore a backup as a new file, and open it."""
        with self._window.showing_errors():
            if path := restore_backup(self._parent):
                self._window.open_ship(path)

    def edit_paper_and_logo(self) -> None:
        if StationeryDialog(self._parent).run():
            self._window.refresh_ship()

    def browse_reports(self) -> None:
        """Ask for a PDF report, and open it."""
        if path := dialogs.file_to_open(self._parent, tr("Open a report"), dialogs.PDF_FILES):
            self.open_report(path)

    def open_report(self, path: Path) -> None:
        """Check a received report, and let the user continue from the data in it."""
        with self._window.showing_errors():
            dialog = ReceivedDialog(self._parent, path, self._window.now)
            if dialog.run() and dialog.received:
                received, contents = dialog.received.as_ship()
                self._continue_from_report(path.name, received, contents)

    def _continue_from_report(self, report_name: str, received: ShipData, contents: dict[str, bytes]) -> None:
        """Merge the report's data into the open ship if it is the same ship. Otherwise save it as a new file."""

        def attachment_content(key: str) -> bytes:
            if key not in contents:
                raise InputError(report_name, tr("an attachment is missing or damaged."))
            return contents[key]

        session = self._window.session
        if session and same_ship(session.live.ship, received.ship):
            bring_in(self._parent, session, report_name, received, attachment_content)
            return
        proposed = dialogs.usual_folder() / documents.ship_name(received.ship.name)
        if path := dialogs.file_to_save(self._parent, tr("Save the ship as"), dialogs.SHIP_FILES, proposed):
            self._window.show_ship(Workspace.create(path, received.records, contents, self._window.now))

    def show_about(self) -> None:
        dialog = dialogs.Dialog(self._parent, tr("About NOx Surveyor"))
        layout = column(
            label(f"NOx Surveyor {__version__}", "title"),
            label(tr("The program advises and the surveyor decides. It issues no certificate.")),
            label(tr("Rules: {edition}", edition=tr(EDITION))),
            row(None, button(tr("Close"), dialog.accept)),
            margins=PAGE,
        )
        dialog.setLayout(layout)
        dialog.run()

    def edit_instruments(self) -> None:
        InstrumentsDialog(self._parent, self._window.now().date()).run()

    def show_history(self) -> None:
        if self._window.session:
            show_history(self._parent, self._window.session)

    def merge_another_copy(self) -> None:
        """Bring the changes in another copy of the ship file into the open ship."""
        if self._window.session:
            merge_file(self._parent, self._window.session)

    def show_manual(self) -> None:
        HelpDialog(self._parent, topic_for(self._window.session)).run()
