"""The result looked at closely: the modes against the limit, how sure it is, and every step of the working."""

from surveyor_app.domain.values.language import tr
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.measurement_tab import MeasurementTab
from surveyor_app.gui.common.page import EnginePage
from surveyor_app.gui.widgets.choices import Picker
from surveyor_app.gui.widgets.grid import Grid
from surveyor_app.gui.widgets.grid_model import Cell, Column
from surveyor_app.gui.widgets.labels import label
from surveyor_app.gui.widgets.layout import TAB, button, column, row
from surveyor_app.gui.widgets.plots import PlotView
from surveyor_app.presentation.band_plots import mode_plot
from surveyor_app.presentation.measurement.measurement_text import mode_label, other_gases, symbol_name
from surveyor_app.presentation.measurement.uncertainty_text import (
    certainty_text,
    contribution_deviation,
    contribution_name,
)
from surveyor_app.services.issuing import documents


class ResultTab(MeasurementTab):
    def __init__(self, page: EnginePage) -> None:
        super().__init__(page)
        self._plot, self._gases, self._certainty = PlotView(220), label(), label()
        self.grid = Grid(name=tr("What moves the result"), empty=tr("There is no figure yet."), wrap=True)
        sure = column(label(tr("How sure the result is"), "section"), self._certainty, (self.grid, 1))
        self.setLayout(row((column((self._plot, 1), self._gases), 1), (sure, 1), gap=24, margins=TAB))

    def refresh(self) -> None:
        certainty, gases = self.outcome.certainty(), other_gases(self.outcome)
        self._plot.set(mode_plot(self.outcome))
        self._gases.setText(tr("Other gases, weighted: {gases}.", gases=gases) if gases else "")
        self._certainty.setText(certainty_text(certainty) if certainty else "")
        columns = (Column(tr("Reading")), Column(tr("Permitted deviation")), Column("g/kWh", 80, True))
        self.grid.fill(
            columns,
            certainty.contributions if certainty else (),
            lambda each: [contribution_name(each), f"± {contribution_deviation(each)}", f"± {each.g_kwh:.3f}"],
        )


class WorkingTab(MeasurementTab):
    def __init__(self, page: EnginePage) -> None:
        super().__init__(page)
        self.mode = Picker(tr("Working of"))
        self.mode.setMinimumWidth(220)
        self.mode.picked.connect(self.refresh)
        self.grid = Grid(
            name=tr("Working"), wrap=True, empty=tr("The working appears once a mode has all its readings.")
        )
        export = button(tr("Export as a workbook…"), self._export, "file-table-outline")
        self.setLayout(column(row(self.mode, None, export), (self.grid, 1), margins=TAB))

    def refresh(self) -> None:
        modes, chosen = {each.mode.number: each for each in self.outcome.modes}, self.mode.value
        self.mode.offer(
            {
                **{n: f"{tr('Mode')} {n}, {mode_label(each.mode)}" for n, each in modes.items()},
                0: tr("Weighted result and limit"),
            }
        )
        self.mode.value = chosen if chosen in self.mode.options else next(iter(self.mode.options))
        steps = list(modes[self.mode.value].steps.values() if self.mode.value else self.outcome.totals)
        columns = (
            Column(tr("Quantity"), 190),
            Column(tr("Formula and values")),
            Column(tr("Result"), 130, True),
            Column(tr("Clause"), 130),
        )
        self.grid.fill(
            columns,
            steps,
            lambda step: [
                Cell(symbol_name(step.symbol), strong=True),
                f"{step.symbol} = {step.formula}\n= {step.substituted}",
                step.result,
                Cell(step.clause, muted=True),
            ],
        )

    def _export(self) -> None:
        session = self.session
        name = documents.file_name(
            ".xlsx", session.data.ship.name, self.page.result.engine.name, tr("working"), self.outcome.sheet.date
        )
        with session.reporting():
            if path := dialogs.file_to_save(
                self, tr("Export the working"), dialogs.WORKBOOKS, session.workspace.path.with_name(name)
            ):
                documents.save(path, documents.measure_workbook(self.outcome), ".xlsx")
                session.say(tr("Saved as {path}.", path=path))
