import openpyxl
import pytest


def test_instruments_are_entered_once(sample, tmp_path):
    sample.go("Main engine", "Measurement")
    sample.tab("Analysers")
    sample.cell("Analysers", "NOx", 1)
    sample.type("Analyser 7\n")
    sample.go("Generator 1", "Measurement")
    sample.click("Begin a measurement")
    sample.tab("Analysers")
    sample.click("Fill in my instruments")
    (recalled,) = sample.session.engine.inspection.measurement.sheet.analyser
    assert (recalled.name, recalled.type, recalled.span_gas, recalled.span_before) == ("Analyser 7", "CLD", 1800, None)


def test_a_cell_that_is_no_value_stays_in_sight(sample):
    sample.go("Main engine", "Measurement")
    sample.tab("Analysers")
    sample.cell("Instruments", "Speed", 2)
    sample.type("soon\n")
    assert "soon" in sample.text()
    assert "not saved" in sample.banner


def test_margin_working_and_workbook(sample, tmp_path):
    sample.go("Main engine", "Measurement")
    sample.tab("Chart")
    assert "below the allowed value" in sample.text()
    sample.tab("Working")
    assert "appendix VI (1)" in sample.text()
    sample.click("Export as a workbook", file=tmp_path / "working.xlsx")
    assert openpyxl.load_workbook(tmp_path / "working.xlsx").sheetnames == ["Result", "Working"]


def test_power_from_a_speed_curve(sample):
    sample.go("Main engine", "Measurement")
    sample.tab("Test")
    sample.pick("Power", "Speed curve")
    sample.fill("Declared speed curve", "58,5 = 1112,5; 117 = 8900\t")
    assert float(sample.session.engine.measurement.modes[0].power_kw) == pytest.approx(8900 * (116 / 117) ** 3)
