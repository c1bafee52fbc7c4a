"""A measurement: result and allowances, readings, equipment and working."""

from reportlab.lib.units import mm
from reportlab.platypus import Flowable, KeepTogether, PageBreak

from surveyor_app.domain.measurement.cycles import CYCLES
from surveyor_app.domain.measurement.equipment import permitted
from surveyor_app.domain.measurement.measure_result import ALLOWANCE_CAP_PCT, MAIN_STEPS, MeasureResult
from surveyor_app.domain.measurement.readings import QUANTITIES
from surveyor_app.domain.values.language import capitalised, format_number, format_value, tr
from surveyor_app.domain.values.worked import Worked
from surveyor_app.presentation.band_plots import log_plots, mode_plot
from surveyor_app.presentation.measurement.allowance_bar import bar_of
from surveyor_app.presentation.measurement.equipment_text import permitted_text, stated_deviation_text, worksheet_status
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
from surveyor_app.report.layout.composer import TINT, Cell, Composer, Right


def measurement(c: Composer, result: MeasureResult) -> list[Flowable]:
    return [
        *c.heading(measurement_title(result), room=85 * mm),
        c.particulars(conditions_of(result.sheet)),
        c.gap(),
        allowance_bar(bar_of(result), c.width),
        *_allowances(c, result),
        *_logs(c, result),
        *_certainty(c, result),
        *_modes(c, result),
        *equipment(c, result),
    ]


def _logs(c: Composer, result: MeasureResult) -> list[Flowable]:
    if (monitoring := result.monitoring) is None:
        return []
    periods: list[list[Cell]] = [
        [f"{mode.number}, {mode_label(mode)}", c.state(*period_text(monitoring, mode.number), "cell")]
        for mode in CYCLES[result.sheet.cycle]
    ]
    logs: list[list[Cell]] = [
        [c.noted(each.name, f"SHA-256 {each.sha256}"), Right(str(each.rows)), Right(f"{each.offset_s:+g} s")]
        for each in monitoring.logs
    ]
    return [
        *c.heading(tr("Periods used, and the logs"), room=70 * mm),
        *(plot_chart(plot, c.width, 90) for plot in log_plots(monitoring)),
        *c.table([tr("Mode"), tr("Period")], periods, (12, 88)),
        c.gap(2),
        *c.table([tr("Log"), Right(tr("Rows")), Right(tr("Clock offset"))], logs, (74, 12, 14)),
    ]


def _certainty(c: Composer, result: MeasureResult) -> list[Flowable]:
    story: list[Flowable] = (
        [c.gap(2), c.text(tr("Other gases, weighted: {gases}.", gases=gases))] if (gases := other_gases(result)) else []
    )
    if plot := mode_plot(result):
        story += [c.gap(2), plot_chart(plot, c.width, 150)]
    if certainty := result.certainty():
        rows: list[list[Cell]] = [
            [contribution_name(each), f"± {contribution_deviation(each)}", Right(f"± {each.g_kwh:.3f}")]
            for each in certainty.contributions
        ]
        table = c.table(
            [tr("Reading"), tr("Permitted deviation"), Right(tr("Moves NOx by, g/kWh"))], rows, (38, 42, 20)
        )
        story += [*c.heading(tr("How sure the result is")), c.text(certainty_text(certainty)), *table]
    return story


def _allowances(c: Composer, result: MeasureResult) -> list[Flowable]:
    limit = result.limit
    rows: list[list[Cell]] = [[tr("Limit"), limit_basis(limit), limit.worked.clause, Right(f"{limit.g_kwh} g/kWh")]]
    rows += [
        [tr("{name} allowance", name=a.name), a.reason, a.clause, Right(f"+{a.percent} %")] for a in result.allowances
    ]
    stacked = tr(
        "The limit plus {percent} %; together the allowances never pass {cap} %.",
        percent=result.allowance_percent,
        cap=ALLOWANCE_CAP_PCT,
    )
    rows.append(
        [
            c.text(tr("Allowed"), "strong"),
            stacked,
            "6.3.11.3",
            c.text(f"{result.allowed_g_kwh} g/kWh", "strong", right=True),
        ]
    )
    unrounded = (
        tr("{value} before rounding.", value=result.nox.result)
        if result.nox
        else tr("There is no figure; see the findings.")
    )
    if plain := result.weighted.get("NOx_19"):
        unrounded += " " + tr("It is 0.9 times {value}, by formula (21).", value=plain.result)
    nox = f"{result.nox_rounded} g/kWh" if result.nox else "–"
    rows.append(
        [
            c.text(tr("Weighted NOx, provisional") if result.provisional else tr("Weighted NOx"), "strong"),
            unrounded,
            "5.12.6.1",
            c.text(nox, "strong", right=True),
        ]
    )
    return c.table(["", tr("Reason"), tr("Clause"), Right(tr("Value"))], rows, (18, 52, 16, 14))


def _modes(c: Composer, result: MeasureResult) -> list[Flowable]:
    modes = result.modes
    if not modes:
        return []
    rows: list[list[Cell]] = [
        [quantity.label, quantity.unit, *(Right(each.readings.cells.get(key, "–")) for each in modes)]
        for key, quantity in QUANTITIES.items()
        if any(key in each.readings.cells for each in modes)
    ]
    for symbol in MAIN_STEPS:
        if steps := [each.steps[symbol] for each in modes if symbol in each.steps]:
            values = (Right("–" if (value := each.value(symbol)) is None else format_number(value)) for each in modes)
            rows.append([c.text(f"{symbol_name(symbol)}, {symbol}", "strong"), steps[0].unit, *values])

    headings: list[Cell] = [tr("Mode"), "", *(Right(f"{each.mode.number}\n{mode_label(each.mode)}") for each in modes)]
    shares = (36 if len(modes) < 6 else 25, 8, *((56 if len(modes) < 6 else 72) / len(modes) for _ in modes))
    return [*c.heading(tr("Readings and results by mode"), room=60 * mm), *c.table(headings, rows, shares)]


def equipment(c: Composer, result: MeasureResult) -> list[Flowable]:
    sheet = result.sheet
    checks: list[list[Cell]] = [
        [
            gas,
            f"{tr(each.worksheet.about.title)} ({each.worksheet.about.clause})",
            format_value(each.worksheet.day),
            c.state(*worksheet_status(each)),
        ]
        for gas, each in result.checks
    ]
    columns = {
        "range": tr("Range"),
        "span_gas": tr("Span gas"),
        "zero_before": tr("Zero before"),
        "zero_after": tr("Zero after"),
        "span_before": tr("Span before"),
        "span_after": tr("Span after"),
    }
    rows: list[list[Cell]] = [
        [a.gas, format_value(a.calibrated_on) or "–", *(Right(format_value(getattr(a, key)) or "–") for key in columns)]
        for a in sheet.analyser
    ]
    analysers = c.table([tr("Analyser"), tr("Calibrated"), *map(Right, columns.values())], rows, (11, 14, *(12.5,) * 6))
    identities: list[list[Cell]] = [
        [a.gas, a.name or "–", c.noted(a.type or "–", a.approval), format_value(a.span_gas_expires_on) or "–"]
        for a in sheet.analyser
        if a.name or a.type or a.span_gas_expires_on
    ]
    instruments: list[list[Cell]] = [
        [
            capitalised(tr(each.measures)),
            each.name or "–",
            format_value(each.calibrated_on) or "–",
            stated_deviation_text(row := permitted(each.measures, on_bed=sheet.on_bed), each) or "–",
            permitted_text(row),
        ]
        for each in sheet.instrument
    ]
    return [
        *c.heading(tr("Analysers and instruments")),
        *c.table(
            [tr("Analyser"), tr("Make and number"), tr("Type"), tr("Span gas expires")], identities, (11, 51, 20, 18)
        ),
        c.gap(2),
        *analysers,
        c.gap(2),
        *c.table([tr("Analyser"), tr("Check"), tr("Made on"), tr("Result")], checks, (11, 57, 14, 18)),
        *c.table(
            [tr("Instrument"), tr("Make and number"), tr("Calibrated"), tr("Deviation"), tr("Permitted")],
            instruments,
            (17, 30, 13, 18, 22),
        ),
    ]


def working_annex(c: Composer, name: str, result: MeasureResult) -> list[Flowable]:
    """Every computed number. A formula is printed once, with each mode's values under it."""
    formulas: dict[tuple[str, str], list[tuple[str, Worked]]] = {}
    for each in result.modes:
        for step in each.steps.values():
            formulas.setdefault((step.symbol, step.formula), []).append((f"{tr('Mode')} {each.mode.number}", step))
    if not formulas:
        return []
    formulas |= {(step.symbol, step.formula): [("", step)] for step in result.totals}
    story = [PageBreak(), *c.heading(tr("Annex: the working for {name}", name=name), 0)]
    for (symbol, formula), lines in formulas.items():
        head: list[Cell] = [
            c.text(symbol, "strong"),
            c.noted(f"= {formula}", symbol_name(symbol), "strong"),
            Right(lines[0][1].clause),
        ]
        rows: list[list[Cell]] = [
            [c.text(mode, "label"), f"= {step.substituted}", Right(step.result)] for mode, step in lines
        ]
        tight = [(f"{side}PADDING", (0, 1), (-1, -1), 0.6) for side in ("TOP", "BOTTOM")]
        story += [
            KeepTogether(c.grid([head, *rows], (9, 74, 17), ("BACKGROUND", (0, 0), (-1, 0), TINT), *tight)),
            c.gap(1.5),
        ]
    return story
