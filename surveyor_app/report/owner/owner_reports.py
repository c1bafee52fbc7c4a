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
from surveyor_app.presentation.record_book.book_text import NOT_THE_BOOK, corrections_text
from surveyor_app.presentation.regulation_13.applicability_text import applicability_text, limit_text
from surveyor_app.presentation.ship.ship_text import ship_title
from surveyor_app.report.layout import common_sections
from surveyor_app.report.layout.common_sections import FICTIONAL
from surveyor_app.report.layout.composer import Cell, Composer
from surveyor_app.report.layout.document import Document, Running


def self_check(fleet: Sequence[Readiness]) -> Document:
    first, title = fleet[0].today, tr("Readiness for a survey")
    standing = tr("Owner's self-check. This is not a survey.")
    subject = ship_title(first.ship) if len(fleet) == 1 else tr("{count} ships", count=len(fleet))
    fictional = any(each.today.ship.fictional for each in fleet)
    running = Running(
        title, subject, f"{title}, {format_value(first.survey.date)}", f"{standing} {FICTIONAL if fictional else ''}"
    )

    def content(c: Composer) -> list[Flowable]:
        story: list[Flowable] = [c.text(title, "title"), c.text(RECORDS_ALONE, "small"), c.gap()]
        for index, ready in enumerate(fleet):
            story += [*([PageBreak()] if index else []), *_ship(c, ready)]
        return story + common_sections.basis(c, ())

    return Document(running, content)


def _ship(c: Composer, ready: Readiness) -> list[Flowable]:
    points: list[list[Cell]] = [
        [
            c.state(finding_state(p.finding)),
            p.engine.name,
            c.noted(point_text(p), p.finding.clause),
            advice_on(p.finding),
        ]
        for p in ready.points
    ]
    spares: list[list[Cell]] = [[f.spare.mark, f.spare.item, c.state(f.state, f.words)] for f in ready.spares]
    engines: list[list[Cell]] = [
        [e.engine.name, limit_text(e.limits) or "–", applicability_text(e.scope)] for e in ready.today.engines
    ]
    return [
        *c.heading(ship_title(ready.today.ship), 0),
        common_sections.state_box(
            c, ready.state, readiness_summary(ready), f"{tr('Next survey')}. {next_survey_text(ready)}."
        ),
        *c.heading(tr("Engines")),
        *c.table([tr("Engine"), tr("Limit"), tr("Regulation 13")], engines, (20, 20, 60)),
        *c.heading(tr("Points to clear")),
        *(
            c.table([tr("Standing"), tr("Engine"), tr("Finding"), tr("What to do")], points, (13, 14, 41, 32))
            or [c.text(tr("None."))]
        ),
        *c.heading(tr("Spares")),
        c.text(f"{spares_summary(ready)}."),
        *c.table([tr("Mark"), tr("Item"), tr("May it be fitted?")], spares, (18, 22, 60)),
        *c.heading(tr("Have ready for the surveyor")),
        *c.bullets(
            dict.fromkeys(tr(a.question.text) for e in ready.today.engines for a in e.asked if a.question.document)
        ),
    ]


def book_pages(ship: Ship, engine: Engine, book: Sequence[BookEntry], today: date) -> Document:
    title, file = tr("Record book of engine parameters"), engine.technical_file
    running = Running(title, ship_title(ship), engine.name, f"{NOT_THE_BOOK} {FICTIONAL if ship.fictional else ''}")
    identity = f"{file.engine.manufacturer} {file.engine.model}, {file.engine.serial_number}" if file else ""

    def content(c: Composer) -> list[Flowable]:
        rows: list[list[Cell]] = [
            [
                str(number),
                entry.date,
                c.noted(entry.item, "\n".join(filter(None, (entry.words, *corrections_text(entry))))),
                entry.cylinder,
                entry.old,
                c.noted(entry.new, _no_longer_counts(entry)),
                [c.text(entry.signed_by, "cell"), c.gap(4)],
            ]
            for number, entry in enumerate(book, 1)
        ]
        headings = [
            tr("No."),
            tr("Date"),
            tr("Item and remarks"),
            tr("Cyl."),
            tr("Old"),
            tr("New"),
            tr("Verified and signed"),
        ]
        return [
            c.text(title, "title"),
            c.text(
                tr(
                    "{engine}. {identity}. Printed on {day} (6.2.2.8).",
                    engine=engine.name,
                    identity=identity,
                    day=today,
                )
            ),
            *(c.table(headings, rows, (5.5, 12, 32, 7.5, 13, 13, 17)) or [c.text(tr("The book has no entries."))]),
        ]

    signers = [(tr("Chief engineer"), ""), (tr("Master"), "")]
    return Document(running, content, lambda c: common_sections.signature_blocks(c, signers), foot_throughout=True)


def _no_longer_counts(entry: BookEntry) -> str:
    if entry.struck_out:
        return tr("Struck out")
    return tr("Removed by a later import") if entry.removed else ""
