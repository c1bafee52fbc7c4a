"""Which positions of the checklist have evidence, and what excuses the others (2.3.10, 6.2.2.5, 6.2.3.2)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property

from surveyor_app.domain.checklist.check_result import Observed
from surveyor_app.domain.checklist.parameters import SOFTWARE
from surveyor_app.domain.checklist.requirement import Proof, Requirement, RequirementKind
from surveyor_app.domain.errors import UnreadableValue
from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.finding import Finding, FindingKey
from surveyor_app.domain.findings.state import NOT_EXAMINED, State, state_of
from surveyor_app.domain.survey.survey import Survey
from surveyor_app.domain.survey.survey_result import EngineResult, ItemResult, PositionResult
from surveyor_app.domain.technical_file.items import WHOLE_ENGINE, Component, Item, OperatingValue, Setting
from surveyor_app.domain.values.marks import is_placeholder
from surveyor_app.rules.checklist import doubts
from surveyor_app.rules.checklist.excuses import EXCUSES, kind_of
from surveyor_app.rules.checklist.operating_values import observe_operating_value
from surveyor_app.rules.old_format import with_typed_excuse
from surveyor_app.rules.record_book.approved_values import is_approved

NO_FULL_CYLINDER = rule_named("no-full-cylinder")
RECORDS_ONLY = rule_named("records-only")
DOUBTFUL = rule_named("abbreviation-doubtful")
NOT_ALLOWED = rule_named("waiver-not-allowed")

_DOUBT_KEY = FindingKey(DOUBTFUL.name, "cylinders")
_RECORDS_ONLY_KEY = FindingKey(RECORDS_ONLY.name)


@dataclass(frozen=True)
class _Excuse:
    proof: Proof
    covered_by: str = ""
    doubts: tuple[Finding, ...] = ()
    """What makes it doubtful, so that the surveyor must accept it."""
    outside_the_table: bool = False
    """Records or a spare stand for something that could have been seen, which the surveyor must accept too."""

    @property
    def waits_for(self) -> FindingKey | None:
        if self.doubts:
            return _DOUBT_KEY
        return _RECORDS_ONLY_KEY if self.outside_the_table else None


def _conforms(item: Item, observed: Observed, day: date) -> bool:
    """Whether it was readable and within what is approved as it was found, whatever was decided since."""
    if observed.value is None:
        return False
    if isinstance(item, Component | Setting):
        return is_approved(item, observed.value, day)
    if not isinstance(item, OperatingValue) or observed.findings or item.unit != getattr(observed.item, "unit", None):
        return False
    # A sister's reading must be within this engine's own band too.
    try:
        return not observe_operating_value(item, observed.cylinder, observed.observation).findings
    except UnreadableValue:
        return False


def _conforming_cylinders(item: Item, seen: ItemResult, day: date) -> list[str]:
    """Return the positions of `seen` that were seen on the engine itself, and conform to `item`."""
    if seen.examination.seen != "engine":
        return []
    return [
        position.cylinder
        for position in seen.positions
        if position.observed and all(_conforms(item, observed, day) for observed in position.observed)
    ]


def _has_evidence(result: ItemResult, position: PositionResult) -> bool:
    if not result.item.of_a_device:
        return position.examined and result.examination.seen == "engine"
    if isinstance(result.item, OperatingValue):
        # Appendix VII checks a device by its monitored values, so these may come from its records.
        return any(observed.band and observed.band.on_curve for observed in position.observed)
    return position.examined and result.examination.seen == "engine"


def _anything_seen(engine: EngineResult) -> bool:
    on_engine = (item for item in engine.items if item.examination.seen == "engine")
    return any(observed.value is not None for item in on_engine for p in item.positions for observed in p.observed)


class _Coverage:
    """Works out one engine's excuses."""

    def __init__(self, engine: EngineResult, sisters: Sequence[EngineResult], survey: Survey) -> None:
        self.engine = engine
        self.sisters = sisters
        self.day = survey.date
        self.initial = survey.kind == "initial"
        self.anything_seen = any(map(_anything_seen, (engine, *sisters)))
        self._own = {each.item.id: _conforming_cylinders(each.item, each, self.day) for each in engine.items}

    @cached_property
    def _fullest_cylinder(self) -> str:
        seen = [cylinder for cylinders in self._own.values() for cylinder in cylinders if cylinder != WHOLE_ENGINE]
        return max(seen, key=seen.count, default=WHOLE_ENGINE)

    def _by_other_cylinder(self, result: ItemResult) -> _Excuse | None:
        cylinders = self._own[result.item.id]
        if self.initial:
            cylinders = [cylinder for cylinder in cylinders if cylinder == self._fullest_cylinder]
        if not cylinders:
            return None
        return _Excuse(Proof.OTHER_CYLINDER, cylinders[0], doubts.on_other_cylinders(self.engine, result))

    def _on_sisters(self, item: Item) -> Iterator[tuple[EngineResult, ItemResult]]:
        for sister in self.sisters:
            file = sister.engine.technical_file
            same = file and (file.item_named(item.name) or file.item_named(item.id))
            if same and (same.kind, same.parameter) == (item.kind, item.parameter):
                yield sister, next(each for each in sister.items if each.item.id == same.id)

    def _by_sister(self, result: ItemResult) -> _Excuse | None:
        excuses = []
        for sister, seen in self._on_sisters(result.item):
            for_both = set(_conforming_cylinders(seen.item, seen, self.day))
            for_both &= set(_conforming_cylinders(result.item, seen, self.day))
            if for_both:
                doubting = doubts.as_found(seen) + self._shared_doubts(result)
                excuses.append(_Excuse(Proof.SISTER, sister.engine.name, doubting))
        return min(excuses, key=lambda excuse: len(excuse.doubts), default=None)

    def _shared_doubts(self, result: ItemResult) -> tuple[Finding, ...]:
        """What this engine or any sister was found with, and its record book does not show."""
        of_sisters = (finding for _, seen in self._on_sisters(result.item) for finding in doubts.hidden(seen))
        return (*doubts.on_other_cylinders(self.engine, result), *doubts.as_found(result), *of_sisters)

    def _is_shown(self, result: ItemResult) -> bool:
        """Whether the item was seen conforming, so that its method can stand for another."""
        if result.item.of_a_device:
            return all(_has_evidence(result, position) for position in result.positions)
        excuse = self._by_other_cylinder(result) or self._by_sister(result)
        return excuse is not None and not excuse.doubts

    def _by_other_method(self, result: ItemResult) -> _Excuse | None:
        """The technical file's own methods count here, so that choosing another in the survey excuses nothing."""
        item, method = result.item, result.item.checked_by
        if method is None or method is SOFTWARE or (item.of_a_device and not isinstance(item, OperatingValue)):
            return None
        alike = [each for each in self.engine.items if each.item.parameter == item.parameter]
        for other in dict.fromkeys(each.item.checked_by for each in alike):
            if other is None or other is SOFTWARE or other == method:
                continue
            needed = [each for each in alike if each.item.checked_by == other]
            needed += [each for each in self.engine.items if each.item.parameter == other.also_needs]
            if all(map(self._is_shown, needed)):
                return _Excuse(Proof.OTHER_METHOD, other.clause, self._shared_doubts(result))
        return None

    def _all_doubts(self, result: ItemResult) -> tuple[Finding, ...]:
        return (*doubts.recorded_or_found(self.engine, result.item), *self._shared_doubts(result))

    def _by_spare(self, result: ItemResult) -> _Excuse | None:
        spares = [observed for position in result.positions for observed in position.observed]
        if result.examination.seen != "spare" or not isinstance(result.item, Component) or not spares:
            return None
        if not all(_conforms(result.item, observed, self.day) for observed in spares):
            return None
        return _Excuse(Proof.SPARE, doubts=self._all_doubts(result))

    def _by_records(self, result: ItemResult) -> _Excuse | None:
        if self.initial or not self.anything_seen:
            return None
        return _Excuse(Proof.RECORDS, doubts=self._all_doubts(result))

    def _by_reason(self, result: ItemResult) -> _Excuse | None:
        if not self.anything_seen or (self.initial and not isinstance(result.item, OperatingValue)):
            return None
        return _Excuse(Proof.REASON, doubts=self._shared_doubts(result))

    def first_excuse(self, result: ItemResult, claimed: set[Proof]) -> _Excuse | None:
        """Return the first excuse of the table that the surveyor has claimed and that holds."""
        conditions = {
            Proof.OTHER_CYLINDER: self._by_other_cylinder,
            Proof.SISTER: self._by_sister,
            Proof.OTHER_METHOD: self._by_other_method,
            Proof.SPARE: self._by_spare,
            Proof.RECORDS: self._by_records,
            Proof.REASON: self._by_reason,
        }
        for proof in EXCUSES[kind_of(result.item)]:
            if proof in claimed and (excuse := conditions[proof](result)):
                return excuse
        return None

    def excuse_for(self, result: ItemResult, claimed: set[Proof]) -> _Excuse | None:
        if excuse := self.first_excuse(result, claimed):
            return excuse
        if kind_of(result.item) not in (RequirementKind.CYLINDER_ITEM, RequirementKind.OTHER_ITEM):
            return None
        excuse = self._by_spare(result)
        if excuse is None and Proof.RECORDS in claimed:
            excuse = self._by_records(result)
        return replace(excuse, outside_the_table=True) if excuse else None


_COVER = {Proof.OTHER_CYLINDER, Proof.SISTER, Proof.OTHER_METHOD}


def _claimed(result: ItemResult) -> set[Proof]:
    """Return what the surveyor has chosen to rest the blank positions on. Nothing is excused by itself."""
    examination = with_typed_excuse(result.examination)
    anything_entered = any(position.examined for position in result.positions)
    claimed: set[Proof] = set()
    if examination.excuse == "covered":
        claimed |= _COVER
    if examination.excuse == "records" or (examination.seen == "records" and anything_entered):
        claimed |= {*_COVER, Proof.RECORDS}
    if examination.seen == "spare" and anything_entered:
        claimed |= {*_COVER, Proof.SPARE}
    if not is_placeholder(examination.waiver):
        claimed |= {*_COVER, Proof.RECORDS, Proof.REASON}
    return claimed


def sisters_of(engine: EngineResult, engines: Sequence[EngineResult]) -> list[EngineResult]:
    """Return the sisters whose own evidence counts."""
    file = engine.engine.technical_file
    return [
        other
        for other in engines
        if file and other.engine.technical_file and file.is_sister_of(other.engine.technical_file)
        if other.items and doubts.is_the_right_engine(other)
    ]


def cover(
    engine: EngineResult, sisters: Sequence[EngineResult], survey: Survey
) -> tuple[tuple[ItemResult, ...], list[Finding]]:
    """Return the engine's items, with a requirement at each position, and the findings on those that are not met."""
    coverage = _Coverage(engine, sisters, survey)
    by_check = engine.inspection.route == "parameter-check"
    items: list[ItemResult] = []
    findings: list[Finding] = []
    uncovered: list[Item] = []
    excuses: list[tuple[Item, _Excuse]] = []
    for result in engine.items:
        item = result.item
        if not (by_check or item.of_a_device):
            items.append(result)
            continue
        blank = [position.cylinder for position in result.positions if not _has_evidence(result, position)]
        claimed = _claimed(result) if blank else set()
        excuse = coverage.excuse_for(result, claimed) if claimed else None
        if excuse:
            excuses.append((item, excuse))
        elif claimed and item.of_a_device:
            findings.append(NOT_ALLOWED.finding("device", item=item.id, name=item.name))
        elif claimed:
            uncovered.append(item)
        elif blank:
            findings.append(_not_examined(item, blank))
        offered = coverage.first_excuse(result, {*_COVER, Proof.RECORDS}) if blank else None
        positions = tuple(_with_requirement(item, position, blank, excuse) for position in result.positions)
        to_do = bool(blank) and not claimed
        items.append(replace(result, positions=positions, offered=offered.proof if offered else None, to_do=to_do))
    if by_check and not engine.items:
        findings.append(NO_FULL_CYLINDER.finding("no-items"))
    if uncovered:
        findings.append(_no_full_cylinder(uncovered, coverage))
    return tuple(items), [*findings, *_on_excuses(excuses)]


def _with_requirement(
    item: Item, position: PositionResult, blank: Sequence[str], excuse: _Excuse | None
) -> PositionResult:
    requirement = Requirement(kind_of(item), item.id, cylinder=position.cylinder)
    if position.cylinder not in blank:
        return replace(position, requirement=replace(requirement, proof=Proof.EVIDENCE))
    if excuse is None:
        return replace(position, requirement=requirement, state=state_of(position.findings, State.TO_DO))
    requirement = replace(requirement, proof=excuse.proof, covered_by=excuse.covered_by, waits_for=excuse.waits_for)
    state = position.state if position.observed else state_of(position.findings, State.WAIVED)
    return replace(position, requirement=requirement, state=state)


def _not_examined(item: Item, cylinders: Sequence[str]) -> Finding:
    rule = rule_named(NOT_EXAMINED)
    if not item.per_cylinder:
        return rule.finding(item=item.id, name=item.name)
    case = "cylinder" if len(cylinders) == 1 else "cylinders"
    return rule.finding(case, item=item.id, name=item.name, cylinders=cylinders)


def _no_full_cylinder(items: Sequence[Item], coverage: _Coverage) -> Finding:
    case = ""
    if not coverage.anything_seen:
        case = "nothing-seen"
    elif coverage.initial:
        case = "initial"
    return NO_FULL_CYLINDER.finding(case, item=items[0].id, names=[item.name for item in items])


def _on_excuses(excuses: Sequence[tuple[Item, _Excuse]]) -> Iterator[Finding]:
    if doubtful := [(item, excuse) for item, excuse in excuses if excuse.doubts]:
        # The causes are among the facts, so that accepting one doubt does not accept the next.
        causes = {doubts.summary(finding) for _, excuse in doubtful for finding in excuse.doubts}
        names = [item.name for item, _ in doubtful]
        yield DOUBTFUL.finding(item=_DOUBT_KEY.item, names=names, doubts=sorted(causes))
    if names := [item.name for item, excuse in excuses if excuse.outside_the_table]:
        yield RECORDS_ONLY.finding(names=names)
