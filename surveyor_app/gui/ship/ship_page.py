"""The ship's particulars, and a row for each engine."""

from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QTabWidget

from surveyor_app.domain.regulation_13.applicability import AREAS
from surveyor_app.domain.ship.ship import Engine
from surveyor_app.domain.survey.survey_result import EngineResult
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.common.page import Page
from surveyor_app.gui.common.session import Place, Session
from surveyor_app.gui.widgets.fields import Code, Day, Flag, Number, Text
from surveyor_app.gui.widgets.form import Form
from surveyor_app.gui.widgets.grid import Cell, Column, Grid
from surveyor_app.gui.widgets.labels import label
from surveyor_app.gui.widgets.layout import PAGE, TAB, button, column, panel, row
from surveyor_app.presentation.findings.state_text import finding_counts_text
from surveyor_app.presentation.regulation_13.applicability_text import limit_text
from surveyor_app.presentation.technical_file.file_text import rating_text
from surveyor_app.services.ship import ship_edits

SHIP_FIELDS = (
    Text("name", tr("Name of the ship")),
    Code("imo_number", tr("IMO number"), hint=tr("seven digits")),
    Text("flag", tr("Flag")),
    Day("constructed_on", tr("Constructed (keel laid)")),
)
_TIER_III_FIELDS = (
    Day("contract_on", tr("Building contract")),
    Day("delivered_on", tr("Delivered")),
    Number("propulsion_kw", tr("Total propulsion power"), "kW"),
    Text("small_propulsion_waiver", tr("Under 750 kW: exemption"), hint=tr("the Administration's reference")),
    Flag("recreational", tr("For recreation alone")),
    Number("length_m", tr("Length"), "m"),
    Number("gross_tonnage", tr("Gross tonnage")),
)
_EXPIRY = Day("certificate_expires_on", tr("IAPP certificate expires"))

_COLUMNS = (
    Column(tr("Engine")),
    Column(tr("Model")),
    Column(tr("Serial number"), 120),
    Column(tr("Rating"), 160),
    Column(tr("Limit"), 150),
    Column(tr("Status"), 250),
)


class ShipPage(Page):
    """Shows the ship's particulars, its engines and the emission control areas that it trades in."""

    purpose = tr("Particulars and engines")

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.form = Form((*SHIP_FIELDS, _EXPIRY), self._change_ship, 5, session)
        self.tier_iii = Form(_TIER_III_FIELDS, self._change_ship, 4, session)
        self.areas = Form([Flag(area.id, tr(area.name)) for area in AREAS], self._change_areas, 3)
        self.engines = Grid(
            name=tr("Engines"),
            wrap=True,
            empty=tr("Add each diesel engine above 130 kW, or drop its technical file here."),
        )
        self.engines.opened.connect(self._go_to_engine)
        self._fictional_note = label(tr("This ship and all its data are fictional."), "muted")
        add_button = button(tr("Add an engine…"), self._add_engine, "plus")
        self._removed_button = button(tr("Engines taken off the ship…"), self._show_removed, "history", "quiet")
        tabs = QTabWidget()
        engines_tab = column((self.engines, 1), row(add_button, None, self._removed_button), margins=TAB)
        tabs.addTab(panel(engines_tab), tr("Engines"))
        areas_tab = column(
            label(tr("The ship trades in"), "section"),
            self.areas,
            label(tr("What can change the tier that it needs there"), "section"),
            label(tr("Optional. Each engine's page shows the outcome under Regulation 13."), "muted"),
            self.tier_iii,
            None,
            margins=TAB,
        )
        tabs.addTab(panel(areas_tab), tr("Emission control areas"))
        self.setLayout(column(self.form, self._fictional_note, (tabs, 1), margins=PAGE))

    def refresh(self) -> None:
        self.form.load(self.session.data.ship, "ship")
        self.tier_iii.load(self.session.data.ship, "ship")
        self.areas.load(dict.fromkeys(self.session.data.ship.areas, True))
        self._fictional_note.setVisible(self.session.data.ship.fictional)
        self._removed_button.setVisible(any(engine.removal for engine in self.session.data.all(Engine)))
        self.engines.fill(_COLUMNS, self.session.result.engines, self._cells)

    def take_file(self, path: Path) -> bool:
        self._add_engine(path)
        return True

    def _cells(self, result: EngineResult) -> list[Cell | str]:
        name = Cell(result.engine.name, strong=True)
        state, status_label = self.session.status_of(result)
        counts = finding_counts_text(self.session.findings_that_count(result.findings))
        status = Cell(": ".join(filter(None, (status_label, counts))), state)
        file = result.engine.technical_file
        if file is None:
            return [name, Cell(tr("No technical file"), muted=True), "", "", "", status]
        return [
            name,
            file.engine.model,
            file.engine.serial_number,
            rating_text(file),
            limit_text(result.limits),
            status,
        ]

    def _change_ship(self, **fields: Any) -> None:
        self.session.apply(ship_edits.change(self.session.data.ship, **fields))

    def _change_areas(self, **changed_flags: bool) -> None:
        flags = dict.fromkeys(self.session.data.ship.areas, True) | changed_flags
        self._change_ship(areas=tuple(area for area, trades_there in flags.items() if trades_there))

    def _go_to_engine(self) -> None:
        self.session.go(Place("engine", self.engines.current.engine.id))

    def _show_removed(self) -> None:
        from surveyor_app.gui.ship.engine_removal import show_removed_engines

        show_removed_engines(self, self.session)

    def _add_engine(self, technical_file: Path | None = None) -> None:
        from surveyor_app.gui.ship.add_engine import AddEngineDialog

        dialog = AddEngineDialog(self)
        if technical_file:
            dialog.load(technical_file)
        dialog.run()
