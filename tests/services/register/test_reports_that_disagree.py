"""A report knows nothing of a later revision, or of a report from another copy. The register must."""

from datetime import date

import pytest

from surveyor_app.domain.errors import EditNotAllowed, InvalidField
from surveyor_app.domain.survey.survey import Observation, Survey
from surveyor_app.services.measurement import measurement_edits
from surveyor_app.services.record_book import book_edits
from surveyor_app.services.ship import ship_edits
from tests.support import TODAY, Trial, Yard, brief, engine_file, entry, too_much, with_engine

SECOND = date(2026, 12, 1)
THIRD = date(2026, 12, 10)
FOURTH = date(2026, 12, 20)
WRONG_NOZZLE = entry("2026-10-01", "nozzle", "3", "EX-2611", "COPY-9")


class OtherSurvey(Yard):
    """The same ship, with another survey than the latest in hand."""

    def __init__(self, yard, survey):
        self.workspace = yard.workspace
        self._survey_id = survey.id

    @property
    def survey(self):
        return self.workspace.data.get(Survey, self._survey_id)

    @property
    def data(self):
        return self.workspace.inputs_of(self.survey)


def find_copied_nozzle(yard):
    return yard.find("nozzle", {"3": "COPY-9"}).decide("unrecorded-change", "accepted", reason="Told them")


def short_survey(yard, day):
    return yard.next_survey(day).complete(cylinders=["1"]).leave_rest()


def set_exempt(yard, exempt):
    return yard.change(yard.engine(), installation=yard.engine().installation.replace(emergency_only=exempt))


def test_a_revision_takes_back_a_repair_that_a_later_report_relied_on(yard):
    find_copied_nozzle(yard.add().complete()).decide("unapproved-component", "put-right", value="EX-2611", reason="New")
    first = OtherSurvey(yard.finalise(), yard.survey)
    assert short_survey(yard, SECOND).finalise().status() == "compliant"
    first.revise("It was never renewed").decide("unapproved-component", None).finalise()
    assert short_survey(yard, THIRD).whole().verdict == "non-compliant"


def test_a_revision_takes_out_a_retest_that_a_later_report_relied_on(yard):
    yard.add().complete().measure(too_much()).finalise()
    yard.next_survey(SECOND).complete().measure(Trial.of().with_sheet(date=SECOND)).finalise()
    second = OtherSurvey(yard, yard.survey)
    assert yard.next_survey(THIRD).complete().finalise().status() == "compliant"
    second.revise("Those were the readings of another engine")
    second.apply(measurement_edits.discard(second.inspection()))
    second.finalise()
    assert yard.next_survey(FOURTH).complete().whole().verdict == "non-compliant"


def test_a_merged_report_found_the_part_after_the_book_entry_that_ended_it(yard, copy_of):
    other = copy_of(find_copied_nozzle(yard.add().complete()).finalise())
    find_copied_nozzle(other.next_survey(SECOND).complete()).finalise()
    yard.next_survey(THIRD).write(entry("2026-11-20", "nozzle", "3", "COPY-9", "EX-2612"))
    yard.complete(cylinders=["1"]).leave_rest()
    assert yard.whole().verdict == "incomplete"
    yard.finalise().bring_in(other, conflicts=True)
    assert short_survey(yard, FOURTH).whole().verdict == "non-compliant"


def test_a_revision_cannot_accept_what_a_later_survey_has_upheld(yard):
    first = OtherSurvey(yard.add().complete().find("nozzle", {"3": "EX-2612"}).finalise(), yard.survey)
    short_survey(yard, SECOND).decide("outstanding", "upheld", reason="It is still not recorded").finalise()
    first.revise().decide("unrecorded-change", "accepted", reason="It is an approved part").finalise()
    assert short_survey(yard, THIRD).whole().verdict == "non-compliant"


def test_a_revision_cannot_withdraw_what_a_later_survey_found_again(yard):
    first = OtherSurvey(find_copied_nozzle(yard.add().complete()).finalise(), yard.survey)
    find_copied_nozzle(yard.next_survey(SECOND).complete()).finalise()
    first.revise().change(first.survey, date=THIRD).find("nozzle", {"3": "EX-2611"})
    with pytest.raises(InvalidField):
        first.decide("outstanding", "withdrawn", reason="A slip")


@pytest.mark.parametrize("in_the_same_survey", [True, False])
def test_an_excess_follows_its_engine_to_a_new_record(yard, in_the_same_survey):
    yard.add().complete().measure(too_much())
    yard.apply(measurement_edits.discard(yard.inspection()))
    yard.load_file(with_engine(serial_number="B-2")).complete()
    yard.decide("outstanding", "engine-replaced", reason="Exchanged")
    if not in_the_same_survey:
        yard.finalise().next_survey(SECOND)
    assert brief(yard.add().complete(1).result(1).findings) == [("outstanding", "deviation")]


def test_an_exemption_does_not_free_the_survey_for_removal(yard):
    set_exempt(yard.add().complete().measure(too_much()), True)
    with pytest.raises(EditNotAllowed):
        yard.apply(ship_edits.remove_survey(yard.data, yard.survey))
    with pytest.raises(EditNotAllowed):
        yard.change(yard.survey, self_check=True)


def test_a_survey_that_keeps_a_removed_entrys_deviation_cannot_be_removed(yard):
    harmless = entry("2026-02-01", "pump", "1", "0417", "0417")
    yard.add().import_book(harmless, WRONG_NOZZLE).import_book(harmless, replace=True)
    with pytest.raises(EditNotAllowed):
        yard.apply(ship_edits.remove_survey(yard.data, yard.survey))


def test_a_revision_cannot_become_a_self_check(yard):
    yard.add().finalise().revise()
    with pytest.raises(EditNotAllowed):
        yard.change(yard.survey, self_check=True)


def test_a_revision_judges_the_book_of_an_engine_that_was_reported_as_exempt(yard):
    set_exempt(yard.add().import_book(WRONG_NOZZLE), True).finalise().revise("It is no emergency set")
    assert set_exempt(yard, False).whole().verdict == "non-compliant"
    assert len(yard.import_book(WRONG_NOZZLE).workspace.data.book(yard.engine().id)) == 1


def test_a_revision_with_a_later_date_judges_the_entries_up_to_it(yard):
    yard.add().complete(cylinders=["1"]).leave_rest().finalise()
    later = entry("2026-11-25", "nozzle", "3", "EX-2611", "COPY-9")
    yard.workspace.apply(book_edits.add_entry(yard.data, yard.engine().id, later))
    assert yard.revise().whole().verdict == "compliant"
    assert yard.change(yard.survey, date=SECOND).whole().verdict == "non-compliant"


def test_the_amendment_of_another_mark_does_not_approve_this_one(yard):
    find_copied_nozzle(yard.add().complete()).finalise().next_survey(SECOND)
    file = engine_file()
    nozzle = file.item_named("nozzle")
    day = next(mark.valid_from for mark in nozzle.approved if mark.amendment)
    widened = nozzle.replace(approved=[*nozzle.approved, {"mark": "COPY-9", "from": day}])
    yard.load_file(file.replace(component=[widened if part.id == "nozzle" else part for part in file.component]))
    assert yard.complete().find("nozzle", {"3": "COPY-9"}).whole().verdict == "non-compliant"


@pytest.mark.parametrize(("found", "verdict"), [("14.1", "non-compliant"), ("12.0", "incomplete")])
def test_a_widened_range_does_not_put_a_setting_right(yard, found, verdict):
    yard.add().complete().find("timing", {"3": "14.0"}).finalise().next_survey(SECOND)
    file = engine_file()
    yard.load_file(file.replace(setting=[s.replace(max=15) if s.id == "timing" else s for s in file.setting]))
    assert yard.complete().find("timing", {"3": found}).whole().verdict == verdict


def test_a_revision_that_changes_nothing_keeps_what_its_survey_ended(yard):
    find_copied_nozzle(yard.add().complete()).finalise().next_survey(SECOND).complete().finalise()
    assert yard.revise().whole().verdict == "compliant"


def test_a_wrong_year_on_the_survey_that_found_it_again_can_be_corrected(yard):
    find_copied_nozzle(yard.add().complete()).finalise()
    find_copied_nozzle(yard.next_survey(SECOND.replace(year=2027)).complete()).finalise()
    yard.revise("The year was wrong").change(yard.survey, date=SECOND).finalise()
    assert yard.next_survey(THIRD).complete().whole().verdict == "compliant"


def test_a_report_of_the_same_day_that_only_carried_an_excess_does_not_undo_its_retest(yard, copy_of):
    other = copy_of(yard.add().complete().measure(too_much()).finalise())
    other.next_survey(SECOND).complete().measure(Trial.of().with_sheet(date=SECOND)).finalise()
    other.bring_in(yard.next_survey(SECOND).complete().finalise(), conflicts=True)
    assert other.next_survey(THIRD).complete().whole().verdict == "compliant"


def test_one_repair_ends_the_same_part_as_both_copies_found_it(yard, copy_of):
    other = copy_of(yard.add().complete().finalise())
    find_copied_nozzle(other.next_survey(date(2026, 11, 25)).complete()).finalise()
    find_copied_nozzle(yard.next_survey(SECOND).complete()).finalise()
    short_survey(yard, THIRD).decide("outstanding", "put-right", value="EX-2611", reason="Renewed").finalise()
    yard.bring_in(other, conflicts=True)
    assert short_survey(yard, FOURTH).whole().verdict == "compliant"


def read_boost(yard, value, load):
    others = [seen for seen in yard.inspection().observations if seen.item != "boost"]
    reading = Observation(item="boost", found=value, load_percent=load, air_temp_c="25", coolant_temp_c="25")
    return yard.change(yard.inspection(), observations=[*others, reading])


# The band is 2.0 to 2.6 bar at 75 %, and ends at 2.2 bar at 65 % and at 2.92 bar at 85 %.
@pytest.mark.parametrize(
    ("new_band", "value", "load", "is_ended"),
    [
        ({}, "2.62", "85", True),
        ({"max": ["0.8", "1.6", "2.9", "3.4"]}, "2.75", "75", False),
        ({"max": ["0.8", "1.6", "2.9", "3.4"]}, "2.36", "65", False),
        ({"max": ["0.8", "1.6", "2.9", "3.4"]}, "2.4", "75", True),
        ({"min": ["0.7", "1.6", "2.65", "3.5"], "max": ["1.1", "2.0", "3.2", "4.1"]}, "2.9", "75", True),
    ],
)
def test_a_later_reading_ends_a_deviation_unless_only_a_wider_band_allows_it(yard, new_band, value, load, is_ended):
    read_boost(yard.add().complete(), "2.7", "75").finalise().next_survey(SECOND)
    file = engine_file()
    yard.load_file(file.replace(operating_value=[file.item_named("boost").replace(**new_band)]))
    read_boost(yard.complete(), value, load)
    assert (yard.whole().verdict != "non-compliant") == is_ended


def test_to_call_a_found_part_a_spare_needs_a_withdrawal(yard):
    find_copied_nozzle(yard.add().complete()).examine("nozzle", seen="spare")
    assert yard.whole().verdict == "non-compliant"
    yard.decide("outstanding", "withdrawn", reason="It was read in the store")
    assert yard.whole().verdict == "incomplete"


@pytest.mark.parametrize("in_a_revision", [False, True])
def test_to_date_a_survey_back_to_its_test_needs_a_withdrawal(yard, in_a_revision):
    find_copied_nozzle(yard.add().change(yard.survey, date=SECOND).complete()).measure(Trial.of())
    if in_a_revision:
        yard.finalise().revise("The date was wrong")
    assert yard.change(yard.survey, date=TODAY).whole().verdict == "non-compliant"
    yard.decide("outstanding", "withdrawn", reason="It was found before the test")
    assert yard.whole().verdict == "compliant"
    assert yard.finalise().status() != "non-compliant"
