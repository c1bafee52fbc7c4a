"""The dialog that shows a survey's verdict and findings once more, and then finalises it."""

from concurrent.futures import Future
from functools import partial

from PySide6.QtWidgets import QWidget

from surveyor_app.domain.errors import SurveyorError
from surveyor_app.domain.findings.finding import Severity, Verdict
from surveyor_app.domain.findings.state import VERDICT_STATES, State, finding_state
from surveyor_app.domain.survey.survey_result import SurveyResult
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
from surveyor_app.presentation.survey.verdict_text import verdict_explanation
from surveyor_app.services.issuing import documents, finalising, signing
from surveyor_app.services.workspace.workspace import Edit


class FinaliseDialog(dialogs.Dialog):
    """Asks whether to issue the report, and makes it in the background."""

    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent, tr("Finalise the survey"), 760)
        self._session = session
        self.job = Job(self)
        result = session.result

        verdict = StateLabel(wrap=True, role="section")
        explanation = verdict_explanation(result.verdict, result.findings)
        verdict.set(VERDICT_STATES[result.verdict], f"{verdict_label(result.verdict)}. {explanation}")
        grid = Grid(name=tr("Still open"), wrap=True, empty=tr("Nothing is open."))
        columns = (Column("", 136), Column(tr("Engine"), 130), Column(tr("Finding")))
        grid.fill(columns, _findings_and_changes(result), lambda cells: cells)
        self._problem = label(role="error")
        self._problem.setText(" ".join(_warnings(session)))
        self._issue_button = button(_issue_label(result.verdict), self._finalise, "lock-outline", "primary")
        note = label(
            tr("The survey is then kept exactly as it is, with its report. A later correction is a new revision."),
            "muted",
        )
        buttons = row(None, button(tr("Cancel"), self.reject), self._issue_button)
        self.setLayout(column(verdict, (grid, 1), self._problem, note, buttons, margins=PAGE))
        self.enlarge(900, 560)

    def _finalise(self) -> None:
        session = self._session
        self._issue_button.setEnabled(False)
        self._issue_button.setText(tr("Making the report…"))
        finalise = partial(finalising.finalised, session.data, session.result, session.workspace.content, session.now())
        self.job.start(finalise, self._apply)

    def _apply(self, edit: Future[Edit]) -> None:
        try:
            self._session.apply(edit.result())
        except SurveyorError as error:
            self._problem.setText(str(error))
        else:
            self.accept()

    def reject(self) -> None:
        self.job.cancel()
        super().reject()


def _findings_and_changes(result: SurveyResult) -> list[list[Cell | str]]:
    """Return a row for each open finding, then for each deviation, then for each change of a revision."""
    open_rows: list[list[Cell | str]] = []
    deviation_rows: list[list[Cell | str]] = []
    for engine_result in result.engines:
        for finding in engine_result.findings:
            if finding.severity is Severity.NOTE:
                continue
            state = finding_state(finding)
            cells: list[Cell | str] = [Cell(state_label(state), state), engine_result.engine.name, full_text(finding)]
            if finding.severity is Severity.OPEN:
                open_rows.append(cells)
            else:
                deviation_rows.append(cells)
    rows = open_rows + deviation_rows
    for change in result.changes:
        rows.append([Cell(tr("Changed"), State.NOTE), "", change_line(change)])
    return rows


def _warnings(session: Session) -> list[str]:
    """Return what the surveyor may want to correct first. None of it prevents finalising."""
    result = session.result
    warnings = []
    latest_day = result.survey.date
    for engine_result in result.engines:
        if engine_result.measurement:
            latest_day = max(latest_day, engine_result.measurement.sheet.date)
    if latest_day > session.today():
        warnings.append(tr("The survey or a test is dated {day}, which is after today.", day=latest_day))
    particulars = {
        tr("the surveyor's name"): result.survey.surveyor,
        tr("the place"): result.survey.place,
        tr("the IMO number"): result.ship.imo_number,
    }
    missing = [name for name, value in particulars.items() if not value]
    if missing:
        warnings.append(tr("The report will lack {what}.", what=join_words(missing)))
    unprintable = documents.survey_package(session.data, result).unprintable
    if unprintable:
        warnings.append(signing.unprintable_text(unprintable))
    return warnings


def _issue_label(verdict: Verdict) -> str:
    if verdict is Verdict.INCOMPLETE:
        return tr("Issue as incomplete")
    if verdict is Verdict.NON_COMPLIANT:
        return tr("Issue as non-compliant")
    return tr("Issue as compliant")
