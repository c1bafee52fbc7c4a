"""The last look at a survey before it is frozen."""

from concurrent.futures import Future
from functools import partial

from PySide6.QtWidgets import QWidget

from surveyor_app.domain.errors import SurveyorError
from surveyor_app.domain.findings.finding import Severity, Verdict
from surveyor_app.domain.findings.state import VERDICT_STATES, State, finding_state
from surveyor_app.domain.values.language import join_words, tr
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.background import Job
from surveyor_app.gui.common.session import Session
from surveyor_app.gui.widgets.grid import Grid
from surveyor_app.gui.widgets.grid_model import Cell, Column
from surveyor_app.gui.widgets.labels import StateLabel, label
from surveyor_app.gui.widgets.layout import PAGE, button, column, row
from surveyor_app.presentation.findings.finding_text import full_text
from surveyor_app.presentation.findings.state_text import state_label, verdict_label
from surveyor_app.presentation.issuing.revision_text import change_line
from surveyor_app.presentation.survey.verdict_text import explained
from surveyor_app.services.issuing import documents, finalising, signing
from surveyor_app.services.workspace.workspace import Edit


class FinaliseDialog(dialogs.Dialog):
    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent, tr("Finalise the survey"), 760)
        self._session, self.job, result = session, Job(self), session.result
        standing, grid, self._problem = (
            StateLabel(wrap=True, role="section"),
            Grid(name=tr("Still open"), wrap=True, empty=tr("Nothing is open.")),
            label(role="error"),
        )
        standing.set(
            VERDICT_STATES[result.verdict],
            f"{verdict_label(result.verdict)}. {explained(result.verdict, result.findings)}",
        )
        rows = [
            (each.engine.name, f) for each in result.engines for f in each.findings if f.severity is not Severity.NOTE
        ]
        rows.sort(key=lambda each: each[1].severity is not Severity.OPEN)
        lines: list[list[Cell | str]] = [
            [Cell(state_label(finding_state(finding)), finding_state(finding)), name, full_text(finding)]
            for name, finding in rows
        ]
        lines += [[Cell(tr("Changed"), State.NOTE), "", change_line(change)] for change in result.changes]
        grid.fill((Column("", 136), Column(tr("Engine"), 130), Column(tr("Finding"))), lines, lambda line: line)
        facts = {
            tr("the surveyor's name"): result.survey.surveyor,
            tr("the place"): result.survey.place,
            tr("the IMO number"): result.ship.imo_number,
        }
        blank, missing = (
            join_words(name for name, value in facts.items() if not value),
            documents.packed(session.data, result).unprintable,
        )
        tests = (each.measurement.sheet.date for each in result.engines if each.measurement)
        latest = max(result.survey.date, *tests, session.today())
        warnings = (
            tr("The survey or a test is dated {day}, which is after today.", day=latest)
            if latest > session.today()
            else "",
            tr("The report will lack {what}.", what=blank) if blank else "",
            signing.unprintable_text(missing) if missing else "",
        )
        self._problem.setText(" ".join(filter(None, warnings)))
        words = {Verdict.INCOMPLETE: tr("Issue as incomplete"), Verdict.NON_COMPLIANT: tr("Issue as non-compliant")}
        self._go = button(
            words.get(result.verdict, tr("Issue as compliant")), self._finalise, "lock-outline", "primary"
        )
        note = label(
            tr("The survey is then kept exactly as it is, with its report. A later correction is a new revision."),
            "muted",
        )
        self.setLayout(
            column(
                standing,
                (grid, 1),
                self._problem,
                note,
                row(None, button(tr("Cancel"), self.reject), self._go),
                margins=PAGE,
            )
        )
        self.enlarge(900, 560)

    def _finalise(self) -> None:
        session = self._session
        self._go.setEnabled(False)
        self._go.setText(tr("Making the report…"))
        self.job.start(
            partial(finalising.finalised, session.data, session.result, session.workspace.content, session.now()),
            self._done,
        )

    def _done(self, made: Future[Edit]) -> None:
        try:
            self._session.apply(made.result())
        except SurveyorError as error:
            self._problem.setText(str(error))
        else:
            self.accept()

    def reject(self) -> None:
        self.job.cancel()
        super().reject()
