"""The fuels that were burnt, from their analysis or else from the defaults of table 9."""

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


def _kinds_in_phase(phase: str) -> tuple[str, ...]:
    return tuple(kind for kind, fuel in _TABLES["fuel"].items() if fuel.get("phase", "liquid") == phase)


FUEL_KINDS = {"liquid": _kinds_in_phase("liquid"), "gas": _kinds_in_phase("gas")}


@dataclass(frozen=True)
class Fuel:
    """The properties of one fuel, as the formulas use them."""

    kind: str
    carbon_pct: float
    hydrogen_pct: float
    nitrogen_pct: float
    oxygen_pct: float
    lhv_mj_kg: float | None
    u: Mapping[str, float]
    """The u of table 5 for each gas."""
    analysed: bool


@dataclass(frozen=True)
class Fuels:
    """The fuels of a test. If there are faults, both fuels are None."""

    liquid: Fuel | None
    gas: Fuel | None
    faults: tuple[Fault, ...]

    @property
    def burnt(self) -> tuple[Fuel, ...]:
        return tuple(fuel for fuel in (self.liquid, self.gas) if fuel)


def fuels_of(engine: Particulars, sheet: Sheet) -> Fuels:
    """Return the fuels of the test. A dual-fuel engine ran in gas mode only if the sheet has a gas."""
    if engine.fuel == "gas":
        liquid = None
        gas: GasFuel | None = sheet.gas or GasFuel()
    else:
        liquid = sheet.fuel or LiquidFuel()
        gas = sheet.gas
    faults: list[Fault] = []
    if liquid:
        faults.extend(_faults("fuel", liquid, sheet))
    if gas:
        faults.extend(_faults("gas", gas, sheet))
    if gas and engine.fuel == "liquid":
        cause = tr("the technical file says that this engine burns liquid fuel only.")
        faults.append(Fault("test sheet", "gas", cause))
    if faults:
        return Fuels(None, None, tuple(faults))
    return Fuels(_fuel_from(liquid), _fuel_from(gas), ())


def _kind(stated: LiquidFuel | GasFuel) -> str:
    return " ".join(stated.kind.lower().split())


def _default_shares(stated: LiquidFuel | GasFuel) -> dict[str, Decimal]:
    """Return the shares of table 9, which has them only for fuel oil of a known grade."""
    if isinstance(stated, LiquidFuel) and _kind(stated) == "fuel oil":
        return dict(_TABLES["default"].get(stated.grade, {}))
    return {}


def _shares(stated: LiquidFuel | GasFuel) -> dict[str, Decimal]:
    """Return each element's share: the analysed one where it is given, and otherwise the default."""
    shares = _default_shares(stated)
    for key in _ELEMENTS:
        analysed_share = getattr(stated, key)
        if analysed_share is not None:
            shares[key] = analysed_share
    return shares


def _faults(table: str, stated: LiquidFuel | GasFuel, sheet: Sheet) -> Iterator[Fault]:
    """Yield the faults of one fuel. `table` is the name of its table in the test sheet."""
    has_two_fuels = sheet.fuel and sheet.gas
    if stated.carbon_pct == 0 and sheet.exhaust_flow == "carbon-balance" and not has_two_fuels:
        cause = tr("a fuel without carbon cannot use the carbon balance; measure the air or exhaust flow.")
        yield Fault("test sheet", f"{table}.carbon_pct", cause)

    shares = _shares(stated)
    missing = [key for key in ("carbon_pct", "hydrogen_pct") if key not in shares]
    total = sum(shares.values()) + (stated.sulphur_pct or 0)
    if _kind(stated) not in _TABLES["fuel"] and stated.u_nox is None:
        known = join_words(_TABLES["fuel"], tr("or"))
        cause = tr(
            'table 5 has no "{kind}". Choose {known}, or give its u for NOx (u_nox).', kind=stated.kind, known=known
        )
        yield Fault("test sheet", f"{table}.kind", cause)
    elif _kind(stated) == "fuel oil" and not _default_shares(stated):
        yield Fault("test sheet", f"{table}.grade", tr("the fuel oil's grade, DM or RM, is not given."))
    elif missing:
        cause = tr("table 9 has no defaults for {kind}, so its carbon and hydrogen are needed.", kind=stated.kind)
        yield Fault("test sheet", f"{table}.{missing[0]}", cause)
    elif not 90 <= total <= 105:
        cause = tr("the shares of the elements add up to {total} %, not about 100 %.", total=total)
        yield Fault("test sheet", table, cause)


def _fuel_from(stated: LiquidFuel | GasFuel | None) -> Fuel | None:
    if stated is None:
        return None
    shares = _shares(stated)
    carbon = float(shares.get("carbon_pct", 0))
    hydrogen = float(shares.get("hydrogen_pct", 0))
    return Fuel(
        kind=_kind(stated),
        carbon_pct=carbon,
        hydrogen_pct=hydrogen,
        nitrogen_pct=float(shares.get("nitrogen_pct", 0)),
        oxygen_pct=float(shares.get("oxygen_pct", 0)),
        lhv_mj_kg=float(stated.lhv_mj_kg) if stated.lhv_mj_kg else None,
        u=_u_values(stated, carbon, hydrogen),
        analysed=_is_analysed(stated),
    )


def _is_analysed(stated: LiquidFuel | GasFuel) -> bool:
    if not _default_shares(stated):
        return True
    # 6.4.11.1 lets an analysis adopt the default for oxygen alone.
    return None not in (stated.carbon_pct, stated.hydrogen_pct, stated.nitrogen_pct)


def _u_values(stated: LiquidFuel | GasFuel, carbon: float, hydrogen: float) -> dict[str, float]:
    """Return u for each gas: from table 5 where it has the gas, and otherwise the gas's density over the exhaust's."""
    densities = {gas: float(density) for gas, density in _TABLES["gas_density_kg_m3"].items()}
    densities["HC"] = _hc_molar_mass(carbon, hydrogen) / 22.414
    if stated.u_nox:
        exhaust_density = densities["NOx"] / float(stated.u_nox) / 1000
        from_table = {}
    else:
        row = _TABLES["fuel"][_kind(stated)]
        exhaust_density = float(row["exhaust_density"])
        from_table = row.get("u", {})
    return {gas: float(from_table.get(gas, density / exhaust_density / 1000)) for gas, density in densities.items()}


def _hc_molar_mass(carbon: float, hydrogen: float) -> float:
    """Return the mass of HC for each atom of carbon. HC is taken to be made up like the fuel."""
    if not carbon:
        # For a fuel without carbon, HC is taken to be methane.
        return 16.043
    return 12.011 * (1 + hydrogen / carbon)
