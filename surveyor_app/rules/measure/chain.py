"""One mode taken through 5.12, from readings to g/h."""

from surveyor_app.domain.cycles import Mode
from surveyor_app.domain.errors import Refused
from surveyor_app.domain.language import figure, tr
from surveyor_app.domain.readings import QUANTITIES
from surveyor_app.domain.worked import Worked
from surveyor_app.formulas import air_condition, dry_wet, emission, exhaust_flow, fuel, humidity, nox_correction
from surveyor_app.rules.measure.plan import Given, Plan

_FUEL_PROPERTIES = {
    "w_BET": "carbon_pct",
    "w_ALF": "hydrogen_pct",
    "w_DEL": "nitrogen_pct",
    "w_EPS": "oxygen_pct",
    "u_NOx": "u_nox",
}


def work_out(plan: Plan, mode: Mode, given: Given) -> dict[str, Worked]:
    """Every step by its symbol, in order. `given` has all that the plan needs.

    Refuses readings that are possible one by one, but not together.
    """
    chain = _Chain(plan, mode, given)
    chain.power()
    chain.fuel()
    chain.intake_air()
    chain.charge_air()
    chain.exhaust()
    chain.dry_to_wet()
    chain.nox()
    return chain.steps


class _Chain:
    """`known` holds readings and results alike, under the Code's symbols."""

    def __init__(self, plan: Plan, mode: Mode, given: Given) -> None:
        self.plan, self.index = plan, mode.number - 1
        self.steps: dict[str, Worked] = {}
        self.known = {"P_aux": 0.0, "c_COd": 0.0, "c_HCw": 0.0}
        self.known |= {QUANTITIES[key].symbol: float(value) for key, value in given.items()}

    def add(self, step: Worked) -> float:
        self.steps[step.symbol] = step
        self.known[step.symbol] = step.value
        return step.value

    def take(self, symbol: str, source: str, unit: str, clause: str) -> None:
        """A quantity that is simply another one."""
        self.add(Worked(symbol, self.known[source], unit, clause, f"{{{source}}}", {source: self.known[source]}))

    def power(self) -> None:
        self.add(emission.total_power(measured_kw=self.known["P_m"], auxiliary_kw=self.known["P_aux"]))

    def fuel(self) -> None:
        v, fuels, bed = self.known, self.plan.fuels, self.plan.bed
        if fuels.liquid and fuels.gas:
            flows = {"liquid_kg_h": v["q_liquid"], "gas_kg_h": v["q_gas"]}
            self.add(fuel.total_flow(**flows))
            for symbol, name in _FUEL_PROPERTIES.items():
                unit = "%" if name.endswith("pct") else ""
                self.add(
                    fuel.mixed(symbol, unit, liquid=getattr(fuels.liquid, name), gas=getattr(fuels.gas, name), **flows)
                )
            return
        (only,) = fuels.burnt
        v |= {symbol: getattr(only, name) for symbol, name in _FUEL_PROPERTIES.items()}
        if self.plan.sheet.fuel_flow == "test-bed":
            bed_lhv, bed_kw = float(bed.lhv_mj_kg or 0), float(bed.power_kw[self.index])
            flow = fuel.from_test_bed(
                bed_kg_h=float(bed.fuel_flow_kg_h[self.index]),
                power_kw=v["P_m"],
                bed_kw=bed_kw,
                bed_lhv=bed_lhv,
                lhv=only.lhv_mj_kg or bed_lhv,
            )
            if not self.add(flow):
                raise Refused("power_kw", tr("with no power, the test-bed fuel flow scales to nothing."))
        elif (meter := "q_liquid" if fuels.liquid else "q_gas") in v:
            self.take("q_mf", meter, "kg/h", "6.3.2.1")

    def intake_air(self) -> None:
        v = self.known
        if "H_a" not in v:
            self.add(humidity.saturation_pressure(temperature_c=v["t_a"]))
            self.add(humidity.intake_humidity(saturation_kpa=v["p_a"], relative_pct=v["R_a"], barometer_kpa=v["p_b"]))
        else:
            self._check_given_humidity()
            self.take("H_a", "H_a", "g/kg", "5.12.3.2")
        if self.plan.sheet.survey == "pre-certification":
            engine = self.plan.file.engine
            self.add(air_condition.dry_pressure(barometer_kpa=v["p_b"], humidity_g_kg=v["H_a"]))
            kind = "gas" if engine.fuel == "gas" else engine.aspiration
            self.add(air_condition.condition_parameter(kind, dry_kpa=v["p_s"], intake_c=v["t_a"]))

    def _check_given_humidity(self) -> None:
        v = self.known
        saturation = humidity.saturation_pressure(temperature_c=max(v["t_a"], 0)).value

        def at(relative_pct: float) -> float:
            return humidity.intake_humidity(
                saturation_kpa=saturation, relative_pct=relative_pct, barometer_kpa=v["p_b"]
            ).value

        # The margins are for the error of formula (10) and of a hygrometer.
        if v["H_a"] > 1.1 * at(100):
            raise Refused("humidity_g_kg", tr("air at {t} °C cannot hold that much water.", t=figure(v["t_a"])))
        if "R_a" in v and v["t_a"] >= 0 and abs(v["H_a"] - at(v["R_a"])) > at(100) * 0.08:
            cause = tr("the relative humidity gives {other} g/kg instead; keep one.", other=figure(at(v["R_a"]), 3))
            raise Refused("humidity_g_kg", cause)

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
            raise Refused(key, tr("at this pressure water would boil in the charge air; check both readings."))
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
            raise Refused(key, tr("this leaves less air than fuel, on which no engine runs."))

    def dry_to_wet(self) -> None:
        v = self.known
        if "c_NOxd" not in v:
            return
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
                    bath_kpa=dry_wet.COOLING_BATH_KPA,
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
            raise Refused("nox_dry_ppm", tr("the flows and concentrations make the exhaust mostly water."))
        self.add(dry_wet.wet_concentration("NOx", k_wr=v["k_wr"], dry=v["c_NOxd"], unit="ppm"))

    def nox(self) -> None:
        v, engine = self.known, self.plan.file.engine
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
            raise Refused("intake_temp_c", tr("the correction k_hd does not hold for air this hot and humid."))
        self.add(emission.nox_mass_flow(u=v["u_NOx"], wet_ppm=v["c_NOxw"], exhaust_kg_h=v["q_mew"], k_hd=v["k_hd"]))
        if v["P"]:
            self.add(emission.specific("NOx", mass_g_h=v["q_mNOx"], power_kw=v["P"]))
