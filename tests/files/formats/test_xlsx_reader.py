import openpyxl

from surveyor_app.files.formats.workbook_reader import read_workbook
from surveyor_app.files.source import Source


def test_merged_cells_fill_their_own_rows_on_their_own_sheet(tmp_path):
    book = openpyxl.Workbook()
    plain = book.active
    merged = book.create_sheet("Merged")
    for sheet in (plain, merged):
        for row in (["a", 417], ["b"], ["c"]):
            sheet.append(row)
        sheet["B1"].number_format = "0000"
    merged.merge_cells("B1:C2")
    book.save(tmp_path / "book.xlsx")
    grids = read_workbook(Source.from_path(tmp_path / "book.xlsx"))
    assert grids[0].rows == [["a", "0417"], ["b"], ["c"]]
    assert grids[1].rows == [["a", "0417"], ["b", "0417"], ["c"]]
