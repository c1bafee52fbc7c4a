import json
import os
import shutil

os.environ["QT_QPA_PLATFORM"] = "offscreen"

import pytest
from hypothesis import HealthCheck, settings

from surveyor_app.cli.commands import run
from tests.support import TODAY, Outcome, Yard

settings.register_profile(
    "quick", derandomize=True, deadline=None, database=None, max_examples=80, suppress_health_check=list(HealthCheck)
)
settings.register_profile("long", settings.get_profile("quick"), derandomize=False, max_examples=3000)
settings.load_profile("quick")


@pytest.fixture(autouse=True)
def own_home(tmp_path_factory, monkeypatch):
    monkeypatch.setenv("NOX_SURVEYOR_HOME", str(tmp_path_factory.mktemp("home")))


@pytest.fixture
def command(capsys):
    def call(*arguments):
        try:
            status = run([str(each) for each in arguments], TODAY)
        except SystemExit as stop:
            status = stop.code
        out, err = capsys.readouterr()
        return Outcome(status, out, err, json.loads(out) if "--json" in arguments and out else None)

    return call


@pytest.fixture
def yard(tmp_path):
    made = Yard(tmp_path / "test.ship")
    yield made
    made.workspace.close()


@pytest.fixture
def copy_of(tmp_path):
    """Makes another copy of a yard's ship, as it would be handed to someone else."""
    copies = []

    def copy(yard):
        copies.append(Yard.opened(shutil.copy(yard.workspace.path, tmp_path / f"copy {len(copies)}.ship")))
        return copies[-1]

    yield copy
    for each in copies:
        each.workspace.close()
