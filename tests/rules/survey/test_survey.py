from surveyor_app.domain.survey.survey import SpotCheck
from surveyor_app.presentation.findings.finding_text import message_of
from surveyor_app.presentation.survey.survey_text import not_examined
from surveyor_app.services.checklist import inspection_edits
from surveyor_app.services.ship import ship_edits
from tests.support import brief, engine_file, entry, seen


def test_nothing_entered_is_incomplete(yard):
    assert yard.add().result().verdict == "incomplete"


def test_everything_examined_and_in_order_is_compliant(yard):
    assert brief(yard.add().complete().result().findings) == []


def test_one_blank_cylinder_needs_a_reason(yard):
    yard.add().complete().find("pump", {"4": ""})
    assert brief(yard.result().findings) == [("not-examined", "open")]
    yard.examine("pump", waiver="Running")
    assert yard.result().verdict == "compliant"
    assert not_examined(yard.result()) == ("Injection pump, cylinder 4 — Covered by cylinder 1 (2.3.10). Running",)


def test_a_waiver_does_not_hide_a_deviation_in_the_book(yard):
    yard.add().complete().find("nozzle", {"3": ""}).examine("nozzle", waiver="Running")
    assert yard.write(entry("2026-01-27", "nozzle", "3", "EX-2611", "NN-9000")).result().verdict == "non-compliant"


def test_a_document_is_waived_only_with_a_reason(yard):
    yard.add().complete()
    yard.apply(inspection_edits.answer(yard.inspection(), ["parameter-list"], reply="waived"))
    assert yard.result().verdict == "incomplete"
    yard.apply(inspection_edits.answer(yard.inspection(), ["parameter-list"], remark="Part of the technical file"))
    assert yard.result().verdict == "compliant"


def test_a_missing_document_is_a_finding(yard):
    yard.add().complete()
    yard.apply(inspection_edits.answer(yard.inspection(), ["technical-file"], reply="no"))
    assert brief(yard.result().findings) == [("document-missing", "open")]


def test_an_engine_with_no_technical_file_holds_the_ship_back(yard):
    yard.add().complete().apply(ship_edits.add_engine(yard.data, "Harbour generator"))
    assert yard.whole().verdict == "incomplete"


def test_the_measurement_route_needs_a_measurement(yard):
    yard.add().complete().apply(ship_edits.change(yard.inspection(), route="simplified-measurement"))
    assert yard.answer_all().result().verdict == "incomplete"


def test_the_nameplate_is_held_against_the_technical_file(yard):
    yard.add().complete()
    power = f"{engine_file().engine.rated_power_kw / 1000} MW"
    yard.apply(inspection_edits.record_identity(yard.inspection(), {"nameplate.rated_power_kw": power}))
    assert yard.result().verdict == "compliant"
    yard.apply(inspection_edits.record_identity(yard.inspection(), {"certificate.serial_number": "999"}))
    assert brief(yard.result().findings) == [("identity-mismatch", "open")]


def test_what_the_technical_file_lacks_is_noted(yard):
    assert "test data for D2 and E2 (2.4.1.5)" in message_of(
        yard.add(engine_file().replace(test_bed=())).finding("file-incomplete")
    )


def test_work_that_the_book_omits_is_a_finding(yard):
    yard.add().complete().apply(inspection_edits.answer(yard.inspection(), ["maintenance-records"], reply="no"))
    assert brief(yard.result().findings) == [("work-not-recorded", "open")]


def with_scr():
    urea = {"id": "urea", "name": "Urea use", "parameter": "selective catalytic reduction", "unit": "l/h"}
    return engine_file().replace(operating_value=[urea | {"load_percent": [50, 100], "min": [10, 20], "max": [14, 28]}])


def test_reagent_use_over_a_running_time_is_held_against_the_range(yard):
    yard.add(with_scr()).complete()
    assert {"device-working", "reagent-use", "spot-checks"} <= {each.question.id for each in yard.result().asked}
    for used, verdict in (("1500", "compliant"), ("1499", "non-compliant")):  # at 75 % the band is 15 to 21 l/h
        reading = seen("urea", "", used, load_percent="75", hours="100", id="reading")
        yard.apply(inspection_edits.record_readings(yard.inspection(), [reading]))
        assert yard.result().verdict == verdict


def test_a_spot_check_below_the_required_reduction_is_a_deviation(yard):
    yard.add(with_scr()).complete()
    for outlet, verdict in (("200", "compliant"), ("201", "non-compliant"), ("", "incomplete")):
        spot = SpotCheck(date="2026-10-01", load_percent="75", inlet_ppm="1000", outlet_ppm=outlet, least_percent="80")
        yard.apply(inspection_edits.record_spot_checks(yard.inspection(), [spot]))
        assert yard.result().verdict == verdict
    assert "Spot checks of the catalyst (appendix" in yard.printed()


def test_control_software_is_asked_about(yard):
    software = {"id": "ecs", "name": "Control software", "parameter": "other", "approved": ["4.2"], "as_built": "4.2"}
    yard.add(engine_file().replace(component=[software])).complete()
    yard.apply(inspection_edits.answer(yard.inspection(), ["software"], reply="no"))
    assert brief(yard.result().findings) == [("software-changed", "open")]
