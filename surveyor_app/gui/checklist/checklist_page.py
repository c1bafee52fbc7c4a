"""The appendix VII checklist: every parameter on the left, and one item at a time on the right."""

from pathlib import Path

from surveyor_app.domain.checklist.parameters import Parameter
from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.findings.state import State, state_of
from surveyor_app.domain.survey.survey_result import EngineResult, ItemResult
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.checklist.item_panel import ItemPanel
from surveyor_app.gui.checklist.leave_unexamined import leave_rest_unexamined
from surveyor_app.gui.checklist.whole_engine_panel import WholeEnginePanel, whole_engine_findings
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.import_preview import import_with_preview
from surveyor_app.gui.common.page import EnginePage
from surveyor_app.gui.common.session import Session
from surveyor_app.gui.widgets.grid import Cell, Column, Grid
from surveyor_app.gui.widgets.labels import label
from surveyor_app.gui.widgets.layout import button, column, focus_first, panel, row, scrolling
from surveyor_app.presentation.findings.state_text import state_label
from surveyor_app.services.attachment_edits import PHOTO_SUFFIXES
from surveyor_app.services.checklist import inspection_edits
from surveyor_app.services.table_import import FOUND, Source, left_out, read_found

Step = ItemResult | EngineResult | Parameter
"""An item to examine, the engine as a whole, or a parameter that the technical file has no item for."""


def _key(step: Step) -> str:
    """Return the text by which the session remembers a step."""
    if isinstance(step, EngineResult):
        return "general"
    if isinstance(step, ItemResult):
        return f"item:{step.item.id}"
    return f"parameter:{step.name}"


def _step_cells(step: Step) -> list[Cell]:
    if isinstance(step, Parameter):
        return [Cell(tr(step.title), State.NONE, muted=True), Cell(tr("n/a"), muted=True)]
    if isinstance(step, EngineResult):
        return [Cell(tr("The engine as a whole"), state_of(whole_engine_findings(step)))]
    examined = len(step.positions) - len(step.blank)
    state = step.state
    if state is State.WAIVED and examined > 0:
        state = State.OK
    return [
        Cell(step.item.name, state, tip=f"{step.item.name}: {state_label(state)}"),
        Cell(f"{examined}/{len(step.positions)}", muted=True),
    ]


class ChecklistPage(EnginePage):
    """Leads the surveyor through the items of the technical file, one step at a time."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.steps = Grid(name=tr("Items of the checklist"))
        self.steps.horizontalHeader().hide()
        self.steps.moved.connect(lambda: self._open(self.steps.current))
        self.steps.opened.connect(self.take_focus)
        self.steps.clicked.connect(self.take_focus)
        self.item = ItemPanel(self)
        self.whole_engine = WholeEnginePanel(self)
        self.item.finished.connect(self._move_on)
        self._parameter_title = label(role="section")
        self._parameter_text = label()
        self._parameter_panel = panel(column(self._parameter_title, self._parameter_text))
        title = tr("Import what was found")
        import_button = button(f"{title}…", lambda: self.browse(title, dialogs.TABLES), "file-import-outline")
        self._leave_rest_button = button(
            tr("Leave the rest unexamined…"), lambda: leave_rest_unexamined(self), "minus-circle-outline"
        )
        side = panel(column((self.steps, 1), self._leave_rest_button, import_button, margins=(24, 16, 0, 16)))
        side.setFixedWidth(284)
        body = column(self.item, self.whole_engine, self._parameter_panel, None, margins=(16, 16, 24, 16))
        self.setLayout(row(side, (scrolling(body), 1), gap=0))

    def _all_steps(self) -> list[Step]:
        return [*self.result.items, self.result, *self.file.parameters_not_designated]

    @property
    def _session_key(self) -> str:
        return f"checklist:{self.result.engine.id}"

    @property
    def _current_step(self) -> Step:
        """Return the step that the session remembers for this engine, or else the first."""
        remembered = self.session.recall(self._session_key)
        steps = self._all_steps()
        for step in steps:
            if _key(step) == remembered:
                return step
        return steps[0]

    def _open(self, step: Step) -> None:
        self.session.leaving.emit()
        self.session.remember(**{self._session_key: _key(step)})
        self.session.changed.emit()

    def refresh(self) -> None:
        current = self._current_step
        columns = [Column(tr("Item")), Column(tr("Result"), 64, right=True)]
        self.steps.fill(columns, self._all_steps(), _step_cells)
        self.steps.choose(lambda step: _key(step) == _key(current))
        self.item.setVisible(isinstance(current, ItemResult))
        self._parameter_panel.setVisible(isinstance(current, Parameter))
        self.whole_engine.setVisible(isinstance(current, EngineResult))
        all_done = all(item_result.done for item_result in self.result.items)
        self._leave_rest_button.setEnabled(not all_done)
        if isinstance(current, ItemResult):
            self.item.set(current)
        elif isinstance(current, EngineResult):
            self.whole_engine.refresh()
        else:
            self._show_parameter(current)

    def _show_parameter(self, parameter: Parameter) -> None:
        """Explain a parameter that the technical file has no item for."""
        self._parameter_title.setText(f"{tr(parameter.title)} ({parameter.clause})")
        lines = [tr("The technical file designates nothing under this parameter, so it is not checked (6.2.2.4).")]
        if parameter.scope:
            lines.append(tr(parameter.scope))
        for method in parameter.methods:
            lines.append(f"{method.clause}  {tr(method.text)}")
        self._parameter_text.setText("\n\n".join(lines))

    def take_focus(self) -> None:
        current = self._current_step
        if isinstance(current, ItemResult):
            self.item.focus_on(None)
        elif isinstance(current, EngineResult) and self.whole_engine.questions.rows:
            focus_first(self.whole_engine)
        else:
            self.steps.setFocus()

    def step(self, by: int) -> bool:
        """Go back or forward, and return whether there was a step to go to.

        Parameters without an item are skipped. They count as coming after the last step.
        """
        steps = [step for step in self._all_steps() if not isinstance(step, Parameter)]
        keys = [_key(step) for step in steps]
        current_key = _key(self._current_step)
        index = len(keys)
        if current_key in keys:
            index = keys.index(current_key)
        index += by
        if not 0 <= index < len(steps):
            return False
        self._open(steps[index])
        self.take_focus()
        return True

    def _move_on(self) -> None:
        """Go on from a finished item. Stay if it has a finding, so that the surveyor sees the finding."""
        current = self._current_step
        if not isinstance(current, ItemResult):
            return
        has_finding = current.state in (State.DEVIATION, State.OPEN)
        if current.done and not has_finding:
            self.step(1)

    def reveal(self, finding: Finding) -> None:
        for item_result in self.result.items:
            if item_result.item.id == finding.item:
                self._open(item_result)
                self.item.focus_on(finding.cylinder)
                return
        self._open(self.result)
        self.whole_engine.questions.reveal(finding.item)

    def take_file(self, path: Path) -> bool:
        """Attach a photograph or PDF to the current item. Read any other file as a table of what was found."""
        is_attachment = path.suffix.lower() in (*PHOTO_SUFFIXES, ".pdf")
        if is_attachment and isinstance(self._current_step, ItemResult):
            self.item.attachments.attach(path)
        else:
            self._import_found(Source.from_path(path))
        return True

    def _import_found(self, source: Source) -> None:
        imported = import_with_preview(self, source, FOUND, lambda options: read_found(source, self.file, options))
        if not imported:
            return
        if self.session.apply(inspection_edits.import_found(self.inspection, self.file, imported)):
            message = tr("{name}: {count} rows are entered.", name=source.name, count=len(imported.records))
            self.session.show_message(f"{message} {left_out(imported.table)}".strip())
