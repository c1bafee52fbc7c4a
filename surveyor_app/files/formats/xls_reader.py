"""Reads the sheets of an old Excel workbook (xls) with xlrd, which gives each cell's number format."""

import io
from collections.abc import Iterator

import xlrd

from surveyor_app.files.formats.cell_text import cell_text
from surveyor_app.files.formats.cells import Grid, MergedBlock, collect, fill_merged_cells
from surveyor_app.files.source import Source


def read_xls(source: Source) -> list[Grid]:
    """Return one grid for each sheet."""
    book = xlrd.open_workbook(file_contents=source.data, formatting_info=True, logfile=io.StringIO())
    grids = []
    for sheet in book.sheets():
        table = collect(source.name, _rows(book, sheet))
        blocks = [MergedBlock(top, end - 1, left) for top, end, left, _ in sheet.merged_cells]
        fill_merged_cells(table, blocks)
        grids.append(Grid(sheet.name, table))
    return grids


def _rows(book: xlrd.Book, sheet: xlrd.sheet.Sheet) -> Iterator[list[str]]:
    for row in sheet.get_rows():
        yield [_text(book, cell) for cell in row]


def _text(book: xlrd.Book, cell: xlrd.sheet.Cell) -> str:
    if cell.ctype == xlrd.XL_CELL_DATE:
        return cell_text(xlrd.xldate_as_datetime(cell.value, book.datemode))
    if cell.ctype in (xlrd.XL_CELL_ERROR, xlrd.XL_CELL_BOOLEAN):
        return "#VALUE!"
    number_format = book.format_map.get(book.xf_list[cell.xf_index].format_key)
    if number_format is None:
        return cell_text(cell.value)
    return cell_text(cell.value, number_format.format_str or "")
