import errno
from concurrent.futures import ThreadPoolExecutor

import pytest

from surveyor_app.storage.lock import WriteLock


def test_a_second_lock_is_refused_until_the_first_is_released(tmp_path):
    first = WriteLock(tmp_path / "a.ship")
    second = WriteLock(tmp_path / "a.ship")
    assert first.take() == ""
    assert "another window" in second.take()
    second.release()
    assert "another window" in second.take()
    first.release()
    assert second.take() == ""
    assert not second.left_behind
    second.release()
    assert not list(tmp_path.iterdir())


def test_a_lock_outlives_the_thread_that_took_it(tmp_path):
    lock = WriteLock(tmp_path / "a.ship")
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(lock.take).result() == ""
    assert "another window" in WriteLock(tmp_path / "a.ship").take()
    lock.release()
    assert not list(tmp_path.iterdir())


def test_a_lock_file_that_cannot_be_opened(tmp_path):
    (tmp_path / ".a.ship.lock").mkdir()
    assert WriteLock(tmp_path / "a.ship").take() == "Its folder or drive cannot be written to."


@pytest.mark.parametrize("code", [errno.ENOLCK, errno.ENOTSUP, errno.ENOSYS])
def test_a_drive_that_cannot_lock(tmp_path, monkeypatch, code):
    def refuse(*_):
        raise OSError(code, "no locks")

    monkeypatch.setattr(pytest.importorskip("fcntl"), "flock", refuse)
    assert WriteLock(tmp_path / "a.ship").take() == "Its drive cannot lock files."
