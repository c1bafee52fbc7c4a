"""Packs a survey with all that it rests on and all that came of it, for its report."""

from dataclasses import replace

from surveyor_app import __version__
from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.issuing.edition import EDITION
from surveyor_app.domain.issuing.issued_report import SHARED_WITH_FINDING, EngineOutcome, IssuedFinding, SurveyPackage
from surveyor_app.domain.register.register_entry import RegisterEntry
from surveyor_app.domain.ship.ship_data import ShipData
from surveyor_app.domain.survey.survey_result import EngineResult, SurveyResult
from surveyor_app.domain.technical_file.draft import FileDraft
from surveyor_app.presentation.findings.finding_text import message_of, resolution_text
from surveyor_app.presentation.survey.survey_text import not_examined
from surveyor_app.rules.issuing.verify_verdict import rule_versions


def package_of(data: ShipData, result: SurveyResult) -> SurveyPackage:
    engines = result.engines
    engine_ids = {judged.engine.id for judged in engines}
    checks = [judged.check for judged in engines if judged.check]
    histories = {judged.engine.id: judged.history for judged in engines}
    for removed in result.removed_engines:
        histories[removed.engine.id] = removed.history.replace(register_entries=removed.lasting)
    return SurveyPackage(
        format=1,
        program=__version__,
        edition=EDITION,
        ship=result.ship,
        survey=result.survey,
        engines=tuple(judged.engine for judged in engines),
        entries=tuple(read.entry for check in checks for read in check.replay.entries),
        inspections=tuple(judged.inspection for judged in engines),
        attachments=tuple(attachment for judged in engines for attachment in judged.attachments),
        drafts=tuple(draft for draft in data.all(FileDraft) if draft.engine_id in engine_ids),
        verdict=result.verdict,
        outcomes=tuple(map(_outcome, engines)),
        histories=histories,
        removed_engines=tuple(removed.engine for removed in result.removed_engines),
        changes=result.changes,
        rule_versions=rule_versions(),
    )


def _outcome(result: EngineResult) -> EngineOutcome:
    return EngineOutcome(
        engine_id=result.engine.id,
        name=result.engine.name,
        verdict=result.verdict,
        findings=tuple(map(_issued, result.findings)),
        not_examined=not_examined(result),
        limit_g_kwh=result.limits[-1].g_kwh if result.limits else None,
        nox_rounded=result.measurement.nox_rounded if result.measurement else None,
        exempt=result.exempt,
        requirements=result.requirements,
        register_entries=tuple(map(_with_its_words, result.register)),
    )


def _issued(finding: Finding) -> IssuedFinding:
    return IssuedFinding(
        **{name: getattr(finding, name) for name in SHARED_WITH_FINDING},
        message=message_of(finding),
        facts="; ".join(f"{name}={value}" for name, value in sorted(finding.facts.items())),
        resolution=resolution_text(finding.resolution),
        raw_facts=finding.facts,
        raw_resolution=finding.resolution,
    )


def _with_its_words(entry: RegisterEntry) -> RegisterEntry:
    finding = replace(entry.finding, issued_message=message_of(entry.finding))
    return entry.model_copy(update={"finding": finding})
