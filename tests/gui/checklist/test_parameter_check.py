import shutil

from PySide6.QtWidgets import QApplication, QPushButton

from surveyor_app.domain.findings.finding import Area
from surveyor_app.domain.regulation_13.applicability import AREAS
from surveyor_app.presentation.survey.survey_text import not_examined
from tests.support import ROOT, brief, entry, pdf_pages


def test_a_six_cylinder_checklist_by_keyboard_alone(yard, aboard):
    yard.add().complete().change(yard.inspection(), observations=())
    user = aboard()
    while user.session.place.page != "checklist":
        user.press("Alt+Right")
    user.type("=" * 7 * 6)
    user.type("=60\n1.6\n")
    user.type("=\n")
    assert brief(user.session.engine.findings) == []
    assert QApplication.focusWidget().accessibleName().endswith("in calibration?: Yes")


def test_the_checklist_stays_at_the_one_cylinder_in_hand(yard, aboard):
    yard.add()
    user = aboard()
    user.go("Engine 1", "Checklist")
    user.fill("Found on cylinder 3", "=")
    user.press("Alt+Right")
    user.type("=")
    assert [each.cylinder for each in user.session.engine.inspection.observations] == ["3", "3"]


def test_an_owner_begins_and_resumes_a_self_check(sample):
    sample.go("Readiness")
    sample.click("Walk the checklist yourself", then=lambda: sample.fill("Checked by", "C/E\n"))
    assert sample.session.place.page == "checklist" and sample.session.survey.self_check
    sample.go("Readiness")
    next(each for each in sample.visible(QPushButton) if each.text().startswith("Walk")).setFocus()
    sample.type("\n")
    assert sample.session.place.page == "checklist" and len(sample.session.data.surveys) == 2


def test_escape_closes_an_entry_only_while_nothing_would_be_lost(sample):
    sample.go("Generator 1", "Record book")
    sample.click("Add an entry")
    sample.type("\tInjection n\t")
    sample.press("Escape")
    assert "First save the entry" in sample.banner
    sample.type("2\t\tEX-2611\tC/E\n")
    sample.press("Escape")
    assert sample.page.editor.isHidden() and "18 Nov 2026 | Injection nozzle | 2 |" in sample.text()


def test_no_mark_has_a_key_and_is_decided_where_it_is_shown(sample):
    sample.go("Generator 1", "Checklist")
    sample.cell("Items of the checklist", "Charge air cooler")
    sample.fill("Found", "!")
    assert "Charge air cooler carries no mark" in sample.text()

    def decide():
        sample.pick("Decision", "Accepted")
        sample.click("Save")
        assert "A reason is needed" in sample.text()
        sample.type("Maker's letter sighted\tHave it marked\t1 Feb 2027\n")

    sample.click("Decide", then=decide)
    assert "Accepted: Maker's letter sighted. Required: Have it marked. Due 1 Feb 2027." in sample.text()
    assert sample.session.engine.verdict == "compliant"


def test_a_sister_is_copied_and_surveyed_in_brief(sample):
    sample.go("Generator 1")
    sample.click("Copy to a sister", then=lambda: sample.type("\tEX21-2207\tC-7\n"))
    sample.go("Generator 4", "Checklist")
    sample.click("Leave the rest unexamined", then=lambda: sample.click("Leave them"))
    assert "Covered by the sister engine Generator 1" in not_examined(sample.session.engine)[-1]
    assert not sample.session.engine.findings_in(Area.CHECKLIST)


def test_an_own_finding_with_a_photograph(sample):
    sample.go("Findings")
    sample.click("Add a finding", then=lambda: (sample.type("Rack seal broken"), sample.click("Save")))
    sample.cell("Findings", "Rack seal broken")
    sample.click("Photo or file", file=ROOT / "tests/specimens/turned.heic")
    sample.click("turned.jpg", then=lambda: (sample.fill("Caption in the report", "Unit 2"), sample.click("Save")))
    sample.restart()
    assert [each.caption for each in sample.session.result.engines[0].attachments] == ["Unit 2"]


def test_a_correction_keeps_the_original_and_prints_on_the_book_pages(sample, tmp_path):
    sample.go("Generator 2", "Record book")
    sample.cell("Record book entries", "13.4")
    sample.click("Correct")
    sample.fill("New mark or value", "12.4\n")
    assert "This cannot be blank" in sample.text()
    sample.type("Typing slip\t")
    sample.click("Save the correction")
    sample.cell("Record book entries", "NN-9000")
    sample.click("Strike out", then=lambda: (sample.fill("Why", "Wrong engine\t"), sample.click("Strike out")))
    sample.click("Print", then=lambda: sample.save_preview(tmp_path / "book.pdf"))
    (page,) = pdf_pages(tmp_path / "book.pdf")
    assert 'Corrected by A. Sample on 18 Nov 2026 09:30: Typing slip. New was "13.4".' in page
    assert "NN-9000 Struck out" in page and "without the flag's approval" in page and "Chief engineer" in page


def test_the_engine_on_an_earlier_date(sample):
    sample.go("Generator 2", "Record book")
    sample.tab("The engine on any date")
    sample.fill("On this date", "26 Jan 2026\n")
    assert "Injection nozzle | EX-2611 | EX-2612 | EX-2611 |" in sample.text()
    sample.fill("On this date", "27 Jan 2026\n")
    assert "Injection nozzle | EX-2611 | EX-2612 | NN-9000 |" in sample.text()


def test_trading_areas_reach_the_verdict(sample):
    sample.tab("Emission control areas")
    sample.click(AREAS[0].name)
    sample.go("Generator 1")
    sample.tab("Regulation 13")
    assert f"{AREAS[0].name} | Yes | Tier III" in sample.text() and sample.session.engine.verdict == "non-compliant"


def test_may_i_fit_this_and_a_pasted_list(sample):
    sample.go("Spares")
    sample.fill("May I fit this?", "EX-2612\n")
    assert sample.page.answer.state == "ok"
    sample.type("EX-9\n")
    assert sample.page.answer.text().startswith("Do not fit it")
    sample.cell("Spares", "417")
    sample.paste("Part\tMark\nFuel cam\tEX-3020\n")
    assert "EX-3020 | Fuel cam |  | Approved as Fuel cam" in sample.text()


def test_a_fleet_with_one_damaged_file(sample, tmp_path):
    shutil.copy(sample.session.workspace.path, tmp_path / "a.ship")
    (tmp_path / "b.ship").write_text("no ship")

    def look():
        sample.wait(lambda: "Set it back within the range" in sample.text())
        assert "b.ship: this is not a ship file" in sample.text()
        sample.click("Open the ship")

    sample.click("Look over a fleet", file=tmp_path, then=look)
    assert (
        sample.session.workspace.path.name == "a.ship" and "Renewal survey: 4 Sep 2027 to 4 Dec 2027" in sample.text()
    )


def test_an_entry_to_a_long_book_is_checked_when_the_typing_pauses(yard, aboard):
    yard.add().write(*(entry("2026-01-27", "pump", "1", "0417", "0417") for _ in range(201)))
    user = aboard()
    user.go("Engine 1", "Record book")
    user.click("Add an entry")
    user.type("\tInjection nozzle\t3\t\tNN-9000")
    user.wait(lambda: "NN-9000 is not approved" in user.text())


def test_after_a_decision_the_cursor_is_on_the_next_finding(yard, aboard):
    yard.add().write(*(entry("2026-01-27", "pump", n, "0417", "0417").replace(signed_by="") for n in "12")).complete()
    user = aboard()
    user.go("Findings")
    user.cell("Findings", "Open")

    def accept():
        user.pick("Decision", "Accepted")
        user.fill("Reason", "Signed on paper")
        user.click("Save")

    user.click("Decide", then=accept)
    assert brief([user.page.list.grid.current[1]]) == [("unsigned-entry", "open")]
