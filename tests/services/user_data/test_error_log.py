import re

from surveyor_app.services.user_data import error_log


def test_an_error_is_logged_once_under_a_heading(capsys):
    message = error_log.record(KeyError("100% 试验"))
    text = error_log.log_path().read_text("utf-8")
    assert re.fullmatch(r"\n[-\d]{10} [:\d]{8} NOx Surveyor \S+ on \w+\nKeyError: '100% 试验'\n", text)
    assert str(error_log.log_path()) in message
    assert capsys.readouterr() == ("", "")


def test_a_full_log_is_renamed():
    path = error_log.log_path()
    path.write_text("x" * 1_000_001)
    error_log.record(KeyError("new"))
    assert path.with_suffix(".old").stat().st_size == 1_000_001
    assert path.read_text("utf-8").endswith("KeyError: 'new'\n")


def test_a_full_log_that_cannot_be_renamed_still_gets_the_error():
    path = error_log.log_path()
    path.write_text("x" * 1_000_001)
    path.with_suffix(".old").mkdir()
    error_log.record(KeyError("new"))
    assert path.read_text("utf-8").endswith("KeyError: 'new'\n")


def test_a_folder_that_cannot_be_written_raises_and_prints_nothing(tmp_path, monkeypatch, capsys):
    (tmp_path / "file").touch()
    monkeypatch.setenv("NOX_SURVEYOR_HOME", str(tmp_path / "file" / "home"))
    assert "errors.log" in error_log.record(KeyError("lost"))
    assert capsys.readouterr() == ("", "")
