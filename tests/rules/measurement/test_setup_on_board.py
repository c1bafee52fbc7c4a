from datetime import date

import pytest

from surveyor_app.domain.errors import InputError
from surveyor_app.domain.findings.finding import Verdict
from surveyor_app.domain.measurement.equipment import Analyser, Instrument
from surveyor_app.presentation.findings.finding_text import message_of
from surveyor_app.services.measurement import measurement_edits
from surveyor_app.services.user_data import instrument_list, preferences
from tests.support import Trial, brief, with_engine


def analyser(**fields):
    return lambda t: t.with_sheet(analyser=[t.sheet.analyser[0].replace(**fields), *t.sheet.analyser[1:]])


def instrument(name, **fields):
    return lambda t: t.with_sheet(
        instrument=[i.replace(**fields) if i.measures == name else i for i in t.sheet.instrument]
    )


def sampling(**fields):
    return lambda t: t.with_sheet(sampling=t.sheet.sampling.replace(**fields))


@pytest.mark.parametrize(
    ("change", "rule"),
    [
        (lambda t: t, None),
        (lambda t: t.with_cells(2, turbo_speed_rpm=None), "parameters-missing"),
        (lambda t: t.with_cells(2, sea_temp_c=None), None),
        (lambda t: t.with_cells(sea_temp_c=None), "parameters-missing"),
        (lambda t: t.with_cells(1, hc_wet_ppmc=50, exhaust_temp_c=189), "sampling-point"),
        (lambda t: t.with_cells(1, hc_wet_ppmc=None, exhaust_temp_c=70), None),
        (sampling(after_outlet_m="4.99"), "sampling-point"),
        (sampling(before_exit_m="1.49"), "sampling-point"),
        (sampling(pipe_diameter_m="0.1", before_exit_m="0.49"), "sampling-point"),
        (sampling(after_outlet_m=None), "sampling-point"),
        (sampling(after_outlet_m=1, approval="A/7"), None),
        (analyser(type="ECS"), "analyser-type"),
        (analyser(type="NDUV", approval="A/8"), None),
        (analyser(type=""), "instrument-details-missing"),
        (analyser(span_gas_expires_on=date(2026, 1, 1)), "analyser-span-gas"),
        (analyser(range=20000), "analyser-span-gas"),
        (instrument("fuel flow", deviation=4), None),
        (instrument("fuel flow", deviation="4.1"), "instrument-deviation"),
        (instrument("fuel flow", deviation=4, deviation_of="reading"), None),
        (instrument("pressure", deviation="0.1", deviation_of="maximum"), "instrument-deviation"),
        (instrument("humidity", deviation=None), "instrument-details-missing"),
    ],
)
def test_what_a_survey_adds(yard, change, rule):
    result = yard.add().measure(change(Trial.of().documented()), as_it_is=True).result().measurement
    assert brief(result.findings) == ([(rule, "open")] if rule else [])


def test_an_excess_stays_open_while_the_setup_is_not_recorded(yard):
    trial = Trial.of("core/measure-over")
    found = brief(yard.add(trial.file).measure(trial, as_it_is=True).result().measurement.findings)
    assert ("over-limit", "open") in found


def test_zirconium_is_barred_on_a_dual_fuel_engine(yard):
    trial = Trial.of("measure/dual-fuel").documented()
    trial = trial.with_sheet(analyser=[*trial.sheet.analyser, Analyser(gas="O2", type="ZRDO", approval="A/9")])
    assert yard.add(trial.file).measure(trial, as_it_is=True).finding("analyser-type").item == "O2"


def test_one_tier_measured_leaves_the_other_open(yard):
    yard.add(with_engine(other_tiers=("III",))).measure(Trial.of()).change(
        yard.inspection(), route="simplified-measurement"
    )
    assert "Tier III" in message_of(yard.finding("tier-not-measured"))


def test_a_provisional_result_turns_final_with_the_analysis(yard):
    trial = Trial.of()
    yard.add().measure(trial.with_sheet(fuel={"grade": "DM"}))
    assert yard.result().measurement.provisional
    assert "Provisional" in yard.printed()
    test = yard.inspection().measurement
    yard.apply(measurement_edits.set_sheet(yard.inspection(), test.sheet.replace(fuel=trial.sheet.fuel)))
    assert yard.result().measurement.verdict is Verdict.COMPLIANT
    printed = yard.printed()
    assert "Provisional" not in printed
    assert all(words in printed for words in ("Annex: the working", "How sure the result is", "Other gases"))


def test_an_older_calibration_never_replaces_a_newer():
    for day in (date(2026, 9, 1), date(2025, 9, 1)):
        instrument_list.keep(Instrument(measures="speed", name="Tacho 7", calibrated_on=day))
    assert instrument_list.with_saved_details(Instrument(measures="speed")).calibrated_on == date(2026, 9, 1)


def test_a_damaged_list_of_instruments_is_left_alone():
    path = preferences.home() / "instruments.json"
    path.write_text("{half", "utf-8")
    with pytest.raises(InputError, match="damaged"):
        instrument_list.keep(Instrument(measures="speed", name="Tacho 7"))
    assert path.read_text("utf-8") == "{half"
