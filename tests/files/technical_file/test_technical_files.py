from datetime import date

import openpyxl
import pytest

from surveyor_app.domain.errors import InputError
from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.domain.record_book.free_text import read_line
from surveyor_app.domain.technical_file.draft import separated
from surveyor_app.files.formats.toml_files import read_technical_file
from surveyor_app.files.source import Source
from surveyor_app.files.technical_file.pdf_text import propose
from surveyor_app.services.technical_file import file_edits
from tests.support import CASES, check, engine_file, entry

ENGINES = sorted(path.stem for path in (CASES / "engines").glob("*.toml"))


def awkward():
    file = engine_file()
    part = file.component[0].replace(
        approved=["007", 'A,"1";2', "=1+1", "ＥＸ 2", {"mark": "B", "from": date(2024, 1, 2)}],
        aliases=["喷油嘴, 甲"],
        page="4",
        software=False,
    )
    setting = file.setting[0].replace(
        min="-1.250", amended=[{"from": date(2025, 1, 1), "max": "14", "amendment": "A/2"}]
    )
    return file.replace(component=[part, *file.component[1:]], setting=[setting, *file.setting[1:]])


@pytest.mark.parametrize("suffix", [".toml", ".xlsx"])
@pytest.mark.parametrize("name", [*ENGINES, None])
def test_export_and_import_lose_nothing(name, suffix, tmp_path):
    file = engine_file(name) if name else awkward()
    file_edits.export(file, tmp_path / f"file{suffix}")
    assert read_technical_file(Source.from_path(tmp_path / f"file{suffix}")).model_dump() == file.model_dump()


@pytest.mark.parametrize(
    ("sheet", "cell", "value", "words"),
    [
        ("Settings", "B2", "abc", "Settings, row 2, Min"),
        ("Settings", "C1", "Maxx", "Settings, column C"),
        ("Settings", "B2", 99, "above max"),
        ("Engine", "B6", None, "Engine, row 6, Rated power"),
        ("Engine", "A7", "Rated sped", "Rated sped"),
        ("Components", "B2", None, "Components, row 2, Approved marks"),
    ],
)
def test_a_faulty_workbook_is_refused_with_its_place(sheet, cell, value, words, tmp_path):
    file_edits.export(engine_file(), path := tmp_path / "file.xlsx")
    book = openpyxl.load_workbook(path)
    book[sheet][cell] = value
    book.save(path)
    with pytest.raises(InputError, match=words):
        read_technical_file(Source.from_path(path))


def test_an_amended_range_holds_from_its_date():
    found = check(
        [entry("2024-06-01", "timing", "1", "", "13.8"), entry("2025-06-01", "timing", "2", "", "13.8")], file=awkward()
    ).findings
    assert [(f.cylinder, f.severity, f.until) for f in found if f.item == "timing"] == [("1", "open", date(2025, 1, 1))]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("No.3 cyl fuel nozzle renewed, IMO ID EX-2612", ("nozzle", "3", "", "EX-2612")),
        (
            "Cyl 1, 2 & 5: injectors EX-2611 replaced by EX-2612 at 12,400 hrs",
            ("nozzle", "1, 2 & 5", "EX-2611", "EX-2612"),
        ),
        ("Fuel pump #4 renewed, 0417 fitted in place of 0416", ("pump", "4", "0416", "0417")),
        ("Timing of all cylinders adjusted from 12,5 to 12.0 deg", ("timing", "all", "12,5", "12.0")),
        ("Air cooler renewed ID No. CAC-51", ("cooler", "", "", "CAC-51")),
        ("更换3号缸喷油嘴，标识号EX-2612", ("nozzle", "3", "", "EX-2612")),
        ("Lube oil changed", (None, "", "", "")),
    ],
)
def test_free_text_is_proposed(text, said):
    (read,) = read_line(engine_file(), BookEntry(text=text))
    assert (read.item and read.item.id, read.cylinder, read.old, read.new) == said


def test_a_line_with_two_changes_gives_two_proposals():
    read = read_line(
        engine_file(), BookEntry(text="Unit 6 overhaul: fuel pump 0417 fitted and fuel nozzle NV-2199 fitted")
    )
    assert [(each.item.id, each.cylinder, each.old, each.new) for each in read] == [
        ("pump", "6", "", "0417"),
        ("nozzle", "6", "", "NV-2199"),
    ]


def test_marks_with_spaces_and_labels_in_them_are_proposed_whole():
    found = propose({1: "Compressor wheel CW 218 / CW 219\nTurbine nozzle ring NR-77A\nEmission standard IMO Tier II"})
    assert [each.cells.get("approved") or each.cells for each in found] == ["CW 218, CW 219", "NR-77A", {"tier": "II"}]
    assert separated("TR 55 / TR 56, A/1") == ["TR 55", "TR 56", "A/1"]
    assert file_edits.pasted_rows("component", [["Component", "IMO ID number"], ["Cam", "7"]])[0].cells == {
        "name": "Cam",
        "approved": "7",
    }


def test_two_particulars_on_one_line_are_both_proposed():
    proposed = propose({1: "Document No. TF-6N21-0457, approved 12 March 2015"})
    assert [each.cells for each in proposed] == [{"technical_file": "TF-6N21-0457"}, {"approved_on": "12 March 2015"}]
