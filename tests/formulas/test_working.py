"""What is printed as the working, and what the workbook's formulas give, must be what was computed."""

import io
import math
import re

import openpyxl
import pytest

from surveyor_app.files.measurement.calculation_workbook import working_workbook
from surveyor_app.presentation.measurement.measurement_text import symbol_name
from tests.support import CASES, Trial, evaluated

MEASURED = [
    f"{p.parent.parent.name}/{p.parent.name}"
    for p in sorted(CASES.glob("[cm]*/*/test.toml"))
    if "monitor" not in p.parts
]
CURVE = [{"speed_rpm": 100, "power_kw": 10}, {"speed_rpm": 3000, "power_kw": 9000}]
VARIED = {
    "torque, dew point": lambda t: t.with_cells(
        power_kw=None,
        torque_nm=lambda m: m["power_kw"] * 9549.3 / m["speed_rpm"],
        relative_humidity_pct=None,
        dew_point_c=12,
    ),
    "amps, wet bulb": lambda t: t.with_sheet(power="volts-and-amps").with_cells(
        generator_v=440,
        generator_a=900,
        power_factor=0.8,
        generator_efficiency_pct=96,
        relative_humidity_pct=None,
        wet_bulb_c=20,
    ),
    "curve, litres": lambda t: t.with_sheet(
        power="speed-curve", speed_curve=CURVE, fuel=t.sheet.fuel.replace(density_kg_m3=850)
    ).with_cells(fuel_flow_kg_h=None, fuel_flow_l_h=300),
}


@pytest.fixture(params=[*MEASURED, *VARIED])
def result(request):
    return (VARIED[request.param](Trial.of()) if request.param in VARIED else Trial.of(request.param)).run()


def test_each_expression_gives_its_value(result):
    steps = [*result.totals, *(s for m in result.modes for s in m.steps.values())]
    assert len(steps) > 10
    for step in steps:
        assert evaluated(step) == pytest.approx(step.value, rel=1e-12), step.symbol
        assert step.clause
        assert symbol_name(step.symbol) != step.symbol


def recomputed(book, sheet, address):
    """A small spreadsheet: enough of one for the formulas that the workbook holds."""
    value = book[sheet][address].value
    if not isinstance(value, str):
        return value
    python = re.sub(r"(?:(\w+)!)?\b([A-Z]\d+)\b", lambda m: f"({recomputed(book, m[1] or sheet, m[2])!r})", value[1:])
    book[sheet][address] = eval(
        python.replace("^", "**"), {"MIN": min, "LN": math.log, "PI": lambda: math.pi, "ROUND": round}
    )
    return book[sheet][address].value


def opened(result):
    book = openpyxl.load_workbook(io.BytesIO(working_workbook(result)))
    return book, {row[1].value: row[4].coordinate for row in book["Result"].iter_rows()}


def test_the_workbook_recomputes_to_the_same(result):
    book, cells = opened(result)
    for total in result.totals:
        assert book["Result"][cells[total.symbol]].data_type == "f"
        assert recomputed(book, "Result", cells[total.symbol]) == pytest.approx(total.value, rel=1e-10)


def test_the_workbook_follows_a_changed_reading():
    result = Trial.of().run()
    book, cells = opened(result)
    for cell in next(row for row in book["Working"].iter_rows() if row[1].value == "c_NOxd")[4:-1]:
        cell.value *= 2
    assert recomputed(book, "Result", cells["NOx"]) == pytest.approx(2 * result.nox.value)


def test_users_text_in_the_workbook_stays_text():
    book, _ = opened(Trial.of().with_sheet(reduced_modes_approval="=1+1", power_approval="https://example.org").run())
    cells = [row[1] for row in book["Result"].iter_rows() if row[1].value in ("=1+1", "https://example.org")]
    assert [(cell.data_type, cell.hyperlink) for cell in cells] == [("s", None)] * 2
