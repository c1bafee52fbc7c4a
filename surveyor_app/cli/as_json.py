"""Results as JSON. These keys are public: add to them, never rename or remove."""

from collections.abc import Iterable
from decimal import Decimal
from typing import Any

from surveyor_app.domain.check_result import CheckResult
from surveyor_app.domain.findings import Finding, worst
from surveyor_app.domain.measure_result import Limit, MeasureResult
from surveyor_app.domain.survey_result import EngineResult
from surveyor_app.services.standing import Standing

Json = dict[str, Any]


def _number(value: Decimal | None) -> float | None:
    return None if value is None else float(value)


def _findings(findings: Iterable[Finding], **more: str) -> list[Json]:
    keys = ("rule", "severity", "clause", "message", "item", "cylinder", "mode", "row", "until", "suggestion")
    return [{key: getattr(f, key) for key in keys if getattr(f, key) is not None} | more for f in findings]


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
        "modes": [
            {"mode": each.mode.number, "weight": each.weight} | {key: each.value(s) for key, s in symbols.items()}
            for each in result.modes
        ],
    }


def _engine(result: EngineResult) -> Json:
    return {
        "name": result.engine.name,
        "verdict": result.verdict,
        "tier": result.limits[-1].tier if result.limits else None,
        "limit_g_kwh": float(result.limits[-1].g_kwh) if result.limits else None,
        "nox_rounded": _number(result.measurement.nox_rounded) if result.measurement else None,
        "findings": _findings(result.findings),
        "not_examined": result.not_examined,
    }


def _ship(standing: Standing) -> Json:
    result = standing.result
    return {
        "file": str(standing.path),
        "name": result.ship.name,
        "imo_number": result.ship.imo_number or None,
        "survey": {"kind": result.survey.kind, "date": result.survey.date} if standing.surveyed else None,
        "verdict": result.verdict,
        "engines": [_engine(engine) for engine in result.engines],
    }


def status(fleet: list[Standing]) -> Json:
    return {
        "verdict": worst(standing.result.verdict for standing in fleet),
        "findings": [
            finding
            for standing in fleet
            for each in standing.result.engines
            for finding in _findings(each.findings, ship=standing.result.ship.name, engine=each.engine.name)
        ],
        "ships": [_ship(standing) for standing in fleet],
    }
