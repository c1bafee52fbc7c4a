"""The result against the limit."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from surveyor_app.domain.findings import Area, Finding, Rule, Severity
from surveyor_app.domain.language import figure, tr
from surveyor_app.domain.measure_result import MeasureResult

OVER_LIMIT = Rule("over-limit", "6.3.11", Area.MEASUREMENT, Severity.DEVIATION)
MODE_CAP = Rule("mode-over-cap", "3.1.4", Area.MEASUREMENT, Severity.DEVIATION)
BORDERLINE = Rule("borderline", "3.1.1", Area.MEASUREMENT)

EXCESSES = (OVER_LIMIT.name, MODE_CAP.name)


def against_limit(result: MeasureResult) -> Iterator[Finding]:
    yield from _mode_caps(result)
    if (nox := result.nox_rounded) is None:
        return
    allowed, limit = result.allowed_g_kwh, result.limit
    if nox > allowed and result.allowance_percent:
        text = tr("NOx is {nox} g/kWh; the limit of {limit} with {percent} % allowance permits {allowed}.")
        yield OVER_LIMIT.finding(text, nox=nox, limit=limit.g_kwh, percent=result.allowance_percent, allowed=allowed)
    elif nox > allowed:
        text = tr("NOx is {nox} g/kWh; the limit is {limit}, with no allowance.")
        yield replace(OVER_LIMIT, clause="3.1.1").finding(text, nox=nox, limit=limit.g_kwh)
    unrounded = round(limit.worked.value * (100 + result.allowance_percent) / 100, 9)
    if (float(nox) > unrounded) != (nox > allowed):
        text = tr(
            "The verdict turns on rounding:"
            " {nox} g/kWh stands against {allowed} with the limit rounded as on a certificate,"
            " and against {unrounded} with it unrounded. The surveyor decides."
        )
        yield BORDERLINE.finding(text, nox=nox, allowed=allowed, unrounded=figure(unrounded))


def _mode_caps(result: MeasureResult) -> Iterator[Finding]:
    rule = MODE_CAP if result.sheet.certifying else replace(MODE_CAP, severity=Severity.NOTE)
    for each in result.modes:
        if (cap := result.mode_cap_g_kwh) and each.mode.capped and (nox := each.value("e_NOx")) and nox > cap:
            text = tr("Mode {mode} emits {nox} g/kWh; at certification a Tier III mode may emit {cap} at most.")
            yield rule.finding(text, mode=each.mode.number, nox=figure(nox, 4), cap=cap)


def held_open(findings: Sequence[Finding]) -> list[Finding]:
    """An invalid test proves nothing: with any open finding, an excess is open too."""
    if not any(finding.severity is Severity.OPEN for finding in findings):
        return list(findings)
    caveat = tr("This is not proven while the test has other open findings.")
    return [
        replace(f, severity=Severity.OPEN, message=f"{f.message} {caveat}")
        if f.severity is Severity.DEVIATION and f.rule in EXCESSES
        else f
        for f in findings
    ]
