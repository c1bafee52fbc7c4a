"""What a technical file designates: components, settings and operating values (2.4.1.1)."""

import re
from datetime import date
from decimal import Decimal
from functools import cached_property
from itertools import pairwise
from typing import Annotated, ClassVar, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from surveyor_app.domain.base import Day, Model, Name, NotNegative, Number
from surveyor_app.domain.checklist.parameters import PARAMETERS, SOFTWARE, Method, parameter_named
from surveyor_app.domain.values.language import join_words, tr
from surveyor_app.domain.values.marks import is_blank, is_reference, normalise

WHOLE_ENGINE = ""
"""The position of an item that is not fitted per cylinder."""


_SOFTWARE = re.compile(r"(?i)software|firmware|data ?set|checksum|control (unit|module|system)|\bEC[MSU]\b|软件|軟體")


def _a_mark(mark: str) -> str:
    if is_blank(mark):
        raise ValueError(tr("a mark cannot be blank."))
    return mark


Mark = Annotated[Name, AfterValidator(_a_mark)]


class Item(Model):
    kind: ClassVar[str]

    id: Name
    name: Name
    parameter: Annotated[str, AfterValidator(parameter_named)]
    per_cylinder: bool = False
    aliases: tuple[Name, ...] = ()
    method: str | None = None
    page: str = ""
    """Where the maker's document has it."""

    @model_validator(mode="after")
    def _method_exists(self) -> Self:
        clauses = [method.clause for method in PARAMETERS[self.parameter].methods]
        if self.method is not None and self.method not in clauses:
            known = join_words((f'"{clause}"' for clause in clauses), tr("or"))
            raise ValueError(tr("method must be {known} for this parameter.", known=known))
        return self

    @property
    def checked_by(self) -> Method | None:
        """The item's appendix VII method. None if the appendix lists none for this kind of item."""
        for method in PARAMETERS[self.parameter].methods:
            if method.clause == self.method:
                return method
            if not self.method and self.kind in method.default_for:
                return method
        return None

    @property
    def of_a_device(self) -> bool:
        """Whether it belongs to a NOx-reducing device."""
        return bool(PARAMETERS[self.parameter].device)

    @property
    def needs_opening(self) -> bool:
        """Whether it cannot be seen without opening the engine or the turbocharger."""
        return self.kind in PARAMETERS[self.parameter].inside and self.checked_by is not SOFTWARE


def _in_force(amendment: str) -> bool:
    """Return whether a mark or range counts. It does not if its amendment is named "pending" or the like."""
    return not amendment or is_reference(amendment)


class ApprovedMark(Model):
    mark: Mark
    valid_from: Day | None = Field(default=None, alias="from")
    amendment: str = ""

    @model_validator(mode="after")
    def _has_its_date(self) -> Self:
        if self.amendment and not self.valid_from:
            raise ValueError(tr('an amendment needs the date from which it holds ("from").'))
        return self


def _bare_mark(value: object) -> object:
    if isinstance(value, dict | ApprovedMark):
        return value
    return {"mark": value}


class Component(Item):
    kind = "component"

    approved: tuple[Annotated[ApprovedMark, BeforeValidator(_bare_mark)], ...] = Field(min_length=1)
    as_built: Mark | None = None
    revision_separator: Name | None = None
    software: bool | None = None
    """Whether it is part of the engine's control system. If not said, its name decides."""

    @property
    def checked_by(self) -> Method | None:
        is_software = self.software
        if is_software is None:
            is_software = bool(_SOFTWARE.search(self.name))
        if is_software:
            return SOFTWARE
        return super().checked_by

    @cached_property
    def _approved_from(self) -> dict[str, date]:
        in_force = [approved for approved in self.approved if _in_force(approved.amendment)]
        latest_first = sorted(in_force, key=lambda approved: approved.valid_from or date.min, reverse=True)
        return {normalise(approved.mark): approved.valid_from or date.min for approved in latest_first}

    def identity(self, stamped: str) -> str:
        """Return the stamped mark, ready for comparing and without its revision."""
        whole = normalise(stamped)
        if whole in self._approved_from or not self.revision_separator:
            return whole
        return whole.rpartition(normalise(self.revision_separator) or " ")[0] or whole

    def approved_from(self, stamped: str | Decimal) -> date | None:
        """Return the day from which a mark is approved: `date.min` for an original one, and None if it never was."""
        return self._approved_from.get(self.identity(str(stamped)))


def within(value: Decimal, low: Decimal | None, high: Decimal | None) -> bool:
    return (low is None or low <= value) and (high is None or value <= high)


class Range(Model):
    min: Number | None = None
    max: Number | None = None

    @model_validator(mode="after")
    def _has_a_range(self) -> Self:
        if self.min is None and self.max is None:
            raise ValueError(tr("give min, max or both."))
        if self.min is not None and self.max is not None and self.min > self.max:
            raise ValueError(tr("min {low} is above max {high}.", low=self.min, high=self.max))
        return self


class AmendedRange(Range):
    """A further range that an amendment allows."""

    valid_from: Day = Field(alias="from")
    amendment: str = ""


class Setting(Item, Range):
    kind = "setting"
    unit: str
    as_built: Number | None = None
    amended: tuple[AmendedRange, ...] = ()

    def approved_from(self, value: str | Decimal) -> date | None:
        """Return the day from which a value is approved: `date.min` in the original range, and None outside all."""
        if isinstance(value, str):
            return None
        if within(value, self.min, self.max):
            return date.min
        in_force = [amended for amended in self.amended if _in_force(amended.amendment)]
        days = [amended.valid_from for amended in in_force if within(value, amended.min, amended.max)]
        return min(days, default=None)


class Correction(Model):
    air: Number
    coolant: Number
    offset: Number = Decimal(0)


class OperatingValue(Item):
    kind = "operating_value"

    unit: str
    load_percent: tuple[NotNegative, ...] = Field(min_length=1)
    min: tuple[Number, ...] | None = None
    max: tuple[Number, ...] | None = None
    correction: Correction | None = None

    @model_validator(mode="after")
    def _has_a_band(self) -> Self:
        if self.min is None and self.max is None:
            raise ValueError(tr("give min, max or both."))
        if any(edge is not None and len(edge) != len(self.load_percent) for edge in (self.min, self.max)):
            raise ValueError(tr("min and max need one value for each load_percent."))
        steps = [second - first for first, second in pairwise(self.load_percent)]
        if not (all(step > 0 for step in steps) or all(step < 0 for step in steps)):
            raise ValueError(tr("load_percent must be in order, with no load twice."))
        for load, low, high in self.points:
            if low is not None and high is not None and low > high:
                raise ValueError(tr("at {load} % min {low} is above max {high}.", load=load, low=low, high=high))
        return self

    @property
    def points(self) -> list[tuple[Decimal, Decimal | None, Decimal | None]]:
        """Load, lowest and highest value, by rising load."""
        no_edge = (None,) * len(self.load_percent)
        points = zip(self.load_percent, self.min or no_edge, self.max or no_edge, strict=True)
        return sorted(points, key=lambda point: point[0])


Tracked = Component | Setting
"""An item whose value lasts until it is changed, so that the record book can follow it."""
