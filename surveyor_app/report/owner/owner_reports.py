"""What an owner prints: the self-check, and the pages of the record book."""

from collections.abc import Sequence
from datetime import date

from reportlab.platypus import Flowable, PageBreak

from surveyor_app.domain.findings.state import finding_state
from surveyor_app.domain.owner.readiness import Readiness
from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.domain.ship.ship import Engine, Ship
from surveyor_app.domain.values.language import format_value, tr
from surveyor_app.presentation.owner.readiness_text import (
    RECORDS_ALONE,
    advice_on,
    next_survey_text,
    point_text,
    readiness_summary,
    spares_summary,
)
from surveyor_app.presentation.record_book.book_text import RECORD_BOOK_DISCLAIMER, corrections_text, notes_text
from surveyor_app.presentation.regulation_13.applicability_text import applicability_text, limit_text
from surveyor_app.presentation.ship.ship_text import ship_title
from surveyor_app.report.layout import common_sections
from surveyor_app.report.layout.common_sections import fictional_note
from surveyor_app.report.layout.composer import Cell, Composer
from surveyor_app.report.layout.document import Document, PageTexts


def self_check(fleet: Sequence[Readiness]) -> Document:
    """Return the report on how ready one or more ships are for a survey. Each ship begins a new page."""
    title = tr("Readiness for a survey")
    first = fleet[0].today
    subject = ship_title(first.ship) if len(fleet) == 1 else tr("{count} ships", count=len(fleet))
    status = tr("Owner's self-check. This is not a survey.")
    sample_note = ""
    for readiness in fleet:
        if readiness.today.ship.fictional:
            sample_note = fictional_note(readiness.today.ship)
    page_texts = PageTexts(
        title=title,
        subject=subject,
        reference=f"{title}, {format_value(first.survey.date)}",
        status=f"{status} {sample_note}",
    )

    def content(composer: Composer) -> list[Flowable]:
        story: list[Flowable] = [composer.text(title, "title"), composer.text(RECORDS_ALONE, "small"), composer.gap()]
        for index, readiness in enumerate(fleet):
            if index > 0:
                story.append(PageBreak())
            story += _ship_sections(composer, readiness)
        return story + common_sections.basis(composer, readings_used=())

    return Document(page_texts, content)


def _ship_sections(composer: Composer, readiness: Readiness) -> list[Flowable]:
    next_survey = f"{tr('Next survey')}. {next_survey_text(readiness)}."
    return [
        *composer.heading(ship_title(readiness.today.ship), level=0),
        common_sections.state_box(composer, readiness.state, readiness_summary(readiness), next_survey),
        *_engines(composer, readiness),
        *_points_to_clear(composer, readiness),
        *_spares(composer, readiness),
        *_documents_to_have_ready(composer, readiness),
    ]


def _engines(composer: Composer, readiness: Readiness) -> list[Flowable]:
    rows = []
    for result in readiness.today.engines:
        rows.append([result.engine.name, limit_text(result.limits) or "–", applicability_text(result.scope)])
    table = composer.table([tr("Engine"), tr("Limit"), tr("Regulation 13")], rows, (20, 20, 60))
    return [*composer.heading(tr("Engines")), *table]


def _points_to_clear(composer: Composer, readiness: Readiness) -> list[Flowable]:
    heading = composer.heading(tr("Points to clear"))
    if not readiness.points:
        return [*heading, composer.text(tr("None."))]
    rows: list[list[Cell]] = []
    for point in readiness.points:
        state = composer.state(finding_state(point.finding))
        description = composer.with_note(point_text(point), point.finding.clause)
        rows.append([state, point.engine.name, description, advice_on(point.finding)])
    headings = [tr("Status"), tr("Engine"), tr("Finding"), tr("What to do")]
    return [*heading, *composer.table(headings, rows, (13, 14, 41, 32))]


def _spares(composer: Composer, readiness: Readiness) -> list[Flowable]:
    rows: list[list[Cell]] = []
    for check in readiness.spares:
        rows.append([check.spare.mark, check.spare.item, composer.state(check.state, check.words)])
    return [
        *composer.heading(tr("Spares")),
        composer.text(f"{spares_summary(readiness)}."),
        *composer.table([tr("Mark"), tr("Item"), tr("May it be fitted?")], rows, (18, 22, 60)),
    ]


def _documents_to_have_ready(composer: Composer, readiness: Readiness) -> list[Flowable]:
    documents = []
    for result in readiness.today.engines:
        for asked in result.asked:
            text = tr(asked.question.text)
            if asked.question.document and text not in documents:
                documents.append(text)
    return [*composer.heading(tr("Have ready for the surveyor")), *composer.bullets(documents)]


def book_pages(ship: Ship, engine: Engine, book: Sequence[BookEntry], today: date) -> Document:
    """Return an engine's record book, with signature blocks on every page."""
    title = tr("Record book of engine parameters")
    page_texts = PageTexts(
        title=title,
        subject=ship_title(ship),
        reference=engine.name,
        status=f"{RECORD_BOOK_DISCLAIMER} {fictional_note(ship)}",
    )
    identity = ""
    if engine.technical_file:
        particulars = engine.technical_file.engine
        identity = f"{particulars.manufacturer} {particulars.model}, {particulars.serial_number}"
    intro = tr("{engine}. {identity}. Printed on {day} (6.2.2.8).", engine=engine.name, identity=identity, day=today)

    def content(composer: Composer) -> list[Flowable]:
        return [composer.text(title, "title"), composer.text(intro), *_entries_table(composer, book)]

    signers = [(tr("Chief engineer"), ""), (tr("Master"), "")]
    return Document(page_texts, content, signers, sign_every_page=True)


def _entries_table(composer: Composer, book: Sequence[BookEntry]) -> list[Flowable]:
    if not book:
        return [composer.text(tr("The book has no entries."))]
    rows: list[list[Cell]] = []
    for number, entry in enumerate(book, 1):
        remarks = "\n".join(filter(None, (notes_text(entry), *corrections_text(entry))))
        item = composer.with_note(entry.item, remarks)
        new_value = composer.with_note(entry.new, _why_entry_does_not_count(entry))
        signature: Cell = [composer.text(entry.signed_by, "cell"), composer.gap(4)]
        rows.append([str(number), entry.date, item, entry.cylinder, entry.old, new_value, signature])
    headings = [
        tr("No."),
        tr("Date"),
        tr("Item and remarks"),
        tr("Cyl."),
        tr("Old"),
        tr("New"),
        tr("Verified and signed"),
    ]
    return composer.table(headings, rows, (5.5, 12, 32, 7.5, 13, 13, 17))


def _why_entry_does_not_count(entry: BookEntry) -> str:
    if entry.struck_out:
        return tr("Struck out")
    if entry.removed:
        return tr("Removed by a later import")
    return ""
