"""What a measurement asks of the surveyor: which readings, at which load points, with which equipment."""

from collections.abc import Collection
from dataclasses import dataclass
from decimal import Decimal

from surveyor_app.domain.measurement.cycles import CYCLES, Mode
from surveyor_app.domain.measurement.readings import QUANTITIES
from surveyor_app.domain.survey.survey import Measurement
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.rules.measurement.analyser_validity import analysers_needed, instruments_needed
from surveyor_app.rules.measurement.fuels import FUEL_KINDS
from surveyor_app.rules.measurement.judge_measurement import plan_for
from surveyor_app.rules.measurement.load_points import target_of
from surveyor_app.rules.monitoring.judge_monitoring import readings_in

__all__ = ["FUEL_KINDS", "MeasurementForm", "form_for"]

_OPTIONAL = ("aux_power_kw", "co_dry_ppm", "hc_wet_ppmc", "o2_dry_pct")


@dataclass(frozen=True)
class MeasurementForm:
    targets: dict[Mode, tuple[Decimal, Decimal] | None]
    """The power and speed to aim for, for every mode of the cycle."""
    quantities: tuple[str, ...]
    needed: frozenset[str]
    """The quantities that the calculation or table 6 requires."""
    choices: dict[tuple[str, ...], str]
    """For each group of quantities of which one is enough, the one that is in use."""
    analysers: tuple[str, ...]
    instruments: tuple[str, ...]


def form_for(file: TechnicalFile, test: Measurement, preferred: Collection[str]) -> MeasurementForm:
    """Return what to ask for in this test. `preferred` are the quantities that the surveyor picked from a choice."""
    readings = readings_in(test)
    plan = plan_for(file, test.sheet, readings, monitored=test.monitoring is not None)
    filled: set[str] = set()
    for mode in readings:
        filled.update(mode.cells)

    def priority(key: str) -> tuple[bool, bool, bool]:
        """The surveyor's pick comes first, then a quantity that has readings, then gauge before absolute pressure."""
        return key in preferred, key in filled, key == "charge_air_kpa_gauge"

    in_use = {choice: max(choice, key=priority) for choice in plan.needs()}
    needed = frozenset((*in_use.values(), *plan.recorded()))
    shown = filled | needed
    if not test.monitoring:
        shown.update(_OPTIONAL)
    if "generator_efficiency_pct" in plan.used:
        shown.add("generator_efficiency_pct")
    quantities = [key for key in QUANTITIES if key in shown]
    # The needed quantities come first. Those that are only recorded come after those that are calculated with.
    quantities.sort(key=lambda key: (key not in needed, QUANTITIES[key].recorded))
    return MeasurementForm(
        targets={mode: target_of(file.engine, mode) for mode in CYCLES[test.sheet.cycle]},
        quantities=tuple(quantities),
        needed=needed,
        choices={choice: key for choice, key in in_use.items() if len(choice) > 1},
        analysers=analysers_needed(test.sheet),
        instruments=instruments_needed(plan),
    )
