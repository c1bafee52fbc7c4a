"""Brings back engines that a report tells of, and that the first release let a user delete."""

from datetime import date, timedelta

from surveyor_app.domain.base import Record
from surveyor_app.domain.findings.finding import Severity, Verdict
from surveyor_app.domain.issuing.issued_report import IssuedReport
from surveyor_app.domain.ship.ship import Engine, EngineRemoval
from surveyor_app.domain.ship.ship_data import ShipData
from surveyor_app.domain.values.language import tr
from surveyor_app.rules.measurement.over_limit import EXCESSES
from surveyor_app.services.workspace.result_cache import ResultCache


def engines_with_deviations(data: ShipData, judge: ResultCache) -> list[Record]:
    """Return each deleted engine on which a report found a deviation, with its book and its inspections.

    It is on board again until its removal is recorded. One that the user has entered anew is not brought back.
    """
    restored: dict[str, Record] = {}
    reports = sorted(data.all(IssuedReport), key=lambda report: report.finalised_at)
    for report in judge.reports.readable(report for report in reports if report.verdict is not Verdict.COMPLIANT):
        for visit in report.visits:
            engine = visit.engine
            is_known = any(engine.identity and engine.identity.matches(each.identity) for each in data.all(Engine))
            if is_known or data.get(Engine, engine.id) or visit.survey.self_check:
                continue
            findings = (*visit.findings, *(entry.finding for entry in visit.register or () if entry.lasts))
            if visit.inspection.own_findings or any(
                f.severity is Severity.DEVIATION or f.rule in EXCESSES for f in findings
            ):
                restored |= {record.id: record for record in (engine, visit.inspection, *visit.book)}
    return list(restored.values())


def engines_of(issued: ShipData, data: ShipData, report_date: date) -> list[Record]:
    """Return the deleted engines of a report as taken off after its survey, so that a revision can refer to them."""
    removal = EngineRemoval(day=report_date + timedelta(1), reason=tr("It was deleted from the ship file."))
    deleted = [engine for engine in issued.all(Engine) if data.get(Engine, engine.id) is None]
    return [engine.replace(removal=engine.removal or removal) for engine in deleted]
