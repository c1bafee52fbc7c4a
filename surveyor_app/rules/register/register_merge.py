"""Puts together what the reports and the open surveys say of an engine's register.

They do not always agree. A report is never changed, so it does not know of a later revision of an earlier report,
or of a report that was merged in from another copy of the ship.
"""

from collections.abc import Iterable

from surveyor_app.domain.register.register_entry import RegisterEntry
from surveyor_app.domain.ship.ship import Engine
from surveyor_app.rules.findings.subjects import subject_of
from surveyor_app.rules.register.endings import ENDED_BY_RECORDS, comes_after
from surveyor_app.rules.register.register_step import RegisterStep
from surveyor_app.rules.register.visit import Visit

Register = dict[str, RegisterEntry]
"""The entries by their ids."""


def by_id(entries: Iterable[RegisterEntry]) -> Register:
    return {entry.id: entry for entry in entries}


def after_visit(before: Register, visit: Visit) -> Register:
    """Return the register after a visit. What the visit says of an entry stands, if it knew all about that entry."""
    if visit.replaced:
        return _after_replaced_visit(before, visit)
    if visit.register is None:
        return by_id(RegisterStep(list(before.values()), visit).entries)
    after = by_id(visit.register)
    to_judge_again = []
    for entry in before.values():
        as_left = after.get(entry.id)
        if as_left is None or _knew_too_little(visit, as_left, entry):
            to_judge_again.append(entry)
        elif _was_ended_before(visit, as_left, entry):
            after[entry.id] = entry
    judged = RegisterStep(to_judge_again, visit).earlier_entries
    for entry, judged_entry in zip(to_judge_again, judged, strict=True):
        if entry.lasts and judged_entry.ending and judged_entry.ending.kind in ENDED_BY_RECORDS:
            # The surveyor must accept what only the records have ended, and this surveyor was never asked.
            after[entry.id] = entry
        else:
            after[entry.id] = _with_repair_of_the_same_thing(judged_entry, visit)
    return after


def _with_repair_of_the_same_thing(entry: RegisterEntry, visit: Visit) -> RegisterEntry:
    """Return the entry as ended, if the visit saw the same part put right under an entry that it knew of."""
    if not entry.lasts or entry.action_only or not comes_after(entry, visit):
        return entry
    file = visit.engine.technical_file
    for other in visit.register or ():
        is_repaired_here = other.ended_in == visit.survey.id and other.ending and other.ending.kind == "put-right-to"
        is_same_thing = subject_of(other.finding, file) == subject_of(entry.finding, file)
        if is_repaired_here and is_same_thing and entry.was_found_on(other.engine):
            return entry.model_copy(
                update={"ending": other.ending, "ended_on": other.ended_on, "ended_in": other.ended_in}
            )
    return entry


def _knew_too_little(visit: Visit, as_left: RegisterEntry, entry: RegisterEntry) -> bool:
    """Return whether `entry`, as it is now known, is worse than what the visit started from."""
    if not entry.lasts:
        return False
    if entry.is_graver_than(as_left):
        return True
    if entry.last_found_on > as_left.last_found_on or entry.survey_began > as_left.survey_began:
        return True
    # The visit only took the ending over from a survey that no longer has it.
    return not as_left.lasts and as_left.ended_in != visit.survey.id


def _was_ended_before(visit: Visit, as_left: RegisterEntry, entry: RegisterEntry) -> bool:
    """Return whether a revision of an earlier report has ended an entry that the visit merely carried on."""
    if entry.ended_on is None or not as_left.lasts or as_left.is_graver_than(entry):
        return False
    if entry.ended_on == visit.survey.date and as_left.survey_began > entry.survey_began:
        # The visit found it again on the same day, perhaps after it was ended.
        return False
    return as_left.last_found_on <= entry.ended_on <= visit.survey.date


def _after_replaced_visit(before: Register, visit: Visit) -> Register:
    """Return the register with what a replaced revision left lasting, and with what had ended before it."""
    left = visit.register
    if left is None:
        left = RegisterStep([entry for entry in before.values() if entry.lasts], visit).entries
    after = dict(before)
    for entry in left:
        known = after.get(entry.id)
        if known is None:
            had_ended_before = entry.ended_on is not None and entry.ended_on < visit.survey.date
            if entry.lasts or had_ended_before:
                after[entry.id] = entry
        elif entry.lasts and _adds_to(entry, known):
            after[entry.id] = entry
    return after


def _adds_to(entry: RegisterEntry, known: RegisterEntry) -> bool:
    """Return whether an entry is graver than what is known of it, or was found again after that."""
    known_until = known.ended_on or known.last_found_on
    return entry.is_graver_than(known) or entry.last_found_on > known_until


def after_visit_to_another(before: Register, visit: Visit, engine: Engine) -> Register:
    """Return the register with the entries of `engine` that a visit holds under another engine's technical file.

    The other engine's evidence ends none of them. Only the survey that raised one can withdraw it there.
    """
    after = dict(before)
    for entry in visit.register or ():
        if not entry.was_found_on(engine.identity):
            continue
        is_withdrawn = entry.ending is not None and entry.ending.kind == "withdrawn"
        if (is_withdrawn and entry.ended_in == visit.survey.id and not visit.replaced) or entry.id not in after:
            after[entry.id] = entry
    return after
