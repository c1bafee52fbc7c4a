"""What an owner wants to know before the surveyor comes."""

from dataclasses import dataclass
from datetime import date

from surveyor_app.domain.findings import Finding, Severity, Verdict, tally, verdict_of
from surveyor_app.domain.language import fill, tr
from surveyor_app.domain.register import RegisterEntry
from surveyor_app.domain.ship import Engine, Spare
from surveyor_app.domain.state import State, state_of
from surveyor_app.domain.survey_result import EngineResult, SurveyResult

RECORDS_ALONE = tr("From the records and any self-check: a surveyor will also look at the engines and the documents.")


@dataclass(frozen=True)
class SurveyWindow:
    name: str
    opens: date
    closes: date
    overdue: bool

    def __str__(self) -> str:
        text = tr("{name}: overdue since {closes}") if self.overdue else tr("{name}: {opens} to {closes}")
        return fill(text, name=self.name, opens=self.opens, closes=self.closes)


@dataclass(frozen=True)
class Fit:
    """The answer to "May I fit this?"."""

    spare: Spare
    state: State
    words: str


@dataclass(frozen=True)
class Point:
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
    points: tuple[Point, ...]
    spares: tuple[Fit, ...]
    window: SurveyWindow | None

    @property
    def verdict(self) -> Verdict:
        return verdict_of(point.finding for point in self.points)

    @property
    def state(self) -> State:
        return state_of((point.finding for point in self.points), State.OK if self.today.engines else State.TO_DO)

    @property
    def summary(self) -> str:
        counting = tally(point.finding for point in self.points if point.finding.severity is not Severity.NOTE)
        return counting or (tr("Nothing found in the records") if self.today.engines else tr("No engines yet"))

    @property
    def next_survey(self) -> str:
        return str(self.window or tr("Not known without the IAPP certificate's expiry date"))

    @property
    def spares_summary(self) -> str:
        if not self.spares:
            return tr("No spares are listed")
        approved = sum(each.state is State.OK for each in self.spares)
        return tr("{approved} of {all} listed spares are approved", approved=approved, all=len(self.spares))
