"""The test cycles of 3.2."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from surveyor_app.bundle import load_data

Cycle = Literal["E2", "E3", "D2", "C1"]


@dataclass(frozen=True)
class Mode:
    number: int
    load_pct: int
    """Of rated power; in C1, of the full torque at this speed."""
    weight: Decimal
    speed_pct: int = 100
    section: Literal["rated", "intermediate", "idle"] | None = None
    """C1 only."""
    capped: bool = True
    """Whether the Tier III cap of 3.1.4 applies."""


CYCLES: dict[str, tuple[Mode, ...]] = {
    name: tuple(Mode(number, **mode) for number, mode in enumerate(modes, 1))
    for name, modes in load_data("code/cycles").items()
}
