"""Each file holds something that is not approved, in a place where a reader could miss it."""

import openpyxl
import pytest

from surveyor_app.files.measurement.readings_table import read_readings
from surveyor_app.files.source import ReadOptions, Source
from tests.support import CASES

HEAD = "Date,Item,Cylinder,Old,New,Signed by"
GOOD = "2025-01-10,nozzle,1,EX-2611,EX-2612,JS"
BAD = "2025-03-14,nozzle,3,EX-2611,EX-9999,JS"
PEAK = "Load,Air temp,Coolant temp"


@pytest.fixture
def check(command, tmp_path):
    def saved(name, content, formats):
        if isinstance(content, list):
            (path := tmp_path / f"{name}.csv").write_text("\n".join(content), "utf-8")
            return path
        book = openpyxl.Workbook()
        for title, rows in content.items():
            sheet = book.create_sheet(title)
            for row in rows:
                sheet.append(row.split(",") if isinstance(row, str) else row)
            for cell, number_format in formats.items():
                sheet[cell].number_format = number_format
        book.save(path := tmp_path / f"{name}.xlsx")
        return path

    def run(book=None, *options, found=None, engine="genset", formats=None):
        if found:
            options += ("--found", saved("found", found, formats or {}))
        file = CASES / f"engines/{engine}.toml" if isinstance(engine, str) else engine
        return command("check", file, saved("book", book or [HEAD], {}), "--date", "2026-11-18", "--json", *options)

    return run


def graver_than_notes(outcome):
    return [(each["rule"], each.get("row")) for each in outcome.json["findings"] if each["severity"] != "note"]


@pytest.mark.parametrize(
    ("book", "row"),
    [
        ([HEAD, BAD, "", HEAD + ",Remarks", "2026-01-10,nozzle,1,EX-2611,EX-2612,JS,overhaul"], 2),
        (["Record book", HEAD, GOOD, "Record book", "Item,Date,New,Cyl,Signed", "nozzle,2025-03-14,EX-9999,3,JS"], 6),
        (["Date:,Nov 18 2026,Remarks:,none", "Engine:,6EX26", HEAD, BAD], 4),
        ([HEAD, "Mar 14 2025,Turbocharger,,TC-88-A,TC-99,P.S."], 2),
        (["Date,Item,Cyl,IMO ID,,Signed", ",,,Old,New,", BAD], 3),
        (["Date,Item,Cyl,Removed IMO ID,New IMO ID,Signed", BAD], 2),
        (["Rev,Date,Description", "0,2019-01-01,Issued", "Turbocharger,TC-88-A,2019-01-01", HEAD, BAD], 5),
        (["Date,Item,Cyl,Old (if required),New (as per Technical File),Signed,New part no.", BAD + ",51101"], 2),
        ([HEAD + ",Remarks", BAD + ',"Tested\n350bar,352bar,348bar,351bar,"'], 2),
        ([f"Engine,{HEAD}", f"MAN B&W 6S50MC,{BAD}"], 2),
        ({"Parts": ["Piston crown,32000"], "Book": [HEAD, BAD]}, 2),
        (["Date,Item,Cylinder,New,Signed by,Remarks", "2025-03-14,nozzle,3,New,JS,Remarks"], 2),
        ([HEAD + ",", BAD + ",a note in the margin"], 2),
    ],
)
def test_a_book_in_another_shape(book, row, check):
    assert graver_than_notes(check(book)) == [("unapproved-component", row)]


@pytest.mark.parametrize(
    "found",
    [
        ["Item,Cylinder,Found", "nozzle,3,EX-9999", "", "Item,Cylinder,Found,Load", "Charge air pressure,,2.3,75"],
        ["Item,Cylinder,Found,Checked by", "Turbocharger,,TC-99,MB"],
        {"Cover": ["Turbocharger,TC-88-A", "nozzle,1"], "Found": ["Item,Cyl,Found,Unit", "timing,1,15,°CA BTDC"]},
        ["Item,Cylinder,Found,Unit", "Compression shim,1,.5,mm"],
        ["Item,Cyl,IMO ID (Technical File),Found on engine", "nozzle,3,EX-2611,EX-9999"],
    ],
)
def test_an_inspection_in_another_shape(found, check):
    outcome = check(found=found)
    assert outcome.status == 1 and {row for _, row in graver_than_notes(outcome)} == {2}


@pytest.mark.parametrize(
    "found",
    [
        [f"Item,Cyl,Found,Unit,{PEAK}", "pmax,1,16.2,MPa,100,25,25"],
        [f"Item,Cyl,Found (N/mm2),{PEAK}", "pmax,1,16.2,100,25,25"],
        [f"Item,Cyl,Found (Pmax MPa),{PEAK}", "pmax,1,16.2,100,25,25"],
        {"Found": [f"Item,Cyl,Found,{PEAK}", ["pmax", 1, 16.2, 100, 25, 25]]},
    ],
)
def test_a_unit_counts_wherever_it_is_stated(found, check):
    outcome = check(found=found, engine="main", formats={"C2": '0.0" MPa"'})
    assert outcome.status == 1 and "162 bar" in outcome.json["findings"][0]["message"]


@pytest.mark.parametrize(("heading", "status"), [("deg BTDC", 0), ("deg ATDC", 3), ("mark or value", 0)])
def test_an_angle_is_read_from_its_own_side(heading, status, check):
    assert check(found=["Item,Cyl,Found (" + heading + ")", "timing,1,12"]).status == status


@pytest.mark.parametrize("second", [[BAD], ["Page 2", HEAD, BAD]])
def test_a_book_on_several_sheets(second, check):
    book = {"Cover": ["Record book", "Turbocharger,TC-88-A"], "2024": [HEAD, GOOD], "2025": second}
    assert '--sheet "*"' in check(book).err
    assert graver_than_notes(check(book, "--sheet", "*")) == [("unapproved-component", len(second))]
    (note,) = check(book, "--sheet", "2024").json["findings"]
    assert note["rule"] == "rows-ignored" and '"2025"' in note["message"]


def test_the_options_that_settle_an_inspection_are_its_own(check):
    found = {"Parts": ["Item,Cyl,Found", "nozzle,3,EX-2611"], "Settings": ["Item,Cyl,Value,Found", "timing,1,12,15"]}
    assert "--found-sheet" in check(found=found).err
    assert "--found-column" in check(None, "--found-sheet", "Settings", found=found).err
    assert check(None, "--found-sheet", "Settings", "--found-column", "C=ignore", found=found).status == 1


@pytest.mark.parametrize(
    ("book", "words"),
    [
        ([BAD, HEAD, GOOD], "row 1: this row would be left out"),
        ({"Form": [HEAD], "Log": ["Date,Gear,Cyl.,Out,In,C/E", BAD]}, "no column for item"),
        ([HEAD + ",Remarks", "2025-03-14,timing,1,12,13,5,JS"], 'row 2: "13,5" may be one number'),
        ([HEAD + ",Remarks", GOOD + ',"', BAD.removesuffix("JS") + '",'], "row 2: a quotation mark"),
        ([HEAD + ",Remarks", GOOD + ',"', BAD + ',worn, new pipe 1/2"'], "row 2: a quotation mark"),
    ],
)
def test_what_would_be_lost_is_named(book, words, check):
    outcome = check(book)
    assert outcome.status == 2 and words in outcome.err


@pytest.mark.parametrize(
    ("engines", "status"),
    [("All", 1), ("AE1; AE2", 1), ("A/E 2", 1), ("AE 1 & 2", 1), ("AE1-3", 1), ("AE1/2", 1), ("AE 1 & 3", 0)],
)
def test_a_row_for_several_engines_counts_for_each(engines, status, check):
    assert check([f"Engine,{HEAD}", f"AE2,{GOOD}", f"{engines},{BAD}"], "--engine", "AE2").status == status


def test_a_row_of_formulas_that_were_never_calculated_is_not_an_empty_one(check):
    formulas = ['="2025-03-14"', "=B2", "=C2+1", "=D2", '="EX-9999"', "=F2"]
    assert [row for _, row in graver_than_notes(check({"Book": [HEAD, GOOD, formulas]}))] == [3]


def edited(folder, old, new):
    text = (CASES / "engines/genset.toml").read_text("utf-8")
    assert old in text
    (path := folder / "file.toml").write_text(text.replace(old, new), "utf-8")
    return path


def test_an_entry_on_another_cylinder_does_not_quietly_end_a_deviation(check, tmp_path):
    file = edited(tmp_path, '"injection nozzle"\nper_cylinder = true', '"injection nozzle"')
    statuses = [
        check([HEAD, BAD, f"2025-05-01,nozzle,{cylinder},,EX-2612,JS"], "--since", "2025-11-01", engine=file).status
        for cylinder in (3, 4)
    ]
    assert statuses == [0, 3]


def test_an_amendment_without_its_date_approves_nothing(check, tmp_path):
    outcome = check(engine=edited(tmp_path, "from = 2025-06-01, ", ""))
    assert outcome.status == 2 and "needs the date" in outcome.err


@pytest.mark.parametrize(
    ("change", "status", "words"),
    [
        (lambda row: [row[0], *["#REF!"] * (len(row) - 1)], 2, '"#REF!" is not a number'),
        (lambda row: [f"Mean {row[0]}", *row[1:]], 2, '"Mean 4" is not a mode'),
        (lambda row: [*row[:6], "0.55", *row[7:]], 3, "looks like a fraction"),
    ],
)
def test_a_mode_that_is_wrongly_written_is_not_passed_over(change, status, words, command, tmp_path):
    case = CASES / "measure/air-and-fuel"
    rows = [line.split(",") for line in (case / "readings.csv").read_text("utf-8").splitlines()]
    rows[4] = change(rows[4])
    (path := tmp_path / "readings.csv").write_text("\n".join(map(",".join, rows)), "utf-8")
    outcome = command("measure", CASES / "engines/genset.toml", path, "--test", case / "test.toml")
    assert outcome.status == status and words in outcome.out + outcome.err


def test_units_count_after_an_empty_row():
    source = Source("readings.csv", "Mode,Intake temp,Power\n\n,°F,MW\n1,68,1.5\n".encode())
    (mode,) = read_readings(source, ReadOptions()).records
    assert {key: float(cell) for key, cell in mode.cells.items()} == {"intake_temp_c": 20, "power_kw": 1500}


def test_a_footer_does_not_head_the_next_page(check):
    assert ("unapproved-component", 4) in graver_than_notes(check([HEAD, GOOD, "Date:,,Signature:,,Remarks:", BAD]))


@pytest.mark.parametrize(("unit", "status"), [("mm", 3), ("deg ATDC", 3), ("deg", 0), ("DG1", 0), ("pcs", 0)])
def test_a_column_of_units_counts_only_for_units(unit, status, check):
    assert check(found=["Item,Cyl,Found,Unit", f"timing,1,12,{unit}"]).status == status
