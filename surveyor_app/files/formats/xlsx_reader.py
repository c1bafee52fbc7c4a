"""Reads the sheets of an xlsx workbook with openpyxl, which gives each cell's number format."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any
from xml.parsers import expat

import openpyxl
from openpyxl.worksheet.cell_range import CellRange

from surveyor_app.files.formats.cell_text import cell_text
from surveyor_app.files.formats.cells import MOST_COLUMNS, MOST_ROWS, Grid, MergedBlock, collect, fill_merged_cells
from surveyor_app.files.source import Source

_UNCALCULATED_FORMULA = rb'<c(?: [rs]="\w+")*><f>[^<]*</f>(?:<v ?/>|<v></v>)?</c>'
"""A formula with no result, as a script writes it. A formula whose result is empty text has a type, so it differs."""


def read_xlsx(source: Source) -> list[Grid]:
    """Return one grid for each sheet."""
    grids = []
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        formulas = None
        if _has_uncalculated_formula(source):
            formulas = openpyxl.load_workbook(io.BytesIO(source.data), read_only=True)
        values = openpyxl.load_workbook(io.BytesIO(source.data), read_only=True, data_only=True)
        for sheet in values.worksheets:
            sheet.reset_dimensions()
            table = collect(source.name, _rows(sheet))
            if formulas:
                formulas[sheet.title].reset_dimensions()
                _show_formulas(table, formulas[sheet.title].iter_rows(values_only=True))
            fill_merged_cells(table, _merged_blocks(sheet))
            grids.append(Grid(sheet.title, table))
    return grids


def _rows(sheet: Any) -> Iterator[list[str]]:
    for row in sheet.iter_rows():
        yield [cell_text(cell.value, cell.number_format or "") for cell in row[: MOST_COLUMNS + 1]]


def _merged_blocks(sheet: Any) -> list[MergedBlock]:
    """Read the merged cells from the sheet's XML. openpyxl gives them only if it holds the whole sheet in memory."""
    blocks = []

    def on_element(name: str, attributes: dict[str, str]) -> None:
        if name == "mergeCell" or name.endswith(":mergeCell"):
            cells = CellRange(attributes["ref"])
            blocks.append(MergedBlock(cells.min_row - 1, cells.max_row - 1, cells.min_col - 1))

    parser = expat.ParserCreate()
    parser.StartElementHandler = on_element
    # openpyxl has no public way to open the XML of a sheet. The tests of merged cells fail if this one changes.
    with sheet._get_source() as xml:
        parser.ParseFile(xml)
    return blocks


def _has_uncalculated_formula(source: Source) -> bool:
    with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
        for name in archive.namelist():
            if name.startswith("xl/worksheets/") and re.search(_UNCALCULATED_FORMULA, archive.read(name)):
                return True
    return False


def _show_formulas(table: list[list[str]], rows_as_written: Iterable[Iterable[object]]) -> None:
    """Put the text of the formulas into each row that has only uncalculated formulas.

    Such a row would look empty and be skipped. With the text in it, it is reported as unreadable.
    """
    for index, row in enumerate(islice(rows_as_written, MOST_ROWS)):
        cells = [cell if isinstance(cell, str) else "" for cell in islice(row, MOST_COLUMNS)]
        formula_count = sum(cell.startswith("=") for cell in cells)
        mostly_formulas = formula_count > max(len(cells) / 2, 2)
        looks_empty = index >= len(table) or not table[index]
        if mostly_formulas and looks_empty:
            while len(table) <= index:
                table.append([])
            table[index] = cells
