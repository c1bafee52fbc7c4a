"""Kills a process at random moments while it works on a ship file, and checks what is left.

python -m tests.storage.kills [ROUNDS [SEED]]
"""

import gc
import os
import random
import shutil
import signal
import sqlite3
import sys
import time
import traceback
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from surveyor_app.domain.issuing.issued_report import IssuedReport
from surveyor_app.domain.record_book.book_entry import BookEntry
from surveyor_app.services.issuing import finalising
from surveyor_app.services.record_book import book_edits
from surveyor_app.services.ship import ship_edits
from surveyor_app.services.workspace.workspace import Workspace
from tests.support import NOW, ROOT, Yard, entry

SPECIMEN = ROOT / "tests/specimens/format-1.ship"
IMPORTED = 80


def editing(workspace, show_message):
    for number in range(1, 7):
        workspace.apply(ship_edits.change(workspace.data.ship, flag=str(number)))
        show_message()


def importing(workspace, show_message):
    for number in range(3):
        rows = [entry("2026-01-01", "pump", "1", "", f"{number}-{row}", row=row) for row in range(IMPORTED)]
        workspace.apply(book_edits.import_book(workspace.data, workspace.data.engines[0].id, rows))
        show_message()


def check_editing(workspace, acknowledged):
    done = int(workspace.data.ship.flag or 0)
    assert done - acknowledged in (0, 1)
    assert len(workspace.autosaver.history(containing="Change flag")) == done


def check_importing(workspace, acknowledged):
    assert len(workspace.data.all(BookEntry)) - acknowledged * IMPORTED in (0, IMPORTED)


def check_finalising(workspace, acknowledged):
    survey, issued = workspace.data.surveys[0], workspace.data.all(IssuedReport)
    assert acknowledged <= len(issued) == bool(survey.issued)
    assert all(workspace.content(key) for each in issued for key in each.contents)


def in_a_child(path, work, kill_after):
    """Gives how many steps it acknowledged, and whether it was cut off. The clock starts when it says so."""
    reading, writing = os.pipe()
    if not (child := os.fork()):
        try:
            work(path, lambda: os.write(writing, b"."))
            os._exit(0)
        except BaseException:
            traceback.print_exc()
        os._exit(1)
    os.close(writing)
    with os.fdopen(reading, "rb", buffering=0) as pipe:
        pipe.read(1)
        started = time.monotonic()
        if kill_after is not None:
            time.sleep(kill_after)
            os.kill(child, signal.SIGKILL)
        acknowledged = len(pipe.readall())
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    assert status in (0, -signal.SIGKILL)
    return acknowledged, status != 0, time.monotonic() - started


def opened(work):
    def run(path, show_message):
        workspace = Workspace.open(path)
        show_message()
        work(workspace, show_message)
        workspace.close()

    return run


def migrating(path, show_message):
    show_message()
    workspace = Workspace.open(path)
    show_message()
    workspace.close()


def main(kills, seed, folder):
    os.environ["NOX_SURVEYOR_HOME"] = str(folder / "home")
    yard = Yard(folder / "base.ship").add().complete()
    final = finalising.finalised(yard.data, yard.whole(), yard.workspace.content, NOW)
    yard.workspace.close()
    with closing(Workspace.open(SPECIMEN, read_only=True)) as specimen:
        whole = specimen.data

    def finalise(workspace, show_message):
        workspace.apply(final)
        show_message()

    def check_migrating(workspace, acknowledged):
        assert workspace.data == whole

    jobs = [
        (yard.workspace.path, opened(editing), check_editing),
        (yard.workspace.path, opened(importing), check_importing),
        (yard.workspace.path, opened(finalise), check_finalising),
        (SPECIMEN, migrating, check_migrating),
    ]
    chance, path = random.Random(seed), folder / "航海 日志" / "a ship.ship"
    path.parent.mkdir()
    gc.freeze()
    for base, work, verify in jobs:
        killed, span = 0, None
        while killed < kills / len(jobs):
            shutil.copyfile(base, path)
            acknowledged, cut_off, took = in_a_child(path, work, span and chance.uniform(0, span))
            killed, span = killed + cut_off, span or took
            for read_only in (True, False)[killed % 5 > 0 :]:
                with closing(Workspace.open(path, read_only=read_only)) as workspace:
                    assert read_only or not workspace.autosaver.read_only
                    verify(workspace, acknowledged)
            with closing(sqlite3.connect(path)) as database:
                assert database.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
            # A journal that was cut off before its header is harmless, but belongs to this round's file.
            path.with_name(f"{path.name}-journal").unlink(missing_ok=True)
    print(f"{kills} kills: nothing acknowledged was lost")


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        main(int(sys.argv[1]) if sys.argv[1:] else 200, int(sys.argv[2]) if sys.argv[2:] else 1, Path(scratch))
