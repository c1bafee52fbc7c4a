"""Which positions of the checklist have evidence, and what excuses the others (2.3.10, 6.2.2.5, 6.2.3.2)."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from surveyor_app.domain.checklist.requirement import Proof, Requirement
from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.findings.state import NOT_EXAMINED, State, state_of
from surveyor_app.domain.survey.survey import Survey
from surveyor_app.domain.survey.survey_result import EngineResult, ItemResult, PositionResult
from surveyor_app.domain.technical_file.items import Item
from surveyor_app.domain.values.marks import is_placeholder
from surveyor_app.rules.checklist import doubts
from surveyor_app.rules.checklist.excuses import COVER, kind_of
from surveyor_app.rules.checklist.other_cylinder_sister_or_spare import DOUBT_KEY, Coverage, ItemExcuse, has_evidence
from surveyor_app.rules.old_format import with_typed_excuse

NO_FULL_CYLINDER = rule_named("no-full-cylinder")
RECORDS_ONLY = rule_named("records-only")
DOUBTFUL = rule_named("abbreviation-doubtful")
NOT_ALLOWED = rule_named("waiver-not-allowed")


def _claimed(result: ItemResult) -> set[Proof]:
    """Return what the surveyor has chosen to rest the blank positions on. Nothing is excused by itself."""
    examination = with_typed_excuse(result.examination)
    anything_entered = any(position.examined for position in result.positions)
    claimed: set[Proof] = set()
    if examination.excuse == "covered":
        claimed |= {*COVER}
    if examination.excuse == "records" or (examination.seen == "records" and anything_entered):
        claimed |= {*COVER, Proof.RECORDS}
    if examination.seen == "spare" and anything_entered:
        claimed |= {*COVER, Proof.SPARE}
    if not is_placeholder(examination.waiver):
        claimed |= {*COVER, Proof.RECORDS, Proof.REASON}
    return claimed


def sisters_of(engine: EngineResult, engines: Sequence[EngineResult]) -> list[EngineResult]:
    """Return the sisters whose own evidence counts."""
    file = engine.engine.technical_file
    if file is None:
        return []
    sisters = []
    for other in engines:
        other_file = other.engine.technical_file
        if other_file and file.is_sister_of(other_file) and other.items and doubts.is_the_right_engine(other.findings):
            sisters.append(other)
    return sisters


def cover(
    engine: EngineResult, sisters: Sequence[EngineResult], survey: Survey
) -> tuple[tuple[ItemResult, ...], list[Finding]]:
    """Return the engine's items, with a requirement at each position, and the findings on those that are not met."""
    coverage = Coverage(engine, sisters, survey)
    by_check = engine.inspection.route == "parameter-check"
    items: list[ItemResult] = []
    findings: list[Finding] = []
    uncovered: list[Item] = []
    excuses: list[tuple[Item, ItemExcuse]] = []
    for result in engine.items:
        item = result.item
        if not (by_check or item.of_a_device):
            items.append(result)
            continue
        blank = [position.cylinder for position in result.positions if not has_evidence(result, position)]
        claimed: set[Proof] = set()
        excuse = None
        offered = None
        if blank:
            claimed = _claimed(result)
            offered = _offered(coverage, result)
        if claimed:
            excuse = coverage.excuse_for(result, claimed)
        if excuse:
            excuses.append((item, excuse))
        elif claimed and item.of_a_device:
            findings.append(NOT_ALLOWED.finding("device", item=item.id, name=item.name))
        elif claimed:
            uncovered.append(item)
        elif blank:
            findings.append(_not_examined(item, blank))
        positions = tuple(_with_requirement(item, position, blank, excuse) for position in result.positions)
        to_do = bool(blank) and not claimed
        items.append(replace(result, positions=positions, offered=offered, to_do=to_do))
    if by_check and not engine.items:
        findings.append(NO_FULL_CYLINDER.finding("no-items"))
    if uncovered:
        findings.append(_no_full_cylinder(uncovered, coverage))
    return tuple(items), [*findings, *_on_excuses(excuses)]


def _offered(coverage: Coverage, result: ItemResult) -> Proof | None:
    """Return what the blank positions could rest on, without a reason of the surveyor's own."""
    if excuse := coverage.first_excuse(result, {*COVER, Proof.RECORDS}):
        return excuse.proof
    return None


def _with_requirement(
    item: Item, position: PositionResult, blank: Sequence[str], excuse: ItemExcuse | None
) -> PositionResult:
    requirement = Requirement(kind_of(item), item.id, cylinder=position.cylinder)
    if position.cylinder not in blank:
        return replace(position, requirement=replace(requirement, proof=Proof.EVIDENCE))
    if excuse is None:
        return replace(position, requirement=requirement, state=state_of(position.findings, State.TO_DO))
    requirement = replace(requirement, proof=excuse.proof, covered_by=excuse.covered_by, waits_for=excuse.waits_for)
    if position.observed:
        return replace(position, requirement=requirement)
    return replace(position, requirement=requirement, state=state_of(position.findings, State.WAIVED))


def _not_examined(item: Item, cylinders: Sequence[str]) -> Finding:
    rule = rule_named(NOT_EXAMINED)
    if not item.per_cylinder:
        return rule.finding(item=item.id, name=item.name)
    case = "cylinder" if len(cylinders) == 1 else "cylinders"
    return rule.finding(case, item=item.id, name=item.name, cylinders=cylinders)


def _no_full_cylinder(items: Sequence[Item], coverage: Coverage) -> Finding:
    case = ""
    if not coverage.anything_seen:
        case = "nothing-seen"
    elif coverage.initial:
        case = "initial"
    return NO_FULL_CYLINDER.finding(case, item=items[0].id, names=[item.name for item in items])


def _on_excuses(excuses: Sequence[tuple[Item, ItemExcuse]]) -> Iterator[Finding]:
    """Yield the findings on the excuses that the surveyor must accept."""
    doubtful = [(item, excuse) for item, excuse in excuses if excuse.doubts]
    if doubtful:
        # The causes are among the facts, so that accepting one doubt does not accept the next.
        causes = {doubts.summary(finding) for _, excuse in doubtful for finding in excuse.doubts}
        names = [item.name for item, _ in doubtful]
        yield DOUBTFUL.finding(item=DOUBT_KEY.item, names=names, doubts=sorted(causes))
    on_records = [item.name for item, excuse in excuses if excuse.outside_the_table]
    if on_records:
        yield RECORDS_ONLY.finding(names=on_records)
