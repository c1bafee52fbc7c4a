"""All the certification work on one engine."""

import math
from dataclasses import replace

from surveyor_app.domain.certification.certification import CertificationResult, Recalculation
from surveyor_app.domain.checklist.requirement import Proof, Requirement, RequirementKind
from surveyor_app.domain.findings.catalogue import rule_named
from surveyor_app.domain.findings.state import NOT_EXAMINED
from surveyor_app.domain.survey.survey_result import EngineResult
from surveyor_app.domain.technical_file.technical_file import TechnicalFile
from surveyor_app.rules.certification import bed_test
from surveyor_app.rules.certification.family_and_group import family_findings, family_limit
from surveyor_app.rules.findings.decisions import DecisionContext
from surveyor_app.rules.findings.measurement_decisions import judge_measurement, other_tiers
from surveyor_app.rules.regulation_13.engine_limit import limits_of
from surveyor_app.rules.technical_file.parent_data import parent_findings, parent_values


def judge_certification(blank: EngineResult, file: TechnicalFile, context: DecisionContext) -> EngineResult:
    work, written = blank.inspection.certification, blank.inspection.measurement
    findings, test, others = [*parent_findings(file)], None, tuple[Recalculation, ...]()
    if written:
        test = judge_measurement(file, written, context, list(bed_test.condition_findings(file, written, work.details)))
        others = tuple(bed_test.recalculations(test))
        findings += [*bed_test.result_findings(test, others, work.details), *other_tiers(test)]
    else:
        findings.append(rule_named(NOT_EXAMINED).finding("bed-test"))
    together = file.engine.concept != "individual"
    findings += family_findings(file, work) if together else ()
    power, speed = file.engine.intermediate_power_kw, file.engine.intermediate_speed_rpm
    result = CertificationResult(
        others,
        parent_values(file),
        family_limit(file, work) if together else None,
        bed_test.rated_mep(file, work.details),
        {each.mode.number: bed_test.performance(file, each, work.details) for each in (test.modes if test else ())},
        float(power / speed) * 30000 / math.pi if power and speed else None,
    )
    decided = (*map(context.decide, (*blank.findings, *findings)), *(test.findings if test else ()))
    tested = Requirement(RequirementKind.TEST, "test", Proof.EVIDENCE if test else None)
    return replace(
        blank,
        findings=decided,
        requirements=(tested,),
        limits=limits_of(file.engine),
        measurement=test,
        certification=result,
    )
