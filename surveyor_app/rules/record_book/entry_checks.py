"""Each record book entry by itself and among its neighbours: can it be read, is it in order, is it signed."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date

from surveyor_app.domain.errors import UnreadableValue
from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.finding import Finding, Severity
from surveyor_app.domain.record_book.book_entry import JUDGED_CELLS, NOTE_CELLS, BookEntry
from surveyor_app.domain.record_book.free_text import read_line
from surveyor_app.domain.record_book.replay_result import LastSurvey, ReadEntry
from surveyor_app.domain.register.register_entry import MissingEntry
from surveyor_app.domain.technical_file.items import Component, Item, Setting
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.dates import parse_date, possible_dates
from surveyor_app.domain.values.language import tr
from surveyor_app.domain.values.marks import is_blank, is_reference, normalise
from surveyor_app.rules.unapproved_parts_and_settings import (
    UNREADABLE,
    is_approved,
    read_cylinders,
    read_value,
    unknown_item,
)

OUT_OF_ORDER = rule_named("out-of-order")
UNSIGNED = rule_named("unsigned-entry")
UNCONFIRMED = rule_named("unconfirmed-entry")
DISMISSED = rule_named("entry-dismissed")
CORRECTED = rule_named("entry-corrected")
STRUCK_OUT = rule_named("entry-struck-out")
REMOVED = rule_named("entry-removed")

_NOT_KNOWN = {"n/a", "na", "?", "unknown"}


def read_entries(
    file: TechnicalFile, entries: Sequence[BookEntry], today: date, last_survey: LastSurvey
) -> tuple[list[ReadEntry], list[Finding]]:
    """Return each entry as it was understood, and the findings on how the book is kept."""
    read: list[ReadEntry] = []
    findings: list[Finding] = []
    above: date | None = None
    before_last_survey = last_survey.day is not None
    for number, entry in enumerate(entries, 1):
        item = file.item_named(entry.item)
        day = None
        if entry.corrections:
            findings.append(_corrected(entry, item))
        if entry.dismissed_by:
            findings.append(_dismissed(entry))
        if entry.removed and not entry.struck_out:
            findings.append(_removed(entry, item, today, last_survey))
        if entry.struck_out or entry.dismissed_by or entry.removed:
            read.append(ReadEntry(entry, number, None, item))
            continue
        try:
            day = parse_date(entry.date)
            before_last_survey = before_last_survey and day <= (last_survey.day or date.min)
            surveyed = before_last_survey
            if last_survey.entry_ids is not None:
                surveyed = entry.id in last_survey.entry_ids
            if day > today:
                raise UnreadableValue(tr("{day} is after the survey date, {today}.", day=day, today=today))
            if entry.unconfirmed:
                findings.append(_unconfirmed(file, entry))
                read.append(ReadEntry(entry, number, day, None))
                continue
            understood = _understand(file, entry, number, day, item, surveyed)
        except UnreadableValue as error:
            understood = ReadEntry(entry, number, day, item)
            findings.append(_unreadable(entry, item, error))
        else:
            if item is None:
                findings.append(unknown_item(file, entry.item, entry.row, entry.id))
            else:
                findings += _order_and_signature(understood, item, day, above)
                above = day
        read.append(understood)
    return read, findings


def entry_line(entry: BookEntry) -> tuple[str, ...]:
    """Return the cells that say what an entry did."""
    return entry.date, entry.item, entry.cylinder, entry.old, entry.new, entry.text


def _unreadable(entry: BookEntry, item: Item | None, error: UnreadableValue) -> Finding:
    return UNREADABLE.finding(
        item=item.id if item else None,
        row=entry.row,
        source=entry.id,
        details={"cause": str(error)},
        cells=entry_line(entry),
    )


def _dismissed(entry: BookEntry) -> Finding:
    words = " ".join(filter(None, (entry.item, entry.new, entry.words)))
    case = "" if words else "empty"
    return DISMISSED.finding(case, row=entry.row, source=entry.id, name=entry.dismissed_by, day=entry.date, words=words)


def _removed(entry: BookEntry, item: Item | None, today: date, last_survey: LastSurvey) -> Finding:
    already_surveyed = entry.id in (last_survey.entry_ids or ())
    deviating = _names_a_deviation(entry, item, today) and not already_surveyed
    return REMOVED.finding(
        "deviating" if deviating else "harmless",
        item=item.id if item else None,
        source=entry.id,
        cells=entry_line(entry),
    )


def _names_a_deviation(entry: BookEntry, item: Item | None, today: date) -> bool:
    if not isinstance(item, Component | Setting):
        return False
    day = min(possible_dates(entry.date).values(), default=today)
    for text in (entry.old, entry.new):
        with suppress(UnreadableValue):
            if normalise(text) not in _NOT_KNOWN and not is_approved(item, read_value(item, text), day):
                return True
    return False


def missing_entry(missing: MissingEntry) -> Finding:
    """Return the finding on an entry that a finalised survey saw, and that is gone."""
    return REMOVED.finding(source=missing.id, cells=missing.cells)


def _unconfirmed(file: TechnicalFile, entry: BookEntry) -> Finding:
    said = read_line(file, entry)[0]
    finding = UNCONFIRMED.finding(row=entry.row, source=entry.id, text=entry.text)
    if said.item is None:
        return finding
    parts = [said.item.name]
    if said.cylinder:
        parts.append(tr("cylinder {name}", name=said.cylinder))
    if said.new:
        parts.append(said.new)
    return replace(finding, suggestion=", ".join(parts))


def _corrected(entry: BookEntry, item: Item | None) -> Finding:
    """Return the finding on a correction. One can make a deviation vanish, so the surveyor is always told of it."""
    rule = STRUCK_OUT if entry.struck_out else CORRECTED
    # A blank note is left out, so that a decision on this finding does not lapse when a release adds a cell.
    notes = [key for key in NOTE_CELLS if entry.cells[key]]
    return rule.finding(
        item=item.id if item else None,
        row=entry.row,
        source=entry.id,
        day=entry.date,
        name=item.name if item else entry.item,
        value=entry.new,
        corrections=entry.model_dump(include={*JUDGED_CELLS, *notes, "corrections"}),
    )


def _understand(
    file: TechnicalFile, entry: BookEntry, number: int, day: date, item: Item | None, surveyed: bool
) -> ReadEntry:
    if item is None:
        return ReadEntry(entry, number, day, None)
    if not isinstance(item, Component | Setting):
        raise UnreadableValue(tr("{name} depends on the load, so it is read in the checklist.", name=item.name))
    cylinders = read_cylinders(file, item, entry.cylinder)
    old = None
    if not is_blank(entry.old) and normalise(entry.old) not in _NOT_KNOWN:
        old = read_value(item, entry.old)
    return ReadEntry(entry, number, day, item, cylinders, old, read_value(item, entry.new), surveyed)


def _order_and_signature(read: ReadEntry, item: Item, day: date, above: date | None) -> list[Finding]:
    entry = read.entry
    findings = []
    if above and day < above:
        findings.append(
            OUT_OF_ORDER.finding(item=item.id, row=entry.row, source=entry.id, name=item.name, day=day, above=above)
        )
    if not is_reference(entry.signed_by):
        findings.append(UNSIGNED.finding(item=item.id, row=entry.row, source=entry.id, name=item.name, day=day))
    if read.surveyed:
        return [replace(finding, severity=Severity.NOTE) for finding in findings]
    return findings
