"""Each record book entry by itself and among its neighbours: can it be read, is it in order, is it signed."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from surveyor_app.domain.check_result import ReadEntry
from surveyor_app.domain.dates import parse_date
from surveyor_app.domain.errors import Unreadable
from surveyor_app.domain.findings import Area, Finding, Rule, Severity
from surveyor_app.domain.items import Component, Item, Setting
from surveyor_app.domain.language import tr
from surveyor_app.domain.marks import fold, is_blank
from surveyor_app.domain.ship import BookEntry
from surveyor_app.domain.technical_file import TechnicalFile
from surveyor_app.domain.wording import corrections_text
from surveyor_app.rules.check.free_text import read_line
from surveyor_app.rules.check.values import UNREADABLE, read_cylinders, read_value, unknown_item

OUT_OF_ORDER = Rule("out-of-order", "6.2.2.8", Area.BOOK)
UNSIGNED = Rule("unsigned-entry", "6.2.2.8", Area.BOOK)
UNCONFIRMED = Rule("unconfirmed-entry", "6.2.3.1.1", Area.BOOK)
DISMISSED = Rule("entry-dismissed", "6.2.3.1.1", Area.BOOK, Severity.NOTE)

_NOT_KNOWN = {"n/a", "na", "?", "unknown"}


def read_entries(
    file: TechnicalFile, entries: Sequence[BookEntry], today: date, last_survey: date | None
) -> tuple[list[ReadEntry], list[Finding]]:
    read: list[ReadEntry] = []
    findings: list[Finding] = []
    above: date | None = None
    surveyed = last_survey is not None
    for number, entry in enumerate(entries, 1):
        item, day = file.item_named(entry.item), None
        if entry.corrections:
            findings.append(_corrected(entry, item))
        if entry.dismissed_by:
            text = tr('{name} dismissed the entry of {day} as not affecting NOx: "{words}"')
            if not (words := " ".join(filter(None, (entry.item, entry.new, entry.words)))):
                text = tr('{name} dismissed a line that says only "{day}".')
            findings.append(
                DISMISSED.finding(
                    text, row=entry.row, source=entry.id, name=entry.dismissed_by, day=entry.date, words=words
                )
            )
        if entry.struck_out or entry.dismissed_by:
            read.append(ReadEntry(entry, number, None, item))
            continue
        try:
            day = parse_date(entry.date)
            surveyed = surveyed and day <= (last_survey or date.min)
            if day > today:
                raise Unreadable(tr("{day} is after the survey date, {today}.", day=day, today=today))
            if entry.unconfirmed:
                findings.append(_unconfirmed(file, entry))
                read.append(ReadEntry(entry, number, day, None))
                continue
            understood = _understand(file, entry, number, day, item, surveyed)
        except Unreadable as error:
            understood = ReadEntry(entry, number, day, item)
            text, item_id = tr("The entry cannot be used: {cause}"), item.id if item else None
            findings.append(UNREADABLE.finding(text, item=item_id, row=entry.row, source=entry.id, cause=error))
        else:
            if item is None:
                findings.append(unknown_item(file, entry.item, entry.row, entry.id))
            else:
                findings += _keeping(understood, item, day, above)
                above = day
        read.append(understood)
    return read, findings


def _unconfirmed(file: TechnicalFile, entry: BookEntry) -> Finding:
    said = read_line(file, entry)[0]
    text = tr('The entry "{text}" is in free text. Confirm what it says, or dismiss it as not affecting NOx.')
    cylinder = said.cylinder and tr("cylinder {name}", name=said.cylinder)
    suggestion = ", ".join(filter(None, (said.item.name, cylinder, said.new))) if said.item else None
    return replace(UNCONFIRMED.finding(text, row=entry.row, source=entry.id, text=entry.text), suggestion=suggestion)


def _corrected(entry: BookEntry, item: Item | None) -> Finding:
    """A correction can make a deviation vanish, so the surveyor is always told of it."""
    rule = Rule("entry-struck-out" if entry.struck_out else "entry-corrected", "6.2.2.8", Area.BOOK, Severity.NOTE)
    return rule.finding(
        tr("The entry of {day} on {name}, {value}: {history}"),
        item=item.id if item else None,
        row=entry.row,
        source=entry.id,
        day=entry.date,
        name=item.name if item else entry.item,
        value=entry.new,
        history=" ".join(corrections_text(entry)[-len(entry.corrections) :]),
    )


def _understand(
    file: TechnicalFile, entry: BookEntry, number: int, day: date, item: Item | None, surveyed: bool
) -> ReadEntry:
    if item is None:
        return ReadEntry(entry, number, day, None)
    if not isinstance(item, Component | Setting):
        raise Unreadable(tr("{name} depends on the load, so it is read in the checklist.", name=item.name))
    cylinders = read_cylinders(file, item, entry.cylinder)
    old = None if is_blank(entry.old) or fold(entry.old) in _NOT_KNOWN else read_value(item, entry.old)
    return ReadEntry(entry, number, day, item, cylinders, old, read_value(item, entry.new), surveyed)


def _keeping(read: ReadEntry, item: Item, day: date, above: date | None) -> list[Finding]:
    faults = []
    if above and day < above:
        faults.append((OUT_OF_ORDER, tr("The entry on {name} is dated {day}, yet follows one of {above}.")))
    if is_blank(read.entry.signed_by):
        faults.append((UNSIGNED, tr("The entry of {day} on {name} is not signed.")))
    findings = [
        rule.finding(text, item=item.id, row=read.entry.row, source=read.entry.id, name=item.name, day=day, above=above)
        for rule, text in faults
    ]
    return [replace(finding, severity=Severity.NOTE) for finding in findings] if read.surveyed else findings
