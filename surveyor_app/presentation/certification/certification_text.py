"""Certification work in words."""

from collections.abc import Mapping

from surveyor_app.domain.certification.certification import Detail, Recalculation
from surveyor_app.domain.values.language import fill_template, join_words, tr, with_unit
from surveyor_app.domain.values.numbers import one_decimal
from surveyor_app.domain.values.worked import Worked


def recalculation_text(recalculation: Recalculation) -> str:
    if recalculation.nox:
        return tr(
            "Recalculated for {cycle}: {nox} g/kWh (3.2.9).",
            cycle=recalculation.cycle,
            nox=one_decimal(recalculation.nox.value),
        )
    return tr(
        "{cycle} cannot be recalculated: the test lacks its modes {modes}.",
        cycle=recalculation.cycle,
        modes=join_words(each.number for each in recalculation.lacking),
    )


def parent_lines(parent: Mapping[str, Worked]) -> list[str]:
    text = tr("The technical file's test data for {cycle} gives {nox} g/kWh.")
    return [fill_template(text, cycle=cycle, nox=one_decimal(worked.value)) for cycle, worked in parent.items()]


def detail_text(detail: Detail, text: str) -> str:
    return with_unit(text, detail.unit) if detail.unit and text[-1:].isdigit() else text
