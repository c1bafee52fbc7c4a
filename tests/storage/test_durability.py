import os
import shutil
import subprocess
import sys
from contextlib import closing
from datetime import datetime
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, precondition, rule
from sqlmodel import SQLModel, create_engine

from surveyor_app.domain.errors import EditNotAllowed, InputError, SaveError
from surveyor_app.files.atomic_write import write_whole
from surveyor_app.services import attachment_edits
from surveyor_app.services.owner.ship_status import status_of
from surveyor_app.services.ship import ship_edits
from surveyor_app.services.workspace import backups
from surveyor_app.services.workspace.result_cache import ResultCache
from surveyor_app.services.workspace.workspace import Workspace
from surveyor_app.storage import migrations
from surveyor_app.storage.ship_file import FORMAT, format_of
from tests.storage.reading import SPECIMENS, holds, stored
from tests.support import NOW, ROOT, TODAY, Yard, engine_file, entry, full_disk


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_two_hundred_kills():
    done = subprocess.run([sys.executable, "-m", "tests.storage.kills"], cwd=ROOT, capture_output=True, text=True)
    assert "200 kills" in done.stdout, done.stderr


def names_in(folder):
    return [each.name for each in folder.iterdir()]


@pytest.mark.parametrize("number", range(1, FORMAT + 1))
def test_every_format_opens_whole(number, tmp_path):
    specimen = SPECIMENS / f"format-{number}.ship"
    path = shutil.copy(specimen, tmp_path / "舊 船.ship")
    assert status_of(path, TODAY).verdict == "non-compliant" and path.read_bytes() == specimen.read_bytes()
    with closing(Workspace.open(path)) as workspace:
        opened = {each.id: each.model_dump(mode="json", by_alias=True) for each in workspace.data.records}
        assert len(opened) > 40 and holds(opened, stored(specimen))
        assert all(workspace.content(key) for key in workspace.data.contents)
        assert {workspace.result(each).verdict for each in workspace.data.surveys} == {"non-compliant"}
    assert format_of(path) == FORMAT and names_in(tmp_path) == [path.name]
    assert [format_of(each.path) for each in backups.listed_backups(path)] == [number] * (number < FORMAT)


def test_the_migrations_lead_to_the_tables():
    engine = create_engine("sqlite://")
    with engine.begin() as connection:
        migrations.upgrade(connection, 0)
        assert compare_metadata(MigrationContext.configure(connection), SQLModel.metadata) == []
    engine.dispose()


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda data: data[:60] + (99).to_bytes(4) + data[64:], "newer"),
        (lambda data: data[: len(data) // 2], "damaged"),
        (lambda data: data[:8192] + bytes(8192) + data[16384:], "damaged"),
        (lambda data: data.replace(b'"cylinders":6', b'"cylinders":x'), "damaged"),
    ],
)
@pytest.mark.parametrize("number", range(1, FORMAT + 1))
def test_a_damaged_or_newer_file_is_refused_and_left_alone(tmp_path, spoil, words, number):
    (path := tmp_path / "x.ship").write_bytes(spoilt := spoil((SPECIMENS / f"format-{number}.ship").read_bytes()))
    with pytest.raises(InputError, match=words):
        Workspace.open(path)
    assert path.read_bytes() == spoilt and names_in(tmp_path) == ["x.ship"]


def test_a_full_disk_keeps_the_work_until_there_is_room(yard):
    yard.add()
    with full_disk():
        for flag in ("Malta", "Panama"):
            with pytest.raises(SaveError):
                yard.change(yard.data.ship, flag=flag)
        with pytest.raises(SaveError):
            write_whole(yard.workspace.path.with_suffix(".pdf"), bytes(5000))
    assert (yard.data.ship.flag, stored(yard.workspace.path)[yard.data.ship.id]["flag"]) == ("Panama", "")
    yard.workspace.retry()
    assert stored(yard.workspace.path)[yard.data.ship.id]["flag"] == "Panama"
    assert [(each.old, each.new) for each in yard.workspace.autosaver.history(2)] == [
        ("Malta", "Panama"),
        ("", "Malta"),
    ]
    yard.workspace.close()
    assert names_in(yard.workspace.path.parent) == ["test.ship"]


@pytest.mark.skipif(os.name == "nt", reason="Windows cannot remove an open file")
def test_a_pulled_stick_is_noticed_and_the_work_moves(tmp_path):
    (stick := tmp_path / "stick").mkdir()
    (note := tmp_path / "note.txt").write_bytes(b"kept")
    yard = Yard(stick / "a.ship").add()
    yard.apply(attachment_edits.attach(yard.data, yard.survey.id, yard.engine().id, "pump", note))
    yard.workspace.autosaver.back_up()
    shutil.rmtree(stick)
    with pytest.raises(SaveError):
        yard.change(yard.data.ship, flag="Malta")
    assert yard.workspace.move_to(tmp_path / "b.ship") == 0
    yard.workspace.close()
    with closing(Workspace.open(tmp_path / "b.ship")) as moved:
        assert moved.data == yard.data and moved.content(*moved.data.contents) == b"kept"
        assert [moved.autosaver.history()[i].action for i in (0, -1)] == ["Change flag", "Add Engine 1"]


def test_a_second_instance_only_reads(yard):
    code = (
        "import sys, pathlib; from surveyor_app.services.workspace.workspace import Workspace as W; "
        "print(W.open(pathlib.Path(sys.argv[1])).autosaver.read_only)"
    )
    assert (
        "another window"
        in subprocess.run([sys.executable, "-c", code, yard.workspace.path], capture_output=True, text=True).stdout
    )
    with closing(Workspace.open(yard.workspace.path)) as second, pytest.raises(EditNotAllowed):
        second.apply(ship_edits.change(second.data.ship, flag="Malta"))
    yard.workspace.close()
    subprocess.run([sys.executable, "-c", f"{code}; import os; os._exit(0)", yard.workspace.path], check=True)
    with closing(Workspace.open(yard.workspace.path)) as after:
        assert after.autosaver.after_a_crash and not after.autosaver.read_only


def test_backups_rotate(yard):
    times = [datetime(2026, 1, day, hour) for day in range(1, 16) for hour in (8, 12, 16)]
    for each in times:
        backups.back_up(yard.workspace.autosaver.file, each)
    assert {each.at for each in backups.listed_backups()} == {*times[-10:], *times[2::3][-10:]}


def test_the_history_has_who_when_old_and_new(yard):
    yard.workspace.who, yard.workspace.now = lambda: "A. Sample", lambda: NOW
    yard.add().find("pump", {"1": "0417", "2": "0417"}).find("pump", {"1": "100%"})
    (found,) = yard.workspace.autosaver.history(containing="0%")
    assert (found.at, found.who, found.old, found.new) == ("2026-11-18 09:30:00", "A. Sample", "0417", "100%")
    assert "Engine 1" in found.what and "pump 1" in found.what


class Editing(RuleBasedStateMachine):
    """The model is the list of states that undo and redo walk along."""

    def __init__(self):
        super().__init__()
        self.folder = TemporaryDirectory(suffix=" 船")
        self.yard = Yard(Path(self.folder.name, "轮机 a.ship"))
        self.states, self.at = [self.state()], 0

    def state(self, data=None):
        return {each.id: each for each in (data or self.yard.data).records}

    def note(self):
        if self.state() != self.states[self.at]:
            self.states[self.at + 1 :] = [self.state()]
            self.at += 1

    @rule(flag=st.text(max_size=5))
    def change_flag(self, flag):
        self.yard.change(self.yard.data.ship, flag=flag)
        self.note()

    @rule()
    def add_engine(self):
        self.yard.apply(
            ship_edits.add_engine(self.yard.data, ship_edits.free_engine_names(self.yard.data)[0], engine_file())
        )
        self.note()

    @precondition(lambda self: self.yard.data.engines)
    @rule(text=st.text(max_size=5), what=st.sampled_from(["write", "find", "remove"]))
    def work_on_an_engine(self, text, what):
        if what == "write":
            self.yard.write(entry("2026-01-01", "pump", "1", "", text))
        elif what == "find":
            self.yard.find("pump", {"1": text})
        elif ship_edits.may_delete(self.yard.workspace, self.yard.engine()):
            self.yard.apply(ship_edits.remove_engine(self.yard.data, self.yard.engine()))
        else:
            self.yard.apply(ship_edits.record_removal(self.yard.engine(), TODAY, "Scrapped", TODAY))
        self.note()

    @rule(step=st.sampled_from([-1, -1, 1]))
    def undo_or_redo(self, step):
        self.yard.workspace.undo() if step < 0 else self.yard.workspace.redo()
        self.at = min(max(self.at + step, 0), len(self.states) - 1)

    @rule()
    def reopen(self):
        self.yard.workspace.close()
        self.yard.workspace = Workspace.open(self.yard.workspace.path)
        self.states, self.at = [self.states[self.at]], 0

    @invariant()
    def memory_disk_and_result_agree(self):
        assert self.state() == self.state(self.yard.workspace.autosaver.file.load()[0]) == self.states[self.at]
        assert self.yard.whole() == ResultCache(self.yard.workspace.content).survey(self.yard.data, self.yard.survey)

    def teardown(self):
        self.yard.workspace.close()
        self.folder.cleanup()


TestEditing = Editing.TestCase
TestEditing.settings = settings(max_examples=settings().max_examples // 5, stateful_step_count=20)
