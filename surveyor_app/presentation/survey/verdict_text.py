"""What a verdict means, in a sentence."""

from collections.abc import Iterable

from surveyor_app.domain.findings.finding import Finding, Severity, Verdict
from surveyor_app.domain.values.language import count_with_noun, tr

_VERDICTS_EXPLAINED = {
    Verdict.COMPLIANT: tr("Every requirement has evidence, or an excuse that the Code permits."),
    Verdict.NON_COMPLIANT: tr("At least one engine is outside what is approved."),
    Verdict.INCOMPLETE: tr("Compliance is not shown: evidence is missing or a point is still open."),
}


def verdict_explanation(verdict: Verdict, findings: Iterable[Finding]) -> str:
    """Return what a verdict means. For a compliant one, also say how many deviations were settled."""
    if verdict is Verdict.COMPLIANT:
        settled = settled_text(findings)
        if settled:
            return tr("{settled}. Every requirement has evidence, or an excuse that the Code permits.", settled=settled)
    return _VERDICTS_EXPLAINED[verdict]


def settled_text(findings: Iterable[Finding]) -> str:
    """Return how many deviations were found and settled, or an empty text if none was.

    A deviation that was withdrawn as a typing mistake was never really found, so it is not counted.
    """
    count = 0
    for finding in findings:
        withdrawn = finding.resolution is not None and finding.resolution.kind == "withdrawn"
        if finding.settled and finding.was is Severity.DEVIATION and not withdrawn:
            count += 1
    if not count:
        return ""
    return count_with_noun(count, tr("deviation was found and settled"), tr("deviations were found and settled"))
