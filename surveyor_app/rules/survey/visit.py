"""One engine in one survey, in the form in which the register reads it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from functools import cached_property

from surveyor_app.domain.check_result import CheckResult
from surveyor_app.domain.findings import Area, Finding, FindingKey
from surveyor_app.domain.register import RegisterEntry, TestFacts
from surveyor_app.domain.ship import BookEntry, Engine
from surveyor_app.domain.survey import Inspection, Measurement, Survey
from surveyor_app.domain.survey_result import EngineResult
from surveyor_app.domain.technical_file import TechnicalFile
from surveyor_app.rules.survey.evidence import digest


@dataclass(frozen=True)
class TestOutcome:
    """A survey's measurement, as far as it can end or cover a deviation."""

    __test__ = False  # The name does not make it a class of tests.

    facts: TestFacts
    earliest: date
    """The day of its oldest reading."""
    nox: Decimal | None
    passed: bool
    """Whether it is valid, and within what is allowed."""
    modes: tuple[int, ...]


def outcome_of_test(
    file: TechnicalFile | None, test: Measurement | None, nox: Decimal | None, findings: Sequence[Finding]
) -> TestOutcome | None:
    if file is None or test is None:
        return None
    sheet = test.sheet
    periods = test.monitoring.periods if test.monitoring else ()
    nox_readings = [{key: text for key, text in mode.cells.items() if "nox" in key} for mode in test.readings]
    facts = TestFacts(
        made_on=sheet.date,
        tier=sheet.tier or file.engine.tier,
        cycle=sheet.cycle,
        on_gas=sheet.gas is not None or file.engine.fuel == "gas",
        certifying=sheet.certifying,
        readings=digest([period.samples for period in periods] or nox_readings),
    )
    # That the engine has a second tier is no fault of this test.
    faults = [f for f in findings if f.area is Area.MEASUREMENT and f.counts and f.rule != "tier-not-measured"]
    earliest = min((period.start.date() for period in periods), default=sheet.date)
    modes = [period.mode for period in periods] or [readings.mode for readings in test.readings]
    return TestOutcome(facts, earliest, nox, passed=nox is not None and not faults, modes=tuple(modes))


def outcome_in(result: EngineResult) -> TestOutcome | None:
    test = result.measurement
    if test is None:
        return None
    return outcome_of_test(test.file, result.inspection.measurement, test.nox_rounded, test.findings)


@dataclass(frozen=True)
class Visit:
    survey: Survey
    engine: Engine
    inspection: Inspection
    book: Sequence[BookEntry]
    """The entries that a finalised survey contained."""
    findings: Sequence[Finding]
    """Its own, without those that it brought forward."""
    test: TestOutcome | None
    work_out_check: Callable[[], CheckResult | None]
    subject_to_regulation: bool = True
    register: tuple[RegisterEntry, ...] | None = None
    """The register as it left it. None if that is still to be worked out."""
    replaced: bool = False
    """Whether another revision of the survey is the one in force. Then it raises deviations, and ends none."""
    old_format: bool = False
    """Whether it was made under ship format 2, which had no way to withdraw a deviation."""
    old_facts: Mapping[FindingKey, str] = field(default_factory=dict)
    report: str = ""
    """The hash of its report's data, if it is finalised."""
    engine_id_in_report: str = ""
    """A report from another copy of the ship may know the engine by another id."""

    @cached_property
    def check(self) -> CheckResult | None:
        return self.work_out_check()

    @cached_property
    def evidence_counts(self) -> bool:
        """False while something says that it was gathered on another engine."""
        of_identity = (f for f in self.findings if f.rule in ("identity-mismatch", "evidence-lapsed") and not f.case)
        return not any(finding.counts for finding in of_identity)


def visit_of_removed(survey: Survey, engine: Engine, register: Sequence[RegisterEntry]) -> Visit:
    """Return the part of an engine that was taken off. Its register counts again if it comes back."""
    inspection = Inspection(survey_id=survey.id, engine_id=engine.id)
    return Visit(survey, engine, inspection, (), (), None, lambda: None, register=tuple(register), replaced=True)
