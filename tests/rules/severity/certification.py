"""Scenarios for certification work: the chapter 5 test, and families and groups."""

from surveyor_app.domain.certification.certification import Certification, member_details
from surveyor_app.domain.ship.ship import Engine, Ship
from surveyor_app.domain.ship.ship_data import ShipData
from surveyor_app.domain.survey.survey import Inspection, Measurement, Survey
from surveyor_app.rules.survey.judge_survey import judge_survey
from tests.rules.severity.scenario import ScenarioList
from tests.support import TODAY, Trial, with_engine

scenarios = ScenarioList()


def certified(file, test=None, members=(), **details):
    engine = Engine(name="Engine 1", position=0, technical_file=file)
    holder = Survey(kind="initial", date=TODAY, certification=True)
    work = Inspection(
        id=f"{holder.id}:{engine.id}",
        survey_id=holder.id,
        engine_id=engine.id,
        measurement=test,
        certification=Certification(details=details, members=members),
    )
    return judge_survey(ShipData.of([Ship(name="Works"), engine, holder, work]), holder).findings


def on_the_bed(case="core/measure-within"):
    """Return the measurement as a chapter 5 test that has all its records."""
    trial = Trial.of(case).documented().with_sheet(survey="pre-certification")
    instruments = []
    for instrument in trial.sheet.instrument:
        if instrument.measures == "pressure":
            instrument = instrument.replace(deviation_of="absolute")
        instruments.append(instrument)
    return trial.with_sheet(instrument=instruments).with_cells(inlet_depression_kpa=2, back_pressure_kpa=3)


def certified_by(trial, **details):
    test = Measurement(sheet=trial.sheet, readings=trial.readings)
    return certified(trial.file, test, **({"max_inlet": "2", "max_back": "3"} | details))


def member(**differences):
    usual = {
        "name": "8EX26",
        "nox": "8.0",
        "cylinders": "8",
        "bore": "260",
        "stroke": "380",
        "power": "320",
        "speed": "900",
    }
    for detail in member_details():
        if detail.options:
            usual[detail.key] = detail.options[0]
        else:
            usual.setdefault(detail.key, "Standard")
    return usual | differences


def parent(**differences):
    return member(name="6EX26", parent="Yes", nox="8.5", cylinders="6") | differences


def family(*members):
    return certified(with_engine(concept="family"), members=members)


def group(*members):
    return certified(with_engine(concept="group"), members=members)


@scenarios.raises("not-examined", "open", case="bed-test")
@scenarios.raises("not-examined", "open", case="family")
def nothing_entered():
    return family()


@scenarios.raises("over-limit", "deviation", case="no-allowance")
def above_the_limit_on_the_bed():
    return Trial.of("certify/no-allowance").run().findings


@scenarios.raises("over-limit", "deviation", case="other-cycle")
def within_on_d2_and_above_on_e2():
    """Mode 1 weighs 0.05 in D2 and 0.2 in E2."""
    trial = on_the_bed().with_cells(nox_dry_ppm=lambda mode: mode["nox_dry_ppm"] * 0.95)
    return certified_by(trial.with_cells(1, nox_dry_ppm=1500))


@scenarios.raises("mode-over-cap", "deviation")
def tier_iii_mode_high_on_the_bed():
    return Trial.of("certify/mode-cap").run().findings


@scenarios.raises("borderline", "open")
def verdict_turns_on_rounding():
    return Trial.of("certify/borderline").run().findings


@scenarios.raises("too-few-modes", "open", case="on-bed")
def two_modes_not_run():
    return certified_by(on_the_bed().only(1, 2, 3))


@scenarios.raises("not-for-a-family", "open")
def family_tested_on_board():
    return certified_by(on_the_bed().with_sheet(venue="on-board").with_engine(concept="family"))


@scenarios.raises("test-condition", "open")
def hot_test_cell():
    return Trial.of("certify/hot-test-cell").run().findings


@scenarios.raises("load-off-point", "open", case="on-bed")
def torque_off_the_load_point():
    return Trial.of("certify/torque").run().findings


@scenarios.raises("intake-exhaust-condition", "open")
def back_pressure_too_low():
    return certified_by(on_the_bed(), max_back="5")


@scenarios.raises("intake-exhaust-condition", "open", case="missing")
def back_pressure_not_specified():
    return certified_by(on_the_bed(), max_back="")


@scenarios.raises("intermediate-speed", "open")
def intermediate_speed_away_from_maximum_torque():
    trial = on_the_bed("measure/c1")
    return certified_by(trial, max_torque_speed=str(trial.file.engine.intermediate_speed_rpm + 50))


@scenarios.raises("intermediate-speed", "open", case="no-curve")
def intermediate_speed_high_without_a_torque_curve():
    trial = on_the_bed("measure/c1")
    return certified_by(trial.with_engine(intermediate_speed_rpm=trial.file.engine.rated_speed_rpm * 8 / 10))


@scenarios.raises("other-cycle", "open")
def e3_wanted_from_a_d2_test():
    return certified_by(on_the_bed().with_engine(test_cycles=("D2", "E3")))


@scenarios.raises("certificate-differs", "open")
def certificate_lower_than_the_test():
    trial = on_the_bed().with_engine(test_cycles=["D2"])
    return certified_by(Trial(trial.file.replace(approval={"nox_g_kwh": "8.2"}), trial.sheet, trial.readings))


@scenarios.raises("family-not-stated", "open")
def member_with_blanks():
    return family(parent(), member(cooling="", bore=""))


@scenarios.raises("family-not-stated", "open", case="unnamed")
def member_without_a_name():
    return family(parent(), member(name=""))


@scenarios.raises("family-differs", "deviation")
def member_cooled_by_air():
    return family(parent(), member(cooling="Air"))


@scenarios.raises("family-differs", "open", case="cylinders")
def six_and_eight_cylinders_with_a_catalyst():
    return family(parent(after_treatment="Reduction catalyst"), member(after_treatment="Reduction catalyst"))


@scenarios.raises("family-differs", "deviation", case="displacement")
def member_with_much_larger_cylinders():
    return family(parent(), member(bore="320"))


@scenarios.raises("group-differs", "deviation")
def group_that_differs_in_three_criteria():
    return group(parent(), member(charging="Pulsating", bore="265", power="340"))


@scenarios.raises("group-differs", "open", case="one")
def group_that_differs_in_one_criterion():
    return group(parent(), member(charging="Pulsating"))


@scenarios.raises("wrong-parent", "deviation")
def member_emits_more_than_the_parent():
    return family(parent(), member(nox="8.9"))


@scenarios.raises("wrong-parent", "open", case="not-one")
def two_parents():
    return family(parent(), member(parent="Yes"))


@scenarios.raises("family-limit", "open")
@scenarios.raises("family-limit", "deviation", case="exceeded")
def fast_member_lowers_the_limit():
    """Tier II allows 9.2 g/kWh at the file's 900 rpm, and 8.2 at 1500 rpm."""
    return family(parent(), member(speed="1500"))
