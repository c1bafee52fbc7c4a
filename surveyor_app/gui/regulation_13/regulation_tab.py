"""The tab that shows whether regulation 13 applies to the engine, and which tier it needs where."""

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
_APPROVED_METHOD_CLAUSE = "regulation 13.7"


class Regulation13Tab(QWidget):
    """Takes the facts of the engine's installation, and shows what regulation 13 requires of it."""

    def __init__(self, page: EnginePage) -> None:
        super().__init__()
        self._page = page
        self.form = Form(_FIELDS, self._save, columns=3, drafts=page.session)
        self._answer = Remarks()
        self._areas = Grid(name=tr("Tier by area"), wrap=True, fit=True)
        body = column(self.form, self._answer, self._areas, None, gap=12, margins=TAB)
        self.setLayout(column(scrolling(body)))

    def _save(self, **fields: Any) -> None:
        engine = self._page.result.engine
        self._page.session.apply(ship_edits.change(engine, installation=engine.installation.replace(**fields)))

    def refresh(self) -> None:
        """Show the current engine."""
        engine = self._page.result.engine
        scope = self._page.result.scope
        self.form.hide_fields(*self._hidden_fields())
        self.form.load(engine.installation, f"{engine.id}.installation")
        state = State.OPEN if scope.applies is None else State.NOTE
        self._answer.set([(state, applicability_text(scope))])
        self._areas.setVisible(bool(scope.areas))
        self._areas.fill(_COLUMNS, scope.areas, lambda need: area_cells(scope, need))

    def _hidden_fields(self) -> list[str]:
        engine = self._page.result.engine
        installation = engine.installation
        hidden = []
        if installation.origin in ("original", "identical"):
            hidden.append("changed_on")
        if engine.technical_file is not None:
            hidden.append("power_kw")
        under_13_7 = self._page.result.scope.clause == _APPROVED_METHOD_CLAUSE
        has_13_7_values = installation.litres_per_cylinder or installation.approved_method
        if not under_13_7 and not has_13_7_values:
            hidden += ["litres_per_cylinder", "approved_method"]
        if installation.origin != "replacement":
            hidden.append("tier_iii_waiver")
        return hidden
