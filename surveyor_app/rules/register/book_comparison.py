"""Compares today's record book with the books that finalised surveys contained.

Entries are compared by what they say, since another copy of the ship knows them by other ids.
"""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.domain.register.register_entry import MissingEntry
from surveyor_app.domain.values.marks import normalise
from surveyor_app.rules.record_book.entry_checks import entry_line
from surveyor_app.rules.register.visit import Visit

_LEFT_OUT_OF_THE_REPLAY = ("unreadable-entry", "unknown-item", "unconfirmed-entry")


class BookComparison(NamedTuple):
    surveyed_ids: frozenset[str]
    """The entries that a finalised survey contained as they are now."""
    missing: tuple[MissingEntry, ...]
    """The entries that a finalised survey saw, and that are gone."""


def compare_books(book: Sequence[BookEntry], visits: Sequence[Visit]) -> BookComparison:
    return BookComparison(_surveyed_ids(book, visits), _missing_entries(book, visits))


def _surveyed_ids(book: Sequence[BookEntry], visits: Sequence[Visit]) -> frozenset[str]:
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
    return frozenset(surveyed)


def _missing_entries(book: Sequence[BookEntry], visits: Sequence[Visit]) -> tuple[MissingEntry, ...]:
    counting = {entry.id: entry for entry in book if not entry.removed}
    missing: dict[str, MissingEntry] = {}
    for visit in visits:
        counted_then = [entry for entry in visit.book if not (entry.removed or entry.struck_out or entry.dismissed_by)]
        gone = [entry for entry in counted_then if entry.id not in counting]
        if not gone:
            continue
        ids_then = {entry.id for entry in counted_then}
        under_other_ids = Counter(_as_first_written(entry) for entry in counting.values() if entry.id not in ids_then)
        for entry in gone:
            line = _as_first_written(entry)
            if under_other_ids[line] > 0:
                under_other_ids[line] -= 1
            else:
                missing[entry.id] = MissingEntry(id=entry.id, cells=entry_line(entry))
    return tuple(missing.values())


def _as_it_stands(entry: BookEntry) -> tuple[object, ...]:
    texts = (*entry_line(entry), entry.signed_by, entry.dismissed_by)
    return (*map(normalise, texts), entry.struck_out, entry.removed)


def _as_first_written(entry: BookEntry) -> tuple[str, ...]:
    cells = entry.first_cells
    if entry.text:
        return normalise(cells["date"]), normalise(entry.text)
    return tuple(normalise(cells[key]) for key in ("date", "item", "cylinder", "old", "new"))
