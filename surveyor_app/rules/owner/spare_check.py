"""May this part be fitted?"""

from collections.abc import Sequence
from datetime import date

from surveyor_app.domain.findings.state import State
from surveyor_app.domain.owner.readiness import SpareCheck
from surveyor_app.domain.owner.spare import Spare
from surveyor_app.domain.ship.ship import Engine
from surveyor_app.domain.technical_file.items import Component
from surveyor_app.domain.values.language import join_words, tr
from surveyor_app.domain.values.marks import is_blank, nearest, normalise

_Slot = tuple[Engine, Component]


def may_fit(spare: Spare, engines: Sequence[Engine], today: date) -> SpareCheck:
    if is_blank(spare.mark):
        return SpareCheck(
            spare, State.OPEN, tr("No mark is given. A part with no mark cannot be shown to be approved.")
        )
    everywhere = [
        (engine, part) for engine in engines if engine.technical_file for part in engine.technical_file.component
    ]
    meant = [slot for slot in everywhere if _is_meant(spare, slot)]
    if not meant:
        named = join_words(f'"{name}"' for name in (spare.engine, spare.item) if name.strip())
        cause = (
            tr("No technical file has a component that fits {names}.", names=named)
            if named
            else tr("No technical file with components is loaded.")
        )
        return SpareCheck(spare, State.OPEN, cause)
    dated = [(slot, since) for slot in meant if (since := slot[1].approved_from(spare.mark))]
    if now := [slot for slot, since in dated if since <= today]:
        names = {part.name for _, part in now}
        others = [slot for slot in meant if slot not in now and slot[1].name in names]
        words = tr("Approved as {where}.", where=_where(now))
        return SpareCheck(
            spare, State.OK, f"{words} {tr('Not as {where}.', where=_where(others))}" if others else words
        )
    if dated:
        return SpareCheck(
            spare,
            State.DEVIATION,
            tr("Do not fit it yet: it is approved from {day}.", day=min(day for _, day in dated)),
        )
    lines = [tr("Do not fit it: this mark is not approved.")]
    if elsewhere := [slot for slot in everywhere if (slot[1].approved_from(spare.mark) or date.max) <= today]:
        lines.append(tr("It is approved only as {where}.", where=_where(elsewhere)))
    elif close := nearest(spare.mark, *[approved.mark for _, part in meant for approved in part.approved]):
        lines.append(tr("Was {close} meant?", close=close))
    return SpareCheck(spare, State.DEVIATION, " ".join(lines))


def _is_meant(spare: Spare, slot: _Slot) -> bool:
    engine, part = slot
    file = engine.technical_file
    right_engine = is_blank(spare.engine) or (
        file and normalise(spare.engine) in map(normalise, (engine.name, file.engine.model))
    )
    return bool(right_engine and file and (is_blank(spare.item) or file.item_named(spare.item) is part))


def _where(slots: Sequence[_Slot]) -> str:
    engines: dict[str, list[str]] = {}
    for engine, part in slots:
        engines.setdefault(part.name, []).append(engine.name)
    return "; ".join(tr("{item} on {engines}", item=item, engines=join_words(names)) for item, names in engines.items())
