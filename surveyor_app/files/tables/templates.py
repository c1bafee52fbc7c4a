"""Workbooks to fill in. Every cell is formatted as text, so that a mark keeps its leading zeros."""

import io
from collections.abc import Mapping, Sequence
from itertools import zip_longest

from surveyor_app.domain.measurement.readings import QUANTITIES
from surveyor_app.domain.values.language import capitalised, tr
from surveyor_app.files.tables.table_kinds import BOOK, READINGS, Layout


def text_workbook(sheets: Mapping[str, Sequence[Sequence[str]]]) -> bytes:
    """The first row of each sheet is its headings."""
    import xlsxwriter

    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True}) as book:
        text, heading = book.add_format({"num_format": "@"}), book.add_format({"bold": True, "bg_color": "#eef1f4"})
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            sheet.freeze_panes(1, 0)
            for place, cells in enumerate(zip_longest(*rows, fillvalue="")):
                sheet.set_column(place, place, min(max(14, *(len(cell) + 2 for cell in cells)), 50), text)
                for number, cell in enumerate(cells):
                    if cell:
                        sheet.write_string(number, place, cell, text if number else heading)
    return stream.getvalue()


def blank_table(layout: Layout) -> bytes:
    if layout is READINGS:
        return text_workbook({tr("Readings"): [["mode", *map(str, range(1, 9))], *([key] for key in QUANTITIES)]})
    headings = [key for key in layout.fields if key not in ("text", "unit") and (key != "engine" or layout is not BOOK)]
    return text_workbook({capitalised(layout.name): [headings]})
