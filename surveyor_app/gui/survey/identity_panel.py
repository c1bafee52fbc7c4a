"""The table that compares the nameplate and the certificate with the technical file."""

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
from surveyor_app.presentation.survey.survey_labels import IDENTITY_SOURCES, PARTICULARS
from surveyor_app.services.checklist import inspection_edits

_COLUMNS = (Column("", 170), Column(tr("Technical file")), *(Column(name) for name in IDENTITY_SOURCES.values()))
_FIRST_WITNESS_COLUMN = 2
_IDENTITY_RULES = ("identity-mismatch", "evidence-lapsed")


class IdentityPanel(QWidget):
    """Shows a row for each particular, and a column for each witness: the nameplate and the certificate."""

    def __init__(self, page: EnginePage) -> None:
        super().__init__()
        self._page = page
        self.grid = Grid(name=tr("Identity"), fit=True)
        self._remarks = Remarks()
        self.grid.edit_with(self._save)
        texts = {"nameplate": tr("The nameplate agrees"), "certificate": tr("The certificate agrees")}
        self._agree_buttons = {}
        for witness in IDENTITY_SOURCES:
            self._agree_buttons[witness] = button(texts[witness], partial(self._copy_from_file, witness), "check")
        self._attachments = Attachments(page.session)
        self._decide = DecideButton(page.session)
        actions = row(*self._agree_buttons.values(), self._decide, (self._attachments, 1))
        self.setLayout(column(self.grid, actions, self._remarks))

    def _comparisons(self) -> dict[str, IdentityComparison]:
        return {comparison.key: comparison for comparison in self._page.result.identity}

    def refresh(self) -> None:
        """Show the current engine."""
        result = self._page.result
        particulars = dict.fromkeys(comparison.particular for comparison in result.identity)
        self.grid.fill(_COLUMNS, list(particulars), self._cells)
        witnesses_with_blanks = {comparison.witness for comparison in result.identity if not comparison.read}
        for witness, agree_button in self._agree_buttons.items():
            agree_button.setEnabled(witness in witnesses_with_blanks)
        # A lapsed answer is shown at its question instead.
        mismatches = []
        for finding in result.findings:
            if finding.rule in _IDENTITY_RULES and finding.case != "answer":
                mismatches.append(finding)
        self._remarks.set_findings(mismatches)
        self._decide.set(mismatches)
        self._attachments.set(result, "nameplate")

    def _cells(self, particular: str) -> list[Cell | str]:
        by_key = self._comparisons()
        comparisons = [by_key.get(f"{witness}.{particular}") for witness in IDENTITY_SOURCES]
        in_file = next((comparison.in_file for comparison in comparisons if comparison), "")
        cells: list[Cell | str] = [PARTICULARS[particular], in_file]
        for comparison in comparisons:
            if comparison:
                cells.append(Cell(comparison.read, comparison.state, editable=True, hint=tr("type what it says")))
            else:
                cells.append(Cell())
        return cells

    def _record(self, read: Mapping[str, str]) -> None:
        self._page.session.apply(inspection_edits.record_identity(self._page.inspection, read))

    def _save(self, typed: Typed) -> None:
        witnesses = list(IDENTITY_SOURCES)
        read = {}
        for (row_index, column_index), text in typed.items():
            witness = witnesses[column_index - _FIRST_WITNESS_COLUMN]
            particular = self.grid.table.rows[row_index]
            read[f"{witness}.{particular}"] = text
        self._record(read)

    def _copy_from_file(self, witness: str) -> None:
        """Fill the blank cells of this witness with the values of the technical file."""
        read = {}
        for key, comparison in self._comparisons().items():
            if comparison.witness == witness and not comparison.read:
                read[key] = comparison.in_file
        self._record(read)

    def reveal(self, key: str) -> None:
        """Move the focus to a cell such as "nameplate.model". A witness alone means its first row."""
        witness, _, particular = key.partition(".")
        if witness not in IDENTITY_SOURCES:
            return
        column_index = _FIRST_WITNESS_COLUMN + list(IDENTITY_SOURCES).index(witness)
        self.grid.choose(lambda listed: not particular or listed == particular, column_index)
        self.grid.setFocus()
