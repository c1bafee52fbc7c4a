import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from surveyor_app.domain.ship.ship_data import Change
from surveyor_app.presentation.survey.survey_text import not_examined
from surveyor_app.rules.survey.judge_survey import judge_survey
from surveyor_app.services.checklist import inspection_edits
from surveyor_app.services.record_book import book_edits
from surveyor_app.services.ship import ship_edits
from tests.support import Trial, Yard, brief, engine_file, entry, with_engine


def leave_rest(yard, n=0):
    yard.apply(inspection_edits.waive_rest(yard.inspection(n), yard.result(n).items, "Running"))
    return brief(yard.result(n).findings)


def paperwork_only(yard, n):
    yard.complete(n).change(yard.inspection(n), observations=())


def test_one_cylinder_in_full_is_enough(yard):
    assert leave_rest(yard.add().complete(cylinders=["2"])) == []
    assert "Covered by cylinder 2 (2.3.10)" in yard.printed()


def test_cover_works_item_by_item_after_the_initial_survey(yard):
    yard.add().complete(cylinders=["2"]).find("pump", {"2": "", "3": "0417"})
    assert leave_rest(yard) == []
    assert brief(yard.change(yard.survey, kind="initial").result().findings) == [("no-full-cylinder", "open")]


@pytest.mark.parametrize(("concept", "expected"), [("family", []), ("individual", [("no-full-cylinder", "open")])])
def test_a_sister_in_full_covers_only_its_family(yard, concept, expected):
    yard.add(with_engine(concept=concept, family="F1")).complete()
    yard.apply(ship_edits.add_sister(yard.data, yard.engine(), "Sister", "S-2", "C-2"))
    paperwork_only(yard, 1)
    assert leave_rest(yard, 1) == expected
    assert yard.engine(1).technical_file.items == yard.engine().technical_file.items


def test_two_sisters_cannot_rest_on_each_other(yard):
    for serial in ("S-1", "S-2"):
        yard.add(with_engine(concept="family", family="F1", serial_number=serial))
    for n in (0, 1):
        paperwork_only(yard, n)
    assert leave_rest(yard, 0) == leave_rest(yard, 1) == [("no-full-cylinder", "open")]


def test_one_method_of_a_parameter_can_suffice(yard):
    yard.add().complete()
    yard.change(yard.inspection(), observations=tuple(o for o in yard.inspection().observations if not o.load_percent))
    assert leave_rest(yard) == [] and "Covered by method 1.8.1" in not_examined(yard.result())[0]


def test_a_spare_stands_for_the_fitted_parts_but_ends_no_deviation(yard):
    yard.add().complete().find("nozzle", dict.fromkeys("23456", "")).examine("nozzle", seen="spare")
    assert yard.result().verdict == "compliant" and "On a spare" in yard.printed()
    assert yard.write(entry("2026-01-27", "nozzle", "1", "EX-2611", "NN-9000")).result().verdict == "non-compliant"


def test_a_wrong_spare_is_a_finding(yard):
    yard.add().complete().examine("cooler", seen="spare").find("cooler", {"": "CAC-99"})
    assert brief(yard.result().findings) == [("no-full-cylinder", "open"), ("unapproved-spare", "open")]


def test_records_do_not_stand_for_a_part_that_can_be_seen(yard):
    assert brief(yard.add().complete().examine("cooler", seen="records").result().findings) == [
        ("records-only", "open")
    ]


@pytest.mark.parametrize(
    ("typed", "rule"), [("no mark", "no-mark"), ("Unreadable", "unreadable-mark"), ("", "not-examined")]
)
def test_a_missing_mark_is_not_the_same_as_not_looking(yard, typed, rule):
    assert brief(yard.add().complete().find("cooler", {"": typed}).result().findings) == [(rule, "open")]


@pytest.fixture(scope="module")
def compliant(tmp_path_factory):
    made = Yard(tmp_path_factory.mktemp("ship") / "test.ship").add().complete()
    assert made.result().verdict == "compliant"
    yield made
    made.workspace.close()


def verdict_with(yard, edit):
    changed = yard.data.changed([Change(None, record) for record in edit.put])
    return judge_survey(changed, yard.survey).verdict


ANYTHING = st.text(max_size=12) | st.sampled_from(
    ["", " ", "-", "nan", "inf", "0", "n/a", "OK", "417", "EX-261", "1e99", "="]
)


@given(data=st.data(), text=ANYTHING, how=st.sampled_from(["engine", "spare", "records"]))
def test_no_blank_unknown_or_unapproved_value_is_compliant(compliant, data, text, how):
    file = compliant.engine().technical_file
    item = data.draw(st.sampled_from(file.tracked))
    assume(not any(character.isdigit() for character in text) or item.kind == "component")
    edit = inspection_edits.record_found(compliant.inspection(), item, dict.fromkeys(file.positions(item), text))
    assert verdict_with(compliant, inspection_edits.examine(edit.put[0], [item], seen=how)) != "compliant"


@given(data=st.data(), text=ANYTHING)
def test_no_entry_with_a_spoilt_cell_is_compliant(compliant, data, text):
    good = entry("2026-01-27", "pump", "3", "0417", "0417")
    key = data.draw(st.sampled_from(["date", "item", "new"]))
    assume(not engine_file().item_named(text))
    add = lambda each: book_edits.add_entry(compliant.data, compliant.engine().id, each)  # noqa: E731
    assert verdict_with(compliant, add(good)) == "compliant"
    assert verdict_with(compliant, add(good.replace(**{key: text}))) != "compliant"


@given(offset=st.decimals("0.001", 1000, places=3), above=st.booleans())
def test_no_setting_outside_its_range_is_compliant(compliant, offset, above):
    timing = engine_file().item_named("timing")
    value = timing.max + offset if above else timing.min - offset
    edit = inspection_edits.record_found(compliant.inspection(), timing, {"4": str(value)})
    assert verdict_with(compliant, edit) == "non-compliant"


@given(data=st.data(), reply=st.sampled_from([None, "no", "waived"]))
def test_no_unanswered_question_is_compliant(compliant, data, reply):
    question = data.draw(st.sampled_from([each.question.id for each in compliant.result().asked]))
    assert (
        verdict_with(compliant, inspection_edits.answer(compliant.inspection(), [question], reply=reply)) != "compliant"
    )


def test_a_deviation_that_the_book_omits_puts_the_other_cylinders_in_doubt(yard):
    yard.add().complete(cylinders=["2"]).find("nozzle", {"3": "NN-9000"})
    yard.apply(inspection_edits.waive_rest(yard.inspection(), [i for i in yard.result().items if not i.done], "Shut"))
    yard.measure(Trial.of()).decide("unrecorded-change", "accepted", reason="Entered now")
    assert [(f.rule, f.severity) for f in yard.result().findings if f.severity != "note"] == [
        ("abbreviation-doubtful", "open")
    ]
    yard.find("nozzle", dict.fromkeys("1456", "EX-2611"))
    assert yard.result().verdict == "compliant"
    assert yard.printed().count("1 deviation was found and settled") == 2
