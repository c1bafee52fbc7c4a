"""An open ship: the rail, and the page that it points at. Only that page is kept up to date."""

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
from surveyor_app.gui.common.session import Session
from surveyor_app.gui.forms.ship_view import Ui_ShipView
from surveyor_app.gui.shell.page_registry import page_for
from surveyor_app.gui.shell.save_notice import Notice, recovery_text
from surveyor_app.gui.shell.step_list import stops_of
from surveyor_app.gui.widgets import theme
from surveyor_app.gui.widgets.layout import chain_focus
from surveyor_app.gui.widgets.text_boxes import Entry, LongEntry, flush_all
from surveyor_app.presentation.findings.state_text import engine_status_label, tally, verdict_label
from surveyor_app.presentation.regulation_13.applicability_text import limit_text
from surveyor_app.presentation.survey.survey_labels import survey_title

_BACKUP_EVERY_MS = 10 * 60 * 1000


class ShipView(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session, self.ui = session, Ui_ShipView()
        self.ui.setupUi(self)
        theme.dress(self)
        session.setParent(self)
        self._pages: dict[type[Page], Page] = {}
        self._refreshing = False
        self.notice = Notice(session)
        layout = cast(QBoxLayout, self.ui.main.layout())
        layout.insertWidget(layout.indexOf(self.ui.banner), self.notice)
        self._backup, timer = Job(self), QTimer(self, interval=_BACKUP_EVERY_MS)
        timer.timeout.connect(self._back_up)
        timer.start()
        session.dropped.connect(self.take_files)
        session.troubled.connect(self._show_saved)
        self.ui.rail.chosen.connect(session.go)
        self.ui.back.clicked.connect(lambda: self.step(-1))
        self.ui.next.clicked.connect(lambda: self.step(1))
        session.changed.connect(self.refresh)
        session.moved.connect(self._arrive)
        session.leaving.connect(self._flush)
        session.said.connect(self.ui.banner.say)
        self.refresh()
        if session.workspace.autosaver.after_a_crash:
            session.say(recovery_text(session))

    def _back_up(self) -> None:
        def done(made: Future[None]) -> None:
            if error := made.exception():
                self.session.say(str(error), error=True)

        self._backup.start(self.session.workspace.autosaver.back_up, done)

    @property
    def page(self) -> Page:
        kind = page_for(self.session)
        if kind not in self._pages:
            self._pages[kind] = kind(self.session)
            self.ui.pages.addWidget(self._pages[kind])
        return self._pages[kind]

    def _flush(self) -> None:
        flush_all(self)

    def refresh(self) -> None:
        if self._refreshing:
            return
        self._refreshing = True
        try:
            page = self.page
            page.refresh()
            if self.ui.pages.currentWidget() is not page:
                self.ui.pages.setCurrentWidget(page)
            self.ui.side.setVisible(not page.needs_room)
            self._hold_still(page)
            chain_focus(self)
            self._frame()
        finally:
            self._refreshing = False

    def _frame(self) -> None:
        session, ui, place = self.session, self.ui, self.session.place
        stops = stops_of(session)
        ui.rail.set(stops, place)
        index = next((i for i, stop in enumerate(stops) if stop.place == place), 0)
        ui.back.setEnabled(index > 0)
        ui.next.setEnabled(index < len(stops) - 1)
        ui.ship_name.setText(session.data.ship.name[:80])
        ui.survey_name.setText(survey_title(session.survey) if session.survey else tr("No survey in hand"))
        title, subtitle, judged = stops[index].title, "", session.engine or session.result
        if engine := session.engine:
            title = engine.engine.name if place.page == "engine" else f"{engine.engine.name} · {title}"
            if file := engine.engine.technical_file:
                subtitle = " · ".join((file.engine.model, file.engine.serial_number, limit_text(engine.limits)))
        ui.title.setText(title[:70])
        ui.subtitle.setText(subtitle[:110] or self.page.purpose)
        words = ": ".join(filter(None, (verdict_label(judged.verdict), tally(judged.findings))))
        ui.standing.set(VERDICT_STATES[judged.verdict], words)
        if engine and engine.exempt:
            ui.standing.set(*engine_status_label(engine))
        ui.standing.setVisible(session.survey is not None and self.page.about_the_survey)
        self._show_saved()

    def _show_saved(self) -> None:
        workspace = self.session.workspace
        self.notice.refresh()
        if workspace.autosaver.trouble:
            self.ui.saved.set(State.DEVIATION, tr("Not saved"))
        elif workspace.autosaver.read_only:
            self.ui.saved.set(State.NOTE, tr("Reading {name}", name=workspace.path.name[:60]))
        else:
            self.ui.saved.set(State.OK, tr("Saved in {name}", name=workspace.path.name[:60]))

    def _hold_still(self, page: Page) -> None:
        """Whatever else the user tries is refused with the reason."""
        locked = bool(self.session.workspace.autosaver.read_only) or (self.session.frozen and not page.outlives_surveys)
        if locked or page.property("locked"):
            page.setProperty("locked", locked)
            for box in (*page.findChildren(Entry), *page.findChildren(LongEntry)):
                box.setProperty("readOnly", locked)

    def _arrive(self, finding: Finding | None) -> None:
        in_rail = self.ui.rail.hasFocus()
        self.refresh()
        if in_rail:
            self.ui.rail.setFocus()
        else:
            self.page.take_focus()
        if finding:
            self.page.reveal(finding)

    def step(self, by: int) -> None:
        self._flush()
        if self.page.step(by):
            return
        places = [stop.place for stop in self.ui.rail.stops]
        index = (places.index(self.session.place) if self.session.place in places else 0) + by
        if 0 <= index < len(places):
            self.ui.next.setFocus()
            self.session.go(places[index])

    def switch_focus(self) -> None:
        if self.ui.rail.hasFocus():
            self.page.take_focus()
        else:
            self.ui.rail.setFocus()

    def take_files(self, paths: Sequence[Path]) -> None:
        with self.session.reporting():
            if not self.page.take_files(paths):
                text = tr("{name} has no place on this page. Open the step that it belongs to, and drop it there.")
                self.session.say(text.format(name=paths[0].name), error=True)
