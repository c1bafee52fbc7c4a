"""The three ways of 2.3.9 to show that an engine with a deviation still keeps its limit."""

from dataclasses import replace
from datetime import date, timedelta

from surveyor_app.domain.decision import Decision
from surveyor_app.domain.findings import Area, Finding, Severity, Verdict
from surveyor_app.domain.language import fill, tr
from surveyor_app.domain.measure_result import MeasureResult
from surveyor_app.domain.numbers import one_decimal
from surveyor_app.domain.survey import Survey
from surveyor_app.domain.technical_file import TechnicalFile
from surveyor_app.rules.limit import limit_of
from surveyor_app.rules.measure.allowances import EACH_PCT

RESOLVABLE = ("unapproved-component", "setting-out-of-range", "operating-value-out-of-range")
CURRENT = timedelta(days=30)
GUIDANCE = tr(
    "A deviation can be put right, or the engine can be shown to keep its limit (2.3.9): by a simplified measurement,"
    " by the engine group's test-bed data, or by approved direct monitoring."
    " A valid measurement on the Measurement page"
    " settles it by itself."
)


def by_measurement(finding: Finding, test: MeasureResult | None, survey: Survey, until: date | None) -> Finding:
    """`until` is when the book says that it ended, if it does."""
    if test is None or finding.severity is not Severity.DEVIATION or finding.rule not in RESOLVABLE:
        return finding
    if test.nox is None or test.verdict is not Verdict.COMPLIANT:
        return finding
    if finding.since and test.earliest < finding.since:
        return replace(finding, resolution=tr("The measurement was made before this change, and so does not cover it."))
    if until and test.sheet.date >= until:
        return replace(finding, resolution=tr("The measurement was made after this ended, and so does not cover it."))
    if finding.area is Area.CHECKLIST and test.earliest < survey.date:
        words = tr(
            "The measurement was made before this was found, and no record book entry shows that it was so then."
        )
        return replace(finding, resolution=words)
    if test.limit.tier != test.file.engine.tiers[-1]:
        return replace(finding, resolution=tr("Only a measurement at the engine's strictest tier covers this."))
    return _settled(
        finding, test, tr("Covered by the measurement of {day}: {nox} g/kWh against {allowed} allowed (2.3.9).")
    )


def by_retest(excess: Finding, test: MeasureResult | None, raised_on: date | None) -> Finding:
    """An excess that an earlier survey measured."""
    if (
        test is None
        or test.nox is None
        or test.verdict is not Verdict.COMPLIANT
        or test.earliest < (raised_on or date.min)
    ):
        return excess
    return _settled(excess, test, tr("Ended by the retest of {day}: {nox} g/kWh against {allowed} allowed."))


def _settled(finding: Finding, test: MeasureResult, text: str) -> Finding:
    words = fill(text, day=test.sheet.date, nox=test.nox_rounded, allowed=test.allowed_g_kwh)
    return replace(finding, severity=Severity.NOTE, was=finding.was or finding.severity, resolution=words)


def objection(finding: Finding, decision: Decision, file: TechnicalFile, survey: Survey) -> tuple[str, str] | None:
    allowed = limit_of(file.engine, file.engine.tiers[-1]).g_kwh
    if decision.outcome == "group-data" and file.engine.concept != "group":
        return "outcome", tr("only a member of an engine group has this route.")
    if decision.outcome == "monitoring":
        allowed = allowed * (100 + EACH_PCT) / 100
        if survey.kind == "initial":
            return "outcome", tr("direct monitoring cannot be used at an initial survey.")
        # Of what was only found on the engine, nothing shows that it was so on an earlier day.
        since = survey.date if finding.area is Area.CHECKLIST else finding.since
        earliest = max(survey.date - CURRENT, since or date.min)
        if not (decision.measured_on and earliest <= decision.measured_on <= survey.date):
            return "measured_on", tr("the data must be from {first} to {last}.", first=earliest, last=survey.date)
    if not decision.reference.strip():
        return "reference", tr("the Administration's approval must be named.")
    if decision.nox_g_kwh is None:
        return "nox_g_kwh", tr("the result is needed.")
    if one_decimal(decision.nox_g_kwh) > allowed:
        return "nox_g_kwh", tr("this is above the {allowed} g/kWh that is allowed.", allowed=allowed)
    return None


def evidence(decision: Decision) -> str:
    values = {"nox": decision.nox_g_kwh, "reference": decision.reference}
    if decision.outcome == "monitoring":
        return tr("{nox} g/kWh from {day} on, under manual {reference}", day=decision.measured_on, **values)
    return tr("{nox} g/kWh, approval {reference}", **values) if decision.outcome == "group-data" else ""
