"""The outcome of an engine parameter check."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property

from surveyor_app.domain.findings.finding import Finding, Verdict, verdict_of
from surveyor_app.domain.record_book.replay_result import Replay, Value
from surveyor_app.domain.survey.survey import Observation, Seen
from surveyor_app.domain.technical_file.items import Item
from surveyor_app.domain.values.worked import Worked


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
        """Return the result with `revise` applied to each of its findings."""
        observed = (replace(seen, findings=tuple(map(revise, seen.findings))) for seen in self.observed)
        return replace(self, observed=tuple(observed), findings=tuple(map(revise, self.findings)))

    @cached_property
    def by_source(self) -> dict[str, list[Finding]]:
        found: dict[str, list[Finding]] = {}
        for finding in self.findings:
            if finding.source:
                found.setdefault(finding.source, []).append(finding)
        return found
