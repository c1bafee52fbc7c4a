"""The three ways of 2.3.9 to show that an engine with a deviation still keeps its limit."""

from dataclasses import replace
from datetime import date, timedelta

from surveyor_app.domain.findings.catalogue import rule_of
from surveyor_app.domain.findings.decision import Decision
from surveyor_app.domain.findings.facts import as_facts
from surveyor_app.domain.findings.finding import Area, Finding, Resolution, Severity
from surveyor_app.domain.measurement.allowance_percentages import ALLOWANCE_PCT
from surveyor_app.domain.survey.survey import Survey
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.language import tr
from surveyor_app.domain.values.marks import is_reference
from surveyor_app.domain.values.numbers import one_decimal
from surveyor_app.rules.findings.measurement_outcome import TestOutcome
from surveyor_app.rules.regulation_13.engine_limit import limit_of

CURRENT = timedelta(days=30)

Objection = tuple[str, str]
"""The field of a decision that does not hold, and why."""


def has_routes(finding: Finding) -> bool:
    return "group-data" in rule_of(finding).remedies


def by_measurement(
    finding: Finding, test: TestOutcome | None, file: TechnicalFile, found_on: date, until: date | None
) -> Finding:
    """Return the deviation settled by the test, if that covers it.

    `found_on` is the date of the survey that found it. `until` is when the book says that it ended, if it does.
    """
    if test is None or not test.passed or finding.severity is not Severity.DEVIATION or not has_routes(finding):
        return finding
    if finding.since and test.earliest < finding.since:
        return replace(finding, resolution=Resolution("test-before-change"))
    if until and test.facts.made_on >= until:
        return replace(finding, resolution=Resolution("test-after-end"))
    if finding.area is Area.CHECKLIST and test.earliest < found_on:
        return replace(finding, resolution=Resolution("test-before-found"))
    if test.facts.tier != file.engine.tiers[-1]:
        return replace(finding, resolution=Resolution("test-at-other-tier"))
    return finding.settled_by(Resolution("measurement", as_facts({"day": test.facts.made_on, "nox": test.nox})))


def objection(
    finding: Finding, decision: Decision, file: TechnicalFile, survey: Survey, found_on: date
) -> Objection | None:
    """Return what is wrong with a decision for the group's data or for monitoring."""
    allowed = limit_of(file.engine, file.engine.tiers[-1]).g_kwh
    if decision.outcome == "group-data" and file.engine.concept != "group":
        return "outcome", tr("only a member of an engine group has this route.")
    if decision.outcome == "group-data" and file.engine.family and not is_reference(file.engine.family):
        return "outcome", tr("the technical file must name the engine's group.")
    if decision.outcome == "monitoring":
        allowed = allowed * (100 + ALLOWANCE_PCT) / 100
        if survey.kind == "initial":
            return "outcome", tr("direct monitoring cannot be used at an initial survey.")
        # Of what was only found on the engine, nothing shows that it was so on an earlier day.
        since = found_on if finding.area is Area.CHECKLIST else finding.since
        earliest = max(survey.date - CURRENT, since or date.min)
        if not (decision.measured_on and earliest <= decision.measured_on <= survey.date):
            return "measured_on", tr("the data must be from {first} to {last}.", first=earliest, last=survey.date)
    if not is_reference(decision.reference):
        return "reference", tr('the Administration\'s approval must be named. "Pending" or "N/A" is none.')
    if decision.nox_g_kwh is None:
        return "nox_g_kwh", tr("the result is needed.")
    if one_decimal(decision.nox_g_kwh) > allowed:
        return "nox_g_kwh", tr("this is above the {allowed} g/kWh that is allowed.", allowed=allowed)
    return None
