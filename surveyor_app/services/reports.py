"""Making and saving PDF documents. reportlab is slow to load, so it is imported when first needed."""

from collections.abc import Callable, Sequence
from datetime import date
from pathlib import Path

from surveyor_app.domain.check_result import CheckResult
from surveyor_app.domain.errors import SaveError
from surveyor_app.domain.language import tr
from surveyor_app.domain.measure_result import MeasureResult
from surveyor_app.domain.readiness import Readiness
from surveyor_app.domain.ship import BookEntry, Engine, Ship
from surveyor_app.domain.survey_result import SurveyResult
from surveyor_app.files.output import safe_name, write_whole
from surveyor_app.files.photos import reduced
from surveyor_app.files.working_workbook import working_workbook
from surveyor_app.rules.limit import limits_of

_PHOTO_PIXELS, _PHOTO_BYTES = 2000, 270_000
"""Enough for a stamped mark to stay legible, and little enough for fifty to go by e-mail."""


def survey_pdf(result: SurveyResult, content: Callable[[str], bytes]) -> bytes:
    """`content` gives an attachment's bytes by their hash."""
    from surveyor_app.report.survey_report import survey_report

    hashes = {each.sha256 for engine in result.engines for each in engine.attachments if each.photo}
    return survey_report(result, {each: reduced(content(each), _PHOTO_PIXELS, _PHOTO_BYTES) for each in hashes})


def book_pdf(ship: Ship, engine: Engine, book: Sequence[BookEntry], today: date) -> bytes:
    from surveyor_app.report.owner_reports import book_pages

    return book_pages(ship, engine, book, today)


def readiness_pdf(fleet: Sequence[Readiness]) -> bytes:
    from surveyor_app.report.owner_reports import self_check

    return self_check(fleet)


def check_pdf(result: CheckResult) -> bytes:
    from surveyor_app.report.file_reports import check_report

    return check_report(result, limits_of(result.replay.file.engine))


def measure_pdf(result: MeasureResult) -> bytes:
    from surveyor_app.report.file_reports import measure_report

    return measure_report(result)


def file_name(suffix: str, *words: object) -> str:
    return safe_name(" ".join(map(str, words)), suffix)


def pdf_name(*words: object) -> str:
    return file_name(".pdf", *words)


def report_name(result: SurveyResult) -> str:
    return pdf_name(
        result.ship.name, tr("self-check") if result.survey.self_check else tr("NOx survey"), result.survey.date
    )


def ship_name(name: str) -> str:
    return safe_name(name, ".ship")


def measure_workbook(result: MeasureResult) -> bytes:
    return working_workbook(result)


def save(path: Path, data: bytes, suffix: str = ".pdf") -> None:
    """Only under its own kind of name, so that a slip of the hand cannot overwrite a ship file."""
    if path.suffix.lower() != suffix:
        raise SaveError(tr("{path}: this file's name must end in {suffix}.", path=path, suffix=suffix))
    write_whole(path, data)
