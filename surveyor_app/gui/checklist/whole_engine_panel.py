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
from surveyor_app.presentation.findings.finding_text import in_brief
from surveyor_app.presentation.survey.survey_labels import SPOT_CHECK_COLUMNS
from surveyor_app.presentation.survey.survey_text import coverage_text
from surveyor_app.services.checklist import inspection_edits

_COLUMNS = (
    *(Column(title, right=key != "date") for key, title in SPOT_CHECK_COLUMNS.items()),
    Column(tr("Reduction, %"), right=True),
    Column(tr("Result"), 130),
)


class GeneralPanel(QWidget):
    def __init__(self, page: EnginePage) -> None:
        super().__init__()
        self._page = page
        self._coverage, self._remarks, self._decide = label(), Remarks(), DecideButton(page.session)
        self.questions, self.spots = Questions(page, stacked=True), Grid(name=tr("Spot checks"), fit=True)
        self.spots.edit_with(self._save, across=True)
        self._spot_section = panel(column(label(tr("Spot checks of the catalyst"), "strong"), self.spots, gap=4))
        title = label(tr("The engine as a whole"), "section")
        self.setLayout(
            column(title, self._coverage, self.questions, self._spot_section, self._remarks, row(self._decide, None))
        )

    @staticmethod
    def findings_of(result: EngineResult) -> list[Finding]:
        items = {each.item.id for each in result.items}
        return [f for f in result.findings_in(Area.CHECKLIST) if f.item not in items or f.rule == "no-full-cylinder"]

    def refresh(self) -> None:
        result = self._page.result
        self._coverage.setText(coverage_text(result))
        self.questions.set(asked := result.asked_in(Area.CHECKLIST))
        self._spot_section.setVisible(bool(result.spot_checks) or "SCR" in self._page.file.devices)
        self.spots.fill(_COLUMNS, [*result.spot_checks, SpotResult(SpotCheck(), None, ())], self._cells)
        questions = {each.question.id for each in asked}
        others = [f for f in self.findings_of(result) if f.source or f.item not in questions]
        self._remarks.set_findings(others)
        self._decide.set(others)

    def _cells(self, each: SpotResult) -> list[Cell | str]:
        typed = [Cell(getattr(each.check, key), editable=True) for key in SPOT_CHECK_COLUMNS]
        if each.reduction_pct is None and not each.findings:
            return [*typed]
        state, words = in_brief(each.findings)
        return [*typed, "" if each.reduction_pct is None else format_number(each.reduction_pct, 3), Cell(words, state)]

    def _save(self, typed: Typed) -> None:
        checks = [each.check for each in self.spots.table.rows]
        for (index, place), text in typed.items():
            checks[index] = checks[index].replace(**{list(SPOT_CHECK_COLUMNS)[place]: text.strip()})
        self._page.session.apply(inspection_edits.record_spot_checks(self._page.inspection, checks))
