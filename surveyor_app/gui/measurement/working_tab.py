"""The tab that shows every step of the calculation, and exports it as a workbook."""

from surveyor_app.domain.values.language import tr
from surveyor_app.domain.values.worked import Worked
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.measurement_tab import MeasurementTab
from surveyor_app.gui.common.page import EnginePage
from surveyor_app.gui.widgets.choices import Picker
from surveyor_app.gui.widgets.grid import Grid
from surveyor_app.gui.widgets.grid_model import Cell, Column
from surveyor_app.gui.widgets.layout import TAB, button, column, row
from surveyor_app.presentation.measurement.measurement_text import mode_label, symbol_name
from surveyor_app.services.issuing import documents

_COLUMNS = (
    Column(tr("Quantity"), 190),
    Column(tr("Formula and values")),
    Column(tr("Result"), 130, right=True),
    Column(tr("Clause"), 130),
)
_TOTALS = 0
"""The picker's value for the weighted result. Its other values are the numbers of the modes."""


def _step_cells(step: Worked) -> list[Cell | str]:
    return [
        Cell(symbol_name(step.symbol), strong=True),
        f"{step.symbol} = {step.formula}\n= {step.substituted}",
        step.result,
        Cell(step.clause, muted=True),
    ]


class WorkingTab(MeasurementTab):
    """Shows the working of one mode, or of the weighted result and the limit."""

    def __init__(self, page: EnginePage) -> None:
        super().__init__(page)
        self.mode = Picker(tr("Working of"))
        self.mode.setMinimumWidth(220)
        self.mode.picked.connect(self.refresh)
        empty = tr("The working appears once a mode has all its readings.")
        self.grid = Grid(name=tr("Working"), wrap=True, empty=empty)
        export_button = button(tr("Export as a workbook…"), self._export, "file-table-outline")
        self.setLayout(column(row(self.mode, None, export_button), (self.grid, 1), margins=TAB))

    def refresh(self) -> None:
        results = {result.mode.number: result for result in self.outcome.modes}
        options = {}
        for number, result in results.items():
            options[number] = f"{tr('Mode')} {number}, {mode_label(result.mode)}"
        options[_TOTALS] = tr("Weighted result and limit")
        chosen = self.mode.value
        if chosen not in options:
            chosen = next(iter(options))
        self.mode.offer(options)
        self.mode.value = chosen
        if chosen == _TOTALS:
            self.grid.fill(_COLUMNS, self.outcome.totals, _step_cells)
        else:
            self.grid.fill(_COLUMNS, list(results[chosen].steps.values()), _step_cells)

    def _export(self) -> None:
        session = self.session
        engine_name = self.page.result.engine.name
        name = documents.file_name(".xlsx", session.data.ship.name, engine_name, tr("working"), self.outcome.sheet.date)
        with session.showing_errors():
            proposed_path = session.workspace.path.with_name(name)
            path = dialogs.file_to_save(self, tr("Export the working"), dialogs.WORKBOOKS, proposed_path)
            if path:
                documents.save(path, documents.measure_workbook(self.outcome), ".xlsx")
                session.show_message(tr("Saved as {path}.", path=path))
