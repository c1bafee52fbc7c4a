"""Workbooks to fill in. Every cell is formatted as text, so that a mark keeps its leading zeros."""

import io
from collections.abc import Mapping, Sequence
from itertools import zip_longest

from surveyor_app.domain.measurement.readings import QUANTITIES
from surveyor_app.domain.values.language import capitalised, tr
from surveyor_app.files.tables.table_kinds import BOOK, READINGS, Layout


def text_workbook(sheets: Mapping[str, Sequence[Sequence[str]]]) -> bytes:
    """Return a workbook with these sheets. The first row of each sheet is its headings."""
    import xlsxwriter

    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        text_format = book.add_format({"num_format": "@"})
        heading_format = book.add_format({"bold": True, "bg_color": "#eef1f4"})
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            sheet.freeze_panes(1, 0)
            for column, cells in enumerate(zip_longest(*rows, fillvalue="")):
                sheet.set_column(column, column, _column_width(cells), text_format)
                for row, cell in enumerate(cells):
                    if cell:
                        cell_format = heading_format if row == 0 else text_format
                        sheet.write_string(row, column, cell, cell_format)
    return stream.getvalue()


def _column_width(cells: Sequence[str]) -> int:
    longest = max(len(cell) for cell in cells)
    return min(max(14, longest + 2), 50)


def blank_table(layout: Layout) -> bytes:
    """Return a workbook that has only the headings of this kind of table."""
    if layout is READINGS:
        mode_row = ["mode", *(str(mode) for mode in range(1, 9))]
        quantity_rows = [[key] for key in QUANTITIES]
        return text_workbook({tr("Readings"): [mode_row, *quantity_rows]})
    left_out = {"text", "unit"}
    if layout is BOOK:
        left_out.add("engine")
    headings = [key for key in layout.fields if key not in left_out]
    return text_workbook({capitalised(layout.name): [headings]})
