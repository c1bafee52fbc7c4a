"""Results as JSON. These keys are public: add to them, never rename or remove."""

from collections.abc import Iterable
from dataclasses import asdict
from decimal import Decimal
from typing import Any

from surveyor_app.domain.check_result import CheckResult
from surveyor_app.domain.equipment import GAS_UNITS
from surveyor_app.domain.findings import Finding, worst
from surveyor_app.domain.measure_result import Limit, MeasureResult
from surveyor_app.domain.monitoring import Monitoring
from surveyor_app.domain.survey_result import EngineResult
from surveyor_app.services.received import Received
from surveyor_app.services.standing import Standing

Json = dict[str, Any]


def _number(value: Decimal | None) -> float | None:
    return None if value is None else float(value)


def _findings(findings: Iterable[Finding], **more: str) -> list[Json]:
    keys: tuple[str, ...] = (
        "rule",
        "severity",
        "clause",
        "message",
        "item",
        "cylinder",
        "mode",
        "row",
        "until",
        "suggestion",
    )
    keys += ("was", "resolution", "action", "due")
    return [{key: getattr(f, key) for key in keys if getattr(f, key) not in (None, "")} | more for f in findings]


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
        "certainty": asdict(certainty) if (certainty := result.certainty()) else None,
        "modes": [
            {"mode": each.mode.number, "weight": each.weight}
            | {key: each.value(s) for key, s in symbols.items()}
            | ({} if "nox_dry_ppm" in each.given else {"k_wr": None})
            for each in result.modes
        ],
    } | (_monitoring(result.monitoring) if result.monitoring else {})


def _monitoring(monitoring: Monitoring) -> Json:
    return {
        "logs": [each.model_dump() for each in monitoring.logs],
        "periods": [each.model_dump(exclude={"samples"}) for each in monitoring.periods],
    }


def _engine(standing: Standing, result: EngineResult) -> Json:
    package = standing.last and standing.last.package
    kept = next((each for each in package.outcomes if each.name == result.engine.name), None) if package else None
    as_issued = {"limit_g_kwh": _number(kept.limit_g_kwh), "nox_rounded": _number(kept.nox_rounded)} if kept else {}
    return {
        "name": result.engine.name,
        "verdict": standing.verdict_of(result),
        "regulation_13_applies": result.scope.applies,
        "tier": result.limits[-1].tier if result.limits else None,
        "limit_g_kwh": float(result.limits[-1].g_kwh) if result.limits else None,
        "nox_rounded": _number(result.measurement.nox_rounded) if result.measurement else None,
        "findings": _findings(standing.findings_of(result)),
        "not_examined": result.not_examined,
    } | as_issued


def _ship(standing: Standing) -> Json:
    last, ready = standing.last, standing.readiness
    return {
        "file": str(standing.path),
        "name": ready.today.ship.name,
        "imo_number": ready.today.ship.imo_number or None,
        "survey": {"kind": last.survey.kind, "date": last.survey.date, "finalised": bool(last.package)}
        if last
        else None,
        "verdict": standing.verdict,
        "engines": [_engine(standing, engine) for engine in standing.engines],
        "next_survey": asdict(ready.window) if ready.window else None,
        "to_do": [
            _findings([point.finding], engine=point.engine.name, advice=point.advice)[0] for point in ready.points
        ],
    }


def status(fleet: list[Standing]) -> Json:
    return {
        "verdict": worst(standing.verdict for standing in fleet),
        "findings": [
            finding
            for standing in fleet
            for each in standing.engines
            for finding in _findings(
                standing.findings_of(each), ship=standing.readiness.today.ship.name, engine=each.engine.name
            )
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
    }
