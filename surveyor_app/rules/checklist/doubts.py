"""What puts an item in doubt, so that its unseen positions cannot simply be expected to be in order (2.3.10)."""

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


def is_the_right_engine(engine: EngineResult) -> bool:
    """Whether nothing says that its evidence is of another engine than that of its technical file."""
    of_identity = (f for f in engine.findings if f.rule in ("identity-mismatch", "evidence-lapsed") and not f.case)
    return not any(finding.counts for finding in of_identity)


def as_found(result: ItemResult) -> tuple[Finding, ...]:
    """Return what was wrong at the positions that were seen, even if it has been put right."""
    findings = (finding for position in result.positions if position.observed for finding in position.findings)
    return tuple(f for f in findings if rule_of(f).ended_by in ("part", "reading") or f.rule == "unapproved-spare")


def hidden(result: ItemResult) -> tuple[Finding, ...]:
    """Return the unapproved parts and settings that were found, and that the record book does not show."""
    return tuple(
        finding
        for finding in as_found(result)
        if finding.area is Area.CHECKLIST and finding.raised_as is Severity.DEVIATION
        if rule_of(finding).ended_by == "part"
    )


def on_other_cylinders(engine: EngineResult, result: ItemResult) -> tuple[Finding, ...]:
    """Return the hidden deviations of this survey, and those of earlier ones that may still be on the engine."""
    earlier = [
        entry.finding
        for entry in engine.history.register_entries
        if entry.finding.item == result.item.id and entry.finding.area is Area.CHECKLIST
        if entry.severity is Severity.DEVIATION and rule_of(entry.finding).ended_by == "part"
        if entry.ending is None or (entry.ending.kind in _PART_STAYS and (entry.finding.cylinder or "") in result.blank)
    ]
    return (*hidden(result), *earlier)


def recorded_or_found(engine: EngineResult, item: Item) -> tuple[Finding, ...]:
    """Return all that this survey raises on an item, and all that is outstanding on it."""
    outstanding = [entry.finding for entry in engine.history.register_entries if entry.lasts and not entry.action_only]
    return tuple(
        finding
        for finding in (*engine.findings, *outstanding)
        if finding.item == item.id or finding.rule in _ABOUT_EVERY_ITEM
        if finding.raised_as is not Severity.NOTE and finding.rule not in _ABOUT_KEEPING_THE_BOOK
        if not (finding.resolution and finding.resolution.decided_on)
    )
