"""The record book in words."""

from datetime import date

from surveyor_app.domain.findings.state import State
from surveyor_app.domain.record_book.book_entry import NOTE_CELLS, BookEntry
from surveyor_app.domain.record_book.replay_result import ReadEntry, RecordedValue, Replay
from surveyor_app.domain.technical_file.items import Item, Tracked
from surveyor_app.domain.values.language import fill_template, format_value, tr, with_full_stop

RECORD_BOOK_DISCLAIMER = tr("This does not replace the ship's record book without the flag's approval.")
BOOK_COLUMNS = {
    "date": tr("Date"),
    "item": tr("Item"),
    "cylinder": tr("Cylinder"),
    "old": tr("Old"),
    "new": tr("New"),
    "signed_by": tr("Signed by"),
    "remarks": tr("Remarks"),
}


def entry_cells(read: ReadEntry) -> dict[str, str]:
    """Return an entry's text for each column. A date or item that was not understood is shown as it was written."""
    entry = read.entry
    day = format_value(read.day) or entry.date
    item = read.item.name if read.item else entry.item
    return entry.cells | {"date": day, "item": item, "remarks": notes_text(entry)}


def notes_text(entry: BookEntry) -> str:
    """Return an entry's free text and remarks, and then each of its other notes under its heading."""
    notes = [entry.words]
    for key in NOTE_CELLS:
        if key != "remarks" and entry.cells[key]:
            notes.append(f"{BOOK_COLUMNS[key]}: {entry.cells[key]}")
    return "; ".join(filter(None, notes))


def corrections_text(entry: BookEntry) -> list[str]:
    """Return a line on who made the entry, and a line for each correction with the values that it replaced."""
    lines = []
    if entry.entered_at:
        lines.append(tr("Entered by {name} on {at}.", name=entry.entered_by or "–", at=entry.entered_at))
    versions = [correction.cells for correction in entry.corrections]
    versions.append(entry.cells)
    for correction, after in zip(entry.corrections, versions[1:], strict=True):
        replaced = []
        for key, value in correction.cells.items():
            if after[key] != value:
                replaced.append(tr('{column} was "{value}"', column=BOOK_COLUMNS[key], value=value))
        if replaced:
            template = tr("Corrected by {name} on {at}: {reason} {was}.")
        else:
            template = tr("Struck out by {name} on {at}: {reason}")
        reason = with_full_stop(correction.reason)
        was = "; ".join(replaced)
        lines.append(fill_template(template, name=correction.by, at=correction.at, reason=reason, was=was))
    return lines


def recorded_text(recorded: RecordedValue | None) -> str:
    """Return the value that the record book has for a position, or say that it has none."""
    if recorded is None:
        return tr("no record")
    return format_value(recorded.value)


def recorded_values_on(replay: Replay, day: date) -> list[tuple[Item, list[tuple[str, State]]]]:
    """Return each item with the value and state of each of its positions, as the record book has them on a day."""
    items: list[tuple[Item, list[tuple[str, State]]]] = []
    for item in replay.file.tracked:
        positions = []
        for cylinder in replay.file.positions(item):
            recorded = replay.recorded(item, cylinder, day)
            positions.append((recorded_text(recorded), _recorded_state(item, recorded, day)))
        items.append((item, positions))
    return items


def _recorded_state(item: Tracked, recorded: RecordedValue | None, day: date) -> State:
    if recorded is None:
        return State.NONE
    approved_from = item.approved_from(recorded.value)
    if approved_from and approved_from <= day:
        return State.OK
    return State.DEVIATION
