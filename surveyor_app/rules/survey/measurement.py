"""A measurement within a survey, where the surveyor can decide on its validity."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from surveyor_app.domain.findings import Area, Finding, Rule, Severity, gravest_first
from surveyor_app.domain.language import tr
from surveyor_app.domain.measure_result import MeasureResult
from surveyor_app.domain.survey import Measurement, Survey
from surveyor_app.domain.technical_file import TechnicalFile
from surveyor_app.rules.measure import excess
from surveyor_app.rules.measure.evaluate import plan_for
from surveyor_app.rules.monitor.evaluate import examine, first_day, readings_in
from surveyor_app.rules.survey.decisions import Bench
from surveyor_app.rules.survey.measurement_setup import setup_findings
from surveyor_app.rules.survey.routes import CURRENT

NOT_CURRENT = Rule("measurement-not-current", "6.3.1.1", Area.MEASUREMENT)
OTHER_TIER = Rule("tier-not-measured", "6.3.1.2", Area.MEASUREMENT)


def judge_measurement(
    file: TechnicalFile, test: Measurement, survey: Survey, bench: Bench, more: Sequence[Finding]
) -> MeasureResult:
    """`more` are the findings on the test that come from the surveyor's answers."""
    # The sheet follows the survey's kind, unless it is a test for certification and so has no allowance.
    sheet = (
        test.sheet
        if test.sheet.certifying
        else test.sheet.replace(survey="pre-certification" if survey.certification else survey.kind)
    )
    result, plan = (
        examine(file, sheet, test),
        plan_for(file, sheet, readings_in(test), monitored=test.monitoring is not None),
    )
    findings = [*result.findings, *setup_findings(plan, result), *more]
    if abs(sheet.date - survey.date) > CURRENT and not survey.certification:
        text = tr("The test of {day} is more than {days} days from the survey.")
        findings.append(NOT_CURRENT.finding(text, day=sheet.date, days=CURRENT.days))
    elif test.monitoring and test.monitoring.periods and result.earliest < first_day(sheet.replace(date=survey.date)):
        findings.append(
            NOT_CURRENT.finding(
                tr("The data of {day} is more than 30 days of operation older than the survey."), day=result.earliest
            )
        )
    # A decision on one test says nothing about another, so its date and result are among the facts.
    about = f"; test={sheet.date}; result={result.nox_rounded}"
    decided = [bench.decide(replace(finding, facts=finding.facts + about)) for finding in findings]
    if any(f.rule == excess.BORDERLINE.name and f.settled for f in decided) and not _others_open(decided):
        words = tr("It is within the unrounded limit, which the surveyor has accepted.")
        decided = [
            replace(f, severity=Severity.NOTE, was=f.severity, resolution=words)
            if f.rule == excess.OVER_LIMIT.name
            else f
            for f in decided
        ]
    return replace(result, findings=gravest_first(excess.held_open(decided)), not_examined=())


def _others_open(findings: Sequence[Finding]) -> bool:
    return any(finding.severity is Severity.OPEN for finding in findings)


def other_tiers(result: MeasureResult) -> Iterator[Finding]:
    """Where the measurement alone verifies the engine, one tier's test says nothing of the other."""
    for tier in result.file.engine.tiers:
        if tier != result.limit.tier:
            text = tr(
                "The engine is also certified to Tier {tier}, and was measured in Tier {measured} operation only."
            )
            yield OTHER_TIER.finding(text, item="tier", tier=tier, measured=result.limit.tier)
