"""One engine: what it is, and how it is to be verified."""

from surveyor_app.domain.language import tr
from surveyor_app.domain.survey import ROUTES
from surveyor_app.domain.wording import file_particulars
from surveyor_app.gui import dialogs
from surveyor_app.gui.pages.base import EnginePage
from surveyor_app.gui.pages.findings_list import FindingsList
from surveyor_app.gui.session import Session
from surveyor_app.gui.widgets.fields import Choice, Text
from surveyor_app.gui.widgets.form import Form
from surveyor_app.gui.widgets.labels import Facts, label
from surveyor_app.gui.widgets.layout import PAGE, button, card, column, row
from surveyor_app.services import ship_edits


class EngineOverview(EnginePage):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.name = Form([Text("name", tr("What the ship calls it"))], self._rename, 1, session)
        self.route = Form([Choice("route", tr("Verified in this survey by"), ROUTES)], self._reroute, 1)
        self._facts, self.findings = Facts(), FindingsList(session, per_engine=True)
        self._card = card(self._facts)
        remove = column(None, button(tr("Remove…"), self._remove, "delete-outline"))
        self.setLayout(
            column(
                row((self.name, 1), (self.route, 1), None, remove, gap=16),
                self._card,
                label(tr("Findings"), "section"),
                (self.findings, 1),
                gap=12,
                margins=PAGE,
            )
        )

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
        self._card.setVisible(file is not None)
        self.findings.set([result])

    def _remove(self) -> None:
        engine = self.result.engine
        question = tr("The record book of {name} goes with it, and so does its part in every survey.", name=engine.name)
        if dialogs.choose(self, tr("Remove this engine?"), question, [tr("Remove the engine")]) == 0:
            self.session.apply(ship_edits.remove_engine(self.session.data, engine))
