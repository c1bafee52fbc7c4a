"""What the surveyor decides about a finding, and findings of the surveyor's own."""

from typing import Literal

from surveyor_app.domain.facts import Facts, as_facts
from surveyor_app.domain.findings import Resolution, Severity
from surveyor_app.domain.language import tr
from surveyor_app.domain.model import Day, Model, Name, Positive, Record

Outcome = Literal[
    "accepted", "upheld", "put-right", "group-data", "monitoring", "not-operated", "withdrawn", "engine-replaced"
]
OUTCOMES: dict[Outcome, str] = {
    "accepted": tr("Accepted"),
    "upheld": tr("Upheld as a deviation"),
    "put-right": tr("Put right during the survey"),
    "group-data": tr("Covered by the engine group's test-bed data (2.3.9)"),
    "monitoring": tr("Covered by direct measurement and monitoring (2.3.9)"),
    "not-operated": tr("The log shows that the engine did not run in the area"),
    "withdrawn": tr("Withdrawn: it was a slip of typing"),
    "engine-replaced": tr("That engine was taken off the ship"),
}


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
