"""What one survey hands on to the next, and when the next is due."""

from collections.abc import Sequence
from datetime import date
from uuid import NAMESPACE_OID, uuid5

from surveyor_app.domain.dates import add_months
from surveyor_app.domain.decision import OwnFinding
from surveyor_app.domain.findings import Area, Finding, Severity
from surveyor_app.domain.language import tr
from surveyor_app.domain.readiness import SurveyWindow
from surveyor_app.domain.scope import REGULATION
from surveyor_app.domain.sheet import OCCASIONS
from surveyor_app.domain.ship import Engine, Ship
from surveyor_app.domain.ship_data import Change, ShipData
from surveyor_app.domain.state import NOT_EXAMINED
from surveyor_app.domain.survey import Examination, Inspection, Survey
from surveyor_app.domain.survey_result import EngineResult, SurveyResult
from surveyor_app.rules.measure.excess import EXCESSES

ABOUT_THE_VISIT = (
    NOT_EXAMINED,
    "no-full-cylinder",
    "no-technical-file",
    "file-being-edited",
    "applicability-unknown",
    "records-only",
)
"""Rules that say how far one survey got, and nothing about the engine."""


def begun_from(last: SurveyResult | None, data: ShipData, survey: Survey) -> list[Inspection]:
    if last is None:
        return []
    still_here = (each for each in last.engines if data.get(Engine, each.engine.id))
    return [_carried_over(each, last.survey.date, data.inspection(survey.id, each.engine.id)) for each in still_here]


def caught_up(last: SurveyResult, data: ShipData, survey: Survey) -> ShipData:
    """With what `last` leaves outstanding now, should it have been corrected or brought in after `survey` began."""
    changes = []
    for each in (each for each in last.engines if data.get(Engine, each.engine.id)):
        inspection = data.inspection(survey.id, each.engine.id)
        due = {own.origin: own for own in _handed_on(each, last.survey.date)}
        kept = [
            own for own in inspection.own_findings if due.pop(own.origin, None) or own.raised_on != last.survey.date
        ]
        if (own_findings := (*kept, *due.values())) != inspection.own_findings:
            changes.append(Change(inspection, inspection.replace(own_findings=own_findings)))
    return data.changed(changes) if changes else data


def _carried_over(last: EngineResult, last_on: date, blank: Inspection) -> Inspection:
    """How the engine is verified, what is outstanding, and the decisions on old entries. Never what was seen."""
    before = last.inspection
    lasting = {f.key for f in last.findings if f.settled and f.area is Area.BOOK and f.source}
    dated = tr("(decided on {day})", day=last_on)
    decisions = {
        key: decision
        if decision.reason.endswith(")")
        else decision.replace(reason=f"{decision.reason} {dated}".strip())
        for key, decision in before.decisions.items()
        if key in lasting
        and (decision.outcome == "group-data" or (decision.outcome == "accepted" and not key.endswith("ended")))
    }
    return blank.replace(
        route=before.route,
        examinations={
            item: Examination(method=each.method) for item, each in before.examinations.items() if each.method
        },
        decisions=decisions,
        own_findings=_handed_on(last, last_on),
    )


def _handed_on(last: EngineResult, last_on: date) -> tuple[OwnFinding, ...]:
    outstanding = (f for f in last.findings if f.rule not in ABOUT_THE_VISIT and _outstanding(f))
    return tuple(_brought_forward(finding, last.inspection, last_on) for finding in outstanding)


def _outstanding(finding: Finding) -> bool:
    unsettled = finding.severity is Severity.DEVIATION or (
        finding.severity is Severity.OPEN and (finding.area is not Area.MEASUREMENT or finding.rule in EXCESSES)
    )
    return unsettled or bool(finding.action)


def _brought_forward(finding: Finding, before: Inspection, last_on: date) -> OwnFinding:
    own = next((each for each in before.own_findings if each.id == finding.source), None)
    if own and own.raised_on:
        return own.replace(action=finding.action, due=finding.due)
    return OwnFinding(
        id=uuid5(NAMESPACE_OID, f"{before.id}|{finding.key}|{finding.facts}").hex,
        text=finding.message,
        severity=Severity.DEVIATION if own and finding.severity is Severity.DEVIATION else Severity.OPEN,
        clause=finding.clause,
        raised_on=last_on,
        origin=finding.key,
        action=finding.action,
        due=finding.due,
    )


def next_window(ship: Ship, surveys: Sequence[Survey], today: date) -> SurveyWindow | None:
    """Regulation 5. A window that has closed counts as missed only if the file has a survey from before it."""
    if (expiry := ship.certificate_expires_on) is None:
        return None
    months, years = REGULATION["surveys"]["window_months"], REGULATION["surveys"]["cycle_years"]
    held = [each for each in surveys if not each.self_check and each.date <= today]
    latest = max((each.date for each in held), default=None)
    had_intermediate = any(each.kind == "intermediate" and each.date > add_months(expiry, -12 * years) for each in held)
    for year in range(1, years):
        anniversary = add_months(expiry, 12 * (year - years))
        opens, closes = add_months(anniversary, -months), add_months(anniversary, months)
        if latest < opens if latest else today <= closes:
            either = tr("Annual or intermediate survey")
            third = OCCASIONS["annual" if had_intermediate else "intermediate"] if latest else either
            names = {2: either, 3: third}
            return SurveyWindow(names.get(year, OCCASIONS["annual"]), opens, closes, today > closes)
    opens = add_months(expiry, -months)
    if any(each.kind == "renewal" and each.date >= opens for each in held):
        return None
    return SurveyWindow(OCCASIONS["renewal"], opens, expiry, today > expiry)
