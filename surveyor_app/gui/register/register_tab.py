"""The register of an engine's deviations, from all its surveys."""

from PySide6.QtWidgets import QWidget

from surveyor_app.domain.register.register_entry import RegisterEntry
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.common.page import EnginePage
from surveyor_app.gui.widgets.grid import Cell, Column, Grid
from surveyor_app.gui.widgets.labels import label
from surveyor_app.gui.widgets.layout import TAB, column
from surveyor_app.presentation.survey.survey_text import REGISTER_HEADINGS, listed_entries, register_row

_WIDTHS = (120, 110, 0, 0)
_COLUMNS = tuple(Column(heading, width) for heading, width in zip(REGISTER_HEADINGS, _WIDTHS, strict=True))


class RegisterTab(QWidget):
    """Lists each deviation that a survey has found on the engine, with its status."""

    def __init__(self, page: EnginePage) -> None:
        super().__init__()
        self._page = page
        self.grid = Grid(name=tr("Register"), wrap=True, empty=tr("No survey has found a deviation on this engine."))
        intro = tr(
            "A deviation stays here, from survey to survey, until it is put right, covered or retested."
            " Decide one under Particulars and findings."
        )
        self.setLayout(column(label(intro, "muted"), (self.grid, 1), margins=TAB))

    def refresh(self) -> None:
        """Show the current engine's register."""
        self.grid.fill(_COLUMNS, listed_entries(self._page.result.register), self._cells)

    def _cells(self, entry: RegisterEntry) -> list[Cell | str]:
        state, status, *cells = register_row(entry)
        return [Cell(status, state), *cells]
