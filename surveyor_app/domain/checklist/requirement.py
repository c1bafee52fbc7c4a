"""What must be shown of an engine before it is compliant."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from surveyor_app.domain.findings.finding import FindingKey


class RequirementKind(StrEnum):
    """Each kind has its row in the table of excuses, in rules/checklist/excuses.py."""

    ESSENTIAL = "essential"
    """The EIAPP certificate, the technical file, the engine's identity or the record book."""
    DEVICE = "device"
    INNER_PART = "inner-part"
    """A part or setting that cannot be seen without opening the engine or the turbocharger."""
    CYLINDER_ITEM = "cylinder-item"
    """Any other part or setting that each cylinder has."""
    OTHER_ITEM = "other-item"
    OTHER_POINT = "other-point"
    TIER = "tier"
    TEST = "test"


class Proof(StrEnum):
    """How a requirement is met: by evidence, or by one of the excuses."""

    EVIDENCE = "evidence"
    OTHER_CYLINDER = "other-cylinder"
    SISTER = "sister"
    OTHER_METHOD = "other-method"
    SPARE = "spare"
    RECORDS = "records"
    REASON = "reason"
    NOT_APPLICABLE = "not-applicable"


@dataclass(frozen=True, slots=True)
class Requirement:
    kind: RequirementKind
    subject: str
    """The id of its item or question, or the name of what else it is about."""
    proof: Proof | None = None
    """None while it is unproven."""
    cylinder: str | None = None
    """The position of an item, which is empty for one on the engine as a whole. None if it is not an item."""
    waits_for: FindingKey | None = None
    """A finding that must be settled before the proof counts."""
    covered_by: str = ""
    """The name of the covering cylinder or sister engine."""

    @property
    def met(self) -> bool:
        return self.proof is not None and self.waits_for is None


class ItemCounts(NamedTuple):
    """How many items of the technical file were dealt with in each way."""

    seen: int
    on_records: int
    excused: int
    unproven: int


def count_items(requirements: Iterable[Requirement]) -> ItemCounts:
    """Count each item once. It is seen if it was seen at one position at least, and the others are covered."""
    by_item: dict[str, list[Requirement]] = {}
    for requirement in requirements:
        if requirement.cylinder is not None:
            by_item.setdefault(requirement.subject, []).append(requirement)
    seen = on_records = excused = unproven = 0
    for positions in by_item.values():
        proofs = {position.proof for position in positions}
        if not all(position.met for position in positions):
            unproven += 1
        elif Proof.EVIDENCE in proofs:
            seen += 1
        elif Proof.RECORDS in proofs:
            on_records += 1
        else:
            excused += 1
    return ItemCounts(seen, on_records, excused, unproven)
