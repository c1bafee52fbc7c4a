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

_PHOTO_PIXELS = 2000
"""Large enough for a stamped mark to stay legible."""
_PHOTO_BYTES = 270_000
"""Small enough for a report with fifty photographs to go by e-mail."""

PAPERS = ("A4", "Letter")


def logo_path() -> Path:
    return preferences.home() / "logo.jpg"


def set_logo(jpeg: bytes | None) -> None:
    """Save the user's logo, or remove it if `jpeg` is None."""
    if jpeg:
        preferences.made_folder()
        write_whole(logo_path(), jpeg)
    else:
        logo_path().unlink(missing_ok=True)


def render_pdf(document: "Document") -> bytes:
    """Return the document as a PDF, with the user's paper size and logo."""
    from surveyor_app.report.layout.document import Stationery, build

    paper = preferences.get("paper", "A4")
    if paper not in PAPERS:
        paper = "A4"
    logo = None
    if logo_path().exists():
        logo = read_photo(Source.from_path(logo_path()), 900)
    return build(document, Stationery(paper, logo))


def unprintable(text: str) -> str:
    """Return the characters of the text that no font has."""
    from surveyor_app.report.layout.document import typeface_for

    with typeface_for("".join(set(text))) as typeface:
        return "".join(sorted(typeface.unknown))


def survey_package(data: ShipData, result: SurveyResult) -> SurveyPackage:
    """Return the survey's data, to embed in its report."""
    package = package_of(data, result)
    return package.replace(unprintable=unprintable(package.model_dump_json()))


@lru_cache(maxsize=100)
def _photo_for_print(content: Callable[[str], bytes], sha256: str) -> bytes:
    """Return a photograph reduced for the report. It is cached, because the draft is made again after each change."""
    return reduced(content(sha256), _PHOTO_PIXELS, _PHOTO_BYTES)


def survey_pdf(result: SurveyResult, package: SurveyPackage, content: Callable[[str], bytes]) -> bytes:
    """Return the survey report with the package embedded. `content` returns an attachment's bytes by their hash."""
    from surveyor_app.report.issuing.embedded_data import attach_survey_data
    from surveyor_app.report.survey.survey_report import survey_report

    pdf = render_pdf(survey_report(result, _photos_by_hash(result, content)))
    return attach_survey_data(pdf, package.model_dump_json(by_alias=True).encode())


def _photos_by_hash(result: SurveyResult, content: Callable[[str], bytes]) -> dict[str, bytes]:
    hashes: set[str] = set()
    for engine in result.engines:
        hashes.update(attachment.sha256 for attachment in engine.attachments if attachment.photo)
    with ThreadPoolExecutor(2) as pool:
        photos = pool.map(partial(_photo_for_print, content), hashes)
        return dict(zip(hashes, photos, strict=True))


def draft_pdf(data: ShipData, result: SurveyResult, content: Callable[[str], bytes]) -> bytes:
    """Return the report of a survey that has not been issued."""
    return survey_pdf(result, survey_package(data, result), content)


def checklist_pdf(ship: Ship, result: EngineResult, file: TechnicalFile) -> bytes:
    """Return a blank checklist, to fill in by hand."""
    from surveyor_app.report.checklist.blank_checklist import blank_checklist

    return render_pdf(blank_checklist(ship, result, file))


def book_pdf(ship: Ship, engine: Engine, book: Sequence[BookEntry], today: date) -> bytes:
    """Return the pages of the engine's record book."""
    from surveyor_app.report.owner.owner_reports import book_pages

    return render_pdf(book_pages(ship, engine, book, today))


def readiness_pdf(fleet: Sequence[Readiness]) -> bytes:
    """Return the owner's self-check of one or more ships."""
    from surveyor_app.report.owner.owner_reports import self_check

    return render_pdf(self_check(fleet))


def check_pdf(result: CheckResult) -> bytes:
    """Return the report of the `check` command."""
    from surveyor_app.report.command_reports import check_report

    return render_pdf(check_report(result, limits_of(result.replay.file.engine)))


def measure_pdf(result: MeasureResult) -> bytes:
    """Return the report of a measurement that was judged on the command line."""
    from surveyor_app.report.command_reports import measure_report

    return render_pdf(measure_report(result))


def file_name(suffix: str, *words: object) -> str:
    """Return a safe file name made of the words."""
    return safe_name(" ".join(map(str, words)), suffix)


def pdf_name(*words: object) -> str:
    return file_name(".pdf", *words)


def report_name(result: SurveyResult, *, draft: bool) -> str:
    """Return the file name to suggest for the survey's report."""
    survey = result.survey
    title = tr("self-check") if survey.self_check else tr("NOx survey")
    words = [result.ship.name, title, str(survey.date)]
    if survey.revision:
        words.append(tr("rev {revision}", revision=survey.revision))
    if draft:
        words.append(tr("draft"))
    return pdf_name(*words)


def ship_name(name: str) -> str:
    """Return the file name for a ship of this name."""
    return safe_name(name, ".ship")


def measure_workbook(result: MeasureResult) -> bytes:
    """Return the calculation as a workbook of live formulas."""
    from surveyor_app.files.measurement.calculation_workbook import working_workbook

    return working_workbook(result)


def save(path: Path, data: bytes, suffix: str = ".pdf") -> None:
    """Write the file, but only if its name has the suffix, so that a mistake cannot overwrite a ship file."""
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
    """Return one of the certification forms. `form` is a key of FORMS."""
    from surveyor_app.report.certification import certificate_forms, emissions_report

    forms = {
        "test": emissions_report.emissions_report,
        "certificate": certificate_forms.eiapp_draft,
        "findings": certificate_forms.findings_report,
        "file": certificate_forms.file_list,
    }
    return render_pdf(forms[form](ship, result, file))


def worksheets_pdf(analyser: Analyser, results: Sequence[WorksheetResult]) -> bytes:
    """Return the report of an analyser's checks."""
    from surveyor_app.report.measurement.worksheet_report import worksheet_report

    return render_pdf(worksheet_report(analyser, results))
