"""A survey's measurement, as far as it can end or cover a deviation."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from surveyor_app.domain.findings.finding import Area, Finding
from surveyor_app.domain.register.register_entry import TestFacts
from surveyor_app.domain.survey.survey import Measurement
from surveyor_app.domain.survey.survey_result import EngineResult
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.digest import digest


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
    on_the_test = [finding for finding in findings if finding.area is Area.MEASUREMENT]
    faults = [finding for finding in on_the_test if finding.counts and finding.rule != "tier-not-measured"]
    earliest = min((period.start.date() for period in periods), default=sheet.date)
    modes = [period.mode for period in periods] or [readings.mode for readings in test.readings]
    return TestOutcome(facts, earliest, nox, passed=nox is not None and not faults, modes=tuple(modes))


def outcome_in(result: EngineResult) -> TestOutcome | None:
    test = result.measurement
    if test is None:
        return None
    return outcome_of_test(test.file, result.inspection.measurement, test.nox_rounded, test.findings)
