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
from surveyor_app.rules.record_book.entry_checks import read_entries
from surveyor_app.rules.unapproved_parts_and_settings import UNRECORDED, judge, same, unit_of

_PLACE = re.compile(r"[a-z]?\d+")


def replay_book(file: TechnicalFile, entries: Sequence[BookEntry], today: date, last_survey: LastSurvey) -> Replay:
    """Return the values that stood at each position, and the findings on those that the book has since replaced."""
    read, findings = read_entries(file, entries, today, last_survey)
    history = _as_built(file)
    for entry in sorted(read, key=lambda entry: entry.day or date.min):
        if entry.new is None or not isinstance(entry.item, Component | Setting):
            continue
        # Without a finalised survey nothing tells when an entry was made, and only what ended it counts.
        surveyed = entry.surveyed or last_survey.entry_ids is None
        recorded = RecordedValue(entry.new, entry.day, entry.entry, surveyed)
        for cylinder in entry.cylinders:
            values = history[entry.item.id, cylinder]
            last = values[-1] if values else None
            findings += _findings_on_change(entry, entry.item, cylinder, last, today, last_survey)
            values.append(recorded)
    return Replay(file, today, last_survey, tuple(read), history, tuple(findings))


def _as_built(file: TechnicalFile) -> dict[Position, list[RecordedValue]]:
    history: dict[Position, list[RecordedValue]] = {}
    for item in file.tracked:
        for cylinder in file.positions(item):
            history[item.id, cylinder] = []
            if item.as_built is not None:
                history[item.id, cylinder].append(RecordedValue(item.as_built))
    return history


def _is_at_another_place(item: Tracked, last: RecordedValue, entry: ReadEntry) -> bool:
    """Return whether the book tells several such parts apart, although the technical file has only one."""
    if item.per_cylinder or not last.entry:
        return False
    places_before = _PLACE.findall(normalise(last.entry.cylinder))
    places_now = _PLACE.findall(normalise(entry.entry.cylinder))
    if not places_now or places_now == places_before:
        return False
    return bool(places_before) or normalise(last.entry.cylinder) == "all"


def _findings_on_change(
    entry: ReadEntry, item: Tracked, cylinder: str, last: RecordedValue | None, today: date, last_survey: LastSurvey
) -> Iterator[Finding]:
    """Yield the findings on the value that an entry replaces, and on the one that it says it took out."""
    judge_ended = partial(
        judge, item, cylinder, today=today, last_survey=last_survey, ended=entry.day, end_surveyed=entry.surveyed
    )
    if last and _is_at_another_place(item, last, entry):
        if finding := judge_ended(last, end_surveyed=False):
            yield finding.with_remark("elsewhere")
    elif last and (finding := judge_ended(last)):
        yield finding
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
        if entry.surveyed and last.surveyed:
            gap = replace(gap, severity=Severity.NOTE)
        yield gap
    if finding := judge_ended(RecordedValue(entry.old, entry.day, entry.entry)):
        yield replace(finding, of_old=True)
