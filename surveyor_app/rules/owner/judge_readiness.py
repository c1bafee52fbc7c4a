"""What a surveyor who came today would find in the records, and how each engine stands."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from surveyor_app.domain.findings.catalogue import rule_named, rule_of
from surveyor_app.domain.findings.finding import Area, Finding, Resolution, Severity
from surveyor_app.domain.findings.state import State, finding_state
from surveyor_app.domain.owner.readiness import Readiness, ReadinessPoint
from surveyor_app.domain.owner.spare import Spare
from surveyor_app.domain.ship.ship_data import ShipData
from surveyor_app.domain.survey.survey import Survey
from surveyor_app.domain.survey.survey_result import EngineResult, SurveyResult
from surveyor_app.rules.findings.decisions import OUTSTANDING
from surveyor_app.rules.findings.subjects import part_of, subject_of
from surveyor_app.rules.old_format import has_these_facts
from surveyor_app.rules.owner.spare_check import may_fit
from surveyor_app.rules.owner.survey_due_dates import next_window
from surveyor_app.rules.survey.survey_start import surveys_held

NO_BOOK = rule_named("no-record-book")
RAISED_AGAIN = Resolution("raised-again")


def survey_of_today(last: SurveyResult | None, today: date) -> Survey:
    """Return a survey that is not stored, and that comes after all that are."""
    survey = Survey(id="today", kind="annual", date=today, self_check=True)
    if last is None:
        return survey
    return survey.replace(date=max(today, last.survey.date), last_survey_on=last.survey.last_survey_on)


def readiness_of(
    data: ShipData, result: SurveyResult, last: SurveyResult | None, own: SurveyResult | None, today: date
) -> Readiness:
    """Return the points that the owner should clear, the spares and the next survey window.

    `result` is that of the survey of today, `last` of the latest survey, and `own` of a self-check made since.
    """
    points = []
    for engine in result.engines:
        findings = (*_from_records(engine, same_engine_in(last, engine)), *_without_a_book(engine, last, own))
        points += [ReadinessPoint(engine.engine, finding) for finding in findings if _is_to_clear(finding)]
        checked = same_engine_in(own, engine)
        if own and checked:
            seen = filter(_is_to_clear, _from_self_check(checked, engine))
            points += [ReadinessPoint(engine.engine, finding, own.survey.date) for finding in seen]
    points.sort(key=lambda point: list(State).index(finding_state(point.finding)))
    listed = sorted(data.all(Spare), key=lambda spare: spare.position)
    spares = [may_fit(spare, data.engines, today) for spare in listed]
    return Readiness(result, tuple(points), tuple(spares), next_window(data.ship, surveys_held(data), today))


def _is_to_clear(finding: Finding) -> bool:
    return finding.counts and not rule_of(finding).progress


def same_engine_in(survey: SurveyResult | None, today: EngineResult) -> EngineResult | None:
    """Return an engine's part in a survey, unless it had another maker or serial number then."""
    then = survey.of(today.engine.id) if survey else None
    identity = today.engine.identity
    if then and identity and not identity.matches(then.engine.identity):
        return None
    return then


def _from_self_check(checked: EngineResult, today: EngineResult) -> Iterator[Finding]:
    """Yield what the owner saw on board. What the records show is judged afresh, so it is not repeated."""
    file = today.engine.technical_file
    known = {subject_of(about, file) for finding in today.findings for about in (finding, *finding.related)}
    for finding in checked.findings:
        from_records = finding.area is Area.FILE or (finding.area is Area.BOOK and finding.source)
        if not (from_records or subject_of(finding, file) in known or finding.rule == OUTSTANDING.name):
            yield finding


def _without_a_book(today: EngineResult, *visits: SurveyResult | None) -> Iterator[Finding]:
    """Yield a finding if the book is empty, and nobody has said that there were no changes."""
    if not today.check or today.check.replay.entries or today.inspection.route != "parameter-check":
        return
    earlier = filter(None, (same_engine_in(visit, today) for visit in visits))
    if not any(asked.answer.reply for result in earlier for asked in result.asked_in(Area.BOOK)):
        yield NO_BOOK.finding()


def _from_records(today: EngineResult, last: EngineResult | None) -> Iterator[Finding]:
    """Yield what the records show, without what the last survey settled or saw in place of a recorded part."""
    file = today.engine.technical_file
    lasting = {subject_of(entry.finding, file) for entry in today.history.register_entries if entry.lasts}
    for finding in today.findings:
        is_in_register = finding.rule == OUTSTANDING.name or subject_of(finding, file) in lasting
        if not finding.counts or is_in_register or last is None or not _was_dealt_with(finding, last):
            yield finding
        elif finding.severity is Severity.DEVIATION or finding.area is Area.BOOK:
            yield replace(finding, severity=Severity.OPEN, resolution=RAISED_AGAIN)


def _was_dealt_with(finding: Finding, last: EngineResult) -> bool:
    file = last.engine.technical_file
    if last.issued and not last.issued.requirements:
        # A report from ship format 2 has its facts as text.
        old = [(issued.as_finding(), issued.facts) for issued in last.issued.findings]
        alike = [then for then, text in old if has_these_facts(text, finding)]
    else:
        alike = [then for then in last.findings if then.facts == finding.facts]
        alike += [then for then in last.findings if then.until and part_of(then, file) == part_of(finding, file)]
    for then in alike:
        if then.key == finding.key and then.settled:
            return True
        is_ended_by_what_was_seen = then.until is not None and then.key._replace(ended=False) == finding.key
        if is_ended_by_what_was_seen and then.since == finding.since and last.check and _was_seen(finding, last):
            return True
    return False


def _was_seen(finding: Finding, last: EngineResult) -> bool:
    positions = (position for item in last.items if item.item.id == finding.item for position in item.positions)
    return any(position.examined for position in positions if position.cylinder == (finding.cylinder or ""))
