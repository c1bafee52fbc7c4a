"""One mode taken through 5.12, from readings to g/h."""

from collections.abc import Callable, Mapping
from itertools import pairwise
from operator import attrgetter

from surveyor_app.domain.errors import InvalidField
from surveyor_app.domain.measurement.cycles import Mode
from surveyor_app.domain.measurement.equipment import GAS_UNITS
from surveyor_app.domain.measurement.readings import QUANTITIES
from surveyor_app.domain.values.language import fill_template, format_number, tr
from surveyor_app.domain.values.worked import Worked
from surveyor_app.formulas import air_condition, dry_wet, emission, exhaust_flow, fuel, humidity, nox_correction, power
from surveyor_app.rules.measurement.calculation_plan import Given, Plan
from surveyor_app.rules.measurement.fuels import Fuel

_FUEL_PROPERTIES = {
    "w_BET": "carbon_pct",
    "w_ALF": "hydrogen_pct",
    "w_DEL": "nitrogen_pct",
    "w_EPS": "oxygen_pct",
}
_OTHER_GASES = {"CO": "co_dry_ppm", "HC": "hc_wet_ppmc", "CO2": "co2_dry_pct", "O2": "o2_dry_pct"}

Nudges = Mapping[str, Callable[[float], float]]
"""By symbol: what becomes of a quantity, to see what that does to the result."""


def work_out(plan: Plan, mode: Mode, given: Given, nudges: Nudges | None = None) -> dict[str, Worked]:
    """Every step by its symbol, in order. `given` has all that the plan needs.

    Refuses readings that are possible one by one, but not together.
    """
    chain = _Chain(plan, mode, given, nudges or {})
    chain.power()
    chain.fuel()
    chain.intake_air()
    chain.charge_air()
    chain.exhaust()
    chain.nox()
    chain.other_gases()
    return chain.steps


class _Chain:
    """`known` holds readings and results alike, under the Code's symbols."""

    def __init__(self, plan: Plan, mode: Mode, given: Given, nudges: Nudges) -> None:
        self.plan, self.index, self.given, self._nudges = plan, mode.number - 1, given, dict(nudges)
        self.steps: dict[str, Worked] = {}
        self.known = {"P_aux": 0.0, "c_COd": 0.0, "c_HCw": 0.0, "η": float(plan.sheet.generator_efficiency_pct or 0)}
        for key, value in given.items():
            if key != "power_kw" or plan.sheet.power == "measured":
                self._learn(QUANTITIES[key].symbol, float(value))

    def _learn(self, symbol: str, value: float) -> None:
        self.known[symbol] = self._nudges.pop(symbol)(value) if symbol in self._nudges else value

    def add(self, step: Worked) -> float:
        self.steps[step.symbol] = step
        self._learn(step.symbol, step.value)
        return step.value

    def take(self, symbol: str, source: str, unit: str, clause: str) -> None:
        """A quantity that is simply another one."""
        self.add(Worked(symbol, self.known[source], unit, clause, f"{{{source}}}", {source: self.known[source]}))

    def power(self) -> None:
        v, method = self.known, self.plan.sheet.power
        if method == "volts-and-amps":
            self.add(power.generator_output(volts=v["U"], amperes=v["I"], power_factor=v["cos_φ"]))
        if method == "speed-curve":
            self.add(self._on_the_curve())
        elif method != "measured":
            self.add(power.from_generator(output_kw=v["P_gen"], efficiency_pct=v["η"]))
        elif "P_m" not in v:
            self.add(power.from_torque(torque_nm=v["M"], speed_rpm=v["n_d"]))
        self.add(emission.total_power(measured_kw=v["P_m"], auxiliary_kw=v["P_aux"]))

    def _on_the_curve(self) -> Worked:
        points = sorted((float(point.speed_rpm), float(point.power_kw)) for point in self.plan.sheet.speed_curve)
        for below, above in pairwise(points):
            if below[0] <= self.known["n_d"] <= above[0]:
                return power.from_curve(speed_rpm=self.known["n_d"], below=below, above=above)
        cause = tr("the speed curve runs from {low} to {high} rpm, and is not extrapolated.")
        raise InvalidField(
            "speed_rpm", fill_template(cause, low=format_number(points[0][0]), high=format_number(points[-1][0]))
        )

    def _liquid_by_volume(self) -> None:
        stated = self.plan.sheet.fuel
        if "q_liquid" in self.known or "q_vol" not in self.known or not self.plan.fuel_meters:
            return
        if stated and stated.density_kg_m3:
            self.add(fuel.from_volume(litres_h=self.known["q_vol"], density_kg_m3=float(stated.density_kg_m3)))
        elif self.plan.uses_fuel_flow:
            raise InvalidField("fuel_flow_l_h", tr("a flow by volume needs the fuel's density (density_kg_m3)."))

    def _of_the_fuel(self, symbol: str, unit: str, of: Callable[[Fuel], float]) -> float:
        v, burnt = self.known, self.plan.fuels.burnt
        if len(burnt) == 1:
            return v.setdefault(symbol, of(burnt[0]))
        return self.add(
            fuel.mixed(
                symbol, unit, liquid=of(burnt[0]), gas=of(burnt[1]), liquid_kg_h=v["q_liquid"], gas_kg_h=v["q_gas"]
            )
        )

    def _u(self, gas: str) -> float:
        return self._of_the_fuel(f"u_{gas}", "", lambda each: each.u[gas])

    def fuel(self) -> None:
        v, fuels, bed = self.known, self.plan.fuels, self.plan.bed
        self._liquid_by_volume()
        for symbol, name in _FUEL_PROPERTIES.items():
            self._of_the_fuel(symbol, "%", attrgetter(name))
        if fuels.liquid and fuels.gas:
            self.add(fuel.total_flow(liquid_kg_h=v["q_liquid"], gas_kg_h=v["q_gas"]))
        elif self.plan.sheet.fuel_flow == "test-bed":
            bed_lhv, bed_kw = float(bed.lhv_mj_kg or 0), float(bed.power_kw[self.index])
            flow = fuel.from_test_bed(
                bed_kg_h=float(bed.fuel_flow_kg_h[self.index]),
                power_kw=v["P_m"],
                bed_kw=bed_kw,
                bed_lhv=bed_lhv,
                lhv=fuels.burnt[0].lhv_mj_kg or bed_lhv,
            )
            if not self.add(flow):
                raise InvalidField("power_kw", tr("with no power, the test-bed fuel flow scales to nothing."))
        elif (meter := "q_liquid" if fuels.liquid else "q_gas") in v:
            self.take("q_mf", meter, "kg/h", "6.3.2.1")

    def intake_air(self) -> None:
        v = self.known
        if "H_a" in v:
            self._check_given_humidity()
            self.take("H_a", "H_a", "g/kg", "5.12.3.2")
        elif "R_a" in v:
            self.add(humidity.saturation_pressure(temperature_c=v["t_a"]))
            self.add(humidity.intake_humidity(saturation_kpa=v["p_a"], relative_pct=v["R_a"], barometer_kpa=v["p_b"]))
        else:
            self._vapour_pressure()
            self.add(humidity.from_vapour_pressure(vapour_kpa=v["p_v"], barometer_kpa=v["p_b"]))
        if self.plan.sheet.on_bed:
            engine = self.plan.file.engine
            self.add(air_condition.dry_pressure(barometer_kpa=v["p_b"], humidity_g_kg=v["H_a"]))
            kind = "gas" if engine.fuel == "gas" else engine.aspiration
            self.add(air_condition.condition_parameter(kind, dry_kpa=v["p_s"], intake_c=v["t_a"]))

    def _vapour_pressure(self) -> None:
        v = self.known
        key, symbol = ("dew_point_c", "t_dew") if "t_dew" in v else ("wet_bulb_c", "t_wet")
        if v[symbol] > v["t_a"]:
            raise InvalidField(
                key, tr("this cannot be above the air's own temperature, {t} °C.", t=format_number(v["t_a"]))
            )
        saturation = humidity.saturation_pressure(temperature_c=v[symbol])
        self.add(saturation.renamed(p_a="p_v" if symbol == "t_dew" else "p_wet", t_a=symbol))
        if symbol == "t_wet":
            self.add(
                humidity.psychrometer(
                    wet_saturation_kpa=v["p_wet"], dry_c=v["t_a"], wet_c=v["t_wet"], barometer_kpa=v["p_b"]
                )
            )
        if v["p_v"] < 0:
            raise InvalidField(key, tr("not even dry air cools a wet bulb this far."))

    def _check_given_humidity(self) -> None:
        v = self.known
        saturation = humidity.saturation_pressure(temperature_c=max(v["t_a"], 0)).value

        def at(relative_pct: float) -> float:
            return humidity.intake_humidity(
                saturation_kpa=saturation, relative_pct=relative_pct, barometer_kpa=v["p_b"]
            ).value

        # The margins are for the error of formula (10) and of a hygrometer.
        if v["H_a"] > 1.1 * at(100):
            raise InvalidField(
                "humidity_g_kg", tr("air at {t} °C cannot hold that much water.", t=format_number(v["t_a"]))
            )
        if "R_a" in v and v["t_a"] >= 0 and abs(v["H_a"] - at(v["R_a"])) > at(100) * 0.08:
            cause = tr(
                "the relative humidity gives {other} g/kg instead; keep one.", other=format_number(at(v["R_a"]), 3)
            )
            raise InvalidField("humidity_g_kg", cause)

    def charge_air(self) -> None:
        v = self.known
        if not self.plan.file.engine.charge_air_cooler:
            self.take("H", "H_a", "g/kg", "5.12.4.5")
            return
        key = "charge_air_kpa_abs" if "p_C" in v else "charge_air_kpa_gauge"
        if "p_C" not in v:
            self.add(humidity.absolute_pressure(gauge_kpa=v["p_gauge"], barometer_kpa=v["p_b"]))
        self.add(humidity.saturation_pressure(temperature_c=v["t_SC"]).renamed(p_a="p_SC", t_a="t_SC"))
        if v["p_C"] <= v["p_SC"]:
            raise InvalidField(key, tr("at this pressure water would boil in the charge air; check both readings."))
        self.add(humidity.charge_air_humidity(saturation_kpa=v["p_SC"], charge_air_kpa=v["p_C"]))
        self.add(humidity.capped_humidity(intake_g_kg=v["H_a"], charge_air_g_kg=v["H_SC"]))

    def _elements(self) -> dict[str, float]:
        return {
            "hydrogen_pct": self.known["w_ALF"],
            "nitrogen_pct": self.known["w_DEL"],
            "oxygen_pct": self.known["w_EPS"],
        }

    def exhaust(self) -> None:
        v, method = self.known, self.plan.sheet.exhaust_flow
        if method == "direct":
            self.take("q_mew", "q_mew", "kg/h", "5.5.2")
        elif method == "air-and-fuel":
            self.add(exhaust_flow.from_air_and_fuel(wet_air_kg_h=v["q_maw"], fuel_kg_h=v["q_mf"]))
        else:
            self.add(exhaust_flow.dry_fuel_factor(**self._elements()))
            self.add(exhaust_flow.carbon_factor(co2_pct=v["c_CO2d"], co_ppm=v["c_COd"], hc_ppmc=v["c_HCw"]))
            self.add(
                exhaust_flow.carbon_balance(
                    fuel_kg_h=v["q_mf"],
                    carbon_pct=v["w_BET"],
                    hydrogen_pct=v["w_ALF"],
                    f_c=v["f_c"],
                    f_fd=v["f_fd"],
                    humidity_g_kg=v["H"],
                )
            )
        if v["q_mew"] <= 2 * v.get("q_mf", 0):
            key = {"direct": "exhaust_flow_kg_h", "air-and-fuel": "air_flow_wet_kg_h"}.get(method, "co2_dry_pct")
            raise InvalidField(key, tr("this leaves less air than fuel, on which no engine runs."))

    def dry_to_wet(self) -> None:
        v = self.known
        bath = self.plan.sheet.cooling_bath_kpa
        if self.plan.wet_by_concentrations:
            self.add(dry_wet.hydrogen_ratio(hydrogen_pct=v["w_ALF"], carbon_pct=v["w_BET"]))
            self.add(dry_wet.hydrogen_in_exhaust(alpha=v["α"], co_ppm=v["c_COd"], co2_pct=v["c_CO2d"]))
            self.add(dry_wet.intake_water(humidity_g_kg=v["H_a"]))
            self.add(
                dry_wet.from_concentrations(
                    alpha=v["α"],
                    co2_pct=v["c_CO2d"],
                    co_ppm=v["c_COd"],
                    h2_pct=v["c_H2d"],
                    k_w2=v["k_w2"],
                    bath_kpa=dry_wet.COOLING_BATH_KPA if bath is None else float(bath),
                    barometer_kpa=v["p_b"],
                )
            )
        else:
            self.add(exhaust_flow.dry_air_flow(exhaust_kg_h=v["q_mew"], fuel_kg_h=v["q_mf"], humidity_g_kg=v["H_a"]))
            self.add(dry_wet.wet_fuel_factor(**self._elements()))
            self.add(
                dry_wet.from_flows(
                    humidity_g_kg=v["H_a"],
                    hydrogen_pct=v["w_ALF"],
                    fuel_kg_h=v["q_mf"],
                    dry_air_kg_h=v["q_mad"],
                    f_fw=v["f_fw"],
                )
            )
        if v["k_wr"] < 0.5:
            raise InvalidField("nox_dry_ppm", tr("the flows and concentrations make the exhaust mostly water."))

    def nox(self) -> None:
        v, engine = self.known, self.plan.file.engine
        if "c_NOxd" in v:
            self.dry_to_wet()
            self.add(dry_wet.wet_concentration("NOx", k_wr=v["k_wr"], dry=v["c_NOxd"], unit="ppm"))
        if engine.fuel == "gas":
            self.add(nox_correction.gas_only(humidity_g_kg=v["H"]))
        elif engine.charge_air_cooler:
            approved = self.plan.bed.charge_air_ref_temp_c
            reference = float(approved[self.index]) if approved else v["t_SCRef"]
            self.add(
                nox_correction.with_cooler(
                    humidity_g_kg=v["H"], intake_c=v["t_a"], charge_air_c=v["t_SC"], reference_c=reference
                )
            )
        else:
            self.add(nox_correction.without_cooler(humidity_g_kg=v["H"], intake_c=v["t_a"]))
        if not 0.3 < v["k_hd"] < 10:
            raise InvalidField("intake_temp_c", tr("the correction k_hd does not hold for air this hot and humid."))
        self.add(emission.nox_mass_flow(u=self._u("NOx"), wet_ppm=v["c_NOxw"], exhaust_kg_h=v["q_mew"], k_hd=v["k_hd"]))
        if v["P"]:
            self.add(emission.specific("NOx", mass_g_h=v["q_mNOx"], power_kw=v["P"]))

    def other_gases(self) -> None:
        """They decide nothing, so one that lacks an input is simply left out."""
        v = self.known
        read = [gas for gas, key in _OTHER_GASES.items() if key in self.given]
        if "k_wr" not in v and set(read) - {"HC"} and ("c_CO2d" if self.plan.wet_by_concentrations else "q_mf") in v:
            self.dry_to_wet()
        for gas in read:
            if gas != "HC":
                if "k_wr" not in v:
                    continue
                self.add(dry_wet.wet_concentration(gas, k_wr=v["k_wr"], dry=v[f"c_{gas}d"], unit=GAS_UNITS[gas]))
            self.add(
                emission.mass_flow(
                    gas, u=self._u(gas), wet=v[f"c_{gas}w"], in_percent=GAS_UNITS[gas] == "%", exhaust_kg_h=v["q_mew"]
                )
            )
            if v["P"]:
                self.add(emission.specific(gas, mass_g_h=v[f"q_m{gas}"], power_kw=v["P"]))
