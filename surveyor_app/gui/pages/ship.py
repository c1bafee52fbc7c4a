"""The ship's particulars, and a row for each engine."""

from dataclasses import replace
from pathlib import Path
from typing import Any, cast

from PySide6.QtWidgets import QTabWidget

from surveyor_app.domain.errors import SurveyorError
from surveyor_app.domain.findings import tally
from surveyor_app.domain.language import tr
from surveyor_app.domain.scope import AREAS
from surveyor_app.domain.ship import Engine
from surveyor_app.domain.survey_result import EngineResult
from surveyor_app.domain.technical_file import TechnicalFile
from surveyor_app.domain.wording import limit_text
from surveyor_app.gui import dialogs
from surveyor_app.gui.pages.base import Page
from surveyor_app.gui.pages.technical_file import edit_file
from surveyor_app.gui.session import Place, Session
from surveyor_app.gui.widgets.fields import Code, Day, Flag, Number, Suggested, Text
from surveyor_app.gui.widgets.form import Form
from surveyor_app.gui.widgets.grid import Cell, Column, Grid
from surveyor_app.gui.widgets.labels import label
from surveyor_app.gui.widgets.layout import PAGE, TAB, button, column, panel, row
from surveyor_app.services import file_edits, ship_edits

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
    Column(tr("Standing"), 250),
)


class ShipPage(Page):
    purpose = tr("Particulars and engines")
    outlives_surveys = True

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.form = Form((*SHIP_FIELDS, _EXPIRY), self._change, 5, session)
        self.tier_iii = Form(_TIER_III_FIELDS, self._change, 4, session)
        self.areas = Form([Flag(area.id, tr(area.name)) for area in AREAS], self._trade, 3)
        self.engines = Grid(
            name=tr("Engines"),
            wrap=True,
            empty=tr("Add each diesel engine above 130 kW, or drop its technical file here."),
        )
        self.engines.opened.connect(lambda: session.go(Place("engine", self.engines.current.engine.id)))
        self._fictional = label(tr("This ship and all its data are fictional."), "muted")
        add = button(tr("Add an engine…"), lambda: AddEngineDialog(self).run(), "plus")
        tabs = QTabWidget()
        tabs.addTab(panel(column((self.engines, 1), row(add, None), margins=TAB)), tr("Engines"))
        areas = column(
            label(tr("The ship trades in"), "section"),
            self.areas,
            label(tr("What can change the tier that it needs there"), "section"),
            label(tr("Optional. Each engine's page shows the outcome under Regulation 13."), "muted"),
            self.tier_iii,
            None,
            margins=TAB,
        )
        tabs.addTab(panel(areas), tr("Emission control areas"))
        self.setLayout(column(self.form, self._fictional, (tabs, 1), margins=PAGE))

    def _change(self, **fields: Any) -> None:
        self.session.apply(ship_edits.change(self.session.data.ship, **fields))

    def _trade(self, **flags: bool) -> None:
        now = dict.fromkeys(self.session.data.ship.areas, True) | flags
        self._change(areas=tuple(area for area, so in now.items() if so))

    def refresh(self) -> None:
        self.form.load(self.session.data.ship, "ship")
        self.tier_iii.load(self.session.data.ship, "ship")
        self.areas.load(dict.fromkeys(self.session.data.ship.areas, True))
        self._fictional.setVisible(self.session.data.ship.fictional)
        self.engines.fill(_COLUMNS, self.session.result.engines, self._cells)

    def _cells(self, result: EngineResult) -> list[Cell | str]:
        name, file = Cell(result.engine.name, strong=True), result.engine.technical_file
        state, words = result.standing
        standing = Cell(": ".join(filter(None, (words, tally(result.findings)))), state)
        if file is None:
            return [name, Cell(tr("No technical file"), muted=True), "", "", "", standing]
        engine = file.engine
        rating = tr("{power} kW at {speed} rpm", power=engine.rated_power_kw, speed=engine.rated_speed_rpm)
        return [name, engine.model, engine.serial_number, rating, limit_text(result.limits), standing]

    def take_file(self, path: Path) -> bool:
        dialog = AddEngineDialog(self)
        dialog.load(path)
        dialog.run()
        return True


class AddEngineDialog(dialogs.FormDialog):
    def __init__(self, page: Page) -> None:
        names = ship_edits.free_engine_names(page.session.data)
        fields = [Suggested("name", tr("What the ship calls it"), names, span=2)]
        super().__init__(page, tr("Add an engine"), fields, {"name": names[0]}, tr("Add"), self._add)
        self._session, self._loaded = (
            page.session,
            label(tr("The technical file can also be added or typed in afterwards."), "muted"),
        )
        self._file: TechnicalFile | None = None
        self._pdf: Path | None = None
        self.body.addLayout(
            row((self._loaded, 1), button(tr("Load the technical file…"), self._browse, "file-import-outline"))
        )
        self.form.entry("name").selectAll()

    def load(self, path: Path) -> None:
        try:
            self._pdf, self._file = (
                (path, None) if path.suffix.lower() == ".pdf" else (None, ship_edits.load_technical_file(path))
            )
        except SurveyorError as error:
            self.problem.setText(str(error))
            return
        engine = self._file and self._file.engine
        self._loaded.setText(f"{engine.manufacturer} {engine.model}, {engine.serial_number}" if engine else path.name)
        self.problem.clear()
        self.ok.setFocus()

    def _browse(self) -> None:
        if path := dialogs.file_to_open(self, tr("Load the technical file"), dialogs.TECHNICAL_FILES):
            self.load(path)

    def _add(self, name: str) -> None:
        added = ship_edits.add_engine(self._session.data, name, self._file)
        if self._pdf is None:
            self._session.apply(added)
            return
        engine = cast(Engine, added.put[0])
        opening = file_edits.attach_document(self._session.data, engine, self._pdf)
        edit_file(self._session, replace(opening, label=added.label, put=[engine, *opening.put]), engine.id)
