"""A reading of a load-dependent value against its band."""

from decimal import Decimal

from surveyor_app.domain.checklist.check_result import BandCheck, Observed
from surveyor_app.domain.errors import UnreadableValue
from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.facts import range_facts
from surveyor_app.domain.survey.survey import Observation
from surveyor_app.domain.technical_file.items import Correction, OperatingValue, within
from surveyor_app.domain.values.language import format_number, tr
from surveyor_app.domain.values.numbers import parse_number
from surveyor_app.domain.values.worked import Worked
from surveyor_app.formulas.operating_band import interpolate, mean_rate, to_reference

OUT_OF_BAND = rule_named("operating-value-out-of-range")
OFF_CURVE = rule_named("load-outside-curve")
_REFERENCE_TEMP_C = Decimal(25)


def observe_operating_value(item: OperatingValue, cylinder: str, observation: Observation) -> Observed:
    """Return a reading with its band, and with a finding if it lies outside that."""
    is_over_time = bool(observation.hours.strip()) and item.unit.endswith("/h")
    unit = item.unit.removesuffix("/h") if is_over_time else item.unit
    value = parse_number(observation.found, unit)
    load = _condition(observation.load_percent, tr("load"), "%", 0, 1000)
    working = None
    shown_value: Decimal | str = value
    if is_over_time:
        hours = _condition(observation.hours, tr("running time"), "h", Decimal("0.01"), 100_000)
        value, working = mean_rate(used=value, hours=hours, unit=item.unit)
        shown_value = format_number(value)
    judged = value
    if item.correction:
        judged, working = _corrected(item.correction, value, observation, item.unit)
    low, high = band_at(item, load)
    band = BandCheck(load, low, high, judged, working)
    if band.on_curve and within(judged, low, high):
        return Observed(observation, item, cylinder, value, (), band)

    corrected = format_number(judged) if item.correction else None
    case = ""
    if band.on_curve:
        rule = OUT_OF_BAND
        allowed = range_facts(_edge_text(low), _edge_text(high), item.unit)
        if item.correction:
            case = "corrected"
    else:
        rule = OFF_CURVE
        allowed = range_facts(min(item.load_percent), max(item.load_percent), "%")
    finding = rule.finding(
        case,
        item=item.id,
        cylinder=cylinder,
        row=observation.row,
        source=observation.id,
        name=item.name,
        value=shown_value,
        corrected=corrected,
        unit=item.unit,
        load=load,
        allowed=allowed,
        conditions=observation.model_dump(include={"air_temp_c", "coolant_temp_c"}),
    )
    return Observed(observation, item, cylinder, value, (finding,), band)


def band_at(item: OperatingValue, load: Decimal) -> tuple[Decimal | None, Decimal | None]:
    """Return the lowest and the highest value at a load. Both are None outside the curve."""
    low = interpolate([(at, lowest) for at, lowest, _ in item.points], load)
    high = interpolate([(at, highest) for at, _, highest in item.points], load)
    return low, high


def _edge_text(edge: Decimal | None) -> str | None:
    if edge is None:
        return None
    return format_number(edge)


def _corrected(correction: Correction, value: Decimal, observation: Observation, unit: str) -> tuple[Decimal, Worked]:
    """Return the reading at the reference temperatures. A temperature is needed only if the correction uses it."""
    air = _REFERENCE_TEMP_C
    if correction.air:
        air = _condition(observation.air_temp_c, tr("air temperature"), "°C", -50, 70)
    coolant = _REFERENCE_TEMP_C
    if correction.coolant:
        coolant = _condition(observation.coolant_temp_c, tr("coolant temperature"), "°C", -5, 100)
    return to_reference(correction, value=value, air_c=air, coolant_c=coolant, unit=unit)


def _condition(text: str, name: str, unit: str, low: int | Decimal, high: int) -> Decimal:
    if not text.strip():
        raise UnreadableValue(tr("the {name} is not given.", name=name))
    value = parse_number(text, unit)
    if not low <= value <= high:
        raise UnreadableValue(tr("{value} {unit} is impossible for the {name}.", value=value, unit=unit, name=name))
    return value
