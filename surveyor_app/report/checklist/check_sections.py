"""The report sections on the engine parameter check: documents, record book and checklist."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from reportlab.lib.units import mm
from reportlab.platypus import Flowable

from surveyor_app.domain.checklist.check_result import CheckResult, Observed
from surveyor_app.domain.findings.finding import Finding, Severity
from surveyor_app.domain.findings.state import State
from surveyor_app.domain.record_book.replay_result import ReadEntry
from surveyor_app.domain.survey.survey_result import AskedQuestion, ItemResult, PositionResult
from surveyor_app.domain.technical_file.items import OperatingValue
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.cylinders import format_cylinders
from surveyor_app.domain.values.language import count_with_noun, tr
from surveyor_app.presentation.band_plots import band_plot
from surveyor_app.presentation.checklist.checklist_text import band_text, found_text, item_reference
from surveyor_app.presentation.findings.finding_text import state_and_label
from surveyor_app.presentation.record_book.book_text import BOOK_COLUMNS, entry_cells
from surveyor_app.presentation.survey.survey_labels import SEEN, reply_label
from surveyor_app.presentation.survey.survey_text import excuse_text
from surveyor_app.presentation.technical_file.file_text import approved_text
from surveyor_app.report.layout.charts import plot_chart
from surveyor_app.report.layout.composer import Cell, Composer


class _ChecklistLine(NamedTuple):
    """What the checklist says of one position. Cylinders with equal lines share a row."""

    required: str
    found: str
    state: State
    result: str


def answers(composer: Composer, questions: Sequence[AskedQuestion]) -> list[Flowable]:
    """Return a table of questions with the surveyor's answers."""
    rows: list[list[Cell]] = []
    for asked in questions:
        reply = None if asked.state is State.TO_DO else asked.answer.reply
        result = composer.state(asked.state, reply_label(asked.question, reply))
        rows.append([tr(asked.question.text), asked.question.clause, result, asked.answer.remark])
    return composer.table([tr("Point"), tr("Clause"), tr("Result"), tr("Remark")], rows, (44, 14, 16, 26))


def record_book(composer: Composer, check: CheckResult) -> list[Flowable]:
    """Return the record book review. Entries that the last survey saw are printed only if they have a finding."""
    entries = check.replay.entries
    printed = [read for read in entries if not read.surveyed or read.entry.id in check.by_source]
    entry_count = count_with_noun(len(entries), tr("entry"), tr("entries"))
    intro = tr("Compared with the technical file: {count}.", count=entry_count)
    if len(printed) < len(entries):
        intro += " " + tr(
            "Not printed: {count} with no finding, which the survey of {day} saw.",
            count=len(entries) - len(printed),
            day=check.replay.last_survey.day,
        )
    headings = [
        BOOK_COLUMNS["date"],
        BOOK_COLUMNS["item"],
        tr("Cyl."),
        BOOK_COLUMNS["old"],
        BOOK_COLUMNS["new"],
        tr("Approved"),
        tr("Signed"),
        tr("Result"),
    ]
    rows = [_entry_row(composer, check, read) for read in printed]
    table = composer.table(headings, rows, (12, 19, 6.5, 11.5, 11.5, 18, 7.5, 14))
    return [*composer.heading(tr("Record book review (6.2.3.1.1)")), composer.text(intro), *table]


def _entry_row(composer: Composer, check: CheckResult, read: ReadEntry) -> list[Cell]:
    cells = entry_cells(read)
    approved = approved_text(read.item) if read.item else ""
    state, result = state_and_label(check.by_source.get(read.entry.id, ()))
    return [
        cells["date"],
        composer.with_note(cells["item"], cells["remarks"]),
        cells["cylinder"],
        cells["old"],
        cells["new"],
        approved,
        cells["signed_by"],
        composer.state(state, result),
    ]


def checklist(composer: Composer, file: TechnicalFile, items: Sequence[ItemResult], coverage: str) -> list[Flowable]:
    """Return the checklist: what is required and found for each item, and the parameters that are not designated."""
    story = composer.heading(tr("Checklist (appendix VII)"))
    if coverage:
        story.append(composer.text(coverage))
    rows: list[list[Cell]] = []
    for item_result in items:
        rows += _item_rows(composer, item_result)
    headings = [tr("Item and method"), tr("Required"), tr("Cylinder"), tr("Found, and how seen"), tr("Result")]
    story += composer.table(headings, rows, (24, 24, 10, 25, 17))
    names = "; ".join(tr(parameter.title).lower() for parameter in file.parameters_not_designated)
    note = tr("Not designated in the technical file, and so not checked (6.2.2.4): {names}.", names=names or tr("none"))
    return [*story, composer.gap(1.5), composer.text(note, "small")]


def _item_rows(composer: Composer, result: ItemResult) -> Iterator[list[Cell]]:
    """Yield an item's rows. Its name is printed once, and what is required only where it changes."""
    cylinders_by_line: dict[_ChecklistLine, list[str]] = {}
    for position in result.positions:
        for line in _position_lines(result, position):
            cylinders_by_line.setdefault(line, []).append(position.cylinder)
    examined_cylinders = {position.cylinder for position in result.positions if position.observed}
    note = "\n".join(filter(None, (item_reference(result), result.examination.remark)))
    name = composer.with_note(result.item.name, note, "strong")
    required_above = None
    for line, cylinders in cylinders_by_line.items():
        required = "" if line.required == required_above else line.required
        how_seen = ""
        if cylinders[0] in examined_cylinders:
            how_seen = SEEN[result.examination.seen]
        found = composer.with_note(line.found, how_seen)
        yield [
            name,
            required,
            format_cylinders(tuple(cylinders)) or "–",
            found,
            composer.state(line.state, line.result),
        ]
        name = ""
        required_above = line.required


def _position_lines(result: ItemResult, position: PositionResult) -> Iterator[_ChecklistLine]:
    """Yield a line for each observation at a position, or one line that says why there is none."""
    item = result.item
    if not position.observed:
        found = excuse_text(result, position)
        if position.findings and position.recorded:
            found = tr("Not examined; recorded as {value}", value=position.recorded.value)
        state, label = state_and_label(position.findings, position.state)
        yield _ChecklistLine(approved_text(item), found or "–", state, label)
    for observed in position.observed:
        if isinstance(item, OperatingValue) and observed.band:
            required = band_text(observed.band, item.unit)
            state, label = state_and_label(observed.findings)
        else:
            required = approved_text(item)
            state, label = state_and_label(position.findings)
        yield _ChecklistLine(required, found_text(observed), state, label)


def bands(composer: Composer, all_observed: Sequence[Observed]) -> list[Flowable]:
    """Return a plot of each operating value's readings on its band, with the working of any correction."""
    items: dict[str, OperatingValue] = {}
    for observed in all_observed:
        if isinstance(observed.item, OperatingValue) and observed.band:
            items[observed.item.id] = observed.item
    if not items:
        return []
    story = composer.heading(tr("Operating values on their bands"), room=60 * mm)
    for item in items.values():
        readings = [observed for observed in all_observed if observed.item is item]
        lines = _correction_lines(readings)
        if not lines:
            lines = [found_text(reading) for reading in readings]
        description = composer.with_note(item.name, "\n".join(lines), "strong")
        chart = plot_chart(band_plot(item, readings), composer.width * 0.42)
        story.append(composer.grid([[description, chart]], (56, 44)))
    return story


def _correction_lines(readings: Sequence[Observed]) -> list[str]:
    """Return the formula of the correction, and then its working for each reading that was corrected."""
    lines: list[str] = []
    for reading in readings:
        if not (reading.band and reading.band.correction):
            continue
        correction = reading.band.correction
        if not lines:
            lines.append(f"{correction.symbol} = {correction.formula}")
        working = f"{correction.substituted} = {correction.result}"
        if reading.cylinder:
            working = f"{reading.cylinder}: {working}"
        lines.append(working)
    return lines


def observations(composer: Composer, check: CheckResult) -> list[Flowable]:
    """Return what a file says was found. This takes the place of the checklist where there is no survey."""
    if not check.observed:
        return []
    lasting_deviations = [
        finding for finding in check.findings if finding.until is None and finding.severity is Severity.DEVIATION
    ]
    rows = [_observation_row(composer, observed, lasting_deviations) for observed in check.observed]
    headings = [tr("Item"), tr("Required"), tr("Cylinder"), tr("Found"), tr("Result")]
    table = composer.table(headings, rows, (24, 24, 10, 25, 17))
    return [*composer.heading(tr("Found on the engine (6.2.3.1.2)")), *table]


def _observation_row(composer: Composer, observed: Observed, lasting_deviations: Sequence[Finding]) -> list[Cell]:
    item = observed.item
    name = item.name if item else observed.observation.item
    required = ""
    findings = list(observed.findings)
    if observed.band:
        required = band_text(observed.band, getattr(item, "unit", ""))
    elif item:
        required = approved_text(item)
        for deviation in lasting_deviations:
            if deviation.item == item.id and (deviation.cylinder or "") == observed.cylinder:
                findings.append(deviation)
    state, result = state_and_label(findings)
    return [name, required, observed.cylinder or "–", found_text(observed), composer.state(state, result)]
