"""Documents, record book and checklist."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from reportlab.lib.units import mm
from reportlab.platypus import Flowable

from surveyor_app.domain.checklist.check_result import CheckResult, Observed
from surveyor_app.domain.findings.state import State
from surveyor_app.domain.survey.survey_result import AskedQuestion, ItemResult, PositionResult
from surveyor_app.domain.technical_file.items import OperatingValue
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.cylinders import span_of
from surveyor_app.domain.values.language import count_with_noun, tr
from surveyor_app.presentation.band_plots import band_plot
from surveyor_app.presentation.checklist.checklist_text import band_text, found_text, item_reference
from surveyor_app.presentation.findings.finding_text import in_brief
from surveyor_app.presentation.record_book.book_text import BOOK_COLUMNS, entry_cells
from surveyor_app.presentation.survey.survey_labels import SEEN, reply_label
from surveyor_app.presentation.survey.survey_text import excuse_text
from surveyor_app.presentation.technical_file.file_text import approved_text
from surveyor_app.report.layout.charts import plot_chart
from surveyor_app.report.layout.composer import Cell, Composer


def answers(c: Composer, asked: Sequence[AskedQuestion]) -> list[Flowable]:
    rows: list[list[Cell]] = []
    for each in asked:
        reply = None if each.state is State.TO_DO else each.answer.reply
        rows.append(
            [
                tr(each.question.text),
                each.question.clause,
                c.state(each.state, reply_label(each.question, reply)),
                each.answer.remark,
            ]
        )
    return c.table([tr("Point"), tr("Clause"), tr("Result"), tr("Remark")], rows, (44, 14, 16, 26))


def record_book(c: Composer, check: CheckResult) -> list[Flowable]:
    """Entries that the last survey saw are printed only if they have a finding."""
    entries = check.replay.entries
    printed = [read for read in entries if not read.surveyed or read.entry.id in check.by_source]
    intro = tr(
        "Compared with the technical file: {count}.", count=count_with_noun(len(entries), tr("entry"), tr("entries"))
    )
    if earlier := len(entries) - len(printed):
        intro += " " + tr(
            "Not printed: {count} with no finding, which the survey of {day} saw.",
            count=earlier,
            day=check.replay.last_survey.day,
        )
    rows: list[list[Cell]] = []
    for read in printed:
        cells = entry_cells(read)
        rows.append(
            [
                cells["date"],
                c.noted(cells["item"], cells["remarks"]),
                *(cells[key] for key in ("cylinder", "old", "new")),
                approved_text(read.item) if read.item else "",
                cells["signed_by"],
                c.state(*in_brief(check.by_source.get(read.entry.id, ()))),
            ]
        )
    headings = [BOOK_COLUMNS["date"], BOOK_COLUMNS["item"], tr("Cyl."), BOOK_COLUMNS["old"], BOOK_COLUMNS["new"]]
    table = c.table(
        [*headings, tr("Approved"), tr("Signed"), tr("Result")], rows, (12, 19, 6.5, 11.5, 11.5, 18, 7.5, 14)
    )
    return [*c.heading(tr("Record book review (6.2.3.1.1)")), c.text(intro), *table]


def checklist(c: Composer, file: TechnicalFile, items: Sequence[ItemResult], coverage: str) -> list[Flowable]:
    rows = [row for each in items for row in _item_rows(c, each)]
    headings = [tr("Item and method"), tr("Required"), tr("Cylinder"), tr("Found, and how seen"), tr("Result")]
    absent = "; ".join(tr(parameter.title).lower() for parameter in file.parameters_not_designated)
    return [
        *c.heading(tr("Checklist (appendix VII)")),
        *([c.text(coverage)] if coverage else []),
        *c.table(headings, rows, (24, 24, 10, 25, 17)),
        c.gap(1.5),
        c.text(
            tr(
                "Not designated in the technical file, and so not checked (6.2.2.4): {names}.",
                names=absent or tr("none"),
            ),
            "small",
        ),
    ]


def _item_rows(c: Composer, result: ItemResult) -> Iterator[list[Cell]]:
    """Cylinders that were found alike share a row."""
    item = result.item
    lines: dict[tuple[str, str, State, str], list[str]] = {}
    for position in result.positions:
        for line in _lines(result, position):
            lines.setdefault(line, []).append(position.cylinder)
    name: Cell = c.noted(
        item.name, "\n".join(filter(None, (item_reference(result), result.examination.remark))), "strong"
    )
    for required, group in groupby(lines.items(), key=lambda line: line[0][0]):
        for (_, found, state, words), cylinders in group:
            examined = any(p.observed for p in result.positions if p.cylinder == cylinders[0])
            seen = c.noted(found, SEEN[result.examination.seen] if examined else "")
            yield [name, required, span_of(tuple(cylinders)) or "–", seen, c.state(state, words)]
            name = required = ""


def _lines(result: ItemResult, position: PositionResult) -> Iterator[tuple[str, str, State, str]]:
    """Required, found and result."""
    item = result.item
    if not position.observed:
        found = excuse_text(result, position)
        if position.findings and position.recorded:
            found = tr("Not examined; recorded as {value}", value=position.recorded.value)
        yield approved_text(item), found or "–", *in_brief(position.findings, position.state)
    for observed in position.observed:
        if isinstance(item, OperatingValue) and observed.band:
            yield band_text(observed.band, item.unit), found_text(observed), *in_brief(observed.findings)
        else:
            yield approved_text(item), found_text(observed), *in_brief(position.findings)


def bands(c: Composer, observed: Sequence[Observed]) -> list[Flowable]:
    """Each operating value's readings on its band, with the working of those that were corrected."""
    story: list[Flowable] = []
    for item in {
        each.item.id: each.item for each in observed if isinstance(each.item, OperatingValue) and each.band
    }.values():
        own = [each for each in observed if each.item is item]
        worked = [(each.cylinder, each.band.correction) for each in own if each.band and each.band.correction]
        lines = [f"{worked[0][1].symbol} = {worked[0][1].formula}"] if worked else []
        lines += [
            f"{f'{cylinder}: ' if cylinder else ''}{each.substituted} = {each.result}" for cylinder, each in worked
        ]
        words = c.noted(item.name, "\n".join(lines or map(found_text, own)), "strong")
        story.append(c.grid([[words, plot_chart(band_plot(item, own), c.width * 0.42)]], (56, 44)))
    return [*c.heading(tr("Operating values on their bands"), room=60 * mm), *story] if story else []


def observations(c: Composer, check: CheckResult) -> list[Flowable]:
    """What a file says was found, where there is no survey and so no checklist."""
    lasting = [f for f in check.findings if f.until is None and f.severity.value == State.DEVIATION]
    rows: list[list[Cell]] = []
    for each in check.observed:
        item = each.item
        own = [f for f in lasting if item and not each.band and (f.item, f.cylinder or "") == (item.id, each.cylinder)]
        required = band_text(each.band, getattr(item, "unit", "")) if each.band else approved_text(item) if item else ""
        name = item.name if item else each.observation.item
        rows.append(
            [name, required, each.cylinder or "–", found_text(each), c.state(*in_brief([*each.findings, *own]))]
        )
    table = c.table([tr("Item"), tr("Required"), tr("Cylinder"), tr("Found"), tr("Result")], rows, (24, 24, 10, 25, 17))
    return [*c.heading(tr("Found on the engine (6.2.3.1.2)")), *table] if table else []
