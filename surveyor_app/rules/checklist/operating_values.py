"""A reading of a load-dependent value against its band."""

from decimal import Decimal

from surveyor_app.domain.checklist.check_result import BandCheck, Observed
from surveyor_app.domain.errors import UnreadableValue
from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.facts import range_facts
from surveyor_app.domain.survey.survey import Observation
from surveyor_app.domain.technical_file.items import OperatingValue, within
from surveyor_app.domain.values.language import format_number, tr
from surveyor_app.domain.values.numbers import parse_number
from surveyor_app.formulas.operating_band import interpolate, mean_rate, to_reference

OUT_OF_BAND = rule_named("operating-value-out-of-range")
OFF_CURVE = rule_named("load-outside-curve")


def observe_operating_value(item: OperatingValue, cylinder: str, observation: Observation) -> Observed:
    over_time = bool(observation.hours.strip()) and item.unit.endswith("/h")
    value = parse_number(observation.found, item.unit.removesuffix("/h") if over_time else item.unit)
    load = _condition(observation.load_percent, tr("load"), "%", 0, 1000)
    judged, working = value, None
    if over_time:
        hours = _condition(observation.hours, tr("running time"), "h", Decimal("0.01"), 100_000)
        value, working = mean_rate(used=value, hours=hours, unit=item.unit)
        judged = value
    if correction := item.correction:
        air = _condition(observation.air_temp_c, tr("air temperature"), "°C", -50, 70) if correction.air else 25
        coolant = (
            _condition(observation.coolant_temp_c, tr("coolant temperature"), "°C", -5, 100)
            if correction.coolant
            else 25
        )
        judged, working = to_reference(
            correction, value=value, air_c=Decimal(air), coolant_c=Decimal(coolant), unit=item.unit
        )
    points = item.points
    low = interpolate([(at, lowest) for at, lowest, _ in points], load)
    high = interpolate([(at, highest) for at, _, highest in points], load)
    band = BandCheck(load, low, high, judged, working)
    if low is None and high is None:
        rule, case = OFF_CURVE, ""
        allowed = range_facts(points[0][0], points[-1][0], "%")
    elif not within(judged, low, high):
        rule, case = OUT_OF_BAND, "corrected" if item.correction else ""
        lowest, highest = (None if edge is None else format_number(edge) for edge in (low, high))
        allowed = range_facts(lowest, highest, item.unit)
    else:
        return Observed(observation, item, cylinder, value, (), band)
    finding = rule.finding(
        case,
        item=item.id,
        cylinder=cylinder,
        row=observation.row,
        source=observation.id,
        name=item.name,
        value=format_number(value) if over_time else value,
        corrected=format_number(judged) if item.correction else None,
        unit=item.unit,
        load=load,
        allowed=allowed,
        conditions=observation.model_dump(include={"air_temp_c", "coolant_temp_c"}),
    )
    return Observed(observation, item, cylinder, value, (finding,), band)


def _condition(text: str, name: str, unit: str, low: int | Decimal, high: int) -> Decimal:
    if not text.strip():
        raise UnreadableValue(tr("the {name} is not given.", name=name))
    value = parse_number(text, unit)
    if not low <= value <= high:
        raise UnreadableValue(tr("{value} {unit} is impossible for the {name}.", value=value, unit=unit, name=name))
    return value
