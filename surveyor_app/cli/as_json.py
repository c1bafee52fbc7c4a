"""Results as JSON. These keys are public: add to them, never rename or remove."""

from collections.abc import Iterable
from dataclasses import asdict
from decimal import Decimal
from typing import Any

from surveyor_app.domain.checklist.check_result import CheckResult
from surveyor_app.domain.checklist.requirement import count_items
from surveyor_app.domain.findings.finding import Finding, worst
from surveyor_app.domain.measurement.equipment import GAS_UNITS
from surveyor_app.domain.measurement.measure_result import Certainty, Limit, MeasureResult
from surveyor_app.domain.monitoring.periods import Monitoring
from surveyor_app.domain.owner.readiness import EngineStatus, SurveyWindow
from surveyor_app.domain.register.register_entry import RegisterEntry
from surveyor_app.presentation.findings.finding_text import message_of, resolution_text
from surveyor_app.presentation.measurement.uncertainty_text import contribution_deviation, contribution_name
from surveyor_app.presentation.owner.readiness_text import advice_on, point_message, window_name
from surveyor_app.presentation.survey.survey_text import listed_entries, not_examined
from surveyor_app.services.issuing.received_report import Received
from surveyor_app.services.owner.ship_status import ShipStatus

Json = dict[str, Any]


def _number(value: Decimal | None) -> float | None:
    return None if value is None else float(value)


def _finding(finding: Finding) -> Json:
    fields = {
        "rule": finding.rule,
        "severity": finding.severity,
        "clause": finding.clause,
        "message": message_of(finding),
        "item": finding.item,
        "cylinder": finding.cylinder,
        "mode": finding.mode,
        "row": finding.row,
        "until": finding.until,
        "suggestion": finding.suggestion,
        "was": finding.was,
        "resolution": resolution_text(finding.resolution),
        "action": finding.action,
        "due": finding.due,
        "outstanding_rule": finding.facts.get("rule") if finding.rule == "outstanding" else None,
    }
    return {key: value for key, value in fields.items() if value not in (None, "")}


def _findings(findings: Iterable[Finding], **more: str) -> list[Json]:
    return [_finding(finding) | more for finding in findings]


def limit(result: Limit) -> Json:
    return {
        "tier": result.tier,
        "speed_rpm": float(result.speed_rpm),
        "limit_g_kwh": float(result.g_kwh),
        "clause": result.worked.clause,
    }


def check(result: CheckResult) -> Json:
    return {"verdict": result.verdict, "findings": _findings(result.findings), "not_examined": result.not_examined}


def measure(result: MeasureResult) -> Json:
    symbols = {"h_a": "H_a", "k_wr": "k_wr", "k_hd": "k_hd", "q_mew_kg_h": "q_mew", "nox_g_h": "q_mNOx"}
    return {
        "verdict": result.verdict,
        "findings": _findings(result.findings),
        "not_examined": result.not_examined,
        "nox_g_kwh": result.nox.value if result.nox else None,
        "nox_rounded": _number(result.nox_rounded),
        "limit_g_kwh": float(result.limit.g_kwh),
        "allowance_percent": result.allowance_percent,
        "allowed_g_kwh": float(result.allowed_g_kwh),
        "other_g_kwh": {
            gas: result.weighted[gas].value for gas in GAS_UNITS if gas != "NOx" and gas in result.weighted
        },
        "certainty": _certainty(certainty) if (certainty := result.certainty()) else None,
        "modes": [
            {"mode": each.mode.number, "weight": each.weight}
            | {key: each.value(s) for key, s in symbols.items()}
            | ({} if "nox_dry_ppm" in each.given else {"k_wr": None})
            for each in result.modes
        ],
    } | (_monitoring(result.monitoring) if result.monitoring else {})


def _certainty(certainty: Certainty) -> Json:
    contributions = [
        {"name": contribution_name(each), "deviation": contribution_deviation(each), "g_kwh": each.g_kwh}
        for each in certainty.contributions
    ]
    return {"margin_g_kwh": certainty.margin_g_kwh, "contributions": contributions}


def _monitoring(monitoring: Monitoring) -> Json:
    return {
        "logs": [each.model_dump() for each in monitoring.logs],
        "periods": [each.model_dump(exclude={"samples"}) for each in monitoring.periods],
    }


def _register_entry(entry: RegisterEntry) -> Json:
    return _finding(entry.finding) | {
        "raised_on": entry.raised_on,
        "tested_on": entry.test.made_on if entry.test else None,
        "tier": entry.test.tier if entry.test else None,
        "ended_on": entry.ended_on,
        "ending": resolution_text(entry.ending) or None,
    }


def _engine(status: EngineStatus) -> Json:
    result = status.result
    limit = result.limits[-1].g_kwh if result.limits else None
    nox = result.measurement.nox_rounded if result.measurement else None
    if result.issued:
        limit, nox = result.issued.limit_g_kwh, result.issued.nox_rounded
    return {
        "name": status.engine.name,
        "verdict": status.verdict,
        "regulation_13_applies": result.scope.applies,
        "tier": result.limits[-1].tier if result.limits else None,
        "limit_g_kwh": _number(limit),
        "nox_rounded": _number(nox),
        "findings": _findings(status.findings),
        "not_examined": not_examined(result),
        "items": count_items(result.requirements)._asdict(),
        "register": [_register_entry(entry) for entry in listed_entries(status.register)],
    }


def _window(window: SurveyWindow) -> Json:
    return {"name": window_name(window), "opens": window.opens, "closes": window.closes, "overdue": window.overdue}


def _ship(standing: ShipStatus) -> Json:
    last, ready = standing.last, standing.readiness
    return {
        "file": str(standing.path),
        "name": ready.today.ship.name,
        "imo_number": ready.today.ship.imo_number or None,
        "survey": {"kind": last.survey.kind, "date": last.survey.date, "finalised": bool(last.package)}
        if last
        else None,
        "verdict": standing.verdict,
        "engines": [_engine(engine) for engine in standing.engines],
        "next_survey": _window(ready.window) if ready.window else None,
        "to_do": [
            _finding(point.finding)
            | {"message": point_message(point), "engine": point.engine.name, "advice": advice_on(point.finding)}
            for point in ready.points
        ],
    }


def status(fleet: list[ShipStatus]) -> Json:
    return {
        "verdict": worst(standing.verdict for standing in fleet),
        "findings": [
            finding
            for standing in fleet
            for each in standing.engines
            for finding in _findings(each.findings, ship=standing.readiness.today.ship.name, engine=each.engine.name)
        ],
        "ships": [_ship(standing) for standing in fleet],
    }


def verify(received: Received) -> Json:
    found = received.verification
    return {
        "signed": bool(found.signatures),
        "unchanged": found.unchanged,
        "trusted": found.trusted,
        "signatures": [asdict(each) for each in found.signatures],
        "survey_verdict": received.package.verdict if received.package else None,
        "verdict_holds": received.holds,
        "verdict_today": received.verdict_today,
    }
