"""An engine in the certification work: its particulars, its family or group, and the forms."""

from collections.abc import Mapping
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

_RANGES = "Declared ranges of a group"


class _NumberAsText(Number):
    def parse(self, text: str) -> str:
        return format_value(super().parse(text))


def _field(detail: Detail) -> Field:
    if detail.options:
        return Choice(detail.key, tr(detail.title), {None: "–", **{each: tr(each) for each in detail.options}})
    return (
        Text(detail.key, tr(detail.title))
        if detail.unit is None
        else _NumberAsText(detail.key, tr(detail.title), detail.unit)
    )


def _details_form(page: EnginePage, group: str) -> Form:
    def save(**texts: str) -> None:
        page.session.apply(certification_edits.set_details(page.inspection, **texts))

    return Form(list(map(_field, detail_groups()[group])), save, 4, page.session)


class ParticularsPage(EnginePage):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._forms = {group: _details_form(self, group) for group in detail_groups() if group != _RANGES}
        self._sections = {g: panel(column(label(tr(g), "section"), form, gap=4)) for g, form in self._forms.items()}
        self._recomputed, self.findings, self.tabs = Remarks(), FindingsList(session, per_engine=True), QTabWidget()
        self.tabs.addTab(
            scrolling(column(*self._sections.values(), None, gap=12, margins=(0, 8, 8, 0))),
            tr("Particulars for the forms"),
        )
        self.tabs.addTab(panel(column(self._recomputed, (self.findings, 1), margins=TAB)), tr("Results and findings"))
        self.setLayout(column(self.tabs, margins=(24, 4, 24, 12)))

    def refresh(self) -> None:
        work, fuel = self.result.certification or CertificationResult(), self.file.engine.fuel
        for form in self._forms.values():
            form.load(self.inspection.certification.details, self.inspection.id)
        self._forms["Engine"].hide_fields(
            *["max_torque_speed"] * ("C1" not in self.file.engine.test_cycles),
            *["role"] * (self.file.engine.concept == "individual"),
        )
        self._sections["Liquid fuel"].setVisible(fuel != "gas")
        self._sections["Gas fuel"].setVisible(fuel != "liquid")
        self._recomputed.set(
            [(State.NOTE, line) for line in (*map(recalculation_text, work.recalculations), *parent_lines(work.parent))]
        )
        self.findings.set([self.result])

    def reveal(self, finding: Finding) -> None:
        self.tabs.setCurrentIndex(1)
        self.findings.grid.choose(lambda each: each[1].key == finding.key)


class FamilyPage(EnginePage):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.grid = Grid(name=tr("Engines of the family or group"))
        self.grid.edit_with(self._save)
        self.grid.refused.connect(lambda text: session.say(text, error=True))
        self._add = button("", lambda: session.apply(certification_edits.add_member(self.result, self.file)), "plus")
        self._remove = button(tr("Remove the selected engine"), self._remove_member, "delete-outline")
        self._limit, self._remarks, self._ranges = label(role="muted"), Remarks(3), _details_form(self, _RANGES)
        self.setLayout(
            column(
                row(self._add, self._remove, (self._limit, 1)),
                self._ranges,
                (self.grid, 1),
                self._remarks,
                margins=PAGE,
            )
        )

    def refresh(self) -> None:
        work, concept = self.inspection.certification, self.file.engine.concept
        limit = self.result.certification and self.result.certification.family_limit
        words = tr("Limit: {limit} g/kWh, {basis}.", limit=limit.g_kwh, basis=limit_basis(limit)) if limit else ""
        self._limit.setText(
            tr("The technical file has this as an individual engine.") if concept == "individual" else words
        )
        self._add.setText(tr("Add another engine") if work.members else tr("List this engine"))
        self._add.setEnabled(concept != "individual")
        self._remove.setEnabled(bool(work.members))
        self._ranges.setVisible(concept == "group")
        self._ranges.load(work.details, self.inspection.id)
        findings = self.result.findings_in(Area.FAMILY)

        def cell(detail: Detail, member: Mapping[str, str]) -> Cell:
            text = member.get(detail.key, "")
            unusable = text and detail.unit is not None and not certification_edits.number_in(member, detail.key)
            return Cell(text, State.OPEN if unusable else None, editable=True, options=detail.options)

        def cells(detail: Detail) -> list[Cell | str]:
            own = [each for each in findings if each.item == detail.key]
            title = Cell(", ".join(filter(None, (tr(detail.title), detail.unit))), state_of(own) if own else None)
            return [title, Cell(detail.clause, muted=True), *(cell(detail, each) for each in work.members)]

        columns = [
            Column("", 310),
            Column(tr("Clause"), 84),
            *(Column(tr("Engine {number}", number=n + 1), 160) for n in range(len(work.members))),
        ]
        self.grid.fill(columns, certification_edits.asked_of(self.file), cells)
        self._remarks.set_findings(findings)

    def _save(self, typed: Typed) -> None:
        cells = {(place - 2, self.grid.table.rows[index].key): text for (index, place), text in typed.items()}
        self.session.apply(certification_edits.set_members(self.inspection, cells))

    def _remove_member(self) -> None:
        self.session.apply(certification_edits.remove_member(self.inspection, self.grid.currentIndex().column() - 2))

    def reveal(self, finding: Finding) -> None:
        self.grid.choose(lambda each: each.key == finding.item, 2)
        self.grid.setFocus()


class FormsPage(EnginePage):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._shown: object = None
        self.form = Picker(tr("Form"), documents.FORMS)
        self.form.setMinimumWidth(260)
        self.form.picked.connect(self.refresh)
        self.preview = Preview(tr("Preview of the form"), self.form)
        self.preview.said.connect(lambda text, error: session.say(text, error=error))
        self.setLayout(column(self.preview, margins=PAGE))

    def refresh(self) -> None:
        if (shown := (self.form.value, self.result)) != self._shown:
            self._shown, name = shown, documents.pdf_name(self.file.engine.serial_number, self.form.currentText())
            self.preview.show_document(
                partial(documents.form_pdf, self.form.value, self.session.data.ship, self.result, self.file),
                self.session.workspace.path.with_name(name),
            )
