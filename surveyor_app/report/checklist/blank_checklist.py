"""The checklist of one engine on paper, to carry where a laptop cannot go."""

import math

from reportlab.lib.units import mm
from reportlab.platypus import Flowable, KeepTogether

from surveyor_app.domain.findings.state import State
from surveyor_app.domain.ship.ship import Ship
from surveyor_app.domain.survey.survey_result import EngineResult, ItemResult
from surveyor_app.domain.technical_file.items import OperatingValue
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.language import tr
from surveyor_app.presentation.checklist.checklist_text import item_reference
from surveyor_app.presentation.ship.ship_text import ship_title
from surveyor_app.presentation.survey.survey_labels import IDENTITY_SOURCES, PARTICULARS
from surveyor_app.presentation.technical_file.file_text import approved_text
from surveyor_app.report.layout import common_sections
from surveyor_app.report.layout.common_sections import fictional_note
from surveyor_app.report.layout.composer import MUTED, Cell, Composer
from surveyor_app.report.layout.document import Document, PageTexts

_MAX_BOXES_PER_ROW = 8


def blank_checklist(ship: Ship, result: EngineResult, file: TechnicalFile) -> Document:
    """Return an engine's checklist, with empty boxes to fill in by hand."""
    title = tr("Survey checklist")
    page_texts = PageTexts(
        title=title,
        subject=ship_title(ship),
        reference=result.engine.name,
        status=f"{tr('A working sheet, not a report.')} {fictional_note(ship)}",
    )

    def content(composer: Composer) -> list[Flowable]:
        story = [
            composer.text(title, "title"),
            *common_sections.identity(composer, file, result.limits),
            *composer.heading(tr("Documents and general points")),
            *_questions_table(composer, result),
            composer.gap(),
            *_identity_table(composer, result),
            *composer.heading(tr("Checklist (appendix VII)"), room=50 * mm),
        ]
        for item_result in result.items:
            story.append(_item_block(composer, item_result))
        return story

    return Document(page_texts, content)


def _questions_table(composer: Composer, result: EngineResult) -> list[Flowable]:
    tick_box = composer.state(State.TO_DO, " ", "cell")
    rows: list[list[Cell]] = []
    for asked in result.asked:
        rows.append([tr(asked.question.text), asked.question.clause, tick_box, tick_box, ""])
    headings = [tr("Point"), tr("Clause"), tr("Yes"), tr("No"), tr("Remark")]
    return composer.table(headings, rows, (48, 14, 6, 6, 26))


def _identity_table(composer: Composer, result: EngineResult) -> list[Flowable]:
    values_in_file = {comparison.particular: comparison.in_file for comparison in result.identity}
    rows = [[PARTICULARS[particular], value, "", ""] for particular, value in values_in_file.items()]
    return composer.table(["", tr("Technical file"), *IDENTITY_SOURCES.values()], rows, (19, 27, 27, 27))


def _item_block(composer: Composer, result: ItemResult) -> Flowable:
    """Return an item's name, approved values and method, with the boxes for what is found."""
    method = tr(result.method.text) if result.method else ""
    block: list[Flowable] = [
        composer.text(f"{result.item.name} ({item_reference(result)})", "strong"),
        composer.text(tr("Approved: {what}", what=approved_text(result.item)), "cell"),
        composer.text(method, "small"),
    ]
    labels = _box_labels(result)
    # The boxes are spread evenly over as few rows as possible.
    row_count = math.ceil(len(labels) / _MAX_BOXES_PER_ROW)
    boxes_per_row = math.ceil(len(labels) / row_count)
    for start in range(0, len(labels), boxes_per_row):
        row_labels = labels[start : start + boxes_per_row]
        boxes: list[Cell] = [[composer.text(label, "label"), composer.gap(5)] for label in row_labels]
        equal_widths = [1] * len(boxes)
        block.append(composer.grid([boxes], equal_widths, ("GRID", (0, 0), (-1, -1), 0.4, MUTED)))
    block.append(composer.gap())
    return KeepTogether(block)


def _box_labels(result: ItemResult) -> list[str]:
    labels = []
    for position in result.positions:
        if position.cylinder:
            labels.append(tr("Cylinder {name}", name=position.cylinder))
        else:
            labels.append(tr("Found"))
    if isinstance(result.item, OperatingValue):
        labels.append(tr("Load, %"))
        if result.item.correction:
            labels += [tr("Air, °C"), tr("Coolant, °C")]
    labels.append(tr("Seen on engine, spare or records"))
    return labels
