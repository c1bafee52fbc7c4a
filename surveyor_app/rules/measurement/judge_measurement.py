"""Works out and judges a measurement from its test sheet and readings."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, partial

from surveyor_app.domain.errors import InvalidField
from surveyor_app.domain.findings.catalogue import Rule, rule_named
from surveyor_app.domain.findings.finding import Finding, gravest_first
from surveyor_app.domain.measurement.cycles import CYCLES
from surveyor_app.domain.measurement.equipment import GAS_UNITS
from surveyor_app.domain.measurement.measure_result import Fault, MeasureResult, ModeResult
from surveyor_app.domain.measurement.readings import ModeReadings
from surveyor_app.domain.measurement.sheet import Sheet
from surveyor_app.domain.monitoring.periods import Monitoring
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.language import tr
from surveyor_app.domain.values.marks import is_reference
from surveyor_app.domain.values.worked import Worked
from surveyor_app.formulas import emission
from surveyor_app.rules.measurement import conditions, over_limit, usable_readings
from surveyor_app.rules.measurement.allowances import allowances_of
from surveyor_app.rules.measurement.analyser_checks import latest_checks
from surveyor_app.rules.measurement.analyser_validity import equipment_findings
from surveyor_app.rules.measurement.calculation_plan import Plan
from surveyor_app.rules.measurement.code_readings_used import readings_used
from surveyor_app.rules.measurement.fuels import fuels_of
from surveyor_app.rules.measurement.likely_errors import likely_error_findings
from surveyor_app.rules.measurement.load_points import load_point_findings
from surveyor_app.rules.measurement.mode_calculation import work_out
from surveyor_app.rules.measurement.mode_weights import revised_weights, too_few_modes
from surveyor_app.rules.measurement.plausibility import plausibility_findings
from surveyor_app.rules.measurement.uncertainty import certainty_of, estimated_fuel_findings
from surveyor_app.rules.regulation_13.engine_limit import limit_of

UNUSABLE = rule_named("input-unusable")
LEFT_OUT = rule_named("reading-left-out")

_NEVER_EXAMINED = (
    tr("The sampling point and sample line (5.9.3)"),
    tr("The analysers' type and gases, and the instruments' accuracy (appendices III and IV)"),
    tr("The table 6 parameters that the calculation does not use (6.3.2.1)"),
    tr("The documents on board, and the engine's components and settings"),
)
_NOT_EXAMINED_IN_MONITORING = (
    tr("The monitoring manual itself, and whether three months of data are kept (6.4.16.1, 6.4.17.1)"),
)


def plan_for(file: TechnicalFile, sheet: Sheet, readings: Sequence[ModeReadings], *, monitored: bool = False) -> Plan:
    """Choose the formulas for a test. While there are no readings, NOx is taken to be read dry."""
    read_dry = not readings or any("nox_dry_ppm" in mode_readings.cells for mode_readings in readings)
    incomplete_combustion = False
    for mode_readings in readings:
        given, _ = usable_readings.parse_readings(mode_readings)
        if given.get("co_dry_ppm", 0) > 100 or given.get("hc_wet_ppmc", 0) > 100:
            incomplete_combustion = True
    return Plan(
        file,
        sheet,
        fuels_of(file.engine, sheet),
        read_dry=read_dry,
        incomplete_combustion=incomplete_combustion,
        monitored=monitored,
    )


def measure_engine(file: TechnicalFile, sheet: Sheet, readings: Sequence[ModeReadings]) -> MeasureResult:
    """Return the result of a measurement.

    This never raises for bad input. The result then lists its faults, is incomplete and has no figure.
    """
    result = examine_test(file, sheet, readings)
    return replace(result, findings=gravest_first(over_limit.with_excesses_held_open(result.findings)))


def examine_test(
    file: TechnicalFile, sheet: Sheet, readings: Sequence[ModeReadings], monitoring: Monitoring | None = None
) -> MeasureResult:
    """Return the result like `measure_engine`, but leave an excess a deviation even if other findings are open."""
    plan = plan_for(file, sheet, readings, monitored=monitoring is not None)
    modes, faults, left_out = _work_out_modes(plan, readings)

    weighted: dict[str, Worked] = {}
    too_few = too_few_modes(sheet, [mode_result.mode for mode_result in modes])
    if not too_few:
        modes = _with_weights(modes)
        if not faults:
            weighted = _weighted_emissions(modes)
    if weighted and _formula_21_applies(plan, modes):
        weighted = _with_formula_21(weighted)

    tier = sheet.tier if sheet.tier in file.engine.tiers else None
    result = MeasureResult(
        file=file,
        sheet=sheet,
        limit=limit_of(file.engine, tier),
        allowances=allowances_of(plan),
        modes=tuple(modes),
        weighted=weighted,
        faults=tuple(faults),
        monitoring=monitoring,
        checks=latest_checks(sheet),
    )
    not_examined: tuple[str, ...] = _NEVER_EXAMINED
    if plan.monitored:
        not_examined += _NOT_EXAMINED_IN_MONITORING
    return replace(
        result,
        findings=tuple(_findings(plan, result, too_few, left_out)),
        not_examined=not_examined,
        readings_used=tuple(readings_used(plan, result)),
        certainty=cache(partial(certainty_of, plan, result)),
    )


def _work_out_modes(plan: Plan, readings: Sequence[ModeReadings]) -> tuple[list[ModeResult], list[Fault], list[Fault]]:
    """Return the modes, the faults that prevent a figure, and the faults of readings that no formula uses."""
    faults = [*plan.faults(), *usable_readings.mode_number_faults(plan.sheet.cycle, readings)]
    can_calculate = not faults
    readings_by_mode = {mode_readings.mode: mode_readings for mode_readings in readings}
    modes = []
    left_out = []
    for mode in CYCLES[plan.sheet.cycle]:
        written = readings_by_mode.get(mode.number)
        if written is None:
            continue
        given, unreadable = usable_readings.parse_readings(written)
        left_out += [fault for fault in unreadable if fault.key not in plan.used]
        mode_faults = [fault for fault in unreadable if fault.key in plan.used]
        mode_faults += usable_readings.blank_faults(plan, written)
        mode_faults += usable_readings.conflict_faults(plan, written, given)
        steps: dict[str, Worked] = {}
        if can_calculate and not mode_faults:
            try:
                steps = work_out(plan, mode, given)
            except InvalidField as error:
                mode_faults.append(usable_readings.fault_at(written, error.key, str(error)))
        faults += mode_faults
        modes.append(ModeResult(mode, written, given, steps))
    return modes, faults, left_out


def _with_weights(modes: Sequence[ModeResult]) -> list[ModeResult]:
    """Return the modes with their weighting factors. A mode that has no steps gets no step for its factor."""
    weights = revised_weights([mode_result.mode for mode_result in modes])
    weighted_modes = []
    for mode_result in modes:
        weight = weights[mode_result.mode.number]
        steps = dict(mode_result.steps)
        if steps:
            steps[weight.symbol] = weight
        weighted_modes.append(replace(mode_result, weight=weight.value, steps=steps))
    return weighted_modes


def _weighted_emissions(modes: Sequence[ModeResult]) -> dict[str, Worked]:
    """Return the weighted emission of each gas that every mode has."""
    if not any(mode_result.steps["P"].value for mode_result in modes):
        return {}
    weighted = {}
    for gas in GAS_UNITS:
        mass_flow = f"q_m{gas}"
        if not all(mass_flow in mode_result.steps for mode_result in modes):
            continue
        terms = {}
        for mode_result in modes:
            steps = mode_result.steps
            terms[mode_result.mode.number] = (steps[mass_flow].value, steps["P"].value, mode_result.weight or 0)
        weighted[gas] = emission.weighted(gas, terms)
    return weighted


def _formula_21_applies(plan: Plan, modes: Sequence[ModeResult]) -> bool:
    has_fewer_modes = len(modes) < len(CYCLES[plan.sheet.cycle])
    return plan.monitored and has_fewer_modes and is_reference(plan.sheet.formula_21_approval)


def _with_formula_21(weighted: dict[str, Worked]) -> dict[str, Worked]:
    """Return the emissions with NOx corrected by formula (21). The result of formula (19) is kept as NOx_19."""
    other_gases = dict(weighted)
    uncorrected = other_gases.pop("NOx").renamed(NOx="NOx_19")
    return {uncorrected.symbol: uncorrected, "NOx": emission.with_fewer_modes(uncorrected), **other_gases}


def _findings(
    plan: Plan, result: MeasureResult, too_few: Finding | None, left_out: Sequence[Fault]
) -> Iterator[Finding]:
    yield from _fault_findings(UNUSABLE, result.faults)
    if too_few:
        yield too_few
    yield from over_limit.limit_findings(result)
    yield from load_point_findings(result)
    yield from plausibility_findings(plan, result)
    yield from conditions.paperwork_findings(plan, result)
    yield from conditions.air_findings(result)
    yield from _merge_alike(equipment_findings(plan, result))
    yield from _fault_findings(LEFT_OUT, left_out)
    yield from likely_error_findings(plan, result)
    yield from estimated_fuel_findings(plan, result)


def _merge_alike(findings: Iterator[Finding]) -> Iterator[Finding]:
    """Merge the findings of one rule and item. For example, two thermometers out of date are one finding."""
    alike: dict[tuple[str, str | None], list[Finding]] = {}
    for finding in findings:
        group = alike.setdefault((finding.rule, finding.item), [])
        if finding not in group:
            group.append(finding)
    for first, *others in alike.values():
        if others:
            facts = first.facts | {"further": [other.facts for other in others]}
            yield replace(first, facts=facts, related=tuple(others))
        else:
            yield first


def _fault_findings(rule: Rule, faults: Sequence[Fault]) -> Iterator[Finding]:
    """Yield a finding for each fault. All the blanks of one mode make one finding."""
    blanks: dict[int | None, list[str]] = {}
    for fault in faults:
        details = {"cause": fault.cause}
        if fault.blank:
            blanks.setdefault(fault.mode, []).append(fault.key)
        elif fault.mode is None:
            yield rule.finding(item=fault.key, details=details)
        else:
            yield rule.finding("reading", item=fault.key, mode=fault.mode, details=details, quantity=fault.key)
    for mode, keys in blanks.items():
        yield rule.finding("blank", mode=mode, quantities=keys)
