"""The outcome of an engine parameter check."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from functools import cached_property

from surveyor_app.domain.findings import Finding, Verdict, verdict_of
from surveyor_app.domain.items import Item, range_text
from surveyor_app.domain.language import figure, tr
from surveyor_app.domain.ship import BookEntry
from surveyor_app.domain.survey import Observation, Seen
from surveyor_app.domain.technical_file import TechnicalFile
from surveyor_app.domain.worked import Worked

Value = str | Decimal
"""A component's mark or a setting's number."""
Position = tuple[str, str]
"""Item id and cylinder."""


@dataclass(frozen=True, slots=True)
class ReadEntry:
    """A record book entry as understood. With no `new` value it is left out of the replay."""

    entry: BookEntry
    number: int
    day: date | None
    item: Item | None
    cylinders: tuple[str, ...] = ()
    old: Value | None = None
    new: Value | None = None
    surveyed: bool = False
    """Whether the last survey has already seen it."""


@dataclass(frozen=True, slots=True)
class Stand:
    """What one position held from some day on. With no entry it is the as-built value."""

    value: Value
    since: date | None = None
    entry: BookEntry | None = None
    surveyed: bool = True
    """False if its entry is new to this survey, although it may be dated earlier."""


@dataclass(frozen=True)
class LastSurvey:
    """What earlier surveys have seen of a record book."""

    day: date | None = None
    entry_ids: frozenset[str] | None = None
    """The entries that a finalised survey contained. If there is no such survey, the date decides."""


@dataclass(frozen=True)
class Replay:
    """The record book played from as-built to the survey date."""

    file: TechnicalFile
    day: date
    last_survey: LastSurvey
    entries: tuple[ReadEntry, ...]
    history: Mapping[Position, list[Stand]]
    findings: tuple[Finding, ...]
    """On the entries, and on every value but the last of each position: that one waits for what is found."""

    def recorded(self, item: Item, cylinder: str, on: date = date.max) -> Stand | None:
        stands = self.history.get((item.id, cylinder), [])
        return next((stand for stand in reversed(stands) if stand.since is None or stand.since <= on), None)


@dataclass(frozen=True)
class BandCheck:
    load: Decimal
    low: Decimal | None
    high: Decimal | None
    judged: Decimal
    """The reading after any ambient correction."""
    correction: Worked | None
    """How the reading became the value that is judged."""

    @property
    def on_curve(self) -> bool:
        return self.low is not None or self.high is not None

    def text(self, unit: str) -> str:
        """The band at this load, in words."""
        if self.low is None and self.high is None:
            return tr("off the curve")
        low, high = (None if edge is None else figure(edge) for edge in (self.low, self.high))
        return range_text(low, high, unit)


@dataclass(frozen=True)
class Observed:
    """An observation at one position. With no `value` it could not be read."""

    observation: Observation
    item: Item | None
    cylinder: str
    value: Value | None
    findings: tuple[Finding, ...]
    band: BandCheck | None = None
    unmarked: bool = False
    """The part was looked at, and had no mark or none that could be read."""
    seen: Seen = "engine"


@dataclass(frozen=True)
class CheckResult:
    replay: Replay
    observed: tuple[Observed, ...]
    findings: tuple[Finding, ...]
    not_examined: tuple[str, ...]

    @property
    def verdict(self) -> Verdict:
        return verdict_of(self.findings)

    def revised(self, revise: Callable[[Finding], Finding]) -> "CheckResult":
        observed = (replace(each, findings=tuple(map(revise, each.findings))) for each in self.observed)
        return replace(self, observed=tuple(observed), findings=tuple(map(revise, self.findings)))

    @cached_property
    def by_source(self) -> dict[str, list[Finding]]:
        found: dict[str, list[Finding]] = {}
        for finding in self.findings:
            if finding.source:
                found.setdefault(finding.source, []).append(finding)
        return found
