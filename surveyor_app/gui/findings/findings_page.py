"""The page that lists the findings of all engines."""

from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.findings.state import State, finding_state
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.common.page import Page
from surveyor_app.gui.common.session import Session
from surveyor_app.gui.findings.findings_list import FindingsList
from surveyor_app.gui.widgets.choices import Picker
from surveyor_app.gui.widgets.layout import PAGE, column
from surveyor_app.presentation.findings.state_text import state_label

_FILTER_STATES = (State.DEVIATION, State.OPEN, State.TO_DO, State.SETTLED, State.NOTE)


class FindingsPage(Page):
    """Lists all the findings of the survey, or only those in the state that the user picks."""

    purpose = tr("Select a finding to decide it, or to go to the place where it is dealt with")

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        states = {state: state_label(state) for state in _FILTER_STATES}
        self.filter = Picker(tr("Show"), {None: tr("All findings")} | states)
        self.filter.setMinimumWidth(150)
        self.filter.picked.connect(self.refresh)
        self.list = FindingsList(session, self.filter)
        self.setLayout(column(self.list, margins=PAGE))

    def refresh(self) -> None:
        self.list.set(self.session.result.engines, self._passes_filter)

    def _passes_filter(self, finding: Finding) -> bool:
        wanted_state = self.filter.value
        return wanted_state is None or finding_state(finding) == wanted_state

    def take_focus(self) -> None:
        self.list.setFocus()
