"""The parent engine's test report and test data, after appendix V with MEPC.272(69)."""

import re
from collections.abc import Callable, Iterable, Sequence

from reportlab.lib.units import mm
from reportlab.platypus import Flowable, PageBreak

from surveyor_app.domain.certification.certification import CertificationResult, detail_groups, member_details
from surveyor_app.domain.measurement.measure_result import ModeResult
from surveyor_app.domain.measurement.readings import QUANTITIES
from surveyor_app.domain.measurement.sheet import GasFuel, LiquidFuel
from surveyor_app.domain.ship.ship import Ship
from surveyor_app.domain.survey.survey_result import EngineResult
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.language import capitalised, format_number, format_value, join_words, tr
from surveyor_app.domain.values.numbers import one_decimal
from surveyor_app.presentation.certification.certification_text import detail_text
from surveyor_app.presentation.findings.state_text import tally, verdict_label
from surveyor_app.presentation.measurement.measurement_text import conditions_of, symbol_name
from surveyor_app.presentation.measurement.sheet_labels import ANALYSIS, VENUES
from surveyor_app.presentation.regulation_13.applicability_text import limit_basis
from surveyor_app.report.layout.common_sections import FICTIONAL, signature_blocks
from surveyor_app.report.layout.composer import Cell, Composer, Right
from surveyor_app.report.layout.document import Document, Running
from surveyor_app.report.measurement.measure_sections import equipment

_Line = tuple[str, str, Callable[[ModeResult], str]]


def details_of(result: EngineResult, group: str, *only: str) -> list[tuple[str, str]]:
    texts = result.inspection.certification.details
    return [
        (tr(each.title), detail_text(each, texts.get(each.key, "")))
        for each in detail_groups()[group]
        if each.key in only or not only
    ]


def emission_values(result: EngineResult) -> dict[str, str]:
    """By cycle: the test's own, those recalculated from it, and otherwise the technical file's."""
    test, work = result.measurement, result.certification or CertificationResult()
    values = dict(work.parent) | {each.cycle: each.nox for each in work.recalculations if each.nox}
    values |= {test.sheet.cycle: test.nox} if test and test.nox else {}
    cycles = result.engine.technical_file.engine.test_cycles if result.engine.technical_file else ()
    return {cycle: f"{one_decimal(values[cycle].value)} g/kWh" if cycle in values else "–" for cycle in cycles}


def standing_line(ship: Ship, result: EngineResult) -> str:
    found = tr("Not cleared: {tally}.", tally=tally(result.findings)) if tally(result.findings) else ""
    return " ".join(filter(None, (found, FICTIONAL * ship.fictional)))


def emissions_report(ship: Ship, result: EngineResult, file: TechnicalFile) -> Document:
    details, title = result.inspection.certification.details, tr("Emissions test report")
    running = Running(
        title,
        f"{file.engine.model} · {file.engine.serial_number}",
        f"{title} {details.get('report_number', '')}",
        f"{tr('Valid only if signed on page 1.')} {standing_line(ship, result)}",
    )

    def content(c: Composer) -> list[Flowable]:
        sheets = _Sheets(c, result, file)
        parts = {
            tr("Sheet 1/5: the engine and the result"): sheets.engine(),
            tr("Sheet 2/5: the family or group"): sheets.family(),
            tr("Sheet 3/5: the test cell and the fuel"): sheets.cell(),
            tr("Sheet 4/5: ambient and gaseous emissions data"): sheets.emissions(),
            tr("Sheet 5/5: engine test data"): sheets.engine_data(),
            tr("Section 2: test data for the technical file"): sheets.for_the_file(),
        }
        story = [part for name, body in parts.items() for part in (PageBreak(), *c.heading(name, 0), *body)]
        return [c.text(title, "title"), *story[1:]]

    return Document(
        running,
        content,
        lambda c: signature_blocks(
            c, [(tr("Surveyor"), details.get("surveyor", "")), (tr("For the manufacturer"), "")]
        ),
    )


def _read(*keys: str) -> _Line:
    """The first of these that the mode has."""

    def text(mode: ModeResult) -> str:
        key = next((key for key in keys if key in mode.given), None)
        return (
            ""
            if key is None
            else format_value(mode.given[key]) + (f" {tr(QUANTITIES[key].basis)}" if len(keys) > 1 else "")
        )

    label = tr(QUANTITIES[keys[0]].label)
    return label.partition(",")[0] if len(keys) > 1 else label, QUANTITIES[keys[0]].unit, text


def _step(symbol: str, unit: str = "", scale: float = 1, otherwise: str = "") -> _Line:
    def text(mode: ModeResult) -> str:
        return (
            format_value(mode.given.get(otherwise))
            if (value := mode.value(symbol)) is None
            else format_number(value * scale)
        )

    return f"{symbol_name(symbol)}, {symbol}", unit, text


_AMBIENT = (
    _read("barometer_kpa"),
    _read("intake_temp_c"),
    _step("H_a", "g/kg"),
    _read("relative_humidity_pct"),
    _read("dew_point_c"),
    _read("wet_bulb_c"),
    _step("f_a"),
)
_GASES = (
    _read("nox_dry_ppm", "nox_wet_ppm"),
    _read("co_dry_ppm"),
    _read("co2_dry_pct"),
    _read("o2_dry_pct"),
    _read("hc_wet_ppmc"),
)
_FLOWS = (_step("q_mf", "kg/h"), _read("air_flow_wet_kg_h"), _step("q_mew", "kg/h"))
_CHARGE_AIR = (_read("charge_air_temp_c"), _step("p_C", "kPa", otherwise="charge_air_kpa_abs"))


class _Sheets:
    def __init__(self, c: Composer, result: EngineResult, file: TechnicalFile) -> None:
        self.c, self.result, self.file, self.test = c, result, file, result.measurement
        self.work, self.entered = result.certification or CertificationResult(), result.inspection.certification

    def _section(self, title: str, pairs: Sequence[tuple[str, str]]) -> list[Flowable]:
        return [*self.c.heading(title, room=20 * mm), self.c.particulars(pairs, labels=30)]

    def _by_mode(self, lines: Iterable[_Line]) -> list[Flowable]:
        if not (self.test and (modes := self.test.modes)):
            return [self.c.text(tr("No test is entered."))]
        points: tuple[_Line, ...] = (
            (tr("Power or torque"), "%", lambda m: str(m.mode.load_pct)),
            (tr("Speed"), "%", lambda m: tr(m.mode.section or "") if m.mode.section else str(m.mode.speed_pct)),
        )
        rows: list[list[Cell]] = [
            [name, unit, *(Right(text(each).replace(tr("intermediate"), tr("int.")) or "–") for each in modes)]
            for name, unit, text in (*points, *lines)
        ]
        return self.c.table(
            [tr("Mode"), "", *(Right(str(each.mode.number)) for each in modes)],
            rows,
            (27 if len(modes) > 5 else 38, 8, *[10] * len(modes)),
        )

    def _listed(self, key: str, name: str, unit: str = "") -> _Line:
        texts = re.split(r"\s*;\s*|,?\s+", self.entered.details.get(key, ""))
        return name, unit, lambda each: "".join(texts[each.mode.number - 1 : each.mode.number])

    def _reference(self) -> _Line:
        def text(each: ModeResult) -> str:
            reference = each.steps["k_hd"].inputs.get("t_SCRef") if "k_hd" in each.steps else None
            return "" if reference is None else format_number(reference)

        return tr(QUANTITIES["charge_air_ref_temp_c"].label), "°C", text

    def _results(self) -> list[tuple[str, str]]:
        limit = self.test.limit if self.test else self.result.limits[0]
        values = [
            (tr("NOx, cycle {cycle}", cycle=cycle), value) for cycle, value in emission_values(self.result).items()
        ]
        return [*values, (tr("Limit"), f"{limit.g_kwh} g/kWh, {limit_basis(limit)}")]

    def engine(self) -> list[Flowable]:
        engine, mep = self.file.engine, self.work.rated_mep
        own = [
            (tr("Manufacturer"), engine.manufacturer),
            (tr("Engine type"), engine.model),
            (tr("Family or group"), engine.family),
            (tr("Serial number"), engine.serial_number),
            (tr("Rated speed"), f"{format_value(engine.rated_speed_rpm)} rpm"),
            (tr("Rated power"), f"{format_value(engine.rated_power_kw)} kW"),
            (tr("Cylinders"), str(engine.cylinders)),
            (tr("Mean effective pressure at rated power"), mep.result if mep else ""),
        ]
        if torque := self.work.intermediate_torque_nm:
            own += [
                (tr("Intermediate speed"), f"{format_value(engine.intermediate_speed_rpm)} rpm"),
                (tr("Highest torque at that speed"), f"{format_number(torque, 4)} Nm"),
            ]
        test = [
            (tr("Date of the test"), format_value(self.test.sheet.date) if self.test else ""),
            *details_of(self.result, "Test", "test_number", "site", "report_place"),
        ]
        return [
            self.c.particulars([*own, *details_of(self.result, "Engine")[1:-1]], labels=30),
            *self._section(tr("Specified conditions"), details_of(self.result, "Specified conditions")),
            *self._section(
                tr("Result: {verdict}", verdict=verdict_label(self.result.verdict)), [*self._results(), *test]
            ),
        ]

    def family(self) -> list[Flowable]:
        c, members = self.c, self.entered.members
        if self.file.engine.concept == "individual" or not members:
            return [
                c.text(
                    tr("An individual engine.")
                    if self.file.engine.concept == "individual"
                    else tr("No engines are listed.")
                )
            ]
        common = [
            (tr(d.title), " / ".join(dict.fromkeys(filter(None, (each.get(d.key) for each in members)))))
            for d in member_details()
            if d.clause
        ]
        story = self._section(tr("Common to {name}", name=self.file.engine.family or tr("all")), common)
        story += [
            *c.heading(tr("Choice of the parent")),
            c.text(
                tr("By the highest NOx emission, for cycle {cycles}.", cycles=join_words(self.file.engine.test_cycles))
            ),
        ]
        for start in range(0, len(members), 5):
            head, *rows = (
                [
                    ", ".join(filter(None, (tr(d.title), d.unit))),
                    *(each.get(d.key) or "–" for each in members[start : start + 5]),
                ]
                for d in member_details()
                if not d.clause
            )
            story += [*c.table(head, rows, (30, *[14] * (len(head) - 1))), c.gap()]
        return story

    def _fuels(self) -> list[Flowable]:
        story: list[Flowable] = []
        for group, fuel in (
            ("Liquid fuel", self.test and self.test.sheet.fuel),
            ("Gas fuel", self.test and self.test.sheet.gas),
        ):
            if isinstance(fuel, LiquidFuel | GasFuel):
                kind = f"{capitalised(tr(fuel.kind))} {getattr(fuel, 'grade', None) or ''}"
                shares = [
                    (label, f"{format_value(value)} {unit}" if (value := getattr(fuel, key)) is not None else "")
                    for key, (label, unit) in ANALYSIS.items()
                    if unit
                ]
                story += self._section(tr(group), [(tr("Type"), kind), *details_of(self.result, group), *shares])
        return story

    def cell(self) -> list[Flowable]:
        if self.test is None:
            return [self.c.text(tr("No test is entered."))]
        pipe = [
            (tr("Probe and pipe"), dict(conditions_of(self.test.sheet))[tr("Sampling point")]),
            *details_of(self.result, "Test", "pipe_length", "insulated"),
            (tr("Tested"), VENUES[self.test.sheet.venue]),
        ]
        return [self.c.particulars(pipe), *equipment(self.c, self.test), *self._fuels()]

    def emissions(self) -> list[Flowable]:
        flows = (_step(f"q_m{gas}", "kg/h", 0.001) for gas in ("NOx", "CO", "CO2", "O2", "HC"))
        return self._by_mode(
            (
                self._listed("mode_times", tr("Time at the start")),
                *_AMBIENT,
                *_GASES,
                _step("k_hd"),
                _step("k_wr"),
                *flows,
                _step("e_NOx", "g/kWh"),
            )
        )

    def engine_data(self) -> list[Flowable]:
        def worked(symbol: str) -> Callable[[ModeResult], str]:
            return lambda each: (
                format_number(step.value, 4) if (step := self.work.by_mode[each.mode.number].get(symbol)) else ""
            )

        rack = (
            tr("Fuel rack, or gas admission time") if self.file.engine.fuel == "gas" else tr("Fuel rack"),
            *_read("fuel_rack")[1:],
        )
        temperatures = map(
            _read, ("exhaust_temp_c", "back_pressure_kpa", "inlet_depression_kpa", "coolant_in_c", "coolant_out_c")
        )
        return self._by_mode(
            (
                self._listed("mode_times", tr("Time at the start")),
                _read("speed_rpm"),
                _read("aux_power_kw"),
                self._listed("dynamometer", tr("Dynamometer setting"), "kW"),
                _step("P", "kW"),
                (tr("Mean effective pressure"), "kPa", worked("p_me")),
                rack,
                (tr("Specific fuel consumption, uncorrected"), "g/kWh", worked("b_e")),
                *_FLOWS,
                *temperatures,
                *_CHARGE_AIR,
                self._reference(),
                _read("fuel_temp_c"),
            )
        )

    def for_the_file(self) -> list[Flowable]:
        engine = self.file.engine
        rating = tr("{power} kW at {speed} rpm", power=engine.rated_power_kw, speed=engine.rated_speed_rpm)
        lines = (
            _step("P", "kW"),
            _read("speed_rpm"),
            *_FLOWS,
            *_CHARGE_AIR,
            self._reference(),
            *_AMBIENT,
            *_GASES,
            _step("H_SC", "g/kg"),
            _step("k_wr"),
            _step("k_hd"),
            _step("q_mNOx", "kg/h", 0.001),
            _step("e_NOx", "g/kWh"),
        )
        head = [
            (tr("Family or group"), engine.family),
            (tr("Parent engine"), engine.model),
            (tr("Rating"), rating),
            *self._results(),
        ]
        return [
            self.c.particulars(head),
            *self._fuels(),
            *self.c.heading(tr("Measured and calculated")),
            *self._by_mode(lines),
        ]
