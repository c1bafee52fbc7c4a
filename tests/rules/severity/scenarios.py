"""The scenario of every rule and case, by (rule, case). The case is empty for a rule's usual wording."""

from tests.rules.severity import certification, engine, measurement, monitoring, parameter_check, survey

ALL_SCENARIOS = [
    *engine.scenarios,
    *survey.scenarios,
    *parameter_check.scenarios,
    *measurement.scenarios,
    *monitoring.scenarios,
    *certification.scenarios,
]
SCENARIOS = {(scenario.rule, scenario.case): scenario for scenario in ALL_SCENARIOS}
