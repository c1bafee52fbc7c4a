"""Whether the modes that were run are enough, and what each then weighs (6.4.6.4, 6.4.6.5, appendix VIII 6)."""

from collections.abc import Sequence
from decimal import Decimal

from surveyor_app.domain.cycles import CYCLES, Mode
from surveyor_app.domain.findings import Area, Finding, Rule
from surveyor_app.domain.language import listed, tr
from surveyor_app.domain.sheet import Sheet
from surveyor_app.domain.worked import Worked
from surveyor_app.formulas import emission

_NAME = "too-few-modes"


def revised_weights(modes: Sequence[Mode]) -> dict[int, Worked]:
    nominal = {mode.number: mode.weight for mode in modes}
    return {number: emission.revised_weight(number, nominal) for number in nominal}


def too_few_modes(sheet: Sheet, modes: Sequence[Mode]) -> Finding | None:
    cycle = CYCLES[sheet.cycle]
    if sheet.on_bed and (missing := [m.number for m in cycle if m not in modes]):
        text = tr("Pre-certification needs every mode of the cycle. Missing: {missing}.")
        return Rule(_NAME, "5.9.5.1", Area.MEASUREMENT).finding(text, missing=listed(missing))
    if sheet.cycle == "C1":
        lacking = sorted({str(m.section) for m in cycle} - {str(m.section) for m in modes})
        text = tr("Cycle C1 needs a mode at rated, at intermediate and at idle speed. Missing: {lacking}.")
        return Rule(_NAME, "6.4.6.5", Area.MEASUREMENT).finding(text, lacking=listed(lacking)) if lacking else None
    if (total := sum((mode.weight for mode in modes), Decimal(0))) <= Decimal("0.5"):
        text = tr("The modes that were run weigh {total} together; they must weigh more than 0.5.")
        return Rule(_NAME, "6.4.6.4", Area.MEASUREMENT).finding(text, total=total)
    return None
