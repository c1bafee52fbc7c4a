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
from surveyor_app.domain.values.cylinders import format_cylinders
from surveyor_app.domain.values.language import tr
from surveyor_app.domain.values.marks import normalise
from surveyor_app.rules.checklist.operating_values import observe_operating_value
from surveyor_app.rules.unapproved_parts_and_settings import (
    UNREADABLE,
    UNRECORDED,
    approved_facts,
    is_approved,
    judge,
    outside,
    read_cylinders,
    read_value,
    same,
    unit_of,
    unknown_item,
)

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
    """Return the parameter check of one engine.

    `seen` says, by item id, what was not seen on the engine itself. That ends nothing that the book records.
    """
    all_observed: list[Observed] = []
    for observation in observations:
        all_observed += _observe(replay, observation, seen or {})
    found: dict[Position, list[Observed]] = {}
    for observed in all_observed:
        if observed.item and observed.value is not None and observed.seen == "engine":
            found.setdefault((observed.item.id, observed.cylinder), []).append(observed)
    findings = [*replay.findings, *_last_recorded(replay, found)]
    # One observation of several cylinders can give each of them the same finding.
    findings += dict.fromkeys(finding for observed in all_observed for finding in observed.findings)
    not_examined = (*_BEYOND_THE_FILES, *_not_examined(replay, found))
    return CheckResult(replay, tuple(all_observed), gravest_first(findings), not_examined)


def _not_examined(replay: Replay, found: Mapping[Position, list[Observed]]) -> Iterator[str]:
    for item in replay.file.items:
        blank = tuple(cylinder for cylinder in replay.file.positions(item) if (item.id, cylinder) not in found)
        if blank:
            yield tr("On the engine: {what}", what=item_and_cylinders(item, blank))


def item_and_cylinders(item: Item, cylinders: tuple[str, ...]) -> str:
    if not item.per_cylinder:
        return item.name
    noun = tr("cylinder") if len(cylinders) == 1 else tr("cylinders")
    return f"{item.name}, {noun} {format_cylinders(cylinders)}"


def _observe(replay: Replay, observation: Observation, seen: Mapping[str, Seen]) -> Iterator[Observed]:
    item = replay.file.item_named(observation.item)
    if item is None:
        unknown = unknown_item(replay.file, observation.item, observation.row, observation.id)
        yield Observed(observation, None, "", None, (replace(unknown, area=Area.CHECKLIST),))
        return
    how = seen.get(item.id, "engine")
    cylinders: tuple[str, ...] = ("",)
    try:
        cylinders = read_cylinders(replay.file, item, observation.cylinder)
        for cylinder in cylinders:
            if isinstance(item, OperatingValue):
                yield replace(observe_operating_value(item, cylinder, observation), seen=how)
            elif isinstance(item, Component | Setting):
                yield replace(_observe_tracked(replay, item, cylinder, observation, how), seen=how)
    except UnreadableValue as error:
        unreadable = UNREADABLE.finding(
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
    value = read_value(item, observation.found)
    is_spare = how == "spare" and isinstance(item, Component)
    unmarked_rule = _UNMARKED.get(normalise(str(value)))
    if unmarked_rule and not item.approved_from(value):
        finding = unmarked_rule.finding(
            "spare" if is_spare else "",
            item=item.id,
            cylinder=None if is_spare else cylinder,
            row=observation.row,
            source=observation.id,
            name=item.name,
        )
        return Observed(observation, item, cylinder, None, (finding,), unmarked=True)
    conforms = is_approved(item, value, replay.day)
    if is_spare and conforms:
        return Observed(observation, item, cylinder, value, ())
    if is_spare:
        approved = approved_facts(item)
        wrong = WRONG_SPARE.finding(item=item.id, source=observation.id, name=item.name, value=value, approved=approved)
        return Observed(observation, item, cylinder, value, (wrong,))
    last = replay.recorded(item, cylinder)
    if last and same(item, last.value, value):
        return Observed(observation, item, cylinder, value, ())
    findings = []
    if not conforms:
        findings.append(outside(item, cylinder, value, observation.row, observation.id))
    if last:
        findings.append(
            UNRECORDED.finding(
                "found",
                item=item.id,
                cylinder=cylinder,
                row=observation.row,
                source=observation.id,
                name=item.name,
                found=value,
                last=last.value,
                unit=unit_of(item),
            )
        )
    on_checklist = tuple(replace(finding, area=Area.CHECKLIST) for finding in findings)
    return Observed(observation, item, cylinder, value, on_checklist)


def _last_recorded(replay: Replay, found: dict[Position, list[Observed]]) -> Iterator[Finding]:
    """Yield the findings on the book's last values. One lasts, unless all that was found there says otherwise."""
    for item in replay.file.tracked:
        for cylinder in replay.file.positions(item):
            last = replay.recorded(item, cylinder)
            if last is None:
                continue
            seen = [observed.value for observed in found.get((item.id, cylinder), []) if observed.value is not None]
            ended = None
            if seen and not any(same(item, last.value, value) for value in seen):
                ended = replay.day
            finding = judge(item, cylinder, last, today=replay.day, last_survey=replay.last_survey, ended=ended)
            if finding:
                yield finding
