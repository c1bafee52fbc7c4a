"""What a surveyor would find today, and what to do about it."""

from collections.abc import Sequence
from datetime import timedelta
from functools import partial

from surveyor_app.domain.findings import Area
from surveyor_app.domain.language import tr
from surveyor_app.domain.readiness import RECORDS_ALONE, Point, Readiness
from surveyor_app.domain.state import finding_state
from surveyor_app.gui.pages.base import Page
from surveyor_app.gui.pages.survey import start_survey
from surveyor_app.gui.preview import show_document
from surveyor_app.gui.session import Place, Session
from surveyor_app.gui.widgets.grid import Cell, Column, Grid
from surveyor_app.gui.widgets.labels import Facts, StateLabel, label
from surveyor_app.gui.widgets.layout import PAGE, button, card, column, row
from surveyor_app.presentation.finding_text import advice_on, point_text
from surveyor_app.services import reports

_COLUMNS = (Column(tr("Standing"), 120), Column(tr("Engine"), 120), Column(tr("Finding")), Column(tr("What to do")))
_STILL_IN_HAND = timedelta(30)


class Points(Grid):
    def __init__(self) -> None:
        super().__init__(name=tr("Points to clear"), wrap=True, empty=tr("The records show nothing to clear."))

    def set(self, points: Sequence[Point]) -> None:
        self.fill(_COLUMNS, points, self._cells)

    def _cells(self, point: Point) -> list[Cell | str]:
        state = finding_state(point.finding)
        return [Cell(state.label, state), point.engine.name, point_text(point), advice_on(point.finding)]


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
        self._summary.set(ready.state, ready.summary)
        self._facts.set([(tr("Next survey"), ready.next_survey), (tr("Spares"), ready.spares_summary)])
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
        proposed = self.session.workspace.path.with_name(reports.pdf_name(self.session.live.ship.name, tr("readiness")))
        show_document(self, tr("Readiness for a survey"), partial(reports.readiness_pdf, [self._readiness]), proposed)
