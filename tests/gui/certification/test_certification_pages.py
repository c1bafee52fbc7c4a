from surveyor_app.domain.measurement.equipment import Analyser
from surveyor_app.services.user_data import instrument_list
from tests.support import CASES, pdf_pages, with_engine


def test_certification_has_its_own_area(yard, aboard, tmp_path):
    yard.add(with_engine(concept="group"))
    user, case = aboard(), CASES / "core/measure-within"
    before = user.session.result.findings
    user.go("Certification")
    user.click("Open the certification work")
    user.fill("Bore", "260\t380\t")
    user.go("Chapter 5 test")
    user.click("Import a test sheet or readings", file=case / "test.toml")
    user.click("Import readings", file=case / "readings.csv")
    assert (user.session.engine.measurement.allowance_percent, user.session.engine.measurement.sheet.survey) == (
        0,
        "pre-certification",
    )
    user.go("Family or group")
    user.click("List this engine")
    user.click("Add another engine")
    user.cell("Engines of the family or group", "Bore", 3)
    user.type("300\n")
    assert "33.14 % larger" in user.text()
    user.restart()
    user.go("Forms")
    user.wait(lambda: user.page.preview.pdf)
    assert "Bore 260 mm" in pdf_pages(user.page.preview.pdf)[0]
    user.go("Certification")
    user.click("Back to the surveys")
    assert user.session.result.findings == before


def test_a_check_is_kept_with_its_analyser(user, tmp_path):
    def first_time():
        user.click("NOx analyser", then=lambda: (user.type("CLD 7"), user.click("Save")))
        user.click("CO₂ quench")
        user.type("10\t5\t480\t1000\t")
        assert "Failed" in user.text() and "Quench: 4 %" in user.text()
        user.click("Print", then=lambda: user.save_preview(tmp_path / "checks.pdf"))
        user.click("Close")

    user.click("My instruments", then=first_time)
    assert "Failed" in pdf_pages(tmp_path / "checks.pdf")[0]
    assert instrument_list.with_saved_details(Analyser(gas="NOx")).checks[0].values["C"] == "480"
