"""A report stays what it was, and a revision starts from its inputs and prints what it changes."""

from datetime import date

import pytest

from surveyor_app.domain.findings.finding import Area, Finding, Severity
from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.files.source import Source
from surveyor_app.rules.issuing import verify_verdict
from surveyor_app.rules.survey import judge_engine
from surveyor_app.services.issuing.received_report import receive
from surveyor_app.services.measurement import measurement_edits
from surveyor_app.services.ship import ship_edits
from tests.support import TODAY, entry, finalise, pdf_pages, too_much, with_engine

LATER = date(2026, 12, 1)


@pytest.fixture
def two_engines(yard):
    """The second has failed."""
    yard.add().add(with_engine(serial_number="B-2")).complete().complete(1).find("nozzle", {"3": "COPY-9"}, 1)
    return yard.decide("unrecorded-change", "accepted", 1, reason="Told them").finalise()


def test_an_engine_that_was_removed_since_is_still_in_the_revision(two_engines):
    yard = two_engines
    yard.apply(ship_edits.record_removal(yard.engine(1), TODAY, "Scrapped", LATER))
    yard.revise("The place").change(yard.survey, place="Oslo")
    assert [each.verdict for each in yard.whole().engines] == ["compliant", "non-compliant"]
    assert [(change.old, change.new) for change in yard.whole().changes] == [("", "Oslo")]


def test_what_changed_on_the_ship_since_is_neither_taken_in_nor_overwritten(yard):
    yard.add().complete().finalise().change(yard.data.ship, flag="Malta")
    yard.write(entry("2026-10-01", "nozzle", "3", "EX-2611", "COPY-9"))
    yard.revise("The name").change(yard.data.ship, name="MV Right").change(yard.engine(), name="Main engine")
    result, live = yard.whole(), yard.workspace.data
    assert (result.verdict, result.ship.name, result.ship.flag) == ("compliant", "MV Right", "")
    assert (live.ship.flag, live.engines[0].name, len(live.all(BookEntry))) == ("Malta", "Main engine", 1)
    assert yard.finalise().status() == "non-compliant"


def test_a_retyped_mark_must_be_withdrawn_and_is_printed(two_engines):
    yard = two_engines.revise("Nozzle 3 was mistyped").find("nozzle", {"3": "EX-2611"}, 1)
    assert yard.whole().verdict == "non-compliant"
    yard.decide("outstanding", "withdrawn", 1, reason="I typed the mark of a spare")
    assert (yard.whole().verdict, yard.status()) == ("compliant", "non-compliant")
    pages = pdf_pages(finalise(yard.workspace))
    assert "Engine 2, verdict: was Non-compliant, now Compliant" in pages[0] and "COPY-9" in pages[0]
    assert "found COPY-9 EX-2611" in " ".join(pages).partition("What this revision changes")[2]
    assert yard.status() == "compliant" and "|" not in pages[0]


def test_one_slip_is_withdrawn_once(yard):
    yard.add().complete().find("nozzle", {"3": "EX-2161"}).finalise().revise().find("nozzle", {"3": "EX-2611"})
    assert yard.decide("outstanding", "withdrawn", reason="Two digits were swapped").whole().verdict == "compliant"


def test_a_revision_cannot_drop_a_measurement_in_silence(yard):
    yard.add().complete().measure(too_much()).finalise().revise("The place")
    yard.apply(measurement_edits.discard(yard.inspection()))
    assert yard.finalise().whole().verdict == yard.status() == "non-compliant"


def test_a_finalised_survey_is_shown_as_it_stood(two_engines):
    yard = two_engines
    yard.change(yard.data.ship, name="MV Renamed").change(yard.engine(), name="Renamed")
    yard.write(entry("2026-10-01", "pump", "1", "0417", "0417"))
    shown = yard.workspace.inputs_of(yard.survey)
    assert (shown.ship.name, shown.engines[0].name, shown.all(BookEntry)) == ("MV Test", "Engine 1", [])


def test_a_rule_added_later_does_not_count_against_a_sound_report(yard, monkeypatch):
    pdf = finalise(yard.add().complete().workspace)
    later_rule = Finding("later-rule", Severity.OPEN, "1.1", Area.FILE)
    versions = verify_verdict.rule_versions() | {"later-rule": 1}
    monkeypatch.setattr(verify_verdict, "rule_versions", lambda: versions)
    monkeypatch.setattr(judge_engine, "file_change_findings", lambda history: [later_rule])
    received = receive(Source("r.pdf", pdf))
    assert (received.holds, received.verdict_today) == (True, "incomplete")
