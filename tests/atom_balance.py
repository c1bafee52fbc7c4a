"""Exhaust worked out by counting atoms, with none of the Code's formulas: the tests' independent witness."""

import math
from dataclasses import dataclass

C, H, N, OX = 12.011, 1.00794, 14.0067, 15.9994
WATER = 2 * H + OX
AIR = {"O2": 0.20946, "N2": 0.78089, "Ar": 0.00935, "CO2": 0.0003}
AIR_G_MOL = AIR["O2"] * 2 * OX + AIR["N2"] * 2 * N + AIR["Ar"] * 39.948 + AIR["CO2"] * (C + 2 * OX)
COOLING_BATH_KPA = 0.76


@dataclass
class Exhaust:
    mass_kg_h: float
    wet_air_kg_h: float
    wet_kmol_h: float
    wet_over_dry: float
    co2_dry_pct: float
    o2_dry_pct: float

    def nox_dry_ppm(self, nox_g_h):
        """NOx is weighed as NO2."""
        return nox_g_h / 1000 / (N + 2 * OX) / self.wet_kmol_h * 1e6 / self.wet_over_dry


def burn(fuel_kg_h, excess_air, humidity_g_kg, *, carbon=86.4, hydrogen=13.6, oxygen=0.0, barometer_kpa=101.3):
    """Complete combustion. The "dry" sample keeps the water that a cooling bath at 3 °C leaves in it."""
    c, h, o = (fuel_kg_h * share / 100 / mass for share, mass in ((carbon, C), (hydrogen, H), (oxygen, OX)))
    oxygen_burnt = c + h / 4 - o / 2
    air = excess_air * oxygen_burnt / AIR["O2"]
    air_water_kg = air * AIR_G_MOL * humidity_g_kg / 1000
    dry = air - oxygen_burnt + c
    wet = dry + h / 2 + air_water_kg / WATER
    sample = dry / (1 - COOLING_BATH_KPA / barometer_kpa)
    return Exhaust(
        mass_kg_h=air * AIR_G_MOL + air_water_kg + fuel_kg_h,
        wet_air_kg_h=air * AIR_G_MOL + air_water_kg,
        wet_kmol_h=wet,
        wet_over_dry=sample / wet,
        co2_dry_pct=100 * (c + air * AIR["CO2"]) / sample,
        o2_dry_pct=100 * (air * AIR["O2"] - oxygen_burnt) / sample,
    )


def saturation_kpa(celsius):
    """Buck's equation (1996)."""
    return 0.61121 * math.exp((18.678 - celsius / 234.5) * celsius / (257.14 + celsius))
