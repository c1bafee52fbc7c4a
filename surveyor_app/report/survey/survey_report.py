"""The survey report."""

from collections.abc import Mapping

from reportlab.platypus import Flowable, PageBreak

from surveyor_app.domain.findings.finding import Area, Verdict
from surveyor_app.domain.survey.survey_result import EngineResult, SurveyResult
from surveyor_app.domain.values.language import tr
from surveyor_app.presentation.findings.state_text import engine_status_label, finding_counts_text
from surveyor_app.presentation.issuing.report_number import report_number
from surveyor_app.presentation.ship.ship_text import ship_title
from surveyor_app.presentation.survey.survey_labels import ROUTES
from surveyor_app.presentation.survey.survey_text import coverage_text, not_examined
from surveyor_app.presentation.survey.verdict_text import settled_text
from surveyor_app.report.checklist import check_sections
from surveyor_app.report.layout import common_sections
from surveyor_app.report.layout.common_sections import fictional_note
from surveyor_app.report.layout.composer import Composer
from surveyor_app.report.layout.document import Document, PageTexts
from surveyor_app.report.measurement.measure_sections import measurement
from surveyor_app.report.measurement.working_annex import working_annex
from surveyor_app.report.survey import survey_sections
from surveyor_app.report.survey.summary_page import report_title, summary


def survey_report(result: SurveyResult, photos: Mapping[str, bytes]) -> Document:
    """Return the report of a survey or self-check. `photos` are JPEG files, by the hash of their attachment."""
    survey = result.survey
    page_texts = PageTexts(
        title=report_title(survey),
        subject=ship_title(result.ship),
        reference=tr("Report {number}", number=report_number(result.ship, survey)),
        status=" ".join(filter(None, (_report_status(result), fictional_note(result.ship)))),
    )

    def content(composer: Composer) -> list[Flowable]:
        story = summary(composer, result)
        for engine_result in result.engines:
            story.append(PageBreak())
            story += _engine_sections(composer, engine_result, survey.id)
            story += survey_sections.attachments(composer, engine_result, photos)
        story += survey_sections.removed_engines(composer, result)
        story += survey_sections.revision_changes(composer, result)
        if survey.remarks.strip():
            story += [composer.gap(8), *composer.heading(tr("Remarks"), level=0), composer.text(survey.remarks)]
        readings_used: list[str] = []
        for engine_result in result.engines:
            if test := engine_result.measurement:
                story += working_annex(composer, engine_result.engine.name, test)
                readings_used += test.readings_used
        return story + common_sections.basis(composer, readings_used)

    role = tr("Checked by") if survey.self_check else tr("Surveyor")
    signers = [(role, survey.surveyor), (tr("Master or chief engineer"), "")]
    return Document(page_texts, content, signers)


def _report_status(result: SurveyResult) -> str:
    """Return the footer's line, which says whether this is a self-check, a draft or a final report."""
    survey = result.survey
    if survey.self_check:
        status = tr("Owner's self-check. This is not a survey.")
        if not survey.issued:
            status += " " + tr("Draft.")
        return status
    if not survey.issued:
        return tr("Draft: not finalised, and unsigned.")
    if result.verdict is Verdict.INCOMPLETE:
        status = tr("Issued as incomplete: it does not show compliance.")
    else:
        status = tr("Final.")
    return f"{status} {tr('Valid only if signed on page 1.')}"


def _engine_sections(composer: Composer, result: EngineResult, survey_id: str) -> list[Flowable]:
    state, status = engine_status_label(result)
    story = composer.heading(result.engine.name, level=0)
    story.append(common_sections.state_box(composer, state, status, _status_explanation(result)))
    if file := result.engine.technical_file:
        story += common_sections.identity(composer, file, result.limits)
    story += common_sections.findings_table(composer, result.findings)
    story += survey_sections.earlier_deviations(composer, result, survey_id)
    story += survey_sections.regulation_13(composer, result.scope)
    if questions := result.asked_in(Area.DOCUMENTS):
        story += composer.heading(tr("Documents and identity (6.2.2.7)"))
        story += check_sections.answers(composer, questions)
        story.append(composer.gap(2))
        story += survey_sections.identity(composer, result.identity)
    story += _parameter_check_sections(composer, result)
    if result.measurement:
        story += measurement(composer, result.measurement)
    return story


def _status_explanation(result: EngineResult) -> str:
    if result.exempt:
        return result.scope.reason
    counts = "; ".join(filter(None, (finding_counts_text(result.findings), settled_text(result.findings))))
    if not counts:
        counts = tr("no deviation and no open finding")
    return f"{ROUTES[result.inspection.route]}: {counts}."


def _parameter_check_sections(composer: Composer, result: EngineResult) -> list[Flowable]:
    """Return the record book, the checklist and what was not examined.

    An engine that is verified by measurement gets the first two only if there is something to show in them.
    """
    check = result.check
    if not check:
        return []
    story: list[Flowable] = []
    by_parameter_check = result.inspection.route == "parameter-check"
    if by_parameter_check or check.replay.entries:
        story += check_sections.record_book(composer, check)
        story.append(composer.gap(2))
        story += check_sections.answers(composer, result.asked_in(Area.BOOK))
    questions = result.asked_in(Area.CHECKLIST)
    if by_parameter_check or check.observed or _has_required_position(result) or questions:
        story += check_sections.checklist(composer, check.replay.file, result.items, coverage_text(result))
        story += check_sections.answers(composer, questions)
        story += check_sections.bands(composer, check.observed)
        story += survey_sections.spot_checks(composer, result.spot_checks)
    story += common_sections.not_examined(composer, not_examined(result))
    return story


def _has_required_position(result: EngineResult) -> bool:
    return any(position.requirement for item in result.items for position in item.positions)
