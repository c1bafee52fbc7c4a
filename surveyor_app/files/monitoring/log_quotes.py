"""Quotation marks in a log that enclose no cell, such as the inch mark in an event's text.

polars takes any such mark as opening a cell and drops the samples after it, which would hide the latest period.
"""

import re
from typing import BinaryIO

import numpy as np

_CHUNK_BYTES = 2**20
_BOM = b"\xef\xbb\xbf"
_MAY_TOUCH_A_QUOTE = np.isin(np.arange(256), list(b'\t;,|\r\n"'))
_CELL_OR_STRAY = re.compile(
    rb"""
    (?<![^\t;,|\n]) [ ]* (=?"
        (?: [^"\n] | "" | \n (?! ["\d] | [^"\n]*\d[\t;,|] ) )*  # a cell may run on, but not into a line of figures
    ") [ ]* (?![^\t;,|\r\n])
    | "
    """,
    re.VERBOSE,
)


def is_plainly_quoted(stream: BinaryIO) -> bool:
    """Return whether every quotation mark, if there are any, belongs to a cell that ends on its own line."""
    while True:
        lines = stream.read(_CHUNK_BYTES) + stream.readline()
        if not lines:
            return True
        if b'"' in lines and not _lines_are_plainly_quoted(lines):
            return False


def _lines_are_plainly_quoted(lines: bytes) -> bool:
    data = np.frombuffer(b"\n" + lines.removeprefix(_BOM) + b"\n", np.uint8)
    quotes = np.flatnonzero(data == ord('"'))
    line_ends = np.flatnonzero(data == ord("\n"))
    quotes_before_line_ends = np.searchsorted(quotes, line_ends)
    if (quotes_before_line_ends % 2).any():
        return False
    before_opening = data[quotes[::2] - 1]
    after_closing = data[quotes[1::2] + 1]
    return bool(_MAY_TOUCH_A_QUOTE[before_opening].all() and _MAY_TOUCH_A_QUOTE[after_closing].all())


def without_stray_quotes(data: bytes) -> bytes:
    """Turn each stray quotation mark into an apostrophe. A number that has one is unreadable, and counts as a gap."""
    repaired = _CELL_OR_STRAY.sub(lambda match: match[1] or b"'", data.removeprefix(_BOM))
    if data.startswith(_BOM):
        return _BOM + repaired
    return repaired
