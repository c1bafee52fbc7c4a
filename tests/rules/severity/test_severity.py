"""Every rule and case has its documented severity, and can be put into words."""

import re

import pytest

from surveyor_app.domain.findings.catalogue import all_rules, rule_named
from surveyor_app.presentation.findings.finding_text import full_text
from tests.rules.severity.scenarios import ALL_SCENARIOS, SCENARIOS

PYTHON_LEFTOVERS = re.compile(r"[{}\[\]]|\bNone\b|\('|Decimal\(|datetime\.")
RULES_WITH_PARTS = sorted({rule.name for rule in all_rules() if rule.part})


def name_of(key):
    return "/".join(filter(None, key))


def own_findings(scenario, tmp_path):
    findings = scenario.run(tmp_path)
    return [finding for finding in findings if (finding.rule, finding.case) == (scenario.rule, scenario.case)]


def parts_in(finding):
    """Return the names of the `part` phrases that a finding uses."""
    lists = [fact for fact in finding.facts.values() if isinstance(fact, list)]
    return {element["part"] for fact in lists for element in fact if isinstance(element, dict) and "part" in element}


def test_every_rule_and_case_has_one_scenario():
    declared = sorted((rule.name, rule.case) for rule in all_rules())
    assert sorted((scenario.rule, scenario.case) for scenario in ALL_SCENARIOS) == declared


@pytest.mark.parametrize("key", SCENARIOS, ids=name_of)
def test_a_scenario_raises_its_finding_in_clean_words(key, tmp_path):
    scenario = SCENARIOS[key]
    findings = own_findings(scenario, tmp_path)
    assert {finding.severity.value for finding in findings} == {scenario.severity}
    for finding in findings:
        text = full_text(finding)
        assert text
        assert not PYTHON_LEFTOVERS.search(text), text


@pytest.mark.parametrize(
    ("rule", "case", "severity"),
    [
        ("surveyor", "", "open"),
        ("outstanding", "", "open"),
        ("outstanding", "same-survey", "open"),
        ("outstanding", "action", "open"),
        ("setting-out-of-range", "past", "deviation"),
    ],
)
def test_the_declared_severity_where_the_code_sets_another(rule, case, severity):
    """These are as entered, as first raised, or open because they have ended. No scenario shows what is declared."""
    assert rule_named(rule, case).severity == severity


@pytest.mark.parametrize("rule", RULES_WITH_PARTS)
def test_the_scenarios_use_every_part_phrase(rule, tmp_path):
    used = set()
    for scenario in ALL_SCENARIOS:
        if scenario.rule == rule:
            for finding in own_findings(scenario, tmp_path):
                used |= parts_in(finding)
    assert used == {name for declared in all_rules() if declared.name == rule for name in declared.part}
