"""A finalised survey: its inputs, its results and its PDF, none of which change again."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal

from pydantic import Field

from surveyor_app.domain.base import Model, Moment, Record
from surveyor_app.domain.checklist.requirement import Requirement
from surveyor_app.domain.findings.facts import Facts
from surveyor_app.domain.findings.finding import Area, Finding, Resolution, Severity, Verdict
from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.domain.register.register_entry import EngineHistory, RegisterEntry
from surveyor_app.domain.ship.attachment import Attachment
from surveyor_app.domain.ship.ship import Engine, Ship
from surveyor_app.domain.survey.survey import Inspection, Survey
from surveyor_app.domain.technical_file.draft import FileDraft
from surveyor_app.domain.technical_file.technical_file import Format


class IssuedFinding(Model):
    """A finding in a report: its data, and its sentences as they were printed."""

    rule: str
    severity: Severity
    clause: str
    message: str
    area: Area
    item: str | None = None
    cylinder: str | None = None
    mode: int | None = None
    row: int | None = None
    source: str | None = None
    since: date | None = None
    until: date | None = None
    suggestion: str | None = None
    facts: str = ""
    """The values in the message, as text."""
    was: Severity | None = None
    resolution: str = ""
    action: str = ""
    due: date | None = None
    of_old: bool = False
    case: str = ""
    raw_facts: Facts = Field(default_factory=dict)
    raw_resolution: Resolution | None = None

    def as_finding(self) -> Finding:
        """Return it as a finding that is shown in the words of its report."""
        resolution = None
        if self.resolution:
            raw = self.raw_resolution or Resolution("as-issued")
            resolution = Resolution(raw.kind, raw.facts, {"as_issued": self.resolution}, raw.decided_on)
        shared = {name: getattr(self, name) for name in SHARED_WITH_FINDING}
        return Finding(**shared, facts=self.raw_facts, resolution=resolution, issued_message=self.message)


SHARED_WITH_FINDING = (
    *("rule", "severity", "clause", "area", "case", "item", "cylinder", "mode", "row", "source"),
    *("since", "until", "of_old", "suggestion", "was", "action", "due"),
)


class EngineOutcome(Model):
    engine_id: str
    name: str
    verdict: Verdict
    findings: tuple[IssuedFinding, ...]
    not_examined: tuple[str, ...] = ()
    limit_g_kwh: Decimal | None = None
    nox_rounded: Decimal | None = None
    exempt: bool = False
    requirements: tuple[Requirement, ...] = ()
    register_entries: tuple[RegisterEntry, ...] = ()


class InputChange(Model):
    """One difference between a revision and the report that it replaces, as it is printed."""

    what: str
    old: str
    new: str


class SurveyPackage(Model):
    """All that a survey was judged from, and what came of it. It travels inside the report."""

    format: Format
    program: str
    edition: str
    finalised_at: Moment | None = None
    ship: Ship
    survey: Survey
    engines: tuple[Engine, ...]
    entries: tuple[BookEntry, ...]
    inspections: tuple[Inspection, ...]
    attachments: tuple[Attachment, ...]
    drafts: tuple[FileDraft, ...] = ()
    verdict: Verdict
    outcomes: tuple[EngineOutcome, ...]
    unprintable: str = ""
    """Characters that no font has, which the report shows by their code."""
    histories: dict[str, EngineHistory] = Field(default_factory=dict)
    """By engine id."""
    removed_engines: tuple[Engine, ...] = ()
    changes: tuple[InputChange, ...] = ()
    rule_versions: dict[str, int] = Field(default_factory=dict)
    """Of each rule and question that the program had. Empty in a report from ship format 2."""

    @property
    def records(self) -> list[Record]:
        return [
            self.ship,
            self.survey,
            *self.engines,
            *self.removed_engines,
            *self.entries,
            *self.inspections,
            *self.attachments,
            *self.drafts,
        ]


class IssuedReport(Record):
    survey_id: str
    number: str
    revision: int
    finalised_at: Moment
    verdict: Verdict
    package: str
    """Like `pdfs` and `attached`, a hash of content in the ship file."""
    pdfs: tuple[str, ...]
    """As finalised, and after each signature."""
    attached: tuple[str, ...] = ()
    engine_ids: dict[str, str] = Field(default_factory=dict)
    """From the package's ids to this file's, where it came from a file that knew the engines by others."""

    @property
    def contents(self) -> set[str]:
        return {self.package, *self.pdfs, *self.attached}


def with_engine_ids(record: Record, ids: Mapping[str, str]) -> Record:
    """The same record in a file that knows the engines by other ids."""
    if isinstance(record, IssuedReport):
        return record.replace(
            engine_ids={**ids, **{own: ids.get(known, known) for own, known in record.engine_ids.items()}}
        )
    if isinstance(record, Engine):
        if record.id in ids:
            return record.replace(id=ids[record.id])
        return record
    new_id = ids.get(getattr(record, "engine_id", ""))
    if new_id is None:
        return record
    if isinstance(record, Inspection):
        return record.replace(id=f"{record.survey_id}:{new_id}", engine_id=new_id)
    return record.replace(engine_id=new_id)
