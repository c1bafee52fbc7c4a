"""What was found on the engine, laid on top of the record book (6.2.3.1.2)."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from surveyor_app.domain.checklist.check_result import CheckResult, Observed
from surveyor_app.domain.errors import UnreadableValue
from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.finding import Area, Finding, gravest_first
from surveyor_app.domain.record_book.replay_result import Position, Replay
from surveyor_app.domain.survey import survey
from surveyor_app.domain.survey.survey import Observation, Seen
from surveyor_app.domain.technical_file.items import Component, Item, OperatingValue, Setting, Tracked
from surveyor_app.domain.values.cylinders import span_of
from surveyor_app.domain.values.language import tr
from surveyor_app.domain.values.marks import normalise
from surveyor_app.rules.checklist.operating_values import observe_operating_value
from surveyor_app.rules.record_book import approved_values

_BEYOND_THE_FILES = (
    tr("The documents on board (6.2.2.7)"),
    tr("Whether any NOx-reducing device is working (6.2.1.7)"),
)


NO_MARK = rule_named("no-mark")
UNREADABLE_MARK = rule_named("unreadable-mark")
WRONG_SPARE = rule_named("unapproved-spare")
_UNMARKED = {
    **dict.fromkeys((normalise(survey.NO_MARK), "unmarked", "notmarked", "无标记"), NO_MARK),
    **dict.fromkeys((survey.UNREADABLE_MARK, "illegible", "无法辨认"), UNREADABLE_MARK),
}


def check_engine(
    replay: Replay, observations: Sequence[Observation], seen: Mapping[str, Seen] | None = None
) -> CheckResult:
    """`seen` says, by item id, what was not seen on the engine itself. That ends nothing that the book records."""
    observed = tuple(each for observation in observations for each in _observe(replay, observation, seen or {}))
    found: dict[Position, list[Observed]] = {}
    for each in observed:
        if each.item and each.value is not None and each.seen == "engine":
            found.setdefault((each.item.id, each.cylinder), []).append(each)
    findings = [*replay.findings, *_last_recorded(replay, found)]
    findings += dict.fromkeys(finding for each in observed for finding in each.findings)
    blanks = (
        (item, tuple(c for c in replay.file.positions(item) if (item.id, c) not in found)) for item in replay.file.items
    )
    not_examined = (
        tr("On the engine: {what}", what=item_and_cylinders(item, blank)) for item, blank in blanks if blank
    )
    return CheckResult(replay, observed, gravest_first(findings), (*_BEYOND_THE_FILES, *not_examined))


def item_and_cylinders(item: Item, cylinders: tuple[str, ...]) -> str:
    if not item.per_cylinder:
        return item.name
    return f"{item.name}, {tr('cylinder') if len(cylinders) == 1 else tr('cylinders')} {span_of(cylinders)}"


def _observe(replay: Replay, observation: Observation, seen: Mapping[str, Seen]) -> Iterator[Observed]:
    item = replay.file.item_named(observation.item)
    if item is None:
        unknown = approved_values.unknown_item(replay.file, observation.item, observation.row, observation.id)
        yield Observed(observation, None, "", None, (replace(unknown, area=Area.CHECKLIST),))
        return
    how = seen.get(item.id, "engine")
    cylinders: tuple[str, ...] = ("",)
    try:
        cylinders = approved_values.read_cylinders(replay.file, item, observation.cylinder)
        for cylinder in cylinders:
            if isinstance(item, OperatingValue):
                yield replace(observe_operating_value(item, cylinder, observation), seen=how)
            elif isinstance(item, Component | Setting):
                yield replace(_observe_tracked(replay, item, cylinder, observation, how), seen=how)
    except UnreadableValue as error:
        unreadable = approved_values.UNREADABLE.finding(
            "found",
            item=item.id,
            cylinder=cylinders[0] if len(cylinders) == 1 else None,
            row=observation.row,
            source=observation.id,
            details={"cause": str(error)},
            name=item.name,
            cells=list(observation.model_dump(exclude={"id", "row", "item"}).values()),
        )
        yield from (Observed(observation, item, cylinder, None, (unreadable,)) for cylinder in cylinders)


def _observe_tracked(replay: Replay, item: Tracked, cylinder: str, observation: Observation, how: Seen) -> Observed:
    value = approved_values.read_value(item, observation.found)
    approved = item.approved_from(value)
    spare = how == "spare" and isinstance(item, Component)
    if not approved and (rule := _UNMARKED.get(normalise(str(value)))):
        finding = rule.finding(
            "spare" if spare else "",
            item=item.id,
            cylinder=None if spare else cylinder,
            row=observation.row,
            source=observation.id,
            name=item.name,
        )
        return Observed(observation, item, cylinder, None, (finding,), unmarked=True)
    if spare:
        wrong = WRONG_SPARE.finding(
            item=item.id,
            source=observation.id,
            name=item.name,
            value=value,
            approved=approved_values.approved_facts(item),
        )
        return Observed(observation, item, cylinder, value, () if approved and approved <= replay.day else (wrong,))
    last = replay.recorded(item, cylinder)
    if last and approved_values.same(item, last.value, value):
        return Observed(observation, item, cylinder, value, ())
    findings = []
    if approved is None or approved > replay.day:
        findings.append(approved_values.outside(item, cylinder, value, observation.row, observation.id))
    if last:
        findings.append(
            approved_values.UNRECORDED.finding(
                "found",
                item=item.id,
                cylinder=cylinder,
                row=observation.row,
                source=observation.id,
                name=item.name,
                found=value,
                last=last.value,
                unit=approved_values.unit_of(item),
            )
        )
    return Observed(observation, item, cylinder, value, tuple(replace(f, area=Area.CHECKLIST) for f in findings))


def _last_recorded(replay: Replay, found: dict[Position, list[Observed]]) -> Iterator[Finding]:
    """The book's last value lasts, unless everything found at its position says otherwise."""
    for item in replay.file.tracked:
        for cylinder in replay.file.positions(item):
            if (last := replay.recorded(item, cylinder)) is None:
                continue
            seen = [each.value for each in found.get((item.id, cylinder), []) if each.value is not None]
            gone = bool(seen) and not any(approved_values.same(item, last.value, value) for value in seen)
            ended = replay.day if gone else None
            if finding := approved_values.judge(
                item, cylinder, last, today=replay.day, last_survey=replay.last_survey, ended=ended
            ):
                yield finding
