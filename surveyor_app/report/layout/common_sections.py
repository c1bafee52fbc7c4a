"""Sections that every kind of report has."""

from collections.abc import Iterable, Sequence

from reportlab.lib.units import mm
from reportlab.platypus import Flowable

from surveyor_app import __version__
from surveyor_app.domain.findings.finding import Finding, Verdict
from surveyor_app.domain.findings.state import VERDICT_STATES, State, finding_state
from surveyor_app.domain.issuing.edition import EDITION, READINGS
from surveyor_app.domain.measurement.measure_result import Limit
from surveyor_app.domain.ship.ship import Ship
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.language import tr
from surveyor_app.presentation.findings.finding_text import full_text
from surveyor_app.presentation.findings.state_text import verdict_label
from surveyor_app.presentation.technical_file.file_text import file_particulars
from surveyor_app.report.layout.composer import INK, RULE, TINT, Cell, Composer

SIGNING_ROOM_MM = 15
SIGNATURE_WIDTH_PCT = 38
"""The share of the page's text width that one signature block takes."""


def fictional_note(ship: Ship) -> str:
    """Return the note that marks a document of a sample ship. It is empty for a real ship."""
    if ship.fictional:
        return tr("Fictional sample data.")
    return ""


def model_and_serial(file: TechnicalFile) -> str:
    """Return the engine's name for the header of a document that is not about a ship."""
    return f"{file.engine.model} · {file.engine.serial_number}"


def verdict_box(composer: Composer, verdict: Verdict, explanation: str) -> Flowable:
    """Return a framed box with a verdict and its explanation."""
    return state_box(composer, VERDICT_STATES[verdict], verdict_label(verdict), explanation)


def state_box(composer: Composer, state: State, label: str, explanation: str) -> Flowable:
    """Return a framed box with a state's icon, a large label and an explanation."""
    widths = (27, 73) if len(label) < 16 else (50, 50)
    return composer.grid(
        [[composer.state(state, label, "verdict"), explanation]],
        widths,
        ("TOPPADDING", (0, 0), (-1, -1), 8),
        ("BOTTOMPADDING", (0, 0), (-1, -1), 8),
        ("LEFTPADDING", (0, 0), (-1, -1), 8),
        ("BOX", (0, 0), (-1, -1), 1, INK),
        ("BACKGROUND", (0, 0), (-1, -1), TINT),
        ("VALIGN", (0, 0), (-1, -1), "MIDDLE"),
    )


def signature_blocks(composer: Composer, signers: Sequence[tuple[str, str]]) -> Flowable:
    """Return a box for each signer, given as role and name, and one for the stamp."""
    top_row: list[Cell] = []
    bottom_row: list[Cell] = []
    widths = []
    for role, name in signers:
        name_line = composer.text(name[:70], "cell") if name else composer.text(tr("Name:"), "label")
        top_row.append([composer.text(role, "strong"), name_line])
        bottom_row.append(composer.text(tr("Signature and date"), "label"))
        widths.append(SIGNATURE_WIDTH_PCT)
    top_row.append(composer.text(tr("Stamp"), "strong"))
    bottom_row.append("")
    widths.append(24)
    last_signer = len(signers) - 1
    return composer.grid(
        [top_row, [composer.gap(SIGNING_ROOM_MM)], bottom_row],
        widths,
        ("BOX", (0, 0), (-1, -1), 0.6, INK),
        ("LINEAFTER", (0, 0), (last_signer, -1), 0.6, INK),
        ("LINEABOVE", (0, 2), (last_signer, 2), 0.4, RULE),
    )


def identity(composer: Composer, file: TechnicalFile, limits: Sequence[Limit]) -> list[Flowable]:
    """Return the section with the engine's particulars, approvals and limits."""
    return [*composer.heading(tr("Identity and approvals")), composer.particulars(file_particulars(file, limits))]


def findings_table(composer: Composer, findings: Sequence[Finding]) -> list[Flowable]:
    """Return the section that lists the findings, or says that there are none."""
    heading = composer.heading(tr("Findings"))
    if not findings:
        return [*heading, composer.text(tr("None."))]
    rows: list[list[Cell]] = []
    for finding in findings:
        text = full_text(finding)
        if finding.row:
            text += " " + tr("(Row {row})", row=finding.row)
        rows.append([composer.state(finding_state(finding)), text, finding.clause])
    return [*heading, *composer.table([tr("Status"), tr("Finding"), tr("Clause")], rows, (15, 70, 15))]


def not_examined(composer: Composer, lines: Sequence[str]) -> list[Flowable]:
    """Return the section that lists what was not examined, or says that nothing was left out."""
    heading = composer.heading(tr("Not examined"), room=20 * mm)
    if not lines:
        return [*heading, composer.text(tr("Nothing was left out."))]
    return [*heading, *composer.bullets(lines)]


def basis(composer: Composer, readings_used: Iterable[str]) -> list[Flowable]:
    """Return the last section: the program's version, the Code's edition and how the Code was read."""
    used = set(readings_used)
    readings = [tr(text) for key, text in READINGS.items() if key in used]
    made_with = tr("Made with NOx Surveyor {version}.", version=__version__)
    advice = tr("The program advises and the surveyor decides. This report is not a certificate.")
    story = [
        composer.gap(8),
        *composer.heading(tr("Basis of this report"), level=0, room=(35 + 8 * len(readings)) * mm),
        composer.text(f"{made_with} {advice}"),
        composer.text(tr("Rules: {edition}", edition=tr(EDITION))),
    ]
    if readings:
        story.append(composer.text(tr("Where the Code leaves room, it was read as follows.")))
        story += composer.bullets(readings)
    return story
