"""Sections that every kind of report has."""

from collections.abc import Iterable, Sequence

from reportlab.lib.units import mm
from reportlab.platypus import Flowable

from surveyor_app import __version__
from surveyor_app.domain.findings.finding import Finding, Verdict
from surveyor_app.domain.findings.state import VERDICT_STATES, State, finding_state
from surveyor_app.domain.issuing.edition import EDITION, READINGS
from surveyor_app.domain.measurement.measure_result import Limit
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.language import tr
from surveyor_app.presentation.findings.finding_text import full_text
from surveyor_app.presentation.findings.state_text import verdict_label
from surveyor_app.presentation.technical_file.file_text import file_particulars
from surveyor_app.report.layout.composer import INK, RULE, TINT, Cell, Composer

FICTIONAL = tr("Fictional sample data.")
SIGNING_ROOM_MM = 15


def verdict_box(c: Composer, verdict: Verdict, explanation: str) -> Flowable:
    return state_box(c, VERDICT_STATES[verdict], verdict_label(verdict), explanation)


def state_box(c: Composer, state: State, words: str, explanation: str) -> Flowable:
    padding = [(f"{side}PADDING", (0, 0), (-1, -1), 8) for side in ("TOP", "BOTTOM", "LEFT")]
    frame = [
        ("BOX", (0, 0), (-1, -1), 1, INK),
        ("BACKGROUND", (0, 0), (-1, -1), TINT),
        ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
    ]
    return c.grid(
        [[c.state(state, words, "verdict"), explanation]], (27, 73) if len(words) < 16 else (50, 50), *padding, *frame
    )


def signature_blocks(c: Composer, signers: Sequence[tuple[str, str]]) -> Flowable:
    """A box for each role and name, and one for the stamp."""
    boxes: list[Cell] = [
        [c.text(role, "strong"), c.text(name[:70] or tr("Name:"), "cell" if name else "label")]
        for role, name in signers
    ]
    lines: list[Cell] = [c.text(tr("Signature and date"), "label") for _ in signers]
    last = len(signers) - 1
    return c.grid(
        [[*boxes, c.text(tr("Stamp"), "strong")], [c.gap(SIGNING_ROOM_MM)], [*lines, ""]],
        (*(38 for _ in signers), 24),
        ("BOX", (0, 0), (-1, -1), 0.6, INK),
        ("LINEAFTER", (0, 0), (last, -1), 0.6, INK),
        ("LINEABOVE", (0, 2), (last, 2), 0.4, RULE),
    )


def identity(c: Composer, file: TechnicalFile, limits: Sequence[Limit]) -> list[Flowable]:
    return [*c.heading(tr("Identity and approvals")), c.particulars(file_particulars(file, limits))]


def finding_text(finding: Finding) -> str:
    return f"{full_text(finding)} {tr('(Row {row})', row=finding.row)}" if finding.row else full_text(finding)


def findings_table(c: Composer, findings: Sequence[Finding]) -> list[Flowable]:
    rows: list[list[Cell]] = [[c.state(finding_state(f)), finding_text(f), f.clause] for f in findings]
    table = c.table([tr("Standing"), tr("Finding"), tr("Clause")], rows, (15, 70, 15))
    return [*c.heading(tr("Findings")), *(table or [c.text(tr("None."))])]


def not_examined(c: Composer, lines: Sequence[str]) -> list[Flowable]:
    return [*c.heading(tr("Not examined"), room=20 * mm), *(c.bullets(lines) or [c.text(tr("Nothing was left out."))])]


def basis(c: Composer, readings_used: Iterable[str]) -> list[Flowable]:
    used = set(readings_used)
    readings = [tr(text) for key, text in READINGS.items() if key in used]
    advice = tr("The program advises and the surveyor decides. This report is not a certificate.")
    return [
        c.gap(8),
        *c.heading(tr("Basis of this report"), 0, room=(35 + 8 * len(readings)) * mm),
        c.text(f"{tr('Made with NOx Surveyor {version}.', version=__version__)} {advice}"),
        c.text(tr("Rules: {edition}", edition=tr(EDITION))),
        *([c.text(tr("Where the Code leaves room, it was read as follows."))] if readings else []),
        *c.bullets(readings),
    ]
