"""The result against the limit."""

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


def against_limit(result: MeasureResult) -> Iterator[Finding]:
    yield from _mode_caps(result)
    if (nox := result.nox_rounded) is None:
        return
    allowed, limit = result.allowed_g_kwh, result.limit
    if nox > allowed and result.allowance_percent:
        yield OVER_LIMIT.finding(nox=nox, limit=limit.g_kwh, percent=result.allowance_percent, allowed=allowed)
    elif nox > allowed:
        yield OVER_LIMIT.finding("no-allowance", nox=nox, limit=limit.g_kwh)
    unrounded = round(limit.worked.value * (100 + result.allowance_percent) / 100, 9)
    if (float(nox) > unrounded) != (nox > allowed):
        yield BORDERLINE.finding(nox=nox, allowed=allowed, unrounded=format_number(unrounded))


def _mode_caps(result: MeasureResult) -> Iterator[Finding]:
    case = "" if result.sheet.certifying else "on-board"
    for each in result.modes:
        if (cap := result.mode_cap_g_kwh) and each.mode.capped and (nox := each.value("e_NOx")) and nox > cap:
            yield MODE_CAP.finding(case, mode=each.mode.number, nox=format_number(nox, 4), cap=cap)


def not_proven(excess: Finding) -> Finding:
    return replace(excess, severity=Severity.OPEN).with_remark("not-proven")


def held_open(findings: Sequence[Finding]) -> list[Finding]:
    """An invalid test proves nothing: with any open finding, an excess is open too."""
    if not any(finding.severity is Severity.OPEN for finding in findings):
        return list(findings)
    return [not_proven(f) if f.severity is Severity.DEVIATION and f.rule in EXCESSES else f for f in findings]
