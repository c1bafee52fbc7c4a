"""What happens after a finding must not make it vanish: later surveys, corrections, other copies, other files."""

from contextlib import closing
from datetime import date

import pytest

from surveyor_app.domain.errors import InvalidField
from surveyor_app.domain.findings.decision import Decision, OwnFinding
from surveyor_app.domain.survey.survey import Survey
from surveyor_app.files.record_book.book_and_found import read_book
from surveyor_app.files.source import ReadOptions, Source
from surveyor_app.files.technical_file.draft_conversion import draft_of
from surveyor_app.presentation.findings.finding_text import full_text
from surveyor_app.services.checklist import inspection_edits
from surveyor_app.services.findings import finding_edits
from surveyor_app.services.issuing import finalising
from surveyor_app.services.owner.ship_status import status_of
from surveyor_app.services.record_book import book_edits
from surveyor_app.services.ship import merging, ship_edits
from surveyor_app.services.technical_file import file_edits
from surveyor_app.services.workspace.workspace import Workspace
from tests.support import NOW, TODAY, Trial, engine_file, entry, finalise, too_much, with_engine

LATER = date(2026, 12, 1)
IN_WORDS = "date,cylinder,description,signed_by\n2026-10-01,{},{},C/E\n"


def status(yard):
    return status_of(yard.workspace.path, LATER).verdict


def abbreviate(yard):
    yard.complete(cylinders=["1"])
    yard.apply(inspection_edits.waive_rest(yard.inspection(), yard.result().items, ""))
    return yard


def book(yard):
    return yard.data.book(yard.engine().id)


def import_book(yard, text, **how):
    read = read_book(Source("book.csv", text.encode()), engine_file(), ReadOptions())
    yard.apply(book_edits.import_book(yard.data, yard.engine().id, read.records, **how))


def confirm(yard, line):
    yard.apply(book_edits.confirm_entry(yard.engine(), line, book_edits.reading_of(engine_file(), line)[0], "S"))


def test_status_shows_a_new_deviation_where_one_was_put_right(yard):
    yard.add().complete().find("nozzle", {"3": "BAD-1"})
    yard.decide("unapproved-component", "put-right", value="EX-2611").decide(
        "unrecorded-change", "accepted", reason="Entered"
    )
    finalise(yard.workspace)
    assert status(yard) == "compliant"
    yard.apply(ship_edits.start_survey(yard.data, Survey(kind="annual", date=LATER, self_check=True), yard.whole()))
    yard.find("nozzle", {"3": "BAD-2"})
    assert status(yard) == "non-compliant"


def test_status_shows_a_settled_entry_that_now_says_otherwise(yard):
    yard.add().write(entry("2026-10-01", "timing", "3", "12.0", "13.2")).complete().find("timing", {"3": "13.2"})
    finalise(yard.decide("setting-out-of-range", "put-right", value="12.0").workspace)
    assert status(yard) == "compliant"
    yard.apply(book_edits.correct_entry(book(yard)[0], book(yard)[0].cells | {"new": "18"}, "C/E", "Slip", NOW))
    assert status(yard) == "non-compliant"


@pytest.mark.parametrize("drifting", [False, True])
def test_an_excess_outlives_its_survey_until_a_valid_retest(drifting, yard):
    yard.add().complete().measure(too_much(drifting=drifting))
    assert yard.finding("over-limit").severity == ("open" if drifting else "deviation")
    finalise(yard.workspace)
    yard.next_survey(LATER).complete()
    assert yard.whole().verdict == ("incomplete" if drifting else "non-compliant")
    with pytest.raises(InvalidField):
        yard.decide("outstanding", "accepted", reason="Long ago")
    assert yard.measure(Trial.of().with_sheet(date=TODAY)).whole().verdict != "compliant"
    yard.measure(Trial.of().with_sheet(date=LATER))
    assert yard.whole().verdict == "compliant" and "Ended by the retest" in full_text(yard.finding("outstanding"))


def test_a_correction_reaches_the_survey_that_has_begun_since(yard):
    finalise(yard.add().complete().workspace)
    first, own = yard.survey.id, OwnFinding(text="Cam 4 reground", severity="deviation")
    yard.next_survey(LATER).complete()
    for edit in (finding_edits.keep_own, finding_edits.remove_own):
        yard.apply(finalising.correct(yard.workspace, yard.data.get(Survey, first), "A slip"))
        yard.apply(edit(yard.data.inspection(first, yard.engine().id), own))
        finalise(yard.workspace, yard.data.get(Survey, first))
        assert yard.whole().verdict == "non-compliant"
    yard.apply(finalising.correct(yard.workspace, yard.data.get(Survey, first), "It was the other ship's cam"))
    revision = yard.workspace.result(yard.data.get(Survey, first))
    context = finding_edits.context_of(revision.engines[0], revision.survey)
    yard.apply(finding_edits.decide(context, revision.findings[0], Decision(outcome="withdrawn", reason="Wrong ship")))
    assert yard.whole().verdict == "non-compliant"
    finalise(yard.workspace, revision.survey)
    assert yard.whole().verdict == "compliant"


def test_a_survey_brought_in_hands_on_to_one_already_begun(yard, copy_of):
    other = copy_of(yard.add())
    finalise(other.complete().find("nozzle", {"3": "BAD-1"}).workspace)
    yard.apply(ship_edits.remove_survey(yard.data, yard.survey))
    yard.apply(ship_edits.start_survey(yard.data, Survey(kind="annual", date=LATER)))
    yard.apply(merging.bring(yard.data, merging.compare_copies(yard.data, other.data, "b"), other.workspace.content))
    assert abbreviate(yard).whole().verdict == "non-compliant" and "BAD-1" in full_text(yard.finding("outstanding"))
    for finding in [each for each in yard.result().findings if each.rule == "outstanding"]:
        context = finding_edits.context_of(yard.result(), yard.survey)
        yard.apply(
            finding_edits.decide(context, finding, Decision(outcome="put-right", value="EX-2611", reason="Renewed"))
        )
    yard.decide("abbreviation-doubtful", "accepted", reason="All six were renewed")
    with closing(Workspace.open(yard.workspace.path, read_only=True)) as again:
        assert again.last_result().verdict == "compliant"


def test_a_revision_of_another_copys_report_does_not_replace_this_ones(yard, copy_of):
    other = copy_of(yard.add())
    finalise(yard.complete().find("nozzle", {"3": "BAD-1"}).workspace)
    finalise(other.complete().workspace)
    other.apply(finalising.correct(other.workspace, other.survey, "The place"))
    finalise(other.workspace)
    survey, reports = merging.compare_copies(yard.data, other.data, "b")
    assert "by itself" in survey.conflict and reports.required


def test_a_merge_shows_another_installation_and_keeps_a_confirmed_entry(yard, copy_of):
    import_book(yard.add(), IN_WORDS.format(3, "Fuel pump renewed 9999"))
    other = copy_of(yard)
    confirm(yard, book(yard)[0])
    other.apply(book_edits.correct_entry(book(other)[0], book(other)[0].cells | {"signed_by": "2/E"}, "O", "Slip", NOW))
    other.change(other.engine(), installation=other.engine().installation.replace(emergency_only=True))
    installation, line = merging.compare_copies(yard.data, other.data, "b")
    assert "regulation 13" in installation.label and installation.conflict and "9999" in line.conflict


def test_a_measurement_does_not_cover_a_part_that_had_been_taken_out(yard):
    yard.add().write(
        entry("2026-03-01", "nozzle", "3", "EX-2611", "BAD"), entry("2026-06-01", "nozzle", "3", "BAD", "EX-2611")
    )
    yard.complete().decide("unapproved-component", "upheld", reason="Three months").measure(Trial.of())
    assert yard.whole().verdict == "non-compliant"


def test_nor_one_taken_out_between_the_survey_and_the_test(yard):
    yard.add().write(entry("2026-10-01", "nozzle", "3", "EX-2611", "BAD")).complete().find("nozzle", {"3": "BAD"})
    finalise(yard.workspace)
    yard.apply(finalising.correct(yard.workspace, yard.survey, "Measured since"))
    assert yard.measure(Trial.of().with_sheet(date=date(2026, 11, 20))).whole().verdict == "compliant"
    assert yard.write(entry("2026-11-19", "nozzle", "3", "BAD", "EX-2611")).whole().verdict == "non-compliant"


def test_monitoring_from_before_does_not_cover_what_was_only_found(yard):
    yard.add().complete().find("timing", {"3": "16"})
    with pytest.raises(InvalidField, match="must be from 18 Nov 2026"):
        yard.decide("setting-out-of-range", "monitoring", reference="M", nox_g_kwh="8.5", measured_on=date(2026, 11, 1))


def test_a_revision_still_has_the_entry_with_the_mistyped_year(yard):
    finalise(abbreviate(yard.add().write(entry("2062-10-01", "nozzle", "3", "EX-2611", "BAD"))).workspace)
    yard.apply(finalising.correct(yard.workspace, yard.survey, "The place"))
    assert yard.whole().verdict == "incomplete" and "2062" in full_text(yard.finding("unreadable-entry"))


def test_the_checklist_follows_its_items_into_a_file_with_other_ids(yard):
    draft = draft_of(engine_file())
    for table in ("component", "setting", "operating_value"):
        draft = draft.with_rows(table, [{k: v for k, v in row.items() if k != "id"} for row in draft.rows(table)])
    yard.add(file_edits.file_of(draft)[0]).complete().examine("Injection nozzle", seen="records", remark="Overhaul")
    yard.apply(file_edits.set_technical_file(yard.data, yard.engine(), engine_file()))
    assert (yard.inspection().examination("nozzle").seen, yard.whole().verdict) == ("records", "compliant")
    assert {each.item for each in yard.inspection().observations} == {item.id for item in engine_file().items}


def test_a_sister_does_not_inherit_an_exemption(yard):
    yard.add(with_engine(tier="I"))
    yard.change(yard.engine(), installation=yard.engine().installation.replace(emergency_only=True))
    yard.apply(ship_edits.add_sister(yard.data, yard.engine(), "Generator 2", "X-2", ""))
    assert yard.finding("wrong-tier", 1).severity == "deviation"


def test_what_an_entry_took_out_and_put_in_are_decided_apart(yard):
    yard.add().write(
        entry("2026-03-01", "nozzle", "3", "BAD-1", "BAD-2"), entry("2026-06-01", "nozzle", "3", "BAD-2", "EX-2611")
    )
    for finding in [each for each in yard.complete().result().findings if each.severity == "open"]:
        context = finding_edits.context_of(yard.result(), yard.survey)
        yard.apply(finding_edits.decide(context, finding, Decision(outcome="accepted", reason="Emergency repair")))
    assert yard.whole().verdict == "compliant"


def test_the_second_change_in_a_line_stays_open_until_it_is_confirmed(yard):
    import_book(yard.add(), IN_WORDS.format("", "Cyl 3 fuel nozzle renewed EX-2612; fuel pump renewed 9999"))
    confirm(yard, book(yard)[0])
    assert abbreviate(yard).whole().verdict == "incomplete"
    confirm(yard, next(each for each in book(yard) if each.unconfirmed))
    assert (yard.finding("unapproved-component").item, yard.finding("unapproved-component").cylinder) == ("pump", "3")


def test_a_line_whose_cylinder_has_changed_is_another_line(yard):
    import_book(yard.add(), IN_WORDS.format(3, "Fuel nozzle renewed EX-2612"))
    confirm(yard, book(yard)[0])
    for cylinder, unconfirmed in (("3", False), ("5", True)):
        import_book(yard, IN_WORDS.format(cylinder, "Fuel nozzle renewed EX-2612"), replace=True)
        assert [(each.cylinder, each.unconfirmed) for each in book(yard) if not each.removed] == [
            (cylinder, unconfirmed)
        ]


def test_a_deviation_put_right_between_surveys_is_one_finding(yard):
    yard.add().write(entry("2026-10-01", "timing", "3", "12.0", "13.4")).complete().find("timing", {"3": "13.4"})
    finalise(yard.workspace)
    yard.write(entry("2026-11-25", "timing", "3", "13.4", "12.0")).next_survey(LATER).complete()
    assert [each.until for each in yard.result().findings if each.severity != "note"] == [date(2026, 11, 25)]
