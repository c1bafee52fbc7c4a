"""The steps that give a mode's fuel flow and the properties of its fuel."""

from surveyor_app.domain.errors import InvalidField
from surveyor_app.domain.values.language import tr
from surveyor_app.formulas import fuel
from surveyor_app.rules.measurement.mode_working import ModeWorking


def add_fuel(working: ModeWorking) -> None:
    """Work out the fuel's composition and, where the readings allow it, the fuel flow q_mf."""
    known = working.known
    fuels = working.plan.fuels
    _add_flow_from_volume(working)
    _add_fuel_property(working, "w_BET", "%", [burnt.carbon_pct for burnt in fuels.burnt])
    _add_fuel_property(working, "w_ALF", "%", [burnt.hydrogen_pct for burnt in fuels.burnt])
    _add_fuel_property(working, "w_DEL", "%", [burnt.nitrogen_pct for burnt in fuels.burnt])
    _add_fuel_property(working, "w_EPS", "%", [burnt.oxygen_pct for burnt in fuels.burnt])
    if fuels.liquid and fuels.gas:
        working.add(fuel.total_flow(liquid_kg_h=known["q_liquid"], gas_kg_h=known["q_gas"]))
    elif working.plan.sheet.fuel_flow == "test-bed":
        _add_flow_from_test_bed(working)
    else:
        meter = "q_liquid" if fuels.liquid else "q_gas"
        if meter in known:
            working.add_copy("q_mf", meter, "kg/h", "6.3.2.1")


def add_u(working: ModeWorking, gas: str) -> float:
    """Work out and return the u of table 5 for this gas."""
    return _add_fuel_property(working, f"u_{gas}", "", [burnt.u[gas] for burnt in working.plan.fuels.burnt])


def _add_fuel_property(working: ModeWorking, symbol: str, unit: str, of_each_fuel: list[float]) -> float:
    """Make a property of the fuel known, and return it. Only a mixture of two fuels needs a step."""
    known = working.known
    if len(of_each_fuel) == 1:
        return known.setdefault(symbol, of_each_fuel[0])
    of_liquid, of_gas = of_each_fuel
    step = fuel.mixed(
        symbol, unit, liquid=of_liquid, gas=of_gas, liquid_kg_h=known["q_liquid"], gas_kg_h=known["q_gas"]
    )
    working.add(step)
    return step.value


def _add_flow_from_volume(working: ModeWorking) -> None:
    stated = working.plan.sheet.fuel
    if "q_liquid" in working.known or "q_vol" not in working.known or not working.plan.fuel_meters:
        return
    if stated and stated.density_kg_m3:
        working.add(fuel.from_volume(litres_h=working.known["q_vol"], density_kg_m3=float(stated.density_kg_m3)))
    elif working.plan.uses_fuel_flow:
        raise InvalidField("fuel_flow_l_h", tr("a flow by volume needs the fuel's density (density_kg_m3)."))


def _add_flow_from_test_bed(working: ModeWorking) -> None:
    bed = working.plan.bed
    bed_lhv = float(bed.lhv_mj_kg or 0)
    flow = fuel.from_test_bed(
        bed_kg_h=float(bed.fuel_flow_kg_h[working.mode_index]),
        power_kw=working.known["P_m"],
        bed_kw=float(bed.power_kw[working.mode_index]),
        bed_lhv=bed_lhv,
        lhv=working.plan.fuels.burnt[0].lhv_mj_kg or bed_lhv,
    )
    working.add(flow)
    if not flow.value:
        raise InvalidField("power_kw", tr("with no power, the test-bed fuel flow scales to nothing."))
