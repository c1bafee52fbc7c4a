"""The window: its menus, and which ship is open in it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from datetime import datetime
from functools import partial
from pathlib import Path

from PySide6.QtGui import QAction, QActionGroup, QCloseEvent, QDragEnterEvent, QDropEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QMainWindow

from surveyor_app import __version__
from surveyor_app.domain.edition import EDITION
from surveyor_app.domain.errors import InputError, SaveError, SurveyorError
from surveyor_app.domain.language import tr
from surveyor_app.domain.ship_data import ShipData
from surveyor_app.gui import dialogs, theme
from surveyor_app.gui.fleet import FleetDialog
from surveyor_app.gui.forms.main_window import Ui_MainWindow
from surveyor_app.gui.history import restore_backup, show_history
from surveyor_app.gui.importing import save_template
from surveyor_app.gui.instruments import InstrumentsDialog
from surveyor_app.gui.merging import bring_in, merge_file
from surveyor_app.gui.new_ship import NewShipDialog
from surveyor_app.gui.notice import may_close, move_ship
from surveyor_app.gui.received import ReceivedDialog
from surveyor_app.gui.session import Place, Session
from surveyor_app.gui.ship_view import ShipView
from surveyor_app.gui.start_page import StartPage
from surveyor_app.gui.stationery import StationeryDialog
from surveyor_app.gui.widgets.banner import Offers
from surveyor_app.gui.widgets.labels import label, no_mnemonic
from surveyor_app.gui.widgets.layout import PAGE, button, column, row
from surveyor_app.services import backups, mishaps, preferences, reports, sample
from surveyor_app.services.merging import same_ship
from surveyor_app.services.workspace import Workspace


class MainWindow(QMainWindow):
    def __init__(self, app: QApplication, now: Callable[[], datetime] = datetime.now) -> None:
        super().__init__()
        self._app, self._now = app, now
        self.view: ShipView | None = None
        theme.apply(app, preferences.get("theme", "system"))
        self.ui, self.start = Ui_MainWindow(), StartPage()
        self.ui.setupUi(self)
        self.ui.views.addWidget(self.start)
        self.setAcceptDrops(True)
        self._connect()
        self._refresh()

    def _connect(self) -> None:
        ui, start = self.ui, self.start.ui
        for action, push, act in (
            (ui.new_ship, start.new_ship, self._new_ship),
            (ui.open_ship, start.open_ship, self._browse),
            (ui.open_sample, start.open_sample, self.open_sample),
        ):
            action.triggered.connect(act)
            push.clicked.connect(act)
        self.start.chosen.connect(self.open_ship)
        ui.recent_menu.aboutToShow.connect(self._list_recent)
        ui.open_fleet.triggered.connect(self._fleet)
        ui.templates.triggered.connect(self._template)
        ui.open_report.triggered.connect(self._browse_reports)
        start.open_report.clicked.connect(self._browse_reports)
        ui.instruments.triggered.connect(lambda: InstrumentsDialog(self, self._now().date()).run())
        ui.restore.triggered.connect(self._restore)
        ui.stationery.triggered.connect(self._stationery)
        ui.close_ship.triggered.connect(self.close_ship)
        ui.quit.triggered.connect(self.close)
        ui.about.triggered.connect(self._about)
        on_view: dict[QAction, Callable[[ShipView], object]] = {
            ui.undo: lambda view: view.session.undo(),
            ui.redo: lambda view: view.session.redo(),
            ui.history: lambda view: show_history(self, view.session),
            ui.merge: lambda view: merge_file(self, view.session),
            ui.move_ship: lambda view: move_ship(self, view.session),
            ui.go_certification: lambda view: view.session.go(Place("certification")),
            ui.go_back: lambda view: view.step(-1),
            ui.go_next: lambda view: view.step(1),
            ui.go_rail: ShipView.switch_focus,
            ui.go_ship: lambda view: view.session.go(Place("ship")),
            ui.go_survey: lambda view: view.session.go(Place("survey")),
            ui.go_findings: lambda view: view.session.go(Place("findings")),
            ui.go_report: lambda view: view.session.go(Place("report")),
            ui.go_readiness: lambda view: view.session.go(Place("readiness")),
            ui.go_spares: lambda view: view.session.go(Place("spares")),
        }
        self._need_a_ship = [*on_view, ui.close_ship]
        for action, on in on_view.items():
            action.triggered.connect(lambda _=False, on=on: self.view and on(self.view))
        ui.redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])
        themes = QActionGroup(self)
        for name, action in (("system", ui.theme_system), ("light", ui.theme_light), ("dark", ui.theme_dark)):
            themes.addAction(action)
            action.setChecked(name == preferences.get("theme", "system"))
            action.triggered.connect(lambda _=False, name=name: self._set_theme(name))
        self._app.styleHints().colorSchemeChanged.connect(self._follow_system)

    def _follow_system(self) -> None:
        self._set_theme(preferences.get("theme", "system"))

    def _set_theme(self, name: str) -> None:
        preferences.keep(theme=name)
        theme.apply(self._app, name)
        if self.view:
            self.view.refresh()

    def say(self, text: str, *, error: bool = False, offers: Offers | None = None) -> None:
        (self.view.ui.banner if self.view else self.start.ui.banner).say(text, error, offers)

    def _new_ship(self) -> None:
        dialog = NewShipDialog(self)
        if dialog.run() and dialog.workspace:
            self._show(dialog.workspace)

    def _browse(self) -> None:
        if path := dialogs.file_to_open(self, tr("Open a ship"), dialogs.SHIP_FILES):
            self.open_ship(path)

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        try:
            yield
        except SurveyorError as error:
            self.say(str(error), error=True)

    def _template(self) -> None:
        with self._reporting():
            if path := save_template(self):
                self.say(tr("Saved as {path}.", path=path))

    def _fleet(self) -> None:
        if folder := dialogs.folder_to_open(self, tr("The folder with the fleet's ship files")):
            dialog = FleetDialog(self, folder, self._now().date())
            if dialog.run() and dialog.chosen:
                self.open_ship(dialog.chosen)
                if self.view:
                    self.view.session.go(Place("readiness"))

    def open_ship(self, path: Path) -> None:
        if path.suffix.lower() == ".pdf":
            self._open_report(path)
        elif not (self.view and self.view.session.workspace.path.resolve() == path.resolve()):
            try:
                self._show(Workspace.open(path, now=self._now))
            except SurveyorError as error:
                self.say(
                    str(error),
                    error=True,
                    offers={tr("Restore a backup…"): self._restore} if backups.listed_backups(path) else None,
                )

    def _restore(self) -> None:
        with self._reporting():
            if path := restore_backup(self):
                self.open_ship(path)

    def _stationery(self) -> None:
        if StationeryDialog(self).run() and self.view:
            self.view.refresh()

    def _browse_reports(self) -> None:
        if path := dialogs.file_to_open(self, tr("Open a report"), dialogs.PDF_FILES):
            self._open_report(path)

    def _open_report(self, path: Path) -> None:
        with self._reporting():
            dialog = ReceivedDialog(self, path, self._now)
            if dialog.run() and dialog.received:
                self._work_on_from(path.name, *dialog.received.as_ship())

    def _work_on_from(self, name: str, theirs: ShipData, contents: dict[str, bytes]) -> None:
        """In the open ship if it is the same one, and otherwise in a new file."""

        def content(key: str) -> bytes:
            if key not in contents:
                raise InputError(name, tr("an attachment is missing or damaged."))
            return contents[key]

        if self.view and same_ship(self.view.session.data.ship, theirs.ship):
            bring_in(self, self.view.session, name, theirs, content)
            return
        proposed = dialogs.usual_folder() / reports.ship_name(theirs.ship.name)
        if path := dialogs.file_to_save(self, tr("Save the ship as"), dialogs.SHIP_FILES, proposed):
            self._show(Workspace.create(path, theirs.records, contents, self._now))

    def open_sample(self) -> None:
        with self._reporting():
            self.open_ship(sample.create_sample(preferences.home() / "samples"))

    def _show(self, workspace: Workspace) -> None:
        if not self.close_ship():
            workspace.close()
            return
        preferences.note_recent(workspace.path)
        workspace.now = self._now
        try:
            self.view = ShipView(Session(workspace, self._now))
        except BaseException:
            workspace.close()
            raise
        self.view.session.changed.connect(self._refresh)
        self.ui.views.addWidget(self.view)
        self.ui.views.setCurrentWidget(self.view)
        self.view.ui.rail.setFocus()
        self._refresh()

    def close_ship(self) -> bool:
        """False if the user would rather keep it open."""
        if view := self.view:
            if not may_close(self, view.session):
                return False
            self.view = None
            self.ui.views.removeWidget(view)
            with suppress(SaveError):
                view.session.workspace.keeper.back_up()
            view.session.workspace.close()
            view.deleteLater()
        self.start.ui.banner.hide()
        self._refresh()
        return True

    def _refresh(self) -> None:
        session = self.view.session if self.view else None
        for action in self._need_a_ship:
            action.setEnabled(session is not None)
        if session is None:
            self.setWindowTitle("NOx Surveyor")
            self.start.refresh()
            return
        parts = ("NOx Surveyor", session.data.ship.name, session.survey.title if session.survey else "")
        self.setWindowTitle(" · ".join(filter(None, parts)))
        for action, verb, what in (
            (self.ui.undo, tr("&Undo"), session.workspace.undo_label),
            (self.ui.redo, tr("&Redo"), session.workspace.redo_label),
        ):
            action.setText(f"{verb}: {no_mnemonic(what[:50])}" if what else verb)
            action.setEnabled(what is not None)

    def _list_recent(self) -> None:
        self.ui.recent_menu.clear()
        for path in preferences.recent_ships():
            self.ui.recent_menu.addAction(no_mnemonic(str(path)), partial(self.open_ship, path))

    def _about(self) -> None:
        dialog = dialogs.Dialog(self, tr("About NOx Surveyor"))
        lines = (
            tr("The program advises and the surveyor decides. It issues no certificate."),
            tr("Rules: {edition}", edition=tr(EDITION)),
        )
        close = row(None, button(tr("Close"), dialog.accept))
        dialog.setLayout(column(label(f"NOx Surveyor {__version__}", "title"), *map(label, lines), close, margins=PAGE))
        dialog.run()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        if not (paths := [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]):
            return
        suffix = paths[0].suffix.lower()
        if suffix == ".ship" or (suffix == ".pdf" and not self.view):
            self.open_ship(paths[0])
        elif self.view:
            self.view.take_files(paths)
        else:
            self.say(tr("Open or create a ship first, then drop {name} on it.", name=paths[0].name), error=True)

    def closeEvent(self, event: QCloseEvent) -> None:
        event.setAccepted(self.close_ship())

    def mishap(self, kind: type[BaseException], error: BaseException, trace: object) -> None:
        """Takes the place of `sys.excepthook`."""
        self.say(str(error) if isinstance(error, SurveyorError) else mishaps.record(error), error=True)
