"""The particulars for an EIAPP certificate, the certification's findings, and the technical file as a list."""

from collections.abc import Sequence

from reportlab.lib.units import mm
from reportlab.platypus import Flowable

from surveyor_app.domain.certification.certification import CertificationResult
from surveyor_app.domain.checklist.parameters import PARAMETERS
from surveyor_app.domain.findings.state import State
from surveyor_app.domain.measurement.cycles import CYCLES
from surveyor_app.domain.ship.ship import Ship
from surveyor_app.domain.survey.survey_result import EngineResult
from surveyor_app.domain.technical_file.draft import ITEM_TABLES
from surveyor_app.domain.technical_file.items import Item
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.language import format_value, join_words, tr
from surveyor_app.presentation.certification.certification_text import recalculation_text
from surveyor_app.presentation.findings.state_text import finding_counts_text
from surveyor_app.presentation.measurement.measurement_text import fuel_text, mode_label
from surveyor_app.presentation.regulation_13.applicability_text import limit_basis
from surveyor_app.presentation.technical_file.draft_columns import TABLE_COLUMNS, TABLE_TITLES
from surveyor_app.presentation.technical_file.file_text import CONCEPTS, approved_text, rating_text, value_text
from surveyor_app.report.certification.form_values import (
    date_of_test,
    details_of,
    emission_values,
    form_signers,
    warning_line,
)
from surveyor_app.report.layout import common_sections
from surveyor_app.report.layout.common_sections import fictional_note, model_and_serial, state_box
from surveyor_app.report.layout.composer import LINE_BELOW_ROWS, Cell, Composer, Right
from surveyor_app.report.layout.document import Document, PageTexts
from surveyor_app.report.measurement.measure_sections import measurement
from surveyor_app.report.measurement.working_annex import working_annex

_Particulars = list[tuple[str, str]]


def _page_texts(title: str, ship: Ship, file: TechnicalFile, status: str) -> PageTexts:
    return PageTexts(
        title=title, subject=model_and_serial(file), reference=title, status=f"{status} {fictional_note(ship)}"
    )


def eiapp_draft(ship: Ship, result: EngineResult, file: TechnicalFile) -> Document:
    """Return the particulars that the Administration needs for an EIAPP certificate and its supplement."""
    title = tr("Particulars for the EIAPP certificate")
    status = tr("Draft for the Administration. This is not a certificate.")
    sections = {
        tr("On the certificate"): _certificate_particulars(result, file),
        tr("Supplement 1: the engine"): _supplement_particulars(result, file),
        tr("Supplement 2: the technical file"): [
            (tr("Number"), file.approval.technical_file),
            (tr("Approved on"), format_value(file.approval.approved_on)),
        ],
        tr("Supplement 3: verification on board"): details_of(
            result, "Certificate", "check_number", "check_date", "monitoring_number", "monitoring_date"
        ),
    }

    def content(composer: Composer) -> list[Flowable]:
        story: list[Flowable] = [
            composer.text(title, "title"),
            composer.gap(),
            state_box(composer, State.NOTE, tr("Draft"), f"{status} {warning_line(ship, result)}"),
        ]
        for heading, pairs in sections.items():
            rows: list[list[Cell]] = [[composer.text(label, "label"), value or "–"] for label, value in pairs]
            story += composer.heading(heading, room=20 * mm)
            story.append(composer.grid(rows, (34, 66), LINE_BELOW_ROWS))
        return story

    return Document(_page_texts(title, ship, file, status), content)


def _certificate_particulars(result: EngineResult, file: TechnicalFile) -> _Particulars:
    engine = file.engine
    return [
        (tr("Manufacturer"), engine.manufacturer),
        (tr("Model"), engine.model),
        (tr("Serial number"), engine.serial_number),
        (tr("Test cycles"), join_words(engine.test_cycles)),
        (tr("Rating"), rating_text(file)),
        *details_of(result, "Certificate", "approval_number"),
    ]


def _supplement_particulars(result: EngineResult, file: TechnicalFile) -> _Particulars:
    engine = file.engine
    details = result.inspection.certification.details
    certified_as = f"{CONCEPTS[engine.concept]} {engine.family}"
    if role := details.get("role"):
        certified_as = f"{tr(role)}, {certified_as}"
    declared_ranges = details_of(result, "Declared ranges of a group")
    ranges = "; ".join(f"{name}: {value}" for name, value in declared_ranges if value)
    limits = "; ".join(f"{limit.g_kwh} g/kWh, {limit.worked.clause}" for limit in result.limits)
    return [
        *details_of(result, "Certificate", "address", "built_at", "built_on"),
        (tr("Place of the pre-certification survey"), details.get("site", "")),
        (tr("Date of the pre-certification survey"), date_of_test(result)),
        (tr("Type, model and serial number"), f"{engine.model}, {engine.serial_number}"),
        (tr("Certified as"), certified_as),
        *details_of(result, "Certificate", "family_approval"),
        (tr("Rating, or its ranges"), ranges or rating_text(file)),
        (tr("Test fuel of the parent engine"), _test_fuels(result)),
        (tr("Limit"), limits),
        (tr("Emission value of the parent engine"), _parent_value(result, file)),
    ]


def _test_fuels(result: EngineResult) -> str:
    if not result.measurement:
        return ""
    sheet = result.measurement.sheet
    return "; ".join(fuel_text(fuel) for fuel in (sheet.fuel, sheet.gas) if fuel)


def _parent_value(result: EngineResult, file: TechnicalFile) -> str:
    """Return the parent engine's emission value. A member's certificate carries that value, and not its own."""
    if result.inspection.certification.details.get("role") == "Member":
        if not file.approval.nox_g_kwh:
            return ""
        return f"{format_value(file.approval.nox_g_kwh)} g/kWh"
    values = "; ".join(f"{cycle} {value}" for cycle, value in emission_values(result).items())
    if result.measurement and len(result.limits) > 1:
        tier = tr("Tier {tier}", tier=result.measurement.limit.tier)
        return f"{tier}: {values}"
    return values


def findings_report(ship: Ship, result: EngineResult, file: TechnicalFile) -> Document:
    """Return the findings of the certification work, with the test and its working."""
    title = tr("Certification findings")
    certification = result.certification or CertificationResult()

    def content(composer: Composer) -> list[Flowable]:
        counts = finding_counts_text(result.findings) or tr("No deviation and no open finding")
        story = [
            composer.text(title, "title"),
            composer.gap(2),
            common_sections.verdict_box(composer, result.verdict, counts),
            *common_sections.identity(composer, file, result.limits),
            *common_sections.findings_table(composer, result.findings),
        ]
        if lines := _recomputed_lines(certification):
            story += composer.heading(tr("Recomputed"))
            story += composer.bullets(lines)
        readings_used: list[str] = []
        if test := result.measurement:
            story += measurement(composer, test)
            story += working_annex(composer, result.engine.name, test)
            readings_used += test.readings_used
        if certification.family_limit:
            readings_used.append("displacement")
        return story + common_sections.basis(composer, readings_used)

    page_texts = _page_texts(title, ship, file, tr("This is not a certificate."))
    return Document(page_texts, content, form_signers(result))


def _recomputed_lines(certification: CertificationResult) -> list[str]:
    lines = []
    for recalculation in certification.recalculations:
        lines.append(f"{recalculation_text(recalculation)} {recalculation.nox or ''}")
    for cycle, worked in certification.parent.items():
        lines.append(tr("The technical file's data for {cycle}: {working}", cycle=cycle, working=worked))
    if limit := certification.family_limit:
        lines.append(tr("Limit: {limit} g/kWh, {basis}.", limit=limit.g_kwh, basis=limit_basis(limit)))
    return lines


def file_list(ship: Ship, result: EngineResult, file: TechnicalFile) -> Document:
    """Return the technical file as it was entered: its particulars, its items and its test-bed data."""
    title = tr("Technical file, as entered")

    def content(composer: Composer) -> list[Flowable]:
        story = [composer.text(title, "title"), *common_sections.identity(composer, file, result.limits)]
        for table in ITEM_TABLES:
            story += _items_section(composer, TABLE_TITLES[table], getattr(file, table))
        return story + _test_bed_sections(composer, file)

    status = tr("It does not replace the approved technical file.")
    return Document(_page_texts(title, ship, file, status), content)


def _items_section(composer: Composer, title: str, items: Sequence[Item]) -> list[Flowable]:
    if not items:
        return []
    rows: list[list[Cell]] = []
    for item in items:
        name = composer.with_note(item.name, tr(PARAMETERS[item.parameter].title), "strong")
        fitted = tr("Per cylinder") if item.per_cylinder else tr("Once")
        as_built = getattr(item, "as_built", None)
        as_built_text = "–" if as_built is None else value_text(item, as_built)
        rows.append([name, fitted, approved_text(item), as_built_text, item.page])
    headings = [tr("Item"), tr("Fitted"), tr("Approved"), tr("As built"), tr("Page")]
    return [*composer.heading(title), *composer.table(headings, rows, (28, 12, 39, 14, 7))]


def _test_bed_sections(composer: Composer, file: TechnicalFile) -> list[Flowable]:
    columns_by_mode = [column for column in TABLE_COLUMNS["test_bed"] if column.kind == "numbers"]
    story = []
    for test in file.test_bed:
        rows: list[list[Cell]] = []
        for column in columns_by_mode:
            if values := getattr(test, column.key):
                cells = [Right(format_value(value)) for value in values]
                rows.append([column.title, *cells])
        headings: list[Cell] = [""]
        widths = [28]
        for mode in CYCLES[test.cycle]:
            headings.append(Right(mode_label(mode)))
            widths.append(10)
        story += composer.heading(tr("Test bed, cycle {cycle}", cycle=test.cycle))
        story += composer.table(headings, rows, widths)
    return story
