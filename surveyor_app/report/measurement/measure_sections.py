"""The report sections on a measurement: its result, allowances, logs, uncertainty and readings."""

from reportlab.lib.units import mm
from reportlab.platypus import Flowable

from surveyor_app.domain.measurement.allowance_percentages import ALLOWANCE_CAP_PCT
from surveyor_app.domain.measurement.cycles import CYCLES
from surveyor_app.domain.measurement.measure_result import MAIN_STEPS, MeasureResult
from surveyor_app.domain.measurement.readings import QUANTITIES
from surveyor_app.domain.values.language import format_number, tr
from surveyor_app.presentation.band_plots import log_plots, mode_plot
from surveyor_app.presentation.measurement.allowance_bar import allowance_bar_for
from surveyor_app.presentation.measurement.measurement_text import (
    conditions_of,
    measurement_title,
    mode_label,
    other_gases,
    period_text,
    symbol_name,
)
from surveyor_app.presentation.measurement.uncertainty_text import (
    certainty_text,
    contribution_deviation,
    contribution_name,
)
from surveyor_app.presentation.regulation_13.applicability_text import limit_basis
from surveyor_app.report.layout.charts import allowance_bar, plot_chart
from surveyor_app.report.layout.composer import Cell, Composer, Right
from surveyor_app.report.measurement.equipment_section import equipment


def measurement(composer: Composer, result: MeasureResult) -> list[Flowable]:
    """Return all sections on a measurement, except the annex with its working."""
    story = [
        *composer.heading(measurement_title(result), room=85 * mm),
        composer.particulars(conditions_of(result.sheet)),
        composer.gap(),
        allowance_bar(allowance_bar_for(result), composer.width),
        *_allowances(composer, result),
        *_periods_and_logs(composer, result),
    ]
    if gases := other_gases(result):
        story += [composer.gap(2), composer.text(tr("Other gases, weighted: {gases}.", gases=gases))]
    if plot := mode_plot(result):
        story += [composer.gap(2), plot_chart(plot, composer.width, 150)]
    story += _uncertainty(composer, result)
    story += _modes(composer, result)
    story += equipment(composer, result)
    return story


def _allowances(composer: Composer, result: MeasureResult) -> list[Flowable]:
    """Return the table of the limit, each allowance, the allowed value and the result."""
    limit = result.limit
    rows: list[list[Cell]] = [[tr("Limit"), limit_basis(limit), limit.worked.clause, Right(f"{limit.g_kwh} g/kWh")]]
    for allowance in result.allowances:
        name = tr("{name} allowance", name=allowance.name)
        rows.append([name, allowance.reason, allowance.clause, Right(f"+{allowance.percent} %")])
    rows.append(_allowed_row(composer, result))
    rows.append(_weighted_nox_row(composer, result))
    return composer.table(["", tr("Reason"), tr("Clause"), Right(tr("Value"))], rows, (18, 52, 16, 14))


def _allowed_row(composer: Composer, result: MeasureResult) -> list[Cell]:
    reason = tr(
        "The limit plus {percent} %; together the allowances never pass {cap} %.",
        percent=result.allowance_percent,
        cap=ALLOWANCE_CAP_PCT,
    )
    value = composer.text(f"{result.allowed_g_kwh} g/kWh", "strong", right=True)
    return [composer.text(tr("Allowed"), "strong"), reason, "6.3.11.3", value]


def _weighted_nox_row(composer: Composer, result: MeasureResult) -> list[Cell]:
    name = tr("Weighted NOx, provisional") if result.provisional else tr("Weighted NOx")
    if result.nox:
        reason = tr("{value} before rounding.", value=result.nox.result)
        value = f"{result.nox_rounded} g/kWh"
    else:
        reason = tr("There is no figure; see the findings.")
        value = "–"
    if before_formula_21 := result.weighted.get("NOx_19"):
        reason += " " + tr("It is 0.9 times {value}, by formula (21).", value=before_formula_21.result)
    return [composer.text(name, "strong"), reason, "5.12.6.1", composer.text(value, "strong", right=True)]


def _periods_and_logs(composer: Composer, result: MeasureResult) -> list[Flowable]:
    monitoring = result.monitoring
    if monitoring is None:
        return []
    period_rows: list[list[Cell]] = []
    for mode in CYCLES[result.sheet.cycle]:
        state, text = period_text(monitoring, mode.number)
        period_rows.append([f"{mode.number}, {mode_label(mode)}", composer.state(state, text, "cell")])
    log_rows: list[list[Cell]] = []
    for log in monitoring.logs:
        name = composer.with_note(log.name, f"SHA-256 {log.sha256}")
        log_rows.append([name, Right(str(log.rows)), Right(f"{log.offset_s:+g} s")])
    charts = [plot_chart(plot, composer.width, 90) for plot in log_plots(monitoring)]
    return [
        *composer.heading(tr("Periods used, and the logs"), room=70 * mm),
        *charts,
        *composer.table([tr("Mode"), tr("Period")], period_rows, (12, 88)),
        composer.gap(2),
        *composer.table([tr("Log"), Right(tr("Rows")), Right(tr("Clock offset"))], log_rows, (74, 12, 14)),
    ]


def _uncertainty(composer: Composer, result: MeasureResult) -> list[Flowable]:
    certainty = result.certainty()
    if not certainty:
        return []
    rows: list[list[Cell]] = []
    for contribution in certainty.contributions:
        deviation = f"± {contribution_deviation(contribution)}"
        rows.append([contribution_name(contribution), deviation, Right(f"± {contribution.g_kwh:.3f}")])
    headings: list[Cell] = [tr("Reading"), tr("Permitted deviation"), Right(tr("Moves NOx by, g/kWh"))]
    return [
        *composer.heading(tr("How sure the result is")),
        composer.text(certainty_text(certainty)),
        *composer.table(headings, rows, (38, 42, 20)),
    ]


def _modes(composer: Composer, result: MeasureResult) -> list[Flowable]:
    """Return the table with a column for each mode: first its readings, then the main computed values."""
    modes = result.modes
    if not modes:
        return []
    if len(modes) < 6:
        name_width = 36
        mode_width = 56 / len(modes)
    else:
        name_width = 25
        mode_width = 72 / len(modes)
    headings: list[Cell] = [tr("Mode"), ""]
    widths: list[float] = [name_width, 8]
    for mode_result in modes:
        headings.append(Right(f"{mode_result.mode.number}\n{mode_label(mode_result.mode)}"))
        widths.append(mode_width)
    rows = _reading_rows(result) + _computed_rows(composer, result)
    return [
        *composer.heading(tr("Readings and results by mode"), room=60 * mm),
        *composer.table(headings, rows, widths),
    ]


def _reading_rows(result: MeasureResult) -> list[list[Cell]]:
    rows: list[list[Cell]] = []
    for key, quantity in QUANTITIES.items():
        if any(key in mode.readings.cells for mode in result.modes):
            values = [Right(mode.readings.cells.get(key, "–")) for mode in result.modes]
            rows.append([quantity.label, quantity.unit, *values])
    return rows


def _computed_rows(composer: Composer, result: MeasureResult) -> list[list[Cell]]:
    rows = []
    for symbol in MAIN_STEPS:
        steps = [mode.steps[symbol] for mode in result.modes if symbol in mode.steps]
        if not steps:
            continue
        row: list[Cell] = [composer.text(f"{symbol_name(symbol)}, {symbol}", "strong"), steps[0].unit]
        for mode in result.modes:
            value = mode.value(symbol)
            row.append(Right("–" if value is None else format_number(value)))
        rows.append(row)
    return rows
