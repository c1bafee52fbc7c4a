"""Fuel flow, and the mixture when two fuels burn together."""

from surveyor_app.domain.values.worked import Worked


def from_test_bed(*, bed_kg_h: float, power_kw: float, bed_kw: float, bed_lhv: float, lhv: float) -> Worked:
    """Return q_mf from the test-bed flow, for a ship with no flow meter.

    At idle, where `bed_kw` is zero, the ratio of the powers is left out.

    >>> from_test_bed(bed_kg_h=1000, power_kw=4500, bed_kw=5000, bed_lhv=42, lhv=40).value
    945.0
    """
    if not bed_kw:
        return Worked(
            symbol="q_mf",
            value=bed_kg_h * bed_lhv / lhv,
            unit="kg/h",
            clause="6.3.1.4",
            expression="{q_bed} × {LHV_bed} / {LHV}",
            inputs={"q_bed": bed_kg_h, "LHV_bed": bed_lhv, "LHV": lhv},
        )
    return Worked(
        symbol="q_mf",
        value=bed_kg_h * (power_kw / bed_kw) * bed_lhv / lhv,
        unit="kg/h",
        clause="6.3.1.4",
        expression="{q_bed} × {P_m} / {P_bed} × {LHV_bed} / {LHV}",
        inputs={"q_bed": bed_kg_h, "P_m": power_kw, "P_bed": bed_kw, "LHV_bed": bed_lhv, "LHV": lhv},
    )


def from_volume(*, litres_h: float, density_kg_m3: float) -> Worked:
    """Return the liquid fuel's mass flow, in kg/h, from its volume flow.

    >>> from_volume(litres_h=400, density_kg_m3=850).value
    340.0
    """
    return Worked(
        symbol="q_liquid",
        value=litres_h * density_kg_m3 / 1000,
        unit="kg/h",
        clause="6.3.2.1",
        expression="{q_vol} × {ρ} / 1000",
        inputs={"q_vol": litres_h, "ρ": density_kg_m3},
    )


def total_flow(*, liquid_kg_h: float, gas_kg_h: float) -> Worked:
    """Return q_mf for two fuels that burn together.

    >>> total_flow(liquid_kg_h=12.0, gas_kg_h=500.0).value
    512.0
    """
    return Worked(
        symbol="q_mf",
        value=liquid_kg_h + gas_kg_h,
        unit="kg/h",
        clause="5.12.3.2.3",
        expression="{q_liquid} + {q_gas}",
        inputs={"q_liquid": liquid_kg_h, "q_gas": gas_kg_h},
    )


def mixed(symbol: str, unit: str, *, liquid: float, gas: float, liquid_kg_h: float, gas_kg_h: float) -> Worked:
    """Return a property of two fuels together, weighted by their mass flows.

    >>> mixed("w_BET", "%", liquid=86, gas=74, liquid_kg_h=1, gas_kg_h=3).value
    77.0
    """
    return Worked(
        symbol=symbol,
        value=(liquid_kg_h * liquid + gas_kg_h * gas) / (liquid_kg_h + gas_kg_h),
        unit=unit,
        clause="5.12.3.2.3",
        expression="({q_liquid} × {x_L} + {q_gas} × {x_G}) / ({q_liquid} + {q_gas})",
        inputs={"q_liquid": liquid_kg_h, "x_L": liquid, "q_gas": gas_kg_h, "x_G": gas},
    ).renamed(x_L=f"{symbol}_L", x_G=f"{symbol}_G")


def oxygen_for(*, co2_pct: float, carbon_pct: float, hydrogen_pct: float, oxygen_pct: float) -> float:
    """Return the dry O2, in %, that complete combustion of this fuel leaves when it gives this much CO2.

    >>> round(oxygen_for(co2_pct=10.03, carbon_pct=100, hydrogen_pct=0, oxygen_pct=0), 2)  # a CO2 for each O2
    10.95
    """
    carbon = carbon_pct / 12.011
    oxygen_burnt = carbon + hydrogen_pct / 4.032 - oxygen_pct / 31.999
    most_co2_pct = 100 * carbon / (carbon + oxygen_burnt * (100 / 20.95 - 1))
    return 20.95 * (1 - (co2_pct - 0.03) / most_co2_pct)
