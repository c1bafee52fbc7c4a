"""The rules, as resources/code/rules.toml declares them. That file explains each field."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any, Literal

from surveyor_app.bundle import load_data
from surveyor_app.domain.findings.decision import Outcome
from surveyor_app.domain.findings.facts import as_facts
from surveyor_app.domain.findings.finding import Area, Finding, Severity

EndedBy = Literal["part", "reading", "spot-check", "retest", "answer", "tier", "decision"]

_DATA = load_data("code/rules")
REMARKS: dict[str, str] = _DATA["remark"]
RESOLUTIONS: dict[str, str] = _DATA["resolution"]


@dataclass(frozen=True)
class Rule:
    """A rule, or one of its cases."""

    name: str
    case: str
    clause: str
    area: Area
    severity: Severity
    text: str
    decisions: tuple[Outcome, ...]
    remedies: tuple[Outcome, ...]
    carries: bool
    advice: str
    ended_by: EndedBy = "decision"
    progress: bool = False
    version: int = 1
    brief: str = ""
    guidance: str = ""
    part: Mapping[str, str] = field(default_factory=dict)

    def finding(
        self,
        case: str = "",
        /,
        *,
        item: str | None = None,
        cylinder: str | None = None,
        mode: int | None = None,
        row: int | None = None,
        source: str | None = None,
        clause: str | None = None,
        area: Area | None = None,
        details: Mapping[str, str] | None = None,
        **facts: object,
    ) -> Finding:
        """Return a finding of this rule. `clause` and `area` are for a rule that applies in several places."""
        declared = rule_named(self.name, case)
        return Finding(
            rule=self.name,
            severity=declared.severity,
            clause=clause or declared.clause,
            area=area or declared.area,
            case=case,
            item=item,
            cylinder=cylinder or None,
            mode=mode,
            row=row,
            source=source,
            facts=as_facts(facts),
            details=dict(details or {}),
        )


@cache
def rule_named(name: str, case: str = "") -> Rule:
    entry: dict[str, Any] = dict(_DATA["rule"][name])
    cases = entry.pop("case", {})
    defaults = _DATA["default"]
    fields = defaults["any"] | defaults.get(entry["area"], {}) | entry
    if case:
        fields |= cases[case]
    fields["area"] = Area(fields["area"])
    fields["severity"] = Severity(fields["severity"])
    fields["decisions"] = tuple(fields["decisions"])
    fields["remedies"] = tuple(fields["remedies"])
    return Rule(name, case, **fields)


def rule_of(finding: Finding) -> Rule:
    """Return the rule of a finding. One from a newer program's report is treated as a surveyor's own."""
    entry = _DATA["rule"].get(finding.rule)
    if entry is None:
        return rule_named("surveyor")
    if finding.case in entry.get("case", {}):
        return rule_named(finding.rule, finding.case)
    return rule_named(finding.rule)


def all_rules() -> list[Rule]:
    """Return every rule, and every case of each."""
    return [rule_named(name, case) for name, entry in _DATA["rule"].items() for case in ("", *entry.get("case", {}))]
