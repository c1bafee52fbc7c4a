"""When two findings are about the same thing, although they come from different surveys or sources."""

from decimal import Decimal, InvalidOperation

from surveyor_app.domain.findings.catalogue import rule_of
from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.technical_file.items import Item
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.marks import normalise

Subject = tuple[object, ...]


def item_of(finding: Finding, file: TechnicalFile | None) -> Item | None:
    """Return the item that a finding is about, even if the file has since given it another id."""
    if file is None or finding.item is None:
        return None
    return file.item_named(finding.item) or file.item_named(str(finding.facts.get("name", "")))


def _value(finding: Finding) -> str:
    text = str(finding.facts.get("value", ""))
    if finding.rule == "unapproved-component":
        return normalise(text)
    try:
        return f"{Decimal(text).normalize():f}"
    except InvalidOperation:
        return text


def part_of(finding: Finding, file: TechnicalFile | None) -> Subject:
    """Return which value stood at which position, whether or not it has ended."""
    item = item_of(finding, file)
    return finding.rule, item.id if item else finding.item, finding.cylinder, _value(finding)


def subject_of(finding: Finding, file: TechnicalFile | None) -> Subject:
    ended_by, facts = rule_of(finding).ended_by, finding.facts
    if ended_by == "part" and finding.until is None:
        return part_of(finding, file)
    if ended_by == "reading":
        return (*part_of(finding, file), facts.get("load"))
    if ended_by == "spot-check":
        return finding.rule, facts.get("day"), facts.get("load"), facts.get("reduction"), finding.until
    if ended_by == "retest":
        return finding.rule, finding.mode, facts.get("test"), facts.get("tier"), facts.get("nox")
    if ended_by == "tier":
        return (*finding.key, *facts.get("area_ids", ()))
    return tuple(finding.key)
