"""The record book played forward from as-built, position by position."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from functools import partial

from surveyor_app.domain.findings.finding import Finding, Severity
from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.domain.record_book.replay_result import LastSurvey, Position, ReadEntry, RecordedValue, Replay
from surveyor_app.domain.technical_file.items import Component, Setting, Tracked
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.marks import normalise
from surveyor_app.rules.record_book.approved_values import UNRECORDED, judge, same, unit_of
from surveyor_app.rules.record_book.entry_checks import read_entries


def replay_book(file: TechnicalFile, entries: Sequence[BookEntry], today: date, last_survey: LastSurvey) -> Replay:
    read, findings = read_entries(file, entries, today, last_survey)
    history: dict[Position, list[RecordedValue]] = {
        (item.id, cylinder): [] if item.as_built is None else [RecordedValue(item.as_built)]
        for item in file.tracked
        for cylinder in file.positions(item)
    }
    for entry in sorted(read, key=lambda entry: entry.day or date.min):
        if entry.new is None or not isinstance(entry.item, Component | Setting):
            continue
        # Without a finalised survey nothing tells when an entry was made, and only what ended it counts.
        surveyed = entry.surveyed or last_survey.entry_ids is None
        stand = RecordedValue(entry.new, entry.day, entry.entry, surveyed)
        for cylinder in entry.cylinders:
            stands = history[entry.item.id, cylinder]
            ended = _ended_by(entry, entry.item, cylinder, stands[-1] if stands else None, today, last_survey)
            findings += filter(None, ended)
            stands.append(stand)
    return Replay(file, today, last_survey, tuple(read), history, tuple(findings))


def _elsewhere(item: Tracked, last: RecordedValue, entry: ReadEntry) -> bool:
    """The technical file has one such item on the engine, but the book tells several apart."""
    if item.per_cylinder or not last.entry:
        return False
    before, now = (re.findall(r"[a-z]?\d+", normalise(each.cylinder)) for each in (last.entry, entry.entry))
    return bool(now) and before != now and bool(before or normalise(last.entry.cylinder) == "all")


def _ended_by(
    entry: ReadEntry, item: Tracked, cylinder: str, last: RecordedValue | None, today: date, last_survey: LastSurvey
) -> Iterator[Finding | None]:
    ended = partial(
        judge, item, cylinder, today=today, last_survey=last_survey, ended=entry.day, end_surveyed=entry.surveyed
    )
    if last and _elsewhere(item, last, entry) and (finding := ended(last, end_surveyed=False)):
        yield finding.with_remark("elsewhere")
    elif last:
        yield ended(last)
    if entry.old is None or (last and same(item, last.value, entry.old)):
        return
    if last:
        gap = UNRECORDED.finding(
            item=item.id,
            cylinder=cylinder,
            row=entry.entry.row,
            source=entry.entry.id,
            name=item.name,
            old=entry.old,
            last=last.value,
            unit=unit_of(item),
            day=entry.day,
        )
        yield replace(gap, severity=Severity.NOTE) if entry.surveyed and last.surveyed else gap
    if finding := ended(RecordedValue(entry.old, entry.day, entry.entry)):
        yield replace(finding, of_old=True)
