"""The paragraphs and tables that every document is made of.

All text reaches a page through this module, which escapes it, so that it is never read as markup.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from reportlab.lib import colors
from reportlab.lib.enums import TA_RIGHT
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm
from reportlab.platypus import CondPageBreak, Flowable, Paragraph, Spacer, Table

from surveyor_app.domain.findings.finding import Verdict
from surveyor_app.domain.findings.state import VERDICT_STATES, State
from surveyor_app.presentation.findings.state_icons import state_icon_name
from surveyor_app.presentation.findings.state_text import state_label, verdict_label
from surveyor_app.report.layout.fonts import BOLD, REGULAR, Typeface, icon_markup

INK = colors.HexColor("#16202b")
MUTED = colors.HexColor("#55616e")
RULE = colors.HexColor("#c3cad2")
TINT = colors.HexColor("#eef1f4")
ACCENT = colors.HexColor("#123f66")
STATE_COLOURS = {State.DEVIATION: "#a3170f", State.OPEN: "#7a4a00", State.TO_DO: "#7a4a00", State.OK: "#14602f"}
LINE_BELOW_ROWS = ("LINEBELOW", (0, 0), (-1, -1), 0.4, RULE)
TINTED_FIRST_ROW = ("BACKGROUND", (0, 0), (-1, 0), TINT)
_BOLD_STATES = (State.DEVIATION, State.OPEN, State.TO_DO)
_ROWS_PER_TABLE = 120


def _style(name: str, size: float, font: str = REGULAR, colour: colors.Color = INK, **more: Any) -> ParagraphStyle:
    return ParagraphStyle(name, fontName=font, fontSize=size, leading=size * 1.3, textColor=colour, **more)


_STYLES = {
    "title": _style("title", 19, BOLD, ACCENT, spaceAfter=1 * mm),
    "h1": _style("h1", 14, BOLD, ACCENT, spaceAfter=1.5 * mm),
    "h2": _style("h2", 10.5, BOLD, ACCENT, spaceBefore=5 * mm, spaceAfter=1.5 * mm),
    "verdict": _style("verdict", 12, BOLD),
    "body": _style("body", 9, spaceAfter=1.5 * mm),
    "cell": _style("cell", 8.2),
    "strong": _style("strong", 8.2, BOLD),
    "label": _style("label", 7.6, colour=MUTED),
    "small": _style("small", 7.6, colour=MUTED, spaceAfter=1 * mm),
}


@dataclass(frozen=True)
class Right:
    """A cell that is aligned to the right, as numbers are."""

    text: str


Cell = str | Right | Flowable | list[Flowable]


class Heading(Paragraph):
    """A heading, which also becomes a bookmark of the PDF."""

    level = 0
    title = ""


class Composer:
    """Makes reportlab's flowables in the house style, for a text column of the given width."""

    def __init__(self, typeface: Typeface, width: float) -> None:
        self.typeface = typeface
        self.width = width

    def text(self, text: str, style: str = "body", *, right: bool = False) -> Paragraph:
        """Return a paragraph of plain text."""
        paragraph_style = _STYLES[style]
        if right:
            paragraph_style = paragraph_style.clone(style, alignment=TA_RIGHT)
        return Paragraph(self.typeface.markup(text), paragraph_style)

    def heading(self, text: str, level: int = 1, room: float = 30 * mm) -> list[Flowable]:
        """Return a heading. Level 0 begins a main part of the document.

        It moves to the next page unless there is `room` for it and the start of what follows.
        """
        style = "h2" if level else "h1"
        heading = Heading(self.typeface.markup(text), _STYLES[style])
        heading.level = level
        heading.title = text
        return [CondPageBreak(room), heading]

    def state(self, state: State, label: str = "", style: str = "") -> Paragraph:
        """Return a state's icon and label in its colour. The state's own name is the default label."""
        icon = icon_markup(state_icon_name(state))
        text = self.typeface.markup(label or state_label(state))
        colour = STATE_COLOURS.get(state, "#55616e")
        if not style:
            style = "strong" if state in _BOLD_STATES else "cell"
        return Paragraph(f'<font color="{colour}">{icon}&nbsp;{text}</font>', _STYLES[style])

    def verdict(self, verdict: Verdict, style: str = "strong") -> Paragraph:
        """Return a verdict's icon and label in its colour."""
        return self.state(VERDICT_STATES[verdict], verdict_label(verdict), style)

    def with_note(self, text: str, note: str, style: str = "cell") -> Cell:
        """Return a cell that has the note, if there is one, as a second line in small print."""
        if not note:
            return self.text(text, style)
        return [self.text(text, style), self.text(note, "label")]

    def _cell(self, cell: Cell, style: str) -> Flowable | list[Flowable]:
        if isinstance(cell, Right):
            return self.text(cell.text, style, right=True)
        if isinstance(cell, str):
            return self.text(cell, style)
        return cell

    def grid(
        self,
        rows: Sequence[Sequence[Cell]],
        shares: Sequence[float],
        *style_commands: tuple[Any, ...],
        heading_rows: int = 0,
    ) -> Table:
        """Return a table without lines. `shares` are the relative widths of its columns."""
        cells = []
        for index, row in enumerate(rows):
            text_style = "strong" if index < heading_rows else "cell"
            cells.append([self._cell(cell, text_style) for cell in row])
        style: list[Any] = [
            ("FONT", (0, 0), (-1, -1), REGULAR),
            ("VALIGN", (0, 0), (-1, -1), "TOP"),
            ("TOPPADDING", (0, 0), (-1, -1), 2.4),
            ("BOTTOMPADDING", (0, 0), (-1, -1), 2.4),
            ("LEFTPADDING", (0, 0), (-1, -1), 4),
            ("RIGHTPADDING", (0, 0), (-1, -1), 4),
            *style_commands,
        ]
        widths = [self.width * share / sum(shares) for share in shares]
        return Table(cells, widths, style=style, repeatRows=heading_rows, splitInRow=60, hAlign="LEFT")

    def table(
        self, headings: Sequence[Cell], rows: Iterable[Sequence[Cell]], shares: Sequence[float]
    ) -> list[Flowable]:
        """Return a ruled table whose headings repeat on every page. Without rows, return an empty list.

        A long table is cut into several, because reportlab's time grows with the square of the number of rows.
        """
        body = list(rows)
        tables: list[Flowable] = []
        for start in range(0, len(body), _ROWS_PER_TABLE):
            part = body[start : start + _ROWS_PER_TABLE]
            tables.append(self.grid([headings, *part], shares, TINTED_FIRST_ROW, LINE_BELOW_ROWS, heading_rows=1))
        return tables

    def particulars(self, pairs: Sequence[tuple[str, str]], label_width: float = 17) -> Table:
        """Return labels with their values in two columns, which are read downwards.

        `label_width` is the percentage of the whole width that the labels of one column take.
        """
        row_count = (len(pairs) + 1) // 2
        cells: list[list[Cell]] = [[self.text(label, "label"), value or "–"] for label, value in pairs]
        cells.append(["", ""])  # This ends the second column if the number of pairs is odd.
        rows = [cells[index] + cells[row_count + index] for index in range(row_count)]
        value_width = 50 - label_width
        return self.grid(rows, (label_width, value_width, label_width, value_width), LINE_BELOW_ROWS)

    def bullets(self, lines: Iterable[str]) -> list[Flowable]:
        """Return a bulleted list."""
        return [self.grid([["•", line]], (2, 98), ("TOPPADDING", (0, 0), (-1, -1), 0)) for line in lines]

    def gap(self, height_mm: float = 3) -> Spacer:
        """Return empty vertical space."""
        return Spacer(0, height_mm * mm)
