"""Judges all the certification work on one engine."""

from dataclasses import replace

from surveyor_app.domain.certification.certification import Certification, CertificationResult, Recalculation
from surveyor_app.domain.checklist.requirement import Proof, Requirement, RequirementKind
from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.finding import Finding
from surveyor_app.domain.findings.state import NOT_EXAMINED
from surveyor_app.domain.measurement.measure_result import MeasureResult
from surveyor_app.domain.survey.survey_result import EngineResult
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.rules.certification import bed_test, engine_performance
from surveyor_app.rules.certification.family_and_group import family_findings, family_limit
from surveyor_app.rules.findings.decisions import DecisionContext
from surveyor_app.rules.findings.measurement_decisions import judge_measurement, other_tiers
from surveyor_app.rules.regulation_13.engine_limit import limits_of
from surveyor_app.rules.technical_file.parent_data import parent_findings, parent_values


def judge_certification(blank: EngineResult, file: TechnicalFile, context: DecisionContext) -> EngineResult:
    """Return `blank` filled in with the findings and figures of the test and of the family or group."""
    work = blank.inspection.certification
    measurement = blank.inspection.measurement
    findings: list[Finding] = list(parent_findings(file))
    test = None
    other_cycles: tuple[Recalculation, ...] = ()
    if measurement:
        condition_findings = list(bed_test.condition_findings(file, measurement, work.details))
        test = judge_measurement(file, measurement, context, condition_findings)
        other_cycles = tuple(bed_test.recalculations(test))
        findings += bed_test.result_findings(test, other_cycles, work.details)
        findings += other_tiers(test)
    else:
        findings.append(rule_named(NOT_EXAMINED).finding("bed-test"))
    if file.engine.concept != "individual":
        findings += family_findings(file, work)

    decided = [context.decide(finding) for finding in (*blank.findings, *findings)]
    proof = None
    if test:
        # The test's own findings have their decisions already.
        decided += test.findings
        proof = Proof.EVIDENCE
    return replace(
        blank,
        findings=tuple(decided),
        requirements=(Requirement(RequirementKind.TEST, "test", proof),),
        limits=limits_of(file.engine),
        measurement=test,
        certification=_figures(file, work, test, other_cycles),
    )


def _figures(
    file: TechnicalFile, work: Certification, test: MeasureResult | None, other_cycles: tuple[Recalculation, ...]
) -> CertificationResult:
    limit = None
    if file.engine.concept != "individual":
        limit = family_limit(file, work)
    by_mode = {}
    if test:
        for mode_result in test.modes:
            by_mode[mode_result.mode.number] = engine_performance.mode_performance(file, mode_result, work.details)
    return CertificationResult(
        recalculations=other_cycles,
        parent=parent_values(file),
        family_limit=limit,
        rated_mep=engine_performance.rated_mep(file, work.details),
        by_mode=by_mode,
        intermediate_torque_nm=engine_performance.intermediate_torque_nm(file),
    )
