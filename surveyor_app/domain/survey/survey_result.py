"""The outcome of a survey. Window, command line and report all show this one object."""

from dataclasses import dataclass
from decimal import Decimal

from surveyor_app.domain.certification.certification import CertificationResult
from surveyor_app.domain.checklist.check_result import CheckResult, Observed
from surveyor_app.domain.checklist.parameters import Method
from surveyor_app.domain.checklist.requirement import Proof, Requirement
from surveyor_app.domain.findings.finding import Area, Finding, Verdict, verdict_of, worst
from surveyor_app.domain.findings.state import State, gravest, state_of
from surveyor_app.domain.issuing.issued_report import EngineOutcome, InputChange, SurveyPackage
from surveyor_app.domain.measurement.measure_result import Limit, MeasureResult
from surveyor_app.domain.record_book.replay_result import RecordedValue
from surveyor_app.domain.register.register_entry import EngineHistory, RegisterEntry
from surveyor_app.domain.regulation_13.applicability import Applicability
from surveyor_app.domain.ship.attachment import Attachment
from surveyor_app.domain.ship.ship import Engine, Ship
from surveyor_app.domain.survey.identity_comparison import IdentityComparison
from surveyor_app.domain.survey.question import Question
from surveyor_app.domain.survey.survey import Answer, Examination, Excuse, Inspection, Reply, SpotCheck, Survey
from surveyor_app.domain.technical_file.items import Item

NO_HISTORY = EngineHistory()


@dataclass(frozen=True)
class AskedQuestion:
    question: Question
    answer: Answer
    replies: tuple[Reply, ...]
    """Those that are open to the surveyor."""
    state: State
    lapsed: bool = False
    """Whether the answer was given before what it is about changed."""


@dataclass(frozen=True)
class PositionResult:
    cylinder: str
    recorded: RecordedValue | None
    observed: tuple[Observed, ...]
    findings: tuple[Finding, ...]
    """On what stands there now."""
    state: State
    requirement: Requirement | None = None
    """None where the engine's method does not ask for this position."""

    @property
    def examined(self) -> bool:
        return any(observed.value is not None or observed.unmarked for observed in self.observed)


@dataclass(frozen=True)
class ItemResult:
    item: Item
    examination: Examination
    method: Method | None
    positions: tuple[PositionResult, ...]
    offered: Proof | None = None
    """What the blank positions could rest on as things stand, without a reason of the surveyor's own."""
    to_do: bool = False
    """Whether a position is neither examined nor left on purpose."""

    @property
    def state(self) -> State:
        return gravest(position.state for position in self.positions)

    @property
    def blank(self) -> tuple[str, ...]:
        """The positions that were not examined."""
        return tuple(position.cylinder for position in self.positions if not position.examined)

    @property
    def done(self) -> bool:
        """Whether each position was examined, or left on purpose."""
        return not self.to_do

    @property
    def offered_excuse(self) -> Excuse | None:
        if self.offered is None:
            return None
        if self.offered is Proof.RECORDS:
            return "records"
        return "covered"


@dataclass(frozen=True)
class SpotResult:
    check: SpotCheck
    reduction_pct: Decimal | None
    findings: tuple[Finding, ...]


@dataclass(frozen=True)
class EngineResult:
    engine: Engine
    inspection: Inspection
    findings: tuple[Finding, ...]
    scope: Applicability
    limits: tuple[Limit, ...] = ()
    asked: tuple[AskedQuestion, ...] = ()
    check: CheckResult | None = None
    items: tuple[ItemResult, ...] = ()
    measurement: MeasureResult | None = None
    requirements: tuple[Requirement, ...] = ()
    history: EngineHistory = NO_HISTORY
    register: tuple[RegisterEntry, ...] = ()
    """As this survey leaves it."""
    issued: EngineOutcome | None = None
    """What the finalised report says of the engine."""
    identity: tuple[IdentityComparison, ...] = ()
    spot_checks: tuple[SpotResult, ...] = ()
    attachments: tuple[Attachment, ...] = ()
    certification: CertificationResult | None = None

    @property
    def exempt(self) -> bool:
        """Whether it is outside regulation 13, with nothing to survey and nothing outstanding."""
        if self.issued:
            return self.issued.exempt
        return self.scope.applies is False and not self.requirements and self.verdict is Verdict.COMPLIANT

    @property
    def verdict(self) -> Verdict:
        """Compliant only if no finding counts and every requirement is met."""
        if self.issued:
            return self.issued.verdict
        by_findings = verdict_of(self.findings)
        if by_findings is not Verdict.COMPLIANT:
            return by_findings
        if not self.requirements and self.scope.applies is not False:
            return Verdict.INCOMPLETE
        if all(requirement.met for requirement in self.requirements):
            return Verdict.COMPLIANT
        return Verdict.INCOMPLETE

    def asked_in(self, area: Area) -> tuple[AskedQuestion, ...]:
        return tuple(asked for asked in self.asked if asked.question.area is area)

    def findings_in(self, area: Area) -> tuple[Finding, ...]:
        return tuple(finding for finding in self.findings if finding.area is area)

    def state_in(self, area: Area) -> State:
        """Return the state of one part of the survey. Notes are left out, since they change no verdict."""
        states = [state_of(finding for finding in self.findings_in(area) if finding.counts)]
        if area is Area.CHECKLIST:
            states += [item.state for item in self.items if item.state is State.DEVIATION]
        begun = {
            Area.FILE: bool(self.engine.technical_file),
            Area.MEASUREMENT: bool(self.measurement),
            Area.FAMILY: bool(self.inspection.certification.members),
            Area.CHECKLIST: bool(self.check and self.check.observed),
            Area.BOOK: bool(self.check and self.check.replay.entries),
        }
        state = gravest(states)
        if state is State.OK and not (begun.get(area) or self.asked_in(area)):
            return State.NONE
        return state


@dataclass(frozen=True)
class RemovedEngine:
    """An engine that was taken off the ship since the last finalised survey."""

    engine: Engine
    history: EngineHistory
    register: tuple[RegisterEntry, ...]
    """The entries that its removal has ended."""

    @property
    def lasting(self) -> tuple[RegisterEntry, ...]:
        """The same entries as they were before the removal."""
        return tuple(entry.reopened() for entry in self.register)


@dataclass(frozen=True)
class SurveyResult:
    ship: Ship
    survey: Survey
    engines: tuple[EngineResult, ...]
    package: SurveyPackage | None = None
    """The report's data, if the survey is finalised. The findings are then the ones kept in it."""
    removed_engines: tuple[RemovedEngine, ...] = ()
    changes: tuple[InputChange, ...] = ()
    """How a revision differs from the report that it replaces."""

    @property
    def verdict(self) -> Verdict:
        if self.package:
            return self.package.verdict
        return worst(engine.verdict for engine in self.engines)

    @property
    def findings(self) -> tuple[Finding, ...]:
        return tuple(finding for engine in self.engines for finding in engine.findings)

    def of(self, engine_id: str) -> EngineResult | None:
        return next((result for result in self.engines if result.engine.id == engine_id), None)
