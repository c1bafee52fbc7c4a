"""The first stage of reading a table: the ways in which a text could split into cells."""

import csv
import io
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

Cells = list[str]
"""The cells of one row."""

_SEPARATORS = "\t;,|，"
_SAMPLE_CHARACTERS = 100_000
_SAMPLE_ROWS = 60


@dataclass(frozen=True)
class SeparatorSample:
    """The first rows of a text file, split at one of the possible separators."""

    separator: str
    rows: list[Cells]


def separator_samples(text: str) -> list[SeparatorSample]:
    """Return the first rows of the text once for every separator that it could have."""
    samples = []
    for separator in _SEPARATORS:
        reader = csv.reader(io.StringIO(text[:_SAMPLE_CHARACTERS], newline=""), delimiter=separator)
        try:
            rows = list(islice(reader, _SAMPLE_ROWS))
        except csv.Error:
            rows = []
        samples.append(SeparatorSample(separator, rows))
    return samples


def cell_at(cells: Sequence[str], index: int) -> str:
    """Return a cell of a row, or an empty text if the row ends before it."""
    if index < len(cells):
        return cells[index]
    return ""


def count_filled(cells: Sequence[str]) -> int:
    """Return the number of cells that are not empty."""
    return sum(1 for cell in cells if cell)
