"""The conditions under which each excuse holds for an item that was not seen at every position."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property

from surveyor_app.domain.checklist.check_result import Observed
from surveyor_app.domain.checklist.parameters import SOFTWARE
from surveyor_app.domain.checklist.requirement import Proof, RequirementKind
from surveyor_app.domain.errors import UnreadableValue
from surveyor_app.domain.findings.finding import Finding, FindingKey
from surveyor_app.domain.survey.survey import Survey
from surveyor_app.domain.survey.survey_result import EngineResult, ItemResult, PositionResult
from surveyor_app.domain.technical_file.items import WHOLE_ENGINE, Component, Item, OperatingValue, Setting
from surveyor_app.rules.checklist import doubts
from surveyor_app.rules.checklist.excuses import EXCUSES, kind_of
from surveyor_app.rules.checklist.operating_values import observe_operating_value
from surveyor_app.rules.unapproved_parts_and_settings import is_approved

DOUBT_KEY = FindingKey("abbreviation-doubtful", "cylinders")
_RECORDS_ONLY_KEY = FindingKey("records-only")


@dataclass(frozen=True)
class ItemExcuse:
    """What the blank positions of an item rest on."""

    proof: Proof
    covered_by: str = ""
    doubts: tuple[Finding, ...] = ()
    """What makes it doubtful, so that the surveyor must accept it."""
    outside_the_table: bool = False
    """Records or a spare stand for something that could have been seen, which the surveyor must accept too."""

    @property
    def waits_for(self) -> FindingKey | None:
        """The finding that the surveyor must accept before it counts."""
        if self.doubts:
            return DOUBT_KEY
        if self.outside_the_table:
            return _RECORDS_ONLY_KEY
        return None


def _conforms(item: Item, observed: Observed, day: date) -> bool:
    """Return whether it was readable and within what is approved as it was found, whatever was decided since."""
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


def has_evidence(result: ItemResult, position: PositionResult) -> bool:
    if result.item.of_a_device and isinstance(result.item, OperatingValue):
        # Appendix VII checks a device by its monitored values, so these may come from its records.
        return any(observed.band and observed.band.on_curve for observed in position.observed)
    return position.examined and result.examination.seen == "engine"


def _anything_seen(engine: EngineResult) -> bool:
    for item in engine.items:
        observations = [observed for position in item.positions for observed in position.observed]
        if item.examination.seen == "engine" and any(observed.value is not None for observed in observations):
            return True
    return False


class Coverage:
    """Works out one engine's excuses."""

    def __init__(self, engine: EngineResult, sisters: Sequence[EngineResult], survey: Survey) -> None:
        self.engine = engine
        self.sisters = sisters
        self.day = survey.date
        self.initial = survey.kind == "initial"
        self.anything_seen = any(map(_anything_seen, (engine, *sisters)))
        self._conforming = {seen.item.id: _conforming_cylinders(seen.item, seen, self.day) for seen in engine.items}

    @cached_property
    def _fullest_cylinder(self) -> str:
        seen = [
            cylinder for cylinders in self._conforming.values() for cylinder in cylinders if cylinder != WHOLE_ENGINE
        ]
        return max(seen, key=seen.count, default=WHOLE_ENGINE)

    def _by_other_cylinder(self, result: ItemResult) -> ItemExcuse | None:
        cylinders = self._conforming[result.item.id]
        if self.initial:
            cylinders = [cylinder for cylinder in cylinders if cylinder == self._fullest_cylinder]
        if not cylinders:
            return None
        return ItemExcuse(Proof.OTHER_CYLINDER, cylinders[0], doubts.on_other_cylinders(self.engine, result))

    def _on_sisters(self, item: Item) -> Iterator[tuple[EngineResult, ItemResult]]:
        for sister in self.sisters:
            file = sister.engine.technical_file
            same = file and (file.item_named(item.name) or file.item_named(item.id))
            if same and (same.kind, same.parameter) == (item.kind, item.parameter):
                yield sister, next(seen for seen in sister.items if seen.item.id == same.id)

    def _by_sister(self, result: ItemResult) -> ItemExcuse | None:
        excuses = []
        for sister, seen in self._on_sisters(result.item):
            for_both = set(_conforming_cylinders(seen.item, seen, self.day))
            for_both &= set(_conforming_cylinders(result.item, seen, self.day))
            if for_both:
                doubting = doubts.as_found(seen) + self._shared_doubts(result)
                excuses.append(ItemExcuse(Proof.SISTER, sister.engine.name, doubting))
        return min(excuses, key=lambda excuse: len(excuse.doubts), default=None)

    def _shared_doubts(self, result: ItemResult) -> tuple[Finding, ...]:
        """Return what this engine or any sister was found with, and its record book does not show."""
        of_sisters = (finding for _, seen in self._on_sisters(result.item) for finding in doubts.hidden(seen))
        return (*doubts.on_other_cylinders(self.engine, result), *doubts.as_found(result), *of_sisters)

    def _is_shown(self, result: ItemResult) -> bool:
        """Return whether the item was seen conforming, so that its method can stand for another."""
        if result.item.of_a_device:
            return all(has_evidence(result, position) for position in result.positions)
        excuse = self._by_other_cylinder(result) or self._by_sister(result)
        return excuse is not None and not excuse.doubts

    def _by_other_method(self, result: ItemResult) -> ItemExcuse | None:
        """The technical file's own methods count here, so that choosing another in the survey excuses nothing."""
        item = result.item
        method = item.checked_by
        if method is None or method is SOFTWARE or (item.of_a_device and not isinstance(item, OperatingValue)):
            return None
        of_parameter = [seen for seen in self.engine.items if seen.item.parameter == item.parameter]
        for other in dict.fromkeys(seen.item.checked_by for seen in of_parameter):
            if other is None or other is SOFTWARE or other == method:
                continue
            needed = [seen for seen in of_parameter if seen.item.checked_by == other]
            needed += [seen for seen in self.engine.items if seen.item.parameter == other.also_needs]
            if all(map(self._is_shown, needed)):
                return ItemExcuse(Proof.OTHER_METHOD, other.clause, self._shared_doubts(result))
        return None

    def _all_doubts(self, result: ItemResult) -> tuple[Finding, ...]:
        return (*doubts.recorded_or_found(self.engine, result.item), *self._shared_doubts(result))

    def _by_spare(self, result: ItemResult) -> ItemExcuse | None:
        spares = [observed for position in result.positions for observed in position.observed]
        if result.examination.seen != "spare" or not isinstance(result.item, Component) or not spares:
            return None
        if not all(_conforms(result.item, observed, self.day) for observed in spares):
            return None
        return ItemExcuse(Proof.SPARE, doubts=self._all_doubts(result))

    def _by_records(self, result: ItemResult) -> ItemExcuse | None:
        if self.initial or not self.anything_seen:
            return None
        return ItemExcuse(Proof.RECORDS, doubts=self._all_doubts(result))

    def _by_reason(self, result: ItemResult) -> ItemExcuse | None:
        if not self.anything_seen or (self.initial and not isinstance(result.item, OperatingValue)):
            return None
        return ItemExcuse(Proof.REASON, doubts=self._shared_doubts(result))

    def first_excuse(self, result: ItemResult, claimed: set[Proof]) -> ItemExcuse | None:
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
            if proof not in claimed:
                continue
            if excuse := conditions[proof](result):
                return excuse
        return None

    def excuse_for(self, result: ItemResult, claimed: set[Proof]) -> ItemExcuse | None:
        """Return the item's excuse. If the table has none, a spare or the records may stand once that is accepted."""
        if excuse := self.first_excuse(result, claimed):
            return excuse
        if kind_of(result.item) not in (RequirementKind.CYLINDER_ITEM, RequirementKind.OTHER_ITEM):
            return None
        excuse = self._by_spare(result)
        if excuse is None and Proof.RECORDS in claimed:
            excuse = self._by_records(result)
        if excuse is None:
            return None
        return replace(excuse, outside_the_table=True)
