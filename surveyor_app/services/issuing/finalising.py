"""Finalising a survey, keeping its signed copies, and correcting it."""

from collections.abc import Callable
from dataclasses import replace
from datetime import datetime
from hashlib import sha256

from surveyor_app.domain.base import Record
from surveyor_app.domain.errors import EditNotAllowed, InvalidField
from surveyor_app.domain.issuing.issued_report import IssuedReport, SurveyPackage
from surveyor_app.domain.ship.ship_data import ShipData
from surveyor_app.domain.survey.survey import Inspection, RevisionInputs, Survey
from surveyor_app.domain.survey.survey_result import SurveyResult
from surveyor_app.domain.values.language import tr
from surveyor_app.domain.values.marks import is_placeholder
from surveyor_app.presentation.issuing.report_number import report_number
from surveyor_app.rules.issuing import deleted_engines
from surveyor_app.rules.register.survey_order import reports_of
from surveyor_app.rules.survey.judge_engine import dated_after
from surveyor_app.services.issuing import documents
from surveyor_app.services.workspace.workspace import Edit, Workspace


def finalised(data: ShipData, result: SurveyResult, content: Callable[[str], bytes], now: datetime) -> Edit:
    """Return the edit that finalises a survey. Making its PDF takes a while, and can be done on another thread."""
    judged = [read.entry for engine in result.engines if engine.check for read in engine.check.replay.entries]
    misdated = tuple(entry.id for entry in dated_after(result.survey, judged))
    survey = result.survey.replace(issued=Record().id, misdated=misdated)
    result = replace(result, survey=survey)
    package = documents.survey_package(data, result).replace(finalised_at=now.replace(microsecond=0))
    return keeping(package, documents.survey_pdf(result, package, content))


def keeping(package: SurveyPackage, pdf: bytes) -> Edit:
    """Return the edit that stores a report's data and its PDF in the ship file."""
    survey = package.survey
    packed = package.model_dump_json(by_alias=True).encode()
    contents = {sha256(content).hexdigest(): content for content in (packed, pdf)}
    report = IssuedReport(
        id=survey.issued,
        survey_id=survey.id,
        number=report_number(package.ship, survey),
        revision=survey.revision,
        finalised_at=package.finalised_at or datetime.min,
        verdict=package.verdict,
        package=sha256(packed).hexdigest(),
        pdfs=(sha256(pdf).hexdigest(),),
        attached=tuple(attachment.sha256 for attachment in package.attachments),
    )
    return Edit(tr("Finalise the survey"), [survey, report], contents=contents, issuing=True, final=True)


def with_signed(report: IssuedReport, pdf: bytes) -> Edit:
    key = sha256(pdf).hexdigest()
    return Edit(
        tr("Sign the report"), [report.replace(pdfs=(*report.pdfs, key))], contents={key: pdf}, issuing=True, final=True
    )


def revisions(data: ShipData, survey: Survey) -> list[IssuedReport]:
    """Return the survey's reports, the latest first."""
    return list(reversed(reports_of(data, survey)))


def correct(workspace: Workspace, survey: Survey, reason: str) -> Edit:
    """Open the survey again as the next revision, with the inputs of its report. That report is kept."""
    if is_placeholder(reason):
        raise InvalidField("reason", tr("a reason is needed."))
    data = workspace.data
    replaced = data.get(IssuedReport, survey.issued)
    if replaced is None:
        raise EditNotAllowed(tr("Only a finalised survey can be corrected by a revision."))
    issued = workspace.issued_inputs(replaced)
    number = revisions(data, survey)[0].revision + 1
    records = [
        issued.all(Survey)[0].replace(issued="", revision=number, replaces=replaced.number, correction=reason),
        RevisionInputs(id=f"revision:{survey.id}", survey_id=survey.id, report_id=replaced.id),
        *deleted_engines.engines_of(issued, data, survey.date),
        *issued.all(Inspection),
    ]
    return Edit(tr("Begin a correction"), records, issuing=True)
