"""Whether each mode was run where the cycle puts it."""

from collections.abc import Iterator
from decimal import Decimal

from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.facts import part
from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.measurement.cycles import Mode
from surveyor_app.domain.measurement.measure_result import MeasureResult
from surveyor_app.domain.technical_file.technical_file import Particulars
from surveyor_app.domain.values.language import format_number

OFF_POINT = rule_named("load-off-point")


def target_of(engine: Particulars, mode: Mode) -> tuple[Decimal, Decimal] | None:
    """Power in kW and speed in rpm. None for a C1 mode that the technical file says too little about."""
    power: Decimal | None = engine.rated_power_kw
    speed: Decimal | None = engine.rated_speed_rpm * mode.speed_pct / 100
    if mode.section == "intermediate":
        power, speed = engine.intermediate_power_kw, engine.intermediate_speed_rpm
    elif mode.section == "idle":
        speed = engine.idle_speed_rpm
    return (power * mode.load_pct / 100, speed) if power and speed else None


def power_band(engine: Particulars, mode: Mode, target_kw: Decimal) -> tuple[Decimal, Decimal]:
    """6.4.6.7."""
    step = engine.rated_power_kw / 20
    return (
        (target_kw - 2 * step, target_kw)
        if mode.load_pct == 100
        else (max(target_kw - step, Decimal(0)), target_kw + step)
    )


Band = tuple[Decimal, Decimal]


def bands_of(engine: Particulars, mode: Mode, *, by_speed: bool = False) -> tuple[Band, Band] | None:
    """Of power and of speed, on board."""
    if (target := target_of(engine, mode)) is None:
        return None
    power, tolerance = power_band(engine, mode, target[0]), engine.rated_speed_rpm / 20
    if not by_speed:
        return power, (target[1] - tolerance, target[1] + tolerance)
    low, high = (round(engine.rated_speed_rpm * (kw / engine.rated_power_kw) ** (Decimal(1) / 3), 3) for kw in power)
    return (engine.rated_power_kw / 20, engine.rated_power_kw * 11 / 10), (low, high)


def off_point(result: MeasureResult) -> Iterator[Finding]:
    engine = result.file.engine
    on_bed = result.sheet.on_bed
    for each in result.modes:
        power, speed, target = each.power_kw, each.given.get("speed_rpm"), target_of(engine, each.mode)
        bands = bands_of(engine, each.mode, by_speed=bool(result.monitoring) and result.sheet.load_by == "speed")
        if power is None or speed is None or target is None or bands is None:
            continue
        band, speeds = bands
        if on_bed:
            tolerance = max(engine.rated_speed_rpm / 100, Decimal(3))
            speeds = speeds if each.mode.section == "idle" else (target[1] - tolerance, target[1] + tolerance)
            # 2 % of rated torque, expressed as power at the speed that was run.
            centre, spread = target[0] * speed / target[1], engine.rated_power_kw * speed / engine.rated_speed_rpm / 50
            band = (max(centre - spread, Decimal(0)), centre + spread)
        checks = ((power, *band, "kW"), (speed, *speeds, "rpm"))
        misses = [
            part(
                "outside",
                value=format_number(value, 6),
                low=format_number(low),
                high=format_number(high),
                unit=unit,
            )
            for value, low, high, unit in checks
            if not low <= value <= high
        ]
        if misses:
            yield OFF_POINT.finding("on-bed" if on_bed else "", mode=each.mode.number, misses=misses)
