"""Nameplate against certificate against technical file, and what the file lacks (2.4.1)."""

import re
from collections.abc import Iterator, Sequence

from surveyor_app.domain.checklist import PARAMETERS
from surveyor_app.domain.errors import Unreadable
from surveyor_app.domain.findings import Area, Finding, Rule, Severity
from surveyor_app.domain.identity import PARTICULARS, WITNESSES, Compared
from surveyor_app.domain.language import listed, spell, tr
from surveyor_app.domain.marks import fold, is_blank
from surveyor_app.domain.measure_result import Limit
from surveyor_app.domain.numbers import one_decimal, parse_number
from surveyor_app.domain.state import NOT_EXAMINED, State
from surveyor_app.domain.survey import Inspection
from surveyor_app.domain.technical_file import TechnicalFile
from surveyor_app.rules.certify.parent import parent_findings
from surveyor_app.rules.survey.questions import with_reason

MISMATCH = Rule("identity-mismatch", "2.4.1.8", Area.DOCUMENTS)
NOT_COMPARED = Rule(NOT_EXAMINED, "2.4.1.8", Area.DOCUMENTS)
OVER_LIMIT = Rule("certified-over-limit", "3.1.1", Area.FILE)

_UNITS = {"rated_power_kw": "kW", "rated_speed_rpm": "rpm"}
_ON_PAPER_ONLY = ("tier", "eiapp_certificate")


def compare(file: TechnicalFile, inspection: Inspection) -> tuple[Compared, ...]:
    """A certificate that was not sighted has its own finding, and is not asked for again."""
    stated = {key: spell(getattr(file.engine, key, None)) for key in PARTICULARS}
    stated |= {"tier": "/".join(file.engine.tiers), "eiapp_certificate": file.approval.eiapp_certificate}
    sighted = inspection.answer("eiapp-certificate").reply in (None, "yes")
    compared = []
    for witness in WITNESSES:
        for key, in_file in stated.items():
            read = inspection.identity.get(f"{witness}.{key}", "")
            asked = in_file and (key not in _ON_PAPER_ONLY if witness == "nameplate" else sighted or read)
            if not asked:
                continue
            if is_blank(read):
                state = State.WAIVED if inspection.identity_waiver.strip() else State.TO_DO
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


def identity_findings(compared: Sequence[Compared]) -> Iterator[Finding]:
    for each in compared:
        if each.state is State.OPEN:
            text = tr('{witness}, {what}: it says "{read}", and the technical file says "{in_file}".')
            what = PARTICULARS[each.particular].lower().replace("kw", "kW")
            yield MISMATCH.finding(
                text, item=each.key, witness=WITNESSES[each.witness], what=what, read=each.read, in_file=each.in_file
            )
    for witness in dict.fromkeys(each.witness for each in compared if each.state is State.TO_DO):
        text = tr("{witness}: not yet compared with the technical file.")
        yield NOT_COMPARED.finding(text, item=f"{witness}.", witness=WITNESSES[witness])


def not_compared(compared: Sequence[Compared], waiver: str) -> Iterator[str]:
    for witness, name in WITNESSES.items():
        if blank := [
            PARTICULARS[each.particular] for each in compared if each.witness == witness and is_blank(each.read)
        ]:
            yield with_reason(f"{name}: {'; '.join(blank)}", waiver)


def file_findings(file: TechnicalFile, limits: Sequence[Limit]) -> Iterator[Finding]:
    """Notes, since the paper file may hold what was not entered here."""
    engine, approval = file.engine, file.approval
    untested = [cycle for cycle in engine.test_cycles if file.bed_test(cycle) is None]
    unbuilt = [item.name for item in file.tracked if item.as_built is None]
    gaps = (
        ("2.4.1.1", not file.items, tr("any component, setting or operating value")),
        (
            "2.4.1.1",
            "III" in engine.tiers and engine.fuel == "liquid" and not file.devices,
            tr("a NOx-reducing device"),
        ),
        ("2.3.6", file.devices - {"EGR"} and not _has_consumption(file), tr("a range for the use of reagent or water")),
        ("6.2.2.2", unbuilt, tr("the as-built state of {names}", names=listed(unbuilt))),
        ("2.3.4", not (approval.technical_file and approval.approved_on), tr("its number and date of approval")),
        ("2.4.1.5", untested, tr("the parent engine's test data for {cycles}", cycles=listed(untested))),
        ("2.4.1.5", approval.nox_g_kwh is None, tr("the certified NOx value")),
        ("2.4.1.6", engine.concept != "individual" and not engine.family, tr("the designation of the family or group")),
        ("2.4.1.8", not approval.eiapp_certificate, tr("the EIAPP certificate's number")),
    )
    if lacking := [f"{what} ({clause})" for clause, so, what in gaps if so]:
        text = tr("As entered here, the technical file lacks: {what}.")
        yield Rule("file-incomplete", "2.4.1", Area.FILE, Severity.NOTE).finding(text, what="; ".join(lacking))
    yield from parent_findings(file)
    limit = next(each for each in limits if each.tier == engine.tier)
    if approval.nox_g_kwh and one_decimal(approval.nox_g_kwh) > limit.g_kwh:
        text = tr("The certified NOx of {nox} g/kWh is above the limit of {limit} for {basis}.")
        yield OVER_LIMIT.finding(text, nox=approval.nox_g_kwh, limit=limit.g_kwh, basis=limit.basis)


def _has_consumption(file: TechnicalFile) -> bool:
    return any(PARAMETERS[item.parameter].device for item in (*file.setting, *file.operating_value))
