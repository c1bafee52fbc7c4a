"""The tab that shows what the record book says was fitted and set on any date."""

from datetime import date

from PySide6.QtWidgets import QWidget

from surveyor_app.domain.findings.state import State
from surveyor_app.domain.record_book.replay_result import LastSurvey, Replay
from surveyor_app.domain.technical_file.items import Item
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.common.page import EnginePage
from surveyor_app.gui.widgets.fields import Day
from surveyor_app.gui.widgets.form import Form
from surveyor_app.gui.widgets.grid import Cell, Column, Grid
from surveyor_app.gui.widgets.layout import TAB, column
from surveyor_app.presentation.findings.state_text import state_label
from surveyor_app.presentation.record_book.book_text import recorded_values_on


class AnyDateTab(QWidget):
    """Shows every item's mark or value at each cylinder, on a date that the user chooses."""

    def __init__(self, page: EnginePage) -> None:
        super().__init__()
        self._page = page
        self._day: date | None = None
        self.form = Form([Day("day", tr("On this date"))], self._choose_day, columns=4)
        self.grid = Grid(name=tr("The engine on that date"))
        self.setLayout(column(self.form, (self.grid, 1), margins=TAB))

    def _choose_day(self, day: date | None) -> None:
        self._day = day
        self.refresh()

    def refresh(self) -> None:
        """Show the engine on the chosen date, or on the survey's date if none is chosen."""
        day = self._day or self._page.session.result.survey.date
        self.form.load({"day": day})
        columns = [Column(tr("Item"), 210)]
        for name in self._page.file.engine.names:
            columns.append(Column(tr("Cylinder {name}", name=name)))
        self.grid.fill(columns, recorded_values_on(self._replay(day), day), self._cells)

    def _replay(self, day: date) -> Replay:
        """Return the replayed record book. A finalised survey shows the book as that survey saw it."""
        session = self._page.session
        result = self._page.result
        if result.check and session.is_finalised:
            return result.check.replay
        book = session.data.book(result.engine.id)
        return session.workspace.replay(self._page.file, book, max(day, session.today()), LastSurvey())

    def _cells(self, line: tuple[Item, list[tuple[str, State]]]) -> list[Cell | str]:
        item, positions = line
        cells: list[Cell | str] = [Cell(item.name, strong=True)]
        for text, state in positions:
            cells.append(Cell(text, state, tip=f"{text}: {state_label(state)}"))
        return cells
