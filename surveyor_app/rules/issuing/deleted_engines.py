"""Brings back engines that a report tells of, and that the first release let a user delete."""

from collections.abc import Iterable
from datetime import date, timedelta

from surveyor_app.domain.base import Record
from surveyor_app.domain.findings.finding import Severity
from surveyor_app.domain.ship.ship import Engine, EngineRemoval
from surveyor_app.domain.ship.ship_data import ShipData
from surveyor_app.domain.values.language import tr
from surveyor_app.rules.measurement.over_limit import EXCESSES
from surveyor_app.rules.register.visit import Visit


def engines_with_deviations(data: ShipData, reported_visits: Iterable[Visit]) -> list[Record]:
    """Return each deleted engine on which a report found a deviation, with its book and its inspections.

    It is on board again until its removal is recorded. An engine that the user has entered anew is not brought back.
    """
    restored: dict[str, Record] = {}
    for visit in reported_visits:
        if _is_deleted(visit.engine, data) and not visit.survey.self_check and _found_a_deviation(visit):
            restored |= {record.id: record for record in (visit.engine, visit.inspection, *visit.book)}
    return list(restored.values())


def _is_deleted(engine: Engine, data: ShipData) -> bool:
    if data.get(Engine, engine.id):
        return False
    identity = engine.identity
    return identity is None or not any(identity.matches(other.identity) for other in data.all(Engine))


def _found_a_deviation(visit: Visit) -> bool:
    if visit.inspection.own_findings:
        return True
    lasting = [entry.finding for entry in visit.register or () if entry.lasts]
    findings = (*visit.findings, *lasting)
    return any(finding.severity is Severity.DEVIATION or finding.rule in EXCESSES for finding in findings)


def engines_of(issued: ShipData, data: ShipData, report_date: date) -> list[Record]:
    """Return the deleted engines of a report as taken off after its survey, so that a revision can refer to them."""
    removal = EngineRemoval(day=report_date + timedelta(days=1), reason=tr("It was deleted from the ship file."))
    deleted = [engine for engine in issued.all(Engine) if data.get(Engine, engine.id) is None]
    return [engine.replace(removal=engine.removal or removal) for engine in deleted]
