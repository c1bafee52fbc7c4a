"""Reports on files that were judged by themselves, outside any survey."""

from collections.abc import Iterable, Sequence
from datetime import date

from reportlab.platypus import Flowable

from surveyor_app.domain.checklist.check_result import CheckResult
from surveyor_app.domain.measurement.measure_result import Limit, MeasureResult
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.language import format_value, tr
from surveyor_app.presentation.findings.state_text import finding_counts_text
from surveyor_app.report.checklist import check_sections
from surveyor_app.report.layout import common_sections
from surveyor_app.report.layout.composer import Composer
from surveyor_app.report.layout.document import Content, Document, PageTexts
from surveyor_app.report.measurement.measure_sections import measurement
from surveyor_app.report.measurement.working_annex import working_annex


def check_report(result: CheckResult, limits: Sequence[Limit]) -> Document:
    """Return the report of the `check` command."""

    def details(composer: Composer) -> list[Flowable]:
        return [
            *check_sections.record_book(composer, result),
            *check_sections.observations(composer, result),
            *check_sections.bands(composer, result.observed),
        ]

    title = tr("Engine parameter check")
    return _report(title, result.replay.file, limits, result.replay.day, result, details, readings_used=())


def measure_report(result: MeasureResult) -> Document:
    """Return the report of the `measure` or `monitor` command."""

    def details(composer: Composer) -> list[Flowable]:
        return [*measurement(composer, result), *working_annex(composer, result.file.engine.model, result)]

    title = tr("NOx monitoring") if result.monitoring else tr("NOx measurement")
    return _report(title, result.file, [result.limit], result.sheet.date, result, details, result.readings_used)


def _report(
    title: str,
    file: TechnicalFile,
    limits: Sequence[Limit],
    day: date,
    result: CheckResult | MeasureResult,
    details: Content,
    readings_used: Iterable[str],
) -> Document:
    scope = tr("This judges only the files that were given, and is not a survey.")
    page_texts = PageTexts(
        title=title,
        subject=common_sections.model_and_serial(file),
        reference=f"{title}, {format_value(day)}",
        status=scope,
    )

    def content(composer: Composer) -> list[Flowable]:
        counts = finding_counts_text(result.findings) or tr("No deviation and no open finding")
        return [
            composer.text(title, "title"),
            composer.gap(2),
            common_sections.verdict_box(composer, result.verdict, f"{counts}. {scope}"),
            *common_sections.identity(composer, file, limits),
            *common_sections.findings_table(composer, result.findings),
            *common_sections.not_examined(composer, result.not_examined),
            *details(composer),
            *common_sections.basis(composer, readings_used),
        ]

    return Document(page_texts, content, signers=[(tr("Prepared by"), ""), (tr("Checked by"), "")])
