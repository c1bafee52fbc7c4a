"""The analyser checks of appendices III and IV against their limits."""

from collections.abc import Iterator

from surveyor_app.domain.errors import InvalidField
from surveyor_app.domain.measurement.analyser_worksheet import Criterion, Worksheet, WorksheetResult
from surveyor_app.domain.measurement.sheet import Sheet
from surveyor_app.domain.values.language import capitalised, fill_template, format_number, range_text, tr
from surveyor_app.domain.values.worked import Worked
from surveyor_app.formulas import analyser, humidity
from surveyor_app.rules.measurement.worksheet_values import WorksheetValues


def _within(name: str, worked: Worked, limit_pct: float, *, strictly: bool = False) -> Criterion:
    size = round(abs(worked.value), 9)
    limit_pct = round(limit_pct, 9)
    if strictly:
        template = tr("less than ± {most} %")
        met = size < limit_pct
    else:
        template = tr("within ± {most} %")
        met = size <= limit_pct
    return Criterion(name, worked, fill_template(template, most=format_number(limit_pct, 3)), met)


def _between(name: str, worked: Worked, low: float, high: float | None) -> Criterion:
    value = round(worked.value, 9)
    met = low <= value and (high is None or value <= high)
    return Criterion(name, worked, range_text(low, high, worked.unit), met)


def _calibration_point(values: WorksheetValues, nominal: float, read: float, expected: float) -> Criterion:
    """Judge one point in per cent of full scale. It may be off by 2 % of the reading, or 0.3 % of full scale."""
    error = analyser.share(values.clause, value=read, reference=expected, whole=values["scale"])
    limit_pct = max(2 * abs(read) / values["scale"], 0.3)
    return _within(tr("At {gas}, of full scale", gas=format_number(nominal)), error, limit_pct)


def _calibration_curve(values: WorksheetValues) -> Iterator[Criterion]:
    from numpy.polynomial import Polynomial

    points = values.calibration_points()
    nominals = [nominal for nominal, _ in points]
    responses = [read for _, read in points]
    if len(set(nominals) - {0}) < 6:
        raise InvalidField("nominal_list", tr("six different gases are needed, apart from zero."))
    if values["degree"] not in (1, 2, 3, 4):
        raise InvalidField("degree", tr("choose 1, 2, 3 or 4."))
    curve = Polynomial.fit(nominals, responses, int(values["degree"]))
    for nominal, read in points:
        yield _calibration_point(values, nominal, read, expected=float(curve(nominal)))


def _accuracy(values: WorksheetValues) -> Iterator[Criterion]:
    for nominal, read in values.calibration_points():
        if nominal:
            yield _calibration_point(values, nominal, read, expected=nominal)


def _precision(values: WorksheetValues) -> Iterator[Criterion]:
    responses = values.number_list("read_list")
    if len(responses) != 10:
        raise InvalidField("read_list", tr("ten responses are needed, not {count}.", count=len(responses)))
    precision = analyser.precision(responses=responses, scale=values.above("scale"))
    limit_pct = 1 if values.scale_ppm >= 100 else 2
    yield _within(tr("Precision, of full scale"), precision, limit_pct)


def _noise(values: WorksheetValues) -> Iterator[Criterion]:
    noise = analyser.share(
        values.clause, value=values["highest"], reference=values["lowest"], whole=values.above("scale")
    )
    yield _within(tr("Peak to peak, of full scale"), noise, 2)


def _drift(values: WorksheetValues) -> Iterator[Criterion]:
    for key, name in (("zero", tr("Zero drift, of full scale")), ("span", tr("Span drift, of full scale"))):
        last = values[f"{key}_last"]
        first = values[f"{key}_first"]
        drift = analyser.share(values.clause, value=last, reference=first, whole=values.above("scale"))
        yield _within(name, drift, 2, strictly=True)


def _leakage(values: WorksheetValues) -> Iterator[Criterion]:
    leak = analyser.share(values.clause, value=values["leak"], reference=0, whole=values.above("flow"))
    yield _within(tr("Leak, of the flow in use"), leak, 0.5)


def _converter(values: WorksheetValues) -> Iterator[Criterion]:
    span = values.above("span")
    d = values["d"]
    efficiency = analyser.converter_efficiency(a=values["a"], b=values["b"], c=values.above("c", d), d=d)
    yield _between(tr("Efficiency"), efficiency, 90, None)
    remaining_no = analyser.share("appendix IV 7.5", value=d, reference=0, whole=span)
    yield _between(tr("NO left by the ozonator"), remaining_no, 10, None)
    final_error = analyser.share("appendix IV 7.8", value=values["last"], reference=span, whole=span)
    yield _within(tr("Return to the span gas"), final_error, 5)


def _co2_quench(values: WorksheetValues) -> Iterator[Criterion]:
    co2_diluted = values.above("B")
    co2 = values.above("A", co2_diluted)
    quench = analyser.co2_quench(co2=co2, co2_diluted=co2_diluted, no_diluted=values["C"], no=values.above("D"))
    yield _within(tr("Quench"), quench, 2)


def _water_quench(values: WorksheetValues) -> Iterator[Criterion]:
    if not 20 <= values["F"] <= 30:
        raise InvalidField("F", tr("the water must be at 20 to 30 °C."))
    vapour_kpa = humidity.saturation_pressure(temperature_c=values["F"]).value
    if not 70 <= values["p_b"] <= 115:
        raise InvalidField("p_b", tr("this must be 70 to 115 kPa."))
    quench = analyser.water_quench(
        no_dry=values.above("D"),
        no_wet=values["C"],
        vapour_kpa=vapour_kpa,
        barometer_kpa=values["p_b"],
        co2_pct=values.above("A"),
    )
    yield _within(tr("Quench"), quench, 3)


def _response_factors(values: WorksheetValues) -> Iterator[Criterion]:
    for gas, low, high in (("methane", 1.0, 1.15), ("propylene", 0.9, 1.1), ("toluene", 0.9, 1.1)):
        factor = analyser.response_factor(read=values[f"{gas}_read"], cylinder=values.above(f"{gas}_gas"))
        yield _between(capitalised(tr(gas)), factor, low, high)


def _oxygen_interference(values: WorksheetValues) -> Iterator[Criterion]:
    for oxygen in (5, 10):
        interference = analyser.oxygen_interference(
            span=values.above("A"),
            span_pct=values.above("D"),
            check=values.above(f"B{oxygen}"),
            check_pct=values[f"D{oxygen}"],
        )
        yield _within(tr("With {oxygen} % O₂", oxygen=oxygen), interference, 3, strictly=True)


def _co_interference(values: WorksheetValues) -> Iterator[Criterion]:
    response = analyser.share(values.clause, value=values["response"], reference=0, whole=values.above("scale"))
    # Below a range of 300 ppm the limit is 3 ppm.
    limit_pct = max(1, 300 / values.scale_ppm)
    yield _within(tr("Response, of full scale"), response, limit_pct)


def _pmd_interference(values: WorksheetValues) -> Iterator[Criterion]:
    shares_pct = {gas: values[gas] for gas in ("CO2", "CO", "NO", "NO2", "H2O")}
    yield Criterion(tr("To take off the O₂ reading"), analyser.oxygen_equivalent(shares_pct), required="", met=True)


_CHECKS = {
    "curve": _calibration_curve,
    "accuracy": _accuracy,
    "precision": _precision,
    "noise": _noise,
    "drift": _drift,
    "leakage": _leakage,
    "converter": _converter,
    "co2_quench": _co2_quench,
    "water_quench": _water_quench,
    "response": _response_factors,
    "oxygen": _oxygen_interference,
    "co": _co_interference,
    "pmd": _pmd_interference,
}


def judge_worksheet(worksheet: Worksheet, gas: str) -> WorksheetResult:
    """Return the worksheet's criteria, or the first field that keeps it from being judged."""
    check = _CHECKS[worksheet.kind]
    try:
        criteria = tuple(check(WorksheetValues(worksheet, gas)))
    except InvalidField as error:
        return WorksheetResult(worksheet, (), (error.key, str(error)))
    return WorksheetResult(worksheet, criteria)


def latest_checks(sheet: Sheet) -> tuple[tuple[str, WorksheetResult], ...]:
    """Return each analyser's last check of each kind that was complete by the day of the test, with its gas."""
    latest = {}
    for gas_analyser in sheet.analyser:
        gas = gas_analyser.gas
        for worksheet in sorted(gas_analyser.checks, key=lambda check: check.day):
            if worksheet.day > sheet.date:
                continue
            result = judge_worksheet(worksheet, gas)
            if not result.problem:
                latest[gas, gas_analyser.name, worksheet.kind] = (gas, result)
    return tuple(latest.values())
