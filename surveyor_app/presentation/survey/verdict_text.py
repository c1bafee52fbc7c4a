"""What a verdict means, in a sentence."""

from collections.abc import Iterable

from surveyor_app.domain.findings.finding import Finding, Severity, Verdict
from surveyor_app.domain.values.language import count_with_noun, tr

_VERDICTS_EXPLAINED = {
    Verdict.COMPLIANT: tr("Every requirement has evidence, or an excuse that the Code permits."),
    Verdict.NON_COMPLIANT: tr("At least one engine is outside what is approved."),
    Verdict.INCOMPLETE: tr("Compliance is not shown: evidence is missing or a point is still open."),
}


def settled_text(findings: Iterable[Finding]) -> str:
    """A deviation that was withdrawn as a slip was never found, so it is not counted."""
    endings = [f.resolution for f in findings if f.settled and f.was is Severity.DEVIATION]
    count = sum(ending is None or ending.kind != "withdrawn" for ending in endings)
    return (
        count_with_noun(count, tr("deviation was found and settled"), tr("deviations were found and settled"))
        if count
        else ""
    )


def explained(verdict: Verdict, findings: Iterable[Finding]) -> str:
    if verdict is Verdict.COMPLIANT and (settled := settled_text(findings)):
        return tr("{settled}. Every requirement has evidence, or an excuse that the Code permits.", settled=settled)
    return _VERDICTS_EXPLAINED[verdict]
