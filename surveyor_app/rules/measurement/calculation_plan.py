"""Which formulas a test takes, and so which readings it needs."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from surveyor_app.domain.checklist.parameters import SOFTWARE
from surveyor_app.domain.measurement.measure_result import Fault
from surveyor_app.domain.measurement.sheet import Sheet
from surveyor_app.domain.technical_file.technical_file import BedTest, TechnicalFile
from surveyor_app.domain.values.language import join_words, tr
from surveyor_app.rules.measurement.fuels import Fuels

Given = Mapping[str, Decimal]
"""One mode's usable readings, by quantity."""

FLOW_METERS = {
    "fuel_flow_kg_h": "fuel flow",
    "fuel_flow_l_h": "fuel flow",
    "gas_flow_kg_h": "fuel flow",
    "air_flow_wet_kg_h": "air flow",
    "exhaust_flow_kg_h": "exhaust flow",
}
_POWER_NEEDS: dict[str, tuple[tuple[str, ...], ...]] = {
    "measured": (("power_kw", "torque_nm"),),
    "generator": (("generator_kw",), ("generator_efficiency_pct",)),
    "volts-and-amps": (("generator_v",), ("generator_a",), ("power_factor",), ("generator_efficiency_pct",)),
    "speed-curve": (),
}


@dataclass(frozen=True)
class Plan:
    file: TechnicalFile
    sheet: Sheet
    fuels: Fuels
    read_dry: bool
    """Whether NOx was read dry in any mode."""
    sooty: bool
    """Whether CO or HC passed 100 in any mode."""
    monitored: bool = False

    @property
    def bed(self) -> BedTest:
        return self.file.bed_test(self.sheet.cycle) or BedTest(cycle=self.sheet.cycle)

    @property
    def burns_liquid(self) -> bool:
        return self.file.engine.fuel != "gas"

    @property
    def burns_gas(self) -> bool:
        return self.file.engine.fuel == "gas" or (self.file.engine.fuel == "dual" and self.sheet.gas is not None)

    @property
    def wet_by_concentrations(self) -> bool:
        """Formula (11) and not (6). It counts carbon atoms, so it is of no use where there are none."""
        has_carbon = any(fuel.carbon_pct for fuel in self.fuels.burnt) or not self.fuels.burnt
        return self.sheet.exhaust_flow == "carbon-balance" or (self.sooty and has_carbon)

    @property
    def uses_fuel_flow(self) -> bool:
        by_flows = self.read_dry and not self.wet_by_concentrations
        return self.sheet.exhaust_flow != "direct" or by_flows or (self.burns_liquid and self.burns_gas)

    @property
    def fuel_meters(self) -> tuple[tuple[str, ...], ...]:
        if self.sheet.fuel_flow == "test-bed":
            return ()
        return (("fuel_flow_kg_h", "fuel_flow_l_h"),) * self.burns_liquid + (("gas_flow_kg_h",),) * self.burns_gas

    def needs(self) -> Iterator[tuple[str, ...]]:
        """Each tuple is a choice of quantities, of which every mode must have one."""
        declared = ("generator_efficiency_pct",) if self.sheet.generator_efficiency_pct else ()
        yield from (choice for choice in _POWER_NEEDS[self.sheet.power] if choice != declared)
        yield ("speed_rpm",)
        if self.uses_fuel_flow:
            yield from self.fuel_meters
        if self.sheet.exhaust_flow != "carbon-balance":
            yield ("exhaust_flow_kg_h",) if self.sheet.exhaust_flow == "direct" else ("air_flow_wet_kg_h",)
        yield ("nox_dry_ppm", "nox_wet_ppm")
        if self.sheet.exhaust_flow == "carbon-balance" or (self.read_dry and self.wet_by_concentrations):
            yield ("co2_dry_pct",)
        yield ("intake_temp_c",)
        yield ("barometer_kpa",)
        yield ("relative_humidity_pct", "humidity_g_kg", "dew_point_c", "wet_bulb_c")
        if self.file.engine.charge_air_cooler:
            yield ("charge_air_temp_c",)
            if self.file.engine.fuel != "gas" and not self.bed.charge_air_ref_temp_c:
                yield ("charge_air_ref_temp_c",)
            yield ("charge_air_kpa_abs", "charge_air_kpa_gauge")

    @property
    def used(self) -> set[str]:
        """The quantities that reach the result when they are given."""
        return (
            {key for choice in self.needs() for key in choice}
            | {"aux_power_kw", "co_dry_ppm", "hc_wet_ppmc"}
            | {key for choice in _POWER_NEEDS[self.sheet.power] for key in choice}
        )

    def recorded(self) -> list[str]:
        """What table 6 and 6.3.1.2 ask of this engine, beyond the needs of the calculation."""
        engine = self.file.engine
        electronic = any(item.checked_by is SOFTWARE for item in self.file.items)
        wanted = {
            "co2_dry_pct": "co2_dry_pct" not in self.used and any(fuel.carbon_pct for fuel in self.fuels.burnt),
            "fuel_flow_kg_h": not self.uses_fuel_flow and self.burns_liquid and bool(self.fuel_meters),
            "turbo_speed_rpm": engine.aspiration == "turbocharged",
            "fuel_rack": self.burns_liquid and not electronic,
            "coolant_in_c": engine.charge_air_cooler,
            "coolant_out_c": engine.charge_air_cooler,
            "exhaust_temp_c": True,
            "fuel_temp_c": True,
            "sea_temp_c": not self.sheet.on_bed,
            "inlet_depression_kpa": self.sheet.on_bed,
            "back_pressure_kpa": self.sheet.on_bed,
        }
        return [key for key, so in wanted.items() if so and not self.monitored]

    def faults(self) -> Iterator[Fault]:
        """Where the test sheet asks for something that the technical file does not have."""
        engine, sheet = self.file.engine, self.sheet
        if sheet.cycle not in engine.test_cycles:
            cause = tr(
                "the engine is certified for {known}, not {cycle}.",
                known=join_words(engine.test_cycles),
                cycle=sheet.cycle,
            )
            yield Fault("test sheet", "cycle", cause)
        if sheet.tier and sheet.tier not in engine.tiers:
            yield Fault("test sheet", "tier", tr("the engine is not certified to Tier {tier}.", tier=sheet.tier))
        for key in ("intermediate_speed_rpm", "intermediate_power_kw", "idle_speed_rpm"):
            if sheet.cycle == "C1" and getattr(engine, key) is None:
                yield Fault("technical file", f"engine.{key}", tr("cycle C1 needs {key}.", key=key))
        if sheet.fuel_flow == "test-bed":
            yield from self._test_bed_faults()
        if sheet.load_by == "speed" and self.monitored and sheet.cycle != "E3":
            yield Fault("test sheet", "load_by", tr("only the load points of cycle E3 may be set by speed (6.4.6.2)."))
        if sheet.power == "speed-curve":
            points = sorted((point.speed_rpm, point.power_kw) for point in sheet.speed_curve)
            if len(points) < 2 or not all(a[0] < b[0] and a[1] < b[1] for a, b in pairwise(points)):
                yield Fault(
                    "test sheet",
                    "speed_curve",
                    tr("the speed curve needs two points or more, with the power rising with the speed."),
                )
        yield from self.fuels.faults

    def _test_bed_faults(self) -> Iterator[Fault]:
        if self.burns_liquid and self.burns_gas:
            yield Fault("test sheet", "fuel_flow", tr("with two fuels, each flow must be measured."))
        elif not (self.bed.fuel_flow_kg_h and self.bed.power_kw and self.bed.lhv_mj_kg):
            cause = tr(
                "a test-bed fuel flow needs power_kw, fuel_flow_kg_h and lhv_mj_kg for cycle {cycle}.",
                cycle=self.sheet.cycle,
            )
            yield Fault("technical file", "test_bed", cause)
        elif any(fuel.analysed and not fuel.lhv_mj_kg for fuel in self.fuels.burnt):
            cause = tr("a test-bed fuel flow needs the calorific value of the fuel burnt on board (6.3.1.4).")
            yield Fault("test sheet", "fuel.lhv_mj_kg" if self.burns_liquid else "gas.lhv_mj_kg", cause)
