import io
import re
import unicodedata
import zipfile
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from surveyor_app.domain.errors import AmbiguousInput, InputError, Option
from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.domain.record_book.free_text import read_line
from surveyor_app.domain.technical_file.draft import FileDraft
from surveyor_app.files.formats import workbook_reader
from surveyor_app.files.formats.toml_files import read_technical_file, read_test_sheet
from surveyor_app.files.measurement.readings_table import read_readings
from surveyor_app.files.record_book.book_and_found import read_book, read_found, read_spares
from surveyor_app.files.source import ReadOptions, Source
from surveyor_app.files.tables.table import read_table
from surveyor_app.files.tables.table_kinds import BOOK, FOUND, READINGS, SPARES
from surveyor_app.files.tables.templates import blank_table, text_workbook
from surveyor_app.files.technical_file.draft_conversion import file_of
from surveyor_app.files.technical_file.pdf_text import propose
from surveyor_app.services.technical_file import file_edits
from tests.support import CASES, ROOT, check, damage, engine_file

HEAD = "date,item,cylinder,old,new,signed_by,remarks\n"


def book(data, name="book.csv", **options):
    return read_book(Source(name, data), engine_file(), ReadOptions(**options)).records


@pytest.mark.parametrize(
    ("words", "encoding"),
    [
        ("Müller, 12°", "cp1252"),
        ("Иванов", "cp1251"),
        ("замена форсунки", "cp1251"),
        ("张伟", "gb18030"),
        ("12°", "gb18030"),
        ("更換噴油嘴", "cp950"),
        ("ノズルを交換した", "cp932"),
        ("Αντικατάσταση του ακροφυσίου", "cp1253"),
        ("Müller", "utf-16"),
    ],
)
def test_short_text_in_a_code_page(words, encoding):
    assert book(f'{HEAD}2026-01-05,pump,1,,0417,C/E,"{words}"\n'.encode(encoding))[0].remarks == words


def test_a_damaged_character_is_named_by_its_line():
    with pytest.raises(InputError, match="line 3"):
        book(f"{HEAD}2026-01-05,pump,1,,0417,张伟明,\n".encode() + b"2026-01-06,pump,2,,04\xff17,C/E,\n")


def test_a_book_of_several_engines_asks_which():
    data = b"Engine,Date,Item,Cyl,New\nDG1,2026-01-05,pump,1,A\nDG2,2026-01-06,pump,1,B\n"
    with pytest.raises(AmbiguousInput) as doubt:
        book(data)
    offered = [(choice.option, choice.value) for choice in doubt.value.choices]
    assert offered == [(Option.ENGINE, "DG1"), (Option.ENGINE, "DG2")]
    assert [(each.new, each.row) for each in book(data, engine="dg2")] == [("B", 3)]


def test_two_columns_of_remarks_are_both_kept():
    assert book(b"Date,Item,New,Reason,Notes\n2026-01-05,cooler,X,Leak,Port\n")[0].remarks == "Leak; Port"


def test_ods_keeps_zeros_and_merged_cells():
    found = book((ROOT / "tests/specimens/book.ods").read_bytes(), "book.ods")
    assert [(e.date, e.cylinder, e.new) for e in found] == [
        ("2026-01-05", "1", "0417"),
        ("2026-01-05", "2", "0417"),
        ("2026-02-03", "3", "12.04"),
    ]


@pytest.mark.parametrize("layout", [BOOK, FOUND, SPARES, READINGS])
def test_every_heading_of_a_blank_workbook_is_understood(layout):
    table = read_table(Source("blank.xlsx", blank_table(layout)), layout, ReadOptions())
    assert all(len(column.meanings) == 1 for column in table.columns) and not layout.missing(table.fields)


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (HEAD + "x\n" * 200_001, "200000 rows"),
        (HEAD + "x" * 40_000, "32767 characters"),
        (HEAD + "x," * 300, "256 columns"),
    ],
    ids=["rows", "cell", "columns"],
)
def test_past_a_limit_the_file_is_refused(data, words):
    with pytest.raises(InputError, match=words):
        book(data.encode())


def test_a_workbook_that_unpacks_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(workbook_reader, "MOST_UNPACKED", 1000)
    with pytest.raises(InputError, match="unpacks"):
        book(text_workbook({"Large": [["x"]]}), "book.xlsx")


SAMPLES = [
    *(p for p in sorted((CASES / "input").glob("*/*")) if p.suffix != ".json" and p.stat().st_size),
    ROOT / "tests/specimens/book.ods",
    CASES / "engines/genset.toml",
]
READERS = [
    lambda s: check(read_book(s, engine_file(), ReadOptions()).records),
    lambda s: read_found(s, engine_file(), ReadOptions()),
    lambda s: read_readings(s, ReadOptions()),
    lambda s: read_spares(s, ReadOptions()),
    read_technical_file,
    read_test_sheet,
]


@settings(max_examples=settings().max_examples * 3)
@given(
    st.sampled_from(SAMPLES),
    st.lists(
        st.tuples(
            st.floats(0, 1),
            st.integers(0, 40),
            st.binary(max_size=4) | st.sampled_from([b'"', b",", b"\n", b"<", b"9" * 30]),
        ),
        min_size=1,
        max_size=4,
    ),
    st.booleans(),
)
def test_a_damaged_file_gets_only_a_clear_error(path, cuts, inside):
    data = path.read_bytes()
    if inside and zipfile.is_zipfile(path):
        with zipfile.ZipFile(io.BytesIO(data)) as whole, zipfile.ZipFile(packed := io.BytesIO(), "w") as broken:
            for name in whole.namelist():
                broken.writestr(
                    name, damage(whole.read(name), cuts) if re.search("sheet1|content", name) else whole.read(name)
                )
        data = packed.getvalue()
    else:
        data = damage(data, cuts)
    for read in READERS:
        try:
            read(Source(path.name, data))
        except InputError as error:
            assert str(error).startswith(path.name)


@given(
    st.lists(
        st.sampled_from(
            [
                "Load",
                "%",
                "25",
                "50",
                "min",
                "max",
                "timing",
                "±",
                "-",
                "1,5",
                "bar",
                "nozzle",
                "EX-1",
                "\n",
                "cyl",
                "No.3",
                "to",
                "−2",
            ]
        )
        | st.text(max_size=3)
    )
)
def test_any_text_can_be_proposed_from(words):
    text = " ".join(words)
    draft = file_edits.confirm(FileDraft(), propose({1: text})).put[0]
    assert file_of(draft)[0] is None
    assert read_line(engine_file(), BookEntry(text=text))[0].new in unicodedata.normalize("NFKC", text)


@pytest.mark.parametrize("heading", ["Shaft meter [MW]", "Shaft meter (MW)", "shaft_meter_mw"])
def test_a_column_assigned_by_hand_keeps_the_unit_of_its_heading(heading):
    read = read_readings(
        Source("r.csv", f"mode,speed_rpm,{heading}\n1,100,1.5\n".encode()), ReadOptions(column={"C": "power_kw"})
    )
    assert Decimal(read.records[0].cells["power_kw"]) == 1500


@pytest.mark.parametrize("separator", [",", ", ", ";", "\t"])
@pytest.mark.parametrize(
    "marks",
    [
        {(0, 6): '"', (1, 6): '"'},
        {(0, 0): '"', (1, 0): '"'},
        {(0, 5): '"', (1, 6): '"'},
        {(0, 5): '"', (1, 5): '"'},
    ],
)
def test_two_ditto_marks_do_not_swallow_an_entry(marks, separator, command, tmp_path):
    rows = [
        ["2026-01-03", "pump", "2", "0417", "0417", "CE", "renewed"],
        ["2026-01-04", "pump", "3", "0417", "9999", "CE", "renewed"],
    ]
    for (row, column), mark in marks.items():
        rows[row][column] = mark
    head = ["date", "item", "cylinder", "old", "new", "signed_by", "remarks"]
    (book := tmp_path / "book.csv").write_text("\n".join(map(separator.join, [head, *rows])), "utf-8")
    outcome = command("check", CASES / "engines/genset.toml", book)
    assert outcome.status == 2 and "book.csv, row 2: a quotation mark" in outcome.err


def test_a_remark_may_have_many_lines_and_commas(command, tmp_path):
    (book := tmp_path / "book.csv").write_text(
        "date,item,cylinder,old,new,signed_by,remarks\n"
        '2026-01-03,pump,2,0417,0417,CE,"Overhauled.\nSeals, spring, plunger, barrel, rack, shims, bolts, nuts."\n',
        "utf-8",
    )
    assert command("check", CASES / "engines/genset.toml", book).status == 0
