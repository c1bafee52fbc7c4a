"""Findings as rows that lead to their cell, with what the surveyor can do about each."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QWidget

from surveyor_app.domain.findings.finding import Finding, FindingKey
from surveyor_app.domain.findings.state import State, finding_state
from surveyor_app.domain.survey.survey_result import EngineResult
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.common.attachments import Attachments
from surveyor_app.gui.common.session import Session
from surveyor_app.gui.findings.decision_dialogs import DecisionDialog, OwnFindingDialog
from surveyor_app.gui.widgets.grid import Cell, Column, Grid
from surveyor_app.gui.widgets.layout import button, column, row
from surveyor_app.presentation.findings.finding_text import full_text
from surveyor_app.presentation.findings.state_text import area_label, state_label
from surveyor_app.services.findings import finding_edits

Listed = tuple[EngineResult, Finding]
_COLUMNS = (Column(tr("Standing"), 136), Column(tr("Where"), 150), Column(tr("Finding")), Column(tr("Clause"), 120))


def _identity(row: Listed) -> tuple[str, FindingKey, bool]:
    return row[0].engine.id, row[1].key, row[1].settled


class FindingsList(QWidget):
    def __init__(self, session: Session, *tools: QWidget, per_engine: bool = False) -> None:
        super().__init__()
        self._session, self._per_engine = session, per_engine
        self.grid = Grid(name=tr("Findings"), wrap=True, empty=tr("There are no findings."))
        self.grid.opened.connect(self._go)
        self.grid.moved.connect(self._enable)
        self._to_it = button(tr("Go to it"), self._go, "arrow-right")
        self._decision = button(tr("Decide…"), self._decide, "gavel")
        self._own = button(tr("Add a finding…"), self._add, "plus")
        self.attachments = Attachments(session)
        actions = row(self._to_it, self._decision, (self.attachments, 1), None, *tools, self._own)
        self.setLayout(column((self.grid, 1), actions))
        self.setFocusProxy(self.grid)

    def set(self, engines: Sequence[EngineResult], wanted: Callable[[Finding], bool] = lambda _: True) -> None:
        before: Listed | None = self.grid.current
        rows = [(each, finding) for each in engines for finding in each.findings if wanted(finding)]
        order = list(State)
        self.grid.fill(_COLUMNS, sorted(rows, key=lambda row: order.index(finding_state(row[1]))), self._cells)
        # One that has just been settled moves far down; the cursor stays, on the next to decide.
        if before:
            self.grid.choose(lambda row: _identity(row) == _identity(before))
        self._enable()

    def _cells(self, row: Listed) -> list[Cell | str]:
        result, finding = row
        state = finding_state(finding)
        where = area_label(finding.area) if self._per_engine else f"{result.engine.name}\n{area_label(finding.area)}"
        return [Cell(state_label(state), state), where, full_text(finding), Cell(finding.clause, muted=True)]

    def _enable(self) -> None:
        current, begun = self.grid.current, self._session.may_record
        self._to_it.setEnabled(current is not None)
        self._decision.setEnabled(begun and current is not None)
        self._own.setEnabled(begun and bool(self._session.data.engines))
        self.attachments.setVisible(current is not None)
        if current:
            self.attachments.set(current[0], self._target(*current))

    def _target(self, result: EngineResult, finding: Finding) -> str:
        """A photograph from ship format 2 may be kept under an older key of the finding."""
        keys = finding_edits.context_of(result, self._session.result.survey).stored_keys(finding)
        used = {attachment.target for attachment in result.attachments}
        return next((key for key in keys if key in used), keys[0])

    def _go(self) -> None:
        result, finding = self.grid.current
        if own := finding_edits.own_behind(result.inspection, finding):
            OwnFindingDialog(self, self._session, result.engine.id, own).run()
        else:
            self._session.show_finding(result.engine.id, finding)

    def _decide(self) -> None:
        DecisionDialog(self, self._session, *self.grid.current).run()

    def _add(self) -> None:
        here = self._session.engine or (self.grid.current or self._session.result.engines)[0]
        OwnFindingDialog(self, self._session, here.engine.id).run()
