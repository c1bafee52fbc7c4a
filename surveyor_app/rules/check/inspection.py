"""What was found on the engine, laid on top of the record book (6.2.3.1.2)."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from surveyor_app.domain.check_result import CheckResult, Observed, Position, Replay
from surveyor_app.domain.cylinders import span_of
from surveyor_app.domain.errors import Unreadable
from surveyor_app.domain.findings import Area, Finding, gravest_first
from surveyor_app.domain.items import Component, Item, OperatingValue, Setting, Tracked
from surveyor_app.domain.language import tr
from surveyor_app.domain.survey import Observation
from surveyor_app.rules.check import values
from surveyor_app.rules.check.operating_values import observe_operating_value

_BEYOND_THE_FILES = (
    tr("The documents on board (6.2.2.7)"),
    tr("Whether any NOx-reducing device is working (6.2.1.7)"),
)


def check_engine(replay: Replay, observations: Sequence[Observation]) -> CheckResult:
    observed = tuple(each for observation in observations for each in _observe(replay, observation))
    found: dict[Position, list[Observed]] = {}
    for each in observed:
        if each.item and each.value is not None:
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


def _observe(replay: Replay, observation: Observation) -> Iterator[Observed]:
    item = replay.file.item_named(observation.item)
    if item is None:
        unknown = values.unknown_item(replay.file, observation.item, observation.row, observation.id)
        yield Observed(observation, None, "", None, (replace(unknown, area=Area.CHECKLIST),))
        return
    cylinders: tuple[str, ...] = ("",)
    try:
        cylinders = values.read_cylinders(replay.file, item, observation.cylinder)
        for cylinder in cylinders:
            if isinstance(item, OperatingValue):
                yield observe_operating_value(item, cylinder, observation)
            elif isinstance(item, Component | Setting):
                yield _observe_tracked(replay, item, cylinder, observation)
    except Unreadable as error:
        unreadable = replace(values.UNREADABLE, area=Area.CHECKLIST, clause="6.2.3.1.2").finding(
            tr("What was found for {name} cannot be used: {cause}"),
            item=item.id,
            cylinder=cylinders[0] if len(cylinders) == 1 else None,
            row=observation.row,
            source=observation.id,
            name=item.name,
            cause=error,
        )
        yield from (Observed(observation, item, cylinder, None, (unreadable,)) for cylinder in cylinders)


def _observe_tracked(replay: Replay, item: Tracked, cylinder: str, observation: Observation) -> Observed:
    value = values.read_value(item, observation.found)
    last = replay.recorded(item, cylinder)
    if last and values.same(item, last.value, value):
        return Observed(observation, item, cylinder, value, ())
    findings = []
    approved = values.approved_from(item, value)
    if approved is None or approved > replay.day:
        findings.append(values.outside(item, cylinder, value, observation.row, observation.id))
    if last:
        findings.append(
            values.UNRECORDED.finding(
                tr("{name} was found as {found}, but is last recorded as {last}. The record book omits the change."),
                item=item.id,
                cylinder=cylinder,
                row=observation.row,
                source=observation.id,
                name=item.name,
                found=item.shown(value),
                last=item.shown(last.value),
            )
        )
    return Observed(observation, item, cylinder, value, tuple(replace(f, area=Area.CHECKLIST) for f in findings))


def _last_recorded(replay: Replay, found: dict[Position, list[Observed]]) -> Iterator[Finding]:
    """The book's last value lasts, unless everything found at its position says otherwise."""
    tracked: tuple[Tracked, ...] = (*replay.file.component, *replay.file.setting)
    for item in tracked:
        for cylinder in replay.file.positions(item):
            if (last := replay.recorded(item, cylinder)) is None:
                continue
            seen = [each.value for each in found.get((item.id, cylinder), []) if each.value is not None]
            gone = bool(seen) and not any(values.same(item, last.value, value) for value in seen)
            ended = replay.day if gone else None
            if finding := values.judge(
                item, cylinder, last, today=replay.day, last_survey=replay.last_survey, ended=ended
            ):
                yield finding
