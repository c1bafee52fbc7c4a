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


def permitted_text(permitted: Permitted) -> str:
    """Return the deviations that the Code permits for an instrument, as alternatives."""
    alternatives = [_deviation_text(value, basis, permitted.unit) for basis, value in permitted.deviation.items()]
    return join_words(alternatives, tr("or"))


def stated_deviation_text(permitted: Permitted, instrument: Instrument) -> str:
    """Return the deviation that is stated for an instrument, or an empty text if none is."""
    if instrument.deviation is None:
        return ""
    return _deviation_text(instrument.deviation, permitted.basis_of(instrument), permitted.unit)


def _deviation_text(value: Decimal, basis: Basis, unit: str) -> str:
    suffix = unit if basis == "absolute" else BASES[basis]
    return f"{format_value(value)} {suffix}".strip()


def worksheet_status(result: WorksheetResult) -> tuple[State, str]:
    """Return the state and label of an analyser check."""
    if result.problem:
        return State.TO_DO, tr("Incomplete")
    if not any(criterion.required for criterion in result.criteria):
        return State.NOTE, tr("Worked out")
    if all(criterion.met for criterion in result.criteria):
        return State.OK, tr("Passed")
    return State.DEVIATION, tr("Failed")
