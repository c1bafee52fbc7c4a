"""How the test was made: cycle, method, fuel, approvals and allowances."""

from typing import Any

from surveyor_app.domain.findings import Finding
from surveyor_app.domain.language import sentence, tr
from surveyor_app.domain.sheet import ANALYSIS, APPROVALS, EXHAUST_METHODS, OCCASIONS, GasFuel, LiquidFuel
from surveyor_app.domain.state import State
from surveyor_app.gui.pages.base import EnginePage
from surveyor_app.gui.pages.measurement_tab import MeasurementTab
from surveyor_app.gui.widgets.fields import Choice, Day, Flag, Number, Text
from surveyor_app.gui.widgets.form import Form
from surveyor_app.gui.widgets.labels import Remarks, label
from surveyor_app.gui.widgets.layout import column, panel, scrolling
from surveyor_app.services.measurement_form import FUEL_KINDS

_TEST = (
    Day("date", tr("Date of the test")),
    Choice("cycle", tr("Cycle")),
    Choice("exhaust_flow", tr("Exhaust flow"), EXHAUST_METHODS),
    Choice("fuel_flow", tr("Fuel flow"), {"measured": tr("Measured"), "test-bed": tr("From the test bed (6.3.1.4)")}),
    Choice("survey", tr("Purpose")),
    Choice("tier", tr("Tier in operation")),
    *(Text(key, title, hint=tr("the Administration's reference")) for key, title in APPROVALS.items()),
)
_ANALYSIS = tuple(Number(key, title, unit) for key, (title, unit) in ANALYSIS.items())
_GRADES = {"DM": tr("DM, distillate"), "RM": tr("RM, residual"), None: "–"}


class SheetTab(MeasurementTab):
    def __init__(self, page: EnginePage) -> None:
        super().__init__(page)
        kinds = {phase: {kind: sentence(tr(kind)) for kind in names} for phase, names in FUEL_KINDS.items()}
        self.form = Form(_TEST, self.change_sheet, 4, self.session)
        liquid = (Choice("kind", tr("Liquid fuel"), kinds["liquid"]), Choice("grade", tr("Grade"), _GRADES), *_ANALYSIS)
        self.liquid = Form(liquid, self._change_liquid, 5, self.session)
        self.gas = Form((Choice("kind", tr("Gas fuel")), *_ANALYSIS), self._change_gas, 5, self.session)
        self._gas_kinds = kinds["gas"]
        withhold = (
            Flag("method", tr("Withhold the allowance for the method")),
            Flag("fuel", tr("Withhold the allowance for RM fuel")),
        )
        self.withhold, self._allowances, self._remarks = Form(withhold, self._withhold), Remarks(), Remarks()
        note = tr("Shares are by mass. Until the analysis is entered, table 9 stands in and the result is provisional.")
        body = column(
            self._remarks,
            self.form,
            panel(column(label(tr("Fuel"), "section"), label(note, "muted"), self.liquid, self.gas, gap=4)),
            panel(column(label(tr("Allowances (6.3.11)"), "section"), self._allowances, self.withhold, gap=4)),
            None,
            gap=12,
            margins=(0, 0, 8, 0),
        )
        self.setLayout(column(scrolling(body), margins=(0, 8, 0, 0)))

    def refresh(self) -> None:
        sheet, engine, scope = self.outcome.sheet, self.page.file.engine, self.page.inspection.id
        purposes = (self.session.result.survey.kind, "device-retest", "pre-certification")
        self.form.offer("cycle", {cycle: cycle for cycle in engine.test_cycles})
        self.form.offer("survey", {purpose: OCCASIONS[purpose] for purpose in purposes})
        self.form.offer("tier", {tier: tr("Tier {tier}", tier=tier) for tier in engine.tiers})
        self.form.hide_fields(*(["tier"] if len(engine.tiers) == 1 else []))
        self.form.load(dict(sheet) | {"tier": self.outcome.limit.tier}, f"{scope}.test")
        self.liquid.setVisible(engine.fuel != "gas")
        self.liquid.load(sheet.fuel or LiquidFuel(), f"{scope}.fuel")
        self.gas.setVisible(engine.fuel != "liquid" or sheet.gas is not None)
        self.gas.offer("kind", ({} if engine.fuel == "gas" else {None: tr("None: liquid mode")}) | self._gas_kinds)
        self.gas.hide_fields(*([] if sheet.gas else ANALYSIS))
        self.gas.load(sheet.gas, f"{scope}.gas")
        self.withhold.load(dict.fromkeys(sheet.withhold, True))
        self._allowances.set(
            [
                (
                    State.OK if each.percent else State.NONE,
                    f"{each.name} +{each.percent} % ({each.clause}). {each.reason}",
                )
                for each in self.outcome.allowances
            ]
        )
        self._remarks.set([(State.OPEN, sentence(f.cause)) for f in self.outcome.faults if f.source != "readings"])

    def _change_liquid(self, **fields: Any) -> None:
        self.change_sheet(fuel=(self.test.sheet.fuel or LiquidFuel()).replace(**fields))

    def _change_gas(self, **fields: Any) -> None:
        self.change_sheet(
            gas=(self.test.sheet.gas or GasFuel()).replace(**fields) if fields.get("kind", True) else None
        )

    def _withhold(self, **flags: bool) -> None:
        now = {str(name): True for name in self.test.sheet.withhold} | flags
        self.change_sheet(withhold=tuple(name for name, so in now.items() if so))

    def reveal(self, finding: Finding) -> None:
        if finding.rule == "fuel-not-analysed":
            self.liquid.boxes["carbon_pct"].setFocus()
        else:
            self.form.boxes.get(finding.item or "", self.form.boxes["date"]).setFocus()
