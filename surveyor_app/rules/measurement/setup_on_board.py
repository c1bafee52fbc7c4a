"""What only someone beside the engine can confirm of a test: table 6, the sampling point and the equipment."""

from collections.abc import Iterator
from decimal import Decimal

from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.facts import as_facts, part
from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.measurement.equipment import REQUIREMENTS, Analyser, Instrument, blank_details, permitted
from surveyor_app.domain.measurement.measure_result import MeasureResult
from surveyor_app.domain.measurement.sheet import Sheet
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


def setup_findings(plan: Plan, result: MeasureResult) -> Iterator[Finding]:
    yield from _table_6(plan, result)
    yield from _sampling(result)
    yield from _unrecorded(plan)
    if late := [
        each.subject
        for each in plan.sheet.equipment
        if each.calibrated_on and result.earliest < each.calibrated_on <= plan.sheet.date
    ]:
        yield LATE_CALIBRATION.finding(names=late, day=result.earliest)
    for analyser in plan.sheet.analyser:
        yield from _type(analyser, result)
        yield from _span_gas(analyser, plan.sheet)
    for index, instrument in enumerate(plan.sheet.instrument):
        yield from _deviation(instrument, plan.sheet, str(index))


def _table_6(plan: Plan, result: MeasureResult) -> Iterator[Finding]:
    missing = []
    for key in plan.recorded():
        keys = {key, "fuel_flow_l_h"} if key == "fuel_flow_kg_h" else {key}
        lacking = [each.mode.number for each in result.modes if not keys & each.given.keys()]
        # Table 6 asks for these at each mode, and for the others once.
        per_mode = key in ("co2_dry_pct", "fuel_flow_kg_h", "turbo_speed_rpm", "fuel_rack", "exhaust_temp_c")
        if lacking and len(lacking) == len(result.modes):
            missing.append(part("everywhere", quantity=key))
        elif lacking and per_mode:
            missing.append(part("in-modes", quantity=key, modes=lacking))
    if missing:
        yield PARAMETERS_MISSING.finding(missing=missing)


def _sampling(result: MeasureResult) -> Iterator[Finding]:
    point, causes = result.sheet.sampling, []
    diameter, after, before = point.pipe_diameter_m, point.after_outlet_m, point.before_exit_m
    if is_reference(point.approval):
        pass
    elif diameter is None or after is None or before is None:
        causes.append(part("not-recorded"))
    else:
        if after < 10 * diameter:
            causes.append(
                part(
                    "near-outlet",
                    after=after,
                    least=10 * diameter,
                )
            )
        if before < (least := max(3 * diameter, Decimal("0.5"))):
            causes.append(part("near-exit", before=before, least=least))
    for each in result.modes:
        coolest = 190 if "hc_wet_ppmc" in each.given else 70
        if (heat := each.given.get("exhaust_temp_c")) is not None and heat < coolest:
            causes.append(
                part(
                    "cold",
                    mode=each.mode.number,
                    temperature=heat,
                    least=coolest,
                )
            )
    if causes:
        yield SAMPLING.finding(item="sampling", causes=causes)


def _unrecorded(plan: Plan) -> Iterator[Finding]:
    missing = [
        part("analyser", fields=blank, gas=each.gas) for each in plan.sheet.analyser if (blank := blank_details(each))
    ]
    if blank := [each.measures for each in plan.sheet.instrument if blank_details(each)]:
        missing.append(part("instruments", names=list(dict.fromkeys(blank))))
    if missing:
        yield UNRECORDED.finding(missing=missing)


def _type(analyser: Analyser, result: MeasureResult) -> Iterator[Finding]:
    stated, allowed = analyser.type.strip().upper(), list(REQUIREMENTS["analyser_types"][analyser.gas])
    if analyser.gas == "NOx" and any("nox_wet_ppm" in each.given for each in result.modes):
        allowed = ["HCLD"]
    barred = stated == "ZRDO" and result.file.engine.fuel != "liquid"
    if barred:
        yield ANALYSER_TYPE.finding("zirconium", item=analyser.gas)
    elif stated and stated not in allowed and not is_reference(analyser.approval):
        yield ANALYSER_TYPE.finding(item=analyser.gas, gas=analyser.gas, stated=analyser.type, allowed=allowed)


def _span_gas(analyser: Analyser, sheet: Sheet) -> Iterator[Finding]:
    causes = []
    if analyser.span_gas_expires_on and analyser.span_gas_expires_on < sheet.date:
        causes.append(part("expired", day=analyser.span_gas_expires_on))
    if analyser.span_gas and analyser.range and not 80 <= (share := 100 * analyser.span_gas / analyser.range) <= 100:
        causes.append(part("share", share=format_number(share, 3)))
    if causes:
        yield SPAN_GAS.finding(item=analyser.gas, gas=analyser.gas, causes=causes)


def _deviation(instrument: Instrument, sheet: Sheet, source: str) -> Iterator[Finding]:
    if instrument.deviation is None:
        return
    row = permitted(instrument.measures, on_bed=sheet.on_bed)
    basis = row.basis_of(instrument)
    # No reading exceeds the maximum, so a share of the reading meets the same share of the maximum.
    limits = [limit for of, limit in row.deviation.items() if of == basis or (of, basis) == ("maximum", "reading")]
    if not limits or instrument.deviation > max(limits):
        yield DEVIATION.finding(
            item=instrument.measures,
            source=source,
            name=instrument.measures,
            deviation=as_facts({"value": instrument.deviation, "basis": basis, "unit": row.unit}),
            limits=[{"value": limit, "basis": of, "unit": row.unit} for of, limit in row.deviation.items()],
        )
