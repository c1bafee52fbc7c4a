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
    """Power and speed, for every mode of the cycle."""
    quantities: tuple[str, ...]
    needed: frozenset[str]
    """By the calculation or by table 6."""
    choices: dict[tuple[str, ...], str]
    """Where one of several quantities will do: the one in use."""
    analysers: tuple[str, ...]
    instruments: tuple[str, ...]


def form_for(file: TechnicalFile, test: Measurement, preferred: Collection[str]) -> MeasurementForm:
    """`preferred` are the quantities that the surveyor has picked out of a choice."""
    readings = readings_in(test)
    plan = plan_for(file, test.sheet, readings, monitored=test.monitoring is not None)
    filled = {key for mode in readings for key in mode.cells}
    in_use = {
        choice: max(choice, key=lambda key: (key in preferred, key in filled, key == "charge_air_kpa_gauge"))
        for choice in plan.needs()
    }
    needed = frozenset((*in_use.values(), *plan.recorded()))
    shown = {
        *needed,
        *filled,
        *(() if test.monitoring else _OPTIONAL),
        *(["generator_efficiency_pct"] if "generator_efficiency_pct" in plan.used else []),
    }
    return MeasurementForm(
        {mode: target_of(file.engine, mode) for mode in CYCLES[test.sheet.cycle]},
        tuple(
            sorted(
                (key for key in QUANTITIES if key in shown),
                key=lambda key: (key not in needed, QUANTITIES[key].recorded),
            )
        ),
        needed,
        {choice: key for choice, key in in_use.items() if len(choice) > 1},
        analysers_needed(test.sheet),
        instruments_needed(plan),
    )
