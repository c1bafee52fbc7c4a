"""How the test was made: cycle, method, fuel, approvals and allowances."""

import re
from typing import Any

from surveyor_app.domain.errors import UnreadableValue
from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.findings.state import State, finding_state
from surveyor_app.domain.measurement.sheet import CurvePoint, GasFuel, LiquidFuel, Period
from surveyor_app.domain.values.dates import parse_date
from surveyor_app.domain.values.language import capitalised, format_value, tr
from surveyor_app.domain.values.numbers import parse_number
from surveyor_app.gui.common.measurement_tab import MeasurementTab
from surveyor_app.gui.common.page import EnginePage
from surveyor_app.gui.widgets.fields import Choice, Day, Field, Flag, Number, Text
from surveyor_app.gui.widgets.form import Form
from surveyor_app.gui.widgets.labels import Remarks, label
from surveyor_app.gui.widgets.layout import column, focus_first, panel, scrolling
from surveyor_app.presentation.findings.finding_text import full_text
from surveyor_app.presentation.measurement.sheet_labels import (
    ANALYSIS,
    APPROVALS,
    EXHAUST_METHODS,
    FUEL_FLOWS,
    OCCASIONS,
    POWER_METHODS,
    VENUES,
)
from surveyor_app.services.measurement.measurement_form import FUEL_KINDS


class _Curve(Field):
    def parse(self, text: str) -> tuple[CurvePoint, ...]:
        pairs = [re.split("[=:]", point) for point in text.split(";") if point.strip()]
        if any(len(pair) != 2 for pair in pairs):
            raise UnreadableValue(tr("write each point as rpm = kW, with semicolons between the points."))
        return tuple(CurvePoint(speed_rpm=parse_number(n, "rpm"), power_kw=parse_number(p, "kW")) for n, p in pairs)

    def spell(self, value: Any) -> str:
        return "; ".join(f"{format_value(point.speed_rpm)} = {format_value(point.power_kw)}" for point in value or ())


class _Periods(Field):
    def parse(self, text: str) -> tuple[Period, ...]:
        pairs = [re.split(r"\s(?:to|–|-)\s", each) for each in text.split(";") if each.strip()]
        if any(len(pair) != 2 for pair in pairs):
            raise UnreadableValue(tr("write each period as one date to another, with semicolons between the periods."))
        return tuple(Period.model_validate({"from": parse_date(a), "to": parse_date(b)}) for a, b in pairs)

    def spell(self, value: Any) -> str:
        return "; ".join(f"{format_value(each.start)} to {format_value(each.end)}" for each in value or ())


_SAMPLING = (
    Number("pipe_diameter_m", tr("Pipe diameter"), "m"),
    Number("after_outlet_m", tr("After the turbocharger or device"), "m"),
    Number("before_exit_m", tr("Before the exit"), "m"),
    Text("approval", tr("Approval of another position"), hint=tr("for a short pipe")),
)

_TEST = (
    Day("date", tr("Date of the test")),
    Choice("cycle", tr("Cycle")),
    Choice("exhaust_flow", tr("Exhaust flow"), EXHAUST_METHODS),
    Choice("fuel_flow", tr("Fuel flow"), FUEL_FLOWS),
    Number("fuel_flow_error_pct", tr("Its estimated error"), "%"),
    Choice("power", tr("Power"), POWER_METHODS),
    _Curve("speed_curve", tr("Declared speed curve"), hint=tr("rpm = kW, as 74 = 2225; 117 = 8900"), span=2),
    Number("generator_efficiency_pct", tr("Generator efficiency"), "%", hint=tr("if the same in all modes")),
    Choice("load_by", tr("Load points set by"), {"power": tr("Power"), "speed": tr("Speed (6.4.6.2)")}),
    _Periods("out_of_operation", tr("Out of operation"), hint=tr("as 12 Oct 2026 to 5 Nov 2026"), span=2),
    Number("cooling_bath_kpa", tr("Vapour after the sample cooler"), "kPa", hint="0.76"),
    Choice("survey", tr("Purpose")),
    Choice("venue", tr("Tested"), VENUES),
    Choice("tier", tr("Tier in operation")),
    *(Text(key, title, hint=tr("the Administration's reference")) for key, title in APPROVALS.items()),
)
_ANALYSIS = tuple(Number(key, title, unit) for key, (title, unit) in ANALYSIS.items())
_GRADES = {"DM": tr("DM, distillate"), "RM": tr("RM, residual"), None: "–"}


class SheetTab(MeasurementTab):
    def __init__(self, page: EnginePage) -> None:
        super().__init__(page)
        kinds = {
            phase: {kind: capitalised(tr(kind)) for kind in (*names, "other fuel")}
            for phase, names in FUEL_KINDS.items()
        }
        self.form = Form(_TEST, self.change_sheet, 4, self.session)
        liquid = (
            Choice("kind", tr("Liquid fuel"), kinds["liquid"]),
            Choice("grade", tr("Grade"), _GRADES),
            *_ANALYSIS,
            Number("density_kg_m3", tr("Density at the meter"), "kg/m3"),
        )
        self.liquid = Form(liquid, self._change_liquid, 5, self.session)
        self.gas = Form((Choice("kind", tr("Gas fuel")), *_ANALYSIS), self._change_gas, 5, self.session)
        self._kinds = kinds
        self.sampling = Form(
            _SAMPLING, lambda **f: self.change_sheet(sampling=self.test.sheet.sampling.replace(**f)), 4, self.session
        )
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
            panel(column(label(tr("Sampling point (5.9.3)"), "section"), self.sampling, gap=4)),
            panel(column(label(tr("Allowances (6.3.11)"), "section"), self._allowances, self.withhold, gap=4)),
            None,
            gap=12,
            margins=(0, 0, 8, 0),
        )
        self.setLayout(column(scrolling(body), margins=(0, 8, 0, 0)))

    def refresh(self) -> None:
        sheet, engine, scope = self.outcome.sheet, self.page.file.engine, self.page.inspection.id
        purposes = (
            ("pre-certification", "device-retest")
            if self.session.certifying
            else dict.fromkeys((self.session.result.survey.kind, "device-retest", sheet.survey))
        )
        self.form.offer("cycle", {cycle: cycle for cycle in engine.test_cycles})
        self.form.offer("survey", {purpose: OCCASIONS[purpose] for purpose in purposes})
        self.form.offer("tier", {tier: tr("Tier {tier}", tier=tier) for tier in engine.tiers})
        monitored = self.test.monitoring is not None
        shown = {
            "tier": len(engine.tiers) > 1,
            "fuel_flow_error_pct": sheet.fuel_flow == "test-bed",
            "speed_curve": sheet.power == "speed-curve",
            "power_approval": sheet.power != "measured",
            "generator_efficiency_pct": sheet.power in ("generator", "volts-and-amps"),
            "load_by": monitored and (sheet.cycle == "E3" or sheet.load_by == "speed"),
            "residual_fuel_approval": not (monitored or sheet.on_bed),
            "reduced_modes_approval": not sheet.on_bed,
            "venue": sheet.on_bed,
            **dict.fromkeys(("out_of_operation", "monitoring_manual_approval", "formula_21_approval"), monitored),
        }
        self.form.hide_fields(*(key for key, so in shown.items() if not so))
        self.sampling.load(sheet.sampling, f"{scope}.sampling")
        self.liquid.offer("kind", self._kinds["liquid"] | self._own_kind(sheet.fuel))
        self.form.load(dict(sheet) | {"tier": self.outcome.limit.tier}, f"{scope}.test")
        self.liquid.setVisible(engine.fuel != "gas")
        self.liquid.load(sheet.fuel or LiquidFuel(), f"{scope}.fuel")
        self.gas.setVisible(engine.fuel != "liquid" or sheet.gas is not None)
        self.gas.offer(
            "kind",
            ({} if engine.fuel == "gas" else {None: tr("None: liquid mode")})
            | self._kinds["gas"]
            | self._own_kind(sheet.gas),
        )
        self.gas.hide_fields(*([] if sheet.gas else ANALYSIS))
        self.gas.load(sheet.gas, f"{scope}.gas")
        self.withhold.setVisible(not sheet.certifying)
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
        own = ("sampling-point", "approval-missing", "fuel-flow-estimated")
        faults = [(State.OPEN, capitalised(f.cause)) for f in self.outcome.faults if f.source != "readings"]
        self._remarks.set(
            [*faults, *((finding_state(f), full_text(f)) for f in self.outcome.findings if f.rule in own)]
        )

    def _own_kind(self, fuel: LiquidFuel | GasFuel | None) -> dict[str, str]:
        """A test sheet may name a fuel that table 5 lacks."""
        return {fuel.kind: capitalised(tr(fuel.kind))} if fuel else {}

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
        elif finding.item == "sampling":
            focus_first(self.sampling)
        else:
            self.form.boxes.get(finding.item or "", self.form.boxes["date"]).setFocus()
