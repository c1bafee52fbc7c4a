from datetime import date

import pytest

from tests.support import TODAY


@pytest.fixture
def failed(yard):
    yard.change(yard.survey, date=date(2026, 1, 10))
    return yard.add().complete().find("nozzle", {"3": "COPY-9"}).finalise()


def test_the_engines_page_shows_the_register_and_its_entry_is_put_right(failed, aboard):
    failed.next_survey(TODAY)
    user = aboard()
    user.go("Engine 1")
    user.tab("Register of deviations")
    assert "Deviation | 10 Jan 2026 | Cylinder 3: Injection nozzle COPY-9" in user.text()
    user.tab("Particulars")
    user.cell("Findings", "COPY-9 is not approved")

    def put_right():
        user.pick("Decision", "Put right")
        user.fill("The mark or value now", "EX-2612\t")
        user.click("Save")

    user.click("Decide", then=put_right)
    user.tab("Register of deviations")
    assert "Ended | 10 Jan 2026" in user.text() and "now EX-2612" in user.text()


def test_an_engine_of_a_report_is_taken_off_and_put_back(failed, aboard):
    failed.next_survey(TODAY)
    user = aboard()
    user.go("Engine 1")

    def record():
        user.fill("Why, and where it went", "Scrapped\t")
        user.click("Record it")

    user.click("Remove", then=record)
    assert user.session.result.engines == () and len(user.session.result.removed_engines) == 1
    user.click("Engines taken off the ship", then=lambda: user.click("Put Engine 1 back on board"))
    assert user.session.result.verdict == "non-compliant"


def test_the_ship_page_of_a_finalised_survey_is_as_it_stood(failed, aboard):
    failed.change(failed.data.ship, name="MV Renamed")
    user = aboard()
    assert user.named("Name of the ship").text() == "MV Test"
    user.click("Work on the records")
    assert user.named("Name of the ship").text() == "MV Renamed"
