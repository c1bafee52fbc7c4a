"""What a technical file lacks (2.4.1), and whether its certified NOx is within the limit."""

from collections.abc import Iterator, Sequence

from surveyor_app.domain.checklist.parameters import PARAMETERS
from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.facts import Facts, part
from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.measurement.measure_result import Limit
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.marks import is_reference
from surveyor_app.domain.values.numbers import one_decimal
from surveyor_app.rules.technical_file.parent_data import parent_findings

OVER_LIMIT = rule_named("certified-over-limit")
INCOMPLETE = rule_named("file-incomplete")


def file_findings(file: TechnicalFile, limits: Sequence[Limit]) -> Iterator[Finding]:
    """Yield the findings on a technical file. Its gaps are a note, since the paper may hold what was not entered."""
    gaps = list(_gaps(file))
    if gaps:
        yield INCOMPLETE.finding(gaps=gaps)
    yield from parent_findings(file)
    certified = file.approval.nox_g_kwh
    limit = next(limit for limit in limits if limit.tier == file.engine.tier)
    if certified and one_decimal(certified) > limit.g_kwh:
        yield OVER_LIMIT.finding(nox=certified, limit=limit.g_kwh, tier=limit.tier, speed=limit.speed_rpm)


def _gaps(file: TechnicalFile) -> Iterator[Facts]:
    engine = file.engine
    approval = file.approval
    without_as_built = [item.name for item in file.tracked if item.as_built is None]
    untested = [cycle for cycle in engine.test_cycles if file.bed_test(cycle) is None]
    if not file.items:
        yield part("items")
    if "III" in engine.tiers and engine.fuel == "liquid" and not file.devices:
        yield part("device")
    if file.devices - {"EGR"} and not _has_consumption(file):
        yield part("consumption")
    if without_as_built:
        yield part("as-built", names=without_as_built)
    if not (approval.technical_file and approval.approved_on):
        yield part("approval")
    if untested:
        yield part("test-data", cycles=untested)
    if approval.nox_g_kwh is None:
        yield part("nox")
    if engine.concept != "individual" and not is_reference(engine.family):
        yield part("family")
    if not approval.eiapp_certificate:
        yield part("certificate")


def _has_consumption(file: TechnicalFile) -> bool:
    return any(PARAMETERS[item.parameter].device for item in (*file.setting, *file.operating_value))
