"""What only someone beside the engine can confirm of a test: table 6, the sampling point and the equipment."""

from collections.abc import Iterator
from decimal import Decimal

from surveyor_app.domain.equipment import REQUIREMENTS, Analyser, Instrument, blank_details, permitted
from surveyor_app.domain.findings import Area, Finding, Rule
from surveyor_app.domain.language import figure, listed, tr
from surveyor_app.domain.measure_result import MeasureResult
from surveyor_app.domain.readings import QUANTITIES
from surveyor_app.domain.sheet import Sheet
from surveyor_app.rules.measure.plan import Plan

PARAMETERS_MISSING = Rule("parameters-missing", "6.3.2.1", Area.MEASUREMENT)
SAMPLING = Rule("sampling-point", "5.9.3.1", Area.MEASUREMENT)
UNRECORDED = Rule("instrument-details-missing", "6.3.7", Area.MEASUREMENT)
ANALYSER_TYPE = Rule("analyser-type", "appendix III 3", Area.MEASUREMENT)
SPAN_GAS = Rule("analyser-span-gas", "appendix IV 2", Area.MEASUREMENT)
DEVIATION = Rule("instrument-deviation", "appendix IV 1.3", Area.MEASUREMENT)
LATE_CALIBRATION = Rule("calibration-after-data", "appendix IV 1.3.2", Area.MEASUREMENT)


def setup_findings(plan: Plan, result: MeasureResult) -> Iterator[Finding]:
    yield from _table_6(plan, result)
    yield from _sampling(result)
    yield from _unrecorded(plan)
    if late := [
        tr(each.subject)
        for each in plan.sheet.equipment
        if each.calibrated_on and result.earliest < each.calibrated_on <= plan.sheet.date
    ]:
        text = tr("The calibration on record for {names} is later than the data of {day}. See the one that held then.")
        yield LATE_CALIBRATION.finding(text, names=listed(late), day=result.earliest)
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
            missing.append(tr(QUANTITIES[key].label))
        elif lacking and per_mode:
            missing.append(tr("{name} in mode {modes}", name=tr(QUANTITIES[key].label), modes=listed(lacking)))
    if missing:
        yield PARAMETERS_MISSING.finding(tr("These must be recorded as well: {names}."), names="; ".join(missing))


def _sampling(result: MeasureResult) -> Iterator[Finding]:
    point, causes = result.sheet.sampling, []
    diameter, after, before = point.pipe_diameter_m, point.after_outlet_m, point.before_exit_m
    if point.approval.strip():
        pass
    elif diameter is None or after is None or before is None:
        causes.append(tr("its position in the exhaust pipe is not recorded"))
    else:
        if after < 10 * diameter:
            causes.append(
                tr(
                    "it is {after} m after the outlet, and ten pipe diameters are {least} m",
                    after=after,
                    least=10 * diameter,
                )
            )
        if before < (least := max(3 * diameter, Decimal("0.5"))):
            causes.append(
                tr("it is {before} m before the exit, and must be {least} m or more", before=before, least=least)
            )
    for each in result.modes:
        coolest = 190 if "hc_wet_ppmc" in each.given else 70
        if (heat := each.given.get("exhaust_temp_c")) is not None and heat < coolest:
            causes.append(
                tr(
                    "in mode {mode} the exhaust is at {heat} °C there, under {least} °C",
                    mode=each.mode.number,
                    heat=heat,
                    least=coolest,
                )
            )
    if causes:
        yield SAMPLING.finding(tr("The sampling point: {causes}."), item="sampling", causes="; ".join(causes))


def _unrecorded(plan: Plan) -> Iterator[Finding]:
    missing = [
        tr("{what} of the {gas} analyser", what=listed(blank), gas=each.gas)
        for each in plan.sheet.analyser
        if (blank := blank_details(each))
    ]
    if blank := [tr(each.measures) for each in plan.sheet.instrument if blank_details(each)]:
        missing.append(tr("deviation of the instruments for {names}", names=listed(dict.fromkeys(blank))))
    if missing:
        yield UNRECORDED.finding(tr("Not recorded: {names}."), names="; ".join(missing))


def _type(analyser: Analyser, result: MeasureResult) -> Iterator[Finding]:
    stated, allowed = analyser.type.strip().upper(), list(REQUIREMENTS["analyser_types"][analyser.gas])
    if analyser.gas == "NOx" and any("nox_wet_ppm" in each.given for each in result.modes):
        allowed = ["HCLD"]
    barred = stated == "ZRDO" and result.file.engine.fuel != "liquid"
    if barred:
        yield ANALYSER_TYPE.finding(
            tr("A zirconium dioxide sensor may not be used on a gas or dual-fuel engine."), item=analyser.gas
        )
    elif stated and stated not in allowed and not analyser.approval.strip():
        text = tr(
            "The {gas} analyser is of type {stated}. This test needs {allowed}, or the Administration's approval "
            "of another (5.4.2)."
        )
        yield ANALYSER_TYPE.finding(
            text, item=analyser.gas, gas=analyser.gas, stated=analyser.type, allowed=listed(allowed, tr("or"))
        )


def _span_gas(analyser: Analyser, sheet: Sheet) -> Iterator[Finding]:
    causes = []
    if analyser.span_gas_expires_on and analyser.span_gas_expires_on < sheet.date:
        causes.append(tr("expired on {day}, before the test", day=analyser.span_gas_expires_on))
    if analyser.span_gas and analyser.range and not 80 <= (share := 100 * analyser.span_gas / analyser.range) <= 100:
        causes.append(tr("is {share} % of the range, and must be 80 to 100 %", share=figure(share, 3)))
    if causes:
        yield SPAN_GAS.finding(
            tr("The {gas} span gas {causes}."), item=analyser.gas, gas=analyser.gas, causes="; ".join(causes)
        )


def _deviation(instrument: Instrument, sheet: Sheet, source: str) -> Iterator[Finding]:
    if instrument.deviation is None:
        return
    row = permitted(instrument.measures, on_bed=sheet.on_bed)
    basis = row.basis_of(instrument)
    # No reading exceeds the maximum, so a share of the reading meets the same share of the maximum.
    limits = [limit for of, limit in row.deviation.items() if of == basis or (of, basis) == ("maximum", "reading")]
    if not limits or instrument.deviation > max(limits):
        text = tr("The {name} instrument deviates by {stated}; appendix IV permits {permitted}.")
        yield DEVIATION.finding(
            text,
            item=instrument.measures,
            source=source,
            name=tr(instrument.measures),
            stated=row.stated(instrument),
            permitted=row,
        )
