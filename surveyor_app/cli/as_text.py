"""Results for a person at a terminal."""

from collections.abc import Iterable, Iterator, Sequence

from surveyor_app.domain.check_result import CheckResult
from surveyor_app.domain.findings import Finding, Severity, Verdict, tally
from surveyor_app.domain.language import figure, tr
from surveyor_app.domain.measure_result import Limit, MeasureResult
from surveyor_app.domain.measure_wording import other_gases, period_text
from surveyor_app.domain.survey_result import SurveyResult
from surveyor_app.domain.technical_file import TechnicalFile
from surveyor_app.presentation.finding_text import advice_on, full_text, point_message
from surveyor_app.services.received import Received
from surveyor_app.services.standing import Standing


def _verdict(verdict: Verdict, findings: Iterable[Finding]) -> str:
    return ": ".join(filter(None, (verdict.label, tally(findings))))


def _findings(findings: Iterable[Finding], indent: str = "  ") -> Iterator[str]:
    for each in findings:
        row = f"{tr('Row {row}', row=each.row)}. " if each.row else ""
        yield f"{indent}{each.severity.label:<10} {row}{full_text(each)} ({each.clause})"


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
    yield f"{result.basis}: {result.g_kwh} g/kWh ({result.worked.clause})"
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
        yield "".join(f"{'-' if value is None else figure(value):>12}" for value in values)
    yield ""
    yield f"{tr('NOx'):<9} " + (
        f"{result.nox_rounded} g/kWh ({figure(result.nox.value)})" if result.nox else tr("no figure")
    )
    yield f"{tr('Limit'):<9} {result.limit.g_kwh} g/kWh, {result.limit.basis}"
    for allowance in result.allowances:
        yield f"{allowance.name:<9} +{allowance.percent} % ({allowance.clause}). {allowance.reason}"
    yield f"{tr('Allowed'):<9} {result.allowed_g_kwh} g/kWh (+{result.allowance_percent} %)"
    if gases := other_gases(result):
        yield f"{tr('Also'):<9} {gases}"
    if certainty := result.certainty():
        yield str(certainty)
    yield from _closing(result)


def _engine_lines(name: str, verdict: Verdict, findings: Sequence[Finding]) -> Iterator[str]:
    yield f"  {name}: {_verdict(verdict, findings)}"
    yield from _findings((f for f in findings if f.severity is not Severity.NOTE), "    ")


def survey(result: SurveyResult) -> Iterator[str]:
    yield f"{result.ship.name}, {result.survey.title}: {result.verdict.label}"
    for each in result.engines:
        yield from _engine_lines(each.engine.name, each.verdict, each.findings)


def status(fleet: list[Standing]) -> Iterator[str]:
    for standing in fleet:
        ready = standing.readiness
        title = standing.last.survey.title if standing.last else tr("no survey yet")
        yield f"{ready.today.ship.name}, {title}: {standing.verdict.label}"
        for each in standing.engines:
            if each.exempt:
                yield f"  {each.engine.name}: {tr('Exempt')}. {each.result.scope.reason}"
            else:
                yield from _engine_lines(each.engine.name, each.verdict, each.findings)
        yield f"  {tr('Next survey')}. {ready.next_survey}"
        yield f"  {tr('Before then')}: {ready.summary}"
        for point in ready.points:
            yield f"    {point.engine.name}: {point_message(point)}"
            yield f"      {advice_on(point.finding)}"


def verify(received: Received) -> Iterator[str]:
    yield received.verification.standing[1]
    for each in received.verification.signatures:
        yield from (each.who, f"  {each.trust}", f"  SHA-256 {each.fingerprint}")
    yield received.recomputation[1]
