"""Scenarios for what a survey asks beyond the parameter check: evidence, excuses, answers and spot checks."""

from datetime import date

from surveyor_app.domain.survey.survey import SpotCheck
from surveyor_app.services.checklist import inspection_edits
from surveyor_app.services.record_book import book_edits
from tests.rules.severity.scenario import ScenarioList
from tests.support import engine_file, entry, finalise, seen

scenarios = ScenarioList()


def with_catalyst():
    urea = {
        "id": "urea",
        "name": "Urea use",
        "parameter": "selective catalytic reduction",
        "unit": "l/h",
        "load_percent": [50, 100],
        "min": [10, 20],
        "max": [14, 28],
    }
    return engine_file().replace(operating_value=[urea])


def answered_no(yard, question):
    assert question in [asked.question.id for asked in yard.result().asked]
    yard.apply(inspection_edits.answer(yard.inspection(), [question], reply="no", remark="Shown to the master."))
    return yard.result().findings


def spot_checked(yard, outlet_ppm):
    spot = SpotCheck(date="2026-10-01", load_percent="75", inlet_ppm="1000", outlet_ppm=outlet_ppm, least_percent="80")
    yard.add(with_catalyst()).apply(inspection_edits.record_spot_checks(yard.inspection(), [spot]))
    return yard.result().findings


def import_book(yard, *entries):
    yard.apply(book_edits.import_book(yard.data, yard.engine().id, entries, replace=True))
    return yard


@scenarios.raises("not-examined", "open")
@scenarios.raises("not-examined", "open", case="cylinders")
@scenarios.raises("not-examined", "open", case="document")
@scenarios.raises("not-examined", "open", case="question")
@scenarios.raises("not-examined", "open", case="identity")
def nothing_entered(yard):
    return yard.add().result().findings


@scenarios.raises("not-examined", "open", case="cylinder")
def one_pump_not_seen(yard):
    return yard.add().find("pump", dict.fromkeys("12356", "0417")).result().findings


@scenarios.raises("not-examined", "open", case="measurement")
def measurement_chosen_and_not_made(yard):
    return yard.add().change(yard.inspection(), route="simplified-measurement").result().findings


@scenarios.raises("waiver-not-allowed", "open")
def certificate_waived(yard):
    yard.add()
    yard.apply(inspection_edits.answer(yard.inspection(), ["eiapp-certificate"], reply="waived", remark="Ashore"))
    return yard.result().findings


@scenarios.raises("waiver-not-allowed", "open", case="identity")
def nameplate_waived(yard):
    return yard.add().change(yard.inspection(), identity_waiver="Painted over").result().findings


@scenarios.raises("waiver-not-allowed", "open", case="device")
def urea_use_waived(yard):
    return yard.add(with_catalyst()).examine("urea", waiver="The engine could not be run").result().findings


@scenarios.raises("no-full-cylinder", "open")
def timing_left_on_every_cylinder(yard):
    return yard.add().find("cooler", {"": "CAC-51"}).examine("timing", excuse="covered").result().findings


@scenarios.raises("no-full-cylinder", "open", case="initial")
def pumps_left_at_the_initial_survey(yard):
    yard.add().change(yard.survey, kind="initial").find("nozzle", {"1": "EX-2611"})
    return yard.examine("pump", waiver="Running").result().findings


@scenarios.raises("no-full-cylinder", "open", case="nothing-seen")
def everything_left(yard):
    return yard.add().leave_rest().result().findings


@scenarios.raises("no-full-cylinder", "open", case="no-items")
def file_without_items(yard):
    return yard.add(engine_file().replace(component=(), setting=(), operating_value=())).result().findings


@scenarios.raises("abbreviation-doubtful", "open")
def cylinders_left_after_a_wrong_nozzle(yard):
    yard.add().find("nozzle", {"2": "EX-2611", "3": "NN-9000"})
    return yard.examine("nozzle", excuse="covered").result().findings


@scenarios.raises("records-only", "open")
def cooler_seen_in_the_records(yard):
    yard.add().find("pump", {"1": "0417"}).find("cooler", {"": "CAC-51"})
    return yard.examine("cooler", seen="records").result().findings


@scenarios.raises("identity-mismatch", "open")
def other_serial_number_on_the_nameplate(yard):
    yard.add().apply(inspection_edits.record_identity(yard.inspection(), {"nameplate.serial_number": "6EX26-1043"}))
    return yard.result().findings


@scenarios.raises("document-missing", "open")
def technical_file_not_on_board(yard):
    return answered_no(yard.add(), "technical-file")


@scenarios.raises("work-not-recorded", "open")
def work_that_the_book_omits(yard):
    return answered_no(yard.add(), "maintenance-records")


@scenarios.raises("book-not-entered", "open")
def book_entered_in_part(yard):
    return answered_no(yard.add(), "book-entered")


@scenarios.raises("software-changed", "open")
def other_control_settings(yard):
    software = {"id": "ecs", "name": "Control software", "parameter": "other", "approved": ["4.2"], "as_built": "4.2"}
    return answered_no(yard.add(engine_file().replace(component=[software])), "software")


@scenarios.raises("device-not-working", "open")
def catalyst_bypassed(yard):
    return answered_no(yard.add(with_catalyst()), "device-working")


@scenarios.raises("reagent-not-monitored", "open")
def urea_not_metered(yard):
    return answered_no(yard.add(with_catalyst()), "reagent-metered")


@scenarios.raises("reagent-use", "open")
def too_little_urea_logged(yard):
    return answered_no(yard.add(with_catalyst()), "reagent-use")


@scenarios.raises("spot-checks-missing", "open")
def spot_checks_not_made(yard):
    return answered_no(yard.add(with_catalyst()), "spot-checks")


@scenarios.raises("calibration-expired", "open", case="question")
def gauge_out_of_calibration(yard):
    yard.add().apply(inspection_edits.record_readings(yard.inspection(), [seen("boost", "", "2.3", load_percent="75")]))
    return answered_no(yard, "gauges")


@scenarios.raises("spot-check-low", "deviation")
def catalyst_takes_out_too_little(yard):
    return spot_checked(yard, "300")


@scenarios.raises("unreadable-entry", "open", case="spot-check")
def spot_check_without_an_outlet_reading(yard):
    return spot_checked(yard, "")


@scenarios.raises("no-mark", "open", case="spare")
def spare_without_a_mark(yard):
    return yard.add().find("nozzle", {"1": "no mark"}).examine("nozzle", seen="spare").result().findings


@scenarios.raises("unreadable-mark", "open", case="spare")
def spare_with_a_worn_mark(yard):
    return yard.add().find("nozzle", {"1": "unreadable"}).examine("nozzle", seen="spare").result().findings


@scenarios.raises("unapproved-spare", "open")
def wrong_spare(yard):
    return yard.add().find("nozzle", {"1": "NN-9000"}).examine("nozzle", seen="spare").result().findings


@scenarios.raises("entry-removed", "open")
def surveyed_entry_gone_after_an_import(yard):
    import_book(yard.add(), entry("2026-01-27", "pump", "3", "0417", "0417", row=2))
    finalise(yard.complete().workspace)
    return import_book(yard.next_survey(date(2027, 11, 10))).result().findings


@scenarios.raises("entry-removed", "open", case="deviating")
@scenarios.raises("entry-removed", "note", case="harmless")
def new_entries_gone_after_an_import(yard):
    like_for_like = entry("2026-01-27", "pump", "3", "0417", "0417", row=2)
    wrong_nozzle = entry("2026-02-10", "nozzle", "3", "EX-2611", "NN-9000", row=3)
    import_book(yard.add(), like_for_like, wrong_nozzle)
    return import_book(yard).result().findings


@scenarios.raises("later-entries", "note")
def entry_between_two_surveys(yard):
    first = yard.survey
    yard.add().next_survey(date(2027, 11, 10)).write(entry("2027-03-01", "pump", "3", "0417", "0417"))
    return yard.workspace.result(first).findings
