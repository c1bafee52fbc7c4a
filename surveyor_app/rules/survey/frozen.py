"""A survey packed with all that it rests on, and unpacked again."""

from collections.abc import Mapping
from dataclasses import replace

from surveyor_app import __version__
from surveyor_app.domain.edition import EDITION
from surveyor_app.domain.file_draft import FileDraft
from surveyor_app.domain.findings import Severity, tally
from surveyor_app.domain.issued import EngineOutcome, SurveyPackage, with_engine_ids
from surveyor_app.domain.language import tr
from surveyor_app.domain.ship_data import ShipData
from surveyor_app.domain.survey_result import EngineResult, SurveyResult
from surveyor_app.rules.survey.evaluate import judge_survey


def package_of(data: ShipData, result: SurveyResult) -> SurveyPackage:
    engines = result.engines
    return SurveyPackage(
        format=1,
        program=__version__,
        edition=EDITION,
        ship=result.ship,
        survey=result.survey,
        engines=tuple(each.engine for each in engines),
        entries=tuple(read.entry for each in engines if each.check for read in each.check.replay.entries),
        inspections=tuple(each.inspection for each in engines),
        attachments=tuple(attachment for each in engines for attachment in each.attachments),
        drafts=tuple(data.all(FileDraft)),
        verdict=result.verdict,
        outcomes=tuple(map(_outcome, engines)),
    )


def _outcome(result: EngineResult) -> EngineOutcome:
    return EngineOutcome(
        engine_id=result.engine.id,
        name=result.engine.name,
        verdict=result.verdict,
        findings=result.findings,
        not_examined=result.not_examined,
        limit_g_kwh=result.limits[-1].g_kwh if result.limits else None,
        nox_rounded=result.measurement.nox_rounded if result.measurement else None,
    )


def recomputed(package: SurveyPackage, engine_ids: Mapping[str, str] | None = None) -> SurveyResult:
    """By today's rules."""
    return judge_survey(
        ShipData.of(with_engine_ids(each, engine_ids or {}) for each in package.records), package.survey
    )


def as_issued(package: SurveyPackage, engine_ids: Mapping[str, str]) -> SurveyResult:
    """With the findings, and so the verdicts, of the day that it was finalised."""
    result, kept = (
        recomputed(package, engine_ids),
        {engine_ids.get(each.engine_id, each.engine_id): each for each in package.outcomes},
    )
    engines = (
        replace(each, findings=kept[each.engine.id].findings, not_examined=kept[each.engine.id].not_examined)
        for each in result.engines
    )
    return replace(result, engines=tuple(engines), package=package)


def differences(package: SurveyPackage) -> list[str]:
    """Where today's rules come to another result. Empty if the verdict holds."""

    def gist(outcome: EngineOutcome) -> tuple[object, ...]:
        counting = sorted((f.key, f.severity) for f in outcome.findings if f.severity is not Severity.NOTE)
        return outcome.verdict, outcome.nox_rounded, outcome.limit_g_kwh, counting

    def words(outcome: EngineOutcome | None) -> str:
        details = (
            (outcome.verdict.label, tally(outcome.findings), outcome.nox_rounded and f"{outcome.nox_rounded} g/kWh")
            if outcome
            else ("–",)
        )
        return ", ".join(str(each) for each in details if each)

    result, stated, lines = recomputed(package), {each.engine_id: each for each in package.outcomes}, []
    for now in map(_outcome, result.engines):
        if (then := stated.get(now.engine_id)) is None or gist(then) != gist(now):
            lines.append(
                tr("{name}: reported as {then}; recomputed as {now}.", name=now.name, then=words(then), now=words(now))
            )
    if result.verdict is not package.verdict:
        lines.append(
            tr(
                "The survey was reported as {then}, and is recomputed as {now}.",
                then=package.verdict.label,
                now=result.verdict.label,
            )
        )
    return lines
