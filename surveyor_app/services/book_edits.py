"""Edits to an engine's record book."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from surveyor_app.domain.findings import Finding
from surveyor_app.domain.language import tr
from surveyor_app.domain.marks import fold
from surveyor_app.domain.ship import BookEntry, Engine
from surveyor_app.domain.ship_data import ShipData
from surveyor_app.domain.survey import Answer, Inspection, Survey
from surveyor_app.rules.check.inspection import check_engine
from surveyor_app.rules.check.replay import replay_book
from surveyor_app.services.workspace import Edit

ENTERED = "book-entered"
"""The question that importing a book answers."""


@dataclass(frozen=True)
class Comparison:
    """A book in a file against the one in the ship file."""

    new: tuple[BookEntry, ...]
    known: int
    absent: tuple[BookEntry, ...]
    """Imported before, and not in this file."""


def substance(entry: BookEntry) -> tuple[str, ...]:
    return tuple(map(fold, (entry.date, entry.item, entry.cylinder, entry.old, entry.new, entry.signed_by)))


def compare(book: Sequence[BookEntry], incoming: Sequence[BookEntry]) -> Comparison:
    unmatched = Counter(map(substance, book))
    new = []
    for entry in incoming:
        if unmatched[substance(entry)]:
            unmatched[substance(entry)] -= 1
        else:
            new.append(entry)
    absent = []
    for entry in reversed(book):
        if entry.row is not None and unmatched[substance(entry)]:
            unmatched[substance(entry)] -= 1
            absent.append(entry)
    return Comparison(tuple(new), len(incoming) - len(new), tuple(reversed(absent)))


def _appended(data: ShipData, engine_id: str, entries: Sequence[BookEntry]) -> list[BookEntry]:
    book = data.book(engine_id)
    start = book[-1].position + 1 if book else 0
    return [entry.model_copy(update={"engine_id": engine_id, "position": start + i}) for i, entry in enumerate(entries)]


def import_book(
    data: ShipData,
    engine_id: str,
    incoming: Sequence[BookEntry],
    inspection: Inspection | None,
    *,
    replace: bool = False,
) -> Edit:
    """Adds the rows that are new. With `replace` the file's rows take the place of all that were imported before."""
    book = data.book(engine_id)
    dropped = [entry for entry in book if entry.row is not None] if replace else []
    kept = [entry for entry in book if entry.row is None] if replace else list(book)
    added = _appended(data, engine_id, compare(kept, incoming).new)
    if replace and added:
        # Typed entries stay after the imported ones, as they were.
        added += [entry.replace(position=added[-1].position + 1 + i) for i, entry in enumerate(kept)]
    answered = [inspection.replace(answers=inspection.answers | {ENTERED: Answer(reply="yes")})] if inspection else []
    return Edit(tr("Import the record book"), [*added, *answered], dropped)


def add_entry(data: ShipData, engine_id: str, entry: BookEntry) -> Edit:
    return Edit(tr("Add a record book entry"), _appended(data, engine_id, [entry]))


def try_entry(data: ShipData, engine: Engine, survey: Survey, entry: BookEntry) -> list[Finding]:
    """What the check would say of this entry if it were in the book."""
    if (file := engine.technical_file) is None:
        return []
    book, item = data.book(engine.id), file.item_named(entry.item)
    whole = [entry if each.id == entry.id else each for each in book] if entry.engine_id else [*book, entry]
    # Only the entries on the same item and the one above can bear on it.
    above = whole[max(whole.index(entry) - 1, 0)]
    bearing = [each for each in whole if each is above or file.item_named(each.item) is item]
    result = check_engine(replay_book(file, bearing, survey.date, survey.last_survey_on), ())
    return result.by_source.get(entry.id, [])


def change_entry(entry: BookEntry) -> Edit:
    return Edit(tr("Change a record book entry"), [entry])


def remove_entry(entry: BookEntry) -> Edit:
    return Edit(tr("Remove a record book entry"), remove=[entry])
