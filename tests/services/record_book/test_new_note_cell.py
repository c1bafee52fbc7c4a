"""A cell that a later release adds must not make an old entry look new."""

from surveyor_app.domain.record_book.book_entry import BOOK_CELLS, BookCorrection
from surveyor_app.presentation.record_book.book_text import BOOK_COLUMNS, corrections_text
from surveyor_app.services.record_book import book_edits
from tests.support import NOW, entry


def test_every_cell_has_a_label():
    assert tuple(BOOK_COLUMNS) == BOOK_CELLS


def test_a_row_that_was_corrected_before_a_cell_existed_is_known_at_the_next_import():
    row = entry("2026-01-27", "pump", "3", "0417", "0471", row=2)
    without_remarks = {key: text for key, text in row.cells.items() if key != "remarks"}
    first = BookCorrection(at=NOW, by="C/E", reason="A slip", before=without_remarks)
    second = BookCorrection(at=NOW, by="C/E", reason="Another", before=row.replace(new="0414").cells)
    stored = row.replace(new="0417", corrections=[first, second])

    compared = book_edits.compare([stored], [row.replace(remarks="Work order 17")])
    assert (compared.new, compared.known, compared.absent) == ((), 1, ())
    assert corrections_text(stored)[0].endswith('New was "0471".')
