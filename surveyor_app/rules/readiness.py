"""What a surveyor who came today would find in the records."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from surveyor_app.bundle import load_data
from surveyor_app.domain.findings import Area, Finding, Severity
from surveyor_app.domain.language import tr
from surveyor_app.domain.readiness import Point, Readiness
from surveyor_app.domain.ship import Spare
from surveyor_app.domain.ship_data import Change, ShipData
from surveyor_app.domain.state import NOT_EXAMINED, State, finding_state
from surveyor_app.domain.survey import Survey
from surveyor_app.domain.survey_result import EngineResult, SurveyResult
from surveyor_app.rules.spares import may_fit
from surveyor_app.rules.survey.evaluate import EngineJudge, judge_survey
from surveyor_app.rules.survey.next_survey import begun_from, next_window

_ADVICE: dict[str, str] = load_data("code/advice")


def readiness_of(data: ShipData, last: SurveyResult | None, today: date, judge: EngineJudge) -> Readiness:
    """`last` is the latest survey, whose outstanding findings still stand."""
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
        for finding in _in_the_light_of(last.of(each.engine.id) if last else None, each)
        if finding.severity is not Severity.NOTE and finding.rule not in (NOT_EXAMINED, "no-full-cylinder")
    ]
    points.sort(key=lambda point: list(State).index(finding_state(point.finding)))
    spares = (may_fit(spare, data.engines, today) for spare in sorted(data.all(Spare), key=lambda each: each.position))
    return Readiness(result, tuple(points), tuple(spares), next_window(data.ship, data.surveys, today))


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
        elif finding.severity is Severity.DEVIATION and before and before.settled:
            words = tr("At the last survey: {resolution} The next will raise it again.", resolution=before.resolution)
            yield replace(finding, severity=Severity.OPEN, resolution=words)
        elif finding.severity is Severity.DEVIATION and (gone := then.get(f"{finding.key}ended")) and gone.until:
            yield from [finding] * (gone.severity is not Severity.OPEN or (finding.since or date.min) >= gone.until)
        else:
            yield finding


def _advice(finding: Finding) -> str:
    return tr(_ADVICE["ended"] if finding.until else _ADVICE.get(finding.rule, _ADVICE["other"]))
