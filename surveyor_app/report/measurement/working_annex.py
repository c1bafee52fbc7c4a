"""The annex that shows how every number of a measurement was computed."""

from reportlab.platypus import Flowable, KeepTogether, PageBreak

from surveyor_app.domain.measurement.measure_result import MeasureResult
from surveyor_app.domain.values.language import tr
from surveyor_app.domain.values.worked import Worked
from surveyor_app.presentation.measurement.measurement_text import (
    symbol_name,
)
from surveyor_app.report.layout.composer import TINTED_FIRST_ROW, Cell, Composer, Right


def working_annex(composer: Composer, engine_name: str, result: MeasureResult) -> list[Flowable]:
    """Return the annex, on a new page. A formula is printed once, with each mode's values under it."""
    uses_by_formula: dict[tuple[str, str], list[tuple[str, Worked]]] = {}
    for mode_result in result.modes:
        mode_name = f"{tr('Mode')} {mode_result.mode.number}"
        for step in mode_result.steps.values():
            uses_by_formula.setdefault((step.symbol, step.formula), []).append((mode_name, step))
    if not uses_by_formula:
        return []
    for total in result.totals:
        uses_by_formula[total.symbol, total.formula] = [("", total)]
    story = [PageBreak(), *composer.heading(tr("Annex: the working for {name}", name=engine_name), level=0)]
    for uses in uses_by_formula.values():
        story += [_formula_block(composer, uses), composer.gap(1.5)]
    return story


def _formula_block(composer: Composer, uses: list[tuple[str, Worked]]) -> Flowable:
    """Return one formula, with a row for each use of it. A use is the name of a mode and its working."""
    _, first = uses[0]
    formula = composer.with_note(f"= {first.formula}", symbol_name(first.symbol), "strong")
    rows: list[list[Cell]] = [[composer.text(first.symbol, "strong"), formula, Right(first.clause)]]
    for mode_name, step in uses:
        rows.append([composer.text(mode_name, "label"), f"= {step.substituted}", Right(step.result)])
    grid = composer.grid(
        rows,
        (9, 74, 17),
        TINTED_FIRST_ROW,
        ("TOPPADDING", (0, 1), (-1, -1), 0.6),
        ("BOTTOMPADDING", (0, 1), (-1, -1), 0.6),
    )
    return KeepTogether(grid)
