"""Quotation marks in a log that enclose no cell, such as the inch mark in an event's text.

polars takes any such mark as opening a cell and drops the samples after it, which would hide the latest period.
"""

import re
from typing import BinaryIO

import numpy as np

_AT_ONCE = 2**20
_BOM = b"\xef\xbb\xbf"
_BESIDE_A_QUOTE = np.isin(np.arange(256), list(b'\t;,|\r\n"'))
_CELL_OR_STRAY = re.compile(
    rb"""
    (?<![^\t;,|\n]) [ ]* (=?"
        (?: [^"\n] | "" | \n (?! ["\d] | [^"\n]*\d[\t;,|] ) )*  # a cell may run on, but not into a line of figures
    ") [ ]* (?![^\t;,|\r\n])
    | "
    """,
    re.VERBOSE,
)


def plainly_quoted(stream: BinaryIO) -> bool:
    """Whether every quotation mark, if there are any, belongs to a cell that ends on its own line."""
    while lines := stream.read(_AT_ONCE) + stream.readline():
        if b'"' not in lines:
            continue
        data = np.frombuffer(b"\n" + lines.removeprefix(_BOM) + b"\n", np.uint8)
        quotes = np.flatnonzero(data == ord('"'))
        if (np.searchsorted(quotes, np.flatnonzero(data == ord("\n"))) % 2).any():
            return False
        if not (_BESIDE_A_QUOTE[data[quotes[::2] - 1]].all() and _BESIDE_A_QUOTE[data[quotes[1::2] + 1]].all()):
            return False
    return True


def without_strays(data: bytes) -> bytes:
    """Each stray mark becomes an apostrophe, so a figure that has one is unreadable and counts as a gap."""
    return _BOM * data.startswith(_BOM) + _CELL_OR_STRAY.sub(lambda found: found[1] or b"'", data.removeprefix(_BOM))
