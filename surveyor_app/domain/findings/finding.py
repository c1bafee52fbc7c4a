"""Findings, and the verdict that follows from them."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from datetime import date
from enum import StrEnum
from typing import NamedTuple

from surveyor_app.domain.findings.facts import Facts


class Severity(StrEnum):
    DEVIATION = "deviation"
    OPEN = "open"
    NOTE = "note"


class Verdict(StrEnum):
    NON_COMPLIANT = "non-compliant"
    INCOMPLETE = "incomplete"
    COMPLIANT = "compliant"


class Area(StrEnum):
    """The part of a survey in which a finding is dealt with."""

    ENGINE = "engine"
    FILE = "technical-file"
    DOCUMENTS = "documents"
    BOOK = "record-book"
    CHECKLIST = "checklist"
    MEASUREMENT = "measurement"
    FAMILY = "family"


class FindingKey(NamedTuple):
    """Names a finding. It is the same whenever that finding is worked out again."""

    rule: str
    item: str | None = None
    cylinder: str | None = None
    mode: int | None = None
    source: str | None = None
    of_old: bool = False
    ended: bool = False

    @property
    def stored(self) -> str:
        """The text under which a ship file keeps the finding's decision and attachments."""
        mode = "old" if self.of_old else self.mode
        ended = "ended" if self.ended else ""
        parts = (self.rule, self.item, self.cylinder, mode, self.source, ended)
        return "|".join(str(part or "") for part in parts)


@dataclass(frozen=True, slots=True)
class Resolution:
    """How a finding was settled, or why something did not settle it."""

    kind: str
    """A key of the `resolution` table in the catalogue."""
    facts: Facts = field(default_factory=dict, hash=False)
    details: dict[str, str] = field(default_factory=dict, compare=False)
    decided_on: date | None = None
    """The date of the earlier survey that decided it, if this one did not."""


@dataclass(frozen=True, slots=True)
class Finding:
    """What a rule found. It holds no sentence: presentation/findings/finding_text.py makes one for display."""

    rule: str
    severity: Severity
    clause: str
    area: Area
    case: str = ""
    """Which of its rule's cases it is. Empty for the usual one."""
    item: str | None = None
    cylinder: str | None = None
    mode: int | None = None
    row: int | None = None
    source: str | None = None
    """The id of the record book entry, observation or register entry that gave rise to it."""
    since: date | None = None
    until: date | None = None
    of_old: bool = False
    """Whether it is about what its entry took out, and not what that put in."""
    facts: Facts = field(default_factory=dict, hash=False)
    """What a decision is tied to. If they change, the decision lapses."""
    details: dict[str, str] = field(default_factory=dict, compare=False)
    """Explanations in words, such as why a cell cannot be read. Nothing depends on them."""
    remarks: tuple[str, ...] = ()
    """Keys of the `remark` table in the catalogue."""
    suggestion: str | None = None
    related: tuple["Finding", ...] = ()
    """The earlier finding that this one brings forward, or others that were merged into it."""
    was: Severity | None = None
    """Its severity by the rules, where a decision or a later event has changed that."""
    resolution: Resolution | None = None
    action: str = ""
    due: date | None = None
    issued_message: str = field(default="", compare=False)
    """Its sentence in a finalised report, if it comes from one."""

    @property
    def key(self) -> FindingKey:
        ended = self.until is not None
        return FindingKey(self.rule, self.item, self.cylinder, self.mode, self.source, self.of_old, ended)

    @property
    def raised_as(self) -> Severity:
        """Its severity before any decision."""
        return self.was or self.severity

    @property
    def counts(self) -> bool:
        """Whether it bears on the verdict."""
        return self.severity is not Severity.NOTE

    @property
    def settled(self) -> bool:
        return self.was is not None and self.severity is Severity.NOTE

    def settled_by(self, resolution: Resolution) -> "Finding":
        return replace(self, severity=Severity.NOTE, was=self.raised_as, resolution=resolution)

    def with_remark(self, remark: str) -> "Finding":
        return replace(self, remarks=(*self.remarks, remark))


def verdict_of(findings: Iterable[Finding]) -> Verdict:
    severities = {finding.severity for finding in findings}
    if Severity.DEVIATION in severities:
        return Verdict.NON_COMPLIANT
    if Severity.OPEN in severities:
        return Verdict.INCOMPLETE
    return Verdict.COMPLIANT


def worst(verdicts: Iterable[Verdict]) -> Verdict:
    """Return the worst verdict. With nothing judged, nothing is shown to comply, so that is incomplete."""
    return min(verdicts, key=list(Verdict).index, default=Verdict.INCOMPLETE)


def gravest_first(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    order = list(Severity)
    return tuple(sorted(findings, key=lambda finding: order.index(finding.severity)))
