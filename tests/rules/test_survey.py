from surveyor_app.services import inspection_edits, ship_edits
from tests.support import brief, entry


def test_nothing_entered_is_incomplete(yard):
    assert yard.add().result().verdict == "incomplete"


def test_everything_examined_and_in_order_is_compliant(yard):
    assert brief(yard.add().complete().result().findings) == []


def test_one_blank_cylinder_needs_a_reason(yard):
    yard.add().complete().find("pump", {"4": ""})
    assert brief(yard.result().findings) == [("not-examined", "open")]
    yard.examine("pump", waiver="Running")
    assert yard.result().verdict == "compliant"
    assert yard.result().not_examined == ("Injection pump, cylinder 4 — Running",)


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
