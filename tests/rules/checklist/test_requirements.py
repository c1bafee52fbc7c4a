"""What may excuse what, and when evidence lapses."""

import pytest

from surveyor_app.domain.checklist.requirement import Proof, count_items
from surveyor_app.domain.errors import InvalidField
from surveyor_app.services.checklist import inspection_edits
from surveyor_app.services.ship import ship_edits
from tests.support import Trial, brief, engine_file, entry, pdf_pages, with_engine

INSIDE = ("nozzle", "pump", "cam", "head", "piston", "shim", "turbocharger")


def unsee(yard, *item_ids, n=0):
    kept = [each for each in yard.inspection(n).observations if each.item not in item_ids]
    yard.apply(inspection_edits.record_readings(yard.inspection(n).replace(observations=kept), []))
    return yard


def rules_of(yard, n=0):
    return [rule for rule, _ in brief(yard.result(n).findings)]


def sisters(yard, **second):
    yard.add(with_engine(concept="family", family="F1")).complete()
    yard.add(with_engine(**{"concept": "family", "family": "F1", "serial_number": "S-2"} | second)).complete(1)
    return unsee(yard, *(item.id for item in engine_file().items), n=1)


def test_an_ordinary_annual_survey_opens_nothing_and_passes(yard):
    unsee(yard.add().complete(cylinders=["1"]), *INSIDE, "boost").leave_rest(reason="The engine could not be run")
    assert yard.whole().verdict == "compliant"
    assert count_items(yard.result().requirements) == (2, 7, 1, 0)
    assert "2 seen, 7 on records, 1 excused" in pdf_pages(yard.pdf())[0]
    assert rules_of(yard.change(yard.survey, kind="initial")) == ["no-full-cylinder"]


def test_records_need_one_item_seen(yard):
    unsee(yard.add().complete(), *(item.id for item in engine_file().items)).leave_rest(reason="No time")
    assert rules_of(yard) == ["no-full-cylinder"]
    with pytest.raises(InvalidField):
        yard.decide("no-full-cylinder", "accepted", reason="No time")


def test_a_part_that_the_book_puts_in_doubt_does_not_simply_rest_on_it(yard):
    unsee(yard.add().complete(), "turbocharger", "boost").leave_rest()
    yard.write(entry("2026-03-01", "turbocharger", "", "TC-99", "TC-88-A"))
    yard.decide("unrecorded-change", "accepted", reason="Explained")
    assert rules_of(yard.decide("unapproved-component", "accepted", reason="Explained")) == ["abbreviation-doubtful"]


@pytest.mark.parametrize("found", ["COPY-9", "unreadable", "no mark"])
def test_a_cylinder_covers_only_what_it_had_in_order_as_found(yard, found):
    yard.add().complete(cylinders=["1"]).leave_rest().find("nozzle", {"1": found})
    if found == "COPY-9":
        yard.decide("unapproved-component", "put-right", value="EX-2611")
    assert "no-full-cylinder" in rules_of(yard)


@pytest.mark.parametrize(
    ("second", "covered"),
    [
        ({}, True),
        ({"family": "f 1"}, True),
        ({"family": "F2"}, False),
        ({"family": ""}, False),
        ({"manufacturer": "Other Maker"}, False),
        ({"serial_number": "6EX26-1042"}, False),
    ],
)
def test_a_sister_has_the_same_maker_and_family(yard, second, covered):
    assert (sisters(yard, **second).leave_rest(1).result(1).verdict == "compliant") == covered


def test_cover_lapses_with_what_it_rested_on(yard):
    sisters(yard).leave_rest(1).find("cooler", {"": "CAC-99"})
    assert rules_of(yard, 1) == ["no-full-cylinder"]
    assert yard.finding("no-full-cylinder", 1).facts["names"] == ["Charge air cooler"]


@pytest.mark.parametrize(
    "question", ["eiapp-certificate", "technical-file", "record-book", "book-entered", "reagent-use"]
)
def test_nothing_excuses_an_essential_point(yard, question):
    yard.add(with_engine(devices=["SCR"])).complete()
    yard.apply(inspection_edits.answer(yard.inspection(), [question], reply="waived", remark="No time"))
    assert rules_of(yard) == ["waiver-not-allowed"]
    yard.apply(inspection_edits.answer(yard.inspection(), [question], reply="no"))
    with pytest.raises(InvalidField):
        yard.decide(rules_of(yard)[0], "accepted", reason="It will be sent")


def test_a_device_is_checked_under_any_method(yard):
    urea = {"id": "urea", "name": "Urea use", "parameter": "SCR", "unit": "l/h", "load_percent": [50], "min": [10]}
    yard.add(engine_file().replace(operating_value=[urea])).complete().measure(Trial.of())
    yard.change(yard.inspection(), route="simplified-measurement")
    assert yard.whole().verdict == "compliant" and "reagent-use" in [each.question.id for each in yard.result().asked]
    assert rules_of(unsee(yard, "urea")) == ["not-examined"]
    assert rules_of(yard.leave_rest()) == ["waiver-not-allowed"]


@pytest.mark.parametrize("word", ["N/A", "none", "Pending", "-", "?", "(tbc)"])
def test_a_placeholder_is_no_reason_and_no_signature(yard, word):
    yard.add().complete().write(entry("2026-01-27", "pump", "3", "0417", "0417", signed_by=word))
    with pytest.raises(InvalidField):
        yard.decide("unsigned-entry", "accepted", reason=word)


def test_an_emergency_generator_is_exempt_whatever_its_book_says(yard):
    yard.add().write(entry("2026-01-27", "nozzle", "3", "EX-2611", "COPY-9"))
    yard.change(yard.engine(), installation=yard.engine().installation.replace(emergency_only=True))
    assert yard.result().exempt and yard.result().requirements == () and "Exempt" in pdf_pages(yard.pdf())[0]


def test_evidence_lapses_when_another_engines_file_is_loaded(yard):
    yard.add().complete().load_file(with_engine(serial_number="N-1"))
    assert "evidence-lapsed" in rules_of(yard)
    with pytest.raises(InvalidField, match="nameplate"):
        yard.decide("evidence-lapsed", "accepted", reason="A slip")
    read = dict.fromkeys(("nameplate.serial_number", "certificate.serial_number"), "N-1")
    yard.apply(inspection_edits.record_identity(yard.inspection(), read))
    assert rules_of(yard) == ["evidence-lapsed"]
    assert yard.decide("evidence-lapsed", "accepted", reason="A slip").whole().verdict == "compliant"


def test_an_answer_lapses_when_what_it_is_about_changes(yard):
    yard.add().complete().import_book(entry("2026-01-27", "pump", "3", "0417", "0417"))
    assert [f.item for f in yard.result().findings if f.counts] == ["book-entered"]
    timing, shim = engine_file().setting
    yard.answer_all().load_file(engine_file().replace(setting=[timing.replace(max=16), shim]))
    assert [f.item for f in yard.result().findings if f.counts] == ["technical-file", "amendments"]
    assert yard.load_file(engine_file()).whole().verdict == "compliant"
    yard.apply(ship_edits.rename_engine(yard.data, yard.engine(), "Generator 1"))
    assert yard.whole().verdict == "compliant"


def test_a_sisters_reading_must_be_within_this_engines_band(yard):
    (boost,) = engine_file().operating_value
    lower = boost.replace(min=[0.1, 0.5, 1, 1.5], max=[0.3, 0.9, 1.4, 2])
    sisters(yard).load_file(yard.engine(1).technical_file.replace(operating_value=[lower]), 1).leave_rest(1)
    proofs = {each.subject: each.proof for each in yard.result(1).requirements}
    assert (proofs["cooler"], proofs["boost"]) == (Proof.SISTER, Proof.OTHER_METHOD)
