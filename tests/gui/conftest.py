import pytest
from PySide6.QtWidgets import QFileDialog

from surveyor_app.gui.common import dialogs
from surveyor_app.services.user_data import preferences
from tests.gui.user import User


@pytest.fixture
def user(qapp, qtbot, monkeypatch, tmp_path):
    preferences.keep(folder=str(tmp_path))
    made = User(qapp, qtbot)
    monkeypatch.setattr(dialogs.Dialog, "exec", lambda dialog: made.meet(dialog))
    for name in ("getOpenFileName", "getSaveFileName"):
        monkeypatch.setattr(QFileDialog, name, lambda *_: (str(made.files.pop(0)), ""))
    monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: ([str(made.files.pop(0))], ""))
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(made.files.pop(0)))
    yield made
    made.quit()
    assert not made.expected and not made.files


@pytest.fixture
def sample(user):
    user.click("Try the sample ship")
    return user


@pytest.fixture
def aboard(user, yard):
    """Opens the yard's ship, once the test has set it up."""

    def open_it():
        yard.workspace.close()
        user.window.open_ship(yard.workspace.path)
        return user

    return open_it
