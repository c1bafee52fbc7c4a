"""The window: its menus, and which ship is open in it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QAction, QActionGroup, QCloseEvent, QDragEnterEvent, QDropEvent, QFileOpenEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QMainWindow, QWidget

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

if TYPE_CHECKING:
    from surveyor_app.gui.shell.menu_commands import MenuCommands


class MainWindow(QMainWindow):
    """Shows the start page or one open ship."""

    def __init__(self, app: QApplication, now: Callable[[], datetime] = datetime.now) -> None:
        super().__init__()
        self._app = app
        self.now = now
        self.view: ShipView | None = None
        theme.apply(app, preferences.get("theme", "system"))
        self.ui = Ui_MainWindow()
        self.start = StartPage()
        self.ui.setupUi(self)
        self.ui.views.addWidget(self.start)
        self.setAcceptDrops(True)
        self._actions_that_need_a_ship = [self.ui.close_ship, self.ui.history, self.ui.merge]
        self._connect_commands()
        self._connect_opening_and_closing()
        self._connect_ship_actions()
        self._connect_themes()
        self._refresh()

    @property
    def session(self) -> Session | None:
        """Return the session of the open ship, or None if no ship is open."""
        if self.view is None:
            return None
        return self.view.session

    @property
    def dialog_parent(self) -> QWidget:
        """Return the widget that owns the dialogs of the menu commands."""
        return self

    def _commands(self) -> "MenuCommands":
        """Return the menu commands. They are imported at their first use, so that the window appears sooner."""
        from surveyor_app.gui.shell.menu_commands import MenuCommands

        return MenuCommands(self)

    def _connect_commands(self) -> None:
        ui = self.ui
        ui.new_ship.triggered.connect(lambda: self._commands().new_ship())
        ui.open_ship.triggered.connect(lambda: self._commands().browse_ships())
        ui.open_report.triggered.connect(lambda: self._commands().browse_reports())
        ui.open_fleet.triggered.connect(lambda: self._commands().show_fleet())
        ui.templates.triggered.connect(lambda: self._commands().save_blank_workbook())
        ui.instruments.triggered.connect(lambda: self._commands().edit_instruments())
        ui.restore.triggered.connect(lambda: self._commands().restore_backup())
        ui.stationery.triggered.connect(lambda: self._commands().edit_paper_and_logo())
        ui.history.triggered.connect(lambda: self._commands().show_history())
        ui.merge.triggered.connect(lambda: self._commands().merge_another_copy())
        ui.manual.triggered.connect(lambda: self._commands().show_manual())
        ui.about.triggered.connect(lambda: self._commands().show_about())

    def _connect_opening_and_closing(self) -> None:
        ui = self.ui
        self.start.ui.new_ship.clicked.connect(ui.new_ship.trigger)
        self.start.ui.open_ship.clicked.connect(ui.open_ship.trigger)
        self.start.ui.open_report.clicked.connect(ui.open_report.trigger)
        self.start.ui.open_sample.clicked.connect(ui.open_sample.trigger)
        self.start.chosen.connect(self.open_ship)
        ui.open_sample.triggered.connect(self.open_sample)
        ui.recent_menu.aboutToShow.connect(self._list_recent)
        ui.close_ship.triggered.connect(self.close_ship)
        ui.quit.triggered.connect(self.close)

    def _connect_ship_actions(self) -> None:
        ui = self.ui
        connect = self._connect_ship_action
        connect(ui.undo, lambda view: view.session.undo())
        connect(ui.redo, lambda view: view.session.redo())
        connect(ui.move_ship, lambda view: move_ship(self, view.session))
        connect(ui.go_certification, lambda view: view.session.go(Place("certification")))
        connect(ui.go_back, lambda view: view.step(-1))
        connect(ui.go_next, lambda view: view.step(1))
        connect(ui.go_rail, lambda view: view.switch_focus())
        connect(ui.go_ship, lambda view: view.session.go(Place("ship")))
        connect(ui.go_survey, lambda view: view.session.go(Place("survey")))
        connect(ui.go_findings, lambda view: view.session.go(Place("findings")))
        connect(ui.go_report, lambda view: view.session.go(Place("report")))
        connect(ui.go_readiness, lambda view: view.session.go(Place("readiness")))
        connect(ui.go_spares, lambda view: view.session.go(Place("spares")))
        ui.redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])

    def _connect_ship_action(self, action: QAction, handler: Callable[[ShipView], object]) -> None:
        """Connect a menu action that works only while a ship is open."""

        def run() -> None:
            if self.view:
                handler(self.view)

        action.triggered.connect(run)
        self._actions_that_need_a_ship.append(action)

    def _connect_themes(self) -> None:
        actions = {"system": self.ui.theme_system, "light": self.ui.theme_light, "dark": self.ui.theme_dark}
        group = QActionGroup(self)
        for name, action in actions.items():
            group.addAction(action)
            action.setChecked(name == preferences.get("theme", "system"))
            action.triggered.connect(lambda _checked=False, name=name: self._set_theme(name))
        self._app.styleHints().colorSchemeChanged.connect(self._follow_system_theme)

    def _follow_system_theme(self) -> None:
        self._set_theme(preferences.get("theme", "system"))

    def _set_theme(self, name: str) -> None:
        preferences.keep(theme=name)
        theme.apply(self._app, name)
        self.refresh_ship()

    def refresh_ship(self) -> None:
        """Show the open ship again, if there is one."""
        if self.view:
            self.view.refresh()

    def show_message(self, text: str, *, error: bool = False, offers: Offers | None = None) -> None:
        """Show a message in the banner of the open ship, or in that of the start page."""
        if self.view:
            self.view.ui.banner.show_message(text, error, offers)
        else:
            self.start.ui.banner.show_message(text, error, offers)

    @contextmanager
    def showing_errors(self) -> Iterator[None]:
        """Catch a `SurveyorError` in the `with` block, and show it as a message."""
        try:
            yield
        except SurveyorError as error:
            self.show_message(str(error), error=True)

    def open_ship(self, path: Path) -> None:
        """Open a ship file or a PDF report. If a ship file cannot be opened, say why and offer its backups."""
        if path.suffix.lower() == ".pdf":
            self._commands().open_report(path)
            return
        if self.session and self.session.workspace.path.resolve() == path.resolve():
            return
        try:
            self.show_ship(Workspace.open(path, now=self.now))
        except SurveyorError as error:
            offers = None
            if backups.listed_backups(path):
                offers = {tr("Restore a backup…"): self.ui.restore.trigger}
            self.show_message(str(error), error=True, offers=offers)

    def open_sample(self) -> None:
        """Open a new copy of the sample ship."""
        with self.showing_errors():
            self.open_ship(fresh_copy())

    def show_ship(self, workspace: Workspace) -> None:
        """Show this workspace in place of the open ship. Close it if the user keeps the other ship open."""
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
        """Close the open ship, if there is one. Return False if the user chooses to keep it open."""
        view = self.view
        if view:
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
        session = self.session
        for action in self._actions_that_need_a_ship:
            action.setEnabled(session is not None)
        if session is None:
            self.setWindowTitle("NOx Surveyor")
            self.start.refresh()
            return
        self.setWindowTitle(_window_title(session))
        _name_undo_action(self.ui.undo, tr("&Undo"), session.workspace.undo_label)
        _name_undo_action(self.ui.redo, tr("&Redo"), session.workspace.redo_label)

    def _list_recent(self) -> None:
        self.ui.recent_menu.clear()
        for path in preferences.recent_ships():
            self.ui.recent_menu.addAction(no_mnemonic(str(path)), partial(self.open_ship, path))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Open a file that was double-clicked on macOS, which sends it as an event."""
        if isinstance(event, QFileOpenEvent):
            self.open_ship(Path(event.file()))
        return False

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        if not paths:
            return
        suffix = paths[0].suffix.lower()
        if suffix == ".ship" or (suffix == ".pdf" and not self.view):
            self.open_ship(paths[0])
        elif self.view:
            self.view.take_files(paths)
        else:
            self.show_message(
                tr("Open or create a ship first, then drop {name} on it.", name=paths[0].name), error=True
            )

    def closeEvent(self, event: QCloseEvent) -> None:
        event.setAccepted(self.close_ship())

    def show_uncaught_error(self, kind: type[BaseException], error: BaseException, trace: object) -> None:
        """Show an error that nothing caught, and log it if it is unexpected. This replaces `sys.excepthook`."""
        if isinstance(error, SurveyorError):
            self.show_message(str(error), error=True)
        else:
            self.show_message(error_log.record(error), error=True)


def _window_title(session: Session) -> str:
    parts = ["NOx Surveyor", session.data.ship.name]
    if session.survey:
        parts.append(survey_title(session.survey))
    return " · ".join(part for part in parts if part)


def _name_undo_action(action: QAction, verb: str, edit_label: str | None) -> None:
    """Put the name of the edit on Undo or Redo. Disable the action if there is no edit."""
    if edit_label:
        action.setText(f"{verb}: {no_mnemonic(edit_label[:50])}")
    else:
        action.setText(verb)
    action.setEnabled(edit_label is not None)
