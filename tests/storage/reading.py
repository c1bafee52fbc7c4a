"""Reads a ship file without the program."""

import json
import sqlite3
from contextlib import closing

from tests.support import ROOT

SPECIMENS = ROOT / "tests/specimens"


def stored(path):
    with closing(sqlite3.connect(f"{path.as_uri()}?mode=ro", uri=True)) as database:
        tables = [
            name for (name,) in database.execute("SELECT name FROM sqlite_master WHERE sql LIKE '%data VARCHAR%'")
        ]
        return {
            key: json.loads(text) for name in tables for key, text in database.execute(f"SELECT id, data FROM {name}")
        }


def holds(new, old):
    if isinstance(old, dict):
        return all(holds(new[key], value) for key, value in old.items())
    return all(holds(*pair) for pair in zip(new, old, strict=True)) if isinstance(old, list) else new == old
