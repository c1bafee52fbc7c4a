"""The fourth stage of reading a table: choosing the sheet, or asking the user which one is meant."""

from collections.abc import Sequence
from dataclasses import dataclass

from surveyor_app.domain.errors import AmbiguousInput, Choice, InputError, Option
from surveyor_app.domain.values.language import join_words, tr
from surveyor_app.files.formats.cells import Grid
from surveyor_app.files.source import ReadOptions
from surveyor_app.files.tables.column_meanings import Column, possible_fields
from surveyor_app.files.tables.header_detection import HeadedSheet, IsRecord
from surveyor_app.files.tables.table_kinds import Layout

EVERY_SHEET = "*"
"""The answer that reads all the sheets as one table."""


@dataclass(frozen=True, eq=False)
class Candidate:
    """A sheet that is not empty, with the meanings of its columns."""

    sheet: HeadedSheet
    columns: tuple[Column, ...]

    @property
    def name(self) -> str:
        return self.sheet.grid.name

    @property
    def known_count(self) -> int:
        """The number of columns that have a meaning."""
        return sum(1 for column in self.columns if column.meanings)


@dataclass(frozen=True)
class SheetChoice:
    """The sheets to read. There are several only if the user asked for all of them."""

    chosen: Sequence[Candidate]
    passed_over: tuple[str, ...] = ()
    """Sentences that name the other sheets that hold such rows."""


def requested_sheet(source: str, grids: Sequence[Grid], options: ReadOptions) -> str | None:
    """Return the name of the one sheet that the user asked for, if any. Raise if the workbook has no such sheet."""
    if not options.sheet or options.sheet == EVERY_SHEET:
        return None
    is_text_file = not grids[0].name
    if is_text_file:
        return None
    if all(grid.name != options.sheet for grid in grids):
        raise InputError(source, tr('there is no sheet "{sheet}".', sheet=options.sheet))
    return options.sheet


def choose_sheets(
    source: str,
    layout: Layout,
    candidates: Sequence[Candidate],
    is_record: IsRecord,
    *,
    requested: str | None,
    every_sheet: bool,
) -> SheetChoice:
    """Choose the sheets to read. Raise `AmbiguousInput` if several could be meant and the user has not said which."""
    likely = list(candidates)
    if len(candidates) > 1:
        likely = [candidate for candidate in candidates if _may_be_meant(layout, candidate, is_record)]

    if requested:
        eligible = [candidate for candidate in candidates if candidate.name == requested]
    elif len(likely) <= 1:
        eligible = likely or list(candidates)
    elif every_sheet and layout.in_blocks:
        return SheetChoice(likely)
    else:
        raise _which_sheet(source, layout, likely)
    if not eligible:
        raise InputError(source, tr("the file is empty."))

    best = max(eligible, key=lambda candidate: candidate.known_count)
    others = join_words(f'"{candidate.name}"' for candidate in likely if candidate is not best)
    if not others:
        return SheetChoice([best])
    note = tr("These sheets hold such rows too, and are left out: {names}.", names=others)
    return SheetChoice([best], (note,))


def _may_be_meant(layout: Layout, candidate: Candidate, is_record: IsRecord) -> bool:
    """Return whether a sheet looks like this kind of table. The user may mean it, however poor its headings are."""
    required_count = len(layout.required)
    has_enough_columns = candidate.known_count >= min(3, required_count + 1)
    has_required_columns = required_count > 1 and not layout.missing(possible_fields(candidate.columns))
    if candidate.sheet.block.body and (has_enough_columns or has_required_columns):
        return True
    record_count = sum(1 for row in candidate.sheet.grid.rows if is_record(row))
    return record_count >= layout.fewest_rows


def _which_sheet(source: str, layout: Layout, likely: Sequence[Candidate]) -> AmbiguousInput:
    choices = [Choice(candidate.name, Option.SHEET, candidate.name) for candidate in likely]
    if layout.in_blocks:
        choices.append(Choice(tr("All of them, in turn"), Option.SHEET, EVERY_SHEET))
    return AmbiguousInput(source, tr("several sheets hold such a table."), choices)
