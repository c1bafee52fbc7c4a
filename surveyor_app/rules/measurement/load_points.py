"""Whether each mode was run where the cycle puts it."""

from collections.abc import Iterator
from decimal import Decimal

from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.facts import Facts, part
from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.measurement.cycles import Mode
from surveyor_app.domain.measurement.measure_result import MeasureResult
from surveyor_app.domain.technical_file.technical_file import Particulars
from surveyor_app.domain.values.language import format_number

OFF_POINT = rule_named("load-off-point")

Band = tuple[Decimal, Decimal]
"""The lowest and the highest value that is allowed."""


def target_of(engine: Particulars, mode: Mode) -> tuple[Decimal, Decimal] | None:
    """Return the mode's power in kW and speed in rpm, or None if the technical file lacks them for a C1 mode."""
    power: Decimal | None = engine.rated_power_kw
    speed: Decimal | None = engine.rated_speed_rpm * mode.speed_pct / 100
    if mode.section == "intermediate":
        power = engine.intermediate_power_kw
        speed = engine.intermediate_speed_rpm
    elif mode.section == "idle":
        speed = engine.idle_speed_rpm
    if not power or not speed:
        return None
    return power * mode.load_pct / 100, speed


def _power_band(engine: Particulars, mode: Mode, target_kw: Decimal) -> Band:
    """Return the band of 6.4.6.7: ± 5 % of rated power, but +0 % and −10 % at full load."""
    tolerance = engine.rated_power_kw / 20
    if mode.load_pct == 100:
        return target_kw - 2 * tolerance, target_kw
    return max(target_kw - tolerance, Decimal(0)), target_kw + tolerance


def _propeller_speed(engine: Particulars, power_kw: Decimal) -> Decimal:
    """Return the speed at which the propeller law gives this power."""
    return round(engine.rated_speed_rpm * (power_kw / engine.rated_power_kw) ** (Decimal(1) / 3), 3)


def bands_of(engine: Particulars, mode: Mode, *, by_speed: bool = False) -> tuple[Band, Band] | None:
    """Return the mode's power band and speed band for a test on board, or None if the mode has no target."""
    target = target_of(engine, mode)
    if target is None:
        return None
    target_kw, target_rpm = target
    low_kw, high_kw = _power_band(engine, mode, target_kw)
    if by_speed:
        any_power = (engine.rated_power_kw / 20, engine.rated_power_kw * 11 / 10)
        return any_power, (_propeller_speed(engine, low_kw), _propeller_speed(engine, high_kw))
    tolerance = engine.rated_speed_rpm / 20
    return (low_kw, high_kw), (target_rpm - tolerance, target_rpm + tolerance)


def _test_bed_power_band(engine: Particulars, target_kw: Decimal, target_rpm: Decimal, speed: Decimal) -> Band:
    """Return ± 2 % of rated torque, expressed as power at the speed that was run."""
    centre = target_kw * speed / target_rpm
    tolerance = engine.rated_power_kw * speed / engine.rated_speed_rpm / 50
    return max(centre - tolerance, Decimal(0)), centre + tolerance


def _test_bed_speed_band(engine: Particulars, target_rpm: Decimal) -> Band:
    """Return ± 1 % of rated speed or ± 3 rpm, whichever is wider."""
    tolerance = max(engine.rated_speed_rpm / 100, Decimal(3))
    return target_rpm - tolerance, target_rpm + tolerance


def load_point_findings(result: MeasureResult) -> Iterator[Finding]:
    """Yield a finding for each mode whose power or speed is outside its band."""
    engine = result.file.engine
    by_speed = result.monitoring is not None and result.sheet.load_by == "speed"
    for mode_result in result.modes:
        mode = mode_result.mode
        power = mode_result.power_kw
        speed = mode_result.given.get("speed_rpm")
        target = target_of(engine, mode)
        bands = bands_of(engine, mode, by_speed=by_speed)
        if power is None or speed is None or target is None or bands is None:
            continue
        power_band, speed_band = bands
        case = ""
        if result.sheet.on_bed:
            case = "on-bed"
            target_kw, target_rpm = target
            power_band = _test_bed_power_band(engine, target_kw, target_rpm, speed)
            if mode.section != "idle":
                speed_band = _test_bed_speed_band(engine, target_rpm)
        misses = [*_outside(power, power_band, "kW"), *_outside(speed, speed_band, "rpm")]
        if misses:
            yield OFF_POINT.finding(case, mode=mode.number, misses=misses)


def _outside(value: Decimal, band: Band, unit: str) -> Iterator[Facts]:
    low, high = band
    if not low <= value <= high:
        yield part(
            "outside", value=format_number(value, 6), low=format_number(low), high=format_number(high), unit=unit
        )
