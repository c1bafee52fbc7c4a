"""An analyser's checks, with their working."""

from collections.abc import Sequence

from reportlab.lib.units import mm
from reportlab.platypus import Flowable

from surveyor_app.domain.findings.state import State
from surveyor_app.domain.measurement.analyser_worksheet import WorksheetResult
from surveyor_app.domain.measurement.equipment import GAS_UNITS, Analyser
from surveyor_app.domain.values.language import format_value, tr
from surveyor_app.presentation.measurement.equipment_text import worksheet_status
from surveyor_app.report.layout.common_sections import signature_blocks
from surveyor_app.report.layout.composer import Cell, Composer, Right
from surveyor_app.report.layout.document import Document, Running


def worksheet_report(analyser: Analyser, results: Sequence[WorksheetResult]) -> Document:
    title = tr("Analyser checks")

    def content(c: Composer) -> list[Flowable]:
        story: list[Flowable] = [
            c.text(title, "title"),
            c.text(f"{analyser.name}, {analyser.gas} {analyser.type}, {GAS_UNITS[analyser.gas]}"),
        ]
        for each in results:
            sheet = each.worksheet
            rows: list[list[Cell]] = [
                [
                    point.name,
                    c.noted(f"{point.worked.symbol} = {point.worked.formula}", f"= {point.worked.substituted}"),
                    Right(point.worked.result),
                    c.state(State.OK if point.met else State.DEVIATION, point.required or "–"),
                ]
                for point in each.criteria
            ]
            entered = [(tr(name), sheet.values.get(key, "")) for key, name in sheet.about.fields.items()]
            story += [
                *c.heading(f"{tr(sheet.about.title)} ({sheet.about.clause})", room=50 * mm),
                c.state(
                    worksheet_status(each)[0],
                    ", ".join(filter(None, (worksheet_status(each)[1], format_value(sheet.day), sheet.by))),
                    "strong",
                ),
                c.particulars(entered),
                *c.table(["", tr("Formula"), Right(tr("Result")), tr("Required")], rows, (24, 42, 13, 21)),
            ]
        return story

    return Document(
        Running(title, analyser.name, analyser.gas, ""),
        content,
        lambda c: signature_blocks(c, [(tr("Checked by"), ""), (tr("Witnessed by"), "")]),
    )
