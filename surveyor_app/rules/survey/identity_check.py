"""Nameplate against certificate against technical file, and what the file lacks (2.4.1)."""

import re
from collections.abc import Iterator, Sequence

from surveyor_app.domain.checklist.requirement import Proof, Requirement, RequirementKind
from surveyor_app.domain.errors import UnreadableValue
from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.finding import Finding, FindingKey
from surveyor_app.domain.findings.state import NOT_EXAMINED, State
from surveyor_app.domain.survey.identity_comparison import IDENTITY_SOURCE_KEYS, PARTICULAR_KEYS, IdentityComparison
from surveyor_app.domain.survey.survey import Inspection
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.language import format_value
from surveyor_app.domain.values.marks import is_placeholder, normalise
from surveyor_app.domain.values.numbers import parse_number

MISMATCH = rule_named("identity-mismatch")

_UNITS = {"rated_power_kw": "kW", "rated_speed_rpm": "rpm"}
_ON_PAPER_ONLY = ("tier", "eiapp_certificate")
_ROMAN = {"1": "i", "2": "ii", "3": "iii"}


def compare(file: TechnicalFile, inspection: Inspection) -> tuple[IdentityComparison, ...]:
    """Return each particular of the nameplate and of the certificate, beside that of the technical file."""
    stated = {key: format_value(getattr(file.engine, key, None)) for key in PARTICULAR_KEYS}
    stated |= {"tier": "/".join(file.engine.tiers), "eiapp_certificate": file.approval.eiapp_certificate}
    has_certificate = _has_certificate(inspection)
    compared = []
    for witness in IDENTITY_SOURCE_KEYS:
        for key, in_file in stated.items():
            read = inspection.identity.get(f"{witness}.{key}", "")
            is_asked = has_certificate or bool(read)
            if witness == "nameplate":
                is_asked = key not in _ON_PAPER_ONLY
            if in_file and is_asked:
                compared.append(IdentityComparison(witness, key, in_file, read, _state_of(key, read, in_file)))
    return tuple(compared)


def _has_certificate(inspection: Inspection) -> bool:
    """A certificate that is missing has its own finding, and is not asked for again until that is put right."""
    reply = inspection.answer("eiapp-certificate").reply
    if reply in (None, "yes"):
        return True
    decision = inspection.decisions.get(FindingKey("document-missing", "eiapp-certificate").stored)
    return reply == "no" and decision is not None and decision.outcome == "put-right"


def _state_of(key: str, read: str, in_file: str) -> State:
    if _is_the_same(key, read, in_file):
        return State.OK
    if is_placeholder(read):
        return State.TO_DO
    return State.OPEN


def _is_the_same(key: str, read: str, in_file: str) -> bool:
    if key in _UNITS:
        try:
            return parse_number(read, _UNITS[key]) == parse_number(in_file)
        except UnreadableValue:
            return False
    if key == "tier":
        tiers = re.findall(r"\b(?:i+|[123])\b", read.lower())
        read = "/".join(_ROMAN.get(tier, tier) for tier in tiers)
    return normalise(read) == normalise(in_file)


def identity_findings(compared: Sequence[IdentityComparison], waiver: str) -> Iterator[Finding]:
    """Yield what differs, and what was not read. `waiver` is a reason for not comparing, from ship format 2."""
    for row in compared:
        if row.state is State.OPEN:
            yield MISMATCH.finding(
                item=row.key, read_on=row.witness, particular=row.particular, read=row.read, in_file=row.in_file
            )
    rule = rule_named("waiver-not-allowed" if waiver.strip() else NOT_EXAMINED)
    for witness in dict.fromkeys(row.witness for row in compared if row.state is State.TO_DO):
        yield rule.finding("identity", item=f"{witness}.", witness=witness)


def identity_requirements(compared: Sequence[IdentityComparison]) -> Iterator[Requirement]:
    for row in compared:
        if row.state is State.TO_DO:
            yield Requirement(RequirementKind.ESSENTIAL, row.key)
        else:
            yield Requirement(RequirementKind.ESSENTIAL, row.key, Proof.EVIDENCE)
