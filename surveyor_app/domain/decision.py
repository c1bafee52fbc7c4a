"""What the surveyor decides about a finding, and findings of the surveyor's own."""

from typing import Literal

from surveyor_app.domain.findings import Severity
from surveyor_app.domain.language import tr
from surveyor_app.domain.model import Day, Model, Name, Positive, Record

Outcome = Literal["accepted", "upheld", "put-right", "group-data", "monitoring"]
OUTCOMES: dict[Outcome, str] = {
    "accepted": tr("Accepted"),
    "upheld": tr("Upheld as a deviation"),
    "put-right": tr("Put right during the survey"),
    "group-data": tr("Covered by the engine group's test-bed data (2.3.9)"),
    "monitoring": tr("Covered by direct measurement and monitoring (2.3.9)"),
}


class Decision(Model):
    facts: str = ""
    """Those of the finding when it was decided. If they change, the decision has lapsed."""
    outcome: Outcome | None = None
    reason: str = ""
    value: str = ""
    """The mark or value after it was put right."""
    reference: str = ""
    """Of the group's approval, or of the monitoring manual's."""
    nox_g_kwh: Positive | None = None
    measured_on: Day | None = None
    action: str = ""
    due: Day | None = None


class OwnFinding(Record):
    """Raised by the surveyor, or brought forward from the last survey."""

    text: Name
    severity: Severity = Severity.OPEN
    clause: str = ""
    raised_on: Day | None = None
    """The date of the survey that it was brought forward from."""
    origin: str = ""
    """Its key in that survey. While the rules still raise that finding, this one is not repeated."""
    action: str = ""
    due: Day | None = None
