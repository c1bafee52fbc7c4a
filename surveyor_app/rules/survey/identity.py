"""Nameplate against certificate against technical file, and what the file lacks (2.4.1)."""

import re
from collections.abc import Iterator, Sequence

from surveyor_app.domain.catalogue import rule_named
from surveyor_app.domain.checklist import PARAMETERS
from surveyor_app.domain.errors import Unreadable
from surveyor_app.domain.facts import part
from surveyor_app.domain.findings import Finding, FindingKey
from surveyor_app.domain.identity import PARTICULARS, WITNESSES, Compared
from surveyor_app.domain.language import spell
from surveyor_app.domain.marks import fold, is_placeholder, is_reference
from surveyor_app.domain.measure_result import Limit
from surveyor_app.domain.numbers import one_decimal, parse_number
from surveyor_app.domain.requirement import Proof, Requirement, RequirementKind
from surveyor_app.domain.state import NOT_EXAMINED, State
from surveyor_app.domain.survey import Inspection
from surveyor_app.domain.technical_file import TechnicalFile
from surveyor_app.rules.certify.parent import parent_findings

MISMATCH = rule_named("identity-mismatch")
OVER_LIMIT = rule_named("certified-over-limit")
INCOMPLETE = rule_named("file-incomplete")

_UNITS = {"rated_power_kw": "kW", "rated_speed_rpm": "rpm"}
_ON_PAPER_ONLY = ("tier", "eiapp_certificate")


def compare(file: TechnicalFile, inspection: Inspection) -> tuple[Compared, ...]:
    """A certificate that is missing has its own finding, and is not asked for again until that is put right."""
    stated = {key: spell(getattr(file.engine, key, None)) for key in PARTICULARS}
    stated |= {"tier": "/".join(file.engine.tiers), "eiapp_certificate": file.approval.eiapp_certificate}
    reply = inspection.answer("eiapp-certificate").reply
    missing = inspection.decisions.get(FindingKey("document-missing", "eiapp-certificate").stored)
    brought_on_board = reply == "no" and missing is not None and missing.outcome == "put-right"
    sighted = reply in (None, "yes") or brought_on_board
    compared = []
    for witness in WITNESSES:
        for key, in_file in stated.items():
            read = inspection.identity.get(f"{witness}.{key}", "")
            asked = in_file and (key not in _ON_PAPER_ONLY if witness == "nameplate" else sighted or read)
            if not asked:
                continue
            if is_placeholder(read) and not _same(key, read, in_file):
                state = State.TO_DO
            else:
                state = State.OK if _same(key, read, in_file) else State.OPEN
            compared.append(Compared(witness, key, in_file, read, state))
    return tuple(compared)


def _same(key: str, read: str, in_file: str) -> bool:
    if key == "tier":
        read = "/".join(
            {"1": "i", "2": "ii", "3": "iii"}.get(t, t) for t in re.findall(r"\b(?:i+|[123])\b", read.lower())
        )
    try:
        return (
            parse_number(read, _UNITS[key]) == parse_number(in_file) if key in _UNITS else fold(read) == fold(in_file)
        )
    except Unreadable:
        return False


def identity_findings(compared: Sequence[Compared], waiver: str) -> Iterator[Finding]:
    """`waiver` is a reason for not comparing, which ship format 2 could hold."""
    for each in compared:
        if each.state is State.OPEN:
            yield MISMATCH.finding(
                item=each.key, read_on=each.witness, particular=each.particular, read=each.read, in_file=each.in_file
            )
    rule = rule_named("waiver-not-allowed" if waiver.strip() else NOT_EXAMINED)
    for witness in dict.fromkeys(each.witness for each in compared if each.state is State.TO_DO):
        yield rule.finding("identity", item=f"{witness}.", witness=witness)


def identity_requirements(compared: Sequence[Compared]) -> Iterator[Requirement]:
    for each in compared:
        proof = None if each.state is State.TO_DO else Proof.EVIDENCE
        yield Requirement(RequirementKind.ESSENTIAL, each.key, proof)


def file_findings(file: TechnicalFile, limits: Sequence[Limit]) -> Iterator[Finding]:
    """The gaps are a note, since the paper file may hold what was not entered here."""
    engine, approval = file.engine, file.approval
    untested = [cycle for cycle in engine.test_cycles if file.bed_test(cycle) is None]
    unbuilt = [item.name for item in file.tracked if item.as_built is None]
    possible_gaps = (
        (not file.items, part("items")),
        ("III" in engine.tiers and engine.fuel == "liquid" and not file.devices, part("device")),
        (file.devices - {"EGR"} and not _has_consumption(file), part("consumption")),
        (unbuilt, part("as-built", names=unbuilt)),
        (not (approval.technical_file and approval.approved_on), part("approval")),
        (untested, part("test-data", cycles=untested)),
        (approval.nox_g_kwh is None, part("nox")),
        (engine.concept != "individual" and not is_reference(engine.family), part("family")),
        (not approval.eiapp_certificate, part("certificate")),
    )
    if gaps := [gap for is_lacking, gap in possible_gaps if is_lacking]:
        yield INCOMPLETE.finding(gaps=gaps)
    yield from parent_findings(file)
    limit = next(each for each in limits if each.tier == engine.tier)
    if approval.nox_g_kwh and one_decimal(approval.nox_g_kwh) > limit.g_kwh:
        yield OVER_LIMIT.finding(nox=approval.nox_g_kwh, limit=limit.g_kwh, tier=limit.tier, speed=limit.speed_rpm)


def _has_consumption(file: TechnicalFile) -> bool:
    return any(PARAMETERS[item.parameter].device for item in (*file.setting, *file.operating_value))
