"""Nameplate against certificate against technical file."""

from collections.abc import Mapping
from functools import partial

from PySide6.QtWidgets import QWidget

from surveyor_app.domain.survey.identity_comparison import IdentityComparison
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.common.attachments import Attachments
from surveyor_app.gui.common.page import EnginePage
from surveyor_app.gui.findings.decision_dialogs import DecideButton
from surveyor_app.gui.widgets.grid import Cell, Column, Grid, Typed
from surveyor_app.gui.widgets.labels import Remarks
from surveyor_app.gui.widgets.layout import button, column, row
from surveyor_app.presentation.survey.survey_labels import PARTICULARS, WITNESSES
from surveyor_app.services.checklist import inspection_edits

_COLUMNS = (Column("", 170), Column(tr("Technical file")), *(Column(name) for name in WITNESSES.values()))


class Identity(QWidget):
    def __init__(self, page: EnginePage) -> None:
        super().__init__()
        self._page = page
        self.grid, self._remarks = Grid(name=tr("Identity"), fit=True), Remarks()
        self.grid.edit_with(self._save)
        words = {"nameplate": tr("The nameplate agrees"), "certificate": tr("The certificate agrees")}
        self._agree = {
            witness: button(words[witness], partial(self._agrees, witness), "check") for witness in WITNESSES
        }
        self._attachments, self._decide = Attachments(page.session), DecideButton(page.session)
        actions = row(*self._agree.values(), self._decide, (self._attachments, 1))
        self.setLayout(column(self.grid, actions, self._remarks))

    def _compared(self) -> dict[str, IdentityComparison]:
        return {each.key: each for each in self._page.result.identity}

    def refresh(self) -> None:
        result = self._page.result
        self.grid.fill(_COLUMNS, list(dict.fromkeys(each.particular for each in result.identity)), self._cells)
        blank = {each.witness for each in result.identity if not each.read}
        for witness, agree in self._agree.items():
            agree.setEnabled(witness in blank)
        of_identity = (f for f in result.findings if f.rule in ("identity-mismatch", "evidence-lapsed"))
        mismatches = [finding for finding in of_identity if finding.case != "answer"]
        self._remarks.set_findings(mismatches)
        self._decide.set(mismatches)
        self._attachments.set(result, "nameplate")

    def _cells(self, particular: str) -> list[Cell | str]:
        compared = [self._compared().get(f"{witness}.{particular}") for witness in WITNESSES]
        read = (Cell(c.read, c.state, editable=True, hint=tr("type what it says")) if c else Cell() for c in compared)
        return [PARTICULARS[particular], next((each.in_file for each in compared if each), ""), *read]

    def _record(self, read: Mapping[str, str]) -> None:
        self._page.session.apply(inspection_edits.record_identity(self._page.inspection, read))

    def _save(self, typed: Typed) -> None:
        witnesses, rows = list(WITNESSES), self.grid.table.rows
        self._record({f"{witnesses[place - 2]}.{rows[index]}": text for (index, place), text in typed.items()})

    def _agrees(self, witness: str) -> None:
        self._record({key: c.in_file for key, c in self._compared().items() if c.witness == witness and not c.read})

    def reveal(self, key: str) -> None:
        witness, _, particular = key.partition(".")
        if witness in WITNESSES:
            self.grid.choose(lambda each: particular in (each, ""), 2 + list(WITNESSES).index(witness))
            self.grid.setFocus()
