"""The engine as its record book has it on any date."""

from datetime import date
from typing import cast

from PySide6.QtWidgets import QWidget

from surveyor_app.domain.findings.state import State
from surveyor_app.domain.record_book.replay_result import LastSurvey
from surveyor_app.domain.technical_file.items import Item
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.common.page import EnginePage
from surveyor_app.gui.widgets.fields import Day
from surveyor_app.gui.widgets.form import Form
from surveyor_app.gui.widgets.grid import Cell, Column, Grid
from surveyor_app.gui.widgets.layout import TAB, column
from surveyor_app.presentation.findings.state_text import state_label
from surveyor_app.presentation.record_book.book_text import stood_on


class AsOfTab(QWidget):
    def __init__(self, page: EnginePage) -> None:
        super().__init__()
        self._page, self._day = page, cast(date | None, None)
        self.form = Form([Day("day", tr("On this date"))], self._choose, 4)
        self.grid = Grid(name=tr("The engine on that date"))
        self.setLayout(column(self.form, (self.grid, 1), margins=TAB))

    def _choose(self, day: date | None) -> None:
        self._day = day
        self.refresh()

    def refresh(self) -> None:
        session, file = self._page.session, self._page.file
        day = self._day or session.result.survey.date
        self.form.load({"day": day})
        check, book = self._page.result.check, session.data.book(self._page.result.engine.id)
        replay = (
            check.replay
            if check and session.frozen
            else session.workspace.replay(file, book, max(day, session.today()), LastSurvey())
        )
        columns = [Column(tr("Item"), 210), *(Column(tr("Cylinder {name}", name=name)) for name in file.engine.names)]
        self.grid.fill(columns, stood_on(replay, day), self._cells)

    def _cells(self, line: tuple[Item, list[tuple[str, State]]]) -> list[Cell | str]:
        item, positions = line
        return [
            Cell(item.name, strong=True),
            *(Cell(text, state, f"{text}: {state_label(state)}") for text, state in positions),
        ]
