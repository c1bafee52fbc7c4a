"""An open ship: the list of steps (the rail), and the current page. Only that page is kept up to date."""

from collections.abc import Sequence
from concurrent.futures import Future
from pathlib import Path
from typing import cast

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QBoxLayout, QWidget

from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.findings.state import VERDICT_STATES, State
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.common.background import Job
from surveyor_app.gui.common.page import Page
from surveyor_app.gui.common.session import Place, Session
from surveyor_app.gui.common.step_list_widget import Step
from surveyor_app.gui.forms.ship_view import Ui_ShipView
from surveyor_app.gui.shell.page_registry import page_for
from surveyor_app.gui.shell.save_notice import Notice, recovery_text
from surveyor_app.gui.shell.step_list import steps_of
from surveyor_app.gui.widgets import theme
from surveyor_app.gui.widgets.layout import chain_focus
from surveyor_app.gui.widgets.text_boxes import Entry, LongEntry, flush_all
from surveyor_app.presentation.findings.state_text import engine_status_label, finding_counts_text, verdict_label
from surveyor_app.presentation.regulation_13.applicability_text import limit_text
from surveyor_app.presentation.survey.survey_labels import survey_title
from surveyor_app.services.user_data import error_log

_BACKUP_EVERY_MS = 10 * 60 * 1000


class ShipView(QWidget):
    """Shows one page of an open ship, with the rail, the heading and the Back and Next buttons around it."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.ui = Ui_ShipView()
        self.ui.setupUi(self)
        theme.set_button_icons(self)
        session.setParent(self)
        self._pages: dict[type[Page], Page] = {}
        self._refreshing = False
        self.notice = Notice(session)
        layout = cast(QBoxLayout, self.ui.main.layout())
        layout.insertWidget(layout.indexOf(self.ui.banner), self.notice)
        self._backup_job = Job(self)
        backup_timer = QTimer(self, interval=_BACKUP_EVERY_MS)
        backup_timer.timeout.connect(self._back_up)
        backup_timer.start()
        self._connect_signals()
        self._show_remembered_page()
        if session.workspace.autosaver.after_a_crash:
            session.show_message(recovery_text(session))

    def _show_remembered_page(self) -> None:
        """Show the page where the user last was. A fault in that page must not keep the ship from opening."""
        try:
            self.refresh()
        except Exception as error:
            if self.session.place.page == "ship":
                raise
            self.session.go(Place("ship"))
            self.session.show_message(error_log.record(error), error=True)

    def _connect_signals(self) -> None:
        session = self.session
        session.dropped.connect(self.take_files)
        session.troubled.connect(self._show_saved)
        self.ui.rail.chosen.connect(session.go)
        self.ui.back.clicked.connect(lambda: self.step(-1))
        self.ui.next.clicked.connect(lambda: self.step(1))
        session.changed.connect(self.refresh)
        session.moved.connect(self._show_new_place)
        session.leaving.connect(self._save_typed_text)
        session.message_sent.connect(self.ui.banner.show_message)

    def _back_up(self) -> None:
        self._backup_job.start(self.session.workspace.autosaver.back_up, self._report_failed_backup)

    def _report_failed_backup(self, backup: Future[None]) -> None:
        if error := backup.exception():
            self.session.show_message(str(error), error=True)

    @property
    def page(self) -> Page:
        """Return the page for the session's place. It is created when it is first needed."""
        page_class = page_for(self.session)
        if page_class not in self._pages:
            self._pages[page_class] = page_class(self.session)
            self.ui.pages.addWidget(self._pages[page_class])
        return self._pages[page_class]

    def _save_typed_text(self) -> None:
        flush_all(self)

    def refresh(self) -> None:
        """Bring the current page, and everything around it, up to date."""
        if self._refreshing:
            return
        self._refreshing = True
        try:
            page = self.page
            page.refresh()
            if self.ui.pages.currentWidget() is not page:
                self.ui.pages.setCurrentWidget(page)
            self.ui.side.setVisible(not page.needs_room)
            self._lock_text_boxes(page)
            chain_focus(self)
            self._refresh_frame()
        finally:
            self._refreshing = False

    def _refresh_frame(self) -> None:
        session = self.session
        steps = steps_of(session)
        self.ui.rail.set(steps, session.place)
        index = self._current_index(steps)
        self.ui.back.setEnabled(index > 0)
        self.ui.next.setEnabled(index < len(steps) - 1)
        self.ui.ship_name.setText(session.data.ship.name[:80])
        if session.survey:
            self.ui.survey_name.setText(survey_title(session.survey))
        else:
            self.ui.survey_name.setText(tr("No survey in hand"))
        self.ui.title.setText(self._title(steps[index])[:70])
        self.ui.subtitle.setText(self._engine_summary()[:110] or self.page.purpose)
        self._show_verdict()
        self._show_saved()

    def _current_index(self, steps: Sequence[Step]) -> int:
        """Return the index of the step where the user is, or 0 if that place is not among the steps."""
        place = self.session.place
        for index, step in enumerate(steps):
            if step.place == place:
                return index
        return 0

    def _title(self, step: Step) -> str:
        result = self.session.engine
        if result is None:
            return step.title
        if self.session.place.page == "engine":
            return result.engine.name
        return f"{result.engine.name} · {step.title}"

    def _engine_summary(self) -> str:
        result = self.session.engine
        if result is None or result.engine.technical_file is None:
            return ""
        particulars = result.engine.technical_file.engine
        return " · ".join(filter(None, (particulars.model, particulars.serial_number, limit_text(result.limits))))

    def _show_verdict(self) -> None:
        """Show the verdict on the current engine, or on the whole ship if the page is not about one engine."""
        engine = self.session.engine
        if engine and engine.exempt:
            state, text = engine_status_label(engine)
        else:
            result = engine or self.session.result
            state = VERDICT_STATES[result.verdict]
            text = verdict_label(result.verdict)
            if counts := finding_counts_text(result.findings):
                text = f"{text}: {counts}"
        self.ui.standing.set(state, text)
        self.ui.standing.setVisible(self.session.survey is not None and self.page.about_the_survey)

    def _show_saved(self) -> None:
        workspace = self.session.workspace
        self.notice.refresh()
        if workspace.autosaver.save_error:
            self.ui.saved.set(State.DEVIATION, tr("Not saved"))
        elif workspace.autosaver.read_only:
            self.ui.saved.set(State.NOTE, tr("Reading {name}", name=workspace.path.name[:60]))
        else:
            self.ui.saved.set(State.OK, tr("Saved in {name}", name=workspace.path.name[:60]))

    def _lock_text_boxes(self, page: Page) -> None:
        """Make the text boxes read-only if the page cannot be changed. Other edits are refused with the reason."""
        file_is_read_only = bool(self.session.workspace.autosaver.read_only)
        shows_finalised_survey = self.session.is_finalised and not page.outlives_surveys
        locked = file_is_read_only or shows_finalised_survey
        if locked or page.property("locked"):
            page.setProperty("locked", locked)
            for box in (*page.findChildren(Entry), *page.findChildren(LongEntry)):
                box.setProperty("readOnly", locked)

    def _show_new_place(self, finding: Finding | None) -> None:
        rail_had_focus = self.ui.rail.hasFocus()
        self.refresh()
        if rail_had_focus:
            self.ui.rail.setFocus()
        else:
            self.page.take_focus()
        if finding:
            self.page.reveal(finding)

    def step(self, by: int) -> None:
        """Go to the next step (1) or the previous one (-1). Steps inside the page come first."""
        self._save_typed_text()
        if self.page.step(by):
            return
        steps = self.ui.rail.steps
        index = self._current_index(steps) + by
        if 0 <= index < len(steps):
            self.ui.next.setFocus()
            self.session.go(steps[index].place)

    def switch_focus(self) -> None:
        """Move the keyboard focus from the rail to the page, or back."""
        if self.ui.rail.hasFocus():
            self.page.take_focus()
        else:
            self.ui.rail.setFocus()

    def take_files(self, paths: Sequence[Path]) -> None:
        """Give dropped files to the current page. Tell the user if the page has no use for them."""
        with self.session.showing_errors():
            if not self.page.take_files(paths):
                text = tr("{name} has no place on this page. Open the step that it belongs to, and drop it there.")
                self.session.show_message(text.format(name=paths[0].name), error=True)
