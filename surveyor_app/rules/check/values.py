"""Reading a mark or a setting, and holding it against what is approved."""

from dataclasses import replace
from datetime import date

from surveyor_app.domain.check_result import Stand, Value
from surveyor_app.domain.cylinders import parse_cylinders
from surveyor_app.domain.errors import Unreadable
from surveyor_app.domain.findings import Area, Finding, Rule, Severity
from surveyor_app.domain.items import WHOLE_ENGINE, Component, Item, Setting, Tracked
from surveyor_app.domain.language import tr
from surveyor_app.domain.marks import fold, is_blank, nearest
from surveyor_app.domain.numbers import parse_number
from surveyor_app.domain.technical_file import TechnicalFile

UNAPPROVED = Rule("unapproved-component", "6.2.3.2", Area.BOOK, Severity.DEVIATION)
OUT_OF_RANGE = Rule("setting-out-of-range", "6.2.3.1", Area.BOOK, Severity.DEVIATION)
UNRECORDED = Rule("unrecorded-change", "6.2.2.7.1", Area.BOOK)
UNKNOWN_ITEM = Rule("unknown-item", "6.2.3.1.1", Area.BOOK)
UNREADABLE = Rule("unreadable-entry", "6.2.2.8", Area.BOOK)


def read_value(item: Tracked, text: str) -> Value:
    if is_blank(text):
        raise Unreadable(tr("no mark is given.") if isinstance(item, Component) else tr("no value is given."))
    return text.strip() if isinstance(item, Component) else parse_number(text, item.unit)


def read_cylinders(file: TechnicalFile, item: Item, text: str) -> tuple[str, ...]:
    if item.per_cylinder:
        return parse_cylinders(text, file.engine.names)
    if not is_blank(text) and fold(text) not in ("n/a", "na"):
        parse_cylinders(text, file.engine.names)
    return (WHOLE_ENGINE,)


def same(item: Tracked, a: Value, b: Value) -> bool:
    return item.identity(str(a)) == item.identity(str(b)) if isinstance(item, Component) else a == b


def unknown_item(file: TechnicalFile, name: str, row: int | None, source: str) -> Finding:
    if is_blank(name):
        return UNKNOWN_ITEM.finding(tr("No item is named."), row=row, source=source)
    text = tr('"{name}" is not an item of the technical file.')
    close = nearest(name, *[known for item in file.items for known in (item.name, item.id, *item.aliases)])
    return _suggesting(UNKNOWN_ITEM.finding(text, row=row, source=source, name=name), close)


def outside(
    item: Tracked, cylinder: str, value: Value, row: int | None, source: str | None, *, over: bool = False
) -> Finding:
    """The deviation that `value` is on a day when it is not approved."""
    if isinstance(item, Setting) and over:
        rule, text = OUT_OF_RANGE, tr("{name} was {value}; the approved range is {approved}.")
    elif isinstance(item, Setting):
        rule, text = OUT_OF_RANGE, tr("{name} is {value}; the approved range is {approved}.")
    elif item.approved_from(value):
        rule, text = UNAPPROVED, tr("{name} {value} was on the engine before its approval; the file lists {approved}.")
    else:
        rule, text = UNAPPROVED, tr("{name} {value} is not approved; the file lists {approved}.")
    finding = rule.finding(
        text,
        item=item.id,
        cylinder=cylinder,
        row=row,
        source=source,
        name=item.name,
        value=item.shown(value),
        approved=item.requirement,
    )
    if isinstance(item, Component) and not item.approved_from(value):
        return _suggesting(finding, nearest(item.identity(str(value)), *[a.mark for a in item.approved]))
    return finding


def _suggesting(finding: Finding, close: str | None) -> Finding:
    if close is None:
        return finding
    return replace(finding, suggestion=close, message=f"{finding.message} {tr('Was {close} meant?', close=close)}")


def judge(
    item: Tracked,
    cylinder: str,
    stand: Stand,
    *,
    today: date,
    last_survey: date | None,
    ended: date | None = None,
    surveyed: bool = False,
) -> Finding | None:
    """One value over the time that it stood. `surveyed` says that the last survey saw what ended it."""
    approved = item.approved_from(stand.value)
    if approved is not None and approved <= (stand.since or date.min):
        return None
    if approved is not None and approved <= (ended or today):
        ended, surveyed = approved, last_survey is not None and approved <= last_survey
    entry = stand.entry
    finding = outside(
        item, cylinder, stand.value, entry.row if entry else None, entry.id if entry else None, over=bool(ended)
    )
    if ended is None:
        period = tr("Since {since}.", since=stand.since) if stand.since else tr("This is the as-built value.")
        return replace(finding, since=stand.since, message=f"{finding.message} {period}")
    if stand.since in (None, ended):
        period = tr("This ended on {until}.", until=ended)
    else:
        period = tr("This lasted from {since} to {until}.", since=stand.since, until=ended)
    return replace(
        finding,
        severity=Severity.NOTE if surveyed else Severity.OPEN,
        since=stand.since,
        until=ended,
        message=f"{finding.message} {period}",
        facts=f"{finding.facts}; until={ended}",
    )
