"""The appendix VII checklist: every parameter on the left, one item at a time on the right."""

from pathlib import Path

from surveyor_app.domain.checklist.parameters import Parameter
from surveyor_app.domain.errors import InvalidField
from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.findings.state import State, state_of
from surveyor_app.domain.survey.survey_result import EngineResult, ItemResult
from surveyor_app.domain.values.language import join_words, tr
from surveyor_app.domain.values.marks import is_placeholder
from surveyor_app.gui.checklist.item_panel import ItemPanel
from surveyor_app.gui.checklist.whole_engine_panel import GeneralPanel
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.import_preview import read_asking
from surveyor_app.gui.common.page import EnginePage
from surveyor_app.gui.common.session import Session
from surveyor_app.gui.widgets.fields import Suggested
from surveyor_app.gui.widgets.grid import Cell, Column, Grid
from surveyor_app.gui.widgets.labels import label
from surveyor_app.gui.widgets.layout import button, column, focus_first, panel, row, scrolling
from surveyor_app.presentation.findings.state_text import state_label
from surveyor_app.presentation.survey.survey_labels import WAIVERS
from surveyor_app.presentation.survey.survey_text import EXCUSE_NAMES
from surveyor_app.services.attachment_edits import PHOTO_SUFFIXES
from surveyor_app.services.checklist import inspection_edits
from surveyor_app.services.table_import import FOUND, Source, left_out, read_found

Step = ItemResult | EngineResult | Parameter
"""An item to examine, the engine as a whole, or a parameter that the technical file has no item for."""


def _key(step: Step) -> str:
    if isinstance(step, EngineResult):
        return "general"
    return f"item:{step.item.id}" if isinstance(step, ItemResult) else f"parameter:{step.name}"


class ChecklistPage(EnginePage):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.steps = Grid(name=tr("Items of the checklist"))
        self.steps.horizontalHeader().hide()
        self.steps.moved.connect(lambda: self._open(self.steps.current))
        self.steps.opened.connect(self.take_focus)
        self.steps.clicked.connect(self.take_focus)
        self.item, self.general = ItemPanel(self), GeneralPanel(self)
        self.item.finished.connect(self._move_on)
        self._absent_title, self._absent_text = label(role="section"), label()
        self._absent = panel(column(self._absent_title, self._absent_text))
        title = tr("Import what was found")
        load = button(f"{title}…", lambda: self.browse(title, dialogs.TABLES), "file-import-outline")
        self._rest = button(tr("Leave the rest unexamined…"), self._leave_rest, "minus-circle-outline")
        side = panel(column((self.steps, 1), self._rest, load, margins=(24, 16, 0, 16)))
        side.setFixedWidth(284)
        self.setLayout(
            row(
                side,
                (scrolling(column(self.item, self.general, self._absent, None, margins=(16, 16, 24, 16))), 1),
                gap=0,
            )
        )

    def _steps(self) -> list[Step]:
        return [
            *self.result.items,
            self.result,
            *self.file.parameters_not_designated,
        ]

    @property
    def _here(self) -> Step:
        kept, steps = self.session.recall(f"checklist:{self.result.engine.id}"), self._steps()
        return next((step for step in steps if _key(step) == kept), steps[0])

    def _open(self, step: Step) -> None:
        self.session.leaving.emit()
        self.session.remember(**{f"checklist:{self.result.engine.id}": _key(step)})
        self.session.changed.emit()

    def refresh(self) -> None:
        here = self._here
        self.steps.fill([Column(tr("Item")), Column(tr("Result"), 64, right=True)], self._steps(), self._cells)
        self.steps.choose(lambda step: _key(step) == _key(here))
        self.item.setVisible(isinstance(here, ItemResult))
        self._absent.setVisible(isinstance(here, Parameter))
        self.general.setVisible(isinstance(here, EngineResult))
        self._rest.setEnabled(not all(each.done for each in self.result.items))
        if isinstance(here, ItemResult):
            self.item.set(here)
        elif isinstance(here, EngineResult):
            self.general.refresh()
        else:
            self._show_absent(here)

    def _show_absent(self, here: Parameter) -> None:
        self._absent_title.setText(f"{tr(here.title)} ({here.clause})")
        lines = [
            tr("The technical file designates nothing under this parameter, so it is not checked (6.2.2.4)."),
            tr(here.scope) if here.scope else "",
            *(f"{method.clause}  {tr(method.text)}" for method in here.methods),
        ]
        self._absent_text.setText("\n\n".join(filter(None, lines)))

    def _cells(self, step: Step) -> list[Cell | str]:
        if isinstance(step, Parameter):
            return [Cell(tr(step.title), State.NONE, muted=True), Cell(tr("n/a"), muted=True)]
        if isinstance(step, EngineResult):
            return [Cell(tr("The engine as a whole"), state_of(GeneralPanel.findings_of(step)))]
        count = f"{len(step.positions) - len(step.blank)}/{len(step.positions)}"
        state = State.OK if step.state is State.WAIVED and len(step.blank) < len(step.positions) else step.state
        return [Cell(step.item.name, state, tip=f"{step.item.name}: {state_label(state)}"), Cell(count, muted=True)]

    def take_focus(self) -> None:
        if isinstance(self._here, ItemResult):
            self.item.focus_on(None)
        elif isinstance(self._here, EngineResult) and self.general.questions.rows:
            focus_first(self.general)
        else:
            self.steps.setFocus()

    def step(self, by: int) -> bool:
        walked = [step for step in self._steps() if not isinstance(step, Parameter)]
        keys = [_key(step) for step in walked]
        index = (keys.index(_key(self._here)) if _key(self._here) in keys else len(keys)) + by
        if 0 <= index < len(walked):
            self._open(walked[index])
            self.take_focus()
        return 0 <= index < len(walked)

    def _move_on(self) -> None:
        """A finding must be seen before the page turns."""
        here = self._here
        if isinstance(here, ItemResult) and here.done and here.state not in (State.DEVIATION, State.OPEN):
            self.step(1)

    def reveal(self, finding: Finding) -> None:
        if step := next((each for each in self.result.items if each.item.id == finding.item), None):
            self._open(step)
            self.item.focus_on(finding.cylinder)
        else:
            self._open(self.result)
            self.general.questions.reveal(finding.item)

    def _leave_rest(self) -> None:
        rest = [each for each in self.result.items if not each.done]
        by_excuse: dict[str, list[str]] = {}
        for each in rest:
            if each.offered:
                by_excuse.setdefault(EXCUSE_NAMES[each.offered], []).append(each.item.name)
        unexcused = [each.item.name for each in rest if not each.offered]
        lines = [f"{excuse}: {join_words(names)}." for excuse, names in by_excuse.items()]
        if unexcused and any(self._is_sister(other) for other in self.session.result.engines):
            lines.append(tr("A sister engine covers only what has been seen on it. You may want to examine it first."))
        fields = [Suggested("reason", tr("Why these are left: {names}", names=join_words(unexcused)), WAIVERS, span=2)]

        def leave(reason: str = "") -> None:
            if unexcused and is_placeholder(reason):
                raise InvalidField("reason", tr("a reason is needed."))
            self.session.apply(inspection_edits.waive_rest(self.inspection, rest, reason))

        title = tr("Leave the rest unexamined")
        dialogs.FormDialog(
            self, title, fields if unexcused else [], {}, tr("Leave them"), leave, "\n".join(lines)
        ).run()

    def _is_sister(self, other: EngineResult) -> bool:
        return other.engine.technical_file is not None and self.file.is_sister_of(other.engine.technical_file)

    def take_file(self, path: Path) -> bool:
        if path.suffix.lower() in (*PHOTO_SUFFIXES, ".pdf") and isinstance(self._here, ItemResult):
            self.item.attachments.attach(path)
            return True
        source = Source.of(path)
        imported = read_asking(self, source, FOUND, lambda options: read_found(source, self.file, options))
        if imported and self.session.apply(inspection_edits.import_found(self.inspection, self.file, imported)):
            outcome = tr("{name}: {count} rows are entered.", name=source.name, count=len(imported.records))
            self.session.say(f"{outcome} {left_out(imported.table)}".strip())
        return True
