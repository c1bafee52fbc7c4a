"""The findings of all engines."""

from surveyor_app.domain.language import tr
from surveyor_app.domain.survey_result import State, state_of
from surveyor_app.gui.pages.base import Page
from surveyor_app.gui.pages.findings_list import FindingsList
from surveyor_app.gui.session import Session
from surveyor_app.gui.widgets.choices import Picker
from surveyor_app.gui.widgets.layout import PAGE, button, column, row


class FindingsPage(Page):
    purpose = tr("Open a finding to go to the place where it is dealt with")

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        states = (State.DEVIATION, State.OPEN, State.TO_DO, State.NOTE)
        self.filter = Picker(tr("Show"), {None: tr("All findings")} | {state: state.label for state in states})
        self.filter.setMinimumWidth(180)
        self.filter.picked.connect(self.refresh)
        self.list = FindingsList(session)
        self.list.moved.connect(self._enable)
        self._go = button(tr("Go to it"), self.list.go_to_current, "arrow-right")
        self.setLayout(column(row(self.filter, None, self._go), (self.list, 1), margins=PAGE))

    def refresh(self) -> None:
        self.list.set(self.session.result.engines, lambda finding: self.filter.value in (None, state_of([finding])))
        self._enable()

    def _enable(self) -> None:
        self._go.setEnabled(self.list.current is not None)

    def take_focus(self) -> None:
        self.list.setFocus()
