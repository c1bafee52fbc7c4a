"""One engine: what it is, and how it is to be verified."""

from functools import partial

from PySide6.QtWidgets import QTabWidget

from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.page import EnginePage
from surveyor_app.gui.common.pdf_preview import show_document
from surveyor_app.gui.common.session import Session
from surveyor_app.gui.findings.findings_list import FindingsList
from surveyor_app.gui.register.register_tab import RegisterTab
from surveyor_app.gui.regulation_13.regulation_tab import Regulation13Tab
from surveyor_app.gui.ship.engine_removal import remove_engine
from surveyor_app.gui.widgets.fields import Choice, Suggested, Text
from surveyor_app.gui.widgets.form import Form
from surveyor_app.gui.widgets.labels import Facts
from surveyor_app.gui.widgets.layout import PAGE, TAB, button, card, column, panel, row
from surveyor_app.presentation.survey.survey_labels import ROUTES
from surveyor_app.presentation.technical_file.file_text import file_particulars
from surveyor_app.services.issuing import documents
from surveyor_app.services.ship import ship_edits

_RULES_ON_FIRST_TAB = ("surveyor", "outstanding", "exemption-new")
"""Findings of these rules are revealed in the list of findings, and all others on the tab for regulation 13."""


class EngineOverview(EnginePage):
    """Shows an engine's particulars and findings, how regulation 13 applies to it, and its register."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.name = Form([Text("name", tr("What the ship calls it"))], self._rename, 1, session)
        self.route = Form([Choice("route", tr("Verified in this survey by"), ROUTES)], self._change_route, 1)
        self._facts = Facts()
        self.findings = FindingsList(session, per_engine=True)
        self.scope = Regulation13Tab(self)
        self._facts_card = card(self._facts)
        self.tabs = QTabWidget()
        first_tab = panel(column(self._facts_card, (self.findings, 1), gap=12, margins=TAB))
        self.tabs.addTab(first_tab, tr("Particulars and findings"))
        self.tabs.addTab(self.scope, tr("Regulation 13"))
        self.register = RegisterTab(self)
        self.tabs.addTab(self.register, tr("Register of deviations"))
        self._checklist_button = button(tr("Blank checklist…"), self._show_blank_checklist, "printer-outline")
        actions = row(
            self._checklist_button,
            button(tr("Copy to a sister…"), self._copy_to_sister, "content-copy"),
            button(tr("Remove…"), self._remove, "delete-outline"),
        )
        top = row((self.name, 1), (self.route, 1), column(None, actions), gap=16)
        self.setLayout(column(top, (self.tabs, 1), margins=PAGE))

    def refresh(self) -> None:
        result = self.result
        file = result.engine.technical_file
        self.name.load(result.engine, result.engine.id)
        self.route.load(result.inspection)
        self.route.setEnabled(self.session.survey is not None)
        self._facts.set(file_particulars(file, result.limits) if file else [])
        self._checklist_button.setEnabled(file is not None)
        self._facts_card.setVisible(file is not None)
        self.findings.set([result], self._is_listed)
        self.scope.refresh()
        self.register.refresh()

    def reveal(self, finding: Finding) -> None:
        def is_wanted(engine_and_finding: tuple[object, Finding]) -> bool:
            return engine_and_finding[1].key == finding.key

        if finding.rule in _RULES_ON_FIRST_TAB:
            self.tabs.setCurrentIndex(0)
        else:
            self.tabs.setCurrentWidget(self.scope)
        self.findings.grid.choose(is_wanted)

    def _is_listed(self, finding: Finding) -> bool:
        """Return whether to list a finding: in a survey every one, and otherwise only those that count."""
        if self.session.survey:
            return True
        return bool(self.session.findings_that_count([finding]))

    def _rename(self, name: str) -> None:
        self.session.apply(ship_edits.rename_engine(self.session.data, self.result.engine, name))

    def _change_route(self, route: str) -> None:
        self.session.apply(ship_edits.change(self.inspection, route=route))

    def _show_blank_checklist(self) -> None:
        ship = self.session.result.ship
        file_name = documents.pdf_name(ship.name, self.result.engine.name, tr("checklist"))
        proposed_path = self.session.workspace.path.with_name(file_name)
        make_pdf = partial(documents.checklist_pdf, ship, self.result, self.file)
        show_document(self, tr("Blank checklist"), make_pdf, proposed_path)

    def _copy_to_sister(self) -> None:
        engine = self.result.engine
        data = self.session.data
        names = ship_edits.free_engine_names(data)
        fields = (
            Suggested("name", tr("What the ship calls it"), names, span=2),
            Text("serial_number", tr("Its serial number")),
            Text("eiapp_certificate", tr("Its EIAPP certificate number")),
        )

        def add(**particulars: str) -> None:
            if self.session.apply(ship_edits.add_sister(data, engine, **particulars)):
                self.session.show_message(tr("{name} is added.", name=particulars["name"]))

        intro = tr("The sister gets the technical file of {name}, and a record book of its own.", name=engine.name)
        # The proposed name is the first free one that begins like this engine's name.
        similar_names = (name for name in names if name[:4] == engine.name[:4])
        values = {"name": next(similar_names, "")}
        dialogs.FormDialog(self, tr("Copy to a sister"), fields, values, tr("Add"), add, intro).run()

    def _remove(self) -> None:
        remove_engine(self, self.session, self.result.engine)
