"""Which of this program's readings (interpretations) of the Code a result rests on."""

from collections.abc import Iterator

from surveyor_app.domain.measurement.cycles import CYCLES
from surveyor_app.domain.measurement.measure_result import MeasureResult
from surveyor_app.rules.measurement.calculation_plan import Plan


def readings_used(plan: Plan, result: MeasureResult) -> Iterator[str]:
    """Yield the keys, in resources/code/readings.toml, of the readings that apply to this result."""
    sheet = plan.sheet
    symbols: set[str] = set()
    for mode_result in result.modes:
        symbols.update(mode_result.steps)
    has_fewer_modes = len(result.modes) < len(CYCLES[sheet.cycle])

    yield "rounding"
    if result.limit.of_family:
        yield "family"
    yield "allowances"
    if plan.monitored:
        if has_fewer_modes:
            yield "formula-21"
        yield "monitoring-window"
        if sheet.load_by == "speed":
            yield "load-by-speed"
    elif has_fewer_modes:
        yield "no-formula-21"
    if "H_SC" in symbols:
        yield "charge-air"
    if "k_wr" in symbols:
        yield "dry-wet"
    if "k_hd" in symbols:
        yield "k-hd"
    if len(plan.fuels.burnt) == 2:
        yield "two-fuels"
    if sheet.fuel_flow == "test-bed":
        yield "test-bed-fuel"
    if symbols & {"p_a", "p_SC", "p_v"}:
        yield "formula-10"
    if "p_wet" in symbols:
        yield "psychrometer"
    if sheet.power == "speed-curve":
        yield "speed-curve"
    if "P_gen" in symbols:
        yield "generator"
    if result.nox is not None:
        yield "certainty"
    if not sheet.on_bed:
        yield "load-points"
    yield "calibration"
    if any(fuel.kind != "fuel oil" for fuel in plan.fuels.burnt):
        yield "table-5"
