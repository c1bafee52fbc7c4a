"""Certification work in words."""

from collections.abc import Mapping

from surveyor_app.domain.certification.certification import Detail, Recalculation
from surveyor_app.domain.values.language import fill_template, join_words, tr, with_unit
from surveyor_app.domain.values.numbers import one_decimal
from surveyor_app.domain.values.worked import Worked


def recalculation_text(recalculation: Recalculation) -> str:
    """Return the NOx value that was recalculated for another cycle, or the modes that it lacks."""
    if recalculation.nox:
        return tr(
            "Recalculated for {cycle}: {nox} g/kWh (3.2.9).",
            cycle=recalculation.cycle,
            nox=one_decimal(recalculation.nox.value),
        )
    return tr(
        "{cycle} cannot be recalculated: the test lacks its modes {modes}.",
        cycle=recalculation.cycle,
        modes=join_words(mode.number for mode in recalculation.lacking),
    )


def parent_lines(nox_by_cycle: Mapping[str, Worked]) -> list[str]:
    """Return a sentence for each cycle with the NOx value that the parent engine's test data gives."""
    text = tr("The technical file's test data for {cycle} gives {nox} g/kWh.")
    return [fill_template(text, cycle=cycle, nox=one_decimal(worked.value)) for cycle, worked in nox_by_cycle.items()]


def detail_text(detail: Detail, entered: str) -> str:
    """Return what was entered for a detail, with the detail's unit if it ends in a number."""
    ends_in_digit = entered[-1:].isdigit()
    if detail.unit and ends_in_digit:
        return with_unit(entered, detail.unit)
    return entered
