"""How a point stands, as the window and the report show it."""

from collections.abc import Iterable
from enum import StrEnum

from surveyor_app.domain.findings.finding import Finding, Severity, Verdict

NOT_EXAMINED = "not-examined"
"""The rule of a point that is still to be done."""


class State(StrEnum):
    """How one point stands, the gravest first."""

    DEVIATION = "deviation"
    OPEN = "open"
    TO_DO = "to-do"
    SETTLED = "settled"
    NOTE = "note"
    OK = "ok"
    WAIVED = "waived"
    NONE = "none"


VERDICT_STATES = {Verdict.COMPLIANT: State.OK, Verdict.NON_COMPLIANT: State.DEVIATION, Verdict.INCOMPLETE: State.OPEN}


_BY_GRAVITY = tuple(State)


def gravest(states: Iterable[State], default: State = State.NONE) -> State:
    return min(states, key=_BY_GRAVITY.index, default=default)


def finding_state(finding: Finding) -> State:
    if finding.settled:
        return State.SETTLED
    to_do = finding.rule == NOT_EXAMINED and finding.severity is Severity.OPEN
    if to_do:
        return State.TO_DO
    return State(finding.severity)


def state_of(findings: Iterable[Finding], default: State = State.OK) -> State:
    return gravest(map(finding_state, findings), default)
