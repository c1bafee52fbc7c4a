"""What an engine's earlier surveys hand on to it."""

from collections.abc import Callable, Sequence

from surveyor_app.domain.issuing.issued_report import IssuedReport
from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.domain.register.register_entry import EngineHistory, FileChange, RegisterEntry
from surveyor_app.domain.ship.ship import Engine
from surveyor_app.domain.ship.ship_data import ShipData
from surveyor_app.domain.survey.survey import Inspection, Survey
from surveyor_app.rules.old_format import entries_from_copies
from surveyor_app.rules.register import register_merge
from surveyor_app.rules.register.book_comparison import BookComparison, compare_books
from surveyor_app.rules.register.visit import Visit
from surveyor_app.rules.technical_file.file_changes import changes_between

BookComparer = Callable[[Sequence[BookEntry], Sequence[Visit]], BookComparison]


def histories_of(
    data: ShipData,
    survey: Survey,
    visits: Sequence[Visit],
    damaged_reports: Sequence[IssuedReport] = (),
    compare: BookComparer = compare_books,
) -> dict[str, EngineHistory]:
    """Return the history of each engine that the survey must tell of, by engine id.

    `visits` are those of all the ship's engines in all earlier surveys, the oldest first.
    With `compare`, a caller can remember the results of `compare_books`.
    """
    on_board = data.engines_on(survey.date)
    damaged_numbers = tuple(report.number for report in damaged_reports)
    histories = {}
    for engine in (*on_board, *_newly_removed(data, survey, visits)):
        inspection = data.inspection(survey.id, engine.id)
        history = EngineHistory.model_construct(
            register_entries=_register_of(engine, inspection, visits, on_board), damaged_reports=damaged_numbers
        )
        if any(visit.is_finalised for visit in visits):
            finalised = [visit for visit in visits if visit.is_finalised and _is_visit_to(engine, visit, on_board)]
            history = _with_last_report(history, engine, data.book(engine.id), finalised, compare)
        histories[engine.id] = history
    return histories


def _newly_removed(data: ShipData, survey: Survey, visits: Sequence[Visit]) -> list[Engine]:
    """Return the removed engines that no other survey's report has told of. One report tells of each removal."""
    on_board = data.engines_on(survey.date)
    reported = [
        (visit.engine.id, visit.engine.removal) for visit in visits if visit.report and visit.survey.id != survey.id
    ]
    removed = [engine for engine in data.all(Engine) if engine not in on_board]
    return [engine for engine in removed if (engine.id, engine.removal) not in reported]


def _is_visit_to(engine: Engine, visit: Visit, on_board: Sequence[Engine]) -> bool:
    """Return whether what the visit found is this engine's.

    It goes to the engine with that maker and serial number. If the ship has none, it stays where it was found, so
    that loading another technical file does not lose it.
    """
    identity = visit.engine.identity
    if identity and identity.matches(engine.identity):
        return True
    if visit.engine.id != engine.id:
        return False
    if identity is None:
        return True
    return not any(identity.matches(other.identity) for other in on_board)


def _register_of(
    engine: Engine, inspection: Inspection, visits: Sequence[Visit], on_board: Sequence[Engine]
) -> tuple[RegisterEntry, ...]:
    survey_dates = {visit.survey.date for visit in visits}
    register: register_merge.Register = {}
    for visit in visits:
        if not _is_visit_to(engine, visit, on_board):
            register = register_merge.after_visit_to_another(register, visit, engine)
            continue
        if visit.old_format:
            copied = entries_from_copies(visit.inspection, visit.engine, survey_dates)
            register = register_merge.by_id(copied) | register
        register = register_merge.after_visit(register, visit)
    copied = entries_from_copies(inspection, engine, survey_dates)
    register = register_merge.by_id(copied) | register
    own_entries = [entry for entry in register.values() if not _belongs_to_another(entry, engine, on_board)]
    return tuple(_reopened_if_back_on_board(entry, engine) for entry in own_entries)


def _belongs_to_another(entry: RegisterEntry, engine: Engine, on_board: Sequence[Engine]) -> bool:
    if entry.was_found_on(engine.identity):
        return False
    return any(entry.was_found_on(other.identity) for other in on_board)


def _reopened_if_back_on_board(entry: RegisterEntry, engine: Engine) -> RegisterEntry:
    was_taken_off = entry.ending is not None and entry.ending.kind in ("engine-replaced", "engine-removed")
    if was_taken_off and entry.was_found_on(engine.identity):
        return entry.reopened()
    return entry


def _with_last_report(
    history: EngineHistory, engine: Engine, book: Sequence[BookEntry], finalised: Sequence[Visit], compare: BookComparer
) -> EngineHistory:
    """Return the history with how the book and the technical file differ from those of the finalised surveys."""
    identity = engine.identity
    of_this_serial = [visit for visit in finalised if identity and identity.matches(visit.engine.identity)]
    comparison = compare(book, of_this_serial)
    history = history.model_copy(
        update={"surveyed_entries": comparison.surveyed_ids, "missing_entries": comparison.missing}
    )
    if not finalised:
        return history
    last = finalised[-1]
    return history.model_copy(
        update={
            "finalised_on": last.survey.date,
            "was_subject": last.subject_to_regulation,
            "file_changes": _file_changes(engine, finalised),
        }
    )


def _file_changes(engine: Engine, finalised: Sequence[Visit]) -> tuple[FileChange, ...]:
    earlier_files = [visit.engine.technical_file for visit in finalised if visit.engine.technical_file]
    if engine.technical_file is None or not earlier_files:
        return ()
    return changes_between(earlier_files[-1], engine.technical_file)
