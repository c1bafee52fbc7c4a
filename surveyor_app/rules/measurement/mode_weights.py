"""Whether the modes that were run are enough, and what each then weighs (6.4.6.4, 6.4.6.5, appendix VIII 6)."""

from collections.abc import Sequence
from decimal import Decimal

from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.measurement.cycles import CYCLES, Mode
from surveyor_app.domain.measurement.sheet import Sheet
from surveyor_app.domain.values.worked import Worked
from surveyor_app.formulas import emission

TOO_FEW = rule_named("too-few-modes")


def revised_weights(modes: Sequence[Mode]) -> dict[int, Worked]:
    """Return the weighting factor of each mode that was run, scaled so that the factors add up to 1."""
    nominal = {mode.number: mode.weight for mode in modes}
    return {number: emission.revised_weight(number, nominal) for number in nominal}


def too_few_modes(sheet: Sheet, modes: Sequence[Mode]) -> Finding | None:
    """Return a finding if these modes are not enough for a result."""
    cycle = CYCLES[sheet.cycle]
    missing = [mode.number for mode in cycle if mode not in modes]
    if sheet.on_bed and missing:
        return TOO_FEW.finding("on-bed", missing=missing)
    if sheet.cycle == "C1":
        sections_needed = {str(mode.section) for mode in cycle}
        sections_run = {str(mode.section) for mode in modes}
        lacking = sorted(sections_needed - sections_run)
        if lacking:
            return TOO_FEW.finding("c1", lacking=lacking)
        return None
    total = sum((mode.weight for mode in modes), Decimal(0))
    if total <= Decimal("0.5"):
        return TOO_FEW.finding(total=total)
    return None
