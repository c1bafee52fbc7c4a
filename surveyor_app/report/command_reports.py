"""Reports on files that were judged by themselves, outside any survey."""

from collections.abc import Iterable, Sequence
from datetime import date

from reportlab.platypus import Flowable

from surveyor_app.domain.checklist.check_result import CheckResult
from surveyor_app.domain.measurement.measure_result import Limit, MeasureResult
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.language import format_value, tr
from surveyor_app.presentation.findings.state_text import tally
from surveyor_app.report.checklist import check_sections
from surveyor_app.report.layout import common_sections
from surveyor_app.report.layout.composer import Composer
from surveyor_app.report.layout.document import Content, Document, Running
from surveyor_app.report.measurement.measure_sections import measurement, working_annex


def check_report(result: CheckResult, limits: Sequence[Limit]) -> Document:
    def details(c: Composer) -> list[Flowable]:
        return [
            *check_sections.record_book(c, result),
            *check_sections.observations(c, result),
            *check_sections.bands(c, result.observed),
        ]

    return _report(tr("Engine parameter check"), result.replay.file, limits, result.replay.day, result, details, ())


def measure_report(result: MeasureResult) -> Document:
    return _report(
        tr("NOx monitoring") if result.monitoring else tr("NOx measurement"),
        result.file,
        [result.limit],
        result.sheet.date,
        result,
        lambda c: [*measurement(c, result), *working_annex(c, result.file.engine.model, result)],
        result.readings_used,
    )


def _report(
    title: str,
    file: TechnicalFile,
    limits: Sequence[Limit],
    day: date,
    result: CheckResult | MeasureResult,
    details: Content,
    readings: Iterable[str],
) -> Document:
    scope = tr("This judges only the files that were given, and is not a survey.")
    running = Running(
        title, f"{file.engine.model} · {file.engine.serial_number}", f"{title}, {format_value(day)}", scope
    )

    def content(c: Composer) -> list[Flowable]:
        found = tally(result.findings) or tr("No deviation and no open finding")
        return [
            c.text(title, "title"),
            c.gap(2),
            common_sections.verdict_box(c, result.verdict, f"{found}. {scope}"),
            *common_sections.identity(c, file, limits),
            *common_sections.findings_table(c, result.findings),
            *common_sections.not_examined(c, result.not_examined),
            *details(c),
            *common_sections.basis(c, readings),
        ]

    signers = [(tr("Prepared by"), ""), (tr("Checked by"), "")]
    return Document(running, content, lambda c: common_sections.signature_blocks(c, signers))
