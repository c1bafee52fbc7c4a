"""Takes one mode through 5.12, from its readings to its mass flows in g/h."""

from surveyor_app.domain.errors import InvalidField
from surveyor_app.domain.measurement.cycles import Mode
from surveyor_app.domain.measurement.equipment import GAS_UNITS
from surveyor_app.domain.values.language import tr
from surveyor_app.domain.values.worked import Worked
from surveyor_app.formulas import dry_wet, emission, exhaust_flow, nox_correction
from surveyor_app.rules.measurement.air_steps import add_charge_air, add_intake_air
from surveyor_app.rules.measurement.calculation_plan import Given, Plan
from surveyor_app.rules.measurement.fuel_steps import add_fuel, add_u
from surveyor_app.rules.measurement.mode_working import Adjustments, ModeWorking
from surveyor_app.rules.measurement.power_steps import add_power

_OTHER_GASES = {"CO": "co_dry_ppm", "HC": "hc_wet_ppmc", "CO2": "co2_dry_pct", "O2": "o2_dry_pct"}
_MAIN_EXHAUST_READING = {
    "direct": "exhaust_flow_kg_h",
    "air-and-fuel": "air_flow_wet_kg_h",
    "carbon-balance": "co2_dry_pct",
}
"""For each method, the reading that is reported when the exhaust flow is impossible."""


def work_out(plan: Plan, mode: Mode, given: Given, adjustments: Adjustments | None = None) -> dict[str, Worked]:
    """Return the mode's steps by symbol, in order. `given` must have all that the plan needs.

    Raises InvalidField for readings that are possible one by one, but not together.
    """
    working = ModeWorking(plan, mode, given, adjustments or {})
    add_power(working)
    add_fuel(working)
    add_intake_air(working)
    add_charge_air(working)
    _add_exhaust_flow(working)
    _add_nox(working)
    _add_other_gases(working)
    return working.steps


def _add_exhaust_flow(working: ModeWorking) -> None:
    """Work out q_mew by the method that the test sheet names."""
    known = working.known
    method = working.plan.sheet.exhaust_flow
    if method == "direct":
        working.add_copy("q_mew", "q_mew", "kg/h", "5.5.2")
    elif method == "air-and-fuel":
        working.add(exhaust_flow.from_air_and_fuel(wet_air_kg_h=known["q_maw"], fuel_kg_h=known["q_mf"]))
    else:
        working.add(
            exhaust_flow.dry_fuel_factor(
                hydrogen_pct=known["w_ALF"], nitrogen_pct=known["w_DEL"], oxygen_pct=known["w_EPS"]
            )
        )
        working.add(exhaust_flow.carbon_factor(co2_pct=known["c_CO2d"], co_ppm=known["c_COd"], hc_ppmc=known["c_HCw"]))
        working.add(
            exhaust_flow.carbon_balance(
                fuel_kg_h=known["q_mf"],
                carbon_pct=known["w_BET"],
                hydrogen_pct=known["w_ALF"],
                f_c=known["f_c"],
                f_fd=known["f_fd"],
                humidity_g_kg=known["H"],
            )
        )
    if known["q_mew"] <= 2 * known.get("q_mf", 0):
        raise InvalidField(
            _MAIN_EXHAUST_READING[method], tr("this leaves less air than fuel, on which no engine runs.")
        )


def _add_dry_to_wet_factor(working: ModeWorking) -> None:
    """Work out k_wr."""
    known = working.known
    if working.plan.wet_by_concentrations:
        bath_kpa = dry_wet.COOLING_BATH_KPA
        if working.plan.sheet.cooling_bath_kpa is not None:
            bath_kpa = float(working.plan.sheet.cooling_bath_kpa)
        working.add(dry_wet.hydrogen_ratio(hydrogen_pct=known["w_ALF"], carbon_pct=known["w_BET"]))
        working.add(dry_wet.hydrogen_in_exhaust(alpha=known["α"], co_ppm=known["c_COd"], co2_pct=known["c_CO2d"]))
        working.add(dry_wet.intake_water(humidity_g_kg=known["H_a"]))
        working.add(
            dry_wet.from_concentrations(
                alpha=known["α"],
                co2_pct=known["c_CO2d"],
                co_ppm=known["c_COd"],
                h2_pct=known["c_H2d"],
                k_w2=known["k_w2"],
                bath_kpa=bath_kpa,
                barometer_kpa=known["p_b"],
            )
        )
    else:
        working.add(
            exhaust_flow.dry_air_flow(exhaust_kg_h=known["q_mew"], fuel_kg_h=known["q_mf"], humidity_g_kg=known["H_a"])
        )
        working.add(
            dry_wet.wet_fuel_factor(hydrogen_pct=known["w_ALF"], nitrogen_pct=known["w_DEL"], oxygen_pct=known["w_EPS"])
        )
        working.add(
            dry_wet.from_flows(
                humidity_g_kg=known["H_a"],
                hydrogen_pct=known["w_ALF"],
                fuel_kg_h=known["q_mf"],
                dry_air_kg_h=known["q_mad"],
                f_fw=known["f_fw"],
            )
        )
    if known["k_wr"] < 0.5:
        raise InvalidField("nox_dry_ppm", tr("the flows and concentrations make the exhaust mostly water."))


def _add_nox(working: ModeWorking) -> None:
    known = working.known
    if "c_NOxd" in known:
        _add_dry_to_wet_factor(working)
        working.add(dry_wet.wet_concentration("NOx", k_wr=known["k_wr"], dry=known["c_NOxd"], unit="ppm"))
    working.add(_humidity_correction(working))
    if not 0.3 < known["k_hd"] < 10:
        raise InvalidField("intake_temp_c", tr("the correction k_hd does not hold for air this hot and humid."))
    u = add_u(working, "NOx")
    working.add(emission.nox_mass_flow(u=u, wet_ppm=known["c_NOxw"], exhaust_kg_h=known["q_mew"], k_hd=known["k_hd"]))
    if known["P"]:
        working.add(emission.specific("NOx", mass_g_h=known["q_mNOx"], power_kw=known["P"]))


def _humidity_correction(working: ModeWorking) -> Worked:
    """Return k_hd, by the formula for this kind of engine."""
    known = working.known
    engine = working.plan.file.engine
    if engine.fuel == "gas":
        return nox_correction.gas_only(humidity_g_kg=known["H"])
    if not engine.charge_air_cooler:
        return nox_correction.without_cooler(humidity_g_kg=known["H"], intake_c=known["t_a"])
    approved = working.plan.bed.charge_air_ref_temp_c
    reference_c = float(approved[working.mode_index]) if approved else known["t_SCRef"]
    return nox_correction.with_cooler(
        humidity_g_kg=known["H"], intake_c=known["t_a"], charge_air_c=known["t_SC"], reference_c=reference_c
    )


def _add_other_gases(working: ModeWorking) -> None:
    """Work out CO, HC, CO2 and O2. They decide nothing, so a gas that lacks an input is left out."""
    known = working.known
    gases = [gas for gas, key in _OTHER_GASES.items() if key in working.given]
    # HC is read wet, and the other gases are read dry.
    dry_gases = set(gases) - {"HC"}
    if dry_gases and "k_wr" not in known and _has_dry_to_wet_inputs(working):
        _add_dry_to_wet_factor(working)
    for gas in gases:
        unit = GAS_UNITS[gas]
        if gas in dry_gases:
            if "k_wr" not in known:
                continue
            working.add(dry_wet.wet_concentration(gas, k_wr=known["k_wr"], dry=known[f"c_{gas}d"], unit=unit))
        u = add_u(working, gas)
        wet = known[f"c_{gas}w"]
        working.add(emission.mass_flow(gas, u=u, wet=wet, in_percent=unit == "%", exhaust_kg_h=known["q_mew"]))
        if known["P"]:
            working.add(emission.specific(gas, mass_g_h=known[f"q_m{gas}"], power_kw=known["P"]))


def _has_dry_to_wet_inputs(working: ModeWorking) -> bool:
    if working.plan.wet_by_concentrations:
        return "c_CO2d" in working.known
    return "q_mf" in working.known
