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

_COLUMNS = (Column(tr("Status"), 120), Column(tr("Engine"), 120), Column(tr("Finding")), Column(tr("What to do")))
_MAX_SELF_CHECK_AGE = timedelta(days=30)
"""An unfinished self-check that is younger than this is continued."""


class PointsGrid(Grid):
    """Lists the points that an owner should clear before a survey, with advice on each."""

    def __init__(self) -> None:
        super().__init__(name=tr("Points to clear"), wrap=True, empty=tr("The records show nothing to clear."))

    def set(self, points: Sequence[ReadinessPoint]) -> None:
        self.fill(_COLUMNS, points, self._cells)

    def _cells(self, point: ReadinessPoint) -> list[Cell | str]:
        state = finding_state(point.finding)
        return [Cell(state_label(state), state), point.engine.name, point_text(point), advice_on(point.finding)]


class ReadinessPage(Page):
    """Shows how ready the ship is for its next survey."""

    purpose = tr("What a surveyor who came today would find in the records")
    about_the_survey = False
    outlives_surveys = True

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._summary = StateLabel(role="section")
        self._facts = Facts(2)
        self.points = PointsGrid()
        self.points.opened.connect(self._go_to_finding)
        actions = row(
            button(tr("Print this list…"), self._print, "printer-outline", "primary"),
            button(tr("Walk the checklist yourself…"), self._open_self_check, "clipboard-text-outline"),
            (label(RECORDS_ALONE, "muted"), 1),
        )
        self.setLayout(column(card(self._summary, self._facts), (self.points, 1), actions, gap=12, margins=PAGE))

    @property
    def _readiness(self) -> Readiness:
        return self.session.workspace.readiness(self.session.today())

    def refresh(self) -> None:
        readiness = self._readiness
        self._summary.set(readiness.state, readiness_summary(readiness))
        self._facts.set([(tr("Next survey"), next_survey_text(readiness)), (tr("Spares"), spares_summary(readiness))])
        self.points.set(readiness.points)

    def _go_to_finding(self) -> None:
        point = self.points.current
        self.session.show_finding(point.engine.id, point.finding)

    def _open_self_check(self) -> None:
        """Continue a recent self-check or start a new one, and go to the first engine's checklist."""
        session = self.session
        self_check = session.workspace.self_check
        if self_check and not self_check.issued and session.today() - self_check.date < _MAX_SELF_CHECK_AGE:
            session.choose_survey(self_check)
        else:
            started = start_survey(self, session, self_check=True)
            if not started:
                return
        if engines := session.live.engines:
            session.go(Place(Area.CHECKLIST.value, engines[0].id))

    def _print(self) -> None:
        file_name = documents.pdf_name(self.session.live.ship.name, tr("readiness"))
        proposed_path = self.session.workspace.path.with_name(file_name)
        make_pdf = partial(documents.readiness_pdf, [self._readiness])
        show_document(self, tr("Readiness for a survey"), make_pdf, proposed_path)
