"""A finalised survey, shown as it was issued."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.findings.state import State, state_of
from surveyor_app.domain.issuing.issued_report import EngineOutcome, SurveyPackage, with_engine_ids
from surveyor_app.domain.ship.ship_data import ShipData
from surveyor_app.domain.survey.survey_result import AskedQuestion, EngineResult, ItemResult, SurveyResult
from surveyor_app.rules.survey.judge_survey import judge_survey


def records_of(package: SurveyPackage, engine_ids: Mapping[str, str]) -> ShipData:
    return ShipData.of(with_engine_ids(record, engine_ids) for record in package.records)


def recomputed(package: SurveyPackage, engine_ids: Mapping[str, str] | None = None) -> SurveyResult:
    """Return the survey as today's rules judge it."""
    ids = engine_ids or {}
    histories = {ids.get(engine_id, engine_id): history for engine_id, history in package.histories.items()}
    return judge_survey(records_of(package, ids), package.survey, histories)


def as_issued(package: SurveyPackage, engine_ids: Mapping[str, str]) -> SurveyResult:
    """Return the survey with the findings, requirements and verdicts of the day that it was finalised."""
    result = recomputed(package, engine_ids)
    outcomes = {engine_ids.get(outcome.engine_id, outcome.engine_id): outcome for outcome in package.outcomes}
    reported = [today for today in result.engines if today.engine.id in outcomes]
    engines = [_as_issued(today, outcomes[today.engine.id]) for today in reported]
    return replace(result, engines=tuple(engines), package=package, changes=package.changes)


def _as_issued(result: EngineResult, outcome: EngineOutcome) -> EngineResult:
    findings = tuple(issued.as_finding() for issued in outcome.findings)
    by_key = {finding.key: finding for finding in findings}

    def issued(today: Sequence[Finding]) -> tuple[Finding, ...]:
        return tuple(by_key[finding.key] for finding in today if finding.key in by_key)

    check = result.check
    measurement = result.measurement
    if check:
        observed = tuple(replace(seen, findings=issued(seen.findings)) for seen in check.observed)
        check = replace(check, findings=issued(check.findings), observed=observed)
    if measurement:
        measurement = replace(measurement, findings=issued(measurement.findings))
    items = []
    for item in result.items:
        positions = [replace(position, findings=issued(position.findings)) for position in item.positions]
        items.append(_with_issued_requirements(replace(item, positions=tuple(positions)), outcome))
    return replace(
        result,
        issued=outcome,
        findings=findings,
        requirements=outcome.requirements,
        register=outcome.register_entries,
        asked=tuple(filter(None, (_as_answered(asked, outcome) for asked in result.asked))),
        check=check,
        measurement=measurement,
        items=tuple(items),
        spot_checks=tuple(replace(spot, findings=issued(spot.findings)) for spot in result.spot_checks),
    )


def _as_answered(asked: AskedQuestion, outcome: EngineOutcome) -> AskedQuestion | None:
    """Return a question as the report had it, or None if the report did not ask it."""
    if asked.state is not State.TO_DO or any(finding.item == asked.question.id for finding in outcome.findings):
        return asked
    if asked.answer.reply == "waived":
        return replace(asked, state=State.WAIVED, replies=(*asked.replies, "waived"))
    return None


def _with_issued_requirements(item: ItemResult, outcome: EngineOutcome) -> ItemResult:
    """A report from ship format 2 has no requirements. What it did not list as still to do was excused."""
    of_item = [requirement for requirement in outcome.requirements if requirement.subject == item.item.id]
    requirements = {requirement.cylinder: requirement for requirement in of_item}
    to_do = any(finding.item == item.item.id and finding.rule == "not-examined" for finding in outcome.findings)
    positions = []
    for position in item.positions:
        requirement = requirements.get(position.cylinder)
        if position.observed:
            without_findings = State.OK
        elif to_do or (requirement is not None and requirement.proof is None):
            without_findings = State.TO_DO
        else:
            without_findings = State.WAIVED
        state = state_of(position.findings, without_findings)
        positions.append(replace(position, requirement=requirement, state=state))
    return replace(item, positions=tuple(positions), to_do=to_do, offered=None)
