from decimal import Decimal

import openpyxl
import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.domain.technical_file.draft import FileDraft
from surveyor_app.presentation.findings.finding_text import message_of
from surveyor_app.presentation.technical_file.file_text import approved_text
from surveyor_app.services.ship import ship_edits
from tests.support import brief, makers_pdf, pdf_pages


@pytest.fixture
def bare(yard, aboard):
    yard.apply(ship_edits.add_engine(yard.data, "Main engine"))
    user = aboard()
    user.go("Main engine", "Technical file")
    return user


def test_a_technical_file_from_a_pdf_and_a_survey_with_it(bare, tmp_path):
    user = bare
    user.click("Load the technical file", file=makers_pdf(tmp_path / "maker.pdf"))
    assert "2 | Fuel injection nozzle: EX-3201, EX-3202, EX-3203 | Proposed" in user.text()
    user.click("Use this technical file")
    assert user.session.engine.engine.technical_file is None and "cannot be blank" in user.banner

    user.fill("Search the PDF", "compression shim\n")
    assert user.page.document.view.pageNavigator().currentPage() == 2
    user.cell("Proposed from the text", "Manufacturer")
    user.press("Return")
    assert user.named("Manufacturer").text() == "Example Engine Works" and user.named("Model").text() == ""
    user.click("Confirm all", then=lambda: user.click("Yes, confirm them all"))
    user.restart()
    for name, words in (("Fuel", "Liquid"), ("Air supply", "Turbo"), ("Has a charge air cooler", "Yes")):
        user.pick(name, words)
    user.click("Use this technical file")

    file = user.session.engine.engine.technical_file
    assert len(file.items) == 15 and file.engine.test_cycles == ("D2", "E2")
    assert {item.name: approved_text(item) for item in file.items}.items() >= {
        "Fuel injection pump": "00417",
        "Piston crown": "PC-3210, PC-3211",
        "Waste gate": "WG-0032",
        "Injection timing": "11.0 to 13.0 deg BTDC",
        "Nozzle opening pressure": "440 to 470 bar",
        "Compression shim": "at most 1.5 mm",
    }.items()
    assert file.item_named("Charge air pressure").points[1] == (50, Decimal("1.2"), Decimal("1.7"))
    user.go("Checklist")
    user.cell("Items of the checklist", "Fuel injection pump")
    user.fill("Found on cylinder 8", "417\n")
    user.save_report(tmp_path / "report.pdf")
    assert "Fuel injection pump 417 is not approved" in pdf_pages(tmp_path / "report.pdf")[0]


def test_a_scan_is_said_to_be_one_and_stays_in_view(bare, tmp_path):
    bare.click("Load the technical file", file=makers_pdf(tmp_path / "scan.pdf", [[], []]))
    assert "scan with no text" in bare.text() and bare.page.document.view.isVisible()


def test_an_outline_has_no_limits_and_takes_a_pasted_table(bare):
    bare.click("Type it in")
    bare.click("Four-stroke")
    assert all(
        not row.keys() & {"approved", "min", "max"}
        for rows in bare.session.data.all(FileDraft)[0].tables.values()
        for row in rows
    )
    bare.cell("Components", "Turbocharger")
    bare.paste('Component\tID\r\nAtomiser\t"A-1\nA-2"\r\n\tA-3\r\nDamper\t007\r\n')
    bare.click("Remove rows without values")
    assert [(row["name"], row["approved"]) for row in bare.session.data.all(FileDraft)[0].rows("component")] == [
        ("Atomiser", "A-1, A-2, A-3"),
        ("Damper", "007"),
    ]


def test_an_amendment_counts_from_its_date(sample):
    sample.go("Generator 2", "Technical file")
    sample.click("Edit or amend")
    assert "file-being-edited" in [f.rule for f in sample.session.engine.findings]
    sample.tab("Amendments")
    sample.named("Amendments").choose(lambda index: index == sample.named("Amendments").table.rowCount() - 1)
    sample.named("Amendments").setFocus()
    sample.paste("Amendment 9\t1 Dec 2026\tInjection nozzle\tNN-9000")
    sample.click("Use this technical file")
    assert "NN-9000 (Amendment 9, from 1 Dec 2026)" in sample.text()
    assert any("NN-9000" in message_of(f) and f.severity == "deviation" for f in sample.session.engine.findings)


def test_the_preview_asks_and_remembers_the_columns(yard, aboard, tmp_path):
    yard.add()
    user, book = aboard(), tmp_path / "book.csv"
    book.write_text("Date,Item,Cyl,Went in,Signed\n03/04/2026,Injection pump,1,0417,C/E\n", "utf-8")

    def first_time():
        assert "no column for new" in user.text()
        user.named("Went in").setCurrentText("New")
        user.named("Went in").picked.emit()
        user.read_again()
        again()

    def again():
        user.click("Day first: 3 Apr 2026")
        user.read_again()
        assert "3 Apr 2026 | Injection pump | 1 | 0417" in user.text()
        user.click("Import")

    user.go("Engine 1", "Record book")
    user.click("Import", file=book, then=first_time)
    book.write_text(book.read_text("utf-8") + "05/06/2026,Injection pump,2,0417,C/E\n", "utf-8")
    user.click("Import", file=book, then=again)
    assert "1 new, 1 already here" in user.banner
    user.session.undo()
    assert len(user.session.data.all(BookEntry)) == 1


def test_a_free_text_book_stays_open_until_it_is_confirmed(yard, aboard, tmp_path):
    yard.add()
    user, book = aboard(), tmp_path / "book.csv"
    book.write_text(
        'Date,Adjustment made,Signature\n2026-03-14,"No.3 cyl fuel nozzle renewed, IMO ID NN-9000",C/E\n'
        "2026-04-01,Lube oil changed,C/E\n",
        "utf-8",
    )
    user.go("Engine 1", "Record book")
    user.click("Import", file=book)
    assert brief(user.session.engine.check.findings) == [("unconfirmed-entry", "open")] * 2

    def read_them():
        user.click("Confirm")
        user.click("It does not affect NOx")

    user.click("Confirm 2 entries", then=read_them)
    user.click("Import", file=book)
    engine = user.session.engine
    assert brief(engine.check.findings, notes=True) == [
        ("entry-dismissed", "note"),
        ("unapproved-component", "deviation"),
    ]
    assert engine.engine.technical_file.item_named("fuel nozzle").id == "nozzle"


def test_each_change_in_a_line_is_proposed_once(yard, aboard, tmp_path):
    yard.add()
    user, book = aboard(), tmp_path / "book.csv"
    book.write_text("Date,Work done,Signature\n2026-03-14,Cyl 5 nozzle renewed EX-2612; fuel pump 8888,C/E\n", "utf-8")
    user.go("Engine 1", "Record book")
    user.click("Import", file=book)
    user.click("Confirm 1 entry", then=lambda: (user.click("Confirm"), user.click("Confirm")))
    entries = user.session.data.book(user.session.engine.engine.id)
    assert [(each.cylinder, each.new) for each in entries] == [("5", "EX-2612"), ("5", "8888")]


@pytest.mark.parametrize("name", ["Technical file", "Record book"])
def test_blank_workbooks(user, tmp_path, name):
    user.click("Blank workbooks", file=tmp_path / "blank.xlsx", then=lambda: user.click(name))
    assert openpyxl.load_workbook(tmp_path / "blank.xlsx").worksheets[0].column_dimensions["A"].number_format == "@"
    assert "Saved" in user.banner


@pytest.mark.parametrize("onward", ["\t", "\n"])
def test_tab_and_enter_go_on_from_a_cell_with_suggestions(bare, onward):
    bare.click("Type it in")
    bare.tab("Components")
    bare.cell("Components", "")
    bare.type(onward.join(["Piston", "P-1", "P-1", "No", "Fuel cam", "Crown", ""]))
    (row,) = bare.session.data.all(FileDraft)[0].rows("component")
    assert (row["approved"], row["per_cylinder"], row["parameter"], row["aliases"]) == (
        "P-1",
        "No",
        "Fuel cam",
        "Crown",
    )


def test_choosing_a_suggestion_in_a_new_row_goes_on_to_its_next_cell(bare):
    bare.click("Type it in")
    bare.tab("Components")
    bare.cell("Components", "")
    bare.type("Pist")
    QTest.keyClick(bare.app.activePopupWidget(), Qt.Key.Key_Down)
    bare.type("\nP 1\n")
    (row,) = bare.session.data.all(FileDraft)[0].rows("component")
    assert (row["name"], row["approved"]) == ("Piston", "P 1")
