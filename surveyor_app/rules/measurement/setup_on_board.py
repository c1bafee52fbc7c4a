"""The parts of a test that only someone beside the engine can confirm: table 6, sampling point and equipment."""

from collections.abc import Iterator
from decimal import Decimal

from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.facts import Facts, as_facts, part
from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.measurement.equipment import REQUIREMENTS, Analyser, Instrument, blank_details, permitted
from surveyor_app.domain.measurement.measure_result import MeasureResult
from surveyor_app.domain.measurement.sheet import Sampling, Sheet
from surveyor_app.domain.values.language import format_number
from surveyor_app.domain.values.marks import is_reference
from surveyor_app.rules.measurement.calculation_plan import Plan

PARAMETERS_MISSING = rule_named("parameters-missing")
SAMPLING = rule_named("sampling-point")
UNRECORDED = rule_named("instrument-details-missing")
ANALYSER_TYPE = rule_named("analyser-type")
SPAN_GAS = rule_named("analyser-span-gas")
DEVIATION = rule_named("instrument-deviation")
LATE_CALIBRATION = rule_named("calibration-after-data")

_ASKED_AT_EACH_MODE = ("co2_dry_pct", "fuel_flow_kg_h", "turbo_speed_rpm", "fuel_rack", "exhaust_temp_c")
"""Table 6 asks for these quantities at each mode, and for the others once."""


def setup_findings(plan: Plan, result: MeasureResult) -> Iterator[Finding]:
    """Yield the findings about the recorded parameters, the sampling point and the equipment's details."""
    yield from _table_6_findings(plan, result)
    yield from _sampling_findings(result)
    yield from _blank_detail_findings(plan.sheet)
    yield from _late_calibration_findings(plan.sheet, result)
    for analyser in plan.sheet.analyser:
        yield from _analyser_type_findings(analyser, result)
        yield from _span_gas_findings(analyser, plan.sheet)
    for index, instrument in enumerate(plan.sheet.instrument):
        yield from _deviation_findings(instrument, plan.sheet, str(index))


def _table_6_findings(plan: Plan, result: MeasureResult) -> Iterator[Finding]:
    missing = []
    for key in plan.recorded():
        accepted_keys = {key}
        if key == "fuel_flow_kg_h":
            accepted_keys.add("fuel_flow_l_h")
        lacking = [
            mode_result.mode.number for mode_result in result.modes if accepted_keys.isdisjoint(mode_result.given)
        ]
        if lacking and len(lacking) == len(result.modes):
            missing.append(part("everywhere", quantity=key))
        elif lacking and key in _ASKED_AT_EACH_MODE:
            missing.append(part("in-modes", quantity=key, modes=lacking))
    if missing:
        yield PARAMETERS_MISSING.finding(missing=missing)


def _sampling_findings(result: MeasureResult) -> Iterator[Finding]:
    causes = [*_probe_position_causes(result.sheet.sampling), *_cold_exhaust_causes(result)]
    if causes:
        yield SAMPLING.finding(item="sampling", causes=causes)


def _probe_position_causes(sampling: Sampling) -> Iterator[Facts]:
    if is_reference(sampling.approval):
        return
    diameter = sampling.pipe_diameter_m
    after_outlet = sampling.after_outlet_m
    before_exit = sampling.before_exit_m
    if diameter is None or after_outlet is None or before_exit is None:
        yield part("not-recorded")
        return
    least_after_outlet = 10 * diameter
    if after_outlet < least_after_outlet:
        yield part("near-outlet", after=after_outlet, least=least_after_outlet)
    least_before_exit = max(3 * diameter, Decimal("0.5"))
    if before_exit < least_before_exit:
        yield part("near-exit", before=before_exit, least=least_before_exit)


def _cold_exhaust_causes(result: MeasureResult) -> Iterator[Facts]:
    for mode_result in result.modes:
        least_c = 190 if "hc_wet_ppmc" in mode_result.given else 70
        exhaust_c = mode_result.given.get("exhaust_temp_c")
        if exhaust_c is not None and exhaust_c < least_c:
            yield part("cold", mode=mode_result.mode.number, temperature=exhaust_c, least=least_c)


def _blank_detail_findings(sheet: Sheet) -> Iterator[Finding]:
    missing = []
    for analyser in sheet.analyser:
        if fields := blank_details(analyser):
            missing.append(part("analyser", fields=fields, gas=analyser.gas))
    names = [instrument.measures for instrument in sheet.instrument if blank_details(instrument)]
    if names:
        missing.append(part("instruments", names=list(dict.fromkeys(names))))
    if missing:
        yield UNRECORDED.finding(missing=missing)


def _late_calibration_findings(sheet: Sheet, result: MeasureResult) -> Iterator[Finding]:
    """Yield a finding for the equipment that was calibrated after the oldest reading was taken."""
    names = []
    for equipment in sheet.equipment:
        if equipment.calibrated_on and result.earliest < equipment.calibrated_on <= sheet.date:
            names.append(equipment.subject)
    if names:
        yield LATE_CALIBRATION.finding(names=names, day=result.earliest)


def _analyser_type_findings(analyser: Analyser, result: MeasureResult) -> Iterator[Finding]:
    stated = analyser.type.strip().upper()
    allowed = list(REQUIREMENTS["analyser_types"][analyser.gas])
    if analyser.gas == "NOx" and any("nox_wet_ppm" in mode_result.given for mode_result in result.modes):
        allowed = ["HCLD"]
    if stated == "ZRDO" and result.file.engine.fuel != "liquid":
        yield ANALYSER_TYPE.finding("zirconium", item=analyser.gas)
    elif stated and stated not in allowed and not is_reference(analyser.approval):
        yield ANALYSER_TYPE.finding(item=analyser.gas, gas=analyser.gas, stated=analyser.type, allowed=allowed)


def _span_gas_findings(analyser: Analyser, sheet: Sheet) -> Iterator[Finding]:
    causes = []
    if analyser.span_gas_expires_on and analyser.span_gas_expires_on < sheet.date:
        causes.append(part("expired", day=analyser.span_gas_expires_on))
    if analyser.span_gas and analyser.range:
        share = 100 * analyser.span_gas / analyser.range
        if not 80 <= share <= 100:
            causes.append(part("share", share=format_number(share, 3)))
    if causes:
        yield SPAN_GAS.finding(item=analyser.gas, gas=analyser.gas, causes=causes)


def _deviation_findings(instrument: Instrument, sheet: Sheet, source: str) -> Iterator[Finding]:
    if instrument.deviation is None:
        return
    row = permitted(instrument.measures, on_bed=sheet.on_bed)
    stated_basis = row.basis_of(instrument)
    comparable_limits = []
    for basis, limit in row.deviation.items():
        # No reading exceeds the maximum, so a share of the reading meets the same share of the maximum.
        if basis == stated_basis or (basis == "maximum" and stated_basis == "reading"):
            comparable_limits.append(limit)
    if not comparable_limits or instrument.deviation > max(comparable_limits):
        yield DEVIATION.finding(
            item=instrument.measures,
            source=source,
            name=instrument.measures,
            deviation=as_facts({"value": instrument.deviation, "basis": stated_basis, "unit": row.unit}),
            limits=[{"value": limit, "basis": basis, "unit": row.unit} for basis, limit in row.deviation.items()],
        )
