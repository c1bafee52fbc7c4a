"""Edits to an engine's record book."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from functools import partial

from surveyor_app.domain.errors import InvalidField, UnreadableValue
from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.record_book.book_entry import BookCorrection, BookEntry
from surveyor_app.domain.record_book.free_text import Reading, read_line
from surveyor_app.domain.record_book.replay_result import LastSurvey
from surveyor_app.domain.ship.ship import Engine
from surveyor_app.domain.ship.ship_data import ShipData
from surveyor_app.domain.technical_file.items import Component, Setting
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.language import tr
from surveyor_app.domain.values.marks import is_blank, normalise
from surveyor_app.rules.checklist.found_values import check_engine
from surveyor_app.rules.record_book.approved_values import read_cylinders, read_value
from surveyor_app.rules.record_book.replay import replay_book
from surveyor_app.services.workspace.workspace import Edit


@dataclass(frozen=True)
class Comparison:
    """A book in a file against the one in the ship file."""

    new: tuple[BookEntry, ...]
    known: int
    absent: tuple[BookEntry, ...]
    """Imported before, and not in this file."""


def substance(entry: BookEntry) -> tuple[str, ...]:
    """As it first came, so that a row that was corrected here is still known when its file is imported again."""
    cells = entry.corrections[0].before if entry.corrections else entry.cells
    if entry.text:
        return (
            normalise(cells["date"]),
            normalise(entry.text),
            normalise(entry.beside_text),
            normalise(cells["signed_by"]),
        )
    return tuple(normalise(text) for key, text in cells.items() if key != "remarks")


def compare(book: Sequence[BookEntry], incoming: Sequence[BookEntry]) -> Comparison:
    book = [entry for entry in book if not entry.removed]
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


def appended(data: ShipData, engine_id: str, entries: Sequence[BookEntry]) -> list[BookEntry]:
    book = data.book(engine_id)
    start = book[-1].position + 1 if book else 0
    return [entry.model_copy(update={"engine_id": engine_id, "position": start + i}) for i, entry in enumerate(entries)]


def _in_order_of(
    book: Sequence[BookEntry], incoming: Sequence[BookEntry], dropped: Sequence[BookEntry]
) -> list[BookEntry]:
    """The file's rows and then the typed ones. A row that was already here keeps its identity, and so its decisions."""
    gone = {entry.id for entry in dropped}
    known: dict[tuple[str, ...], list[BookEntry]] = {}
    for entry in book:
        if entry.id not in gone and not entry.removed:
            known.setdefault(substance(entry), []).append(entry)
    rows = [
        same.pop(0).replace(row=entry.row) if (same := known.get(substance(entry))) else entry for entry in incoming
    ]
    return rows + sorted((entry for same in known.values() for entry in same), key=lambda entry: entry.position)


def import_book(
    data: ShipData,
    engine_id: str,
    incoming: Sequence[BookEntry],
    *,
    replace: bool = False,
) -> Edit:
    """Add the rows that are new.

    With `replace`, the rows that were imported before and are not in the file are marked as removed.
    """
    book = data.book(engine_id)
    compared = compare(book, incoming)
    if not replace:
        rows = _taken_back(book, compared.new)
        returned = [row for row in rows if row.engine_id]
        new = appended(data, engine_id, [row for row in rows if not row.engine_id])
        return Edit(tr("Import the record book"), [*returned, *new])
    rows = _taken_back(book, _in_order_of(book, incoming, compared.absent))
    return Edit(tr("Import the record book"), appended(data, engine_id, _with_removed(book, rows)))


def _with_removed(book: Sequence[BookEntry], rows: Sequence[BookEntry]) -> list[BookEntry]:
    """Return the rows with each entry that they lack, marked as removed, after the entry that it followed."""
    kept = {row.id for row in rows}
    following: dict[str | None, list[BookEntry]] = {}
    above = None
    for entry in book:
        if entry.id in kept:
            above = entry.id
        else:
            following.setdefault(above, []).append(entry.replace(removed=True))
    return [*following.get(None, ()), *(entry for row in rows for entry in (row, *following.get(row.id, ())))]


def _taken_back(book: Sequence[BookEntry], rows: Sequence[BookEntry]) -> list[BookEntry]:
    """A row that an earlier import removed, and that has come again, is the same entry in its old place."""
    known = {entry.id for entry in book}
    removed: dict[tuple[str, ...], list[BookEntry]] = {}
    for entry in book:
        if entry.removed:
            removed.setdefault(substance(entry), []).append(entry)
    taken = []
    for row in rows:
        same = removed.get(substance(row)) if removed and row.id not in known else None
        taken.append(same.pop(0).replace(removed=False, row=row.row) if same else row)
    return taken


def add_entry(data: ShipData, engine_id: str, entry: BookEntry) -> Edit:
    return Edit(tr("Add a record book entry"), appended(data, engine_id, [entry]), types_a_value=True)


def try_entry(data: ShipData, engine: Engine, today: date, entry: BookEntry) -> list[Finding]:
    """What the check would say of this entry if it were in the book."""
    if (file := engine.technical_file) is None:
        return []
    book, item = data.book(engine.id), file.item_named(entry.item)
    entry = entry.replace(text="", dismissed_by="")
    whole = [entry if each.id == entry.id else each for each in book] if entry.engine_id else [*book, entry]
    # Only the entries on the same item and the one above can bear on it.
    above = whole[max(next(n for n, each in enumerate(whole) if each is entry) - 1, 0)]
    bearing = [each for each in whole if each is above or file.item_named(each.item) is item]
    result = check_engine(replay_book(file, bearing, today, LastSurvey()), ())
    return result.by_source.get(entry.id, [])


def correct_entry(entry: BookEntry, cells: Mapping[str, str], by: str, reason: str, now: datetime) -> Edit:
    """The original stays in the entry, with who changed it, why and when."""
    if dict(cells) == entry.cells:
        return Edit(tr("Correct a record book entry"))
    corrected = _amended(entry, by, reason, now).replace(**cells)
    if corrected.item and corrected.new:
        corrected = corrected.replace(dismissed_by="", confirmed_by=by if entry.text else entry.confirmed_by)
    return Edit(tr("Correct a record book entry"), [corrected], types_a_value=True)


def strike_out(entry: BookEntry, by: str, reason: str, now: datetime) -> Edit:
    return Edit(
        tr("Strike out a record book entry"),
        [_amended(entry, by, reason, now).replace(struck_out=True)],
        types_a_value=True,
    )


def _amended(entry: BookEntry, by: str, reason: str, now: datetime) -> BookEntry:
    correction = BookCorrection(at=now.replace(microsecond=0), by=by, reason=reason, before=entry.cells)
    return entry.replace(corrections=(*entry.corrections, correction))


def needs_reading(file: TechnicalFile, entry: BookEntry) -> bool:
    """Whether a person has to say what the entry is about."""
    return entry.unconfirmed or not (
        entry.struck_out or entry.removed or entry.dismissed_by or file.item_named(entry.item)
    )


def reading_of(file: TechnicalFile, entry: BookEntry) -> list[Reading]:
    return read_line(file, entry)


def confirm_entry(engine: Engine, entry: BookEntry, said: Reading, by: str, *, further: bool = False) -> Edit:
    """The book's own name for the item becomes an alias.

    A `further` change of the same line gets its own entry. So does each that the line seems to name, unconfirmed.
    """
    file, item = engine.technical_file, said.item
    if file is None or not isinstance(item, Component | Setting):
        raise InvalidField("item", tr("choose the item."))
    if not entry.text and is_blank(entry.item):
        raise InvalidField("item", tr("this entry names no item. Correct it, or dismiss it."))
    readings = read_line(file, entry)
    if not entry.text:
        # What the book has in columns changes only by a correction, which leaves a trace.
        said = Reading(item, entry.item, entry.cylinder, entry.old, entry.new)
    for key, read, text in (("cylinder", partial(read_cylinders, file), said.cylinder), ("new", read_value, said.new)):
        try:
            if entry.text:
                read(item, text)
        except UnreadableValue as error:
            raise InvalidField(key, str(error)) from None
    if not is_blank(said.called) and file.item_named(said.called) is None:
        known = item.replace(aliases=(*item.aliases, said.called))
        file = file.replace(**{item.kind: [known if each is item else each for each in getattr(file, item.kind)]})
    name = item.name if entry.text else entry.item
    confirmed = entry.replace(item=name, cylinder=said.cylinder, old=said.old, new=said.new, confirmed_by=by)
    if further:
        confirmed = confirmed.replace(id=BookEntry().id, text="", remarks=entry.words, row=None)
    others = [
        entry.replace(id=BookEntry().id, text=each.words, cylinder=each.cylinder, remarks=entry.words, row=None)
        for each in (readings[1:] if entry.unconfirmed and not further else ())
    ]
    return Edit(
        tr("Confirm a record book entry"), [confirmed, *others, engine.replace(technical_file=file)], types_a_value=True
    )


def dismiss_entry(entry: BookEntry, by: str) -> Edit:
    return Edit(tr("Dismiss a record book entry"), [entry.replace(dismissed_by=by)], types_a_value=True)
