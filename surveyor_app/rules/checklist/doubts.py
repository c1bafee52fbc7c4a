"""What puts an item in doubt, so that its unseen positions cannot simply be expected to be in order (2.3.10)."""

from collections.abc import Sequence

from surveyor_app.domain.findings.catalogue import rule_of
from surveyor_app.domain.findings.finding import Area, Finding, Severity
from surveyor_app.domain.survey.survey_result import EngineResult, ItemResult
from surveyor_app.domain.technical_file.items import Item

_ABOUT_KEEPING_THE_BOOK = ("unsigned-entry", "out-of-order")
_ABOUT_EVERY_ITEM = ("work-not-recorded",)
_PART_STAYS = ("measurement", "group-data", "monitoring")


def summary(finding: Finding) -> tuple[str, str, str, str]:
    """Return what tells one doubt from another."""
    return finding.rule, finding.item or "", finding.cylinder or "", str(finding.facts.get("value", ""))


def is_the_right_engine(findings: Sequence[Finding]) -> bool:
    """Return whether no finding says that the evidence is of another engine than that of the technical file."""
    for finding in findings:
        if finding.rule in ("identity-mismatch", "evidence-lapsed") and not finding.case and finding.counts:
            return False
    return True


def as_found(result: ItemResult) -> tuple[Finding, ...]:
    """Return what was wrong at the positions that were seen, even if it has been put right."""
    findings = (finding for position in result.positions if position.observed for finding in position.findings)
    return tuple(filter(_is_about_a_value, findings))


def _is_about_a_value(finding: Finding) -> bool:
    return rule_of(finding).ended_by in ("part", "reading") or finding.rule == "unapproved-spare"


def hidden(result: ItemResult) -> tuple[Finding, ...]:
    """Return the unapproved parts and settings that were found, and that the record book does not show."""
    return tuple(finding for finding in as_found(result) if _is_hidden_deviation(finding))


def _is_hidden_deviation(finding: Finding) -> bool:
    is_found_on_board = finding.area is Area.CHECKLIST and rule_of(finding).ended_by == "part"
    return is_found_on_board and finding.raised_as is Severity.DEVIATION


def on_other_cylinders(engine: EngineResult, result: ItemResult) -> tuple[Finding, ...]:
    """Return the hidden deviations of this survey, and those of earlier ones that may still be on the engine."""
    earlier = []
    for entry in engine.history.register_entries:
        finding = entry.finding
        if finding.item != result.item.id or not _is_hidden_deviation(finding):
            continue
        was_not_seen_now = (finding.cylinder or "") in result.blank
        if entry.ending is None or (entry.ending.kind in _PART_STAYS and was_not_seen_now):
            earlier.append(finding)
    return (*hidden(result), *earlier)


def recorded_or_found(engine: EngineResult, item: Item) -> tuple[Finding, ...]:
    """Return all that this survey raises on an item, and all that is outstanding on it."""
    outstanding = [entry.finding for entry in engine.history.register_entries if entry.lasts and not entry.action_only]
    doubts = []
    for finding in (*engine.findings, *outstanding):
        if finding.item != item.id and finding.rule not in _ABOUT_EVERY_ITEM:
            continue
        if finding.raised_as is Severity.NOTE or finding.rule in _ABOUT_KEEPING_THE_BOOK:
            continue
        was_settled_earlier = finding.resolution is not None and finding.resolution.decided_on is not None
        if not was_settled_earlier:
            doubts.append(finding)
    return tuple(doubts)
