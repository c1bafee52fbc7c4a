"""What an owner wants to know before the surveyor comes."""

from dataclasses import dataclass
from datetime import date

from surveyor_app.domain.findings.finding import Finding, Verdict, verdict_of
from surveyor_app.domain.findings.state import State, state_of
from surveyor_app.domain.measurement.sheet import SurveyKind
from surveyor_app.domain.owner.spare import Spare
from surveyor_app.domain.register.register_entry import RegisterEntry
from surveyor_app.domain.ship.ship import Engine
from surveyor_app.domain.survey.survey_result import EngineResult, SurveyResult


@dataclass(frozen=True)
class SurveyWindow:
    kind: SurveyKind | None
    """None where it may be an annual or an intermediate survey."""
    opens: date
    closes: date
    overdue: bool


@dataclass(frozen=True)
class SpareCheck:
    """The answer to "May I fit this?"."""

    spare: Spare
    state: State
    words: str


@dataclass(frozen=True)
class ReadinessPoint:
    engine: Engine
    finding: Finding
    self_check_on: date | None = None
    """The date of the self-check that found it, if it is not from the records."""


@dataclass(frozen=True)
class EngineStatus:
    """How an engine stands today."""

    engine: Engine
    result: EngineResult
    """From its last survey, or from one begun today if no survey has examined it."""
    findings: tuple[Finding, ...]
    """Those of that result, and whatever the records have shown since."""
    verdict: Verdict
    exempt: bool
    register: tuple[RegisterEntry, ...]
    """As the surveys have left it."""


@dataclass(frozen=True)
class Readiness:
    """No surveyor has looked at the engines, so it never says "compliant"."""

    today: SurveyResult
    points: tuple[ReadinessPoint, ...]
    spares: tuple[SpareCheck, ...]
    window: SurveyWindow | None

    @property
    def verdict(self) -> Verdict:
        return verdict_of(point.finding for point in self.points)

    @property
    def state(self) -> State:
        return state_of((point.finding for point in self.points), State.OK if self.today.engines else State.TO_DO)
