"""Making and saving PDF documents. reportlab is slow to load, so it is imported when first needed."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from datetime import date
from functools import lru_cache, partial
from pathlib import Path
from typing import TYPE_CHECKING

from surveyor_app.domain.checklist.check_result import CheckResult
from surveyor_app.domain.errors import SaveError
from surveyor_app.domain.issuing.issued_report import SurveyPackage
from surveyor_app.domain.measurement.analyser_worksheet import WorksheetResult
from surveyor_app.domain.measurement.equipment import Analyser
from surveyor_app.domain.measurement.measure_result import MeasureResult
from surveyor_app.domain.owner.readiness import Readiness
from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.domain.ship.ship import Engine, Ship
from surveyor_app.domain.ship.ship_data import ShipData
from surveyor_app.domain.survey.survey_result import EngineResult, SurveyResult
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.language import tr
from surveyor_app.files.atomic_write import safe_name, write_whole
from surveyor_app.files.photos import read_photo, reduced
from surveyor_app.files.source import Source
from surveyor_app.rules.regulation_13.engine_limit import limits_of
from surveyor_app.services.issuing.packing import package_of
from surveyor_app.services.user_data import preferences

if TYPE_CHECKING:
    from surveyor_app.report.layout.document import Document

_PHOTO_PIXELS, _PHOTO_BYTES = 2000, 270_000
"""Enough for a stamped mark to stay legible, and little enough for fifty to go by e-mail."""


PAPERS = ("A4", "Letter")


def logo_path() -> Path:
    return preferences.home() / "logo.jpg"


def set_logo(jpeg: bytes | None) -> None:
    if jpeg:
        preferences.made_folder()
        write_whole(logo_path(), jpeg)
    else:
        logo_path().unlink(missing_ok=True)


def printed(document: "Document") -> bytes:
    """On the user's own paper."""
    from surveyor_app.report.layout.document import Stationery, build

    paper = preferences.get("paper", "A4")
    logo = read_photo(Source.of(logo_path()), 900) if logo_path().exists() else None
    return build(document, Stationery(paper if paper in PAPERS else "A4", logo))


def unprintable(text: str) -> str:
    from surveyor_app.report.layout.document import typeface_for

    with typeface_for("".join(set(text))) as typeface:
        return "".join(sorted(typeface.unknown))


def packed(data: ShipData, result: SurveyResult) -> SurveyPackage:
    package = package_of(data, result)
    return package.replace(unprintable=unprintable(package.model_dump_json()))


@lru_cache(maxsize=100)
def _for_print(content: Callable[[str], bytes], sha256: str) -> bytes:
    """Remembered, since the draft is made again after each change."""
    return reduced(content(sha256), _PHOTO_PIXELS, _PHOTO_BYTES)


def survey_pdf(result: SurveyResult, package: SurveyPackage, content: Callable[[str], bytes]) -> bytes:
    """`content` gives an attachment's bytes by their hash."""
    from surveyor_app.report.issuing.embedded_data import with_data
    from surveyor_app.report.survey.survey_report import survey_report

    hashes = list({each.sha256 for engine in result.engines for each in engine.attachments if each.photo})
    with ThreadPoolExecutor(2) as pool:
        photos = dict(zip(hashes, pool.map(partial(_for_print, content), hashes), strict=True))
    return with_data(printed(survey_report(result, photos)), package.model_dump_json(by_alias=True).encode())


def draft_pdf(data: ShipData, result: SurveyResult, content: Callable[[str], bytes]) -> bytes:
    return survey_pdf(result, packed(data, result), content)


def checklist_pdf(ship: Ship, result: EngineResult, file: TechnicalFile) -> bytes:
    from surveyor_app.report.checklist.blank_checklist import blank_checklist

    return printed(blank_checklist(ship, result, file))


def book_pdf(ship: Ship, engine: Engine, book: Sequence[BookEntry], today: date) -> bytes:
    from surveyor_app.report.owner.owner_reports import book_pages

    return printed(book_pages(ship, engine, book, today))


def readiness_pdf(fleet: Sequence[Readiness]) -> bytes:
    from surveyor_app.report.owner.owner_reports import self_check

    return printed(self_check(fleet))


def check_pdf(result: CheckResult) -> bytes:
    from surveyor_app.report.command_reports import check_report

    return printed(check_report(result, limits_of(result.replay.file.engine)))


def measure_pdf(result: MeasureResult) -> bytes:
    from surveyor_app.report.command_reports import measure_report

    return printed(measure_report(result))


def file_name(suffix: str, *words: object) -> str:
    return safe_name(" ".join(map(str, words)), suffix)


def pdf_name(*words: object) -> str:
    return file_name(".pdf", *words)


def report_name(result: SurveyResult, *, draft: bool) -> str:
    return pdf_name(
        result.ship.name,
        tr("self-check") if result.survey.self_check else tr("NOx survey"),
        result.survey.date,
        *([tr("rev {revision}", revision=result.survey.revision)] if result.survey.revision else []),
        *[tr("draft")] * draft,
    )


def ship_name(name: str) -> str:
    return safe_name(name, ".ship")


def measure_workbook(result: MeasureResult) -> bytes:
    from surveyor_app.files.measurement.calculation_workbook import working_workbook

    return working_workbook(result)


def save(path: Path, data: bytes, suffix: str = ".pdf") -> None:
    """Only under its own kind of name, so that a slip of the hand cannot overwrite a ship file."""
    if path.suffix.lower() != suffix:
        raise SaveError(tr("{path}: this file's name must end in {suffix}.", path=path, suffix=suffix))
    write_whole(path, data)


FORMS = {
    "test": tr("Test report, appendix V"),
    "certificate": tr("EIAPP particulars, appendix I"),
    "findings": tr("Findings and working"),
    "file": tr("The technical file as a list"),
}


def form_pdf(form: str, ship: Ship, result: EngineResult, file: TechnicalFile) -> bytes:
    from surveyor_app.report.certification import certificate_forms, emissions_report

    forms = {
        "test": emissions_report.emissions_report,
        "certificate": certificate_forms.eiapp_draft,
        "findings": certificate_forms.findings_report,
        "file": certificate_forms.file_list,
    }
    return printed(forms[form](ship, result, file))


def worksheets_pdf(analyser: Analyser, results: Sequence[WorksheetResult]) -> bytes:
    from surveyor_app.report.measurement.worksheet_report import worksheet_report

    return printed(worksheet_report(analyser, results))
