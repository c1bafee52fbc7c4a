import subprocess
import sys

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent, QRegion
from PySide6.QtWidgets import QLabel

from surveyor_app.domain.findings.state import State
from surveyor_app.gui.shell import system_libraries
from surveyor_app.gui.widgets import text_boxes
from surveyor_app.gui.widgets.grid import Cell, Column, Grid
from surveyor_app.services.workspace.workspace import Workspace
from tests.support import CASES, ROOT


def on_disk(user):
    other = Workspace.open(user.session.workspace.path, read_only=True)
    other.close()
    return other.data


def drop(user, path):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path))])
    keys = (Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier)
    user.window.dropEvent(QDropEvent(QPointF(), Qt.DropAction.CopyAction, data, *keys))
    user.settle()


def test_the_generated_forms_are_current():
    done = subprocess.run([sys.executable, ROOT / "packaging/compile_forms.py", "--check"], capture_output=True)
    assert done.returncode == 0, done.stdout


def test_a_wrong_check_digit_is_shown_at_its_field_and_makes_no_file(user, tmp_path):
    def attempt():
        user.type("MV Test\t9074728\n")
        assert "check digit" in user.text()
        user.click("Cancel")

    user.click("New ship", then=attempt)
    assert list(tmp_path.glob("*.ship")) == []


def test_text_that_is_no_value_is_kept_with_its_error_and_not_saved(sample):
    sample.fill("Constructed (keel laid)", "03/04/2017\t")
    assert "could be 4 Mar 2017 or 3 Apr 2017" in sample.text()
    sample.restart()
    assert sample.named("Constructed (keel laid)").text() == "03/04/2017"
    assert "not saved" in sample.text() and str(sample.session.data.ship.constructed_on) == "2017-03-20"


def test_typing_is_saved_after_a_pause_and_on_closing(sample, monkeypatch):
    monkeypatch.setattr(text_boxes, "PAUSE_MS", 1)
    sample.go("Survey")
    sample.fill("Remarks for the report", "All")
    sample.wait(lambda: on_disk(sample).surveys[0].remarks == "All")
    sample.type(" well")
    sample.restart()
    assert sample.session.survey.remarks == "All well"


def test_typing_goes_to_the_engine_that_it_was_meant_for(sample):
    sample.go("Generator 3", "Checklist")
    sample.fill("Found on cylinder 1", "12.7")
    sample.press("Ctrl+3")
    found = {(o.item, o.cylinder): o.found for o in sample.session.result.engines[3].inspection.observations}
    assert found["timing", "1"] == "12.7"


def test_undo_and_redo_by_key_from_inside_a_field(sample):
    sample.fill("Flag", "Malta\n")
    sample.press("Ctrl+Z")
    assert sample.named("Flag").text() == on_disk(sample).ship.flag == "Exampleland"
    sample.press("Ctrl+Y")
    assert on_disk(sample).ship.flag == "Malta"


def test_a_finding_leads_to_its_cell(sample):
    sample.go("Findings")
    sample.cell("Findings", "Cylinder head was found as")
    sample.press("Return")
    assert sample.app.focusWidget().accessibleName() == "Found on cylinder 6"
    assert sample.app.focusWidget().text() == "EX-1101"
    sample.go("Findings")
    sample.cell("Findings", "NN-9000")
    sample.click("Go to it")
    assert sample.page.grid.current.entry.new == "NN-9000"


def test_a_bad_file_gets_a_message_and_changes_nothing(sample, tmp_path):
    before = sample.session.data
    (bad := tmp_path / "readings.csv").write_text("mode,power_kw,barometer_kpa\n1,8600,101\n2,6500,1010\n")
    sample.go("Main engine", "Measurement")
    drop(sample, bad)
    assert "readings.csv, row 3" in sample.banner and "impossible" in sample.banner
    sample.go("Technical file")
    drop(sample, CASES / "core/book-clean/book.csv")
    assert "book.csv" in sample.banner and sample.session.data is before


def test_a_users_markup_stays_text_on_every_page(sample):
    sample.fill("Name of the ship", "<img src=x> B&W\n")
    for _ in range(45):
        sample.press("Alt+Right")
        assert all(each.textFormat() == Qt.TextFormat.PlainText for each in sample.visible(QLabel))
        assert sample.window.minimumSizeHint().width() <= 1366 and sample.window.minimumSizeHint().height() <= 690
    assert "<img src=x> B&W" in sample.text()


def test_the_checklist_lists_all_sixteen_parameters(sample):
    sample.go("Generator 1", "Checklist")
    sample.cell("Items of the checklist", "Selective catalytic reduction")
    assert "not checked (6.2.2.4)" in sample.text() and "1.14.1" in sample.text()
    assert "Gas valve" in sample.text() and "Other parameters" in sample.text()


def test_results_follow_a_pasted_block_and_show_their_working(sample):
    sample.go("Main engine", "Measurement")
    before = sample.session.engine.measurement.nox.value
    sample.cell("Readings and results by mode", "NOx, dry", 2)
    sample.paste("1254\t1342,8\t1318.8\t1374\r\n")
    assert sample.session.engine.measurement.nox.value == pytest.approx(1.2 * before)
    assert "Non-compliant" in sample.text()
    sample.cell("Readings and results by mode", "NOx mass flow", 2)
    assert "q_mNOx = u_NOx × c_NOxw × q_mew × k_hd" in sample.text() and "5.12.5.2 (18)" in sample.text()


def test_a_block_that_does_not_fit_is_not_pasted(sample):
    sample.go("Main engine", "Measurement")
    before = sample.session.data
    sample.cell("Readings and results by mode", "NOx, dry", 4)
    sample.paste("1\t2\t3")
    assert "Nothing was pasted" in sample.banner and sample.session.data is before


def test_a_missing_system_library_is_named_by_its_package(monkeypatch):
    monkeypatch.setattr("sys.platform", "linux")
    monkeypatch.setenv("QT_QPA_PLATFORM", "xcb")
    monkeypatch.setattr(system_libraries, "_loads", lambda library: "icccm" not in library)
    assert "apt-get install libxcb-icccm4\n" in system_libraries.advice()


def test_a_grid_draws_again_the_cells_that_have_changed(qtbot, user):
    drawn = []

    class Watched(Grid):
        def paintEvent(self, event):
            drawn.append(QRegion(event.region()))
            super().paintEvent(event)

    def after(rows):
        drawn.clear()
        grid.fill([Column("Mark"), Column("Result")], rows, list)
        qtbot.waitUntil(lambda: bool(drawn))
        places = [(row, column) for row in range(3) for column in range(2)]
        return [
            at for at in places if any(each.contains(grid.visualRect(grid.table.index(*at)).center()) for each in drawn)
        ]

    qtbot.addWidget(grid := Watched())
    grid.show()
    assert len(after([("a", "In order"), ("b", "In order"), ("c", "In order")])) == 6
    assert after([("a", "In order"), ("b", Cell("In order", State.DEVIATION)), ("c", "In order")]) == [(1, 1)]
