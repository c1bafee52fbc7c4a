"""The particulars for an EIAPP certificate, the certification's findings, and the technical file as a list."""

from functools import partial

from reportlab.lib.units import mm
from reportlab.platypus import Flowable

from surveyor_app.domain.certification.certification import CertificationResult
from surveyor_app.domain.checklist.parameters import PARAMETERS
from surveyor_app.domain.findings.state import State
from surveyor_app.domain.measurement.cycles import CYCLES
from surveyor_app.domain.ship.ship import Ship
from surveyor_app.domain.survey.survey_result import EngineResult
from surveyor_app.domain.technical_file.draft import ITEM_TABLES
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.language import format_value, join_words, tr
from surveyor_app.presentation.certification.certification_text import recalculation_text
from surveyor_app.presentation.findings.state_text import tally
from surveyor_app.presentation.measurement.measurement_text import analysis_text, mode_label
from surveyor_app.presentation.regulation_13.applicability_text import limit_basis
from surveyor_app.presentation.technical_file.draft_columns import TABLE_COLUMNS, TABLE_TITLES
from surveyor_app.presentation.technical_file.file_text import CONCEPTS, approved_text, value_text
from surveyor_app.report.certification.emissions_report import details_of, emission_values, standing_line
from surveyor_app.report.layout import common_sections
from surveyor_app.report.layout.common_sections import FICTIONAL, signature_blocks, state_box
from surveyor_app.report.layout.composer import RULE, Cell, Composer, Right
from surveyor_app.report.layout.document import Document, Running
from surveyor_app.report.measurement.measure_sections import measurement, working_annex


def _running(title: str, file: TechnicalFile, standing: str) -> Running:
    return Running(title, f"{file.engine.model} · {file.engine.serial_number}", title, standing)


def eiapp_draft(ship: Ship, result: EngineResult, file: TechnicalFile) -> Document:
    title, draft = (
        tr("Particulars for the EIAPP certificate"),
        tr("Draft for the Administration. This is not a certificate."),
    )
    engine, test, details = file.engine, result.measurement, result.inspection.certification.details
    rating = tr("{power} kW at {speed} rpm", power=engine.rated_power_kw, speed=engine.rated_speed_rpm)
    ranges = "; ".join(f"{name}: {value}" for name, value in details_of(result, "Declared ranges of a group") if value)
    role = f"{tr(details['role'])}, " if details.get("role") else ""
    fuels = (each for each in (test.sheet.fuel, test.sheet.gas) if each) if test else ()
    own = partial(details_of, result, "Certificate")
    sections = {
        tr("On the certificate"): [
            (tr("Manufacturer"), engine.manufacturer),
            (tr("Model"), engine.model),
            (tr("Serial number"), engine.serial_number),
            (tr("Test cycles"), join_words(engine.test_cycles)),
            (tr("Rating"), rating),
            *own("approval_number"),
        ],
        tr("Supplement 1: the engine"): [
            *own("address", "built_at", "built_on"),
            (tr("Place of the pre-certification survey"), details.get("site", "")),
            (tr("Date of the pre-certification survey"), format_value(test.sheet.date) if test else ""),
            (tr("Type, model and serial number"), f"{engine.model}, {engine.serial_number}"),
            (tr("Certified as"), f"{role}{CONCEPTS[engine.concept]} {engine.family}"),
            *own("family_approval"),
            (tr("Rating, or its ranges"), ranges or rating),
            (
                tr("Test fuel of the parent engine"),
                "; ".join(
                    f"{getattr(each, 'grade', None) or ''} {each.kind}: {analysis_text(each)}".strip() for each in fuels
                ),
            ),
            (tr("Limit"), "; ".join(f"{each.g_kwh} g/kWh, {each.worked.clause}" for each in result.limits)),
            (tr("Emission value of the parent engine"), _parent_value(result, file)),
        ],
        tr("Supplement 2: the technical file"): [
            (tr("Number"), file.approval.technical_file),
            (tr("Approved on"), format_value(file.approval.approved_on)),
        ],
        tr("Supplement 3: verification on board"): own(
            "check_number", "check_date", "monitoring_number", "monitoring_date"
        ),
    }

    def content(c: Composer) -> list[Flowable]:
        story: list[Flowable] = [
            c.text(title, "title"),
            c.gap(),
            state_box(c, State.NOTE, tr("Draft"), f"{draft} {standing_line(ship, result)}"),
        ]
        for name, pairs in sections.items():
            rows: list[list[Cell]] = [[c.text(label, "label"), value or "–"] for label, value in pairs]
            story += [
                *c.heading(name, room=20 * mm),
                c.grid(rows, (34, 66), ("LINEBELOW", (0, 0), (-1, -1), 0.4, RULE)),
            ]
        return story

    return Document(_running(title, file, f"{draft} {FICTIONAL * ship.fictional}"), content)


def _parent_value(result: EngineResult, file: TechnicalFile) -> str:
    """A member's certificate carries its parent's value, not its own."""
    if result.inspection.certification.details.get("role") == "Member":
        return f"{format_value(file.approval.nox_g_kwh)} g/kWh" if file.approval.nox_g_kwh else ""
    tier = (
        tr("Tier {tier}", tier=result.measurement.limit.tier) + ": "
        if result.measurement and len(result.limits) > 1
        else ""
    )
    return tier + "; ".join(f"{cycle} {value}" for cycle, value in emission_values(result).items())


def findings_report(ship: Ship, result: EngineResult, file: TechnicalFile) -> Document:
    title, work, test = tr("Certification findings"), result.certification or CertificationResult(), result.measurement

    def content(c: Composer) -> list[Flowable]:
        box = common_sections.verdict_box(
            c, result.verdict, tally(result.findings) or tr("No deviation and no open finding")
        )
        lines = [f"{recalculation_text(each)} {each.nox or ''}" for each in work.recalculations]
        lines += [
            tr("The technical file's data for {cycle}: {working}", cycle=cycle, working=worked)
            for cycle, worked in work.parent.items()
        ]
        lines += (
            [tr("Limit: {limit} g/kWh, {basis}.", limit=limit.g_kwh, basis=limit_basis(limit))]
            if (limit := work.family_limit)
            else []
        )
        return [
            c.text(title, "title"),
            c.gap(2),
            box,
            *common_sections.identity(c, file, result.limits),
            *common_sections.findings_table(c, result.findings),
            *([*c.heading(tr("Recomputed")), *c.bullets(lines)] if lines else []),
            *([*measurement(c, test), *working_annex(c, result.engine.name, test)] if test else []),
            *common_sections.basis(
                c, (*(test.readings_used if test else ()), *["displacement"] * bool(work.family_limit))
            ),
        ]

    signers = [
        (tr("Surveyor"), result.inspection.certification.details.get("surveyor", "")),
        (tr("For the manufacturer"), ""),
    ]
    return Document(
        _running(title, file, f"{tr('This is not a certificate.')} {FICTIONAL * ship.fictional}"),
        content,
        lambda c: signature_blocks(c, signers),
    )


def file_list(ship: Ship, result: EngineResult, file: TechnicalFile) -> Document:
    title = tr("Technical file, as entered")

    def content(c: Composer) -> list[Flowable]:
        story: list[Flowable] = [c.text(title, "title"), *common_sections.identity(c, file, result.limits)]
        for table in ITEM_TABLES:
            rows: list[list[Cell]] = [
                [
                    c.noted(item.name, tr(PARAMETERS[item.parameter].title), "strong"),
                    tr("Per cylinder") if item.per_cylinder else tr("Once"),
                    approved_text(item),
                    "–" if (built := getattr(item, "as_built", None)) is None else value_text(item, built),
                    item.page,
                ]
                for item in getattr(file, table)
            ]
            if rows:
                story += [
                    *c.heading(TABLE_TITLES[table]),
                    *c.table(
                        [tr("Item"), tr("Fitted"), tr("Approved"), tr("As built"), tr("Page")],
                        rows,
                        (28, 12, 39, 14, 7),
                    ),
                ]
        for test in file.test_bed:
            lines: list[list[Cell]] = [
                [slot.title, *(Right(format_value(each)) for each in values)]
                for slot in TABLE_COLUMNS["test_bed"]
                if slot.kind == "numbers" and (values := getattr(test, slot.key))
            ]
            modes = CYCLES[test.cycle]
            story += [
                *c.heading(tr("Test bed, cycle {cycle}", cycle=test.cycle)),
                *c.table(["", *(Right(mode_label(each)) for each in modes)], lines, (28, *[10] * len(modes))),
            ]
        return story

    return Document(
        _running(title, file, f"{tr('It does not replace the approved technical file.')} {FICTIONAL * ship.fictional}"),
        content,
    )
