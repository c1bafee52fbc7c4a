"""The values that several certification forms print."""

from surveyor_app.domain.certification.certification import CertificationResult, detail_groups
from surveyor_app.domain.ship.ship import Ship
from surveyor_app.domain.survey.survey_result import EngineResult
from surveyor_app.domain.values.language import format_value, tr
from surveyor_app.domain.values.numbers import one_decimal
from surveyor_app.presentation.certification.certification_text import detail_text
from surveyor_app.presentation.findings.state_text import finding_counts_text
from surveyor_app.report.layout.common_sections import fictional_note


def details_of(result: EngineResult, group: str, *only_keys: str) -> list[tuple[str, str]]:
    """Return the title and entered text of each detail in a group, or only of those with the given keys."""
    entered = result.inspection.certification.details
    pairs = []
    for detail in detail_groups()[group]:
        if not only_keys or detail.key in only_keys:
            pairs.append((tr(detail.title), detail_text(detail, entered.get(detail.key, ""))))
    return pairs


def emission_values(result: EngineResult) -> dict[str, str]:
    """Return the NOx value for each test cycle of the engine.

    The test's own value is preferred, then a value that was recalculated from it, then the technical file's.
    """
    file = result.engine.technical_file
    if not file:
        return {}
    certification = result.certification or CertificationResult()
    nox_by_cycle = dict(certification.parent)
    for recalculation in certification.recalculations:
        if recalculation.nox:
            nox_by_cycle[recalculation.cycle] = recalculation.nox
    test = result.measurement
    if test and test.nox:
        nox_by_cycle[test.sheet.cycle] = test.nox
    texts: dict[str, str] = {}
    for cycle in file.engine.test_cycles:
        if cycle in nox_by_cycle:
            texts[cycle] = f"{one_decimal(nox_by_cycle[cycle].value)} g/kWh"
        else:
            texts[cycle] = "–"
    return texts


def date_of_test(result: EngineResult) -> str:
    """Return the date of the test, or an empty text if no test is entered."""
    if result.measurement:
        return format_value(result.measurement.sheet.date)
    return ""


def warning_line(ship: Ship, result: EngineResult) -> str:
    """Return a warning if findings are not cleared or the data are fictional. Otherwise return an empty text."""
    sentences = []
    if counts := finding_counts_text(result.findings):
        sentences.append(tr("Not cleared: {counts}.", counts=counts))
    if ship.fictional:
        sentences.append(fictional_note(ship))
    return " ".join(sentences)


def form_signers(result: EngineResult) -> list[tuple[str, str]]:
    """Return the role and name of those who sign a certification form."""
    surveyor = result.inspection.certification.details.get("surveyor", "")
    return [(tr("Surveyor"), surveyor), (tr("For the manufacturer"), "")]
