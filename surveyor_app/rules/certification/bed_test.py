"""What chapter 5 asks of a test beyond its calculation, and the test carried over to other cycles."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal

from surveyor_app.domain.certification.certification import Recalculation
from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.finding import Finding, Severity
from surveyor_app.domain.measurement.cycles import CYCLES, Mode
from surveyor_app.domain.measurement.measure_result import MeasureResult, ModeResult
from surveyor_app.domain.survey.survey import Measurement
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.language import format_number
from surveyor_app.domain.values.numbers import one_decimal
from surveyor_app.domain.values.worked import Worked
from surveyor_app.formulas import emission
from surveyor_app.formulas.power import mean_effective_pressure, specific_consumption
from surveyor_app.rules.certification.family_and_group import number_in
from surveyor_app.rules.measurement.over_limit import OVER_LIMIT, not_proven
from surveyor_app.rules.measurement.usable_readings import parse_readings
from surveyor_app.rules.technical_file.parent_data import certified_value

PIPES = rule_named("intake-exhaust-condition")
INTERMEDIATE = rule_named("intermediate-speed")
OTHER_CYCLE = rule_named("other-cycle")
CERTIFICATE = rule_named("certificate-differs")


def condition_findings(file: TechnicalFile, test: Measurement, details: Mapping[str, str]) -> Iterator[Finding]:
    rated = next((parse_readings(each)[0] for each in test.readings if each.mode == 1), {})
    for key, stated, clause, tolerance in (
        ("inlet_depression_kpa", "max_inlet", "5.2.4", Decimal("0.3")),
        ("back_pressure_kpa", "max_back", "5.2.5", Decimal("0.65")),
    ):
        specified = number_in(details, stated)
        if specified is None or key not in rated:
            yield PIPES.finding("missing", item=key, clause=clause, quantity=key)
        elif abs(rated[key] - specified) > tolerance:
            yield PIPES.finding(
                item=key, clause=clause, quantity=key, read=rated[key], tolerance=tolerance, specified=specified
            )
    if test.sheet.cycle == "C1" and (declared := file.engine.intermediate_speed_rpm):
        yield from _intermediate(declared, file.engine.rated_speed_rpm, number_in(details, "max_torque_speed"))


def _intermediate(declared: Decimal, rated: Decimal, max_torque: Decimal | None) -> Iterator[Finding]:
    low = rated * Decimal("0.6")
    if max_torque and abs(declared - (due := min(max(max_torque, low), rated * Decimal("0.75")))) > Decimal("0.5"):
        yield INTERMEDIATE.finding(torque=max_torque, required=format_number(due), declared=declared)
    elif not max_torque and not low <= declared <= rated * Decimal("0.7"):
        yield INTERMEDIATE.finding("no-curve", declared=declared, share=format_number(100 * declared / rated, 3))


def recalculations(test: MeasureResult) -> Iterator[Recalculation]:
    def point(mode: Mode) -> tuple[object, ...]:
        return mode.load_pct, mode.speed_pct, mode.section or "rated"

    run = {point(each.mode): each.steps for each in test.modes if each.steps}
    for cycle, modes in CYCLES.items():
        lacking = tuple(mode for mode in modes if point(mode) not in run)
        if cycle != test.sheet.cycle and (not lacking or cycle in test.file.engine.test_cycles):
            terms = {
                m.number: (steps["q_mNOx"].value, steps["P"].value, float(m.weight))
                for m in modes
                if (steps := run.get(point(m)))
            }
            yield Recalculation(cycle, emission.weighted("NOx", terms) if not lacking and test.nox else None, lacking)


def result_findings(
    test: MeasureResult, others: Sequence[Recalculation], details: Mapping[str, str]
) -> Iterator[Finding]:
    file, limit = test.file, test.limit.g_kwh
    for each in others:
        if each.cycle not in file.engine.test_cycles or test.nox is None:
            continue
        if each.nox is None:
            modes = [mode.number for mode in each.lacking]
            yield OTHER_CYCLE.finding(item=each.cycle, cycle=each.cycle, modes=modes)
        elif (recalculated := one_decimal(each.nox.value)) > limit:
            proven = not any(finding.severity is Severity.OPEN for finding in test.findings)
            excess = OVER_LIMIT.finding("other-cycle", item=each.cycle, cycle=each.cycle, nox=recalculated, limit=limit)
            yield excess if proven else not_proven(excess)
    stated, nox = certified_value(file, test.sheet.cycle), test.nox_rounded
    if not stated or nox is None or test.limit.tier != file.engine.tier:
        return
    may_be_lower = details.get("role") == "Member" or not test.sheet.on_bed
    if nox > one_decimal(stated) or (nox < one_decimal(stated) and not may_be_lower):
        yield CERTIFICATE.finding(nox=nox, stated=stated)


def _mep(file: TechnicalFile, details: Mapping[str, str], power_kw: float, speed_rpm: float) -> Worked | None:
    bore, stroke, strokes = number_in(details, "bore"), number_in(details, "stroke"), details.get("strokes", "")[:1]
    if not (bore and stroke and strokes in ("2", "4") and speed_rpm):
        return None
    return mean_effective_pressure(
        power_kw=power_kw,
        speed_rpm=speed_rpm,
        strokes=int(strokes),
        cylinders=file.engine.cylinders,
        bore_mm=float(bore),
        stroke_mm=float(stroke),
    )


def rated_mep(file: TechnicalFile, details: Mapping[str, str]) -> Worked | None:
    return _mep(file, details, float(file.engine.rated_power_kw), float(file.engine.rated_speed_rpm))


def performance(file: TechnicalFile, mode: ModeResult, details: Mapping[str, str]) -> dict[str, Worked]:
    power, fuel = mode.value("P"), mode.value("q_mf")
    mep = _mep(file, details, power, float(mode.given["speed_rpm"])) if power is not None else None
    return {
        each.symbol: each
        for each in (mep, specific_consumption(fuel_kg_h=fuel, power_kw=power) if power and fuel else None)
        if each
    }
