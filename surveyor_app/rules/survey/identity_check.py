"""Nameplate against certificate against technical file, and what the file lacks (2.4.1)."""

import re
from collections.abc import Iterator, Sequence

from surveyor_app.domain.checklist.requirement import Proof, Requirement, RequirementKind
from surveyor_app.domain.errors import UnreadableValue
from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.finding import Finding, FindingKey
from surveyor_app.domain.findings.state import NOT_EXAMINED, State
from surveyor_app.domain.survey.identity_comparison import PARTICULAR_KEYS, WITNESS_KEYS, IdentityComparison
from surveyor_app.domain.survey.survey import Inspection
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.language import format_value
from surveyor_app.domain.values.marks import is_placeholder, normalise
from surveyor_app.domain.values.numbers import parse_number

MISMATCH = rule_named("identity-mismatch")

_UNITS = {"rated_power_kw": "kW", "rated_speed_rpm": "rpm"}
_ON_PAPER_ONLY = ("tier", "eiapp_certificate")


def compare(file: TechnicalFile, inspection: Inspection) -> tuple[IdentityComparison, ...]:
    """A certificate that is missing has its own finding, and is not asked for again until that is put right."""
    stated = {key: format_value(getattr(file.engine, key, None)) for key in PARTICULAR_KEYS}
    stated |= {"tier": "/".join(file.engine.tiers), "eiapp_certificate": file.approval.eiapp_certificate}
    reply = inspection.answer("eiapp-certificate").reply
    missing = inspection.decisions.get(FindingKey("document-missing", "eiapp-certificate").stored)
    brought_on_board = reply == "no" and missing is not None and missing.outcome == "put-right"
    sighted = reply in (None, "yes") or brought_on_board
    compared = []
    for witness in WITNESS_KEYS:
        for key, in_file in stated.items():
            read = inspection.identity.get(f"{witness}.{key}", "")
            asked = in_file and (key not in _ON_PAPER_ONLY if witness == "nameplate" else sighted or read)
            if not asked:
                continue
            if is_placeholder(read) and not _same(key, read, in_file):
                state = State.TO_DO
            else:
                state = State.OK if _same(key, read, in_file) else State.OPEN
            compared.append(IdentityComparison(witness, key, in_file, read, state))
    return tuple(compared)


def _same(key: str, read: str, in_file: str) -> bool:
    if key == "tier":
        read = "/".join(
            {"1": "i", "2": "ii", "3": "iii"}.get(t, t) for t in re.findall(r"\b(?:i+|[123])\b", read.lower())
        )
    try:
        return (
            parse_number(read, _UNITS[key]) == parse_number(in_file)
            if key in _UNITS
            else normalise(read) == normalise(in_file)
        )
    except UnreadableValue:
        return False


def identity_findings(compared: Sequence[IdentityComparison], waiver: str) -> Iterator[Finding]:
    """`waiver` is a reason for not comparing, which ship format 2 could hold."""
    for each in compared:
        if each.state is State.OPEN:
            yield MISMATCH.finding(
                item=each.key, read_on=each.witness, particular=each.particular, read=each.read, in_file=each.in_file
            )
    rule = rule_named("waiver-not-allowed" if waiver.strip() else NOT_EXAMINED)
    for witness in dict.fromkeys(each.witness for each in compared if each.state is State.TO_DO):
        yield rule.finding("identity", item=f"{witness}.", witness=witness)


def identity_requirements(compared: Sequence[IdentityComparison]) -> Iterator[Requirement]:
    for each in compared:
        proof = None if each.state is State.TO_DO else Proof.EVIDENCE
        yield Requirement(RequirementKind.ESSENTIAL, each.key, proof)
