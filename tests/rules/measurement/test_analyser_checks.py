from datetime import date

import pytest

from surveyor_app.domain.measurement.analyser_worksheet import Worksheet
from surveyor_app.presentation.measurement.equipment_text import worksheet_status
from surveyor_app.rules.measurement.analyser_checks import judge_worksheet
from tests.support import TODAY, Trial, brief, evaluated

LINE = {"scale": 1000, "nominal_list": "100; 250; 400; 550; 700; 850; 1000", "degree": 1}
CONVERTER = {"span": 800, "c": 640, "d": 160, "a": 630, "b": 640, "last": 800}
DRIFT = {"scale": 1000, "zero_first": 0, "zero_last": 0, "span_first": 900, "span_last": 900}
RESPONSE = {f"{gas}_{key}": 400 for gas in ("methane", "propylene", "toluene") for key in ("gas", "read")}
OXYGEN = {"A": 350, "D": 70, "B5": 400, "D5": 80, "B10": 400, "D10": 80}
# At 25 °C water's vapour pressure is 3.169 kPa, so 968.3 ppm is expected, and 3 % allows 3 × 3.169 / 9 = 1.056 % less.
WATER = {"D": 1000, "F": 25, "p_b": 100, "A": 10}

LIMITS = [
    ("accuracy", "NOx", {"scale": 1000, "nominal_list": "0; 490"}, "read_list", "9; 500", "0; 500.1"),
    ("accuracy", "NOx", {"scale": 1000, "nominal_list": "50"}, "read_list", "53", "53.1"),
    # The middle of seven points pulls the line up by a seventh of its own error.
    ("curve", "NOx", LINE, "read_list", "100 250 400 563.1 700 850 1000", "100 250 400 563.2 700 850 1000"),
    # Five responses each side of the mean have a standard deviation of 1.0541 times their distance.
    ("precision", "NOx", {"scale": 1000}, "read_list", "896.21; 903.79; " * 5, "896.2; 903.8; " * 5),
    ("precision", "CO", {"scale": 50}, "read_list", "39.621; 40.379; " * 5, "39.62; 40.38; " * 5),
    ("precision", "CO2", {"scale": 10}, "read_list", "7.9621; 8.0379; " * 5, "7.962; 8.038; " * 5),
    ("noise", "NOx", {"scale": 1000, "lowest": 890}, "highest", 910, 910.1),
    ("drift", "NOx", DRIFT, "zero_last", -19.9, -20),
    ("drift", "NOx", DRIFT, "span_last", 919.9, 920),
    ("leakage", "NOx", {"flow": 2}, "leak", 0.01, 0.0101),
    ("converter", "NOx", CONVERTER, "a", 592, 591.9),
    ("converter", "NOx", CONVERTER, "d", 80, 79.9),
    ("converter", "NOx", CONVERTER, "last", 760, 759.9),
    ("co2_quench", "NOx", {"A": 10, "B": 5, "D": 1000}, "C", 490, 489.9),
    ("water_quench", "NOx", WATER, "C", 958.2, 958),
    ("response", "HC", RESPONSE, "methane_read", 400, 399),
    ("response", "HC", RESPONSE, "methane_read", 460, 461),
    ("response", "HC", RESPONSE, "propylene_read", 360, 359),
    ("response", "HC", RESPONSE, "toluene_read", 440, 441),
    ("oxygen", "HC", OXYGEN, "D5", 77.61, 77.6),
    ("oxygen", "HC", OXYGEN, "D10", 82.39, 82.4),
    ("co", "CO", {"scale": 500}, "response", 5, 5.1),
    ("co", "CO", {"scale": 100}, "response", 3, 3.1),
]


def worksheet(kind, values, day=TODAY):
    return Worksheet(kind=kind, day=day, values={key: str(value) for key, value in values.items()})


@pytest.mark.parametrize(("kind", "gas", "values", "key", "inside", "outside"), LIMITS)
def test_each_limit_on_both_sides(kind, gas, values, key, inside, outside):
    results = [judge_worksheet(worksheet(kind, values | {key: each}), gas) for each in (inside, outside, "")]
    assert [worksheet_status(each)[1] for each in results] == ["Passed", "Failed", "Incomplete"]
    for each in results[0].criteria:
        assert evaluated(each.worked) == pytest.approx(each.worked.value, abs=1e-9)


def test_a_curve_needs_six_gases():
    values = LINE | {"nominal_list": "0 200 400 600 800 1000", "read_list": "0 200 400 600 800 1000"}
    assert "six" in judge_worksheet(worksheet("curve", values), "NOx").problem[1]


@pytest.mark.parametrize(("repaired", "open_findings"), [(False, [("analyser-check-failed", "open")]), (True, [])])
def test_a_failed_check_holds_the_test_open_until_one_is_passed(repaired, open_findings):
    trial = Trial.of()
    checks = [
        worksheet("converter", CONVERTER | {"a": 500}, date(2026, 11, 1)),
        worksheet("converter", CONVERTER, date(2026, 11 if repaired else 12, 2)),
    ]
    result = trial.with_sheet(
        analyser=[trial.sheet.analyser[0].replace(checks=checks), *trial.sheet.analyser[1:]]
    ).run()
    assert brief(result.findings) == open_findings
