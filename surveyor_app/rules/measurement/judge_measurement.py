"""A test sheet and its readings in, the whole result out."""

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
from surveyor_app.rules.measurement.fuels import fuels_of
from surveyor_app.rules.measurement.likely_errors import slips
from surveyor_app.rules.measurement.load_points import off_point
from surveyor_app.rules.measurement.mode_calculation import work_out
from surveyor_app.rules.measurement.mode_weights import revised_weights, too_few_modes
from surveyor_app.rules.measurement.plausibility import implausible
from surveyor_app.rules.measurement.uncertainty import certainty_of, estimated_fuel
from surveyor_app.rules.regulation_13.engine_limit import limit_of

UNUSABLE = rule_named("input-unusable")
LEFT_OUT = rule_named("reading-left-out")

_BEYOND_THE_FILES = (
    tr("The sampling point and sample line (5.9.3)"),
    tr("The analysers' type and gases, and the instruments' accuracy (appendices III and IV)"),
    tr("The table 6 parameters that the calculation does not use (6.3.2.1)"),
    tr("The documents on board, and the engine's components and settings"),
)
_BEYOND_THE_LOGS = (tr("The monitoring manual itself, and whether three months of data are kept (6.4.16.1, 6.4.17.1)"),)


def plan_for(file: TechnicalFile, sheet: Sheet, readings: Sequence[ModeReadings], *, monitored: bool = False) -> Plan:
    given = [usable_readings.parse_readings(each)[0] for each in readings]
    return Plan(
        file,
        sheet,
        fuels_of(file.engine, sheet),
        read_dry=any("nox_dry_ppm" in each.cells for each in readings) or not readings,
        sooty=any(mode.get(key, 0) > 100 for mode in given for key in ("co_dry_ppm", "hc_wet_ppmc")),
        monitored=monitored,
    )


def measure_engine(file: TechnicalFile, sheet: Sheet, readings: Sequence[ModeReadings]) -> MeasureResult:
    """Never raises for bad input: the result lists its faults, and is then incomplete and without a figure."""
    result = examine_test(file, sheet, readings)
    return replace(result, findings=gravest_first(over_limit.held_open(result.findings)))


def examine_test(
    file: TechnicalFile, sheet: Sheet, readings: Sequence[ModeReadings], monitoring: Monitoring | None = None
) -> MeasureResult:
    """The same, with an excess not yet held open by the other findings."""
    plan = plan_for(file, sheet, readings, monitored=monitoring is not None)
    faults = [*plan.faults(), *usable_readings.mode_faults(sheet.cycle, readings)]
    workable, left_out = not faults, []
    by_mode = {each.mode: each for each in readings}
    modes = []
    for mode in CYCLES[sheet.cycle]:
        if (written := by_mode.get(mode.number)) is None:
            continue
        given, unreadable = usable_readings.parse_readings(written)
        left_out += [fault for fault in unreadable if fault.key not in plan.used]
        own = [
            *(fault for fault in unreadable if fault.key in plan.used),
            *usable_readings.need_faults(plan, written, given),
        ]
        steps: dict[str, Worked] = {}
        try:
            steps = work_out(plan, mode, given) if workable and not own else {}
        except InvalidField as error:
            own.append(usable_readings.fault_at(written, error.key, str(error)))
        faults += own
        modes.append(ModeResult(mode, written, given, steps))
    too_few = too_few_modes(sheet, [each.mode for each in modes])
    if not too_few:
        weights = revised_weights([each.mode for each in modes])
        modes = [_weighing(each, weights[each.mode.number]) for each in modes]
    weighted = {} if too_few or faults else _weighted(modes)
    if monitoring and weighted and len(modes) < len(CYCLES[sheet.cycle]) and is_reference(sheet.formula_21_approval):
        plain = weighted.pop("NOx").renamed(NOx="NOx_19")
        weighted = {plain.symbol: plain, "NOx": emission.with_fewer_modes(plain), **weighted}
    limit = limit_of(file.engine, sheet.tier if sheet.tier in file.engine.tiers else None)
    result = MeasureResult(
        file,
        sheet,
        limit,
        allowances_of(plan),
        tuple(modes),
        weighted,
        tuple(faults),
        monitoring=monitoring,
        checks=latest_checks(sheet),
    )
    findings = [
        *_as_findings(UNUSABLE, faults),
        *([too_few] if too_few else []),
        *over_limit.against_limit(result),
        *off_point(result),
        *implausible(plan, result),
        *conditions.paperwork(plan, result),
        *conditions.air(result),
        *_once_each(equipment_findings(plan, result)),
        *_as_findings(LEFT_OUT, left_out),
        *slips(plan, result),
        *estimated_fuel(plan, result),
    ]
    return replace(
        result,
        findings=tuple(findings),
        not_examined=_BEYOND_THE_FILES + _BEYOND_THE_LOGS * plan.monitored,
        readings_used=tuple(_readings_used(plan, result)),
        certainty=cache(partial(certainty_of, plan, result)),
    )


def _weighing(mode: ModeResult, weight: Worked) -> ModeResult:
    return replace(mode, weight=weight.value, steps={**mode.steps, weight.symbol: weight} if mode.steps else {})


def _weighted(modes: Sequence[ModeResult]) -> dict[str, Worked]:
    """Of each gas that every mode has."""
    if not any(each.steps["P"].value for each in modes):
        return {}
    return {
        gas: emission.weighted(
            gas, {m.mode.number: (m.steps[f"q_m{gas}"].value, m.steps["P"].value, m.weight or 0) for m in modes}
        )
        for gas in GAS_UNITS
        if all(f"q_m{gas}" in each.steps for each in modes)
    }


def _once_each(findings: Iterator[Finding]) -> Iterator[Finding]:
    """Two thermometers out of date are one finding."""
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


def _as_findings(rule: Rule, faults: Sequence[Fault]) -> Iterator[Finding]:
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


def _readings_used(plan: Plan, result: MeasureResult) -> Iterator[str]:
    symbols = {symbol for each in result.modes for symbol in each.steps}
    used = {
        "rounding": True,
        "family": result.limit.of_family,
        "allowances": True,
        "formula-21" if plan.monitored else "no-formula-21": len(result.modes) < len(CYCLES[plan.sheet.cycle]),
        "monitoring-window": plan.monitored,
        "load-by-speed": plan.monitored and plan.sheet.load_by == "speed",
        "charge-air": "H_SC" in symbols,
        "dry-wet": "k_wr" in symbols,
        "k-hd": "k_hd" in symbols,
        "two-fuels": len(plan.fuels.burnt) == 2,
        "test-bed-fuel": plan.sheet.fuel_flow == "test-bed",
        "formula-10": bool({"p_a", "p_SC", "p_v"} & symbols),
        "psychrometer": "p_wet" in symbols,
        "speed-curve": plan.sheet.power == "speed-curve",
        "generator": "P_gen" in symbols,
        "certainty": result.nox is not None,
        "load-points": not plan.sheet.on_bed,
        "calibration": True,
        "table-5": any(fuel.kind != "fuel oil" for fuel in plan.fuels.burnt),
    }
    return (key for key, applies in used.items() if applies)
