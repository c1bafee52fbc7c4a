"""Which formulas a test uses, and therefore which readings it needs."""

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
    """The choice of formulas for one test, which is the same for all its modes."""

    file: TechnicalFile
    sheet: Sheet
    fuels: Fuels
    read_dry: bool
    """Whether NOx was read dry in any mode."""
    incomplete_combustion: bool
    """Whether CO or HC passed 100 in any mode."""
    monitored: bool = False

    @property
    def bed(self) -> BedTest:
        """Return the technical file's test-bed data for this cycle, or an empty record."""
        return self.file.bed_test(self.sheet.cycle) or BedTest(cycle=self.sheet.cycle)

    @property
    def burns_liquid(self) -> bool:
        return self.file.engine.fuel != "gas"

    @property
    def burns_gas(self) -> bool:
        if self.file.engine.fuel == "dual":
            return self.sheet.gas is not None
        return self.file.engine.fuel == "gas"

    @property
    def wet_by_concentrations(self) -> bool:
        """Return whether k_wr comes from formula (11) and not from formula (6)."""
        if self.sheet.exhaust_flow == "carbon-balance":
            return True
        # Formula (11) counts carbon atoms, so it is of no use for a fuel without carbon.
        has_carbon = any(fuel.carbon_pct for fuel in self.fuels.burnt) or not self.fuels.burnt
        return self.incomplete_combustion and has_carbon

    @property
    def uses_fuel_flow(self) -> bool:
        """Return whether the result depends on the fuel flow."""
        wet_by_flows = self.read_dry and not self.wet_by_concentrations
        burns_two_fuels = self.burns_liquid and self.burns_gas
        return self.sheet.exhaust_flow != "direct" or wet_by_flows or burns_two_fuels

    @property
    def fuel_meters(self) -> tuple[tuple[str, ...], ...]:
        """Return, for each fuel whose flow is measured, the quantities that can give that flow."""
        if self.sheet.fuel_flow == "test-bed":
            return ()
        meters: list[tuple[str, ...]] = []
        if self.burns_liquid:
            meters.append(("fuel_flow_kg_h", "fuel_flow_l_h"))
        if self.burns_gas:
            meters.append(("gas_flow_kg_h",))
        return tuple(meters)

    def needs(self) -> Iterator[tuple[str, ...]]:
        """Yield choices of quantities. Every mode must have one quantity of each choice."""
        for choice in _POWER_NEEDS[self.sheet.power]:
            given_by_sheet = choice == ("generator_efficiency_pct",) and self.sheet.generator_efficiency_pct
            if not given_by_sheet:
                yield choice
        yield ("speed_rpm",)
        if self.uses_fuel_flow:
            yield from self.fuel_meters
        if self.sheet.exhaust_flow == "direct":
            yield ("exhaust_flow_kg_h",)
        elif self.sheet.exhaust_flow == "air-and-fuel":
            yield ("air_flow_wet_kg_h",)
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
        """Return the quantities that reach the result when they are given."""
        keys = {"aux_power_kw", "co_dry_ppm", "hc_wet_ppmc"}
        for choice in (*self.needs(), *_POWER_NEEDS[self.sheet.power]):
            keys.update(choice)
        return keys

    def recorded(self) -> list[str]:
        """Return the quantities that table 6 and 6.3.1.2 ask of this engine, beyond the needs of the calculation."""
        if self.monitored:
            return []
        engine = self.file.engine
        electronic = any(item.checked_by is SOFTWARE for item in self.file.items)
        keys = []
        if "co2_dry_pct" not in self.used and any(fuel.carbon_pct for fuel in self.fuels.burnt):
            keys.append("co2_dry_pct")
        if not self.uses_fuel_flow and self.burns_liquid and self.fuel_meters:
            keys.append("fuel_flow_kg_h")
        if engine.aspiration == "turbocharged":
            keys.append("turbo_speed_rpm")
        if self.burns_liquid and not electronic:
            keys.append("fuel_rack")
        if engine.charge_air_cooler:
            keys += ["coolant_in_c", "coolant_out_c"]
        keys += ["exhaust_temp_c", "fuel_temp_c"]
        if self.sheet.on_bed:
            keys += ["inlet_depression_kpa", "back_pressure_kpa"]
        else:
            keys.append("sea_temp_c")
        return keys

    def faults(self) -> Iterator[Fault]:
        """Yield a fault for each thing that the test sheet asks for and that cannot be done."""
        engine = self.file.engine
        sheet = self.sheet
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
        if sheet.power == "speed-curve" and not _speed_curve_rises(sheet):
            cause = tr("the speed curve needs two points or more, with the power rising with the speed.")
            yield Fault("test sheet", "speed_curve", cause)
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
            table = "fuel" if self.burns_liquid else "gas"
            yield Fault("test sheet", f"{table}.lhv_mj_kg", cause)


def _speed_curve_rises(sheet: Sheet) -> bool:
    points = sorted(sheet.speed_curve, key=lambda point: point.speed_rpm)
    if len(points) < 2:
        return False
    return all(
        lower.speed_rpm < upper.speed_rpm and lower.power_kw < upper.power_kw for lower, upper in pairwise(points)
    )
