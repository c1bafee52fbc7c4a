"""Making and saving PDF documents. reportlab is slow to load, so it is imported when first needed."""

from pathlib import Path

from surveyor_app.domain.check_result import CheckResult
from surveyor_app.domain.errors import SaveError
from surveyor_app.domain.language import tr
from surveyor_app.domain.measure_result import MeasureResult
from surveyor_app.domain.survey_result import SurveyResult
from surveyor_app.files.output import safe_name, write_whole
from surveyor_app.rules.limit import limits_of


def survey_pdf(result: SurveyResult) -> bytes:
    from surveyor_app.report.survey_report import survey_report

    return survey_report(result)


def check_pdf(result: CheckResult) -> bytes:
    from surveyor_app.report.file_reports import check_report

    return check_report(result, limits_of(result.replay.file.engine))


def measure_pdf(result: MeasureResult) -> bytes:
    from surveyor_app.report.file_reports import measure_report

    return measure_report(result)


def report_name(result: SurveyResult) -> str:
    return safe_name(f"{result.ship.name} NOx survey {result.survey.date}", ".pdf")


def ship_name(name: str) -> str:
    return safe_name(name, ".ship")


def save(path: Path, pdf: bytes) -> None:
    """Only under a PDF's name, so that a slip of the hand cannot overwrite a ship file or a record book."""
    if path.suffix.lower() != ".pdf":
        raise SaveError(tr("{path}: a report's name must end in .pdf.", path=path))
    write_whole(path, pdf)
