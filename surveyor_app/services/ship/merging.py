"""Bringing finalised surveys and new record book entries from another copy of a ship, or from a report."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import nullcontext, suppress
from dataclasses import dataclass
from itertools import islice

from surveyor_app.domain.base import Record
from surveyor_app.domain.errors import InputError
from surveyor_app.domain.issuing.issued_report import IssuedReport, with_engine_ids
from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.domain.ship.attachment import Attachment
from surveyor_app.domain.ship.ship import Engine, Ship
from surveyor_app.domain.ship.ship_data import Change, ShipData
from surveyor_app.domain.survey.survey import Inspection, Survey
from surveyor_app.domain.values.language import count_with_noun, fill_template, join_words, tr
from surveyor_app.domain.values.marks import normalise
from surveyor_app.presentation.ship.change_text import described
from surveyor_app.presentation.ship.ship_text import ship_title
from surveyor_app.presentation.survey.survey_labels import survey_title
from surveyor_app.rules.register.survey_order import report_in_force, reports_of
from surveyor_app.services.checklist.inspection_edits import following
from surveyor_app.services.record_book.book_edits import appended, substance
from surveyor_app.services.workspace.workspace import Edit


@dataclass(frozen=True)
class Incoming:
    """One thing that the other copy has and this one lacks."""

    label: str
    records: Sequence[Record]
    conflict: str = ""
    """What this copy has in its place. It is taken only if the user says so."""
    required: bool = False
    """Whether it comes with anything else that is taken. A report does, so that no deviation can be left behind."""


def same_ship(a: Ship, b: Ship) -> bool:
    return a.imo_number == b.imo_number if a.imo_number and b.imo_number else a.id == b.id


def compare_copies(mine: ShipData, theirs: ShipData, name: str) -> list[Incoming]:
    if not same_ship(mine.ship, theirs.ship):
        raise InputError(name, tr("this is {theirs}, another ship.", theirs=ship_title(theirs.ship)))
    ids = _engine_ids(mine, theirs)
    theirs = ShipData.of(with_engine_ids(each, ids) for each in theirs.records) if ids else theirs
    ship = theirs.ship.replace(id=mine.ship.id)
    clash = tr("This copy's differ in: {what}.", what=_differing(mine.ship, ship))
    return [
        *([Incoming(tr("The ship's particulars"), [ship], clash)] if ship != mine.ship else []),
        *(each for engine in theirs.all(Engine) for each in _of_engine(mine, theirs, engine)),
        *(each for survey in theirs.surveys for each in _of_survey(mine, theirs, survey)),
    ]


def _engine_ids(mine: ShipData, theirs: ShipData) -> dict[str, str]:
    """Engines that were entered in both copies separately are known by their makers and serial numbers."""

    def serial(engine: Engine) -> str:
        identity = engine.identity
        return normalise(f"{identity.manufacturer} {identity.serial_number}" if identity else engine.name)

    own = {serial(each): each.id for each in mine.all(Engine) if not theirs.get(Engine, each.id)}
    return {
        each.id: own.pop(serial(each))
        for each in theirs.all(Engine)
        if not mine.get(Engine, each.id) and serial(each) in own
    }


def _line(entry: BookEntry) -> str:
    return ", ".join(
        filter(
            None,
            (
                *entry.cells.values(),
                entry.text,
                tr("struck out") * entry.struck_out,
                tr("removed") * entry.removed,
                tr("dismissed") * bool(entry.dismissed_by),
            ),
        )
    )


def _of_engine(mine: ShipData, theirs: ShipData, engine: Engine) -> Iterator[Incoming]:
    own, book = mine.get(Engine, engine.id), theirs.book(engine.id)
    if own is None:
        yield Incoming(
            tr("{name}: the engine, with {count} record book entries", name=engine.name, count=len(book)),
            [engine, *book],
            required=bool(theirs.all(IssuedReport)),
        )
        return
    yield from _particulars(own, engine)
    strangers = [entry for entry in book if not mine.get(BookEntry, entry.id)]
    twins: dict[tuple[str, ...], list[BookEntry]] = {}
    for entry in mine.book(own.id):
        if not theirs.get(BookEntry, entry.id):
            twins.setdefault(substance(entry), []).append(entry)
    pairs = {entry.id: same.pop(0) for entry in strangers if (same := twins.get(substance(entry)))}
    if new := [entry for entry in strangers if entry.id not in pairs]:
        yield Incoming(
            f"{own.name}: " + count_with_noun(len(new), tr("new record book entry"), tr("new record book entries")),
            appended(mine, own.id, new),
        )
    for entry in book:
        if here := mine.get(BookEntry, entry.id) or pairs.get(entry.id):
            yield from _entry(own.name, here, entry)


def _particulars(own: Engine, theirs: Engine) -> Iterator[Incoming]:
    taken = own.replace(
        technical_file=theirs.technical_file or own.technical_file,
        installation=theirs.installation,
        removal=theirs.removal or own.removal,
    )
    if taken.model_dump() == own.model_dump():
        return
    same_place = (taken.installation, taken.removal) == (own.installation, own.removal)
    label = tr("{name}: the technical file") if same_place else tr("{name}: its particulars under regulation 13")
    compared = own if own.technical_file else own.replace(technical_file=taken.technical_file)
    clash = tr("This copy differs in: {what}.", what=_differing(compared, taken))
    yield Incoming(fill_template(label, name=own.name), [taken], clash if own.technical_file or not same_place else "")


def _differing(own: Record, other: Record) -> str:
    """This copy's value comes first."""
    changes = islice(described(Change(own, other), ShipData()), 6)
    return "; ".join(f"{what.partition(', ')[2]}: {old or '–'} / {new or '–'}" for what, old, new in changes)


def _entry(name: str, here: BookEntry, there: BookEntry) -> Iterator[Incoming]:
    def follows(later: BookEntry, earlier: BookEntry) -> bool:
        corrected = (
            len(later.corrections) > len(earlier.corrections)
            and later.corrections[: len(earlier.corrections)] == earlier.corrections
        )
        unread = later.unconfirmed and not earlier.unconfirmed
        return (corrected and not unread) or (earlier.unconfirmed and later.corrections == earlier.corrections)

    if _line(here) != _line(there) and not follows(here, there):
        clash = "" if follows(there, here) else tr("This copy has: {line}.", line=_line(here))
        yield Incoming(
            tr("{name}: the changed entry {line}", name=name, line=_line(there)),
            [there.replace(id=here.id, position=here.position)],
            clash,
        )


def _entered(data: ShipData, survey: Survey) -> tuple[Survey, dict[str, Inspection]]:
    return survey.replace(issued="", misdated=()), {
        each.id: each for each in data.all(Inspection) if each.survey_id == survey.id
    }


def _of_survey(mine: ShipData, theirs: ShipData, survey: Survey) -> Iterator[Incoming]:
    """An open survey is not brought in. An open revision comes as the report that it corrects."""
    reports = reports_of(theirs, survey)
    in_force = report_in_force(theirs, survey) or next(reversed(reports), None)
    if in_force is None:
        return
    own = mine.get(Survey, survey.id)
    new_reports = [report for report in reports if not mine.get(IssuedReport, report.id)]
    label = tr("The finalised {title}", title=survey_title(survey))
    entered: list[Inspection | Attachment] = [*theirs.all(Inspection), *theirs.all(Attachment)]
    parts = [each for each in entered if each.survey_id == survey.id]
    finalised = survey.replace(issued=in_force.id, revision=in_force.revision)
    if known := mine.get(IssuedReport, in_force.id):
        yield from _signatures(known, in_force)
        if own and not (own.issued or own.revision):
            yield Incoming(label, [finalised, *parts], _clash(mine, theirs, own, finalised))
    elif clash := _clash(mine, theirs, own, finalised):
        yield Incoming(label, [finalised, *parts], clash)
    else:
        yield Incoming(label, [finalised, *new_reports, *parts], required=True)
        return
    if new_reports:
        numbers = join_words(report.number for report in new_reports)
        yield Incoming(
            tr("The other copy's report {number}, for its findings", number=numbers), new_reports, required=True
        )


def _signatures(own: IssuedReport, theirs: IssuedReport) -> Iterator[Incoming]:
    if theirs.pdfs[-1] not in own.pdfs:
        clash = "" if own.pdfs[-1] in theirs.pdfs else tr("This copy has the report with other signatures.")
        signed = own.replace(pdfs=(*own.pdfs, theirs.pdfs[-1]))
        yield Incoming(tr("The signed report {number}", number=own.number), [signed], clash)


def _clash(mine: ShipData, theirs: ShipData, own: Survey | None, survey: Survey) -> str:
    if own and own.issued and (own.revision >= survey.revision or not theirs.get(IssuedReport, own.issued)):
        return tr("This copy has finalised the same survey by itself, as revision {revision}.", revision=own.revision)
    if own and not own.issued and _entered(mine, own) != _entered(theirs, survey):
        return tr("This copy has the same survey still open, with other entries, which would be replaced.")
    return ""


def bring(mine: ShipData, chosen: Sequence[Incoming], content: Callable[[str], bytes]) -> Edit:
    """`content` is the other copy's. A photograph that it lacks, as a report does, is left out."""
    records = [record for each in chosen for record in each.records]
    taken = {record.id for record in records}
    rekeyed = (each for record in records if isinstance(record, Engine) for each in following(mine, record))
    records += [each for each in rekeyed if each.id not in taken]
    engines = {each.id for each in (*mine.all(Engine), *records) if isinstance(each, Engine)}
    contents, incoming = {}, ShipData.of(records)
    needed = {key for each in incoming.all(IssuedReport) for key in (each.package, each.pdfs[-1])}
    for key in incoming.contents - mine.contents:
        with nullcontext() if key in needed else suppress(InputError):
            contents[key] = content(key)
    present = contents.keys() | mine.contents
    kept = [
        r
        for r in records
        if getattr(r, "engine_id", None) in (None, *engines) and getattr(r, "sha256", None) in (None, *present)
    ]
    return Edit(tr("Bring in from another copy"), kept, contents=contents, issuing=True)
