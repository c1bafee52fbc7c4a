"""The mark or setting found at each cylinder, under what the record book says."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QGridLayout, QWidget

from surveyor_app.domain.survey.survey import NO_MARK, UNREADABLE_MARK
from surveyor_app.domain.survey.survey_result import ItemResult, PositionResult
from surveyor_app.domain.technical_file.items import Component
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.common.page import EnginePage
from surveyor_app.gui.widgets.labels import StateLabel, label
from surveyor_app.gui.widgets.layout import clear, column
from surveyor_app.gui.widgets.text_boxes import Entry
from surveyor_app.presentation.findings.finding_text import in_brief
from surveyor_app.presentation.record_book.book_text import recorded_text
from surveyor_app.services.checklist import inspection_edits

_ACROSS = 6
_AS_RECORDED = "="
_UNMARKED = {"!": NO_MARK, "?": UNREADABLE_MARK}


class _Position:
    def __init__(self, name: str) -> None:
        self.recorded, self.found, self.state = label(role="muted"), Entry(name), StateLabel(wrap=True, role="label")


class Positions(QWidget):
    finished = Signal()

    def __init__(self, page: EnginePage) -> None:
        super().__init__()
        self._page, self._grid = page, QGridLayout()
        self._result: ItemResult | None = None
        self.cells: dict[str, _Position] = {}
        self._opened = ""
        """The cylinder in hand, while only one is being examined."""
        self._grid.setHorizontalSpacing(8)
        self._grid.setVerticalSpacing(4)
        self._hint = label(role="label")
        self.setLayout(column(self._grid, self._hint))

    def _build(self, cylinders: list[str]) -> None:
        clear(self._grid)
        self.cells = {}
        across = min(len(cylinders), _ACROSS)
        for index in range(_ACROSS):
            self._grid.setColumnStretch(index + 1, int(index < max(across, 2)))
        for index, cylinder in enumerate(cylinders):
            top, left = index // across * 4, index % across + 1
            if left == 1:
                for offset, title in enumerate((tr("Cylinder") if cylinder else "", tr("Record book"), tr("Found"))):
                    self._grid.addWidget(label(title, "label", wrap=False), top + offset, 0)
            name = tr("Found on cylinder {cylinder}", cylinder=cylinder) if cylinder else tr("Found")
            self.cells[cylinder] = cell = _Position(name)
            cell.found.typing.typed.connect(partial(self._typed, cylinder))
            cell.found.textEdited.connect(partial(self._edited, cylinder))
            cell.found.returnPressed.connect(partial(self._advance, cylinder))
            for offset, widget in enumerate((label(cylinder, "strong"), cell.recorded, cell.found, cell.state)):
                self._grid.addWidget(widget, top + offset, left)

    def set(self, result: ItemResult) -> None:
        self._result = result
        if (cylinders := [position.cylinder for position in result.positions]) != list(self.cells):
            self._build(cylinders)
        for position in result.positions:
            cell = self.cells[position.cylinder]
            cell.recorded.setText(recorded_text(position.recorded)[:40])
            cell.found.load(position.observed[-1].observation.found if position.observed else "")
            cell.found.setPlaceholderText(getattr(result.item, "unit", ""))
            cell.state.set(*in_brief(position.findings, position.state))
        if len(cylinders) > 1 and (seen := [each.cylinder for each in result.positions if each.observed]):
            self._opened = seen[0] if len(seen) == 1 else ""
        hint = tr("Type what you read, then Enter. Or press = for what the record book says")
        marks = tr(", ! for a part with no mark, ? for a mark that cannot be read")
        onward = tr("Alt+Right goes to the next item.")
        self._hint.setText(f"{hint}{marks if isinstance(result.item, Component) else ''}. {onward}")

    def _position(self, cylinder: str) -> PositionResult | None:
        return next((p for p in self._result.positions if p.cylinder == cylinder), None) if self._result else None

    def _edited(self, cylinder: str, text: str) -> None:
        if text == _AS_RECORDED and (position := self._position(cylinder)):
            self.cells[cylinder].found.enter(recorded_text(position.recorded) if position.recorded else "")
            if position.recorded:
                self._advance(cylinder)
            else:
                self._page.session.say(
                    tr("Neither the record book nor the technical file says what is fitted. Type it.")
                )
        elif text in _UNMARKED and self._result and isinstance(self._result.item, Component):
            self.cells[cylinder].found.enter(_UNMARKED[text])
            self._advance(cylinder)

    def _typed(self, cylinder: str, text: str, finished: bool) -> None:
        if self._result:
            self._page.session.apply(
                inspection_edits.record_found(self._page.inspection, self._result.item, {cylinder: text})
            )

    def _advance(self, cylinder: str) -> None:
        order = list(self.cells)
        if later := order[order.index(cylinder) + 1 :]:
            self.focus_on(later[0])
        else:
            self.cells[cylinder].found.selectAll()
            self.finished.emit()

    def focus_on(self, cylinder: str | None) -> None:
        blank = self._result.blank if self._result else ()
        first = self._opened if self._opened in blank else (*blank, *self.cells)[0]
        found = self.cells[cylinder if cylinder in self.cells else first].found
        found.setFocus()
        found.selectAll()
