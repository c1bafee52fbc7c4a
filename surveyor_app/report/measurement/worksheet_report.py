"""An analyser's checks, with their working."""

from collections.abc import Sequence

from reportlab.lib.units import mm
from reportlab.platypus import Flowable

from surveyor_app.domain.findings.state import State
from surveyor_app.domain.measurement.analyser_worksheet import WorksheetResult
from surveyor_app.domain.measurement.equipment import GAS_UNITS, Analyser
from surveyor_app.domain.values.language import format_value, tr
from surveyor_app.presentation.measurement.equipment_text import worksheet_status
from surveyor_app.report.layout.composer import Cell, Composer, Right
from surveyor_app.report.layout.document import Document, PageTexts


def worksheet_report(analyser: Analyser, results: Sequence[WorksheetResult]) -> Document:
    """Return a document with a section for each check of one analyser."""
    title = tr("Analyser checks")

    def content(composer: Composer) -> list[Flowable]:
        story: list[Flowable] = [
            composer.text(title, "title"),
            composer.text(f"{analyser.name}, {analyser.gas} {analyser.type}, {GAS_UNITS[analyser.gas]}"),
        ]
        for result in results:
            story += _worksheet_section(composer, result)
        return story

    page_texts = PageTexts(title=title, subject=analyser.name, reference=analyser.gas, status="")
    return Document(page_texts, content, signers=[(tr("Checked by"), ""), (tr("Witnessed by"), "")])


def _worksheet_section(composer: Composer, result: WorksheetResult) -> list[Flowable]:
    worksheet = result.worksheet
    state, status = worksheet_status(result)
    status_line = ", ".join(filter(None, (status, format_value(worksheet.day), worksheet.by)))
    entered = [(tr(name), worksheet.values.get(key, "")) for key, name in worksheet.about.fields.items()]
    rows: list[list[Cell]] = []
    for criterion in result.criteria:
        worked = criterion.worked
        formula = composer.with_note(f"{worked.symbol} = {worked.formula}", f"= {worked.substituted}")
        criterion_state = State.OK if criterion.met else State.DEVIATION
        required = composer.state(criterion_state, criterion.required or "–")
        rows.append([criterion.name, formula, Right(worked.result), required])
    return [
        *composer.heading(f"{tr(worksheet.about.title)} ({worksheet.about.clause})", room=50 * mm),
        composer.state(state, status_line, "strong"),
        composer.particulars(entered),
        *composer.table(["", tr("Formula"), Right(tr("Result")), tr("Required")], rows, (24, 42, 13, 21)),
    ]
