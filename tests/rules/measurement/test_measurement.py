import math
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from surveyor_app.domain.findings.finding import Severity, Verdict
from surveyor_app.domain.measurement.readings import ModeReadings
from surveyor_app.presentation.findings.finding_text import message_of
from surveyor_app.presentation.measurement.sheet_labels import SURVEY_KIND_LABELS
from surveyor_app.presentation.measurement.uncertainty_text import contribution_name
from tests.atom_balance import burn, saturation_kpa
from tests.support import Trial


def burnt(excess_air, humidity, method, nox_g_kwh=8.0, **fuel):
    """Readings made by the atom balance, for an engine with no cooler at the reference air temperature."""
    trial = Trial.of().with_engine(charge_air_cooler=False)
    shares = {"carbon": 86.4, "hydrogen": 13.6, "oxygen": 0.0} | {k: v for k, v in fuel.items() if k != "kind"}
    analysis = {f"{name}_pct": str(share) for name, share in shares.items()} | {"nitrogen_pct": 0}
    gas = burn(300, excess_air, humidity, **shares)
    cells = {
        "power_kw": 1500,
        "speed_rpm": 720,
        "fuel_flow_kg_h": 300,
        "air_flow_wet_kg_h": gas.wet_air_kg_h,
        "exhaust_flow_kg_h": gas.mass_kg_h,
        "co2_dry_pct": gas.co2_dry_pct,
        "o2_dry_pct": gas.o2_dry_pct,
        "nox_dry_ppm": gas.nox_dry_ppm(nox_g_kwh * 1500),
        "intake_temp_c": 35,
        "barometer_kpa": 101.3,
        "humidity_g_kg": humidity,
    }
    readings = tuple(ModeReadings(mode=n, cells={k: f"{v:.6f}" for k, v in cells.items()}) for n in range(1, 6))
    sheet = trial.sheet.replace(
        exhaust_flow=method, fuel=analysis | {"grade": "DM", "kind": fuel.get("kind", "fuel oil")}
    )
    return gas, Trial(trial.file, sheet, readings).run()


@given(st.floats(1.8, 6), st.floats(0, 30), st.sampled_from(["carbon-balance", "air-and-fuel", "direct"]))
def test_every_route_agrees_with_the_atom_balance(excess_air, humidity, method):
    gas, result = burnt(excess_air, humidity, method)
    mode = result.modes[0]
    assert mode.value("q_mew") == pytest.approx(gas.mass_kg_h, rel=0.01)
    assert mode.value("k_wr") == pytest.approx(gas.wet_over_dry, rel=0.003)
    assert mode.value("e_NOx") / mode.value("k_hd") == pytest.approx(8, rel=0.025)
    assert result.weighted["CO2"].value == pytest.approx(300 * 0.864 * 44.01 / 12.011 / 1.5, rel=0.035)
    assert "gases-disagree" not in [f.rule for f in result.findings]


def test_methanol_agrees_with_the_atom_balance():
    gas, result = burnt(2.5, 10, "carbon-balance", kind="methanol", carbon=37.5, hydrogen=12.6, oxygen=49.9)
    assert result.modes[0].value("q_mew") == pytest.approx(gas.mass_kg_h, rel=0.01)
    assert result.modes[0].steps["q_mNOx"].inputs["u_NOx"] == 0.001628
    assert result.weighted["CO2"].value == pytest.approx(300 * 0.375 * 44.01 / 12.011 / 1.5, rel=0.02)


def test_a_fuel_without_carbon_cannot_use_the_carbon_balance():
    ammonia = {"kind": "ammonia", "carbon_pct": 0, "hydrogen_pct": "17.8", "nitrogen_pct": "82.2", "u_nox": "0.00166"}
    trial = Trial.of().with_sheet(fuel=ammonia)
    assert "without carbon cannot use the carbon balance" in trial.run().faults[0].cause
    assert trial.with_sheet(exhaust_flow="air-and-fuel").with_cells(air_flow_wet_kg_h=12000).run().nox


@given(
    st.floats(0.2, 1.6),
    st.floats(0, 0.5),
    st.sampled_from(["core/measure-within", "core/measure-residual", "measure/drift"]),
)
def test_more_nox_never_improves_a_verdict(factor, more, case):
    trial = Trial.of(case)
    trial = trial.with_sheet(analyser=[each.replace(range=10**6) for each in trial.sheet.analyser])
    low, high = (
        trial.with_cells(nox_dry_ppm=lambda m, f=f: m["nox_dry_ppm"] * f).run() for f in (factor, factor + more)
    )
    assert high.nox.value >= low.nox.value
    assert list(Verdict).index(high.verdict) <= list(Verdict).index(low.verdict)


@given(
    st.sampled_from(list(SURVEY_KIND_LABELS)),
    st.sampled_from(["DM", "RM"]),
    st.sets(st.sampled_from(["method", "fuel"])),
)
def test_the_allowance_never_passes_fifteen_per_cent(survey, grade, withheld):
    trial = Trial.of("core/measure-residual")
    result = trial.with_sheet(survey=survey, withhold=tuple(withheld), fuel=trial.sheet.fuel.replace(grade=grade)).run()
    due = {"method", "fuel"} if grade == "RM" else {"method"}
    assert result.allowance_percent == (0 if result.sheet.certifying else {0: 0, 1: 10, 2: 15}[len(due - withheld)])
    assert result.allowed_g_kwh <= result.limit.g_kwh * Decimal("1.15")
    assert all(each.reason and each.clause for each in result.allowances)


def dew_point(mode):
    vapour = math.log(saturation_kpa(mode["intake_temp_c"]) * mode["relative_humidity_pct"] / 100 / 0.61121)
    return 257.14 * vapour / (18.678 - vapour - 0.08)


@pytest.mark.parametrize(
    ("sheet", "cells"),
    [
        ({}, {"power_kw": None, "torque_nm": lambda m: m["power_kw"] * 9549.297 / m["speed_rpm"]}),
        (
            {"power": "generator"},
            {"power_kw": None, "generator_kw": lambda m: m["power_kw"] * 0.95, "generator_efficiency_pct": 95},
        ),
        (
            {"power": "volts-and-amps"},
            {
                "power_kw": 1,
                "generator_v": 440,
                "power_factor": 0.8,
                "generator_efficiency_pct": 95,
                "generator_a": lambda m: m["power_kw"] * 950 / (1.7320508 * 440 * 0.8),
            },
        ),
        ({}, {"fuel_flow_kg_h": None, "fuel_flow_l_h": lambda m: m["fuel_flow_kg_h"] / 0.85}),
        ({}, {"relative_humidity_pct": None, "dew_point_c": dew_point}),
    ],
)
def test_another_way_of_reading_gives_the_same(sheet, cells):
    plain = Trial.of()
    other = (
        plain.with_sheet(power_approval="A/1", fuel=plain.sheet.fuel.replace(density_kg_m3=850), **sheet)
        .with_cells(**cells)
        .run()
    )
    assert other.nox.value == pytest.approx(plain.run().nox.value, rel=5e-4)
    assert other.verdict is Verdict.COMPLIANT


def test_a_wet_bulb_agrees_with_the_energy_balance():
    saturated = 0.622 * saturation_kpa(20) / (101.325 - saturation_kpa(20))
    expected = 1000 * ((2501 - 2.326 * 20) * saturated - 1.006 * 10) / (2501 + 1.86 * 30 - 4.186 * 20)
    result = (
        Trial.of().with_cells(relative_humidity_pct=None, intake_temp_c=30, wet_bulb_c=20, barometer_kpa=101.325).run()
    )
    assert result.modes[0].value("H_a") == pytest.approx(expected, rel=0.015)


def test_a_speed_curve_follows_the_propeller_law_and_needs_approval():
    curve = [{"speed_rpm": 360, "power_kw": 250}, {"speed_rpm": 720, "power_kw": 2000}]
    result = Trial.of().with_sheet(power="speed-curve", speed_curve=curve).with_cells(speed_rpm=648).run()
    assert float(result.modes[0].power_kw) == pytest.approx(2000 * 0.9**3)
    assert {"power_approval"} == {f.item for f in result.findings if f.rule == "approval-missing"}


@pytest.mark.parametrize(
    ("sheet", "cells", "key"),
    [
        (
            {"power": "speed-curve", "speed_curve": [{"speed_rpm": 1, "power_kw": 1}, {"speed_rpm": 9, "power_kw": 9}]},
            {},
            "speed_rpm",
        ),
        ({"power": "speed-curve"}, {}, "speed_curve"),
        ({"power": "generator"}, {"generator_kw": 900}, "generator_efficiency_pct"),
        ({}, {"torque_nm": 100}, "torque_nm"),
        ({}, {"fuel_flow_kg_h": None, "fuel_flow_l_h": 300}, "fuel_flow_l_h"),
        ({}, {"relative_humidity_pct": None, "dew_point_c": 60}, "dew_point_c"),
        ({}, {"relative_humidity_pct": None, "wet_bulb_c": 1}, "wet_bulb_c"),
    ],
)
def test_what_cannot_be_worked_out_gives_no_figure(sheet, cells, key):
    result = Trial.of().with_sheet(**sheet).with_cells(**cells).run()
    assert (result.nox, result.verdict, result.faults[0].key) == (None, Verdict.INCOMPLETE, key)


@pytest.mark.parametrize(
    ("cells", "rule", "words"),
    [
        ({"o2_dry_pct": 5}, "gases-disagree", "wet reading"),
        ({"o2_dry_pct": 20}, "gases-disagree", "reads high"),
        ({"fuel_flow_kg_h": lambda m: m["fuel_flow_kg_h"] / 0.84}, "consumption-unusual", "litres"),
        ({"nox_dry_ppm": lambda m: m["nox_dry_ppm"] * 0.6}, "far-from-parent", "converter"),
    ],
)
def test_a_slip_is_noted_with_its_likely_cause(cells, rule, words):
    trial = Trial.of()
    trial.file = trial.file.replace(approval={"nox_g_kwh": "8.4"})
    assert rule not in [f.rule for f in trial.run().findings]
    note = next(f for f in trial.with_cells(**cells).run().findings if f.rule == rule)
    assert note.severity is Severity.NOTE
    assert words in message_of(note)


def test_certainty_ranks_what_moves_the_result():
    result = Trial.of().run()
    certainty = result.certainty()
    moves = {contribution_name(each): each.g_kwh for each in certainty.contributions}
    assert list(moves.values()) == sorted(moves.values(), reverse=True)
    assert moves["NOx analyser"] == pytest.approx(0.02 * result.nox.value)
    mean_kw, step = sum(m.weight * m.value("P") for m in result.modes), float(result.file.engine.rated_power_kw) / 20
    assert moves["Brake power"] == pytest.approx(result.nox.value * (mean_kw / (mean_kw - step) - 1))
    assert certainty.margin_g_kwh == pytest.approx(float(result.allowed_g_kwh) - result.nox.value)


def test_the_error_of_a_test_bed_fuel_flow_is_reported():
    result = Trial.of("measure/test-bed-fuel").with_sheet(fuel_flow_error_pct=3).run()
    note = next(f for f in result.findings if f.rule == "fuel-flow-estimated")
    assert f"{0.03 * result.nox.value:.2f} g/kWh" in message_of(note)
