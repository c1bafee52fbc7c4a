"""A finalised survey: its inputs, its results and its PDF, none of which change again."""

from collections.abc import Mapping
from decimal import Decimal

from pydantic import Field

from surveyor_app.domain.attachment import Attachment
from surveyor_app.domain.file_draft import FileDraft
from surveyor_app.domain.findings import Finding, Verdict
from surveyor_app.domain.language import tr
from surveyor_app.domain.model import Model, Moment, Record
from surveyor_app.domain.ship import BookEntry, Engine, Ship
from surveyor_app.domain.survey import Inspection, Survey
from surveyor_app.domain.technical_file import Format


class EngineOutcome(Model):
    engine_id: str
    name: str
    verdict: Verdict
    findings: tuple[Finding, ...]
    not_examined: tuple[str, ...] = ()
    limit_g_kwh: Decimal | None = None
    nox_rounded: Decimal | None = None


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

    @property
    def records(self) -> list[Record]:
        return [
            self.ship,
            self.survey,
            *self.engines,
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


def report_number(ship: Ship, survey: Survey) -> str:
    number = survey.report_number or f"{ship.imo_number or 'NOx'}-{survey.date:%Y%m%d}"
    return tr("{number} rev. {revision}", number=number, revision=survey.revision) if survey.revision else number


def with_engine_ids(record: Record, ids: Mapping[str, str]) -> Record:
    """The same record in a file that knows the engines by other ids."""
    if isinstance(record, IssuedReport):
        return record.replace(
            engine_ids={**ids, **{own: ids.get(known, known) for own, known in record.engine_ids.items()}}
        )
    if isinstance(record, Engine):
        return record.replace(id=ids[record.id]) if record.id in ids else record
    if (new := ids.get(getattr(record, "engine_id", ""))) is None:
        return record
    return record.replace(
        engine_id=new, **({"id": f"{record.survey_id}:{new}"} if isinstance(record, Inspection) else {})
    )
