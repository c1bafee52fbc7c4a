"""What chapter 5 asks of a test beyond its calculation, and the test's result for other cycles."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal

from surveyor_app.domain.certification.certification import Recalculation
from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.finding import Finding, Severity
from surveyor_app.domain.measurement.cycles import CYCLES, Mode
from surveyor_app.domain.measurement.measure_result import MeasureResult
from surveyor_app.domain.survey.survey import Measurement
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.language import format_number
from surveyor_app.domain.values.numbers import one_decimal
from surveyor_app.formulas import emission
from surveyor_app.rules.certification.family_and_group import number_in
from surveyor_app.rules.measurement.over_limit import OVER_LIMIT, not_proven
from surveyor_app.rules.measurement.usable_readings import parse_readings
from surveyor_app.rules.technical_file.parent_data import certified_value

PIPES = rule_named("intake-exhaust-condition")
INTERMEDIATE = rule_named("intermediate-speed")
OTHER_CYCLE = rule_named("other-cycle")
CERTIFICATE = rule_named("certificate-differs")


def condition_findings(file: TechnicalFile, test: Measurement, details: Mapping[str, str]) -> Iterator[Finding]:
    """Yield the findings about inlet depression and back pressure at rated power, and about the intermediate speed."""
    at_rated_power = _first_mode_readings(test)
    for key, detail_key, clause, tolerance in (
        ("inlet_depression_kpa", "max_inlet", "5.2.4", Decimal("0.3")),
        ("back_pressure_kpa", "max_back", "5.2.5", Decimal("0.65")),
    ):
        specified = number_in(details, detail_key)
        read = at_rated_power.get(key)
        if specified is None or read is None:
            yield PIPES.finding("missing", item=key, clause=clause, quantity=key)
        elif abs(read - specified) > tolerance:
            yield PIPES.finding(
                item=key, clause=clause, quantity=key, read=read, tolerance=tolerance, specified=specified
            )
    declared = file.engine.intermediate_speed_rpm
    if test.sheet.cycle == "C1" and declared:
        max_torque_speed = number_in(details, "max_torque_speed")
        yield from _intermediate_speed_findings(declared, file.engine.rated_speed_rpm, max_torque_speed)


def _first_mode_readings(test: Measurement) -> dict[str, Decimal]:
    for mode_readings in test.readings:
        if mode_readings.mode == 1:
            given, _ = parse_readings(mode_readings)
            return given
    return {}


def _intermediate_speed_findings(
    declared: Decimal, rated: Decimal, max_torque_speed: Decimal | None
) -> Iterator[Finding]:
    lowest = rated * Decimal("0.6")
    if max_torque_speed:
        # It must be the speed of maximum torque, held within 60 to 75 % of rated speed.
        highest = rated * Decimal("0.75")
        required = min(max(max_torque_speed, lowest), highest)
        if abs(declared - required) > Decimal("0.5"):
            yield INTERMEDIATE.finding(torque=max_torque_speed, required=format_number(required), declared=declared)
    elif not lowest <= declared <= rated * Decimal("0.7"):
        yield INTERMEDIATE.finding("no-curve", declared=declared, share=format_number(100 * declared / rated, 3))


def _load_point(mode: Mode) -> tuple[int, int, str]:
    """Return what two modes of different cycles must share to count as the same."""
    return mode.load_pct, mode.speed_pct, mode.section or "rated"


def recalculations(test: MeasureResult) -> Iterator[Recalculation]:
    """Yield a result for each other cycle whose modes were all run, or for which the engine is certified."""
    steps_by_point = {}
    for mode_result in test.modes:
        if mode_result.steps:
            steps_by_point[_load_point(mode_result.mode)] = mode_result.steps
    for cycle, modes in CYCLES.items():
        if cycle == test.sheet.cycle:
            continue
        lacking = tuple(mode for mode in modes if _load_point(mode) not in steps_by_point)
        if lacking and cycle not in test.file.engine.test_cycles:
            continue
        nox = None
        if test.nox and not lacking:
            terms = {}
            for mode in modes:
                steps = steps_by_point[_load_point(mode)]
                terms[mode.number] = (steps["q_mNOx"].value, steps["P"].value, float(mode.weight))
            nox = emission.weighted("NOx", terms)
        yield Recalculation(cycle, nox, lacking)


def result_findings(
    test: MeasureResult, others: Sequence[Recalculation], details: Mapping[str, str]
) -> Iterator[Finding]:
    """Yield the findings about the engine's other certified cycles, and about the value on its certificate."""
    if test.nox is None:
        return
    for recalculation in others:
        if recalculation.cycle in test.file.engine.test_cycles:
            yield from _other_cycle_findings(test, recalculation)
    yield from _certificate_findings(test, details)


def _other_cycle_findings(test: MeasureResult, recalculation: Recalculation) -> Iterator[Finding]:
    cycle = recalculation.cycle
    if recalculation.nox is None:
        yield OTHER_CYCLE.finding(item=cycle, cycle=cycle, modes=[mode.number for mode in recalculation.lacking])
        return
    nox = one_decimal(recalculation.nox.value)
    limit = test.limit.g_kwh
    if nox > limit:
        excess = OVER_LIMIT.finding("other-cycle", item=cycle, cycle=cycle, nox=nox, limit=limit)
        if any(finding.severity is Severity.OPEN for finding in test.findings):
            excess = not_proven(excess)
        yield excess


def _certificate_findings(test: MeasureResult, details: Mapping[str, str]) -> Iterator[Finding]:
    stated = certified_value(test.file, test.sheet.cycle)
    nox = test.nox_rounded
    if not stated or nox is None or test.limit.tier != test.file.engine.tier:
        return
    is_higher = nox > one_decimal(stated)
    is_lower = nox < one_decimal(stated)
    may_be_lower = details.get("role") == "Member" or not test.sheet.on_bed
    if is_higher or (is_lower and not may_be_lower):
        yield CERTIFICATE.finding(nox=nox, stated=stated)
