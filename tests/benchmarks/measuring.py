"""Timing whole processes, and ships to time them on."""

import subprocess
import sys
from datetime import date, timedelta

from surveyor_app.services.record_book import book_edits
from tests.support import ROOT, Yard, entry, with_engine

# A child starts with its parent's peak memory on record, so a small process stands between the two.
WATCHER = """
import os, subprocess, sys, time
started = time.perf_counter()
child = subprocess.Popen([sys.executable, "-c", *sys.argv[1:]], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
_, status, usage = os.wait4(child.pid, 0)
print(time.perf_counter() - started, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))
sys.exit(bool(status))
"""


def process(code, *arguments):
    """Seconds from its start to its end, and its peak memory in MB."""
    done = subprocess.run(
        [sys.executable, "-c", WATCHER, code, *map(str, arguments)], cwd=ROOT, capture_output=True, check=True
    )
    return tuple(map(float, done.stdout.split()))


def in_turns(jobs, rounds):
    """Each job's shortest time and highest memory. They take turns, so that a busy spell hits all alike."""
    runs = [[job() for job in jobs] for _ in range(rounds)]
    return [(min(seconds for seconds, _ in own), max(memory for _, memory in own)) for own in zip(*runs, strict=True)]


def book_rows(count):
    first = date(2016, 1, 1)
    marks = ("EX-2611", "EX-2612")
    return [
        (
            str(first + timedelta(n * 3900 // count)),
            "Injection nozzle",
            str(n % 6 + 1),
            marks[n // 6 % 2],
            marks[(n // 6 + 1) % 2],
            "C/E",
        )
        for n in range(count)
    ]


def large_ship(path, engines, entries):
    yard = Yard(path)
    for n in range(engines):
        yard.add(with_engine(serial_number=str(n))).complete(n)
        yard.apply(
            book_edits.import_book(yard.data, yard.engine(n).id, [entry(*row) for row in book_rows(entries // engines)])
        )
    return yard
