"""One engine in one survey, in the form in which the register reads it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from surveyor_app.domain.checklist.check_result import CheckResult
from surveyor_app.domain.findings.finding import Finding, FindingKey
from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.domain.register.register_entry import RegisterEntry
from surveyor_app.domain.ship.ship import Engine
from surveyor_app.domain.survey.survey import Inspection, Survey
from surveyor_app.rules.checklist.doubts import is_the_right_engine
from surveyor_app.rules.findings.measurement_outcome import TestOutcome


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

    @property
    def is_finalised(self) -> bool:
        """Whether it comes from a report that is in force."""
        return bool(self.survey.issued) and not self.replaced

    @cached_property
    def check(self) -> CheckResult | None:
        return self.work_out_check()

    @cached_property
    def evidence_counts(self) -> bool:
        """False while something says that it was gathered on another engine."""
        return is_the_right_engine(self.findings)


def visit_of_removed(survey: Survey, engine: Engine, register: Sequence[RegisterEntry]) -> Visit:
    """Return the part of an engine that was taken off. Its register counts again if it comes back."""
    inspection = Inspection(survey_id=survey.id, engine_id=engine.id)
    return Visit(survey, engine, inspection, (), (), None, lambda: None, register=tuple(register), replaced=True)
