"""The outcome of a survey. Window, command line and report all show this one object."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum

from surveyor_app.domain.check_result import CheckResult, Observed, Stand
from surveyor_app.domain.checklist import Method
from surveyor_app.domain.findings import Area, Finding, Severity, Verdict, verdict_of, worst
from surveyor_app.domain.items import Item
from surveyor_app.domain.language import tr
from surveyor_app.domain.measure_result import Limit, MeasureResult
from surveyor_app.domain.questions import Question
from surveyor_app.domain.ship import Engine, Ship
from surveyor_app.domain.survey import Answer, Examination, Inspection, Reply, Survey

NOT_EXAMINED = "not-examined"
"""The rule of a point that is still to be done."""


class State(StrEnum):
    """How one point stands, the gravest first."""

    DEVIATION = "deviation"
    OPEN = "open"
    TO_DO = "to-do"
    NOTE = "note"
    OK = "ok"
    WAIVED = "waived"
    NONE = "none"

    @property
    def icon(self) -> str:
        """A Material Design icon. Each has its own shape, so that colour is never the only sign."""
        return {
            "deviation": "close-octagon",
            "open": "alert",
            "to-do": "circle-outline",
            "note": "information-outline",
            "ok": "check-circle",
            "waived": "minus-circle-outline",
            "none": "minus",
        }[self]

    @property
    def label(self) -> str:
        return {
            "deviation": tr("Deviation"),
            "open": tr("Open"),
            "to-do": tr("Not examined"),
            "note": tr("Note"),
            "ok": tr("Satisfactory"),
            "waived": tr("Not examined"),
            "none": tr("Not applicable"),
        }[self]


VERDICT_STATES = {Verdict.COMPLIANT: State.OK, Verdict.NON_COMPLIANT: State.DEVIATION, Verdict.INCOMPLETE: State.OPEN}


def gravest(states: Iterable[State], default: State = State.NONE) -> State:
    return min(states, key=list(State).index, default=default)


def state_of(findings: Iterable[Finding], default: State = State.OK) -> State:
    states = (
        State.TO_DO if f.rule == NOT_EXAMINED and f.severity is Severity.OPEN else State(f.severity) for f in findings
    )
    return gravest(states, default)


@dataclass(frozen=True)
class Asked:
    question: Question
    answer: Answer
    replies: tuple[Reply, ...]
    """Those that are open to the surveyor."""
    state: State


@dataclass(frozen=True)
class PositionResult:
    cylinder: str
    recorded: Stand | None
    observed: tuple[Observed, ...]
    findings: tuple[Finding, ...]
    """On what stands there now."""
    state: State

    @property
    def examined(self) -> bool:
        return any(observed.value is not None for observed in self.observed)


@dataclass(frozen=True)
class ItemResult:
    item: Item
    examination: Examination
    method: Method | None
    positions: tuple[PositionResult, ...]

    @property
    def state(self) -> State:
        return gravest(position.state for position in self.positions)

    @property
    def blank(self) -> tuple[str, ...]:
        """The positions that were not examined."""
        return tuple(position.cylinder for position in self.positions if not position.examined)

    @property
    def done(self) -> bool:
        return not self.blank or bool(self.examination.waiver.strip())


@dataclass(frozen=True)
class EngineResult:
    engine: Engine
    inspection: Inspection
    findings: tuple[Finding, ...]
    limits: tuple[Limit, ...] = ()
    asked: tuple[Asked, ...] = ()
    check: CheckResult | None = None
    items: tuple[ItemResult, ...] = ()
    measurement: MeasureResult | None = None
    not_examined: tuple[str, ...] = ()

    @property
    def verdict(self) -> Verdict:
        return verdict_of(self.findings)

    def asked_in(self, area: Area) -> tuple[Asked, ...]:
        return tuple(asked for asked in self.asked if asked.question.area is area)

    def findings_in(self, area: Area) -> tuple[Finding, ...]:
        return tuple(finding for finding in self.findings if finding.area is area)

    def state_in(self, area: Area) -> State:
        """Notes do not count here: they change no verdict."""
        states = [state_of(f for f in self.findings_in(area) if f.severity is not Severity.NOTE)]
        if area is Area.CHECKLIST:
            states += [item.state for item in self.items if item.state is State.DEVIATION]
        begun = {
            Area.FILE: True,
            Area.MEASUREMENT: bool(self.measurement),
            Area.CHECKLIST: bool(self.check and self.check.observed),
            Area.BOOK: bool(self.check and self.check.replay.entries),
        }
        state = gravest(states)
        return State.NONE if state is State.OK and not (begun.get(area) or self.asked_in(area)) else state


@dataclass(frozen=True)
class SurveyResult:
    ship: Ship
    survey: Survey
    engines: tuple[EngineResult, ...]

    @property
    def verdict(self) -> Verdict:
        return worst(engine.verdict for engine in self.engines)

    @property
    def findings(self) -> tuple[Finding, ...]:
        return tuple(finding for engine in self.engines for finding in engine.findings)

    def of(self, engine_id: str) -> EngineResult | None:
        return next((result for result in self.engines if result.engine.id == engine_id), None)
