"""What a surveyor who came today would find in the records."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from surveyor_app.bundle import load_data
from surveyor_app.domain.findings import Area, Finding, Rule, Severity
from surveyor_app.domain.language import tr
from surveyor_app.domain.readiness import Point, Readiness
from surveyor_app.domain.ship import Spare
from surveyor_app.domain.ship_data import Change, ShipData
from surveyor_app.domain.state import NOT_EXAMINED, State, finding_state
from surveyor_app.domain.survey import Survey
from surveyor_app.domain.survey_result import EngineResult, SurveyResult
from surveyor_app.rules.spares import may_fit
from surveyor_app.rules.survey.evaluate import EngineJudge, judge_survey
from surveyor_app.rules.survey.next_survey import ABOUT_THE_VISIT, begun_from, next_window

_ADVICE: dict[str, str] = load_data("code/advice")
NO_BOOK = Rule("no-record-book", "6.2.2.7.1", Area.BOOK)


def readiness_of(
    data: ShipData, last: SurveyResult | None, own: SurveyResult | None, today: date, judge: EngineJudge
) -> Readiness:
    """`last` is the latest survey, whose outstanding findings still stand, and `own` a self-check made since."""
    since = min(last.survey.date, today) if last else None
    survey = Survey(
        id="today",
        kind="annual",
        date=max(today, last.survey.date) if last else today,
        last_survey_on=since,
        self_check=True,
    )
    begun = [Change(None, inspection) for inspection in begun_from(last, data, survey)]
    result = judge_survey(data.changed(begun), survey, judge)
    points = [
        Point(each.engine, finding, _advice(finding))
        for each in result.engines
        for finding in (
            *_in_the_light_of(last.of(each.engine.id) if last else None, each),
            *_from_self_check(own, each),
            *_without_a_book(each, last, own),
        )
        if finding.severity is not Severity.NOTE and finding.rule not in (NOT_EXAMINED, "no-full-cylinder")
    ]
    points.sort(key=lambda point: list(State).index(finding_state(point.finding)))
    spares = (may_fit(spare, data.engines, today) for spare in sorted(data.all(Spare), key=lambda each: each.position))
    return Readiness(result, tuple(points), tuple(spares), next_window(data.ship, data.surveys, today))


def _from_self_check(own: SurveyResult | None, today: EngineResult) -> Iterator[Finding]:
    """What the owner saw on board. What the records show is judged afresh, so it is not repeated."""
    if own is None or (seen := own.of(today.engine.id)) is None:
        return
    known = {finding.key for finding in today.findings} | {each.origin for each in today.inspection.own_findings}
    for finding in seen.findings:
        from_records = finding.area is Area.FILE or (finding.area is Area.BOOK and finding.source)
        if not (from_records or finding.key in known or finding.rule in (*ABOUT_THE_VISIT, "outstanding")):
            text = tr("Self-check of {day}: {message}", day=own.survey.date, message=finding.message)
            yield replace(finding, message=text)


def _without_a_book(today: EngineResult, *visits: SurveyResult | None) -> Iterator[Finding]:
    """No entries mean no changes only once someone has said so."""
    if not today.check or today.check.replay.entries or today.exempt or today.inspection.route != "parameter-check":
        return
    earlier = filter(None, (visit.of(today.engine.id) for visit in visits if visit))
    if not any(asked.answer.reply for each in earlier for asked in each.asked_in(Area.BOOK)):
        yield NO_BOOK.finding(tr("No record book is entered, so nothing could be compared."))


def _in_the_light_of(last: EngineResult | None, today: EngineResult) -> Iterator[Finding]:
    """The records alone do not know what the last survey saw on the engine, or what it settled."""
    then = {finding.key: finding for finding in last.findings} if last else {}
    origins = {own.id: own.origin for own in today.inspection.own_findings}
    for finding in today.findings:
        before = then.get(origins.get(finding.source or "") or finding.key)
        if (
            finding.rule == "outstanding"
            and before
            and before.severity is Severity.DEVIATION
            and before.area is not Area.BOOK
        ):
            yield replace(finding, severity=Severity.DEVIATION)
        elif finding.severity is Severity.DEVIATION and before and before.settled and before.facts == finding.facts:
            words = tr("At the last survey: {resolution} The next will raise it again.", resolution=before.resolution)
            yield replace(finding, severity=Severity.OPEN, resolution=words)
        elif finding.severity is Severity.DEVIATION and (gone := then.get(f"{finding.key}ended")) and gone.until:
            yield from [finding] * (gone.severity is not Severity.OPEN or (finding.since or date.min) >= gone.until)
        else:
            yield finding


def _advice(finding: Finding) -> str:
    return tr(_ADVICE["ended"] if finding.until else _ADVICE.get(finding.rule, _ADVICE["other"]))
