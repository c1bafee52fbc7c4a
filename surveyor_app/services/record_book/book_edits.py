"""Edits to an engine's record book."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime

from surveyor_app.domain.errors import InvalidField, UnreadableValue
from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.record_book.book_entry import JUDGED_CELLS, BookCorrection, BookEntry
from surveyor_app.domain.record_book.free_text import Reading, read_line
from surveyor_app.domain.record_book.replay_result import LastSurvey
from surveyor_app.domain.ship.ship import Engine
from surveyor_app.domain.ship.ship_data import ShipData
from surveyor_app.domain.technical_file.items import Component, Setting
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.language import tr
from surveyor_app.domain.values.marks import is_blank, normalise
from surveyor_app.rules.checklist.found_values import check_engine
from surveyor_app.rules.record_book.replay import replay_book
from surveyor_app.rules.unapproved_parts_and_settings import read_cylinders, read_value
from surveyor_app.services.workspace.workspace import Edit


@dataclass(frozen=True)
class Comparison:
    """A book in a file against the one in the ship file."""

    new: tuple[BookEntry, ...]
    known: int
    absent: tuple[BookEntry, ...]
    """Imported before, and not in this file."""


def substance(entry: BookEntry) -> tuple[str, ...]:
    """Return what tells an entry from any other.

    It is taken from before any correction, so that a corrected row is still known when its file is imported again.
    """
    cells = entry.first_cells
    if entry.text:
        return tuple(map(normalise, (cells["date"], entry.text, entry.beside_text, cells["signed_by"])))
    return tuple(normalise(cells[key]) for key in JUDGED_CELLS)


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
    """Return the entries with the positions that follow the engine's last one."""
    book = data.book(engine_id)
    start = book[-1].position + 1 if book else 0
    return [
        entry.model_copy(update={"engine_id": engine_id, "position": position})
        for position, entry in enumerate(entries, start)
    ]


def by_substance(entries: Iterable[BookEntry]) -> dict[tuple[str, ...], list[BookEntry]]:
    grouped: dict[tuple[str, ...], list[BookEntry]] = {}
    for entry in entries:
        grouped.setdefault(substance(entry), []).append(entry)
    return grouped


def _in_order_of(
    book: Sequence[BookEntry], incoming: Sequence[BookEntry], dropped: Sequence[BookEntry]
) -> list[BookEntry]:
    """Return the file's rows and then the typed ones. A row that was here keeps its id, and so its decisions."""
    dropped_ids = {entry.id for entry in dropped}
    known = by_substance(entry for entry in book if entry.id not in dropped_ids and not entry.removed)
    rows = []
    for entry in incoming:
        if twins := known.get(substance(entry)):
            rows.append(twins.pop(0).replace(row=entry.row))
        else:
            rows.append(entry)
    typed = [entry for twins in known.values() for entry in twins]
    return rows + sorted(typed, key=lambda entry: entry.position)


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
    entries = list(following.get(None, ()))
    for row in rows:
        entries.append(row)
        entries += following.get(row.id, ())
    return entries


def _taken_back(book: Sequence[BookEntry], rows: Sequence[BookEntry]) -> list[BookEntry]:
    """Return the rows, with the old entry in place of each that an earlier import had removed."""
    removed = by_substance(entry for entry in book if entry.removed)
    if not removed:
        return list(rows)
    known_ids = {entry.id for entry in book}
    taken = []
    for row in rows:
        twins = removed.get(substance(row))
        if twins and row.id not in known_ids:
            taken.append(twins.pop(0).replace(removed=False, row=row.row))
        else:
            taken.append(row)
    return taken


def add_entry(data: ShipData, engine_id: str, entry: BookEntry) -> Edit:
    return Edit(tr("Add a record book entry"), appended(data, engine_id, [entry]), types_a_value=True)


def try_entry(data: ShipData, engine: Engine, today: date, entry: BookEntry) -> list[Finding]:
    """Return what the check would say of this entry if it were in the book."""
    file = engine.technical_file
    if file is None:
        return []
    entry = entry.replace(text="", dismissed_by="")
    book = list(data.book(engine.id))
    ids = [other.id for other in book]
    index = ids.index(entry.id) if entry.id in ids else len(book)
    book[index : index + 1] = [entry]
    # Only the entries on the same item, and the one above, can bear on it.
    item = file.item_named(entry.item)
    above = book[max(index - 1, 0)]
    bearing = [other for other in book if other is above or file.item_named(other.item) is item]
    result = check_engine(replay_book(file, bearing, today, LastSurvey()), ())
    return result.by_source.get(entry.id, [])


def correct_entry(entry: BookEntry, cells: Mapping[str, str], by: str, reason: str, now: datetime) -> Edit:
    """Correct an entry. The original stays in it, with who changed it, why and when."""
    if dict(cells) == entry.cells:
        return Edit(tr("Correct a record book entry"))
    corrected = _amended(entry, by, reason, now).replace(**cells)
    if corrected.item and corrected.new:
        corrected = corrected.replace(dismissed_by="")
        if entry.text:
            corrected = corrected.replace(confirmed_by=by)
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
    """Return whether a person has to say what the entry is about."""
    if entry.unconfirmed:
        return True
    if entry.struck_out or entry.removed or entry.dismissed_by:
        return False
    return file.item_named(entry.item) is None


def reading_of(file: TechnicalFile, entry: BookEntry) -> list[Reading]:
    return read_line(file, entry)


def confirm_entry(engine: Engine, entry: BookEntry, said: Reading, by: str, *, further: bool = False) -> Edit:
    """Confirm what an entry is about. The book's own name for the item becomes an alias.

    A `further` change of the same line gets its own entry. So does each that the line seems to name, unconfirmed.
    """
    file = engine.technical_file
    item = said.item
    if file is None or not isinstance(item, Component | Setting):
        raise InvalidField("item", tr("choose the item."))
    if entry.text:
        _check_reading(file, item, said)
        confirmed = entry.replace(item=item.name, cylinder=said.cylinder, old=said.old, new=said.new, confirmed_by=by)
        alias = said.called
    elif is_blank(entry.item):
        raise InvalidField("item", tr("this entry names no item. Correct it, or dismiss it."))
    else:
        # What the book has in columns changes only by a correction, which leaves a trace.
        confirmed = entry.replace(confirmed_by=by)
        alias = entry.item
    entries = [confirmed]
    if further:
        entries = [_split_off(confirmed, entry).replace(text="")]
    elif entry.unconfirmed:
        for reading in read_line(file, entry)[1:]:
            entries.append(_split_off(entry, entry).replace(text=reading.words, cylinder=reading.cylinder))
    with_alias = engine.replace(technical_file=_with_alias(file, item, alias))
    return Edit(tr("Confirm a record book entry"), [*entries, with_alias], types_a_value=True)


def _check_reading(file: TechnicalFile, item: Component | Setting, said: Reading) -> None:
    try:
        read_cylinders(file, item, said.cylinder)
    except UnreadableValue as error:
        raise InvalidField("cylinder", str(error)) from None
    try:
        read_value(item, said.new)
    except UnreadableValue as error:
        raise InvalidField("new", str(error)) from None


def _split_off(entry: BookEntry, line: BookEntry) -> BookEntry:
    """Return a copy of `entry` as an entry of its own, with the whole line as its remarks."""
    return entry.replace(id=BookEntry().id, remarks=line.words, row=None)


def _with_alias(file: TechnicalFile, item: Component | Setting, alias: str) -> TechnicalFile:
    if is_blank(alias) or file.item_named(alias):
        return file
    items = list(getattr(file, item.kind))
    items[items.index(item)] = item.replace(aliases=(*item.aliases, alias))
    return file.replace(**{item.kind: items})


def dismiss_entry(entry: BookEntry, by: str) -> Edit:
    return Edit(tr("Dismiss a record book entry"), [entry.replace(dismissed_by=by)], types_a_value=True)
