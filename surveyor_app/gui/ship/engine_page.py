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
from surveyor_app.gui.regulation_13.regulation_tab import ScopeTab
from surveyor_app.gui.ship.engine_removal import remove_engine
from surveyor_app.gui.widgets.fields import Choice, Suggested, Text
from surveyor_app.gui.widgets.form import Form
from surveyor_app.gui.widgets.labels import Facts
from surveyor_app.gui.widgets.layout import PAGE, TAB, button, card, column, panel, row
from surveyor_app.presentation.survey.survey_labels import ROUTES
from surveyor_app.presentation.technical_file.file_text import file_particulars
from surveyor_app.services.issuing import documents
from surveyor_app.services.ship import ship_edits


class EngineOverview(EnginePage):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.name = Form([Text("name", tr("What the ship calls it"))], self._rename, 1, session)
        self.route = Form([Choice("route", tr("Verified in this survey by"), ROUTES)], self._reroute, 1)
        self._facts, self.findings, self.scope = Facts(), FindingsList(session, per_engine=True), ScopeTab(self)
        self._card, self.tabs = card(self._facts), QTabWidget()
        self.tabs.addTab(
            panel(column(self._card, (self.findings, 1), gap=12, margins=TAB)), tr("Particulars and findings")
        )
        self.tabs.addTab(self.scope, tr("Regulation 13"))
        self.register = RegisterTab(self)
        self.tabs.addTab(self.register, tr("Register of deviations"))
        self._paper = button(tr("Blank checklist…"), self._blank_checklist, "printer-outline")
        actions = row(
            self._paper,
            button(tr("Copy to a sister…"), self._copy, "content-copy"),
            button(tr("Remove…"), self._remove, "delete-outline"),
        )
        top = row((self.name, 1), (self.route, 1), column(None, actions), gap=16)
        self.setLayout(column(top, (self.tabs, 1), margins=PAGE))

    def _rename(self, name: str) -> None:
        self.session.apply(ship_edits.rename_engine(self.session.data, self.result.engine, name))

    def _reroute(self, route: str) -> None:
        self.session.apply(ship_edits.change(self.inspection, route=route))

    def refresh(self) -> None:
        result, file = self.result, self.result.engine.technical_file
        self.name.load(result.engine, result.engine.id)
        self.route.load(result.inspection)
        self.route.setEnabled(self.session.survey is not None)
        self._facts.set(file_particulars(file, result.limits) if file else [])
        self._paper.setEnabled(file is not None)
        self._card.setVisible(file is not None)
        self.findings.set([result], lambda finding: bool(self.session.survey or self.session.counting([finding])))
        self.scope.refresh()
        self.register.refresh()

    def reveal(self, finding: Finding) -> None:
        self.tabs.setCurrentIndex(0 if finding.rule in ("surveyor", "outstanding", "exemption-new") else 1)
        self.findings.grid.choose(lambda each: each[1].key == finding.key)

    def _blank_checklist(self) -> None:
        ship = self.session.result.ship
        proposed = self.session.workspace.path.with_name(
            documents.pdf_name(ship.name, self.result.engine.name, tr("checklist"))
        )
        show_document(
            self, tr("Blank checklist"), partial(documents.checklist_pdf, ship, self.result, self.file), proposed
        )

    def _copy(self) -> None:
        engine, data = self.result.engine, self.session.data
        names = ship_edits.free_engine_names(data)
        fields = (
            Suggested("name", tr("What the ship calls it"), names, span=2),
            Text("serial_number", tr("Its serial number")),
            Text("eiapp_certificate", tr("Its EIAPP certificate number")),
        )

        def add(**own: str) -> None:
            if self.session.apply(ship_edits.add_sister(data, engine, **own)):
                self.session.say(tr("{name} is added.", name=own["name"]))

        intro = tr("The sister gets the technical file of {name}, and a record book of its own.", name=engine.name)
        start = {"name": next((name for name in names if name[:4] == engine.name[:4]), "")}
        dialogs.FormDialog(self, tr("Copy to a sister"), fields, start, tr("Add"), add, intro).run()

    def _remove(self) -> None:
        remove_engine(self, self.session, self.result.engine)
