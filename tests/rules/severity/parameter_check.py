"""Scenarios for the record book and for what is found on the engine."""

import openpyxl

from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.files.source import ReadOptions
from surveyor_app.services import file_commands
from surveyor_app.services.record_book import book_edits
from tests.rules.severity.scenario import ScenarioList
from tests.support import CASES, NOW, TODAY, check, engine_file, entry, seen

HEADINGS = ["date", "item", "cylinder", "old", "new", "signed_by"]
ROW = ["2026-01-27", "pump", "3", "0417", "0417", "C/E"]

scenarios = ScenarioList()


def check_book_file(path, options):
    return file_commands.check_files(
        CASES / "engines/genset.toml", path, None, TODAY, None, options, ReadOptions()
    ).findings


@scenarios.raises("unapproved-component", "deviation")
def wrong_nozzle_fitted():
    return check([entry("2026-01-27", "nozzle", "3", "EX-2611", "NN-9000")]).findings


@scenarios.raises("unapproved-component", "deviation", case="before-approval")
def nozzle_whose_amendment_is_not_yet_in_force():
    nozzle = engine_file().item_named("nozzle")
    amended = {"mark": "EX-2620", "from": TODAY.replace(year=2027), "amendment": "Amendment 2"}
    file = engine_file().replace(component=[nozzle.replace(approved=[*nozzle.approved, amended])])
    return check([entry("2026-01-27", "nozzle", "3", "EX-2611", "EX-2620")], file=file).findings


@scenarios.raises("setting-out-of-range", "deviation")
def timing_advanced():
    return check([entry("2026-01-05", "timing", "4", "12", "14")]).findings


@scenarios.raises("setting-out-of-range", "open", case="past")
def timing_advanced_and_set_back():
    book = [entry("2026-01-05", "timing", "4", "12", "14"), entry("2026-02-01", "timing", "4", "14", "12")]
    return check(book).findings


@scenarios.raises("operating-value-out-of-range", "deviation")
def charge_air_pressure_low():
    return check(found=[seen("boost", "", "1.5", load_percent="75")]).findings


@scenarios.raises("operating-value-out-of-range", "deviation", case="corrected")
def peak_pressure_high_at_reference_conditions():
    reading = seen("pmax", "1", "140", load_percent="100", air_temp_c="42", coolant_temp_c="40")
    return check(found=[reading], file=engine_file("main")).findings


@scenarios.raises("load-outside-curve", "open")
def reading_at_low_load():
    return check(found=[seen("boost", "", "0.2", load_percent="10")]).findings


@scenarios.raises("unrecorded-change", "open")
def gap_in_the_book():
    return check([entry("2026-01-27", "nozzle", "3", "EX-2612", "EX-2611")]).findings


@scenarios.raises("unrecorded-change", "open", case="found")
def other_approved_nozzle_found():
    return check(found=[seen("nozzle", "3", "EX-2612")]).findings


@scenarios.raises("out-of-order", "open")
def entry_dated_before_the_one_above():
    book = [entry("2026-03-01", "pump", "3", "0417", "0417"), entry("2026-02-01", "pump", "4", "0417", "0417")]
    return check(book).findings


@scenarios.raises("unsigned-entry", "open")
def entry_without_a_signature():
    return check([entry("2026-01-27", "pump", "3", "0417", "0417", signed_by="")]).findings


@scenarios.raises("unknown-item", "open")
def entry_on_a_part_that_the_file_lacks():
    return check([entry("2026-01-27", "Exhaust valve", "3", "EV-1", "EV-2")]).findings


@scenarios.raises("unknown-item", "open", case="blank")
def entry_without_an_item():
    return check([entry("2026-01-27", "", "3", "0417", "0417")]).findings


@scenarios.raises("unreadable-entry", "open")
def entry_on_a_cylinder_that_the_engine_lacks():
    return check([entry("2026-01-27", "pump", "9", "0417", "0417")]).findings


@scenarios.raises("unreadable-entry", "open", case="found")
def timing_found_without_a_number():
    return check(found=[seen("timing", "3", "as before")]).findings


@scenarios.raises("unconfirmed-entry", "open")
def entry_in_free_text():
    return check([BookEntry(date="2026-01-27", text="Cyl 3 fuel nozzle renewed EX-2612", signed_by="C/E")]).findings


@scenarios.raises("entry-dismissed", "note")
def oil_change_dismissed():
    line = BookEntry(date="2026-01-27", text="Lubricating oil changed", signed_by="C/E")
    return check(book_edits.dismiss_entry(line, "A. Sample").put).findings


@scenarios.raises("entry-dismissed", "note", case="empty")
def subheading_dismissed():
    return check(book_edits.dismiss_entry(BookEntry(date="Dry dock 2026"), "A. Sample").put).findings


@scenarios.raises("entry-corrected", "note")
def mark_corrected():
    line = entry("2026-01-27", "pump", "3", "0417", "417")
    return check(book_edits.correct_entry(line, line.cells | {"new": "0417"}, "C/E", "A slip", NOW).put).findings


@scenarios.raises("entry-struck-out", "note")
def entry_struck_out():
    line = entry("2026-01-27", "pump", "3", "0417", "0417")
    return check(book_edits.strike_out(line, "C/E", "It was the other engine", NOW).put).findings


@scenarios.raises("no-mark", "open")
def cooler_without_a_mark():
    return check(found=[seen("cooler", "", "no mark")]).findings


@scenarios.raises("unreadable-mark", "open")
def cooler_with_a_worn_mark():
    return check(found=[seen("cooler", "", "unreadable")]).findings


@scenarios.raises("column-ignored", "note")
def book_with_an_unknown_column(folder):
    path = folder / "book.csv"
    path.write_text(f"{','.join(HEADINGS)},Weather\n{','.join(ROW)},Calm\n", "utf-8")
    return check_book_file(path, ReadOptions())


@scenarios.raises("rows-ignored", "note")
def one_sheet_of_two_chosen(folder):
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for name in ("Port", "Starboard"):
        sheet = workbook.create_sheet(name)
        sheet.append(HEADINGS)
        sheet.append(ROW)
    path = folder / "book.xlsx"
    workbook.save(path)
    return check_book_file(path, ReadOptions(sheet="Port"))
