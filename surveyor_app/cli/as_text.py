"""Results for a person at a terminal."""

from collections.abc import Iterable, Iterator, Sequence

from surveyor_app.domain.checklist.check_result import CheckResult
from surveyor_app.domain.findings.finding import Finding, Severity, Verdict
from surveyor_app.domain.measurement.measure_result import Limit, MeasureResult
from surveyor_app.domain.survey.survey_result import SurveyResult
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.language import format_number, tr
from surveyor_app.presentation.findings.finding_text import full_text
from surveyor_app.presentation.findings.state_text import finding_counts_text, severity_label, verdict_label
from surveyor_app.presentation.issuing.signature_text import signer_text, trust_text, verification_status
from surveyor_app.presentation.measurement.measurement_text import other_gases, period_text
from surveyor_app.presentation.measurement.uncertainty_text import certainty_text
from surveyor_app.presentation.owner.readiness_text import advice_on, next_survey_text, point_message, readiness_summary
from surveyor_app.presentation.regulation_13.applicability_text import limit_basis
from surveyor_app.presentation.survey.survey_labels import survey_title
from surveyor_app.services.issuing.received_report import Received
from surveyor_app.services.owner.ship_status import ShipStatus

_MODE_HEADINGS = {
    "P": "P kW",
    "H_a": "H_a g/kg",
    "k_wr": "k_wr",
    "k_hd": "k_hd",
    "q_mew": "q_mew kg/h",
    "q_mNOx": "NOx g/h",
}
"""The heading of each column of the table of modes, by the Code's symbol."""


def _verdict(verdict: Verdict, findings: Iterable[Finding]) -> str:
    if counts := finding_counts_text(findings):
        return f"{verdict_label(verdict)}: {counts}"
    return verdict_label(verdict)


def _findings(findings: Iterable[Finding], indent: str = "  ") -> Iterator[str]:
    for finding in findings:
        text = full_text(finding)
        if finding.row:
            text = f"{tr('Row {row}', row=finding.row)}. {text}"
        yield f"{indent}{severity_label(finding.severity):<10} {text} ({finding.clause})"


def _closing(result: CheckResult | MeasureResult) -> Iterator[str]:
    yield ""
    yield _verdict(result.verdict, result.findings)
    yield from _findings(result.findings)
    yield ""
    yield tr("This judges the files given. Not examined:")
    for subject in result.not_examined:
        yield f"  {subject}"


def _engine(file: TechnicalFile) -> str:
    engine = file.engine
    return tr(
        "{maker} {model}, serial number {serial}",
        maker=engine.manufacturer,
        model=engine.model,
        serial=engine.serial_number,
    )


def limit(result: Limit) -> Iterator[str]:
    """Yield the lines of the `limit` command."""
    yield f"{limit_basis(result)}: {result.g_kwh} g/kWh ({result.worked.clause})"
    if result.worked.inputs:
        yield f"  {result.worked}"


def check(result: CheckResult) -> Iterator[str]:
    """Yield the lines of the `check` command."""
    yield _engine(result.replay.file)
    yield tr(
        "Engine parameter check on {day}; record book entries: {count}",
        day=result.replay.day,
        count=len(result.replay.entries),
    )
    yield from _closing(result)


def measure(result: MeasureResult) -> Iterator[str]:
    """Yield the lines of the `measure` and `monitor` commands."""
    yield _engine(result.file)
    yield tr("Cycle {cycle}, measured on {day}", cycle=result.sheet.cycle, day=result.sheet.date)
    yield ""
    if result.monitoring:
        for period in result.monitoring.periods:
            _, text = period_text(result.monitoring, period.mode)
            yield f"{tr('Mode')} {period.mode}: {text}"
    yield from _mode_table(result)
    yield ""
    yield from _totals(result)
    yield from _closing(result)


def _mode_table(result: MeasureResult) -> Iterator[str]:
    yield _table_line([tr("Mode"), tr("Weight"), *_MODE_HEADINGS.values()])
    for mode_result in result.modes:
        values = [mode_result.value(symbol) for symbol in _MODE_HEADINGS]
        numbers = [mode_result.mode.number, mode_result.weight, *values]
        yield _table_line("-" if number is None else format_number(number) for number in numbers)


def _table_line(cells: Iterable[str]) -> str:
    return "".join(f"{cell:>12}" for cell in cells)


def _totals(result: MeasureResult) -> Iterator[str]:
    nox = tr("no figure")
    if result.nox:
        nox = f"{result.nox_rounded} g/kWh ({format_number(result.nox.value)})"
    yield f"{tr('NOx'):<9} {nox}"
    yield f"{tr('Limit'):<9} {result.limit.g_kwh} g/kWh, {limit_basis(result.limit)}"
    for allowance in result.allowances:
        yield f"{allowance.name:<9} +{allowance.percent} % ({allowance.clause}). {allowance.reason}"
    yield f"{tr('Allowed'):<9} {result.allowed_g_kwh} g/kWh (+{result.allowance_percent} %)"
    if gases := other_gases(result):
        yield f"{tr('Also'):<9} {gases}"
    if certainty := result.certainty():
        yield certainty_text(certainty)


def _engine_lines(name: str, verdict: Verdict, findings: Sequence[Finding]) -> Iterator[str]:
    yield f"  {name}: {_verdict(verdict, findings)}"
    without_notes = [finding for finding in findings if finding.severity is not Severity.NOTE]
    yield from _findings(without_notes, "    ")


def survey(result: SurveyResult) -> Iterator[str]:
    """Yield the verdict of a survey, and each engine's verdict and findings."""
    yield f"{result.ship.name}, {survey_title(result.survey)}: {verdict_label(result.verdict)}"
    for engine_result in result.engines:
        yield from _engine_lines(engine_result.engine.name, engine_result.verdict, engine_result.findings)


def status(fleet: list[ShipStatus]) -> Iterator[str]:
    """Yield the lines of the `status` command."""
    for ship in fleet:
        yield from _ship_lines(ship)


def _ship_lines(ship: ShipStatus) -> Iterator[str]:
    readiness = ship.readiness
    title = tr("no survey yet")
    if ship.last:
        title = survey_title(ship.last.survey)
    yield f"{readiness.today.ship.name}, {title}: {verdict_label(ship.verdict)}"
    for engine_status in ship.engines:
        name = engine_status.engine.name
        if engine_status.exempt:
            yield f"  {name}: {tr('Exempt')}. {engine_status.result.scope.reason}"
        else:
            yield from _engine_lines(name, engine_status.verdict, engine_status.findings)
    yield f"  {tr('Next survey')}. {next_survey_text(readiness)}"
    yield f"  {tr('Before then')}: {readiness_summary(readiness)}"
    for point in readiness.points:
        yield f"    {point.engine.name}: {point_message(point)}"
        yield f"      {advice_on(point.finding)}"


def verify(received: Received) -> Iterator[str]:
    """Yield the lines of the `verify` command."""
    _, signature_status = verification_status(received.verification)
    yield signature_status
    for signature in received.verification.signatures:
        yield signer_text(signature)
        yield f"  {trust_text(signature)}"
        yield f"  SHA-256 {signature.fingerprint}"
    _, recomputation = received.recomputation
    yield recomputation
