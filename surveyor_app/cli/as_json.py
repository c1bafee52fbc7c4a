"""Results as JSON. These keys are public: add to them, never rename or remove."""

from collections.abc import Iterable
from dataclasses import asdict
from decimal import Decimal
from typing import Any

from surveyor_app.domain.checklist.check_result import CheckResult
from surveyor_app.domain.checklist.requirement import count_items
from surveyor_app.domain.findings.finding import Finding, worst
from surveyor_app.domain.measurement.equipment import GAS_UNITS
from surveyor_app.domain.measurement.measure_result import Certainty, Limit, MeasureResult, ModeResult
from surveyor_app.domain.monitoring.periods import Monitoring
from surveyor_app.domain.owner.readiness import EngineStatus, ReadinessPoint, SurveyWindow
from surveyor_app.domain.register.register_entry import RegisterEntry
from surveyor_app.domain.survey.survey_result import SurveyResult
from surveyor_app.presentation.findings.finding_text import message_of, resolution_text
from surveyor_app.presentation.measurement.uncertainty_text import contribution_deviation, contribution_name
from surveyor_app.presentation.owner.readiness_text import advice_on, point_message, window_name
from surveyor_app.presentation.survey.survey_text import listed_entries, not_examined
from surveyor_app.services.issuing.received_report import Received
from surveyor_app.services.owner.ship_status import ShipStatus

Json = dict[str, Any]

_MODE_SYMBOLS = {"h_a": "H_a", "k_wr": "k_wr", "k_hd": "k_hd", "q_mew_kg_h": "q_mew", "nox_g_h": "q_mNOx"}
"""The Code's symbol for each key of a mode."""


def _number(value: Decimal | None) -> float | None:
    if value is None:
        return None
    return float(value)


def _finding(finding: Finding) -> Json:
    fields: Json = {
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
    }
    if finding.rule == "outstanding":
        fields["outstanding_rule"] = finding.facts.get("rule")
    return {key: value for key, value in fields.items() if value not in (None, "")}


def _findings(findings: Iterable[Finding], **more: str) -> list[Json]:
    return [_finding(finding) | more for finding in findings]


def limit(result: Limit) -> Json:
    """Return the output of the `limit` command."""
    return {
        "tier": result.tier,
        "speed_rpm": float(result.speed_rpm),
        "limit_g_kwh": float(result.g_kwh),
        "clause": result.worked.clause,
    }


def check(result: CheckResult) -> Json:
    """Return the output of the `check` command."""
    return {"verdict": result.verdict, "findings": _findings(result.findings), "not_examined": result.not_examined}


def measure(result: MeasureResult) -> Json:
    """Return the output of the `measure` and `monitor` commands."""
    other_gases = [gas for gas in GAS_UNITS if gas != "NOx" and gas in result.weighted]
    data: Json = {
        "verdict": result.verdict,
        "findings": _findings(result.findings),
        "not_examined": result.not_examined,
        "nox_g_kwh": result.nox.value if result.nox else None,
        "nox_rounded": _number(result.nox_rounded),
        "limit_g_kwh": float(result.limit.g_kwh),
        "allowance_percent": result.allowance_percent,
        "allowed_g_kwh": float(result.allowed_g_kwh),
        "other_g_kwh": {gas: result.weighted[gas].value for gas in other_gases},
        "certainty": _certainty(result.certainty()),
        "modes": [_mode(mode) for mode in result.modes],
    }
    if result.monitoring:
        data |= _monitoring(result.monitoring)
    return data


def _mode(result: ModeResult) -> Json:
    data: Json = {"mode": result.mode.number, "weight": result.weight}
    for key, symbol in _MODE_SYMBOLS.items():
        data[key] = result.value(symbol)
    if "nox_dry_ppm" not in result.given:
        data["k_wr"] = None
    return data


def _certainty(certainty: Certainty | None) -> Json | None:
    if certainty is None:
        return None
    contributions = []
    for contribution in certainty.contributions:
        contributions.append(
            {
                "name": contribution_name(contribution),
                "deviation": contribution_deviation(contribution),
                "g_kwh": contribution.g_kwh,
            }
        )
    return {"margin_g_kwh": certainty.margin_g_kwh, "contributions": contributions}


def _monitoring(monitoring: Monitoring) -> Json:
    return {
        "logs": [log.model_dump() for log in monitoring.logs],
        "periods": [period.model_dump(exclude={"samples"}) for period in monitoring.periods],
    }


def _register_entry(entry: RegisterEntry) -> Json:
    tested_on = None
    tier = None
    if entry.test:
        tested_on = entry.test.made_on
        tier = entry.test.tier
    return _finding(entry.finding) | {
        "raised_on": entry.raised_on,
        "tested_on": tested_on,
        "tier": tier,
        "ended_on": entry.ended_on,
        "ending": resolution_text(entry.ending) or None,
    }


def _engine(status: EngineStatus) -> Json:
    result = status.result
    tier = None
    limit_g_kwh = None
    nox_rounded = None
    if result.limits:
        tier = result.limits[-1].tier
        limit_g_kwh = result.limits[-1].g_kwh
    if result.measurement:
        nox_rounded = result.measurement.nox_rounded
    if result.issued:
        limit_g_kwh = result.issued.limit_g_kwh
        nox_rounded = result.issued.nox_rounded
    return {
        "name": status.engine.name,
        "verdict": status.verdict,
        "regulation_13_applies": result.scope.applies,
        "tier": tier,
        "limit_g_kwh": _number(limit_g_kwh),
        "nox_rounded": _number(nox_rounded),
        "findings": _findings(status.findings),
        "not_examined": not_examined(result),
        "items": count_items(result.requirements)._asdict(),
        "register": [_register_entry(entry) for entry in listed_entries(status.register)],
    }


def _survey(result: SurveyResult | None) -> Json | None:
    if result is None:
        return None
    return {"kind": result.survey.kind, "date": result.survey.date, "finalised": bool(result.package)}


def _window(window: SurveyWindow | None) -> Json | None:
    if window is None:
        return None
    return {"name": window_name(window), "opens": window.opens, "closes": window.closes, "overdue": window.overdue}


def _readiness_point(point: ReadinessPoint) -> Json:
    return _finding(point.finding) | {
        "message": point_message(point),
        "engine": point.engine.name,
        "advice": advice_on(point.finding),
    }


def _ship(ship: ShipStatus) -> Json:
    readiness = ship.readiness
    return {
        "file": str(ship.path),
        "name": readiness.today.ship.name,
        "imo_number": readiness.today.ship.imo_number or None,
        "survey": _survey(ship.last),
        "verdict": ship.verdict,
        "engines": [_engine(engine) for engine in ship.engines],
        "next_survey": _window(readiness.window),
        "to_do": [_readiness_point(point) for point in readiness.points],
    }


def status(fleet: list[ShipStatus]) -> Json:
    """Return the output of the `status` command."""
    findings = []
    for ship in fleet:
        ship_name = ship.readiness.today.ship.name
        for engine_status in ship.engines:
            findings += _findings(engine_status.findings, ship=ship_name, engine=engine_status.engine.name)
    return {
        "verdict": worst(ship.verdict for ship in fleet),
        "findings": findings,
        "ships": [_ship(ship) for ship in fleet],
    }


def verify(received: Received) -> Json:
    """Return the output of the `verify` command."""
    verification = received.verification
    return {
        "signed": bool(verification.signatures),
        "unchanged": verification.unchanged,
        "trusted": verification.trusted,
        "signatures": [asdict(signature) for signature in verification.signatures],
        "survey_verdict": received.package.verdict if received.package else None,
        "verdict_holds": received.holds,
        "verdict_today": received.verdict_today,
    }
