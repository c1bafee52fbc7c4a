"""A measurement: result and allowances, readings, equipment and working."""

from reportlab.lib.units import mm
from reportlab.platypus import Flowable

from surveyor_app.domain.bar import bar_of
from surveyor_app.domain.language import figure, spell, tr
from surveyor_app.domain.measure_result import ALLOWANCE_CAP_PCT, STEPS, MeasureResult
from surveyor_app.domain.readings import QUANTITIES
from surveyor_app.domain.sheet import ANALYSIS, APPROVALS, EXHAUST_METHODS, OCCASIONS, Analysis, Sheet
from surveyor_app.report.blocks import Cell, Composer, Right
from surveyor_app.report.charts import allowance_bar


def measurement(c: Composer, result: MeasureResult) -> list[Flowable]:
    title = (
        tr("Test by chapter 5") if result.sheet.survey == "pre-certification" else tr("Simplified measurement (6.3)")
    )
    return [
        *c.heading(title, room=85 * mm),
        c.particulars(_conditions(result.sheet)),
        c.gap(),
        allowance_bar(bar_of(result), c.width),
        *_allowances(c, result),
        *_modes(c, result),
        *_equipment(c, result.sheet),
        *_working(c, result),
    ]


def _analysis(fuel: Analysis) -> str:
    stated = ((label, getattr(fuel, key), unit) for key, (label, unit) in ANALYSIS.items())
    return ", ".join(
        f"{label} {spell(value)} {unit}".strip() for label, value, unit in stated if value is not None
    ) or tr("not analysed")


def _conditions(sheet: Sheet) -> list[tuple[str, str]]:
    pairs = [
        (tr("Test"), f"{OCCASIONS[sheet.survey]}, {spell(sheet.date)}"),
        (tr("Cycle"), sheet.cycle),
        (tr("Exhaust flow"), EXHAUST_METHODS[sheet.exhaust_flow]),
        (tr("Fuel flow"), tr("From the test bed (6.3.1.4)") if sheet.fuel_flow == "test-bed" else tr("Measured")),
    ]
    pairs += [(label, getattr(sheet, key)) for key, label in APPROVALS.items() if getattr(sheet, key)]
    if sheet.fuel:
        pairs.append(
            (tr("Liquid fuel"), f"{sheet.fuel.grade or ''} {sheet.fuel.kind}: {_analysis(sheet.fuel)}".strip())
        )
    if sheet.gas:
        pairs.append((tr("Gas fuel"), f"{sheet.gas.kind}: {_analysis(sheet.gas)}"))
    return pairs


def _allowances(c: Composer, result: MeasureResult) -> list[Flowable]:
    limit = result.limit
    rows: list[list[Cell]] = [[tr("Limit"), limit.basis, limit.worked.clause, Right(f"{limit.g_kwh} g/kWh")]]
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
    nox = f"{result.nox_rounded} g/kWh" if result.nox else "–"
    rows.append([c.text(tr("Weighted NOx"), "strong"), unrounded, "5.12.6.1", c.text(nox, "strong", right=True)])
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
    for symbol, name in STEPS.items():
        if steps := [each.steps[symbol] for each in modes if symbol in each.steps]:
            values = (Right("–" if (value := each.value(symbol)) is None else figure(value)) for each in modes)
            rows.append([c.text(f"{name}, {symbol}", "strong"), steps[0].unit, *values])
    rows.append(
        [
            c.text(tr("Weighting factor, W_F"), "strong"),
            "",
            *(Right(figure(m.weight, 4) if m.weight else "–") for m in modes),
        ]
    )
    headings: list[Cell] = [tr("Mode"), "", *(Right(f"{each.mode.number}\n{each.mode.label}") for each in modes)]
    shares = (36 if len(modes) < 6 else 25, 8, *((56 if len(modes) < 6 else 72) / len(modes) for _ in modes))
    return [*c.heading(tr("Readings and results by mode"), room=60 * mm), *c.table(headings, rows, shares)]


def _equipment(c: Composer, sheet: Sheet) -> list[Flowable]:
    columns = {
        "range": tr("Range"),
        "span_gas": tr("Span gas"),
        "zero_before": tr("Zero before"),
        "zero_after": tr("Zero after"),
        "span_before": tr("Span before"),
        "span_after": tr("Span after"),
    }
    rows: list[list[Cell]] = [
        [a.gas, spell(a.calibrated_on) or "–", *(Right(spell(getattr(a, key)) or "–") for key in columns)]
        for a in sheet.analyser
    ]
    analysers = c.table([tr("Analyser"), tr("Calibrated"), *map(Right, columns.values())], rows, (11, 14, *(12.5,) * 6))
    dated = "; ".join(f"{each.measures} {spell(each.calibrated_on)}" for each in sheet.instrument if each.calibrated_on)
    instruments = c.text(tr("Instruments calibrated: {dates}.", dates=dated or tr("no record")), "small")
    return [*c.heading(tr("Analysers and instruments")), *analysers, c.gap(1.5), instruments]


def _working(c: Composer, result: MeasureResult) -> list[Flowable]:
    if not result.nox:
        return []
    heaviest = max(result.modes, key=lambda each: each.weight or 0)
    rows: list[list[Cell]] = [
        [step.symbol, c.noted(step.formula, f"= {step.substituted}"), Right(step.result), step.clause]
        for step in (*heaviest.steps.values(), result.nox)
    ]
    title = tr("Working, for mode {mode} and the weighted result", mode=heaviest.mode.number)
    return [*c.heading(title), *c.table(["", tr("Formula"), Right(tr("Result")), tr("Clause")], rows, (9, 61, 15, 15))]
