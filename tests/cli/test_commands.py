import pytest

from surveyor_app.__main__ import main
from tests.support import CASES, pdf_pages

GENSET = CASES / "engines" / "genset.toml"


def test_demo_writes_a_ship_and_its_report_and_never_over_an_earlier_copy(command, tmp_path):
    first = command("demo", "--output", tmp_path / "新 folder")
    ship = tmp_path / "新 folder" / "MV Example Star.ship"
    assert first.status == 0 and "Non-compliant" in first.out and str(ship) in first.out
    pages = pdf_pages(ship.with_suffix(".pdf"))
    assert "Non-compliant" in pages[0] and all("Fictional" in page for page in pages)
    before = ship.read_bytes()
    assert command("demo", "--output", tmp_path / "新 folder").status == 0
    assert ship.read_bytes() == before


def test_status_gives_each_engine_and_changes_no_file(command, yard):
    yard.add().add().complete(0)
    before = yard.workspace.path.read_bytes()
    outcome = command("status", yard.workspace.path, "--json")
    assert outcome.status == 3
    assert [engine["verdict"] for engine in outcome.json["ships"][0]["engines"]] == ["compliant", "incomplete"]
    assert yard.workspace.path.read_bytes() == before


def test_a_ship_with_no_engines_is_not_compliant(command, yard):
    assert command("status", yard.workspace.path).status == 3


def test_status_refuses_what_is_no_ship_file(command):
    outcome = command("status", GENSET)
    assert outcome.status == 2 and "genset.toml" in outcome.err


def test_check_prints_for_a_person_and_writes_a_report(command, tmp_path):
    book = CASES / "core/book-deviations/book.csv"
    outcome = command("check", GENSET, book, "--report", tmp_path / "r.pdf")
    assert outcome.status == 1 and "NN-9000" in outcome.out and "Not examined" in outcome.out
    assert "NN-9000" in pdf_pages(tmp_path / "r.pdf")[0]


def test_measure_writes_a_report_with_the_allowances(command, tmp_path):
    folder = CASES / "core/measure-cap"
    arguments = (CASES / "engines/main.toml", folder / "readings.csv", "--test", folder / "test.toml")
    assert command("measure", *arguments, "--report", tmp_path / "r.pdf").status == 1
    text = " ".join(pdf_pages(tmp_path / "r.pdf"))
    assert "16.8 g/kWh" in text and "16.56" in text and "6.3.11.2" in text


def test_a_report_never_overwrites_an_input(command, tmp_path):
    book = tmp_path / "book.csv"
    book.write_text("date,item,cylinder,old,new,signed_by\n")
    assert command("check", GENSET, book, "--report", book).status == 2
    assert book.read_text().startswith("date,")


@pytest.mark.parametrize("speed", ["0", "-5", "fast", "nan"])
def test_limit_refuses_an_impossible_speed(command, speed):
    assert command("limit", "--tier", "II", "--speed", speed).status == 2


def test_with_no_display_the_window_says_so(monkeypatch, capsys):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setattr("sys.platform", "linux")
    assert main([]) == 2
    assert "no display" in capsys.readouterr().err
