"""Importing a table into an engine's record book, with the questions that this may need."""

from surveyor_app.domain.values.language import count_with_noun, tr
from surveyor_app.gui.common import dialogs
from surveyor_app.gui.common.import_preview import import_with_preview
from surveyor_app.gui.common.page import EnginePage
from surveyor_app.services.record_book import book_edits
from surveyor_app.services.table_import import BOOK, Source, left_out, read_book


def import_book(page: EnginePage, source: Source) -> None:
    """Read a table into the record book of the page's engine, and tell the user what was added."""
    imported = import_with_preview(page, source, BOOK, lambda options: read_book(source, page.file, options))
    if imported is None:
        return
    data = page.session.data
    engine_id = page.result.engine.id
    comparison = book_edits.compare(data.book(engine_id), imported.records)
    replace = False
    if comparison.absent:
        answer = _ask_whether_to_replace(page, source, len(comparison.absent))
        if answer is None:
            return
        replace = answer
    if not page.session.apply(book_edits.import_book(data, engine_id, imported.records, replace=replace)):
        return
    message = tr(
        "{name}: {new} new, {known} already here.",
        name=source.name,
        new=len(comparison.new),
        known=comparison.known,
    )
    if replace:
        message += " " + tr("Marked as removed: {count}.", count=len(comparison.absent))
    page.session.show_message(f"{message} {left_out(imported.table)}".strip())


def _ask_whether_to_replace(page: EnginePage, source: Source, absent_count: int) -> bool | None:
    """Ask what to do with entries that were imported before and that this file lacks. Return None for Cancel."""
    question = tr(
        "{name} lacks {count} that you imported before. An entry that is replaced stays legible and no longer"
        " counts. The survey asks about it if a finalised survey saw it, or if it had a deviation.",
        count=count_with_noun(absent_count, tr("entry"), tr("entries")),
        name=source.name,
    )
    answers = [tr("Keep them, and add what is new"), tr("Replace what was imported before with this file")]
    answer = dialogs.choose(page, tr("The books differ"), question, answers)
    if answer is None:
        return None
    return answer == 1
