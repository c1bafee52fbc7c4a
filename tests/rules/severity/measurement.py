"""Scenarios for a measurement on board: its result, inputs, conditions and instruments."""

from datetime import date

from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.measurement.analyser_worksheet import Worksheet
from surveyor_app.domain.measurement.equipment import Analyser
from tests.rules.severity.scenario import ScenarioList
from tests.support import Trial

scenarios = ScenarioList()


def findings_of(case):
    return Trial.of(case).run().findings


def surveyed(yard, trial):
    return yard.add(trial.file).measure(trial, as_it_is=True).result().findings


def with_nox_analyser(trial, **fields):
    nox, *others = trial.sheet.analyser
    return trial.with_sheet(analyser=[nox.replace(**fields), *others])


def with_instruments(trial, **fields):
    return trial.with_sheet(instrument=[instrument.replace(**fields) for instrument in trial.sheet.instrument])


def with_certified_value(trial, nox_g_kwh):
    return Trial(trial.file.replace(approval={"nox_g_kwh": nox_g_kwh}), trial.sheet, trial.readings)


@scenarios.raises("over-limit", "deviation")
def above_the_limit_and_its_allowance():
    return findings_of("core/measure-over")


@scenarios.raises("mode-over-cap", "note", case="on-board")
def tier_iii_mode_high_on_board():
    return findings_of("measure/tier-iii-on-board")


@scenarios.raises("tier-not-measured", "open")
def one_tier_of_two_measured(yard):
    trial = Trial.of().with_engine(other_tiers=("III",))
    return (
        yard.add(trial.file).measure(trial).change(yard.inspection(), route="simplified-measurement").result().findings
    )


@scenarios.raises("measurement-not-current", "open")
def tested_seven_weeks_before_the_survey(yard):
    return surveyed(yard, Trial.of().with_sheet(date=date(2026, 9, 30)))


@scenarios.raises("input-unusable", "open")
def cycle_that_the_engine_lacks():
    return Trial.of().with_sheet(cycle="E3").run().findings


@scenarios.raises("input-unusable", "open", case="reading")
def nox_reading_that_is_no_number():
    return Trial.of().with_cells(2, nox_dry_ppm="high").run().findings


@scenarios.raises("input-unusable", "open", case="blank")
def needed_readings_left_blank():
    return Trial.of().with_cells(2, nox_dry_ppm=None, barometer_kpa=None).run().findings


@scenarios.raises("reading-left-out", "note")
def left_out_of_no_mode():
    """No input gives this wording, since every reading belongs to a mode. So the finding is made directly."""
    return [rule_named("reading-left-out").finding(details={"cause": "this is not a number."})]


@scenarios.raises("reading-left-out", "note", case="reading")
def oxygen_reading_that_is_no_number():
    return Trial.of().with_cells(2, o2_dry_pct="fault").run().findings


@scenarios.raises("too-few-modes", "open")
def modes_that_weigh_one_half():
    return findings_of("measure/half-weight")


@scenarios.raises("too-few-modes", "open", case="c1")
def c1_without_idle():
    return findings_of("measure/c1-no-idle")


@scenarios.raises("approval-missing", "open")
def two_modes_without_approval():
    return findings_of("measure/two-modes-unapproved")


@scenarios.raises("approval-missing", "open", case="residual-fuel")
def residual_fuel_without_approval():
    return findings_of("measure/residual-unapproved")


@scenarios.raises("approval-missing", "open", case="power")
def generator_output_without_approval():
    trial = Trial.of().with_sheet(power="generator", generator_efficiency_pct=95)
    return trial.with_cells(power_kw=None, generator_kw=lambda mode: mode["power_kw"] * 0.95).run().findings


@scenarios.raises("fuel-not-analysed", "open")
def fuel_sample_still_at_the_laboratory():
    return Trial.of().with_sheet(fuel={"grade": "DM"}).run().findings


@scenarios.raises("humidity-out-of-range", "open")
def freezing_intake_air():
    return findings_of("measure/frost")


@scenarios.raises("humidity-approximate", "note")
def hot_charge_air():
    return Trial.of().with_cells(1, charge_air_temp_c=65).run().findings


@scenarios.raises("load-off-point", "open")
def power_off_the_load_point():
    return findings_of("measure/off-point")


@scenarios.raises("implausible-reading", "open")
def three_slips_in_three_modes():
    trial = Trial.of().with_cells(1, fuel_flow_kg_h=38).with_cells(2, nox_dry_ppm=8)
    return trial.with_cells(3, relative_humidity_pct="0.53").run().findings


@scenarios.raises("parameters-missing", "open")
def table_6_recorded_in_part(yard):
    return surveyed(yard, Trial.of().documented().with_cells(sea_temp_c=None).with_cells(2, turbo_speed_rpm=None))


@scenarios.raises("sampling-point", "open")
def probe_not_recorded_and_then_badly_placed(yard):
    trial = Trial.of().documented()
    not_recorded = surveyed(yard, trial.with_sheet(sampling={}))
    trial = trial.with_sheet(sampling={"pipe_diameter_m": "0.5", "after_outlet_m": 2, "before_exit_m": 1})
    yard.measure(trial.with_cells(5, exhaust_temp_c=150), as_it_is=True)
    return [*not_recorded, *yard.result().findings]


@scenarios.raises("fuel-flow-estimated", "note")
def bed_fuel_flow_with_its_error():
    return Trial.of("measure/test-bed-fuel").with_sheet(fuel_flow_error_pct=3).run().findings


@scenarios.raises("fuel-flow-estimated", "note", case="no-estimate")
def bed_fuel_flow_without_its_error():
    return Trial.of("measure/test-bed-fuel").with_sheet(fuel_flow_error_pct=None).run().findings


@scenarios.raises("gases-disagree", "note")
def too_little_oxygen():
    return Trial.of().with_cells(1, o2_dry_pct=8).run().findings


@scenarios.raises("gases-disagree", "note", case="high")
def too_much_oxygen():
    return Trial.of().with_cells(1, o2_dry_pct=14).run().findings


@scenarios.raises("consumption-unusual", "note")
def litres_entered_as_kilograms():
    return Trial.of().with_cells(1, fuel_flow_kg_h=450).run().findings


@scenarios.raises("consumption-unusual", "note", case="low")
def fuel_meter_bypassed():
    return Trial.of().with_cells(1, fuel_flow_kg_h=310).run().findings


@scenarios.raises("far-from-parent", "note")
def far_above_the_certified_value():
    return with_certified_value(Trial.of(), "6.5").run().findings


@scenarios.raises("far-from-parent", "note", case="low")
def far_below_the_certified_value():
    trial = Trial.of().with_cells(nox_dry_ppm=lambda mode: mode["nox_dry_ppm"] * 0.6)
    return with_certified_value(trial, "8.4").run().findings


@scenarios.raises("evidence-missing", "open")
def no_span_check_after_the_test():
    return with_nox_analyser(Trial.of(), span_after=None).run().findings


@scenarios.raises("evidence-missing", "open", case="instrument")
def instruments_without_calibration_dates():
    return with_instruments(Trial.of(), calibrated_on=None).run().findings


@scenarios.raises("calibration-expired", "open")
def analyser_calibrated_long_ago():
    return with_nox_analyser(Trial.of(), calibrated_on=date(2025, 1, 10)).run().findings


@scenarios.raises("calibration-expired", "open", case="after-test")
def analyser_calibrated_after_the_test():
    return with_nox_analyser(Trial.of(), calibrated_on=date(2026, 11, 25)).run().findings


@scenarios.raises("analyser-drift", "open")
def span_drifted():
    return findings_of("measure/drift")


@scenarios.raises("analyser-span", "open")
@scenarios.raises("analyser-range", "open")
def analysers_badly_set():
    return findings_of("measure/bad-analysers")


@scenarios.raises("analyser-check-failed", "open")
def sample_line_leaks():
    leakage = Worksheet(kind="leakage", day=date(2026, 11, 17), values={"leak": "0.1", "flow": "5"})
    return with_nox_analyser(Trial.of(), checks=[leakage]).run().findings


@scenarios.raises("analyser-type", "open")
def electrochemical_nox_sensor(yard):
    return surveyed(yard, with_nox_analyser(Trial.of().documented(), type="ECS"))


@scenarios.raises("analyser-type", "open", case="zirconium")
def zirconium_sensor_on_a_dual_fuel_engine(yard):
    trial = Trial.of("measure/dual-fuel").documented()
    return surveyed(yard, trial.with_sheet(analyser=[*trial.sheet.analyser, Analyser(gas="O2", type="ZRDO")]))


@scenarios.raises("analyser-span-gas", "open")
def span_gas_expired_and_too_weak(yard):
    return surveyed(yard, with_nox_analyser(Trial.of().documented(), span_gas_expires_on=date(2026, 1, 1), range=5000))


@scenarios.raises("instrument-details-missing", "open")
def only_the_calibrations_recorded(yard):
    return surveyed(yard, Trial.of())


@scenarios.raises("instrument-deviation", "open")
def instruments_less_accurate_than_permitted(yard):
    return surveyed(yard, with_instruments(Trial.of().documented(), deviation=9))
