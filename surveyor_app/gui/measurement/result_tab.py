"""The tab that plots the modes against the limit, and shows how sure the result is."""

from surveyor_app.domain.measurement.measure_result import Contribution
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.common.measurement_tab import MeasurementTab
from surveyor_app.gui.common.page import EnginePage
from surveyor_app.gui.widgets.grid import Grid
from surveyor_app.gui.widgets.grid_model import Column
from surveyor_app.gui.widgets.labels import label
from surveyor_app.gui.widgets.layout import TAB, column, row
from surveyor_app.gui.widgets.plots import PlotView
from surveyor_app.presentation.band_plots import mode_plot
from surveyor_app.presentation.measurement.measurement_text import other_gases
from surveyor_app.presentation.measurement.uncertainty_text import (
    certainty_text,
    contribution_deviation,
    contribution_name,
)

_COLUMNS = (Column(tr("Reading")), Column(tr("Permitted deviation")), Column("g/kWh", 80, right=True))


def _contribution_cells(contribution: Contribution) -> list[str]:
    return [
        contribution_name(contribution),
        f"± {contribution_deviation(contribution)}",
        f"± {contribution.g_kwh:.3f}",
    ]


class ResultTab(MeasurementTab):
    """Shows the chart of the modes, and how far each instrument's permitted deviation could move the result."""

    def __init__(self, page: EnginePage) -> None:
        super().__init__(page)
        self._plot = PlotView(220)
        self._gases = label()
        self._certainty = label()
        self.grid = Grid(name=tr("What moves the result"), empty=tr("There is no figure yet."), wrap=True)
        right = column(label(tr("How sure the result is"), "section"), self._certainty, (self.grid, 1))
        left = column((self._plot, 1), self._gases)
        self.setLayout(row((left, 1), (right, 1), gap=24, margins=TAB))

    def refresh(self) -> None:
        self._plot.set(mode_plot(self.outcome))
        if gases := other_gases(self.outcome):
            self._gases.setText(tr("Other gases, weighted: {gases}.", gases=gases))
        else:
            self._gases.setText("")
        if certainty := self.outcome.certainty():
            self._certainty.setText(certainty_text(certainty))
            self.grid.fill(_COLUMNS, certainty.contributions, _contribution_cells)
        else:
            self._certainty.setText("")
            self.grid.fill(_COLUMNS, (), _contribution_cells)
