"""The window: its menus, and which ship is open in it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from datetime import datetime
from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QAction, QActionGroup, QCloseEvent, QDragEnterEvent, QDropEvent, QFileOpenEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QMainWindow

from surveyor_app.domain.errors import SaveError, SurveyorError
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.common.session import Place, Session
from surveyor_app.gui.forms.main_window import Ui_MainWindow
from surveyor_app.gui.shell.save_notice import may_close, move_ship
from surveyor_app.gui.shell.ship_view import ShipView
from surveyor_app.gui.shell.start_page import StartPage
from surveyor_app.gui.widgets import theme
from surveyor_app.gui.widgets.banner import Offers
from surveyor_app.gui.widgets.labels import no_mnemonic
from surveyor_app.presentation.survey.survey_labels import survey_title
from surveyor_app.services.sample.sample_copies import fresh_copy
from surveyor_app.services.user_data import error_log, preferences
from surveyor_app.services.workspace import backups
from surveyor_app.services.workspace.workspace import Workspace


class MainWindow(QMainWindow):
    def __init__(self, app: QApplication, now: Callable[[], datetime] = datetime.now) -> None:
        super().__init__()
        self._app, self.now = app, now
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
        commands = {
            ui.new_ship: "new_ship",
            ui.open_ship: "browse_ships",
            ui.open_report: "browse_reports",
            ui.open_fleet: "fleet",
            ui.templates: "template",
            ui.instruments: "instruments",
            ui.restore: "restore",
            ui.stationery: "stationery",
            ui.history: "history",
            ui.merge: "merge",
            ui.manual: "manual",
            ui.about: "about",
        }
        for action, name in commands.items():
            action.triggered.connect(lambda _=False, name=name: self._command(name))
        for name in ("new_ship", "open_ship", "open_report", "open_sample"):
            getattr(start, name).clicked.connect(getattr(ui, name).trigger)
        self.start.chosen.connect(self.open_ship)
        ui.open_sample.triggered.connect(self.open_sample)
        ui.recent_menu.aboutToShow.connect(self._list_recent)
        ui.close_ship.triggered.connect(self.close_ship)
        ui.quit.triggered.connect(self.close)
        on_view: dict[QAction, Callable[[ShipView], object]] = {
            ui.undo: lambda view: view.session.undo(),
            ui.redo: lambda view: view.session.redo(),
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
        self._need_a_ship = [*on_view, ui.close_ship, ui.history, ui.merge]
        for action, on in on_view.items():
            action.triggered.connect(lambda _=False, on=on: self.view and on(self.view))
        ui.redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])
        themes = QActionGroup(self)
        for name, action in (("system", ui.theme_system), ("light", ui.theme_light), ("dark", ui.theme_dark)):
            themes.addAction(action)
            action.setChecked(name == preferences.get("theme", "system"))
            action.triggered.connect(lambda _=False, name=name: self._set_theme(name))
        self._app.styleHints().colorSchemeChanged.connect(self._follow_system)

    def _command(self, name: str, *arguments: object) -> None:
        from surveyor_app.gui.shell import menu_commands

        getattr(menu_commands, name)(self, *arguments)

    def _follow_system(self) -> None:
        self._set_theme(preferences.get("theme", "system"))

    def _set_theme(self, name: str) -> None:
        preferences.keep(theme=name)
        theme.apply(self._app, name)
        if self.view:
            self.view.refresh()

    def say(self, text: str, *, error: bool = False, offers: Offers | None = None) -> None:
        (self.view.ui.banner if self.view else self.start.ui.banner).say(text, error, offers)

    @contextmanager
    def reporting(self) -> Iterator[None]:
        try:
            yield
        except SurveyorError as error:
            self.say(str(error), error=True)

    def open_ship(self, path: Path) -> None:
        if path.suffix.lower() == ".pdf":
            self._command("open_report", path)
        elif not (self.view and self.view.session.workspace.path.resolve() == path.resolve()):
            try:
                self.show_ship(Workspace.open(path, now=self.now))
            except SurveyorError as error:
                self.say(
                    str(error),
                    error=True,
                    offers={tr("Restore a backup…"): self.ui.restore.trigger} if backups.listed_backups(path) else None,
                )

    def open_sample(self) -> None:
        with self.reporting():
            self.open_ship(fresh_copy())

    def show_ship(self, workspace: Workspace) -> None:
        if not self.close_ship():
            workspace.close()
            return
        preferences.note_recent(workspace.path)
        workspace.now = self.now
        try:
            self.view = ShipView(Session(workspace, self.now))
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
                view.session.workspace.autosaver.back_up()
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
        parts = ("NOx Surveyor", session.data.ship.name, survey_title(session.survey) if session.survey else "")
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

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """macOS hands over a double-clicked file as an event."""
        if isinstance(event, QFileOpenEvent):
            self.open_ship(Path(event.file()))
        return False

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
        self.say(str(error) if isinstance(error, SurveyorError) else error_log.record(error), error=True)
