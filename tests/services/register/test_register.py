"""A deviation belongs to the engine, and lasts until an event that matches it."""

from datetime import date, timedelta

import pytest

from surveyor_app.domain.errors import EditNotAllowed, InvalidField
from surveyor_app.domain.issuing.issued_report import IssuedReport
from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.domain.survey.survey import SpotCheck, Survey
from surveyor_app.files.source import Source
from surveyor_app.presentation.findings.finding_text import full_text
from surveyor_app.services.checklist import inspection_edits
from surveyor_app.services.issuing import finalising
from surveyor_app.services.issuing.received_report import receive
from surveyor_app.services.measurement import measurement_edits
from surveyor_app.services.record_book import book_edits
from surveyor_app.services.ship import ship_edits
from surveyor_app.services.workspace.workspace import Workspace
from tests.support import NOW, TODAY, Trial, brief, engine_file, entry, finalise, pdf_pages, too_much, with_engine

LATER = date(2026, 12, 1)
WRONG_NOZZLE = entry("2026-10-01", "nozzle", "3", "EX-2611", "COPY-9")


def with_nozzle(*marks, file=None):
    file = file or engine_file()
    parts = [p.replace(approved=[*p.approved, *marks]) if p.id == "nozzle" else p for p in file.component]
    return file.replace(component=parts)


@pytest.fixture
def reported(yard):
    """A finalised survey found a copied nozzle on cylinder 3, which the book does not show."""
    yard.add().complete().find("nozzle", {"3": "COPY-9"}).decide("unrecorded-change", "accepted", reason="Told them")
    return yard.finalise()


@pytest.fixture
def next_time(reported):
    """The next survey has seen cylinder 1 alone."""
    return reported.next_survey(LATER).complete(cylinders=["1"]).leave_rest()


def test_an_entry_keeps_its_facts_and_its_severity(next_time):
    (kept,) = next_time.result().history.register_entries
    assert (kept.finding.item, kept.finding.cylinder, kept.finding.facts["value"]) == ("nozzle", "3", "COPY-9")
    assert (kept.severity, kept.raised_on, next_time.whole().verdict) == ("deviation", TODAY, "non-compliant")
    with pytest.raises(InvalidField):
        next_time.decide("outstanding", "accepted", reason="The owner will renew it")
    with pytest.raises(InvalidField):
        next_time.decide("outstanding", "put-right", reason="Renewed")


def test_seeing_an_approved_part_there_ends_it(next_time):
    assert next_time.find("nozzle", dict.fromkeys("2456", "EX-2611")).whole().verdict == "non-compliant"
    assert next_time.find("nozzle", {"3": "EX-2611"}).whole().verdict == "compliant"
    assert "Register: raised by earlier surveys" in next_time.printed()
    assert next_time.examine("nozzle", seen="records").whole().verdict == "non-compliant"


def test_a_later_book_entry_ends_it_once_the_surveyor_accepts_that(next_time):
    next_time.write(entry("2026-11-01", "nozzle", "3", "", "EX-2612"))
    assert next_time.whole().verdict == "non-compliant"
    next_time.write(entry("2026-11-20", "nozzle", "3", "", "EX-2612"))
    assert brief(next_time.result().findings) == [("abbreviation-doubtful", "open"), ("unapproved-component", "open")]


@pytest.mark.parametrize(
    ("mark", "verdict"),
    [
        ("COPY-9", "non-compliant"),
        ({"mark": "COPY-9", "from": "2026-11-25"}, "non-compliant"),
        ({"mark": "COPY-9", "from": "2026-11-25", "amendment": "Pending"}, "non-compliant"),
        ({"mark": "COPY-9", "from": "2027-01-01", "amendment": "Amendment 2"}, "non-compliant"),
        ({"mark": "COPY-9", "from": "2026-11-25", "amendment": "Amendment 2"}, "incomplete"),
    ],
)
def test_only_a_named_and_dated_amendment_approves_the_mark(next_time, mark, verdict):
    next_time.load_file(with_nozzle(mark)).find("nozzle", {"3": "COPY-9"}).answer_all()
    assert next_time.whole().verdict == verdict
    is_amendment = isinstance(mark, dict) and mark.get("amendment") == "Amendment 2"
    assert any(finding.rule == "file-changed" for finding in next_time.result().findings) != is_amendment


def test_a_back_dated_survey_escapes_nothing(reported):
    reported.apply(ship_edits.start_survey(reported.data, early := Survey(kind="annual", date=date(2026, 1, 1))))
    assert reported.workspace.result(early).verdict == "non-compliant"


def test_it_follows_the_serial_number_and_not_the_name(reported):
    reported.next_survey(LATER)
    reported.apply(ship_edits.record_removal(reported.engine(), LATER, "Sent to the works", LATER))
    reported.apply(ship_edits.add_engine(reported.data, "New", with_engine(serial_number="N-1")))
    assert reported.complete().whole().verdict == "compliant"
    assert (
        "was taken off the ship on 1 Dec 2026: Sent to the works. This ends 1 deviation" in pdf_pages(reported.pdf())[0]
    )
    reported.apply(ship_edits.add_engine(reported.data, "Back again", engine_file()))
    assert reported.result(1).verdict == "non-compliant"


def test_another_engines_file_neither_ends_it_nor_inherits_a_verdict(next_time):
    next_time.load_file(with_engine(serial_number="N-1")).complete()
    assert next_time.whole().verdict == "non-compliant" and "6EX26-1042" in full_text(next_time.finding("outstanding"))
    next_time.decide("outstanding", "engine-replaced", reason="Exchanged in November")
    assert next_time.whole().verdict == "incomplete"
    assert next_time.load_file(engine_file()).whole().verdict == "non-compliant"


def test_status_gives_no_verdict_to_an_engine_that_was_never_surveyed(yard):
    assert yard.add().complete().finalise().status() == "compliant"
    yard.workspace.apply(ship_edits.change(yard.engine(), technical_file=with_engine(serial_number="N-1")))
    assert yard.status() == "incomplete"


@pytest.mark.parametrize(
    ("sheet", "verdict"),
    [
        ({"date": LATER}, "compliant"),
        ({"date": TODAY}, "non-compliant"),
        ({"date": TODAY - timedelta(1)}, "non-compliant"),
    ],
)
def test_a_retest_must_come_after_the_test_that_failed(yard, sheet, verdict):
    yard.add().complete().measure(too_much()).finalise().next_survey(LATER).complete()
    assert yard.measure(Trial.of().with_sheet(**sheet)).whole().verdict == verdict


def test_a_retest_on_the_same_day_needs_the_surveyors_word(yard):
    yard.add().complete().measure(too_much()).measure(Trial.of())
    assert yard.whole().verdict == "non-compliant"
    assert yard.decide("outstanding", "put-right", reason="Timing reset at noon").whole().verdict == "compliant"


def test_an_excess_is_kept_when_its_measurement_is_removed(yard):
    yard.add().complete().measure(too_much()).apply(measurement_edits.discard(yard.inspection()))
    assert yard.whole().verdict == "non-compliant"
    with pytest.raises(EditNotAllowed):
        yard.apply(ship_edits.remove_survey(yard.data, yard.survey))
    with pytest.raises(EditNotAllowed):
        yard.change(yard.survey, self_check=True)
    with pytest.raises(EditNotAllowed):
        yard.apply(ship_edits.remove_engine(yard.data, yard.engine()))
    yard.decide("outstanding", "withdrawn", reason="These were the readings of another ship")
    assert yard.whole().verdict == "compliant" and "Withdrawn as a slip of typing" in pdf_pages(yard.pdf())[0]


def test_a_slip_is_corrected_freely_in_an_open_survey(yard):
    yard.add().complete().find("nozzle", {"3": "EX-2161"}).find("nozzle", {"3": "EX-2611"})
    assert (yard.whole().verdict, yard.result().register) == ("compliant", ())


def test_both_copies_deviations_count_after_a_conflict(yard, copy_of):
    other = copy_of(yard.add().complete())
    other.find("nozzle", {"3": "COPY-9"}).finalise()
    assert yard.finalise().bring_in(other).whole().verdict == "compliant"
    assert yard.status() == "non-compliant"


def test_a_report_alone_hands_on_what_it_brought_forward(next_time, tmp_path):
    data, contents = receive(Source("r.pdf", finalise(next_time.workspace))).as_ship()
    next_time.workspace.close()
    next_time.workspace = Workspace.create(tmp_path / "new.ship", data.records, contents)
    next_time.next_survey(date(2027, 11, 1)).complete(cylinders=["1"]).leave_rest()
    assert "18 Nov 2026" in full_text(next_time.finding("outstanding")) and next_time.status() == "non-compliant"


def test_a_damaged_report_is_a_finding_and_the_ship_still_opens(reported):
    (report,) = reported.data.all(IssuedReport)
    reported.next_survey(LATER).complete()
    reported.workspace.autosaver.file.keep_only(report.pdfs)
    reported.workspace.close()
    reported.workspace = Workspace.open(reported.workspace.path)
    assert brief(reported.result().findings) == [("report-damaged", "open")]


def test_replacing_the_book_deletes_no_entry(yard):
    sound = entry("2026-02-01", "pump", "1", "0417", "0417")
    yard.add().import_book(sound, WRONG_NOZZLE).complete(cylinders=["1"]).leave_rest()
    yard.import_book(sound, replace=True).answer_all()
    assert [each.removed for each in yard.data.all(BookEntry)] == [False, True]
    assert ("entry-removed", "open") in brief(yard.result().findings) and yard.whole().verdict == "non-compliant"
    yard.import_book(sound, WRONG_NOZZLE).answer_all()
    assert [each.removed for each in yard.data.all(BookEntry)] == [False, False]
    assert brief(yard.result().findings) == [("unapproved-component", "deviation")]


def test_an_entry_that_a_finalised_survey_saw_is_missed(yard):
    first, second = entry("2026-02-01", "pump", "1", "0417", "0417"), entry("2026-03-01", "pump", "2", "0417", "0417")
    yard.add().import_book(first, second).complete().finalise().next_survey(LATER)
    assert brief(yard.import_book(second, replace=True).complete().result().findings) == [("entry-removed", "open")]
    yard.decide("entry-removed", "accepted", reason="It was another engine's line").finalise()
    assert yard.next_survey(date(2027, 11, 1)).complete().whole().verdict == "compliant"


def test_an_entry_that_was_corrected_since_is_not_already_surveyed(yard):
    yard.add().write(entry("2026-02-01", "pump", "1", "0417", "0417")).complete().finalise().next_survey(LATER)
    (line,) = yard.data.all(BookEntry)
    yard.apply(book_edits.correct_entry(line, line.cells | {"signed_by": "N/A"}, "C/E", "Slip", NOW))
    assert brief(yard.complete().result().findings) == [("unsigned-entry", "open")]


def test_a_blank_survey_is_not_proposed_as_the_last_and_turns_nothing_into_a_note(yard):
    yard.add().write(entry("2026-01-27", "pump", "3", "0417", "0417", signed_by=""))
    assert ship_edits.propose_survey(yard.data, LATER).last_survey_on is None
    assert yard.next_survey(LATER).complete().whole().verdict == "incomplete"


def test_an_accepted_entry_is_not_raised_again(yard):
    yard.add().complete().write(entry("2026-01-27", "pump", "3", "0417", "0417", signed_by=""))
    yard.decide("unsigned-entry", "accepted", reason="Signed (in my presence)").finalise()
    yard.next_survey(LATER).complete()
    assert yard.whole().verdict == "compliant" and "no longer holds" not in yard.printed()


def with_scr():
    return with_engine(devices=["SCR"])


def test_a_catalyst_that_is_repaired_the_same_day_can_be_marked_put_right(yard):
    failed, passed = (
        SpotCheck(date=str(TODAY), load_percent="75", inlet_ppm="1000", outlet_ppm=outlet, least_percent="80")
        for outlet in ("400", "150")
    )
    yard.add(with_scr()).complete()
    for checks in ([failed], [passed, failed]):
        yard.apply(inspection_edits.record_spot_checks(yard.inspection(), checks))
        with pytest.raises(InvalidField, match="later spot check"):
            yard.decide("spot-check-low", "put-right", reason="Dosing pump renewed")
    yard.apply(inspection_edits.record_spot_checks(yard.inspection(), [failed, passed]))
    assert yard.decide("spot-check-low", "put-right", reason="Dosing pump renewed").whole().verdict == "compliant"


def test_the_log_can_show_that_a_tier_ii_engine_was_stopped_in_the_area(yard):
    yard.change(yard.data.ship, constructed_on=date(2022, 1, 1), areas=["baltic"]).add()
    with pytest.raises(InvalidField, match="log of tier change-overs"):
        yard.decide("tier-iii-area", "not-operated", reference="Pages 12 to 19")
    assert yard.complete().whole().verdict == "non-compliant"
    with pytest.raises(InvalidField):
        yard.decide("tier-iii-area", "not-operated", reference="N/A")
    yard.decide("tier-iii-area", "not-operated", reference="Pages 12 to 19")
    assert yard.whole().verdict == yard.finalise().status() == "compliant"
    assert yard.next_survey(LATER).complete().whole().verdict == "non-compliant"


def test_to_make_an_engine_exempt_ends_no_reported_deviation(next_time):
    next_time.change(next_time.engine(), installation=next_time.engine().installation.replace(emergency_only=True))
    assert brief(next_time.result().findings) == [("exemption-new", "open"), ("outstanding", "deviation")]


@pytest.mark.parametrize("finalised", [False, True])
def test_an_earlier_look_ends_nothing_whatever_the_dates_are_changed_to(yard, finalised):
    first = yard.add().complete().finalise().survey
    yard.next_survey(LATER).complete().find("nozzle", {"3": "COPY-9"})
    if finalised:
        yard.finalise().apply(finalising.correct(yard.workspace, first, "The date"))
        yard.change(yard.workspace.data.get(Survey, first.id), date=LATER + timedelta(1))
    else:
        yard.change(yard.survey, date=date(2025, 12, 1), last_survey_on=None)
    assert yard.status() == "non-compliant"


def test_a_survey_that_is_dated_before_an_open_one_still_has_its_excess(yard):
    yard.add().complete().measure(too_much()).next_survey(LATER).complete()
    second = yard.survey.id
    yard.change(yard.survey, date=TODAY - timedelta(1), last_survey_on=None)
    assert yard.workspace.result(yard.data.get(Survey, second)).verdict == "non-compliant"


@pytest.mark.parametrize("put_back", [False, True])
def test_what_an_open_survey_found_comes_back_with_the_engine(yard, put_back):
    yard.add().add(with_engine(serial_number="B-2")).complete().complete(1).measure(too_much())
    engine = yard.engine()
    yard.apply(ship_edits.record_removal(engine, TODAY, "To the works", TODAY))
    with pytest.raises(EditNotAllowed):
        yard.apply(ship_edits.remove_survey(yard.data, yard.survey))
    if put_back:
        assert yard.finalise().status() == "compliant"
        yard.apply(ship_edits.cancel_removal(yard.data, engine))
    else:
        yard.apply(ship_edits.add_engine(yard.data, "Back again", engine_file()))
    assert yard.status() == "non-compliant"


def test_a_removal_is_told_once_and_cannot_be_before_the_engine_was_seen(reported):
    engine, early = reported.engine(), date(2026, 1, 5)
    with pytest.raises(InvalidField, match="had this engine on board"):
        ship_edits.record_removal(engine, early, "Sold", LATER, ship_edits.last_seen_on(reported.workspace, engine))
    reported.apply(ship_edits.record_removal(engine, TODAY, "Sold", LATER))
    assert len(reported.next_survey(LATER).whole().removed_engines) == 1
    assert reported.finalise().next_survey(date(2027, 11, 1)).whole().removed_engines == ()


def test_a_second_engine_with_the_same_file_has_not_been_surveyed(yard):
    assert yard.add().complete().finalise().add().status() == "incomplete"


@pytest.mark.parametrize("sheet", [{"exhaust_flow": "direct"}, {"cycle": "D2"}])
def test_another_method_for_the_test_takes_no_excess_away(yard, sheet):
    test = yard.add().complete().measure(too_much()).inspection().measurement
    yard.apply(measurement_edits.set_sheet(yard.inspection(), test.sheet.replace(**sheet)))
    yard.apply(measurement_edits.discard(yard.inspection()))
    assert yard.whole().verdict == "non-compliant"


def test_a_test_with_no_allowance_needs_a_retest_of_its_kind(yard):
    yard.add().complete().measure(too_much().with_sheet(survey="device-retest")).finalise().next_survey(LATER)
    assert yard.complete().measure(Trial.of().with_sheet(date=LATER)).whole().verdict == "non-compliant"


def test_an_exemption_only_sets_a_deviation_aside(yard):
    def exempt(so):
        return yard.change(yard.engine(), installation=yard.engine().installation.replace(emergency_only=so))

    yard.add().complete().measure(too_much())
    assert exempt(True).result().exempt and yard.finalise().status() == "compliant"
    assert exempt(False).next_survey(LATER).complete().whole().verdict == "non-compliant"


def test_a_merged_deviation_that_only_the_book_has_ended_must_be_accepted(yard, copy_of):
    other = copy_of(yard.add())
    other.complete().find("nozzle", {"3": "COPY-9"}).decide("unrecorded-change", "accepted", reason="Told").finalise()
    yard.next_survey(LATER).write(entry("2026-11-25", "nozzle", "3", "", "EX-2612"))
    assert yard.complete(cylinders=["1"]).leave_rest().finalise().status() == "compliant"
    assert yard.bring_in(other, conflicts=True).status() == "incomplete"


def test_an_entry_that_a_survey_could_not_use_is_not_already_surveyed(yard):
    fitted, taken_out = ("2026-11-25", "EX-2611", "COPY-9"), ("2026-11-28", "COPY-9", "EX-2611")
    yard.add().write(*(entry(day, "nozzle", "3", old, new) for day, old, new in (fitted, taken_out))).complete()
    while yard.whole().verdict != "compliant":
        yard.decide("unreadable-entry", "accepted", reason="For the next survey")
    yard.finalise().next_survey(LATER).complete()
    assert brief(yard.result().findings) == [("unapproved-component", "open")]


def test_a_row_that_comes_again_is_back_in_its_place(yard):
    rows = [entry(f"2026-0{month}-01", "pump", "1", "0417", "0417") for month in (1, 2, 3)]
    yard.add().import_book(*rows).import_book(rows[0], rows[2], replace=True)
    assert [each.removed for each in yard.data.book(yard.engine().id)] == [False, True, False]
    assert yard.import_book(*rows).complete().whole().verdict == "compliant"
