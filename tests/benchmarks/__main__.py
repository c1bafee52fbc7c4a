"""Prints the figures of docs/speed.md. Linux and macOS only.

python -m tests.benchmarks [start|edit|book|photos|monitor ...]
"""

import compileall
import os
import statistics
import subprocess
import sys
import time
from itertools import pairwise, product
from pathlib import Path
from tempfile import TemporaryDirectory

import PIL.Image
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QTableWidget, QTableWidgetItem

from surveyor_app.gui.common.session import Place
from surveyor_app.gui.shell.main_window import MainWindow
from surveyor_app.presentation.record_book.book_text import BOOK_COLUMNS
from surveyor_app.services import attachment_edits
from surveyor_app.services.checklist import inspection_edits
from surveyor_app.services.measurement import measurement_edits
from surveyor_app.services.record_book import book_edits
from tests.benchmarks.measuring import book_rows, in_turns, large_ship, process
from tests.support import CASES, NOW, ROOT, Trial, Yard, engine_file, entry

QUIT = "app.processEvents(); window.grab(); import os; os._exit(0)"
BARE = f"from PySide6.QtWidgets import *; app = QApplication([]); window = QMainWindow(); window.show(); {QUIT}"
# The program chooses when to import Qt, so it is stopped at `gc.freeze`, which it calls once its window is shown.
OURS = f"""
import gc, sys
from surveyor_app import __main__ as program
def shown():
    from PySide6.QtWidgets import QApplication
    app = QApplication.instance()
    window = next(each for each in app.topLevelWidgets() if each.isVisible())
    assert window.view
    {QUIT}
gc.freeze, program._has_display = shown, lambda: True
program.main(sys.argv[1:])
"""
BOOK = """
import sys, time
from tests.benchmarks.measuring import *
from tests.support import Yard
from surveyor_app.services.table_import import ReadOptions, Source, read_book
import psutil
from pathlib import Path
before, started = psutil.Process().memory_info().rss / 2**20, time.perf_counter()
yard = Yard(Path(sys.argv[2])).add()
book = read_book(Source.from_path(Path(sys.argv[1])), yard.engine().technical_file, ReadOptions()).records
yard.apply(book_edits.import_book(yard.data, yard.engine().id, book))
yard.workspace.close()
again = type(yard.workspace).open(Path(sys.argv[2]))
assert len(again.result(yard.survey).engines[0].check.replay.entries) == len(book)
Path(sys.argv[1]).with_suffix(".out").write_text(f"{time.perf_counter() - started} {before}")
"""


def start(folder):
    # An installed program has its byte code.
    compileall.compile_dir(ROOT / "surveyor_app", quiet=1)
    first = process(OURS, "demo")
    bare, ours = in_turns([lambda: process(BARE), lambda: process(OURS, "demo")], 15)
    print(
        f"Bare window {bare[0]:.2f} s; sample ship {ours[0] / bare[0]:.1f} times that, in {ours[1]:.0f} MB; "
        f"the very first time, {first[0] / bare[0]:.1f} times"
    )


def edit(folder):
    app, taken = QApplication.instance() or QApplication([]), {}
    for entries in (5_000, 50_000):
        yard = large_ship(folder / f"{entries}.ship", 8, entries).measure(Trial.of())
        yard.workspace.close()
        window = MainWindow(app, lambda: NOW)
        window.resize(1366, 700)
        window.show()
        window.open_ship(yard.workspace.path)
        for name, *figures in edits(window.view, yard.engine().id):
            taken.setdefault(name, []).append(figures)
        window.close()
    for name, ((seconds, small), (_, large)) in taken.items():
        print(
            f"{name}: {small:.1f} plain redraws ({seconds * 1000:.0f} ms) with 5,000 entries; {large:.1f} with 50,000"
        )


def plain_table():
    table = QTableWidget(30, 12)
    for row, column in product(range(30), range(12)):
        table.setItem(row, column, QTableWidgetItem(f"EX-{row}{column}"))
    table.resize(1366, 700)
    return table


def timed(act, *arguments):
    started = time.perf_counter()
    act(*arguments)
    for _ in range(12):  # A change of layout climbs one widget in each round.
        QApplication.processEvents()
    return time.perf_counter() - started


def type_a_key(editor):
    if editor.isHidden():
        editor.begin(None)
        editor.form.entry("item").enter("Injection nozzle")
        editor.form.entry("cylinder").enter("1")
    QTest.keyClick(editor.form.entry("new"), "7")


def edits(view, engine_id):
    session, pump = view.session, engine_file().item_named("pump")

    def inspection():
        return session.engine.inspection

    steps = {
        "A mark": (
            "checklist",
            lambda n: session.apply(inspection_edits.record_found(inspection(), pump, {"1": str(n)})),
        ),
        "A reading": (
            "measurement",
            lambda n: session.apply(
                measurement_edits.set_readings(
                    inspection(), inspection().measurement, {(1, "nox_dry_ppm"): str(900 + n)}
                )
            ),
        ),
        "A book entry": (
            "record-book",
            lambda n: session.apply(
                book_edits.add_entry(session.data, engine_id, entry("2026-11-01", "pump", "1", "", str(n)))
            ),
        ),
        "Scrolling the book a page": ("record-book", lambda n: view.page.grid.verticalScrollBar().setValue(200 * n)),
    }
    steps["A key in a new entry"] = ("record-book", lambda n: type_a_key(view.page.editor))
    table = plain_table()
    for name, (page, step) in steps.items():
        session.go(Place(page, engine_id))
        pairs = [(timed(step, n), timed(table.grab)) for n in range(41)]
        yield name, statistics.median(own for own, _ in pairs), statistics.median(own / plain for own, plain in pairs)


def book(folder):
    def job(count):
        path = folder / f"{count}.csv"
        path.write_text("\n".join(map(",".join, [list(BOOK_COLUMNS)[:6], *book_rows(count)])), "utf-8")
        path.with_suffix(".ship").unlink(missing_ok=True)
        peak = process(BOOK, path, path.with_suffix(".ship"))[1]
        seconds, before = map(float, path.with_suffix(".out").read_text("utf-8").split())
        return seconds, peak - before

    small, large = in_turns([lambda: job(5_000), lambda: job(50_000)], 3)
    print(
        f"Import, save, reopen and judge 5,000 entries: {small[0]:.2f} s, {small[1]:.0f} MB; 50,000: "
        f"{large[0] / small[0]:.1f} and {large[1] / small[1]:.1f} times that"
    )


def photos(folder):
    app, yard = QApplication.instance() or QApplication([]), Yard(folder / "photos.ship").add()
    for n in range(50):
        grain = [PIL.Image.effect_noise((1000, 750), 30 + n) for _ in "rgb"]
        PIL.Image.merge("RGB", grain).resize((4000, 3000)).save(folder / "photo.jpg", quality=90)
        yard.apply(attachment_edits.attach(yard.data, yard.survey.id, yard.engine().id, "pump", folder / "photo.jpg"))
    yard.workspace.close()
    window = MainWindow(app, lambda: NOW)
    window.show()
    window.open_ship(yard.workspace.path)
    app.processEvents()
    ticks = [time.perf_counter()]
    window.view.session.go(Place("report"))
    while not (pdf := window.view.page.preview.pdf):
        app.processEvents()
        time.sleep(0.005)
        ticks.append(time.perf_counter())
    whole, stall = ticks[-1] - ticks[0], max(b - a for a, b in pairwise(ticks))
    window.close()
    print(
        f"50 photographs: {len(pdf) / 1e6:.1f} MB in {whole:.1f} s; the window's longest stall is "
        f"{stall / whole:.3f} of that ({stall * 1000:.0f} ms)"
    )


def monitor(folder):
    ours = "import sys; from surveyor_app.__main__ import main; sys.exit(main(sys.argv[1:]))"
    files = CASES / "engines/main.toml", folder / "log.csv", "--test", CASES / "monitor/two-occasions/test.toml"
    for days in (30, 90):
        process(
            "import sys; from tests.benchmarks.month_log import write_log; write_log(sys.argv[1], int(sys.argv[2]))",
            files[1],
            days,
        )
        theirs, own = in_turns(
            [
                lambda: process("import sys, pandas; pandas.read_csv(sys.argv[1])", files[1]),
                lambda: process(ours, "monitor", *files),
            ],
            5,
        )
        print(
            f"{days} days: pandas reads it in {theirs[0]:.1f} s; the whole monitor command takes "
            f"{own[0] / theirs[0]:.2f} of that, in {own[1]:.0f} MB"
        )


if __name__ == "__main__":
    benchmarks = {each.__name__: each for each in (start, book, monitor, edit, photos)}
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    if len(sys.argv) == 2:
        with TemporaryDirectory() as scratch:
            os.environ["NOX_SURVEYOR_HOME"] = scratch
            benchmarks[sys.argv[1]](Path(scratch))
    else:
        # Each in a process of its own, so that none pays for another's garbage.
        for name in sys.argv[1:] or benchmarks:
            subprocess.run([sys.executable, "-m", "tests.benchmarks", name], cwd=ROOT, check=True)
