"""What an engine's earlier surveys hand on to it."""

from collections import Counter
from collections.abc import Callable, Sequence

from surveyor_app.domain.findings.finding import Severity
from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.domain.register.register_entry import EngineHistory, MissingEntry, RegisterEntry
from surveyor_app.domain.ship.ship import Engine
from surveyor_app.domain.survey.survey import Inspection
from surveyor_app.domain.technical_file.technical_file import EngineIdentity
from surveyor_app.domain.values.marks import normalise
from surveyor_app.rules.old_format import entries_from_copies
from surveyor_app.rules.record_book.entry_checks import entry_line
from surveyor_app.rules.register.register_step import RegisterStep
from surveyor_app.rules.register.visit import Visit
from surveyor_app.rules.technical_file.file_changes import changes_between

_LEFT_OUT_OF_THE_REPLAY = ("unreadable-entry", "unknown-item", "unconfirmed-entry")

BookComparison = tuple[frozenset[str], tuple[MissingEntry, ...]]


def belongs_to(engine: Engine, identity: EngineIdentity | None, engine_id: str, engines: Sequence[Engine]) -> bool:
    """Whether what was found on `identity`, under `engine_id`, is this engine's.

    It goes to the engine with that maker and serial number. If the ship has none, it stays where it was found, so
    that loading another technical file does not lose it.
    """
    if identity and identity.matches(engine.identity):
        return True
    if engine.id != engine_id:
        return False
    return identity is None or not any(identity.matches(other.identity) for other in engines)


def history_of(
    engine: Engine,
    book: Sequence[BookEntry],
    inspection: Inspection,
    visits: Sequence[Visit],
    engines: Sequence[Engine],
    compare: Callable[[Sequence[BookEntry], Sequence[Visit]], BookComparison],
) -> EngineHistory:
    """`visits` are those of all the ship's engines in all earlier surveys, the oldest first.

    `compare` is `compare_books`, which a caller may remember the results of.
    """
    entries: dict[str, RegisterEntry] = {}
    survey_dates = {visit.survey.date for visit in visits}
    own = [visit for visit in visits if belongs_to(engine, visit.engine.identity, visit.engine.id, engines)]
    for visit in own:
        if visit.old_format:
            entries = {e.id: e for e in entries_from_copies(visit.inspection, visit.engine, survey_dates)} | entries
        entries = _after(entries, visit)
    entries = {entry.id: entry for entry in entries_from_copies(inspection, engine, survey_dates)} | entries
    register = tuple(
        _if_back_on_board(entry, engine)
        for entry in entries.values()
        if not _is_another_engines(entry, engine, engines)
    )
    if not any(visit.survey.issued and not visit.replaced for visit in visits):
        return EngineHistory.model_construct(register_entries=register)
    finalised = [visit for visit in own if visit.survey.issued and not visit.replaced]
    of_this_serial = [
        visit for visit in finalised if engine.identity and engine.identity.matches(visit.engine.identity)
    ]
    surveyed, missing = compare(book, of_this_serial)
    old_file = next(filter(None, (visit.engine.technical_file for visit in reversed(finalised))), None)
    return EngineHistory.model_construct(
        register_entries=register,
        surveyed_entries=surveyed,
        missing_entries=missing,
        finalised_on=finalised[-1].survey.date if finalised else None,
        file_changes=changes_between(old_file, engine.technical_file) if old_file and engine.technical_file else (),
        was_subject=bool(finalised and finalised[-1].subject_to_regulation),
    )


def _is_another_engines(entry: RegisterEntry, engine: Engine, engines: Sequence[Engine]) -> bool:
    if entry.engine is None or entry.engine.matches(engine.identity):
        return False
    return any(entry.engine.matches(other.identity) for other in engines)


def _if_back_on_board(entry: RegisterEntry, engine: Engine) -> RegisterEntry:
    was_taken_off = entry.ending is not None and entry.ending.kind in ("engine-replaced", "engine-removed")
    if was_taken_off and entry.engine and entry.engine.matches(engine.identity):
        return entry.model_copy(update={"ending": None, "ended_on": None})
    return entry


def _is_graver(entry: RegisterEntry, other: RegisterEntry) -> bool:
    return entry.severity is Severity.DEVIATION and other.severity is not Severity.DEVIATION


def _after(entries: dict[str, RegisterEntry], visit: Visit) -> dict[str, RegisterEntry]:
    """Return the register after a visit. What a finalised report says of an entry stands."""
    if visit.replaced:
        return _with_raised(entries, visit)
    if visit.register is None:
        return {entry.id: entry for entry in RegisterStep(list(entries.values()), visit).entries}
    after = {entry.id: entry for entry in visit.register}
    unknown = []
    for entry in entries.values():
        known = after.get(entry.id)
        if known is None or (entry.lasts and _is_graver(entry, known)):
            unknown.append(entry)
        elif entry.ended_on and known.lasts and known.last_found_on <= entry.ended_on < visit.survey.date:
            # A revision of an earlier report has ended it, and this visit did not find it again.
            after[entry.id] = entry
    for entry, advanced in zip(unknown, RegisterStep(unknown, visit).earlier_entries, strict=True):
        # The surveyor must accept what only the records have ended, and this one never knew of it.
        needs_accepting = entry.lasts and advanced.ending and advanced.ending.kind in ("book-entry", "amendment")
        after[entry.id] = entry if needs_accepting else advanced
    return after


def _with_raised(entries: dict[str, RegisterEntry], visit: Visit) -> dict[str, RegisterEntry]:
    """Return the register with what a replaced revision left lasting, and with what had ended before it."""
    after = dict(entries)
    if visit.register is None:
        lasting = [entry for entry in entries.values() if entry.lasts]
        left = RegisterStep(lasting, visit).entries
    else:
        left = visit.register
    for entry in left:
        known = after.get(entry.id)
        if known is None:
            if entry.lasts or (entry.ended_on and entry.ended_on < visit.survey.date):
                after[entry.id] = entry
        elif entry.lasts and (
            _is_graver(entry, known) or entry.last_found_on > (known.ended_on or known.last_found_on)
        ):
            after[entry.id] = entry
    return after


def _as_it_stands(entry: BookEntry) -> tuple[object, ...]:
    return (*map(normalise, (*entry_line(entry), entry.signed_by, entry.dismissed_by)), entry.struck_out, entry.removed)


def _as_first_written(entry: BookEntry) -> tuple[str, ...]:
    cells = entry.corrections[0].before if entry.corrections else entry.cells
    keys = ("date",) if entry.text else ("date", "item", "cylinder", "old", "new")
    return (*(normalise(cells[key]) for key in keys), normalise(entry.text))


def compare_books(book: Sequence[BookEntry], visits: Sequence[Visit]) -> BookComparison:
    """Return the entries that a finalised survey contained as they are now, and those that it saw and are gone.

    Entries are compared by what they say, since another copy of the ship knows them by other ids.
    """
    seen: Counter[tuple[object, ...]] = Counter()
    for visit in visits:
        not_judged = {finding.source for finding in visit.findings if finding.rule in _LEFT_OUT_OF_THE_REPLAY}
        seen |= Counter(_as_it_stands(entry) for entry in visit.book if entry.id not in not_judged)
    surveyed = set()
    for entry in book:
        line = _as_it_stands(entry)
        if seen[line] > 0:
            seen[line] -= 1
            surveyed.add(entry.id)
    counting = {entry.id: entry for entry in book if not entry.removed}
    missing: dict[str, MissingEntry] = {}
    for visit in visits:
        counted_then = [entry for entry in visit.book if not (entry.removed or entry.struck_out or entry.dismissed_by)]
        gone = [entry for entry in counted_then if entry.id not in counting]
        if not gone:
            continue
        ids_then = {entry.id for entry in counted_then}
        twins = Counter(_as_first_written(entry) for entry in counting.values() if entry.id not in ids_then)
        for entry in gone:
            line = _as_first_written(entry)
            if twins[line] > 0:
                twins[line] -= 1
            else:
                missing[entry.id] = MissingEntry(id=entry.id, cells=entry_line(entry))
    return frozenset(surveyed), tuple(missing.values())
