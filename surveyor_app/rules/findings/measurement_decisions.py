"""A measurement within a survey, where the surveyor can decide on its validity."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.facts import as_facts
from surveyor_app.domain.findings.finding import Finding, Resolution, Severity, gravest_first
from surveyor_app.domain.measurement.measure_result import MeasureResult
from surveyor_app.domain.measurement.sheet import Sheet
from surveyor_app.domain.survey.survey import Measurement, Survey
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.rules.findings.decisions import DecisionContext
from surveyor_app.rules.findings.deviation_routes import CURRENT
from surveyor_app.rules.measurement import over_limit
from surveyor_app.rules.measurement.judge_measurement import plan_for
from surveyor_app.rules.measurement.setup_on_board import setup_findings
from surveyor_app.rules.monitoring.judge_monitoring import examine_measurement, first_day, readings_in

NOT_CURRENT = rule_named("measurement-not-current")
OTHER_TIER = rule_named("tier-not-measured")


def judge_measurement(
    file: TechnicalFile, test: Measurement, context: DecisionContext, more: Sequence[Finding]
) -> MeasureResult:
    """Return a test's result after the surveyor's decisions. `more` are findings from the surveyor's answers."""
    sheet = _sheet_for(test.sheet, context.survey)
    result = examine_measurement(file, sheet, test)
    plan = plan_for(file, sheet, readings_in(test), monitored=test.monitoring is not None)
    findings = [*result.findings, *setup_findings(plan, result), *more]
    findings += _not_current(test, sheet, result, context.survey)
    # A decision on one test says nothing about another, so its date, tier and result are among the facts.
    about = as_facts({"test": sheet.date, "tier": result.limit.tier, "result": result.nox_rounded})
    decided = [context.decide(replace(finding, facts=finding.facts | about)) for finding in findings]
    decided = _with_borderline_accepted(decided)
    return replace(result, findings=gravest_first(over_limit.with_excesses_held_open(decided)), not_examined=())


def _sheet_for(sheet: Sheet, survey: Survey) -> Sheet:
    """Return the sheet with the survey's kind, unless it is a test for certification and so has no allowance."""
    if sheet.certifying:
        return sheet
    if survey.certification:
        return sheet.replace(survey="pre-certification")
    return sheet.replace(survey=survey.kind)


def _not_current(test: Measurement, sheet: Sheet, result: MeasureResult, survey: Survey) -> Iterator[Finding]:
    if abs(sheet.date - survey.date) > CURRENT and not survey.certification:
        yield NOT_CURRENT.finding(day=sheet.date, days=CURRENT.days)
    elif test.monitoring and test.monitoring.periods and result.earliest < first_day(sheet.replace(date=survey.date)):
        yield NOT_CURRENT.finding("data", day=result.earliest)


def _with_borderline_accepted(findings: list[Finding]) -> list[Finding]:
    """Return the findings with the excess settled, if it is borderline, that is accepted, and nothing else is open."""
    is_accepted = any(finding.rule == over_limit.BORDERLINE.name and finding.settled for finding in findings)
    if not is_accepted or any(finding.severity is Severity.OPEN for finding in findings):
        return findings
    settled = []
    for finding in findings:
        if finding.rule == over_limit.OVER_LIMIT.name:
            settled.append(finding.settled_by(Resolution("borderline")))
        else:
            settled.append(finding)
    return settled


def other_tiers(result: MeasureResult) -> Iterator[Finding]:
    """Where the measurement alone verifies the engine, one tier's test says nothing of the other."""
    for tier in result.file.engine.tiers:
        if tier != result.limit.tier:
            yield OTHER_TIER.finding(item="tier", tier=tier, measured=result.limit.tier)
