"""The pieces that every document is set from. Text reaches a page only through here, and stays text."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from reportlab.lib import colors
from reportlab.lib.enums import TA_LEFT, TA_RIGHT
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm
from reportlab.platypus import CondPageBreak, Flowable, Paragraph, Spacer, Table

from surveyor_app.domain.findings.finding import Verdict
from surveyor_app.domain.findings.state import VERDICT_STATES, State
from surveyor_app.presentation.findings.state_icons import state_icon_name
from surveyor_app.presentation.findings.state_text import state_label, verdict_label
from surveyor_app.report.layout.fonts import BOLD, REGULAR, Typeface, icon_markup

INK, MUTED, RULE, TINT, ACCENT = map(colors.HexColor, ("#16202b", "#55616e", "#c3cad2", "#eef1f4", "#123f66"))
STATE_COLOURS = {State.DEVIATION: "#a3170f", State.OPEN: "#7a4a00", State.TO_DO: "#7a4a00", State.OK: "#14602f"}
_ROWS_A_TABLE = 120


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
    """A cell that is aligned as a number."""

    text: str


Cell = str | Right | Flowable | list[Flowable]


class Heading(Paragraph):
    """Also a bookmark."""

    level = 0
    title = ""


class Composer:
    def __init__(self, typeface: Typeface, width: float) -> None:
        self.typeface, self.width = typeface, width

    def text(self, text: str, style: str = "body", *, right: bool = False) -> Paragraph:
        chosen = _STYLES[style].clone(style, alignment=TA_RIGHT if right else TA_LEFT) if right else _STYLES[style]
        return Paragraph(self.typeface.markup(text), chosen)

    def heading(self, text: str, level: int = 1, room: float = 30 * mm) -> list[Flowable]:
        """Goes to the next page unless there is `room` for it and the start of what follows."""
        heading = Heading(self.typeface.markup(text), _STYLES["h2" if level else "h1"])
        heading.level, heading.title = level, text
        return [CondPageBreak(room), heading]

    def state(self, state: State, label: str = "", style: str = "") -> Paragraph:
        words = f"{icon_markup(state_icon_name(state))}&nbsp;{self.typeface.markup(label or state_label(state))}"
        grave = state in (State.DEVIATION, State.OPEN, State.TO_DO)
        colour = STATE_COLOURS.get(state, "#55616e")
        return Paragraph(f'<font color="{colour}">{words}</font>', _STYLES[style or ("strong" if grave else "cell")])

    def verdict(self, verdict: Verdict, style: str = "strong") -> Paragraph:
        return self.state(VERDICT_STATES[verdict], verdict_label(verdict), style)

    def noted(self, text: str, note: str, style: str = "cell") -> Cell:
        """A cell with a second line in small print."""
        return [self.text(text, style), self.text(note, "label")] if note else self.text(text, style)

    def _cell(self, cell: Cell, style: str = "cell") -> Flowable | list[Flowable]:
        if isinstance(cell, Right):
            return self.text(cell.text, style, right=True)
        return self.text(cell, style) if isinstance(cell, str) else cell

    def grid(
        self, rows: Sequence[Sequence[Cell]], shares: Sequence[float], *extra: tuple[Any, ...], head: int = 0
    ) -> Table:
        cells = [[self._cell(cell, "strong" if i < head else "cell") for cell in row] for i, row in enumerate(rows)]
        style: list[Any] = [
            ("FONT", (0, 0), (-1, -1), REGULAR),
            ("VALIGN", (0, 0), (-1, -1), "TOP"),
            *((f"{side}PADDING", (0, 0), (-1, -1), 2.4) for side in ("TOP", "BOTTOM")),
            *((f"{side}PADDING", (0, 0), (-1, -1), 4) for side in ("LEFT", "RIGHT")),
            *extra,
        ]
        widths = [self.width * share / sum(shares) for share in shares]
        return Table(cells, widths, style=style, repeatRows=head, splitInRow=60, hAlign="LEFT")

    def table(
        self, headings: Sequence[Cell], rows: Iterable[Sequence[Cell]], shares: Sequence[float]
    ) -> list[Flowable]:
        """Its headings repeat on every page.

        A long one is cut into several, as reportlab's cost grows with the square.
        """
        body = list(rows)
        lines = (("BACKGROUND", (0, 0), (-1, 0), TINT), ("LINEBELOW", (0, 0), (-1, -1), 0.4, RULE))
        starts = range(0, len(body), _ROWS_A_TABLE)
        return [self.grid([headings, *body[i : i + _ROWS_A_TABLE]], shares, *lines, head=1) for i in starts]

    def particulars(self, pairs: Sequence[tuple[str, str]], labels: float = 17) -> Table:
        """In two columns, read downwards. `labels` is the share of the width for each column's labels."""
        half = (len(pairs) + 1) // 2
        cells: list[list[Cell]] = [[self.text(label, "label"), value or "–"] for label, value in pairs]
        cells.append(["", ""])
        rows = [cells[i] + cells[half + i] for i in range(half)]
        return self.grid(rows, (labels, 50 - labels) * 2, ("LINEBELOW", (0, 0), (-1, -1), 0.4, RULE))

    def bullets(self, lines: Iterable[str]) -> list[Flowable]:
        return [self.grid([["•", line]], (2, 98), ("TOPPADDING", (0, 0), (-1, -1), 0)) for line in lines]

    def gap(self, height_mm: float = 3) -> Spacer:
        return Spacer(0, height_mm * mm)
