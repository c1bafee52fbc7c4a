"""A list of findings, from which the surveyor can go to a finding's cell, decide it or attach a photograph."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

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

_COLUMNS = (Column(tr("Status"), 136), Column(tr("Where"), 150), Column(tr("Finding")), Column(tr("Clause"), 120))
_STATE_ORDER = list(State)


class ListedFinding(NamedTuple):
    """One row of the list: a finding, and the result of the engine that it is about."""

    result: EngineResult
    finding: Finding


def _row_key(listed: ListedFinding) -> tuple[str, FindingKey, bool]:
    """Return the key by which the selected row is found again after a refresh.

    A finding that has just been settled moves far down the list. Its key changes too, so the cursor does not follow
    it, and stays on the next finding to decide.
    """
    return listed.result.engine.id, listed.finding.key, listed.finding.settled


def _sort_key(listed: ListedFinding) -> int:
    return _STATE_ORDER.index(finding_state(listed.finding))


def _every_finding(finding: Finding) -> bool:
    return True


class FindingsList(QWidget):
    """Lists findings in the order of their states. With `per_engine`, the rows do not name the engine."""

    def __init__(self, session: Session, *tools: QWidget, per_engine: bool = False) -> None:
        super().__init__()
        self._session = session
        self._per_engine = per_engine
        self.grid = Grid(name=tr("Findings"), wrap=True, empty=tr("There are no findings."))
        self.grid.opened.connect(self._go_to_finding)
        self.grid.moved.connect(self._update_actions)
        self._go_button = button(tr("Go to it"), self._go_to_finding, "arrow-right")
        self._decide_button = button(tr("Decide…"), self._decide, "gavel")
        self._add_button = button(tr("Add a finding…"), self._add, "plus")
        self.attachments = Attachments(session)
        actions = row(self._go_button, self._decide_button, (self.attachments, 1), None, *tools, self._add_button)
        self.setLayout(column((self.grid, 1), actions))
        self.setFocusProxy(self.grid)

    def set(self, engines: Sequence[EngineResult], wanted: Callable[[Finding], bool] = _every_finding) -> None:
        """Show the wanted findings of these engines, and keep the selection."""
        selected: ListedFinding | None = self.grid.current
        rows = []
        for result in engines:
            for finding in result.findings:
                if wanted(finding):
                    rows.append(ListedFinding(result, finding))
        rows.sort(key=_sort_key)
        self.grid.fill(_COLUMNS, rows, self._cells)
        if selected:
            self.grid.choose(lambda listed: _row_key(listed) == _row_key(selected))
        self._update_actions()

    def _cells(self, listed: ListedFinding) -> list[Cell | str]:
        result, finding = listed
        state = finding_state(finding)
        where = area_label(finding.area)
        if not self._per_engine:
            where = f"{result.engine.name}\n{where}"
        return [Cell(state_label(state), state), where, full_text(finding), Cell(finding.clause, muted=True)]

    def _update_actions(self) -> None:
        selected: ListedFinding | None = self.grid.current
        may_record = self._session.may_record
        self._go_button.setEnabled(selected is not None)
        self._decide_button.setEnabled(may_record and selected is not None)
        self._add_button.setEnabled(may_record and bool(self._session.data.engines))
        self.attachments.setVisible(selected is not None)
        if selected:
            self.attachments.set(selected.result, self._attachment_target(selected.result, selected.finding))

    def _attachment_target(self, result: EngineResult, finding: Finding) -> str:
        """Return the key under which the finding's attachments are kept.

        A photograph from ship format 2 may be kept under an older key of the finding.
        """
        keys = finding_edits.context_of(result, self._session.result.survey).stored_keys(finding)
        used_keys = {attachment.target for attachment in result.attachments}
        for key in keys:
            if key in used_keys:
                return key
        return keys[0]

    def _go_to_finding(self) -> None:
        result, finding = self.grid.current
        if own := finding_edits.own_behind(result.inspection, finding):
            OwnFindingDialog(self, self._session, result.engine.id, own).run()
        else:
            self._session.show_finding(result.engine.id, finding)

    def _decide(self) -> None:
        result, finding = self.grid.current
        DecisionDialog(self, self._session, result, finding).run()

    def _add(self) -> None:
        if self._session.engine:
            result = self._session.engine
        elif self.grid.current:
            result = self.grid.current.result
        else:
            result = self._session.result.engines[0]
        OwnFindingDialog(self, self._session, result.engine.id).run()
