"""Results for a person at a terminal."""

from collections.abc import Iterable, Iterator, Sequence

from surveyor_app.domain.checklist.check_result import CheckResult
from surveyor_app.domain.findings.finding import Finding, Severity, Verdict
from surveyor_app.domain.measurement.measure_result import Limit, MeasureResult
from surveyor_app.domain.survey.survey_result import SurveyResult
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.domain.values.language import format_number, tr
from surveyor_app.presentation.findings.finding_text import full_text
from surveyor_app.presentation.findings.state_text import severity_label, tally, verdict_label
from surveyor_app.presentation.issuing.signature_text import signer_text, trust_text, verification_status
from surveyor_app.presentation.measurement.measurement_text import other_gases, period_text
from surveyor_app.presentation.measurement.uncertainty_text import certainty_text
from surveyor_app.presentation.owner.readiness_text import advice_on, next_survey_text, point_message, readiness_summary
from surveyor_app.presentation.regulation_13.applicability_text import limit_basis
from surveyor_app.presentation.survey.survey_labels import survey_title
from surveyor_app.services.issuing.received_report import Received
from surveyor_app.services.owner.ship_status import ShipStatus


def _verdict(verdict: Verdict, findings: Iterable[Finding]) -> str:
    return ": ".join(filter(None, (verdict_label(verdict), tally(findings))))


def _findings(findings: Iterable[Finding], indent: str = "  ") -> Iterator[str]:
    for each in findings:
        row = f"{tr('Row {row}', row=each.row)}. " if each.row else ""
        yield f"{indent}{severity_label(each.severity):<10} {row}{full_text(each)} ({each.clause})"


def _closing(result: CheckResult | MeasureResult) -> Iterator[str]:
    yield ""
    yield _verdict(result.verdict, result.findings)
    yield from _findings(result.findings)
    yield ""
    yield tr("This judges the files given. Not examined:")
    yield from (f"  {what}" for what in result.not_examined)


def _engine(file: TechnicalFile) -> str:
    engine = file.engine
    return tr(
        "{maker} {model}, serial number {serial}",
        maker=engine.manufacturer,
        model=engine.model,
        serial=engine.serial_number,
    )


def limit(result: Limit) -> Iterator[str]:
    yield f"{limit_basis(result)}: {result.g_kwh} g/kWh ({result.worked.clause})"
    if result.worked.inputs:
        yield f"  {result.worked}"


def check(result: CheckResult) -> Iterator[str]:
    yield _engine(result.replay.file)
    yield tr(
        "Engine parameter check on {day}; record book entries: {count}",
        day=result.replay.day,
        count=len(result.replay.entries),
    )
    yield from _closing(result)


def measure(result: MeasureResult) -> Iterator[str]:
    yield _engine(result.file)
    yield tr("Cycle {cycle}, measured on {day}", cycle=result.sheet.cycle, day=result.sheet.date)
    yield ""
    if result.monitoring:
        yield from (
            f"{tr('Mode')} {each.mode}: {period_text(result.monitoring, each.mode)[1]}"
            for each in result.monitoring.periods
        )
    columns = {
        "P": "P kW",
        "H_a": "H_a g/kg",
        "k_wr": "k_wr",
        "k_hd": "k_hd",
        "q_mew": "q_mew kg/h",
        "q_mNOx": "NOx g/h",
    }
    yield "".join(f"{heading:>12}" for heading in (tr("Mode"), tr("Weight"), *columns.values()))
    for each in result.modes:
        values = (each.mode.number, each.weight, *map(each.value, columns))
        yield "".join(f"{'-' if value is None else format_number(value):>12}" for value in values)
    yield ""
    yield f"{tr('NOx'):<9} " + (
        f"{result.nox_rounded} g/kWh ({format_number(result.nox.value)})" if result.nox else tr("no figure")
    )
    yield f"{tr('Limit'):<9} {result.limit.g_kwh} g/kWh, {limit_basis(result.limit)}"
    for allowance in result.allowances:
        yield f"{allowance.name:<9} +{allowance.percent} % ({allowance.clause}). {allowance.reason}"
    yield f"{tr('Allowed'):<9} {result.allowed_g_kwh} g/kWh (+{result.allowance_percent} %)"
    if gases := other_gases(result):
        yield f"{tr('Also'):<9} {gases}"
    if certainty := result.certainty():
        yield certainty_text(certainty)
    yield from _closing(result)


def _engine_lines(name: str, verdict: Verdict, findings: Sequence[Finding]) -> Iterator[str]:
    yield f"  {name}: {_verdict(verdict, findings)}"
    yield from _findings((f for f in findings if f.severity is not Severity.NOTE), "    ")


def survey(result: SurveyResult) -> Iterator[str]:
    yield f"{result.ship.name}, {survey_title(result.survey)}: {verdict_label(result.verdict)}"
    for each in result.engines:
        yield from _engine_lines(each.engine.name, each.verdict, each.findings)


def status(fleet: list[ShipStatus]) -> Iterator[str]:
    for standing in fleet:
        ready = standing.readiness
        title = survey_title(standing.last.survey) if standing.last else tr("no survey yet")
        yield f"{ready.today.ship.name}, {title}: {verdict_label(standing.verdict)}"
        for each in standing.engines:
            if each.exempt:
                yield f"  {each.engine.name}: {tr('Exempt')}. {each.result.scope.reason}"
            else:
                yield from _engine_lines(each.engine.name, each.verdict, each.findings)
        yield f"  {tr('Next survey')}. {next_survey_text(ready)}"
        yield f"  {tr('Before then')}: {readiness_summary(ready)}"
        for point in ready.points:
            yield f"    {point.engine.name}: {point_message(point)}"
            yield f"      {advice_on(point.finding)}"


def verify(received: Received) -> Iterator[str]:
    yield verification_status(received.verification)[1]
    for each in received.verification.signatures:
        yield from (signer_text(each), f"  {trust_text(each)}", f"  SHA-256 {each.fingerprint}")
    yield received.recomputation[1]
