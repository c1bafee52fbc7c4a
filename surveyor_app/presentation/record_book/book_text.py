"""The record book in words."""

from datetime import date

from surveyor_app.domain.findings.state import State
from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.domain.record_book.replay_result import ReadEntry, RecordedValue, Replay
from surveyor_app.domain.technical_file.items import Item, Tracked
from surveyor_app.domain.values.language import fill_template, format_value, tr, with_full_stop

NOT_THE_BOOK = tr("This does not replace the ship's record book without the flag's approval.")


def recorded_text(stand: RecordedValue | None) -> str:
    return format_value(stand.value) if stand else tr("no record")


def entry_cells(read: ReadEntry) -> dict[str, str]:
    """By record book column: as understood where it was, otherwise as written."""
    entry = read.entry
    understood = {"date": format_value(read.day) or entry.date, "item": read.item.name if read.item else entry.item}
    return entry.cells | understood | {"remarks": entry.words}


def stood_on(replay: Replay, day: date) -> list[tuple[Item, list[tuple[str, State]]]]:
    """The engine as its record book has it on a day: for each item, each position's value and whether it was
    approved.
    """

    def position(item: Tracked, cylinder: str) -> tuple[str, State]:
        if (stand := replay.recorded(item, cylinder, day)) is None:
            return recorded_text(stand), State.NONE
        approved = item.approved_from(stand.value)
        return recorded_text(stand), State.OK if approved and approved <= day else State.DEVIATION

    return [
        (item, [position(item, cylinder) for cylinder in replay.file.positions(item)]) for item in replay.file.tracked
    ]


def corrections_text(entry: BookEntry) -> list[str]:
    """Who entered it, and each correction with what stood there before."""
    lines = (
        [tr("Entered by {name} on {at}.", name=entry.entered_by or "–", at=entry.entered_at)]
        if entry.entered_at
        else []
    )
    states = [*(correction.before for correction in entry.corrections), entry.cells]
    for correction, after in zip(entry.corrections, states[1:], strict=True):
        was = "; ".join(
            tr('{column} was "{value}"', column=BOOK_COLUMNS[key], value=value)
            for key, value in correction.before.items()
            if after[key] != value
        )
        text = (
            tr("Corrected by {name} on {at}: {reason} {was}.") if was else tr("Struck out by {name} on {at}: {reason}")
        )
        lines.append(
            fill_template(text, name=correction.by, at=correction.at, reason=with_full_stop(correction.reason), was=was)
        )
    return lines


BOOK_COLUMNS = {
    "date": tr("Date"),
    "item": tr("Item"),
    "cylinder": tr("Cylinder"),
    "old": tr("Old"),
    "new": tr("New"),
    "signed_by": tr("Signed by"),
    "remarks": tr("Remarks"),
}
