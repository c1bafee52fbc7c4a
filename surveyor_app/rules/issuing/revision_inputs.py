"""The ship as a finalised survey kept it, and as an open revision of that survey has changed it."""

from collections.abc import Iterable, Sequence

from surveyor_app.domain.base import Record
from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.domain.ship.attachment import Attachment
from surveyor_app.domain.ship.ship import Engine, Ship
from surveyor_app.domain.ship.ship_data import Change, ShipData
from surveyor_app.domain.survey.survey import Inspection, RevisionInputs, Survey
from surveyor_app.domain.technical_file.draft import FileDraft
from surveyor_app.rules.regulation_13.required_tier import applicability_of
from surveyor_app.rules.survey.judge_engine import dated_after

SHARED = (Ship, Engine, BookEntry)
"""The records that all surveys share, and that a report therefore keeps its own copy of."""


def _replaced(data: ShipData, kinds: Sequence[type[Record]], records: Iterable[Record]) -> ShipData:
    removals = [Change(record, None) for kind in kinds for record in data.all(kind)]
    return data.changed([*removals, *(Change(None, record) for record in records)])


def _shared_records(issued: ShipData, live: ShipData) -> list[Record]:
    """The report may come from a copy that knew the ship by another id."""
    return [issued.ship.replace(id=live.ship.id), *issued.all(Engine), *issued.all(BookEntry)]


def as_it_stood(live: ShipData, issued: ShipData) -> ShipData:
    """Return the ship file with the ship, engines, books and inspections of a report in place of today's."""
    engines = {engine.id for engine in issued.all(Engine)}
    documents = [file for file in live.all(Attachment) if not file.survey_id and file.engine_id in engines]
    records = [*_shared_records(issued, live), *issued.all(Inspection), *issued.all(Attachment), *documents]
    return _replaced(live, (*SHARED, FileDraft, Attachment), records)


def as_revised(live: ShipData, issued: ShipData, survey: Survey, inputs: RevisionInputs) -> ShipData:
    """Return the ship file with a report's inputs, and with what its open revision has changed in them."""
    records = [*_entries_outside_the_report(live, issued, survey), *_shared_records(issued, live)]
    records += [*inputs.engines, *inputs.entries]
    if inputs.ship:
        records.append(inputs.ship)
    return _replaced(live, SHARED, (record for record in records if record.id not in inputs.removed_ids))


def _entries_outside_the_report(live: ShipData, issued: ShipData, survey: Survey) -> list[BookEntry]:
    """Return the ship's entries that a revision must see, although its report does not have them.

    Entries after the report's date can show that a part was gone before a test was made, and they are judged if the
    revision is given a later date. The whole book is needed where the report judged none of it.
    """
    earliest = min((survey, *issued.all(Survey)), key=lambda version: version.date)
    entries: list[BookEntry] = []
    for engine in issued.all(Engine):
        book = live.book(engine.id)
        is_exempt = applicability_of(issued.ship, engine).applies is False
        was_taken_off = engine not in issued.engines_on(issued.all(Survey)[0].date)
        if engine.technical_file is None or is_exempt or was_taken_off:
            entries += book
        else:
            entries += dated_after(earliest, book)
    return entries


def routed(changes: Sequence[Change], live: ShipData, inputs: RevisionInputs) -> list[Change]:
    """Turn changes that were made in a revision into changes to the ship file.

    The revision keeps each changed record. The ship's own record changes too, unless it has changed since the report.
    """
    revised: dict[str, Record] = {record.id: record for record in (*inputs.engines, *inputs.entries)}
    removed = set(inputs.removed_ids)
    ship = inputs.ship
    to_file = []
    for change in changes:
        record = change.record
        now = live.get(type(record), record.id)
        if not isinstance(record, SHARED):
            to_file.append(Change(now, change.after))
            continue
        if isinstance(change.after, Ship):
            ship = change.after
        elif change.after is None:
            revised.pop(record.id, None)
            removed.add(record.id)
        else:
            revised[record.id] = change.after
            removed.discard(record.id)
        if now == change.before:
            to_file.append(Change(now, _at_the_end(change, live)))
    after = inputs.replace(
        ship=ship,
        engines=[record for record in revised.values() if isinstance(record, Engine)],
        entries=[record for record in revised.values() if isinstance(record, BookEntry)],
        removed_ids=sorted(removed),
    )
    return [change for change in (*to_file, Change(inputs, after)) if change.before != change.after]


def _at_the_end(change: Change, live: ShipData) -> Record | None:
    """Return the changed record. A new entry goes after those that the ship has made since the report."""
    entry = change.after
    if change.before is not None or not isinstance(entry, BookEntry):
        return entry
    book = live.book(entry.engine_id)
    if not book:
        return entry
    return entry.replace(position=book[-1].position + 1 + entry.position)
