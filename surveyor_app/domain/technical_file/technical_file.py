"""An engine's technical file (2.4.1), with the keys of its TOML form."""

from decimal import Decimal
from functools import cached_property
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from surveyor_app.domain.base import Day, Model, Name, NotNegative, Positive
from surveyor_app.domain.checklist.parameters import PARAMETERS, Parameter
from surveyor_app.domain.measurement.cycles import CYCLES, Cycle
from surveyor_app.domain.technical_file.items import WHOLE_ENGINE, Component, Item, OperatingValue, Setting, Tracked
from surveyor_app.domain.values.language import tr
from surveyor_app.domain.values.marks import is_reference, normalise

Tier = Literal["I", "II", "III"]
Device = Literal["SCR", "EGR", "water injection", "emulsified fuel"]
TIERS: tuple[Tier, ...] = ("I", "II", "III")


def _known_format(number: int) -> int:
    if number != 1:
        raise ValueError(tr("this program reads format 1, not {number}; a newer version may read it.", number=number))
    return number


Format = Annotated[int, AfterValidator(_known_format)]
CalorificValue = Annotated[Decimal, Field(ge=10, le=130)]


class EngineIdentity(Model):
    """Which engine it is, whatever the ship calls it."""

    manufacturer: str
    serial_number: str

    def matches(self, other: "EngineIdentity | None") -> bool:
        if other is None:
            return False
        same_maker = normalise(self.manufacturer) == normalise(other.manufacturer)
        return same_maker and normalise(self.serial_number) == normalise(other.serial_number)


class Particulars(Model):
    manufacturer: Name
    model: Name
    serial_number: Name
    cylinders: int = Field(ge=1, le=64)
    rated_power_kw: Positive
    rated_speed_rpm: Positive
    test_cycles: tuple[Cycle, ...] = Field(min_length=1)
    tier: Tier
    fuel: Literal["liquid", "dual", "gas"]
    aspiration: Literal["turbocharged", "mechanical", "natural"]
    charge_air_cooler: bool
    concept: Literal["individual", "family", "group"] = "individual"
    family: str = ""
    """The designation of its family or group."""
    devices: tuple[Device, ...] = ()
    family_max_speed_rpm: Positive | None = None
    other_tiers: tuple[Tier, ...] = ()
    cylinder_names: tuple[Name, ...] = ()
    intermediate_speed_rpm: Positive | None = None
    intermediate_power_kw: Positive | None = None
    idle_speed_rpm: Positive | None = None

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if (
            self.cylinder_names
            and not len({*map(normalise, self.cylinder_names)}) == len(self.cylinder_names) == self.cylinders
        ):
            raise ValueError(tr("cylinder_names needs {count} different names.", count=self.cylinders))
        if self.family_max_speed_rpm and self.family_max_speed_rpm < self.rated_speed_rpm:
            raise ValueError(tr("family_max_speed_rpm is below this engine's own rated speed."))
        return self

    @cached_property
    def names(self) -> tuple[str, ...]:
        """Of the cylinders."""
        return self.cylinder_names or tuple(str(number + 1) for number in range(self.cylinders))

    @property
    def tiers(self) -> tuple[Tier, ...]:
        """Every tier that the engine is certified to, the strictest last."""
        return tuple(tier for tier in TIERS if tier == self.tier or tier in self.other_tiers)


class Approval(Model):
    technical_file: str = ""
    approved_on: Day | None = None
    eiapp_certificate: str = ""
    nox_g_kwh: Positive | None = None


class BedTest(Model):
    """The parent engine's figures for one cycle."""

    cycle: Cycle
    lhv_mj_kg: CalorificValue | None = None
    power_kw: tuple[NotNegative, ...] = ()
    fuel_flow_kg_h: tuple[Positive, ...] = ()
    charge_air_ref_temp_c: tuple[Annotated[Decimal, Field(ge=-50, le=150)], ...] = ()
    aux_power_kw: tuple[NotNegative, ...] = ()
    nox_g_h: tuple[NotNegative, ...] = ()
    """Corrected for humidity and temperature, as the test report gives it."""
    nox_g_kwh: Positive | None = None
    """The certificate's value for this cycle, where it has one for each."""

    @model_validator(mode="after")
    def _one_value_a_mode(self) -> Self:
        count = len(CYCLES[self.cycle])
        for key in ("power_kw", "fuel_flow_kg_h", "charge_air_ref_temp_c", "aux_power_kw", "nox_g_h"):
            if len(getattr(self, key)) not in (0, count):
                raise ValueError(
                    tr("{key} needs {count} values for cycle {cycle}.", key=key, count=count, cycle=self.cycle)
                )
        return self


class TechnicalFile(Model):
    format: Format
    engine: Particulars
    approval: Approval = Approval()
    component: tuple[Component, ...] = ()
    setting: tuple[Setting, ...] = ()
    operating_value: tuple[OperatingValue, ...] = ()
    test_bed: tuple[BedTest, ...] = ()

    @model_validator(mode="after")
    def _names_are_distinct(self) -> Self:
        seen: dict[str, Item] = {}
        for item in self.items:
            for name in (item.id, item.name, *item.aliases):
                other = seen.setdefault(normalise(name), item)
                if other is not item:
                    raise ValueError(tr('"{name}" names two items, "{a}" and "{b}".', name=name, a=other.id, b=item.id))
        if len({test.cycle for test in self.test_bed}) < len(self.test_bed):
            raise ValueError(tr("test_bed has one cycle twice."))
        return self

    @property
    def items(self) -> tuple[Item, ...]:
        return (*self.component, *self.setting, *self.operating_value)

    @property
    def tracked(self) -> tuple[Tracked, ...]:
        return (*self.component, *self.setting)

    @cached_property
    def _by_name(self) -> dict[str, Item]:
        return {normalise(name): item for item in self.items for name in (item.id, item.name, *item.aliases)}

    def item_named(self, name: str) -> Item | None:
        """By id, name or alias."""
        return self._by_name.get(normalise(name))

    @property
    def devices(self) -> set[str]:
        """The NOx-reducing devices that it names, or has an item for."""
        return {*self.engine.devices, *filter(None, (PARAMETERS[item.parameter].device for item in self.items))}

    @property
    def parameters_not_designated(self) -> list[Parameter]:
        """The parameters of 6.2.2.3 for which it has no item and names no device."""
        designated = {item.parameter for item in self.items}
        others = [parameter for parameter in PARAMETERS.values() if parameter.name not in designated]
        return [parameter for parameter in others if parameter.device not in self.devices]

    @cached_property
    def identity(self) -> EngineIdentity:
        return EngineIdentity(manufacturer=self.engine.manufacturer, serial_number=self.engine.serial_number)

    def is_sister_of(self, other: "TechnicalFile") -> bool:
        """Whether it is another engine of the same maker, and of the same family or group by a real name."""
        own, theirs = self.engine, other.engine
        if own.concept == "individual" or own.concept != theirs.concept:
            return False
        if normalise(own.manufacturer) != normalise(theirs.manufacturer) or self.identity.matches(other.identity):
            return False
        return is_reference(own.family) and normalise(own.family) == normalise(theirs.family)

    def positions(self, item: Item) -> tuple[str, ...]:
        return self.engine.names if item.per_cylinder else (WHOLE_ENGINE,)

    def bed_test(self, cycle: str) -> BedTest | None:
        return next((test for test in self.test_bed if test.cycle == cycle), None)
