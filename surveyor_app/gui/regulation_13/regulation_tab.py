"""Whether regulation 13 applies to the engine, and which tier it needs where."""

from typing import Any

from PySide6.QtWidgets import QWidget

from surveyor_app.domain.findings.state import State
from surveyor_app.domain.values.language import tr
from surveyor_app.gui.common.page import EnginePage
from surveyor_app.gui.widgets.fields import Choice, Day, Flag, Number, Text
from surveyor_app.gui.widgets.form import Form
from surveyor_app.gui.widgets.grid import Column, Grid
from surveyor_app.gui.widgets.labels import Remarks
from surveyor_app.gui.widgets.layout import TAB, column, scrolling
from surveyor_app.presentation.regulation_13.applicability_text import ORIGINS, applicability_text, area_cells
from surveyor_app.services.ship import ship_edits

_METHODS = {None: tr("Not known"), "fitted": tr("Fitted"), "none-available": tr("None is available")}
_FIELDS = (
    Choice("origin", tr("How it came to be on board"), ORIGINS),
    Day("changed_on", tr("Date of that change")),
    Number("power_kw", tr("Rated power"), "kW"),
    Number("litres_per_cylinder", tr("Displacement of one cylinder"), "l"),
    Choice("approved_method", tr("Approved method (13.7)"), _METHODS),
    Text("tier_iii_waiver", tr("Accepted as unable to meet Tier III"), hint=tr("the Administration's reference")),
    Flag("emergency_only", tr("For emergencies alone")),
)
_COLUMNS = (
    Column(tr("Emission control area"), 230),
    Column(tr("Ship trades there"), 130),
    Column(tr("Needs"), 160),
    Column(tr("Why")),
)


class ScopeTab(QWidget):
    def __init__(self, page: EnginePage) -> None:
        super().__init__()
        self._page = page
        self.form, self._answer = Form(_FIELDS, self._change, 3, page.session), Remarks()
        self._areas = Grid(name=tr("Tier by area"), wrap=True, fit=True)
        self.setLayout(column(scrolling(column(self.form, self._answer, self._areas, None, gap=12, margins=TAB))))

    def _change(self, **fields: Any) -> None:
        engine = self._page.result.engine
        self._page.session.apply(ship_edits.change(engine, installation=engine.installation.replace(**fields)))

    def refresh(self) -> None:
        engine, scope = self._page.result.engine, self._page.result.scope
        fitted = engine.installation
        old = scope.clause.endswith("13.7") or fitted.litres_per_cylinder or fitted.approved_method
        needed = {
            "changed_on": fitted.origin not in ("original", "identical"),
            "power_kw": engine.technical_file is None,
            "litres_per_cylinder": old,
            "approved_method": old,
            "tier_iii_waiver": fitted.origin == "replacement",
        }
        self.form.hide_fields(*(key for key, so in needed.items() if not so))
        self.form.load(fitted, f"{engine.id}.installation")
        self._answer.set([(State.OPEN if scope.applies is None else State.NOTE, applicability_text(scope))])
        self._areas.setVisible(bool(scope.areas))
        self._areas.fill(_COLUMNS, scope.areas, lambda need: area_cells(scope, need))
