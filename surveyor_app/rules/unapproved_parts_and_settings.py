"""Reads a mark or a setting, and compares it with what is approved. The record book and the checklist both use it."""

from dataclasses import replace
from datetime import date

from surveyor_app.domain.errors import UnreadableValue
from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.facts import Facts, as_facts
from surveyor_app.domain.findings.finding import Finding, Severity
from surveyor_app.domain.record_book.replay_result import LastSurvey, RecordedValue, Value
from surveyor_app.domain.technical_file.items import WHOLE_ENGINE, Component, Item, Setting, Tracked
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.cylinders import parse_cylinders
from surveyor_app.domain.values.language import tr
from surveyor_app.domain.values.marks import is_blank, nearest, normalise
from surveyor_app.domain.values.numbers import parse_number

UNAPPROVED = rule_named("unapproved-component")
OUT_OF_RANGE = rule_named("setting-out-of-range")
UNRECORDED = rule_named("unrecorded-change")
UNKNOWN_ITEM = rule_named("unknown-item")
UNREADABLE = rule_named("unreadable-entry")


def read_value(item: Tracked, text: str) -> Value:
    """Return a mark as text, or a setting as a number. Raises `UnreadableValue`."""
    if isinstance(item, Component):
        if is_blank(text):
            raise UnreadableValue(tr("no mark is given."))
        return text.strip()
    if is_blank(text):
        raise UnreadableValue(tr("no value is given."))
    return parse_number(text, item.unit)


def read_cylinders(file: TechnicalFile, item: Item, text: str) -> tuple[str, ...]:
    if item.per_cylinder:
        return parse_cylinders(text, file.engine.names)
    if not is_blank(text) and normalise(text) not in ("n/a", "na"):
        parse_cylinders(text, file.engine.names)
    return (WHOLE_ENGINE,)


def same(item: Tracked, first: Value, second: Value) -> bool:
    """Return whether two values are the same setting, or the same mark apart from its revision."""
    if isinstance(item, Component):
        return item.identity(str(first)) == item.identity(str(second))
    return first == second


def is_approved(item: Tracked, value: Value, day: date) -> bool:
    approved_from = item.approved_from(value)
    return approved_from is not None and approved_from <= day


def unit_of(item: Item) -> str:
    return getattr(item, "unit", "")


def approved_facts(item: Tracked) -> list[Facts]:
    """Return the item's approved marks or ranges, each with its amendment if it has one."""
    if isinstance(item, Component):
        return [as_facts(mark.model_dump(exclude_defaults=True)) for mark in item.approved]
    original = as_facts({"min": item.min, "max": item.max})
    return [original, *(as_facts(amended.model_dump(exclude_defaults=True)) for amended in item.amended)]


def unknown_item(file: TechnicalFile, name: str, row: int | None, source: str) -> Finding:
    if is_blank(name):
        return UNKNOWN_ITEM.finding("blank", row=row, source=source)
    close = nearest(name, *[known for item in file.items for known in (item.name, item.id, *item.aliases)])
    return _suggesting(UNKNOWN_ITEM.finding(row=row, source=source, name=name), close)


def outside(
    item: Tracked, cylinder: str, value: Value, row: int | None, source: str | None, *, over: bool = False
) -> Finding:
    """Return the deviation that `value` is on a day when it is not approved. `over` says that it has ended."""
    case = ""
    if isinstance(item, Setting):
        rule = OUT_OF_RANGE
        if over:
            case = "past"
    else:
        rule = UNAPPROVED
        if item.approved_from(value):
            case = "before-approval"
    finding = rule.finding(
        case,
        item=item.id,
        cylinder=cylinder,
        row=row,
        source=source,
        name=item.name,
        value=value,
        unit=unit_of(item),
        approved=approved_facts(item),
    )
    if isinstance(item, Component) and not item.approved_from(value):
        return _suggesting(finding, nearest(item.identity(str(value)), *[approved.mark for approved in item.approved]))
    return finding


def _suggesting(finding: Finding, close: str | None) -> Finding:
    if close is None:
        return finding
    return replace(finding, suggestion=close).with_remark("suggestion")


def as_ended(deviation: Finding, until: date) -> Finding:
    """Return a deviation that is no longer on the engine. It is open until the surveyor has accepted that."""
    remark = "ended" if deviation.since in (None, until) else "lasted"
    facts = deviation.facts | as_facts({"until": until})
    return replace(deviation, severity=Severity.OPEN, until=until, facts=facts).with_remark(remark)


def judge(
    item: Tracked,
    cylinder: str,
    recorded: RecordedValue,
    *,
    today: date,
    last_survey: LastSurvey,
    ended: date | None = None,
    end_surveyed: bool = False,
) -> Finding | None:
    """Judge one value over the time that it stood. `end_surveyed` says that the last survey saw what ended it."""
    approved = item.approved_from(recorded.value)
    if approved is not None and approved <= (recorded.since or date.min):
        return None
    if approved is not None and approved <= (ended or today):
        ended = approved
        end_surveyed = last_survey.day is not None and approved <= last_survey.day
    row = None
    source = None
    if recorded.entry:
        row = recorded.entry.row
        source = recorded.entry.id
    finding = replace(outside(item, cylinder, recorded.value, row, source, over=bool(ended)), since=recorded.since)
    if ended is None:
        return finding.with_remark("since" if recorded.since else "as-built")
    finding = as_ended(finding, ended)
    if end_surveyed and recorded.surveyed:
        return replace(finding, severity=Severity.NOTE)
    return finding
