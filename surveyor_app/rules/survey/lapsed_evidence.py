"""What evidence was checked against. When that changes, the evidence lapses."""

from collections.abc import Iterator, Sequence

from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.domain.ship.ship import Engine
from surveyor_app.domain.ship.ship_data import ShipData
from surveyor_app.domain.survey.question import QUESTIONS_BY_ID, Question
from surveyor_app.domain.survey.survey import Answer, Inspection
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.digest import digest
from surveyor_app.rules.technical_file.file_changes import marks_and_limits

LAPSED = rule_named("evidence-lapsed")


def basis_of(question: Question, file: TechnicalFile, book: Sequence[BookEntry]) -> str:
    """Return a digest of what the answer to a question is about. It is empty if the answer cannot lapse."""
    if question.checked_against == "technical-file":
        return digest(marks_and_limits(file))
    if question.checked_against == "certificate":
        return digest([file.approval.eiapp_certificate, file.engine.tiers])
    if question.checked_against == "record-book":
        # An entry that is typed in afterwards does not make the rest of the book less complete.
        imported = [entry for entry in book if entry.row is not None]
        return f"{len(imported)} imported, {sum(entry.removed for entry in book)} removed"
    return ""


def has_lapsed(question: Question, answer: Answer, file: TechnicalFile, book: Sequence[BookEntry]) -> bool:
    if answer.reply != "yes" or not answer.checked_against:
        return False
    return answer.checked_against != basis_of(question, file, book)


def other_engine(inspection: Inspection, file: TechnicalFile) -> Iterator[Finding]:
    """Yield a finding if the inspection was made on another engine than that of the technical file."""
    checked = inspection.checked_engine
    if checked and not checked.matches(file.identity):
        yield LAPSED.finding(
            maker=checked.manufacturer,
            serial=checked.serial_number,
            new_maker=file.engine.manufacturer,
            new_serial=file.engine.serial_number,
        )


def tied(inspection: Inspection, before: ShipData, after: ShipData) -> Inspection:
    """Return the inspection as an edit leaves it, with all its evidence tied to what it was checked against.

    What the edit entered is tied to the ship after the edit. What was there, and was not tied, is tied to the ship
    before it.
    """
    earlier = before.get(Inspection, inspection.id)
    answers = dict(inspection.answers)
    for question_id, answer in inspection.answers.items():
        question = QUESTIONS_BY_ID.get(question_id)
        if question is None or not question.checked_against or answer.checked_against or answer.reply != "yes":
            continue
        was_there = earlier is not None and earlier.answers.get(question_id) == answer
        data = before if was_there else after
        if file := _file_in(data, inspection):
            basis = basis_of(question, file, data.book(inspection.engine_id))
            answers[question_id] = answer.replace(checked_against=basis)
    checked_engine = inspection.checked_engine
    if not inspection.has_evidence:
        checked_engine = None
    elif checked_engine is None:
        had_evidence = earlier is not None and earlier.has_evidence
        if file := _file_in(before if had_evidence else after, inspection):
            checked_engine = file.identity
    if answers == inspection.answers and checked_engine == inspection.checked_engine:
        return inspection
    return inspection.replace(answers=answers, checked_engine=checked_engine)


def _file_in(data: ShipData, inspection: Inspection) -> TechnicalFile | None:
    engine = data.get(Engine, inspection.engine_id)
    if engine is None:
        return None
    return engine.technical_file
