"""Certification work on one engine: what is entered beyond its technical file and test, and what comes of it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache

from pydantic import Field

from surveyor_app.bundle import load_data
from surveyor_app.domain.base import Model
from surveyor_app.domain.measurement.cycles import Mode
from surveyor_app.domain.measurement.measure_result import Limit
from surveyor_app.domain.values.worked import Worked


class Detail(Model):
    key: str
    title: str
    unit: str | None = None
    """None for text."""
    options: tuple[str, ...] = ()
    clause: str = ""


@cache
def detail_groups() -> dict[str, tuple[Detail, ...]]:
    return {
        group: tuple(Detail(key=key, **each) for key, each in fields.items())
        for group, fields in load_data("code/certification")["details"].items()
    }


@cache
def member_details() -> tuple[Detail, ...]:
    return tuple(Detail(key=key, **each) for key, each in load_data("code/certification")["member"].items())


class Certification(Model):
    """As written, by the keys of resources/code/certification.toml."""

    details: dict[str, str] = Field(default_factory=dict)
    members: tuple[dict[str, str], ...] = ()


@dataclass(frozen=True)
class Recalculation:
    """For another cycle, from the modes that were run (3.2.9)."""

    cycle: str
    nox: Worked | None
    lacking: tuple[Mode, ...]


@dataclass(frozen=True)
class CertificationResult:
    recalculations: tuple[Recalculation, ...] = ()
    parent: Mapping[str, Worked] = field(default_factory=dict)
    """The technical file's own test data, weighted anew, by cycle."""
    family_limit: Limit | None = None
    rated_mep: Worked | None = None
    by_mode: Mapping[int, Mapping[str, Worked]] = field(default_factory=dict)
    """Mean effective pressure and specific fuel consumption, by symbol."""
    intermediate_torque_nm: float | None = None
