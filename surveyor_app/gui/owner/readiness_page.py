"""What a surveyor would find today, and what to do about it."""

from collections.abc import Sequence
from datetime import timedelta
from functools import partial

from surveyor_app.domain.findings.finding import Area
from surveyor_app.domain.findings.state import finding_state
from surveyor_app.domain.owner.readiness import Readiness, ReadinessPoint
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.common.page import Page
from surveyor_app.gui.common.pdf_preview import show_document
from surveyor_app.gui.common.session import Place, Session
from surveyor_app.gui.survey.survey_page import start_survey
from surveyor_app.gui.widgets.grid import Cell, Column, Grid
from surveyor_app.gui.widgets.labels import Facts, StateLabel, label
from surveyor_app.gui.widgets.layout import PAGE, button, card, column, row
from surveyor_app.presentation.findings.state_text import state_label
from surveyor_app.presentation.owner.readiness_text import (
    RECORDS_ALONE,
    advice_on,
    next_survey_text,
    point_text,
    readiness_summary,
    spares_summary,
)
from surveyor_app.services.issuing import documents

_COLUMNS = (Column(tr("Standing"), 120), Column(tr("Engine"), 120), Column(tr("Finding")), Column(tr("What to do")))
_STILL_IN_HAND = timedelta(30)


class Points(Grid):
    def __init__(self) -> None:
        super().__init__(name=tr("Points to clear"), wrap=True, empty=tr("The records show nothing to clear."))

    def set(self, points: Sequence[ReadinessPoint]) -> None:
        self.fill(_COLUMNS, points, self._cells)

    def _cells(self, point: ReadinessPoint) -> list[Cell | str]:
        state = finding_state(point.finding)
        return [Cell(state_label(state), state), point.engine.name, point_text(point), advice_on(point.finding)]


class ReadinessPage(Page):
    purpose = tr("What a surveyor who came today would find in the records")
    about_the_survey = False
    outlives_surveys = True

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._summary, self._facts, self.points = StateLabel(role="section"), Facts(2), Points()
        self.points.opened.connect(self._go)
        actions = row(
            button(tr("Print this list…"), self._print, "printer-outline", "primary"),
            button(tr("Walk the checklist yourself…"), self._walk, "clipboard-text-outline"),
            (label(RECORDS_ALONE, "muted"), 1),
        )
        self.setLayout(column(card(self._summary, self._facts), (self.points, 1), actions, gap=12, margins=PAGE))

    @property
    def _readiness(self) -> Readiness:
        return self.session.workspace.readiness(self.session.today())

    def refresh(self) -> None:
        ready = self._readiness
        self._summary.set(ready.state, readiness_summary(ready))
        self._facts.set([(tr("Next survey"), next_survey_text(ready)), (tr("Spares"), spares_summary(ready))])
        self.points.set(ready.points)

    def _go(self) -> None:
        self.session.show_finding(self.points.current.engine.id, self.points.current.finding)

    def _walk(self) -> None:
        """Goes on with a self-check of the last few weeks, if there is one."""
        session, begun = self.session, self.session.workspace.self_check
        if begun and not begun.issued and session.today() - begun.date < _STILL_IN_HAND:
            session.choose_survey(begun)
        elif not start_survey(self, session, self_check=True):
            return
        if engines := session.live.engines:
            session.go(Place(Area.CHECKLIST.value, engines[0].id))

    def _print(self) -> None:
        proposed = self.session.workspace.path.with_name(
            documents.pdf_name(self.session.live.ship.name, tr("readiness"))
        )
        show_document(self, tr("Readiness for a survey"), partial(documents.readiness_pdf, [self._readiness]), proposed)
