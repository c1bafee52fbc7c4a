"""The last step of the checklist: the points about the whole engine, and whether enough was examined."""

from PySide6.QtWidgets import QWidget

from surveyor_app.domain.findings.finding import Area, Finding
from surveyor_app.domain.survey.survey import SpotCheck
from surveyor_app.domain.survey.survey_result import EngineResult, SpotResult
from surveyor_app.domain.values.language import format_number, tr
from surveyor_app.gui.common.page import EnginePage
from surveyor_app.gui.findings.decision_dialogs import DecideButton
from surveyor_app.gui.findings.question_rows import Questions
from surveyor_app.gui.widgets.grid import Cell, Column, Grid, Typed
from surveyor_app.gui.widgets.labels import Remarks, label
from surveyor_app.gui.widgets.layout import column, panel, row
from surveyor_app.presentation.findings.finding_text import state_and_label
from surveyor_app.presentation.survey.survey_labels import SPOT_CHECK_COLUMNS
from surveyor_app.presentation.survey.survey_text import coverage_text
from surveyor_app.services.checklist import inspection_edits

_COLUMNS = (
    *(Column(title, right=key != "date") for key, title in SPOT_CHECK_COLUMNS.items()),
    Column(tr("Reduction, %"), right=True),
    Column(tr("Result"), 130),
)


def whole_engine_findings(result: EngineResult) -> list[Finding]:
    """Return the checklist's findings that are about the whole engine rather than one item."""
    item_ids = {item_result.item.id for item_result in result.items}
    findings = []
    for finding in result.findings_in(Area.CHECKLIST):
        if finding.item not in item_ids or finding.rule == "no-full-cylinder":
            findings.append(finding)
    return findings


def _spot_check_cells(spot: SpotResult) -> list[Cell]:
    cells = [Cell(getattr(spot.check, key), editable=True) for key in SPOT_CHECK_COLUMNS]
    if spot.reduction_pct is None and not spot.findings:
        return cells
    reduction = ""
    if spot.reduction_pct is not None:
        reduction = format_number(spot.reduction_pct, 3)
    state, text = state_and_label(spot.findings)
    return [*cells, Cell(reduction), Cell(text, state)]


class WholeEnginePanel(QWidget):
    """Shows how much was examined, the questions on the whole engine, and the spot checks of a catalyst."""

    def __init__(self, page: EnginePage) -> None:
        super().__init__()
        self._page = page
        self._coverage = label()
        self._remarks = Remarks()
        self._decide = DecideButton(page.session)
        self.questions = Questions(page, stacked=True)
        self.spot_checks = Grid(name=tr("Spot checks"), fit=True)
        self.spot_checks.edit_with(self._save, across=True)
        spot_title = label(tr("Spot checks of the catalyst"), "strong")
        self._spot_section = panel(column(spot_title, self.spot_checks, gap=4))
        title = label(tr("The engine as a whole"), "section")
        actions = row(self._decide, None)
        self.setLayout(column(title, self._coverage, self.questions, self._spot_section, self._remarks, actions))

    def refresh(self) -> None:
        """Show the current engine."""
        result = self._page.result
        self._coverage.setText(coverage_text(result))
        asked_questions = result.asked_in(Area.CHECKLIST)
        self.questions.set(asked_questions)
        self._spot_section.setVisible(bool(result.spot_checks) or "SCR" in self._page.file.devices)
        blank_row = SpotResult(SpotCheck(), reduction_pct=None, findings=())
        self.spot_checks.fill(_COLUMNS, [*result.spot_checks, blank_row], _spot_check_cells)
        question_ids = {asked.question.id for asked in asked_questions}
        other_findings = []
        for finding in whole_engine_findings(result):
            is_shown_by_question = finding.item in question_ids and not finding.source
            if not is_shown_by_question:
                other_findings.append(finding)
        self._remarks.set_findings(other_findings)
        self._decide.set(other_findings)

    def _save(self, typed: Typed) -> None:
        keys = list(SPOT_CHECK_COLUMNS)
        checks = [spot.check for spot in self.spot_checks.table.rows]
        for (row_index, column_index), text in typed.items():
            changes = {keys[column_index]: text.strip()}
            checks[row_index] = checks[row_index].replace(**changes)
        self._page.session.apply(inspection_edits.record_spot_checks(self._page.inspection, checks))
