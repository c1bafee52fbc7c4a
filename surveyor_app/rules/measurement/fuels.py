"""What was burnt: the analysis where there is one, table 9 where there is none."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal

from surveyor_app.bundle import load_data
from surveyor_app.domain.measurement.measure_result import Fault
from surveyor_app.domain.measurement.sheet import GasFuel, LiquidFuel, Sheet
from surveyor_app.domain.technical_file.technical_file import Particulars
from surveyor_app.domain.values.language import join_words, tr

_TABLES = load_data("code/fuels")
_ELEMENTS = ("carbon_pct", "hydrogen_pct", "nitrogen_pct", "oxygen_pct")
TYPICAL_LHV_MJ_KG = 42.7
FUEL_KINDS = {
    phase: tuple(kind for kind, fuel in _TABLES["fuel"].items() if fuel.get("phase", "liquid") == phase)
    for phase in ("liquid", "gas")
}


@dataclass(frozen=True)
class Fuel:
    kind: str
    carbon_pct: float
    hydrogen_pct: float
    nitrogen_pct: float
    oxygen_pct: float
    lhv_mj_kg: float | None
    u: Mapping[str, float]
    """By gas."""
    analysed: bool


@dataclass(frozen=True)
class Fuels:
    liquid: Fuel | None
    gas: Fuel | None
    faults: tuple[Fault, ...]

    @property
    def burnt(self) -> tuple[Fuel, ...]:
        return tuple(fuel for fuel in (self.liquid, self.gas) if fuel)


def fuels_of(engine: Particulars, sheet: Sheet) -> Fuels:
    """A dual-fuel engine ran in gas mode if the sheet has a gas, and in liquid mode if not."""
    liquid = (sheet.fuel or LiquidFuel()) if engine.fuel != "gas" else None
    gas = (sheet.gas or GasFuel()) if engine.fuel == "gas" else sheet.gas
    faults = [
        Fault("test sheet", f"{table}.{key}" if key else table, cause)
        for table, stated in (("fuel", liquid), ("gas", gas))
        if stated
        for key, cause in _faults(stated, sheet)
    ]
    if gas and engine.fuel == "liquid":
        faults.append(
            Fault("test sheet", "gas", tr("the technical file says that this engine burns liquid fuel only."))
        )
    if faults:
        return Fuels(None, None, tuple(faults))
    return Fuels(_fuel(liquid) if liquid else None, _fuel(gas) if gas else None, ())


def _kind(stated: LiquidFuel | GasFuel) -> str:
    return " ".join(stated.kind.lower().split())


def _defaults(stated: LiquidFuel | GasFuel) -> dict[str, Decimal]:
    is_oil = isinstance(stated, LiquidFuel) and _kind(stated) == "fuel oil"
    return dict(_TABLES["default"].get(getattr(stated, "grade", None), {})) if is_oil else {}


def _shares(stated: LiquidFuel | GasFuel) -> dict[str, Decimal]:
    return _defaults(stated) | {key: getattr(stated, key) for key in _ELEMENTS if getattr(stated, key) is not None}


def _faults(stated: LiquidFuel | GasFuel, sheet: Sheet) -> Iterator[tuple[str, str]]:
    shares = _shares(stated)
    if stated.carbon_pct == 0 and sheet.exhaust_flow == "carbon-balance" and not (sheet.fuel and sheet.gas):
        yield "carbon_pct", tr("a fuel without carbon cannot use the carbon balance; measure the air or exhaust flow.")
    if _kind(stated) not in _TABLES["fuel"] and stated.u_nox is None:
        known = join_words(_TABLES["fuel"], tr("or"))
        yield (
            "kind",
            tr(
                'table 5 has no "{kind}". Choose {known}, or give its u for NOx (u_nox).', kind=stated.kind, known=known
            ),
        )
    elif _kind(stated) == "fuel oil" and not _defaults(stated):
        yield "grade", tr("the fuel oil's grade, DM or RM, is not given.")
    elif missing := [key for key in _ELEMENTS[:2] if key not in shares]:
        yield (
            missing[0],
            tr("table 9 has no defaults for {kind}, so its carbon and hydrogen are needed.", kind=stated.kind),
        )
    elif not 90 <= (total := sum(shares.values()) + (stated.sulphur_pct or 0)) <= 105:
        yield "", tr("the shares of the elements add up to {total} %, not about 100 %.", total=total)


def _fuel(stated: LiquidFuel | GasFuel) -> Fuel:
    carbon, hydrogen, nitrogen, oxygen = (float(_shares(stated).get(key, 0)) for key in _ELEMENTS)
    # 6.4.11.1 lets an analysis adopt the default for oxygen alone.
    analysed = not _defaults(stated) or all(getattr(stated, key) is not None for key in _ELEMENTS[:3])

    lhv = float(stated.lhv_mj_kg) if stated.lhv_mj_kg else None
    return Fuel(_kind(stated), carbon, hydrogen, nitrogen, oxygen, lhv, _u(stated, carbon, hydrogen), analysed)


def _u(stated: LiquidFuel | GasFuel, carbon: float, hydrogen: float) -> dict[str, float]:
    """Table 5 where it has the gas, otherwise the gas's density over the exhaust's."""
    densities = {gas: float(density) for gas, density in _TABLES["gas_density_kg_m3"].items()}
    # HC is weighed as the fuel is made up, for each atom of carbon; without carbon, as methane.
    densities["HC"] = (12.011 * (1 + hydrogen / carbon) if carbon else 16.043) / 22.414
    row = {} if stated.u_nox else _TABLES["fuel"][_kind(stated)]
    exhaust = densities["NOx"] / float(stated.u_nox) / 1000 if stated.u_nox else float(row["exhaust_density"])
    return {gas: float(row.get("u", {}).get(gas, density / exhaust / 1000)) for gas, density in densities.items()}
