"""The checklist of one engine on paper, to carry where a laptop cannot go."""

import math
from collections.abc import Iterator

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
from surveyor_app.presentation.survey.survey_labels import PARTICULARS, WITNESSES
from surveyor_app.presentation.technical_file.file_text import approved_text
from surveyor_app.report.layout import common_sections
from surveyor_app.report.layout.common_sections import FICTIONAL
from surveyor_app.report.layout.composer import MUTED, Cell, Composer
from surveyor_app.report.layout.document import Document, Running

_ACROSS = 8


def blank_checklist(ship: Ship, result: EngineResult, file: TechnicalFile) -> Document:
    title = tr("Survey checklist")
    running = Running(
        title,
        ship_title(ship),
        result.engine.name,
        f"{tr('A working sheet, not a report.')} {FICTIONAL * ship.fictional}",
    )

    def content(c: Composer) -> list[Flowable]:
        box = c.state(State.TO_DO, " ", "cell")
        questions: list[list[Cell]] = [
            [tr(each.question.text), each.question.clause, box, box, ""] for each in result.asked
        ]
        particulars: list[list[Cell]] = [
            [PARTICULARS[key], value, "", ""]
            for key, value in {e.particular: e.in_file for e in result.identity}.items()
        ]
        return [
            c.text(title, "title"),
            *common_sections.identity(c, file, result.limits),
            *c.heading(tr("Documents and general points")),
            *c.table([tr("Point"), tr("Clause"), tr("Yes"), tr("No"), tr("Remark")], questions, (48, 14, 6, 6, 26)),
            c.gap(),
            *c.table(["", tr("Technical file"), *WITNESSES.values()], particulars, (19, 27, 27, 27)),
            *c.heading(tr("Checklist (appendix VII)"), room=50 * mm),
            *(KeepTogether([*_item(c, each), c.gap()]) for each in result.items),
        ]

    return Document(running, content)


def _item(c: Composer, result: ItemResult) -> Iterator[Flowable]:
    item = result.item
    yield c.text(f"{item.name} ({item_reference(result)})", "strong")
    yield c.text(tr("Approved: {what}", what=approved_text(item)), "cell")
    yield c.text(tr(result.method.text) if result.method else "", "small")
    names = [tr("Cylinder {name}", name=each.cylinder) if each.cylinder else tr("Found") for each in result.positions]
    if isinstance(item, OperatingValue):
        names += [tr("Load, %"), *((tr("Air, °C"), tr("Coolant, °C")) if item.correction else ())]
    across = math.ceil((len(names) + 1) / math.ceil((len(names) + 1) / _ACROSS))
    names.append(tr("Seen on engine, spare or records"))
    for start in range(0, len(names), across):
        cells: list[Cell] = [[c.text(name, "label"), c.gap(5)] for name in names[start : start + across]]
        yield c.grid([cells], [1] * len(cells), ("GRID", (0, 0), (-1, -1), 0.4, MUTED))
