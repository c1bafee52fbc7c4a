"""The test cycles of 3.2."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Literal

from surveyor_app.bundle import load_data

Cycle = Literal["E2", "E3", "D2", "C1"]


@dataclass(frozen=True)
class Mode:
    """One load point of a test cycle."""

    number: int
    load_pct: int
    """In per cent of rated power. In C1, in per cent of the full torque at this speed."""
    weight: Decimal
    speed_pct: int = 100
    section: Literal["rated", "intermediate", "idle"] | None = None
    """Only the modes of C1 have a section."""
    capped: bool = True
    """Whether the Tier III cap of 3.1.4 applies."""


def _numbered_modes(modes: list[dict[str, Any]]) -> tuple[Mode, ...]:
    return tuple(Mode(number, **fields) for number, fields in enumerate(modes, 1))


CYCLES: dict[str, tuple[Mode, ...]] = {name: _numbered_modes(modes) for name, modes in load_data("code/cycles").items()}
