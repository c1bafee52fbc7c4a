"""The pages of an engine in the certification work: its particulars, its family or group, and the forms."""

from collections.abc import Mapping, Sequence
from functools import partial

from PySide6.QtWidgets import QTabWidget

from surveyor_app.domain.certification.certification import CertificationResult, Detail, detail_groups
from surveyor_app.domain.findings.finding import Area, Finding
from surveyor_app.domain.findings.state import State, state_of
from surveyor_app.domain.values.language import format_value, tr
from surveyor_app.gui.common.page import EnginePage
from surveyor_app.gui.common.pdf_preview import Preview
from surveyor_app.gui.common.session import Session
from surveyor_app.gui.findings.findings_list import FindingsList
from surveyor_app.gui.widgets.choices import Picker
from surveyor_app.gui.widgets.fields import Choice, Field, Number, Text
from surveyor_app.gui.widgets.form import Form
from surveyor_app.gui.widgets.grid import Grid, Typed
from surveyor_app.gui.widgets.grid_model import Cell, Column
from surveyor_app.gui.widgets.labels import Remarks, label
from surveyor_app.gui.widgets.layout import PAGE, TAB, button, column, panel, row, scrolling
from surveyor_app.presentation.certification.certification_text import parent_lines, recalculation_text
from surveyor_app.presentation.regulation_13.applicability_text import limit_basis
from surveyor_app.services.certification import certification_edits
from surveyor_app.services.issuing import documents

_GROUP_RANGES = "Declared ranges of a group"
"""The group of details that the family page shows. The particulars page shows all the others."""
_FIRST_MEMBER_COLUMN = 2


class _NumberAsText(Number):
    """Checks that the text is a number, but gives it back as text, which is how the details are stored."""

    def parse(self, text: str) -> str:
        return format_value(super().parse(text))


def _field(detail: Detail) -> Field:
    title = tr(detail.title)
    if detail.options:
        options = {option: tr(option) for option in detail.options}
        return Choice(detail.key, title, {None: "–", **options})
    if detail.unit is None:
        return Text(detail.key, title)
    return _NumberAsText(detail.key, title, detail.unit)


def _details_form(page: EnginePage, group: str) -> Form:
    def save(**texts: str) -> None:
        page.session.apply(certification_edits.set_details(page.inspection, **texts))

    fields = [_field(detail) for detail in detail_groups()[group]]
    return Form(fields, save, columns=4, drafts=page.session)


class ParticularsPage(EnginePage):
    """Takes the particulars that the forms need, and shows the results and findings."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._forms = {group: _details_form(self, group) for group in detail_groups() if group != _GROUP_RANGES}
        self._sections = {}
        for group, form in self._forms.items():
            self._sections[group] = panel(column(label(tr(group), "section"), form, gap=4))
        self._recalculations = Remarks()
        self.findings = FindingsList(session, per_engine=True)
        self.tabs = QTabWidget()
        particulars = column(*self._sections.values(), None, gap=12, margins=(0, 8, 8, 0))
        self.tabs.addTab(scrolling(particulars), tr("Particulars for the forms"))
        results = column(self._recalculations, (self.findings, 1), margins=TAB)
        self.tabs.addTab(panel(results), tr("Results and findings"))
        self.setLayout(column(self.tabs, margins=(24, 4, 24, 12)))

    def refresh(self) -> None:
        for form in self._forms.values():
            form.load(self.inspection.certification.details, self.inspection.id)
        self._hide_unneeded_fields()
        result = self.result.certification or CertificationResult()
        lines = [recalculation_text(recalculation) for recalculation in result.recalculations]
        lines.extend(parent_lines(result.parent))
        self._recalculations.set([(State.NOTE, line) for line in lines])
        self.findings.set([self.result])

    def _hide_unneeded_fields(self) -> None:
        engine = self.file.engine
        hidden = []
        if "C1" not in engine.test_cycles:
            hidden.append("max_torque_speed")
        if engine.concept == "individual":
            hidden.append("role")
        self._forms["Engine"].hide_fields(*hidden)
        self._sections["Liquid fuel"].setVisible(engine.fuel != "gas")
        self._sections["Gas fuel"].setVisible(engine.fuel != "liquid")

    def reveal(self, finding: Finding) -> None:
        self.tabs.setCurrentIndex(1)
        self.findings.grid.choose(lambda listed: listed.finding.key == finding.key)


def _member_cell(detail: Detail, member: Mapping[str, str]) -> Cell:
    text = member.get(detail.key, "")
    needs_number = detail.unit is not None
    state = None
    if text and needs_number and not certification_edits.number_in(member, detail.key):
        state = State.OPEN
    return Cell(text, state, editable=True, options=detail.options)


def _detail_cells(members: Sequence[Mapping[str, str]], findings: Sequence[Finding], detail: Detail) -> list[Cell]:
    """Return the row of one detail: its title, its clause and its value for each member."""
    title = tr(detail.title)
    if detail.unit:
        title += f", {detail.unit}"
    own_findings = [finding for finding in findings if finding.item == detail.key]
    state = state_of(own_findings) if own_findings else None
    member_cells = [_member_cell(detail, member) for member in members]
    return [Cell(title, state), Cell(detail.clause, muted=True), *member_cells]


class FamilyPage(EnginePage):
    """Lists the members of the engine family or engine group, one in each column."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.grid = Grid(name=tr("Engines of the family or group"))
        self.grid.edit_with(self._save)
        self.grid.refused.connect(lambda text: session.show_message(text, error=True))
        self._add_button = button("", self._add_member, "plus")
        self._remove_button = button(tr("Remove the selected engine"), self._remove_member, "delete-outline")
        self._limit = label(role="muted")
        self._remarks = Remarks(3)
        self._ranges = _details_form(self, _GROUP_RANGES)
        tools = row(self._add_button, self._remove_button, (self._limit, 1))
        self.setLayout(column(tools, self._ranges, (self.grid, 1), self._remarks, margins=PAGE))

    def refresh(self) -> None:
        certification = self.inspection.certification
        members = certification.members
        concept = self.file.engine.concept
        self._limit.setText(self._limit_text())
        if members:
            self._add_button.setText(tr("Add another engine"))
        else:
            self._add_button.setText(tr("List this engine"))
        self._add_button.setEnabled(concept != "individual")
        self._remove_button.setEnabled(bool(members))
        self._ranges.setVisible(concept == "group")
        self._ranges.load(certification.details, self.inspection.id)
        columns = [Column("", 310), Column(tr("Clause"), 84)]
        for number in range(1, len(members) + 1):
            columns.append(Column(tr("Engine {number}", number=number), 160))
        findings = self.result.findings_in(Area.FAMILY)
        self.grid.fill(
            columns, certification_edits.member_details_for(self.file), partial(_detail_cells, members, findings)
        )
        self._remarks.set_findings(findings)

    def _limit_text(self) -> str:
        if self.file.engine.concept == "individual":
            return tr("The technical file has this as an individual engine.")
        result = self.result.certification
        if not result or not result.family_limit:
            return ""
        limit = result.family_limit
        return tr("Limit: {limit} g/kWh, {basis}.", limit=limit.g_kwh, basis=limit_basis(limit))

    def _save(self, typed: Typed) -> None:
        cells = {}
        for (row_index, column_index), text in typed.items():
            member_index = column_index - _FIRST_MEMBER_COLUMN
            detail = self.grid.table.rows[row_index]
            cells[member_index, detail.key] = text
        self.session.apply(certification_edits.set_members(self.inspection, cells))

    def _add_member(self) -> None:
        self.session.apply(certification_edits.add_member(self.result, self.file))

    def _remove_member(self) -> None:
        member_index = self.grid.currentIndex().column() - _FIRST_MEMBER_COLUMN
        self.session.apply(certification_edits.remove_member(self.inspection, member_index))

    def reveal(self, finding: Finding) -> None:
        self.grid.choose(lambda detail: detail.key == finding.item, _FIRST_MEMBER_COLUMN)
        self.grid.setFocus()


class FormsPage(EnginePage):
    """Shows a preview of the form that the user chooses."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._shown: object = None
        self.form = Picker(tr("Form"), documents.FORMS)
        self.form.setMinimumWidth(260)
        self.form.picked.connect(self.refresh)
        self.preview = Preview(tr("Preview of the form"), self.form)
        self.preview.said.connect(lambda text, error: session.show_message(text, error=error))
        self.setLayout(column(self.preview, margins=PAGE))

    def refresh(self) -> None:
        to_show = (self.form.value, self.result)
        if to_show == self._shown:
            return
        self._shown = to_show
        name = documents.pdf_name(self.file.engine.serial_number, self.form.currentText())
        make_pdf = partial(documents.form_pdf, self.form.value, self.session.data.ship, self.result, self.file)
        self.preview.show_document(make_pdf, self.session.workspace.path.with_name(name))
