"""xlsx, xls and ods, as the user sees their cells: a mark keeps the zeros that its number format shows."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from datetime import date, datetime, timedelta
from decimal import Decimal
from functools import lru_cache, partial
from itertools import islice

from surveyor_app.domain.errors import InputError
from surveyor_app.domain.values import units
from surveyor_app.domain.values.language import tr
from surveyor_app.files.formats import ods_reader
from surveyor_app.files.formats.cells import MOST_COLUMNS, MOST_ROWS, Exact, Grid, collect
from surveyor_app.files.source import MEGABYTE, Source

MOST_UNPACKED = 200 * MEGABYTE

_ZIP, _OLE = b"PK", b"\xd0\xcf\x11\xe0"


def is_workbook(source: Source) -> bool:
    return source.data.startswith((_ZIP + b"\x03\x04", _OLE))


@lru_cache(maxsize=1)
def read_workbook(source: Source) -> list[Grid]:
    try:
        if source.data.startswith(_OLE):
            return list(_xls(source))
        with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MOST_UNPACKED:
                cause = tr("the workbook unpacks to more than the limit of {size} MB.", size=MOST_UNPACKED // MEGABYTE)
                raise InputError(source.name, cause)
            is_ods = "content.xml" in archive.namelist()
        return list(_ods(source) if is_ods else _xlsx(source))
    except InputError:
        raise
    except BaseException as error:
        # The libraries raise anything at all on a damaged file, and a panic in Rust is not even an Exception.
        if isinstance(error, KeyboardInterrupt | SystemExit):
            raise
        raise InputError(source.name, tr("the workbook is damaged, incomplete or protected by a password.")) from error


def cell_text(value: object, number_format: str = "") -> str:
    if isinstance(value, datetime):
        return (
            (value + timedelta(microseconds=500))
            .isoformat(" ", "milliseconds")
            .removesuffix(".000")
            .removesuffix(" 00:00:00")
        )
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value)
    number = Decimal(f"{value:.15g}").normalize()
    pattern = re.sub(r"\[[^\]]*\]|_.", "", number_format.split(";")[0])
    if "%" in re.sub(r'"[^"]*"|\\.', "", pattern):
        return Exact(f"{(number * 100).normalize():f} %")
    if number >= 0 and number == int(number) and re.fullmatch(r'("[^"]*"|\\.|[- ])*0("[^"]*"|\\.|[-0 ])*', pattern):
        return Exact(_in_pattern(int(number), pattern))
    # Zeros are added as the format shows them, but no digit is rounded away: 13.04 is not 13.0.
    if shape := re.fullmatch(r"(0+)\.(0+)", pattern):
        whole, _, fraction = f"{number:f}".partition(".")
        return Exact(f"{whole.zfill(len(shape[1]))}.{fraction.ljust(len(shape[2]), '0')}")
    return Exact(f"{number:f} {_unit_shown(pattern)}".strip())


@lru_cache(maxsize=256)
def _unit_shown(pattern: str) -> str:
    """By a number format such as 0.0" MPa"."""
    literal = "".join(quoted or escaped for quoted, escaped in re.findall(r'"([^"]*)"|\\(.)', pattern))
    return units.if_unit(literal)


def _in_pattern(number: int, pattern: str) -> str:
    parts: list[str] = re.findall(r'"[^"]*"|\\.|.', pattern)
    digits = str(number).zfill(parts.count("0"))
    spare = len(digits) - parts.count("0")
    filling = iter([digits[: spare + 1], *digits[spare + 1 :]])
    return "".join(next(filling) if part == "0" else part.strip('"').removeprefix("\\") for part in parts)


def _grid(source: Source, name: str, rows: Iterable[Iterable[str]], merged: Iterable[tuple[int, int, int]]) -> Grid:
    """`merged` has the first and last row and the first column of each block. Its value holds on all its rows."""
    table = collect(source.name, rows)
    for first, last, column in merged:
        if first < len(table) and column < len(table[first]):
            for row in table[first + 1 : last + 1]:
                if row:
                    row += [""] * (column + 1 - len(row))
                    row[column] = table[first][column]
    return Grid(name, table)


def _has_uncalculated(source: Source) -> bool:
    """A formula with no result, as a script leaves it. One that gives empty text has a type."""
    with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
        sheets = (archive.read(name) for name in archive.namelist() if name.startswith("xl/worksheets/"))
        return any(re.search(rb'<c(?: [rs]="\w+")*><f>[^<]*</f>(?:<v ?/>|<v></v>)?</c>', sheet) for sheet in sheets)


def _show_formulas(table: list[list[str]], written: Iterable[Iterable[object]]) -> None:
    """A row of nothing else would pass for an empty one. As text it is reported as unreadable."""
    for index, row in enumerate(islice(written, MOST_ROWS)):
        cells = [cell if isinstance(cell, str) else "" for cell in islice(row, MOST_COLUMNS)]
        if sum(cell.startswith("=") for cell in cells) > max(len(cells) / 2, 2) and not any(table[index : index + 1]):
            table += ([] for _ in range(index + 1 - len(table)))
            table[index] = cells


def _xlsx(source: Source) -> Iterator[Grid]:
    import openpyxl
    from python_calamine import CalamineWorkbook

    # openpyxl knows number formats, but merged cells only if it holds the whole sheet in memory; calamine has those.
    merges = CalamineWorkbook.from_filelike(io.BytesIO(source.data))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        load = partial(openpyxl.load_workbook, read_only=True)
        formulas = load(io.BytesIO(source.data)) if _has_uncalculated(source) else None
        for sheet in load(io.BytesIO(source.data), data_only=True).worksheets:
            sheet.reset_dimensions()
            rows = (
                [cell_text(cell.value, cell.number_format or "") for cell in row[: MOST_COLUMNS + 1]]
                for row in sheet.iter_rows()
            )
            table = collect(source.name, rows)
            if formulas:
                formulas[sheet.title].reset_dimensions()
                _show_formulas(table, formulas[sheet.title].iter_rows(values_only=True))
            blocks = merges.get_sheet_by_name(sheet.title).merged_cell_ranges or []
            yield _grid(source, sheet.title, table, ((top, bottom, left) for (top, left), (bottom, _) in blocks))


def _xls(source: Source) -> Iterator[Grid]:
    import xlrd

    book = xlrd.open_workbook(file_contents=source.data, formatting_info=True, logfile=io.StringIO())

    def text(cell: xlrd.sheet.Cell) -> str:
        if cell.ctype == xlrd.XL_CELL_DATE:
            return cell_text(xlrd.xldate_as_datetime(cell.value, book.datemode))
        if cell.ctype in (xlrd.XL_CELL_ERROR, xlrd.XL_CELL_BOOLEAN):
            return "#VALUE!"
        number_format = book.format_map.get(book.xf_list[cell.xf_index].format_key)
        return cell_text(cell.value, (number_format and number_format.format_str) or "")

    for sheet in book.sheets():
        blocks = ((top, bottom - 1, left) for top, bottom, left, _ in sheet.merged_cells)
        yield _grid(source, sheet.name, (map(text, row) for row in sheet.get_rows()), blocks)


def _ods(source: Source) -> Iterator[Grid]:
    with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
        for name, rows, merged in ods_reader.sheets(archive.read("content.xml")):
            yield _grid(source, name, rows, merged)
