"""The report section on a measurement's analysers and instruments."""

from reportlab.platypus import Flowable

from surveyor_app.domain.measurement.equipment import permitted
from surveyor_app.domain.measurement.measure_result import MeasureResult
from surveyor_app.domain.measurement.sheet import Sheet
from surveyor_app.domain.values.language import capitalised, format_value, tr
from surveyor_app.presentation.measurement.equipment_text import permitted_text, stated_deviation_text, worksheet_status
from surveyor_app.report.layout.composer import Cell, Composer, Right


def equipment(composer: Composer, result: MeasureResult) -> list[Flowable]:
    """Return the tables of the analysers, their calibration, their checks and the other instruments."""
    return [
        *composer.heading(tr("Analysers and instruments")),
        *_analysers_table(composer, result.sheet),
        composer.gap(2),
        *_calibration_table(composer, result.sheet),
        composer.gap(2),
        *_checks_table(composer, result),
        *_instruments_table(composer, result.sheet),
    ]


def _analysers_table(composer: Composer, sheet: Sheet) -> list[Flowable]:
    rows: list[list[Cell]] = []
    for analyser in sheet.analyser:
        if analyser.name or analyser.type or analyser.span_gas_expires_on:
            analyser_type = composer.with_note(analyser.type or "–", analyser.approval)
            expiry = format_value(analyser.span_gas_expires_on) or "–"
            rows.append([analyser.gas, analyser.name or "–", analyser_type, expiry])
    headings = [tr("Analyser"), tr("Make and number"), tr("Type"), tr("Span gas expires")]
    return composer.table(headings, rows, (11, 51, 20, 18))


def _calibration_table(composer: Composer, sheet: Sheet) -> list[Flowable]:
    number_columns = {
        "range": tr("Range"),
        "span_gas": tr("Span gas"),
        "zero_before": tr("Zero before"),
        "zero_after": tr("Zero after"),
        "span_before": tr("Span before"),
        "span_after": tr("Span after"),
    }
    rows: list[list[Cell]] = []
    for analyser in sheet.analyser:
        numbers = [Right(format_value(getattr(analyser, key)) or "–") for key in number_columns]
        rows.append([analyser.gas, format_value(analyser.calibrated_on) or "–", *numbers])
    headings: list[Cell] = [tr("Analyser"), tr("Calibrated")]
    headings += [Right(title) for title in number_columns.values()]
    return composer.table(headings, rows, (11, 14, 12.5, 12.5, 12.5, 12.5, 12.5, 12.5))


def _checks_table(composer: Composer, result: MeasureResult) -> list[Flowable]:
    rows: list[list[Cell]] = []
    for gas, check in result.checks:
        worksheet = check.worksheet
        title = f"{tr(worksheet.about.title)} ({worksheet.about.clause})"
        state, status = worksheet_status(check)
        rows.append([gas, title, format_value(worksheet.day), composer.state(state, status)])
    return composer.table([tr("Analyser"), tr("Check"), tr("Made on"), tr("Result")], rows, (11, 57, 14, 18))


def _instruments_table(composer: Composer, sheet: Sheet) -> list[Flowable]:
    rows = []
    for instrument in sheet.instrument:
        permitted_deviation = permitted(instrument.measures, on_bed=sheet.on_bed)
        row = [
            capitalised(tr(instrument.measures)),
            instrument.name or "–",
            format_value(instrument.calibrated_on) or "–",
            stated_deviation_text(permitted_deviation, instrument) or "–",
            permitted_text(permitted_deviation),
        ]
        rows.append(row)
    headings = [tr("Instrument"), tr("Make and number"), tr("Calibrated"), tr("Deviation"), tr("Permitted")]
    return composer.table(headings, rows, (17, 30, 13, 18, 22))
