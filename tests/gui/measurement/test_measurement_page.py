import openpyxl
import pytest

from surveyor_app.domain.measurement.analyser_worksheet import Worksheet
from surveyor_app.services.user_data import instrument_list
from tests.support import CASES, TODAY, engine_file


def test_instruments_are_entered_once(sample, tmp_path):
    sample.go("Main engine", "Measurement")
    sample.tab("Analysers")
    sample.cell("Analysers", "NOx", 1)
    sample.type("Analyser 7\n")
    (known,) = instrument_list.load().analyser
    instrument_list.put(known, known.replace(checks=[Worksheet(kind="noise", day=TODAY)]))
    sample.go("Generator 1", "Measurement")
    sample.click("Begin a measurement")
    sample.tab("Analysers")
    sample.click("Fill in my instruments")
    (recalled,) = sample.session.engine.inspection.measurement.sheet.analyser
    assert (
        recalled.name,
        recalled.type,
        recalled.span_gas,
        recalled.span_before,
    ) == ("Analyser 7", "CLD", 1800, None)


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


def test_monitoring_from_logs_to_another_period(yard, aboard):
    case = CASES / "monitor/latest-not-lowest"
    yard.add(engine_file("main"))
    user = aboard()
    user.go("Engine 1", "Measurement")
    user.click("Use monitoring logs")
    user.window.view.take_files([*sorted(case.glob("log*")), case / "test.toml"])
    user.wait(lambda: "17.6 g/kWh" in user.text())
    timeline = user.named("Timeline of load and NOx")
    whole = timeline.span
    timeline.setFocus()
    user.press("+")
    assert timeline.span[1] - timeline.span[0] == pytest.approx((whole[1] - whole[0]) / 2)

    def earlier():
        user.named("Mode 2").setFocus()
        user.press("Down")
        user.click("Use these")

    user.click("Another period", then=earlier)
    user.restart()
    assert "The surveyor chose it" in user.text() and user.session.engine.measurement.nox.value < 17
    assert not user.named("Timeline of load and NOx").grab().isNull()


def test_an_answer_about_the_logs_can_be_taken_back(yard, aboard, tmp_path):
    head, *rows = (CASES / "monitor/latest-not-lowest/log-2.csv").read_text("utf-8").splitlines()
    log = tmp_path / "log.csv"
    log.write_text("\n".join([f"{head},Engine", *(f"{row},ME{n}" for row in rows for n in (1, 2))]), "utf-8")
    yard.add(engine_file("main"))
    user = aboard()
    user.go("Engine 1", "Measurement")
    user.click("Use monitoring logs")
    user.click("Load logs", file=log, then=lambda: user.click("ME1"))
    user.wait(lambda: "the engine is ME1" in user.text())
    user.click("Read again, without my answers", then=lambda: user.click("ME2"))
    user.wait(lambda: "the engine is ME2" in user.text())
