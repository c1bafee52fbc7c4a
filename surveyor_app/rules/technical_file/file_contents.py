"""What a technical file lacks (2.4.1), and whether its certified NOx is within the limit."""

from collections.abc import Iterator, Sequence

from surveyor_app.domain.checklist.parameters import PARAMETERS
from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.facts import part
from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.measurement.measure_result import Limit
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.marks import is_reference
from surveyor_app.domain.values.numbers import one_decimal
from surveyor_app.rules.technical_file.parent_data import parent_findings

OVER_LIMIT = rule_named("certified-over-limit")
INCOMPLETE = rule_named("file-incomplete")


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
