"""The survey report."""

from reportlab.platypus import Flowable, PageBreak

from surveyor_app.domain.findings import Area, tally
from surveyor_app.domain.language import tr
from surveyor_app.domain.survey import ROUTES
from surveyor_app.domain.survey_result import EngineResult, SurveyResult
from surveyor_app.report import check_sections, common_sections
from surveyor_app.report.blocks import Composer
from surveyor_app.report.document import Running, build
from surveyor_app.report.measure_sections import measurement
from surveyor_app.report.summary_page import summary


def survey_report(result: SurveyResult) -> bytes:
    ship, survey = result.ship, result.survey
    standing = [tr("Draft until signed on page 1."), tr("Fictional sample data.") if ship.fictional else ""]
    running = Running(
        tr("NOx verification survey report"),
        f"{ship.name} · IMO {ship.imo_number}" if ship.imo_number else ship.name,
        tr("Report {number}", number=survey.report_number or f"{ship.imo_number or 'NOx'}-{survey.date:%Y%m%d}"),
        " ".join(standing),
    )

    def content(c: Composer) -> list[Flowable]:
        story = summary(c, result)
        for engine in result.engines:
            story += [PageBreak(), *_engine(c, engine)]
        if survey.remarks.strip():
            story += [c.gap(8), *c.heading(tr("Remarks"), 0), c.text(survey.remarks)]
        used = (key for each in result.engines if each.measurement for key in each.measurement.readings_used)
        return story + common_sections.basis(c, used)

    signers = [(tr("Surveyor"), survey.surveyor), (tr("Master or chief engineer"), "")]
    return build(running, content, lambda c: common_sections.signature_blocks(c, signers))


def _engine(c: Composer, result: EngineResult) -> list[Flowable]:
    file = result.engine.technical_file
    outcome = f"{ROUTES[result.inspection.route]}: {tally(result.findings) or tr('no deviation and no open finding')}."
    story = [*c.heading(result.engine.name, 0), common_sections.verdict_box(c, result.verdict, outcome)]
    if file:
        story += common_sections.identity(c, file, result.limits)
    story += common_sections.findings_table(c, result.findings)
    if asked := result.asked_in(Area.DOCUMENTS):
        story += [*c.heading(tr("Documents (6.2.2.7)")), *check_sections.answers(c, asked)]
    by_check = result.inspection.route == "parameter-check"
    if result.check and (by_check or result.check.replay.entries):
        story += [
            *check_sections.record_book(c, result.check),
            c.gap(2),
            *check_sections.answers(c, result.asked_in(Area.BOOK)),
        ]
    if result.check and (by_check or result.check.observed):
        story += check_sections.checklist(c, result.items)
    if file:
        story += common_sections.not_examined(c, result.not_examined)
    if result.measurement:
        story += measurement(c, result.measurement)
    return story
