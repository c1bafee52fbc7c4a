"""Findings, and the verdict that follows from them."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from enum import StrEnum

from surveyor_app.domain.language import counted, fill, full_stop, listed, tr


class Severity(StrEnum):
    DEVIATION = "deviation"
    OPEN = "open"
    NOTE = "note"

    @property
    def label(self) -> str:
        return {"deviation": tr("Deviation"), "open": tr("Open"), "note": tr("Note")}[self]


class Verdict(StrEnum):
    NON_COMPLIANT = "non-compliant"
    INCOMPLETE = "incomplete"
    COMPLIANT = "compliant"

    @property
    def label(self) -> str:
        return {"non-compliant": tr("Non-compliant"), "incomplete": tr("Incomplete"), "compliant": tr("Compliant")}[
            self
        ]


class Area(StrEnum):
    """The part of a survey in which a finding is dealt with."""

    ENGINE = "engine"
    FILE = "technical-file"
    DOCUMENTS = "documents"
    BOOK = "record-book"
    CHECKLIST = "checklist"
    MEASUREMENT = "measurement"
    FAMILY = "family"

    @property
    def label(self) -> str:
        return {
            "engine": tr("Engine"),
            "technical-file": tr("Technical file"),
            "documents": tr("Documents"),
            "record-book": tr("Record book"),
            "checklist": tr("Checklist"),
            "measurement": tr("Measurement"),
            "family": tr("Family or group"),
        }[self]


@dataclass(frozen=True, slots=True)
class Finding:
    rule: str
    severity: Severity
    clause: str
    message: str
    area: Area
    item: str | None = None
    cylinder: str | None = None
    mode: int | None = None
    row: int | None = None
    source: str | None = None
    """The id of the record book entry or observation that gave rise to it."""
    since: date | None = None
    until: date | None = None
    suggestion: str | None = None
    facts: str = ""
    """The values in the message, apart from its wording."""
    was: Severity | None = None
    """Its severity by the rules, where a decision or one of the routes of 2.3.9 has changed that."""
    resolution: str = ""
    action: str = ""
    due: date | None = None
    of_old: bool = False
    """Whether it is about what its entry took out, and not what that put in."""

    @property
    def key(self) -> str:
        """The same for the same finding, whenever it is worked out again."""
        parts = (
            self.rule,
            self.item,
            self.cylinder,
            "old" if self.of_old else self.mode,
            self.source,
            self.until and "ended",
        )
        return "|".join(str(part or "") for part in parts)

    @property
    def settled(self) -> bool:
        return self.was is not None and self.severity is Severity.NOTE

    @property
    def follow_up(self) -> str:
        """What was decided and what is required, in words."""
        required = tr("Required: {action}", action=full_stop(self.action)) if self.action else ""
        return " ".join(filter(None, (self.resolution, required, tr("Due {day}.", day=self.due) if self.due else "")))

    @property
    def text(self) -> str:
        return f"{self.message} {self.follow_up}".strip()


@dataclass(frozen=True)
class Rule:
    name: str
    clause: str
    area: Area
    severity: Severity = Severity.OPEN

    def finding(
        self,
        template: str,
        /,
        *,
        item: str | None = None,
        cylinder: str | None = None,
        mode: int | None = None,
        row: int | None = None,
        source: str | None = None,
        **facts: object,
    ) -> Finding:
        """`template` may name any fact, and `{mode}`. A cylinder is put in front of it."""
        message = fill(template, mode=mode, **facts)
        if cylinder:
            message = tr("Cylinder {cylinder}: {message}", cylinder=cylinder, message=message)
        stated = "; ".join(f"{k}={v:.6g}" if isinstance(v, float) else f"{k}={v}" for k, v in sorted(facts.items()))
        return Finding(
            self.name,
            self.severity,
            self.clause,
            message,
            self.area,
            item,
            cylinder or None,
            mode,
            row,
            source,
            facts=stated,
        )


def verdict_of(findings: Iterable[Finding]) -> Verdict:
    severities = {finding.severity for finding in findings}
    if Severity.DEVIATION in severities:
        return Verdict.NON_COMPLIANT
    return Verdict.INCOMPLETE if Severity.OPEN in severities else Verdict.COMPLIANT


def worst(verdicts: Iterable[Verdict]) -> Verdict:
    """With nothing judged, nothing is shown to comply."""
    return min(verdicts, key=list(Verdict).index, default=Verdict.INCOMPLETE)


def gravest_first(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    order = list(Severity)
    return tuple(sorted(findings, key=lambda finding: order.index(finding.severity)))


def tally(findings: Iterable[Finding]) -> str:
    """ "2 deviations and 1 open finding"; empty if nothing counts."""
    severities = [finding.severity for finding in findings]
    counts = (
        (severities.count(Severity.DEVIATION), tr("deviation"), tr("deviations")),
        (severities.count(Severity.OPEN), tr("open finding"), tr("open findings")),
    )
    return listed(counted(*count) for count in counts if count[0])
