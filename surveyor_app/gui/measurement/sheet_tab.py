"""The tab for how the test was made: cycle, method, fuel, approvals and allowances."""

from typing import Any

from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.findings.state import State, finding_state
from surveyor_app.domain.measurement.sheet import GasFuel, LiquidFuel
from surveyor_app.domain.values.language import capitalised, tr
from surveyor_app.gui.common.measurement_tab import MeasurementTab
from surveyor_app.gui.common.page import EnginePage
from surveyor_app.gui.measurement.sheet_fields import (
    GAS_FUEL_FIELDS,
    LIQUID_FUEL_FIELDS,
    SAMPLING_FIELDS,
    TEST_FIELDS,
    WITHHOLD_FIELDS,
    fuel_kind_options,
)
from surveyor_app.gui.widgets.form import Form
from surveyor_app.gui.widgets.labels import Remarks, label
from surveyor_app.gui.widgets.layout import column, focus_first, panel, scrolling
from surveyor_app.presentation.findings.finding_text import full_text
from surveyor_app.presentation.measurement.sheet_labels import (
    ANALYSIS,
    SURVEY_KIND_LABELS,
)

_SHEET_RULES = ("sampling-point", "approval-missing", "fuel-flow-estimated")
"""The rules whose findings are shown at the top of this tab."""


def _fuel_options(phase: str, fuel: LiquidFuel | GasFuel | None) -> dict[str, str]:
    """Return the fuels to choose from. The sheet's own is among them, since it may be one that table 5 lacks."""
    options = fuel_kind_options(phase)
    if fuel:
        options[fuel.kind] = capitalised(tr(fuel.kind))
    return options


class SheetTab(MeasurementTab):
    """Edits the test sheet, and shows which allowances are granted."""

    def __init__(self, page: EnginePage) -> None:
        super().__init__(page)
        self.form = Form(TEST_FIELDS, self.change_sheet, columns=4, drafts=self.session)
        self.liquid = Form(LIQUID_FUEL_FIELDS, self._change_liquid, columns=5, drafts=self.session)
        self.gas = Form(GAS_FUEL_FIELDS, self._change_gas, columns=5, drafts=self.session)
        self.sampling = Form(SAMPLING_FIELDS, self._change_sampling, columns=4, drafts=self.session)
        self.withhold = Form(WITHHOLD_FIELDS, self._change_withheld)
        self._allowances = Remarks()
        self._remarks = Remarks()
        note = tr("Shares are by mass. Until the analysis is entered, table 9 stands in and the result is provisional.")
        body = column(
            self._remarks,
            self.form,
            panel(column(label(tr("Fuel"), "section"), label(note, "muted"), self.liquid, self.gas, gap=4)),
            panel(column(label(tr("Sampling point (5.9.3)"), "section"), self.sampling, gap=4)),
            panel(column(label(tr("Allowances (6.3.11)"), "section"), self._allowances, self.withhold, gap=4)),
            None,
            gap=12,
            margins=(0, 0, 8, 0),
        )
        self.setLayout(column(scrolling(body), margins=(0, 8, 0, 0)))

    def refresh(self) -> None:
        self._show_test()
        self.sampling.load(self.outcome.sheet.sampling, f"{self.page.inspection.id}.sampling")
        self._show_liquid_fuel()
        self._show_gas_fuel()
        self._show_allowances()
        self._show_remarks()

    def _show_test(self) -> None:
        sheet = self.outcome.sheet
        engine = self.page.file.engine
        if self.session.certifying:
            purposes = ["pre-certification", "device-retest"]
        else:
            purposes = [self.session.result.survey.kind, "device-retest", sheet.survey]
        self.form.offer("cycle", {cycle: cycle for cycle in engine.test_cycles})
        self.form.offer("survey", {purpose: SURVEY_KIND_LABELS[purpose] for purpose in purposes})
        self.form.offer("tier", {tier: tr("Tier {tier}", tier=tier) for tier in engine.tiers})
        self.form.hide_fields(*self._hidden_test_fields())
        self.form.load(dict(sheet) | {"tier": self.outcome.limit.tier}, f"{self.page.inspection.id}.test")

    def _hidden_test_fields(self) -> list[str]:
        sheet = self.outcome.sheet
        monitored = self.test.monitoring is not None
        hidden = []
        if len(self.page.file.engine.tiers) <= 1:
            hidden.append("tier")
        if sheet.fuel_flow != "test-bed":
            hidden.append("fuel_flow_error_pct")
        if sheet.power != "speed-curve":
            hidden.append("speed_curve")
        if sheet.power == "measured":
            hidden.append("power_approval")
        if sheet.power not in ("generator", "volts-and-amps"):
            hidden.append("generator_efficiency_pct")
        may_load_by_speed = sheet.cycle == "E3" or sheet.load_by == "speed"
        if not monitored or not may_load_by_speed:
            hidden.append("load_by")
        if monitored or sheet.on_bed:
            hidden.append("residual_fuel_approval")
        if sheet.on_bed:
            hidden.append("reduced_modes_approval")
        else:
            hidden.append("venue")
        if not monitored:
            hidden += ["out_of_operation", "monitoring_manual_approval", "formula_21_approval"]
        return hidden

    def _show_liquid_fuel(self) -> None:
        fuel = self.outcome.sheet.fuel
        self.liquid.offer("kind", _fuel_options("liquid", fuel))
        self.liquid.setVisible(self.page.file.engine.fuel != "gas")
        self.liquid.load(fuel or LiquidFuel(), f"{self.page.inspection.id}.fuel")

    def _show_gas_fuel(self) -> None:
        gas = self.outcome.sheet.gas
        engine_fuel = self.page.file.engine.fuel
        self.gas.setVisible(engine_fuel != "liquid" or gas is not None)
        options = _fuel_options("gas", gas)
        if engine_fuel == "gas":
            self.gas.offer("kind", options)
        else:
            self.gas.offer("kind", {None: tr("None: liquid mode")} | options)
        if gas:
            self.gas.hide_fields()
        else:
            self.gas.hide_fields(*ANALYSIS)
        self.gas.load(gas, f"{self.page.inspection.id}.gas")

    def _show_allowances(self) -> None:
        sheet = self.outcome.sheet
        self.withhold.setVisible(not sheet.certifying)
        self.withhold.load(dict.fromkeys(sheet.withhold, True))
        lines = []
        for allowance in self.outcome.allowances:
            state = State.OK if allowance.percent else State.NONE
            lines.append((state, f"{allowance.name} +{allowance.percent} % ({allowance.clause}). {allowance.reason}"))
        self._allowances.set(lines)

    def _show_remarks(self) -> None:
        lines = []
        for fault in self.outcome.faults:
            if fault.source != "readings":
                lines.append((State.OPEN, capitalised(fault.cause)))
        for finding in self.outcome.findings:
            if finding.rule in _SHEET_RULES:
                lines.append((finding_state(finding), full_text(finding)))
        self._remarks.set(lines)

    def _change_liquid(self, **fields: Any) -> None:
        fuel = self.test.sheet.fuel or LiquidFuel()
        self.change_sheet(fuel=fuel.replace(**fields))

    def _change_gas(self, **fields: Any) -> None:
        liquid_mode_chosen = "kind" in fields and not fields["kind"]
        if liquid_mode_chosen:
            self.change_sheet(gas=None)
        else:
            gas = self.test.sheet.gas or GasFuel()
            self.change_sheet(gas=gas.replace(**fields))

    def _change_sampling(self, **fields: Any) -> None:
        self.change_sheet(sampling=self.test.sheet.sampling.replace(**fields))

    def _change_withheld(self, **changes: bool) -> None:
        flags: dict[str, bool] = dict.fromkeys(self.test.sheet.withhold, True)
        flags.update(changes)
        self.change_sheet(withhold=tuple(name for name, withheld in flags.items() if withheld))

    def reveal(self, finding: Finding) -> None:
        """Move the focus to the field that the finding is about, or else to the date."""
        if finding.rule == "fuel-not-analysed":
            self.liquid.boxes["carbon_pct"].setFocus()
        elif finding.item == "sampling":
            focus_first(self.sampling)
        elif finding.item and finding.item in self.form.boxes:
            self.form.boxes[finding.item].setFocus()
        else:
            self.form.boxes["date"].setFocus()
