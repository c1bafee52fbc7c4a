"""The analyser checks of appendices III and IV against their limits."""

import re
from collections.abc import Iterator

from surveyor_app.domain.errors import InvalidField, UnreadableValue
from surveyor_app.domain.measurement.analyser_worksheet import Criterion, Worksheet, WorksheetResult
from surveyor_app.domain.measurement.equipment import GAS_UNITS
from surveyor_app.domain.measurement.sheet import Sheet
from surveyor_app.domain.values.language import capitalised, fill_template, format_number, range_text, tr
from surveyor_app.domain.values.numbers import parse_number
from surveyor_app.domain.values.worked import Worked
from surveyor_app.formulas import analyser, humidity


class _Values:
    def __init__(self, worksheet: Worksheet, gas: str) -> None:
        self._texts, self.clause, self.gas = worksheet.values, worksheet.about.clause, gas

    def _parsed(self, key: str, text: str) -> float:
        try:
            return float(parse_number(text))
        except UnreadableValue as error:
            raise InvalidField(key, str(error)) from None

    def __getitem__(self, key: str) -> float:
        return self._parsed(key, self._texts.get(key, ""))

    def above(self, key: str, least: float = 0) -> float:
        if self[key] <= least:
            raise InvalidField(key, tr("this must be more than {least}.", least=format_number(least)))
        return self[key]

    def several(self, key: str) -> list[float]:
        return [self._parsed(key, each) for each in re.split(r"\s*;\s*|,?\s+", self._texts.get(key, "").strip(" ;"))]

    def points(self) -> list[tuple[float, float]]:
        nominal, read = self.several("nominal_list"), self.several("read_list")
        if len(nominal) != len(read):
            raise InvalidField("read_list", tr("give one response for each gas."))
        if not 0 <= min(nominal) <= max(nominal) <= self.above("scale") or not any(nominal):
            raise InvalidField("nominal_list", tr("the gases must lie above zero and within the full scale."))
        return list(zip(nominal, read, strict=True))

    @property
    def scale_ppm(self) -> float:
        return self.above("scale") * (10000 if GAS_UNITS[self.gas] == "%" else 1)


def _within(name: str, worked: Worked, most: float, *, strictly: bool = False) -> Criterion:
    size, most = round(abs(worked.value), 9), round(most, 9)
    words = tr("less than ± {most} %") if strictly else tr("within ± {most} %")
    return Criterion(
        name, worked, fill_template(words, most=format_number(most, 3)), size < most if strictly else size <= most
    )


def _between(name: str, worked: Worked, low: float, high: float | None) -> Criterion:
    value = round(worked.value, 9)
    return Criterion(name, worked, range_text(low, high, worked.unit), low <= value and (high is None or value <= high))


def _point(v: _Values, nominal: float, read: float, expected: float) -> Criterion:
    """In per cent of full scale: 2 % of the reading, or 0.3 % of full scale."""
    worked = analyser.share(v.clause, value=read, reference=expected, whole=v["scale"])
    return _within(
        tr("At {gas}, of full scale", gas=format_number(nominal)), worked, max(2 * abs(read) / v["scale"], 0.3)
    )


def _curve(v: _Values) -> Iterator[Criterion]:
    from numpy.polynomial import Polynomial

    points = v.points()
    if len({nominal for nominal, _ in points if nominal}) < 6:
        raise InvalidField("nominal_list", tr("six different gases are needed, apart from zero."))
    if v["degree"] not in (1, 2, 3, 4):
        raise InvalidField("degree", tr("choose 1, 2, 3 or 4."))
    fitted = Polynomial.fit([nominal for nominal, _ in points], [read for _, read in points], int(v["degree"]))
    yield from (_point(v, nominal, read, float(fitted(nominal))) for nominal, read in points)


def _accuracy(v: _Values) -> Iterator[Criterion]:
    yield from (_point(v, nominal, read, nominal) for nominal, read in v.points() if nominal)


def _precision(v: _Values) -> Iterator[Criterion]:
    if len(responses := v.several("read_list")) != 10:
        raise InvalidField("read_list", tr("ten responses are needed, not {count}.", count=len(responses)))
    yield _within(
        tr("Precision, of full scale"),
        analyser.precision(responses=responses, scale=v.above("scale")),
        1 if v.scale_ppm >= 100 else 2,
    )


def _noise(v: _Values) -> Iterator[Criterion]:
    yield _within(
        tr("Peak to peak, of full scale"),
        analyser.share(v.clause, value=v["highest"], reference=v["lowest"], whole=v.above("scale")),
        2,
    )


def _drift(v: _Values) -> Iterator[Criterion]:
    for key, name in (("zero", tr("Zero drift, of full scale")), ("span", tr("Span drift, of full scale"))):
        yield _within(
            name,
            analyser.share(v.clause, value=v[f"{key}_last"], reference=v[f"{key}_first"], whole=v.above("scale")),
            2,
            strictly=True,
        )


def _leakage(v: _Values) -> Iterator[Criterion]:
    yield _within(
        tr("Leak, of the flow in use"),
        analyser.share(v.clause, value=v["leak"], reference=0, whole=v.above("flow")),
        0.5,
    )


def _converter(v: _Values) -> Iterator[Criterion]:
    span, d = v.above("span"), v["d"]
    yield _between(
        tr("Efficiency"), analyser.converter_efficiency(a=v["a"], b=v["b"], c=v.above("c", d), d=d), 90, None
    )
    yield _between(
        tr("NO left by the ozonator"), analyser.share("appendix IV 7.5", value=d, reference=0, whole=span), 10, None
    )
    yield _within(
        tr("Return to the span gas"), analyser.share("appendix IV 7.8", value=v["last"], reference=span, whole=span), 5
    )


def _co2_quench(v: _Values) -> Iterator[Criterion]:
    yield _within(
        tr("Quench"),
        analyser.co2_quench(co2=v.above("A", v.above("B")), co2_diluted=v["B"], no_diluted=v["C"], no=v.above("D")),
        2,
    )


def _water_quench(v: _Values) -> Iterator[Criterion]:
    if not 20 <= v["F"] <= 30:
        raise InvalidField("F", tr("the water must be at 20 to 30 °C."))
    vapour = humidity.saturation_pressure(temperature_c=v["F"]).value
    if not 70 <= v["p_b"] <= 115:
        raise InvalidField("p_b", tr("this must be 70 to 115 kPa."))
    yield _within(
        tr("Quench"),
        analyser.water_quench(
            no_dry=v.above("D"), no_wet=v["C"], vapour_kpa=vapour, barometer_kpa=v["p_b"], co2_pct=v.above("A")
        ),
        3,
    )


def _response(v: _Values) -> Iterator[Criterion]:
    for gas, low, high in (("methane", 1.0, 1.15), ("propylene", 0.9, 1.1), ("toluene", 0.9, 1.1)):
        yield _between(
            capitalised(tr(gas)),
            analyser.response_factor(read=v[f"{gas}_read"], cylinder=v.above(f"{gas}_gas")),
            low,
            high,
        )


def _oxygen(v: _Values) -> Iterator[Criterion]:
    for oxygen in (5, 10):
        worked = analyser.oxygen_interference(
            span=v.above("A"), span_pct=v.above("D"), check=v.above(f"B{oxygen}"), check_pct=v[f"D{oxygen}"]
        )
        yield _within(tr("With {oxygen} % O₂", oxygen=oxygen), worked, 3, strictly=True)


def _co(v: _Values) -> Iterator[Criterion]:
    """Below a range of 300 ppm the limit is 3 ppm."""
    yield _within(
        tr("Response, of full scale"),
        analyser.share(v.clause, value=v["response"], reference=0, whole=v.above("scale")),
        max(1, 300 / v.scale_ppm),
    )


def _pmd(v: _Values) -> Iterator[Criterion]:
    yield Criterion(
        tr("To take off the O₂ reading"),
        analyser.oxygen_equivalent({gas: v[gas] for gas in ("CO2", "CO", "NO", "NO2", "H2O")}),
        "",
        True,
    )


_CHECKS = {
    "curve": _curve,
    "accuracy": _accuracy,
    "precision": _precision,
    "noise": _noise,
    "drift": _drift,
    "leakage": _leakage,
    "converter": _converter,
    "co2_quench": _co2_quench,
    "water_quench": _water_quench,
    "response": _response,
    "oxygen": _oxygen,
    "co": _co,
    "pmd": _pmd,
}


def judge_worksheet(worksheet: Worksheet, gas: str) -> WorksheetResult:
    try:
        return WorksheetResult(worksheet, tuple(_CHECKS[worksheet.kind](_Values(worksheet, gas))))
    except InvalidField as refused:
        return WorksheetResult(worksheet, (), (refused.key, str(refused)))


def latest_checks(sheet: Sheet) -> tuple[tuple[str, WorksheetResult], ...]:
    """Of each kind, the last that was completed by the day of the test."""
    latest = {}
    for each in sheet.analyser:
        for worksheet in sorted(each.checks, key=lambda check: check.day):
            if worksheet.day <= sheet.date and not (result := judge_worksheet(worksheet, each.gas)).problem:
                latest[each.gas, each.name, worksheet.kind] = each.gas, result
    return tuple(latest.values())
