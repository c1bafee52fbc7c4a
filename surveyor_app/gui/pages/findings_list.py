"""Findings as rows that lead to their cell."""

from collections.abc import Callable, Sequence

from surveyor_app.domain.findings import Finding
from surveyor_app.domain.language import tr
from surveyor_app.domain.survey_result import EngineResult, State, state_of
from surveyor_app.gui.session import Session
from surveyor_app.gui.widgets.grid import Cell, Column, Grid

Listed = tuple[EngineResult, Finding]


class FindingsList(Grid):
    def __init__(self, session: Session, *, per_engine: bool = False) -> None:
        super().__init__(name=tr("Findings"), wrap=True, empty=tr("There are no findings."))
        self._session = session
        self._columns = [
            Column(tr("Standing"), 136),
            Column(tr("Where"), 150),
            Column(tr("Finding")),
            Column(tr("Clause"), 120),
        ]
        self._per_engine = per_engine
        self.opened.connect(self.go_to_current)

    def set(self, engines: Sequence[EngineResult], wanted: Callable[[Finding], bool] = lambda _: True) -> None:
        rows = [(each, finding) for each in engines for finding in each.findings if wanted(finding)]
        order = list(State)
        self.fill(self._columns, sorted(rows, key=lambda row: order.index(state_of([row[1]]))), self._cells)

    def _cells(self, row: Listed) -> list[Cell | str]:
        result, finding = row
        state = state_of([finding])
        where = finding.area.label if self._per_engine else f"{result.engine.name}\n{finding.area.label}"
        return [Cell(state.label, state), where, finding.message, Cell(finding.clause, muted=True)]

    def go_to_current(self) -> None:
        if row := self.current:
            self._session.show_finding(row[0].engine.id, row[1])
