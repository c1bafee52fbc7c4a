"""Scenarios for regulation 13, the technical file, and what earlier surveys hand on."""

import sqlite3
from contextlib import closing
from datetime import date

from surveyor_app.domain.findings.decision import OwnFinding
from surveyor_app.domain.issuing.issued_report import IssuedReport
from surveyor_app.services.findings import finding_edits
from surveyor_app.services.issuing import finalising
from surveyor_app.services.owner.ship_status import status_of
from surveyor_app.services.ship import ship_edits
from surveyor_app.services.technical_file import file_edits
from tests.rules.severity.scenario import ScenarioList
from tests.support import TODAY, engine_file, finalise, with_engine

NEXT_YEAR = date(2027, 11, 10)

scenarios = ScenarioList()


def for_emergencies_only(yard):
    return yard.change(yard.engine(), installation=yard.engine().installation.replace(emergency_only=True))


def load(yard, file):
    yard.apply(file_edits.set_technical_file(yard.data, yard.engine(), file))
    return yard


def a_year_after_a_clean_survey(yard):
    finalise(yard.add().complete().workspace)
    return yard.next_survey(NEXT_YEAR)


@scenarios.raises("not-subject", "note")
def emergency_generator(yard):
    return for_emergencies_only(yard.add()).result().findings


@scenarios.raises("applicability-unknown", "open")
def no_construction_date(yard):
    return yard.add().change(yard.data.ship, constructed_on=None).result().findings


@scenarios.raises("exemption-new", "open")
def exempt_since_the_last_survey(yard):
    return for_emergencies_only(a_year_after_a_clean_survey(yard)).result().findings


@scenarios.raises("wrong-tier", "deviation")
def tier_i_engine_on_a_ship_of_2015(yard):
    return yard.add(with_engine(tier="I")).result().findings


@scenarios.raises("tier-iii-area", "deviation")
@scenarios.raises("tier-iii-area", "note", case="not-traded")
def tier_ii_engine_on_a_baltic_ship_of_2022(yard):
    return yard.add().change(yard.data.ship, constructed_on=date(2022, 3, 1), areas=("baltic",)).result().findings


@scenarios.raises("tier-iii-area", "open", case="ask-the-flag")
def no_contract_date_for_the_norwegian_sea(yard):
    yard.add().change(yard.data.ship, constructed_on=date(2026, 5, 1), areas=("norwegian-sea",))
    return yard.result().findings


@scenarios.raises("surveyor", "open")
def own_finding(yard):
    yard.add().apply(finding_edits.keep_own(yard.inspection(), OwnFinding(text="Seal broken on the rack")))
    return yard.result().findings


@scenarios.raises("outstanding", "deviation")
def wrong_nozzle_at_the_last_survey(yard):
    yard.add().find("nozzle", {"3": "NN-9000"}).decide("unrecorded-change", "accepted", reason="Entered now")
    return yard.next_survey(NEXT_YEAR).result().findings


@scenarios.raises("outstanding", "deviation", case="same-survey")
def wrong_nozzle_typed_over_in_a_revision(yard):
    yard.add().complete().find("nozzle", {"3": "NN-9000"})
    finalise(yard.decide("unrecorded-change", "accepted", reason="Entered now").workspace)
    yard.apply(finalising.correct(yard.workspace, yard.survey, "A slip of typing"))
    return yard.find("nozzle", {"3": "EX-2611"}).result().findings


@scenarios.raises("outstanding", "open", case="action")
def action_required_at_the_last_survey(yard):
    yard.add().find("cooler", {"": "no mark"})
    yard.decide("no-mark", "accepted", reason="The maker's letter was seen", action="Have it marked", due=NEXT_YEAR)
    return yard.next_survey(NEXT_YEAR).result().findings


@scenarios.raises("report-damaged", "open")
def last_report_damaged_on_disk(yard):
    a_year_after_a_clean_survey(yard)
    (report,) = yard.data.all(IssuedReport)
    copy = yard.workspace.path.with_name("damaged.ship")
    with closing(sqlite3.connect(yard.workspace.path)) as original, closing(sqlite3.connect(copy)) as damaged:
        original.backup(damaged)
        damaged.execute("UPDATE content SET data = ? WHERE sha256 = ?", (b"damaged", report.package))
        damaged.commit()
    return status_of(copy, NEXT_YEAR).last.findings


@scenarios.raises("evidence-lapsed", "open")
def file_of_another_engine_loaded(yard):
    return load(yard.add().answer_all(), with_engine(serial_number="6EX26-2000")).result().findings


@scenarios.raises("evidence-lapsed", "open", case="answer")
def certificate_number_changed_after_sighting(yard):
    file = engine_file().replace(approval={"eiapp_certificate": "EIAPP-77"})
    return load(yard.add().answer_all(), file).result().findings


@scenarios.raises("no-technical-file", "open")
def engine_without_a_file(yard):
    yard.apply(ship_edits.add_engine(yard.data, "Harbour generator"))
    return yard.result().findings


@scenarios.raises("file-being-edited", "open")
def editor_left_open(yard):
    yard.add().apply(file_edits.begin(yard.engine()))
    return yard.result().findings


@scenarios.raises("file-changed", "open")
def items_changed_since_the_last_survey(yard):
    wider_timing = engine_file().item_named("timing").replace(max=15)
    in_place_of_the_shim = {
        "id": "opening",
        "name": "Nozzle opening pressure",
        "parameter": "injection nozzle",
        "unit": "bar",
        "min": 440,
    }
    file = engine_file().replace(setting=[wider_timing, in_place_of_the_shim])
    return load(a_year_after_a_clean_survey(yard), file).result().findings


@scenarios.raises("file-changed", "open", case="engine")
def rating_changed_since_the_last_survey(yard):
    return load(a_year_after_a_clean_survey(yard), with_engine(rated_power_kw=2100)).result().findings


@scenarios.raises("file-incomplete", "note")
def files_with_every_kind_of_gap(yard):
    bare = with_engine(tier="III", concept="family")
    bare = bare.replace(component=(), setting=(), operating_value=(), test_bed=(), approval={})
    with_catalyst = with_engine(serial_number="6EX26-2000", devices=["SCR"])
    with_catalyst = with_catalyst.replace(setting=[item.replace(as_built=None) for item in with_catalyst.setting])
    return yard.add(bare).add(with_catalyst).whole().findings


@scenarios.raises("certified-over-limit", "open")
def certified_value_above_the_limit(yard):
    return yard.add(engine_file().replace(approval={"nox_g_kwh": "9.3"})).result().findings


def with_parent_data(g_kwh, **approval):
    test = engine_file().test_bed[0]
    test = test.replace(nox_g_h=[g_kwh * power for power in test.power_kw])
    return with_engine(test_cycles=["D2"]).replace(test_bed=[test], approval=approval)


@scenarios.raises("parent-data-differs", "open")
def parent_data_against_the_certificate(yard):
    return yard.add(with_parent_data(8, nox_g_kwh="7.5")).result().findings


@scenarios.raises("parent-data-differs", "open", case="over-limit")
def parent_data_above_the_limit(yard):
    return yard.add(with_parent_data(10)).result().findings


@scenarios.raises("no-record-book", "open")
def readiness_without_a_book(yard):
    return [point.finding for point in yard.add().workspace.readiness(TODAY).points]
