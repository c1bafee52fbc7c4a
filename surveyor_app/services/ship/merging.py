"""Bringing finalised surveys and new record book entries from another copy of a ship, or from a report."""

from collections.abc import Callable, Iterator, Sequence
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
from surveyor_app.domain.values.language import count_with_noun, join_words, tr
from surveyor_app.domain.values.marks import normalise
from surveyor_app.presentation.ship.change_text import describe_change
from surveyor_app.presentation.ship.ship_text import ship_title
from surveyor_app.presentation.survey.survey_labels import survey_title
from surveyor_app.rules.register.survey_order import report_in_force, reports_of
from surveyor_app.services.checklist.inspection_edits import following
from surveyor_app.services.record_book.book_edits import appended, by_substance, substance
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


def same_ship(first: Ship, second: Ship) -> bool:
    if first.imo_number and second.imo_number:
        return first.imo_number == second.imo_number
    return first.id == second.id


def compare_copies(mine: ShipData, theirs: ShipData, name: str) -> list[Incoming]:
    """Return all that could be brought in from the other copy. `name` is that of its file."""
    if not same_ship(mine.ship, theirs.ship):
        raise InputError(name, tr("this is {theirs}, another ship.", theirs=ship_title(theirs.ship)))
    if ids := _engine_ids(mine, theirs):
        theirs = ShipData.of(with_engine_ids(record, ids) for record in theirs.records)
    incoming = []
    ship = theirs.ship.replace(id=mine.ship.id)
    if ship != mine.ship:
        conflict = tr("This copy's differ in: {what}.", what=_differences(mine.ship, ship))
        incoming.append(Incoming(tr("The ship's particulars"), [ship], conflict))
    for engine in theirs.all(Engine):
        incoming += _of_engine(mine, theirs, engine)
    for survey in theirs.surveys:
        incoming += _of_survey(mine, theirs, survey)
    return incoming


def _engine_ids(mine: ShipData, theirs: ShipData) -> dict[str, str]:
    """Return this copy's id for each engine that was entered in both copies separately, by the other copy's id."""
    only_mine = {_serial(engine): engine.id for engine in mine.all(Engine) if not theirs.get(Engine, engine.id)}
    ids = {}
    for engine in theirs.all(Engine):
        if not mine.get(Engine, engine.id) and _serial(engine) in only_mine:
            ids[engine.id] = only_mine.pop(_serial(engine))
    return ids


def _serial(engine: Engine) -> str:
    """Return the maker and serial number, or the name of an engine that has no technical file."""
    if identity := engine.identity:
        return normalise(f"{identity.manufacturer} {identity.serial_number}")
    return normalise(engine.name)


def _line(entry: BookEntry) -> str:
    words = [*entry.cells.values(), entry.text]
    if entry.struck_out:
        words.append(tr("struck out"))
    if entry.removed:
        words.append(tr("removed"))
    if entry.dismissed_by:
        words.append(tr("dismissed"))
    return ", ".join(filter(None, words))


def _of_engine(mine: ShipData, theirs: ShipData, engine: Engine) -> Iterator[Incoming]:
    own = mine.get(Engine, engine.id)
    book = theirs.book(engine.id)
    if own is None:
        label = tr("{name}: the engine, with {count} record book entries", name=engine.name, count=len(book))
        yield Incoming(label, [engine, *book], required=bool(theirs.all(IssuedReport)))
        return
    yield from _particulars(own, engine)
    counterparts = _counterparts(mine, theirs, engine.id)
    new = [entry for entry in book if entry.id not in counterparts]
    if new:
        count = count_with_noun(len(new), tr("new record book entry"), tr("new record book entries"))
        yield Incoming(f"{own.name}: {count}", appended(mine, own.id, new))
    for entry in book:
        if entry.id in counterparts:
            yield from _changed_entry(own.name, counterparts[entry.id], entry)


def _counterparts(mine: ShipData, theirs: ShipData, engine_id: str) -> dict[str, BookEntry]:
    """Return this copy's entry for each of the other's that it has, by the other's id. It may have another id here."""
    only_mine = by_substance(entry for entry in mine.book(engine_id) if not theirs.get(BookEntry, entry.id))
    counterparts = {}
    for entry in theirs.book(engine_id):
        if with_same_id := mine.get(BookEntry, entry.id):
            counterparts[entry.id] = with_same_id
        elif twins := only_mine.get(substance(entry)):
            counterparts[entry.id] = twins.pop(0)
    return counterparts


def _particulars(own: Engine, theirs: Engine) -> Iterator[Incoming]:
    taken = own.replace(
        technical_file=theirs.technical_file or own.technical_file,
        installation=theirs.installation,
        removal=theirs.removal or own.removal,
    )
    if taken.model_dump() == own.model_dump():
        return
    only_the_file_differs = taken.installation == own.installation and taken.removal == own.removal
    if only_the_file_differs:
        label = tr("{name}: the technical file", name=own.name)
    else:
        label = tr("{name}: its particulars under regulation 13", name=own.name)
    if only_the_file_differs and own.technical_file is None:
        yield Incoming(label, [taken])
        return
    compared = own.replace(technical_file=own.technical_file or taken.technical_file)
    yield Incoming(label, [taken], tr("This copy differs in: {what}.", what=_differences(compared, taken)))


def _differences(own: Record, other: Record) -> str:
    """Return the first few fields that differ, each with this copy's value and then the other's."""
    changes = islice(describe_change(Change(own, other), ShipData()), 6)
    return "; ".join(f"{what.partition(', ')[2]}: {old or '–'} / {new or '–'}" for what, old, new in changes)


def _follows(later: BookEntry, earlier: BookEntry) -> bool:
    """Return whether `later` is `earlier` after more corrections, or after someone has confirmed it."""
    if later.corrections == earlier.corrections:
        return earlier.unconfirmed
    is_corrected_further = later.corrections[: len(earlier.corrections)] == earlier.corrections
    loses_the_confirmation = later.unconfirmed and not earlier.unconfirmed
    return is_corrected_further and not loses_the_confirmation


def _changed_entry(name: str, here: BookEntry, there: BookEntry) -> Iterator[Incoming]:
    if _line(here) == _line(there) or _follows(here, there):
        return
    conflict = ""
    if not _follows(there, here):
        conflict = tr("This copy has: {line}.", line=_line(here))
    label = tr("{name}: the changed entry {line}", name=name, line=_line(there))
    yield Incoming(label, [there.replace(id=here.id, position=here.position)], conflict)


def _entered(data: ShipData, survey: Survey) -> tuple[Survey, dict[str, Inspection]]:
    """Return all that the surveyor has entered in a survey, whether or not it is finalised."""
    inspections = [inspection for inspection in data.all(Inspection) if inspection.survey_id == survey.id]
    return survey.replace(issued="", misdated=()), {inspection.id: inspection for inspection in inspections}


def _of_survey(mine: ShipData, theirs: ShipData, survey: Survey) -> Iterator[Incoming]:
    """Yield a finalised survey and its reports. An open revision comes as the report that it corrects."""
    reports = reports_of(theirs, survey)
    in_force = report_in_force(theirs, survey) or next(reversed(reports), None)
    if in_force is None:
        return
    own = mine.get(Survey, survey.id)
    new_reports = [report for report in reports if not mine.get(IssuedReport, report.id)]
    label = tr("The finalised {title}", title=survey_title(survey))
    entered: list[Inspection | Attachment] = [*theirs.all(Inspection), *theirs.all(Attachment)]
    parts = [record for record in entered if record.survey_id == survey.id]
    finalised = survey.replace(issued=in_force.id, revision=in_force.revision)
    if known := mine.get(IssuedReport, in_force.id):
        yield from _signatures(known, in_force)
        if own and not (own.issued or own.revision):
            yield Incoming(label, [finalised, *parts], _conflict(mine, theirs, own, finalised))
    elif conflict := _conflict(mine, theirs, own, finalised):
        yield Incoming(label, [finalised, *parts], conflict)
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
        conflict = ""
        if own.pdfs[-1] not in theirs.pdfs:
            conflict = tr("This copy has the report with other signatures.")
        signed = own.replace(pdfs=(*own.pdfs, theirs.pdfs[-1]))
        yield Incoming(tr("The signed report {number}", number=own.number), [signed], conflict)


def _conflict(mine: ShipData, theirs: ShipData, own: Survey | None, survey: Survey) -> str:
    if own and own.issued and (own.revision >= survey.revision or not theirs.get(IssuedReport, own.issued)):
        return tr("This copy has finalised the same survey by itself, as revision {revision}.", revision=own.revision)
    if own and not own.issued and _entered(mine, own) != _entered(theirs, survey):
        return tr("This copy has the same survey still open, with other entries, which would be replaced.")
    return ""


def bring(mine: ShipData, chosen: Sequence[Incoming], content: Callable[[str], bytes]) -> Edit:
    """Return the edit that takes in what was chosen. `content` reads the other copy's attachments by their hash."""
    records = [record for incoming in chosen for record in incoming.records]
    taken_ids = {record.id for record in records}
    new_engines = [record for record in records if isinstance(record, Engine)]
    for engine in new_engines:
        records += [inspection for inspection in following(mine, engine) if inspection.id not in taken_ids]
    contents = _new_contents(mine, ShipData.of(records), content)
    engine_ids = {engine.id for engine in (*mine.all(Engine), *new_engines)}
    hashes = contents.keys() | mine.contents
    kept = []
    for record in records:
        has_its_engine = getattr(record, "engine_id", None) in (None, *engine_ids)
        has_its_content = not isinstance(record, Attachment) or record.sha256 in hashes
        if has_its_engine and has_its_content:
            kept.append(record)
    return Edit(tr("Bring in from another copy"), kept, contents=contents, issuing=True)


def _new_contents(mine: ShipData, incoming: ShipData, content: Callable[[str], bytes]) -> dict[str, bytes]:
    """Return the content that this copy lacks. A photograph that the other lacks too, as a report does, is left out."""
    needed = {key for report in incoming.all(IssuedReport) for key in (report.package, report.pdfs[-1])}
    contents = {}
    for key in incoming.contents - mine.contents:
        try:
            contents[key] = content(key)
        except InputError:
            if key in needed:
                raise
    return contents
