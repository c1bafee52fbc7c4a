"""May this part be fitted?"""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from surveyor_app.domain.findings.state import State
from surveyor_app.domain.owner.readiness import SpareCheck
from surveyor_app.domain.owner.spare import Spare
from surveyor_app.domain.ship.ship import Engine
from surveyor_app.domain.technical_file.items import Component
from surveyor_app.domain.values.language import join_words, tr
from surveyor_app.domain.values.marks import is_blank, nearest, normalise
from surveyor_app.rules.unapproved_parts_and_settings import is_approved


class _Slot(NamedTuple):
    """A component of one engine, where a spare could go."""

    engine: Engine
    part: Component


def may_fit(spare: Spare, engines: Sequence[Engine], today: date) -> SpareCheck:
    """Return whether a spare is approved today for the engines and the part that it names, and why."""
    if is_blank(spare.mark):
        cause = tr("No mark is given. A part with no mark cannot be shown to be approved.")
        return SpareCheck(spare, State.OPEN, cause)
    everywhere = []
    for engine in engines:
        if engine.technical_file:
            everywhere += [_Slot(engine, part) for part in engine.technical_file.component]
    meant = [slot for slot in everywhere if _is_meant(spare, slot)]
    if not meant:
        return SpareCheck(spare, State.OPEN, _why_nothing_fits(spare))
    approved = [slot for slot in meant if is_approved(slot.part, spare.mark, today)]
    if approved:
        return SpareCheck(spare, State.OK, _approval_text(approved, meant))
    later_days = list(filter(None, (slot.part.approved_from(spare.mark) for slot in meant)))
    if later_days:
        cause = tr("Do not fit it yet: it is approved from {day}.", day=min(later_days))
        return SpareCheck(spare, State.DEVIATION, cause)
    lines = [tr("Do not fit it: this mark is not approved.")]
    elsewhere = [slot for slot in everywhere if is_approved(slot.part, spare.mark, today)]
    marks = [approved_mark.mark for slot in meant for approved_mark in slot.part.approved]
    if elsewhere:
        lines.append(tr("It is approved only as {where}.", where=_where(elsewhere)))
    elif close := nearest(spare.mark, *marks):
        lines.append(tr("Was {close} meant?", close=close))
    return SpareCheck(spare, State.DEVIATION, " ".join(lines))


def _is_meant(spare: Spare, slot: _Slot) -> bool:
    """Return whether the spare could be for this slot. A blank engine or item stands for any."""
    file = slot.engine.technical_file
    if file is None:
        return False
    engine_names = (normalise(slot.engine.name), normalise(file.engine.model))
    is_its_engine = is_blank(spare.engine) or normalise(spare.engine) in engine_names
    is_its_part = is_blank(spare.item) or file.item_named(spare.item) is slot.part
    return is_its_engine and is_its_part


def _why_nothing_fits(spare: Spare) -> str:
    names = [f'"{name}"' for name in (spare.engine, spare.item) if name.strip()]
    if names:
        return tr("No technical file has a component that fits {names}.", names=join_words(names))
    return tr("No technical file with components is loaded.")


def _approval_text(approved: Sequence[_Slot], meant: Sequence[_Slot]) -> str:
    """Return where the spare is approved, and the engines on which the same part needs another mark."""
    names = {slot.part.name for slot in approved}
    others = [slot for slot in meant if slot not in approved and slot.part.name in names]
    sentences = [tr("Approved as {where}.", where=_where(approved))]
    if others:
        sentences.append(tr("Not as {where}.", where=_where(others)))
    return " ".join(sentences)


def _where(slots: Sequence[_Slot]) -> str:
    engines: dict[str, list[str]] = {}
    for engine, part in slots:
        engines.setdefault(part.name, []).append(engine.name)
    return "; ".join(tr("{item} on {engines}", item=item, engines=join_words(names)) for item, names in engines.items())
