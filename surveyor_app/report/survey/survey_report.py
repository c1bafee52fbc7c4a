"""The survey report."""

from collections.abc import Mapping

from reportlab.platypus import Flowable, PageBreak

from surveyor_app.domain.findings.finding import Area, Verdict
from surveyor_app.domain.survey.survey_result import EngineResult, SurveyResult
from surveyor_app.domain.values.language import tr
from surveyor_app.presentation.findings.state_text import engine_status_label, tally
from surveyor_app.presentation.issuing.report_number import report_number
from surveyor_app.presentation.ship.ship_text import ship_title
from surveyor_app.presentation.survey.survey_labels import ROUTES
from surveyor_app.presentation.survey.survey_text import coverage_text, not_examined
from surveyor_app.presentation.survey.verdict_text import settled_text
from surveyor_app.report.checklist import check_sections
from surveyor_app.report.layout import common_sections
from surveyor_app.report.layout.common_sections import FICTIONAL
from surveyor_app.report.layout.composer import Composer
from surveyor_app.report.layout.document import Document, Running
from surveyor_app.report.measurement.measure_sections import measurement, working_annex
from surveyor_app.report.survey import survey_sections
from surveyor_app.report.survey.summary_page import report_title, summary


def survey_report(result: SurveyResult, photos: Mapping[str, bytes]) -> Document:
    """`photos` are JPEG files, by the hash of their attachment."""
    ship, survey = result.ship, result.survey
    standing = [
        tr("Owner's self-check. This is not a survey.") if survey.self_check else _standing(result),
        tr("Draft.") if survey.self_check and not survey.issued else "",
        FICTIONAL if ship.fictional else "",
    ]
    running = Running(
        report_title(survey),
        ship_title(ship),
        tr("Report {number}", number=report_number(ship, survey)),
        " ".join(filter(None, standing)),
    )

    def content(c: Composer) -> list[Flowable]:
        story = summary(c, result)
        for engine in result.engines:
            story += [PageBreak(), *_engine(c, engine, survey.id), *survey_sections.attachments(c, engine, photos)]
        story += survey_sections.removed_engines(c, result)
        story += survey_sections.revision_changes(c, result)
        if survey.remarks.strip():
            story += [c.gap(8), *c.heading(tr("Remarks"), 0), c.text(survey.remarks)]
        for engine in result.engines:
            story += working_annex(c, engine.engine.name, engine.measurement) if engine.measurement else []
        used = (key for each in result.engines if each.measurement for key in each.measurement.readings_used)
        return story + common_sections.basis(c, used)

    signers = [
        (tr("Checked by") if survey.self_check else tr("Surveyor"), survey.surveyor),
        (tr("Master or chief engineer"), ""),
    ]
    return Document(running, content, lambda c: common_sections.signature_blocks(c, signers))


def _standing(result: SurveyResult) -> str:
    if not result.survey.issued:
        return tr("Draft: not finalised, and unsigned.")
    incomplete = (
        tr("Issued as incomplete: it does not show compliance.")
        if result.verdict is Verdict.INCOMPLETE
        else tr("Final.")
    )
    return f"{incomplete} {tr('Valid only if signed on page 1.')}"


def _engine(c: Composer, result: EngineResult, survey_id: str) -> list[Flowable]:
    file = result.engine.technical_file
    counts = "; ".join(filter(None, (tally(result.findings), settled_text(result.findings))))
    outcome = f"{ROUTES[result.inspection.route]}: {counts or tr('no deviation and no open finding')}."
    box = common_sections.state_box(c, *engine_status_label(result), result.scope.reason if result.exempt else outcome)
    story = [*c.heading(result.engine.name, 0), box]
    if file:
        story += common_sections.identity(c, file, result.limits)
    story += common_sections.findings_table(c, result.findings)
    story += survey_sections.earlier_deviations(c, result, survey_id)
    story += survey_sections.scope(c, result.scope)
    if asked := result.asked_in(Area.DOCUMENTS):
        story += [*c.heading(tr("Documents and identity (6.2.2.7)")), *check_sections.answers(c, asked), c.gap(2)]
        story += survey_sections.identity(c, result.identity)
    by_check = result.inspection.route == "parameter-check"
    if result.check and (by_check or result.check.replay.entries):
        story += [
            *check_sections.record_book(c, result.check),
            c.gap(2),
            *check_sections.answers(c, result.asked_in(Area.BOOK)),
        ]
    required = any(position.requirement for item in result.items for position in item.positions)
    if result.check and (by_check or result.check.observed or required or result.asked_in(Area.CHECKLIST)):
        story += check_sections.checklist(c, result.check.replay.file, result.items, coverage_text(result))
        story += check_sections.answers(c, result.asked_in(Area.CHECKLIST))
        story += check_sections.bands(c, result.check.observed) + survey_sections.spot_checks(c, result.spot_checks)
    if result.check:
        story += common_sections.not_examined(c, not_examined(result))
    if result.measurement:
        story += measurement(c, result.measurement)
    return story
