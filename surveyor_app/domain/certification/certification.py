"""Certification work on one engine: what is entered beyond its technical file and test, and what comes of it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from pydantic import Field

from surveyor_app.bundle import load_data
from surveyor_app.domain.base import Model
from surveyor_app.domain.measurement.cycles import Mode
from surveyor_app.domain.measurement.measure_result import Limit
from surveyor_app.domain.values.worked import Worked


class Detail(Model):
    """One field of the certification forms."""

    key: str
    title: str
    unit: str | None = None
    """None if the detail is text and not a number."""
    options: tuple[str, ...] = ()
    clause: str = ""


@cache
def detail_groups() -> dict[str, tuple[Detail, ...]]:
    """Return the details that are asked about the engine and its test, by group."""
    groups = load_data("code/certification")["details"]
    return {group: _details_from(table) for group, table in groups.items()}


@cache
def member_details() -> tuple[Detail, ...]:
    """Return the details that can be asked about each member of a family or group."""
    return _details_from(load_data("code/certification")["member"])


def _details_from(table: Mapping[str, Mapping[str, Any]]) -> tuple[Detail, ...]:
    return tuple(Detail(key=key, **fields) for key, fields in table.items())


class Certification(Model):
    """The details as they were written, by the keys of resources/code/certification.toml."""

    details: dict[str, str] = Field(default_factory=dict)
    members: tuple[dict[str, str], ...] = ()


@dataclass(frozen=True)
class Recalculation:
    """The result for another cycle, from the modes that were run (3.2.9)."""

    cycle: str
    nox: Worked | None
    lacking: tuple[Mode, ...]


@dataclass(frozen=True)
class CertificationResult:
    """The figures that certification works out, beyond the test's own result."""

    recalculations: tuple[Recalculation, ...] = ()
    parent: Mapping[str, Worked] = field(default_factory=dict)
    """The technical file's own test data, weighted anew, by cycle."""
    family_limit: Limit | None = None
    rated_mep: Worked | None = None
    by_mode: Mapping[int, Mapping[str, Worked]] = field(default_factory=dict)
    """Mean effective pressure and specific fuel consumption, by symbol."""
    intermediate_torque_nm: float | None = None
