"""Turns the cells of a grid into the tab-separated text of a spreadsheet, and back."""

import csv
import io
from collections.abc import Sequence

from surveyor_app.gui.widgets.grid_model import GridModel, Position


def copied_text(model: GridModel, selected: Sequence[Position]) -> str:
    """Return the text of the selected cells, with one line for each row."""
    texts_by_row: dict[int, list[str]] = {}
    for row, column in sorted(selected):
        texts_by_row.setdefault(row, []).append(model.cell(row, column).text)
    stream = io.StringIO()
    csv.writer(stream, "excel-tab", lineterminator="\n").writerows(texts_by_row.values())
    return stream.getvalue().removesuffix("\n")


def split_block(text: str) -> list[list[str]]:
    """Return pasted text as rows of cell texts."""
    return [line.split("\t") for line in text.rstrip("\r\n").splitlines()]


def place_block(block: list[list[str]], selected: Sequence[Position]) -> dict[Position, str]:
    """Return the position of each pasted text.

    A block starts at the first selected cell. A single value goes into every selected cell.
    """
    top, left = min(selected)
    texts = {}
    for row, line in enumerate(block, top):
        for column, text in enumerate(line, left):
            texts[row, column] = text
    if len(texts) == 1:
        return dict.fromkeys(selected, block[0][0])
    return texts
