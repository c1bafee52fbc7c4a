"""Reads what ship format 2 and its reports kept as text: facts, excuses and findings that were brought forward.

That format is fixed, and so are the English phrases here. Nothing else in the program takes meaning from wording.
"""

import re
from collections.abc import Collection, Iterator
from dataclasses import replace
from datetime import date

from surveyor_app.domain.findings.catalogue import rule_of
from surveyor_app.domain.findings.decision import OwnFinding
from surveyor_app.domain.findings.facts import Facts
from surveyor_app.domain.findings.finding import Area, Finding, FindingKey, Severity
from surveyor_app.domain.issuing.issued_report import IssuedFinding
from surveyor_app.domain.register.register_entry import RegisterEntry, TestFacts
from surveyor_app.domain.regulation_13.applicability import AREAS
from surveyor_app.domain.ship.ship import Engine
from surveyor_app.domain.survey.question import QUESTIONS_BY_ID
from surveyor_app.domain.survey.survey import Examination, Inspection
from surveyor_app.domain.survey.survey_result import EngineResult
from surveyor_app.domain.values.language import with_full_stop
from surveyor_app.domain.values.marks import is_placeholder, is_reference

_COVER_PHRASES = (
    "Abbreviated survey: another cylinder was examined in full (2.3.10)",
    "Abbreviated survey: a sister engine was examined in full (2.3.10)",
    "Another method covered this parameter (6.2.2.5)",
)
_NOT_PROVEN = "This is not proven while the test has other open findings."
_NOT_RECORDED_THEN = {"cells", "conditions", "doubts", "under", "needs", "number", "limits"}
_NUMBER = re.compile(r"-?\d+(\.\d+)?")

_NEW_RULES = (
    "waiver-not-allowed",
    "file-changed",
    "entry-removed",
    "evidence-lapsed",
    "exemption-new",
    "report-damaged",
)
_TOOK_ANY_TEXT = ("approval-missing", "sampling-point", "analyser-type")


def would_have_raised(finding: Finding, today: EngineResult) -> bool:
    """Whether the program that wrote format 2 raised this finding too. It took a placeholder for a value."""
    if finding.rule in (*_NEW_RULES, *_TOOK_ANY_TEXT) or rule_of(finding).version > 1:
        return False
    if finding.rule == "not-examined":
        return _was_left_blank(finding, today)
    amendments = [approval.get("amendment", "") for approval in finding.facts.get("approved", ())]
    return all(is_reference(amendment) for amendment in amendments if amendment)


def _was_left_blank(finding: Finding, today: EngineResult) -> bool:
    inspection = today.inspection
    by_check = inspection.route == "parameter-check"
    if question := QUESTIONS_BY_ID.get(finding.facts.get("question", "")):
        was_asked = question.id != "tier-log" and (by_check or question.version == 1)
        return was_asked and inspection.answer(question.id).reply is None
    if finding.case == "identity":
        return not any(key.startswith("nameplate.") for key in inspection.identity) and finding.item == "nameplate."
    item = next((item for item in today.items if item.item.id == finding.item), None)
    return item is None or (by_check and bool(item.blank) and not item.examination.waiver.strip())


def with_typed_excuse(examination: Examination) -> Examination:
    """Format 2 kept cover by a cylinder, a sister or a method as a phrase in place of a reason."""
    if examination.waiver in _COVER_PHRASES:
        return examination.replace(waiver="", excuse=examination.excuse or "covered")
    return examination


def _fields(text: str) -> dict[str, str]:
    """
    >>> _fields("name=Pump; text=Worn; leaking; value=12 mm")
    {'name': 'Pump', 'text': 'Worn; leaking', 'value': '12 mm'}
    """
    _, *pieces = re.split(r"(?:^|; )([a-z_0-9]+)=", text)
    fields: dict[str, str] = {}
    for name, value in zip(pieces[::2], pieces[1::2], strict=True):
        fields.setdefault(name, value)
    return fields


def _numbers_in(value: object) -> Iterator[str]:
    if isinstance(value, dict):
        value = list(value.values())
    if isinstance(value, list):
        for element in value:
            yield from _numbers_in(element)
    elif isinstance(value, str) and _NUMBER.fullmatch(value):
        yield value


def _has_number(text: str, number: str) -> bool:
    return re.search(rf"(?<![\d.]){re.escape(number)}(?!\d|\.\d)", text) is not None


def has_these_facts(text: str, finding: Finding) -> bool:
    """Whether facts that format 2 kept as text are still those of the finding."""
    facts, fields = finding.facts, _fields(text)
    if finding.rule == "surveyor":
        return text == f"day=None; text={with_full_stop(facts['text'])}; {facts['severity']}"
    if "question" in facts:
        return fields.get("text", "").endswith(facts.get("remark", "").strip())
    if "cells" in facts:
        quoted = re.findall(r'"([^"]*)"', fields.get("cause", ""))
        return all(any(value in cell for cell in facts["cells"]) for value in quoted)
    if "area_ids" in facts:
        return all(area.name in text for area in AREAS if area.id in facts["area_ids"])
    for name, value in facts.items():
        if name in _NOT_RECORDED_THEN:
            continue
        stated = fields.get(name, text)
        if name == "names":
            holds = all(element in stated for element in value)
        elif numbers := list(_numbers_in(value)):
            holds = all(_has_number(stated, number) for number in numbers)
        elif name in fields and name != "name" and isinstance(value, str):
            holds = stated == value
        else:
            holds = True
        if not holds:
            return False
    return True


def finding_of(issued: IssuedFinding, inspection: Inspection, engine: Engine) -> Finding:
    """Return a finding of a format 2 report with the facts that the register needs."""
    finding = issued.as_finding()
    fields = _fields(issued.facts)
    facts: Facts = {name: fields[name] for name in _KEPT_FIELDS if name in fields}
    if "value" in fields:
        is_number = finding.rule != "unapproved-component"
        as_read = fields["value"].rpartition("(")[2] if is_number else fields["value"]
        number = _NUMBER.match(as_read)
        facts["value"] = number[0] if is_number and number else as_read
    if finding.item in QUESTIONS_BY_ID and not finding.source:
        facts["question"] = finding.item
    if finding.area is Area.MEASUREMENT and inspection.measurement and engine.technical_file:
        facts["tier"] = inspection.measurement.sheet.tier or engine.technical_file.engine.tier
    if finding.rule == "wrong-tier":
        facts["needs"] = "II"
    if finding.rule == "tier-iii-area":
        facts["area_ids"] = [area.id for area in AREAS if area.name in fields.get("areas", "")]
    finding = replace(finding, facts=facts)
    if not finding.settled or finding.resolution is None:
        return finding
    decision = inspection.decisions.get(finding.key.stored)
    if decision is None or decision.outcome in (None, "upheld"):
        return replace(finding, resolution=replace(finding.resolution, kind="measurement"))
    if decision.outcome in ("group-data", "monitoring"):
        holds = is_reference(decision.reference)
    else:
        holds = bool(decision.value) or not is_placeholder(decision.reason)
    if not holds:
        return replace(finding, severity=finding.raised_as, was=None, resolution=None)
    return replace(finding, resolution=decision.resolution)


_KEPT_FIELDS = ("name", "day", "load", "least", "reduction", "nox", "test")


def _copies(inspection: Inspection) -> list[OwnFinding]:
    return [own for own in inspection.own_findings if own.raised_on]


def keys_of_copies(entry: RegisterEntry, inspection: Inspection) -> list[str]:
    """Return the keys of the decisions that format 2 took on its own copies of an entry."""
    original = entry.finding
    return [
        FindingKey("outstanding", source=own.id).stored
        for own in _copies(inspection)
        if own.origin == original.key.stored and own.raised_on in (entry.raised_on, entry.last_found_on)
        if original.issued_message in ("", own.text)
    ]


def entries_from_copies(inspection: Inspection, engine: Engine, known_days: Collection[date]) -> list[RegisterEntry]:
    """Return what format 2 brought forward from surveys that this ship file does not have."""
    entries = []
    for own in _copies(inspection):
        if own.raised_on is None or own.raised_on in known_days:
            continue
        finding = _copied_finding(own)
        is_excess = rule_of(finding).ended_by == "retest"
        entries.append(
            RegisterEntry(
                id=own.id,
                engine_id=engine.id,
                engine=engine.identity,
                survey_id="",
                raised_on=own.raised_on,
                last_found_on=own.raised_on,
                finding=finding,
                test=TestFacts(made_on=own.raised_on) if is_excess else None,
            )
        )
    return entries


def _copied_finding(own: OwnFinding) -> Finding:
    """The copy lost its severity, which follows from the rule in the key that it came from."""
    rule, item, cylinder, mode, source, ended = [*own.origin.split("|"), "", "", "", "", ""][:6]
    finding = Finding(
        rule=rule or "surveyor",
        severity=own.severity,
        clause=own.clause,
        area=Area.CHECKLIST,
        item=item or None,
        cylinder=cylinder or None,
        mode=int(mode) if mode.isdigit() else None,
        source=source or None,
        until=own.raised_on if ended else None,
        of_old=mode == "old",
        action=own.action,
        due=own.due,
        issued_message=own.text,
    )
    is_deviation = rule_of(finding).severity is Severity.DEVIATION and source != "open"
    if is_deviation and not ended and _NOT_PROVEN not in own.text:
        return replace(finding, severity=Severity.DEVIATION)
    return finding
