"""What the surveyor decides about a finding, and findings of the surveyor's own."""

from typing import Literal

from surveyor_app.domain.base import Day, Model, Name, Positive, Record
from surveyor_app.domain.findings.facts import Facts, as_facts
from surveyor_app.domain.findings.finding import Resolution, Severity

Outcome = Literal[
    "accepted", "upheld", "put-right", "group-data", "monitoring", "not-operated", "withdrawn", "engine-replaced"
]


class Decision(Model):
    about: Facts | None = None
    """The facts of the finding when it was decided. If they change, the decision has lapsed."""
    facts: str = ""
    """The same as text. Only a decision from ship format 2 has this in place of `about`."""
    outcome: Outcome | None = None
    reason: str = ""
    value: str = ""
    """The mark or value after it was put right."""
    reference: str = ""
    """Of the group's approval, of the monitoring manual's, or of the entries in the log."""
    nox_g_kwh: Positive | None = None
    measured_on: Day | None = None
    action: str = ""
    due: Day | None = None

    @property
    def resolution(self) -> Resolution:
        facts = {
            "reason": self.reason,
            "value": self.value,
            "reference": self.reference,
            "nox": self.nox_g_kwh,
            "measured_on": self.measured_on,
        }
        kind = "put-right-to" if self.outcome == "put-right" and self.value else str(self.outcome)
        return Resolution(kind, as_facts(facts))


class OwnFinding(Record):
    """Raised by the surveyor.

    Ship format 2 also kept here a copy of each finding that it brought forward, with `raised_on` and `origin`.
    """

    text: Name
    severity: Severity = Severity.OPEN
    clause: str = ""
    raised_on: Day | None = None
    origin: str = ""
    action: str = ""
    due: Day | None = None
