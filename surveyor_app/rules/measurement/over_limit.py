"""Compares the result with the limit."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.finding import Finding, Severity
from surveyor_app.domain.measurement.measure_result import MeasureResult
from surveyor_app.domain.values.language import format_number

OVER_LIMIT = rule_named("over-limit")
MODE_CAP = rule_named("mode-over-cap")
BORDERLINE = rule_named("borderline")

EXCESSES = (OVER_LIMIT.name, MODE_CAP.name)


def limit_findings(result: MeasureResult) -> Iterator[Finding]:
    """Yield a finding for each excess, and one if the rounding of the limit decides the outcome."""
    yield from _mode_cap_findings(result)
    nox = result.nox_rounded
    if nox is None:
        return
    allowed = result.allowed_g_kwh
    limit = result.limit
    exceeds = nox > allowed
    if exceeds and result.allowance_percent:
        yield OVER_LIMIT.finding(nox=nox, limit=limit.g_kwh, percent=result.allowance_percent, allowed=allowed)
    elif exceeds:
        yield OVER_LIMIT.finding("no-allowance", nox=nox, limit=limit.g_kwh)

    unrounded = round(limit.worked.value * (100 + result.allowance_percent) / 100, 9)
    exceeds_unrounded = float(nox) > unrounded
    if exceeds_unrounded != exceeds:
        yield BORDERLINE.finding(nox=nox, allowed=allowed, unrounded=format_number(unrounded))


def _mode_cap_findings(result: MeasureResult) -> Iterator[Finding]:
    cap = result.mode_cap_g_kwh
    if not cap:
        return
    case = "" if result.sheet.certifying else "on-board"
    for mode_result in result.modes:
        nox = mode_result.value("e_NOx")
        if mode_result.mode.capped and nox and nox > cap:
            yield MODE_CAP.finding(case, mode=mode_result.mode.number, nox=format_number(nox, 4), cap=cap)


def not_proven(excess: Finding) -> Finding:
    """Return the excess as an open finding, with the remark that the test does not prove it."""
    return replace(excess, severity=Severity.OPEN).with_remark("not-proven")


def with_excesses_held_open(findings: Sequence[Finding]) -> list[Finding]:
    """Return the findings with each excess made open if any finding is open, since an invalid test proves nothing."""
    if not any(finding.severity is Severity.OPEN for finding in findings):
        return list(findings)
    held = []
    for finding in findings:
        if finding.severity is Severity.DEVIATION and finding.rule in EXCESSES:
            held.append(not_proven(finding))
        else:
            held.append(finding)
    return held
