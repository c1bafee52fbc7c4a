"""Analysers, instruments and their checks in words."""

from decimal import Decimal

from surveyor_app.domain.findings.state import State
from surveyor_app.domain.measurement.analyser_worksheet import WorksheetResult
from surveyor_app.domain.measurement.equipment import Basis, Instrument, Permitted
from surveyor_app.domain.values.language import format_value, join_words, tr

BASES: dict[Basis, str] = {"reading": tr("% of reading"), "maximum": tr("% of maximum"), "absolute": tr("absolute")}
DETAIL_NAMES = {
    "deviation": tr("deviation"),
    "type": tr("type"),
    "range": tr("range"),
    "span_gas_expires_on": tr("span gas expiry"),
}


def deviation_text(row: Permitted, value: Decimal, basis: Basis) -> str:
    return f"{format_value(value)} {row.unit if basis == 'absolute' else BASES[basis]}".strip()


def stated_deviation_text(row: Permitted, instrument: Instrument) -> str:
    return "" if instrument.deviation is None else deviation_text(row, instrument.deviation, row.basis_of(instrument))


def permitted_text(row: Permitted) -> str:
    return join_words((deviation_text(row, value, basis) for basis, value in row.deviation.items()), tr("or"))


def worksheet_status(result: WorksheetResult) -> tuple[State, str]:
    if result.problem:
        return State.TO_DO, tr("Incomplete")
    if not any(each.required for each in result.criteria):
        return State.NOTE, tr("Worked out")
    return (State.OK, tr("Passed")) if all(each.met for each in result.criteria) else (State.DEVIATION, tr("Failed"))
